//! Writes plots, tables and reports to files.

mod file;
mod picture;
pub mod report;
mod table;

pub use file::{ExportError, save};
pub use picture::{PictureFormat, escape_markup, save_picture, save_picture_as_seen, svg};
pub use table::{CsvColumn, comparison_csv, csv, table_csv};

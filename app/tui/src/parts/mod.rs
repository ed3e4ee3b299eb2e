//! Parts that every view is built from.

mod browser;
mod field;
mod frame;
mod fuzzy;
pub mod pasted;
mod picker;
mod plot_pane;
mod prompt;
mod question;
pub mod remarks;
mod selection;
mod sheet;
pub mod text;
mod verdict;

pub use browser::{Browser, Entry, list_folder};
pub use field::Field;
pub use frame::{draw_empty, draw_lines, draw_on_lower_border, hints, panel, progress_bar};
pub use fuzzy::rank;
pub use picker::{Item, Picker};
pub use plot_pane::PlotPane;
pub use prompt::Prompt;
pub use question::Question;
pub use selection::{Motion, Selection, cycle};
pub use sheet::Sheet;
pub use verdict::{verdict_badge, verdict_line};

/// What a key did to a dialog.
#[derive(Debug, PartialEq)]
pub enum Reply<T> {
    Pending,
    Dismissed,
    Given(T),
}

impl<T> Reply<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reply<U> {
        match self {
            Self::Pending => Reply::Pending,
            Self::Dismissed => Reply::Dismissed,
            Self::Given(answer) => Reply::Given(convert(answer)),
        }
    }
}

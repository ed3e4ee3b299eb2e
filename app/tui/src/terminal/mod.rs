//! The user's terminal: taking it over, reading it, painting it and giving it back.

mod appearance;
mod frame;
mod input;
mod modes;
mod painter;

pub use appearance::Appearance;
pub use frame::Frame;
pub use input::{Input, catch_signals, listen};
pub use modes::{can_suspend, restore_on_panic, size, stop_process};
pub use painter::Painter;

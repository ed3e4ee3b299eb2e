//! The dashboard.
//!
//! Input becomes an action, an action updates the state, and the screen is drawn from the state:
//!
//! - `terminal` and `event_loop` are the only parts that touch the terminal, threads and the clock.
//! - `app` routes keys and messages, and owns the dialogs and the open sessions.
//! - `workspace` is one session with its results, which it keeps up to date through `jobs`.
//! - `views` are the screens. Each implements [`view::View`] and is built from `parts` and `plot`.

mod advice;
mod app;
pub mod command_line;
mod engine;
mod event_loop;
pub mod jobs;
pub mod keys;
mod message;
pub mod parts;
pub mod plot;
pub mod problem;
mod terminal;
#[cfg(test)]
mod testing;
pub mod theme;
pub mod view;
mod views;
pub mod workspace;

pub use app::BuildEvent;
pub use event_loop::{Launch, run};
pub use terminal::Appearance;

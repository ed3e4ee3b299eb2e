//! What a view is. Keys become its actions; dialogs, jobs and timers answer with its messages; both change
//! its state through a [`Context`]; and drawing only reads the shared state.

mod context;
mod dialog;
mod erased;
mod screen;

use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use context::Context;
pub(crate) use context::{Effect, Shared, Tone};
pub(crate) use dialog::Dialog;
pub(crate) use erased::AnyView;
pub use screen::Screen;

use crate::jobs::Jobs;
use crate::keys::Binding;
use crate::parts::PlotPane;
use crate::plot::Glyphs;
use crate::problem::Outcome;
use crate::workspace::Workspace;

/// What there is to draw from.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub workspace: &'a Workspace,
    /// Every open session, this one among them.
    pub workspaces: &'a [&'a Workspace],
    pub jobs: &'a Jobs,
    pub glyphs: Glyphs,
}

/// Each open session has its own instance of every view.
pub trait View: Default + 'static {
    type Action: Copy + 'static;
    type Message: Send + 'static;

    /// The view's slice of the key table.
    const KEYS: &'static [Binding<Self::Action>];

    /// Whether an action makes sense just now. One that does not leaves the key bar and the palette, and
    /// its key goes to the next binding that has it.
    fn offers(&self, _action: Self::Action, _workspace: &Workspace) -> bool {
        true
    }

    fn act(&mut self, action: Self::Action, cx: &mut Context<Self::Message>) -> Outcome;

    /// Messages arrive whether the view is on screen or not.
    fn receive(&mut self, message: Self::Message, cx: &mut Context<Self::Message>) -> Outcome;

    /// Called while on screen, before drawing, whenever the workspace has changed or the view has handled
    /// something: the place to rebuild charts and rows.
    fn refresh(&mut self, _cx: &mut Context<Self::Message>) {}

    /// Called after every update, on screen or not: the place to start what must go on in the background.
    fn watch(&mut self, _cx: &mut Context<Self::Message>) {}

    /// Mouse events outside the view's plot.
    fn mouse(&mut self, _mouse: MouseEvent, _cx: &mut Context<Self::Message>) -> Outcome {
        Ok(())
    }

    /// `area` may be of any size, down to nothing. `self` is mutable only to remember scrolling and where
    /// things were drawn.
    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene);

    /// The plot that the plot keys, the mouse and the picture export act on.
    fn plot(&mut self) -> Option<&mut PlotPane> {
        None
    }

    /// A sentence on a result that the session does not hold, and that quitting would lose.
    fn unkept(&self, _workspace: &Workspace) -> Option<String> {
        None
    }

    /// The arguments of `bancada` that give what the view shows, unquoted.
    fn command_line(&self, _workspace: &Workspace) -> Option<Vec<String>> {
        None
    }
}

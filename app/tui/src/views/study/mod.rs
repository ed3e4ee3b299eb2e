//! The Study view.

use std::convert::Infallible;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::keys::Binding;
use crate::parts::panel;
use crate::problem::Outcome;
use crate::view::{Context, Scene, View};

#[derive(Default)]
pub struct StudyView {}

impl View for StudyView {
    type Action = Infallible;
    type Message = Infallible;

    const KEYS: &'static [Binding<Infallible>] = &[];

    fn act(&mut self, action: Infallible, _: &mut Context<Infallible>) -> Outcome {
        match action {}
    }

    fn receive(&mut self, message: Infallible, _: &mut Context<Infallible>) -> Outcome {
        match message {}
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, _: Scene) {
        panel(area, buffer, "Study", true);
    }
}

//! Asks for a line of text.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::frame::{dialog, dialog_width};
use super::{Field, Reply, draw_lines, text};
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug)]
pub struct Prompt {
    title: String,
    help: String,
    field: Field,
    problem: String,
}

impl Prompt {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), help: String::new(), field: Field::default(), problem: String::new() }
    }

    /// The present value: typing replaces it, and the arrows go into it.
    pub fn offering(self, text: impl Into<String>) -> Self {
        Self { field: Field::offering(text), ..self }
    }

    /// The start of the answer, which typing continues.
    pub fn starting(self, text: impl Into<String>) -> Self {
        Self { field: Field::new(text), ..self }
    }

    /// What to type, with an example. It may have several lines.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Says why the last answer was refused. The answer stays, to be mended.
    pub(crate) fn refuse(&mut self, problem: String) {
        self.problem = problem;
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.field.insert(text);
    }

    pub(crate) fn press(&mut self, key: Key) -> Reply<String> {
        match key {
            Key::Enter => Reply::Given(self.field.text().trim().to_owned()),
            Key::Esc => Reply::Dismissed,
            _ => {
                self.field.press(key);
                Reply::Pending
            }
        }
    }

    pub(crate) fn draw(&self, screen: Rect, buffer: &mut Buffer) -> Option<Position> {
        let width = dialog_width(screen, 64);
        let mut lines = vec![Line::default()];
        lines.extend(text::paragraph(&self.problem, width, theme::BAD));
        lines.extend(text::paragraph(&self.help, width, theme::MUTED));
        let size = (width, text::cells(lines.len()));
        let inside = dialog(screen, buffer, &self.title, size, &[("enter", "accept"), ("esc", "back")]);
        draw_lines(inside, buffer, lines);
        self.field.draw(inside, buffer)
    }
}

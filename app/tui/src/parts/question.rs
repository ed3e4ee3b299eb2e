//! Asks for one of a few answers, each with its key.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::frame::{dialog, dialog_width};
use super::{Reply, draw_lines, hints, text};
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug)]
pub struct Question {
    title: String,
    text: String,
    answers: Vec<(Key, &'static str)>,
}

impl Question {
    pub fn new(title: impl Into<String>, text: impl Into<String>, answers: &[(Key, &'static str)]) -> Self {
        Self { title: title.into(), text: text.into(), answers: answers.to_vec() }
    }

    /// The answer is an index into the answers.
    pub(crate) fn press(&self, key: Key) -> Reply<usize> {
        match self.answers.iter().position(|&(bound, _)| bound == key) {
            Some(index) => Reply::Given(index),
            None if key == Key::Esc => Reply::Dismissed,
            None => Reply::Pending,
        }
    }

    pub(crate) fn draw(&self, screen: Rect, buffer: &mut Buffer) {
        let width = dialog_width(screen, 64);
        let mut lines = text::paragraph(&self.text, width, theme::PLAIN);
        lines.push(Line::default());
        lines.extend(
            self.answers.iter().map(|(key, what)| hints(&[(&text::right(&key.to_string(), 5), what)])),
        );
        let inside =
            dialog(screen, buffer, &self.title, (width, text::cells(lines.len())), &[("esc", "back")]);
        draw_lines(inside, buffer, lines);
    }
}

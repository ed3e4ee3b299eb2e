//! One line of text being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::text;
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug, Default)]
pub struct Field {
    text: String,
    /// A byte offset.
    cursor: usize,
    /// The text is an offer, which typing replaces and moving the cursor accepts.
    is_offer: bool,
}

impl Field {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        Self { cursor: text.len(), text, is_offer: false }
    }

    pub fn offering(text: impl Into<String>) -> Self {
        Self { is_offer: true, ..Self::new(text) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the key is one that edits.
    pub fn press(&mut self, key: Key) -> bool {
        let (before, after) = self.text.split_at(self.cursor);
        let previous = self.cursor - before.chars().next_back().map_or(0, char::len_utf8);
        let next = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        match key {
            Key::Char(letter) => self.insert(letter.encode_utf8(&mut [0; 4])),
            Key::Left => self.cursor = previous,
            Key::Right => self.cursor = next,
            Key::Home | Key::Ctrl('a') => self.cursor = 0,
            Key::End | Key::Ctrl('e') => self.cursor = self.text.len(),
            Key::Backspace => self.remove(previous, self.cursor),
            Key::Delete => self.remove(self.cursor, next),
            Key::Ctrl('u') => self.remove(0, self.cursor),
            Key::Ctrl('k') => self.remove(self.cursor, self.text.len()),
            Key::Ctrl('w') => {
                let word = before.trim_end_matches([' ', '/']).rfind([' ', '/']).map_or(0, |at| at + 1);
                self.remove(word, self.cursor);
            }
            _ => return false,
        }
        self.is_offer = false;
        true
    }

    /// Control characters, line ends among them, are left out.
    pub fn insert(&mut self, typed: &str) {
        if self.is_offer {
            *self = Self::default();
        }
        let typed = typed.replace(char::is_control, "");
        self.text.insert_str(self.cursor, &typed);
        self.cursor += typed.len();
    }

    fn remove(&mut self, from: usize, to: usize) {
        self.text.replace_range(from..to, "");
        self.cursor = from;
    }

    /// Draws on the first line of `area`, scrolled so that the cursor shows, and says where the cursor is.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Option<Position> {
        if area.width < 3 || area.height == 0 {
            return None;
        }
        let room = usize::from(area.width - 2);
        let hidden = self.text[..self.cursor].char_indices().rev().map(|(at, _)| at);
        let start = hidden.take_while(|&at| text::width(&self.text[at..self.cursor]) < room).last();
        let start = start.unwrap_or(self.cursor);
        let style = if self.is_offer { theme::SELECTED } else { theme::PLAIN };
        buffer.set_string(area.x, area.y, "› ", theme::ACCENT);
        buffer.set_stringn(area.x + 2, area.y, &self.text[start..], room, style);
        Some(Position::new(area.x + 2 + text::cells(text::width(&self.text[start..self.cursor])), area.y))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(mut field: Field, keys: &[Key]) -> String {
        keys.iter().for_each(|&key| assert!(field.press(key)));
        field.text
    }

    #[test]
    fn editing_steps_over_whole_letters() {
        assert_eq!(after(Field::new("ação"), &[Key::Left, Key::Backspace, Key::Char('µ')]), "açµo");
        assert_eq!(after(Field::new("logs/día/"), &[Key::Ctrl('w')]), "logs/");
    }

    #[test]
    fn typing_replaces_an_offer_and_moving_keeps_it() {
        assert_eq!(after(Field::offering("12"), &[Key::Char('7')]), "7");
        assert_eq!(after(Field::offering("12"), &[Key::End, Key::Char('7')]), "127");
    }
}

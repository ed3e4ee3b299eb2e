//! A finished screen, and the escape sequences that draw it.
//!
//! These are written here because crossterm spells even the 16 basic colours as 256-colour sequences, which
//! are longer and which simple terminals misread.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

/// A synchronized update, with the cursor hidden.
const BEGIN: &str = "\x1b[?2026h\x1b[?25l";
const END: &str = "\x1b[?2026l";
const CLEAR: &str = "\x1b[2J";
const PLAIN: &str = "\x1b[0m";
const SHOW_CURSOR: &str = "\x1b[?25h";

const MODIFIERS: [(Modifier, u8); 4] =
    [(Modifier::BOLD, 1), (Modifier::DIM, 2), (Modifier::UNDERLINED, 4), (Modifier::REVERSED, 7)];
/// In the order of their codes.
const COLOURS: [Color; 8] = {
    use Color::*;
    [Black, Red, Green, Yellow, Blue, Magenta, Cyan, Gray]
};

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub buffer: Buffer,
    /// Where text is being typed.
    pub cursor: Option<Position>,
}

impl Frame {
    /// What turns the screen from `shown` into this frame: nothing if they are the same.
    pub(super) fn changes_from(&self, shown: Option<&Frame>) -> String {
        if shown == Some(self) {
            return String::new();
        }
        let mut out = BEGIN.to_owned();
        let blank;
        let before = match shown {
            Some(frame) if frame.buffer.area == self.buffer.area => &frame.buffer,
            _ => {
                out += CLEAR;
                blank = Buffer::empty(self.buffer.area);
                &blank
            }
        };
        let (mut pen, mut style) = (None, &Cell::EMPTY);
        for (x, y, cell) in before.diff(&self.buffer) {
            if pen != Some(Position::new(x, y)) {
                move_to(&mut out, Position::new(x, y));
            }
            if cell.style() != style.style() {
                set_style(&mut out, cell);
            }
            out += cell.symbol();
            // After a wide character this is off by one, so the next cell is placed afresh.
            (pen, style) = (Some(Position::new(x + 1, y)), cell);
        }
        out += PLAIN;
        if let Some(cursor) = self.cursor {
            move_to(&mut out, cursor);
            out += SHOW_CURSOR;
        }
        out + END
    }
}

fn move_to(out: &mut String, place: Position) {
    let _ = write!(out, "\x1b[{};{}H", place.y + 1, place.x + 1);
}

fn set_style(out: &mut String, cell: &Cell) {
    let modifiers =
        MODIFIERS.iter().filter(|(modifier, _)| cell.modifier.contains(*modifier)).map(|&(_, code)| code);
    let colour = |colour: Color, first: u8| {
        (first..).zip(COLOURS).find_map(|(code, known)| (known == colour).then_some(code))
    };
    out.push_str("\x1b[0");
    for code in modifiers.chain(colour(cell.fg, 30)).chain(colour(cell.bg, 40)) {
        let _ = write!(out, ";{code}");
    }
    out.push('m');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sent(shown: &[&str], next: &[&str]) -> String {
        let frame = |lines: &[&str]| Frame { buffer: Buffer::with_lines(lines.to_vec()), cursor: None };
        frame(next).changes_from(Some(&frame(shown)))
    }

    #[test]
    fn an_unchanged_frame_sends_nothing() {
        assert_eq!(sent(&["same"], &["same"]), "");
    }

    #[test]
    fn only_changed_cells_are_sent() {
        let bytes = sent(&["kept", "aaaa"], &["kept", "zzzz"]);
        assert!(bytes.contains("zzzz") && !bytes.contains("kept"));
    }

    #[test]
    fn a_new_size_repaints_everything() {
        let bytes = sent(&["kept"], &["kept", "more"]);
        assert!(bytes.contains("\x1b[2J") && bytes.contains("kept"));
    }

    #[test]
    fn styles_use_the_basic_codes() {
        let buffer = Buffer::with_lines([ratatui::text::Line::styled("ok", crate::theme::GOOD)]);
        assert!(Frame { buffer, cursor: None }.changes_from(None).contains("\x1b[0;1;32mok\x1b[0m"));
    }
}

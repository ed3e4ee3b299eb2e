//! Text that stays inside its area, whatever the width of its characters.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Significant digits of the values that a cursor reads.
pub const DIGITS: usize = 5;

pub fn width(text: &str) -> u16 {
    text.width().min(usize::from(u16::MAX / 4)) as u16
}

/// The text, cut with an ellipsis if it is wider than `room`.
pub fn shortened(text: &str, room: u16) -> String {
    if width(text) <= room {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |letter: &char| {
        used += letter.width().unwrap_or(0);
        used <= usize::from(room)
    };
    text.chars().take_while(fits).chain((room > 0).then_some('…')).collect()
}

/// A buffer that ignores whatever falls outside an area.
pub struct Sheet<'a> {
    pub area: Rect,
    pub buffer: &'a mut Buffer,
}

impl Sheet<'_> {
    pub fn put(&mut self, x: u16, y: u16, symbol: char, style: Style) {
        if self.area.contains((x, y).into()) {
            let cell = &mut self.buffer[(x, y)];
            cell.reset();
            cell.set_char(symbol).set_style(style);
        }
    }

    /// Returns the column after the text.
    pub fn write(&mut self, x: u16, y: u16, text: &str, style: Style) -> u16 {
        if !self.area.contains((x, y).into()) {
            return x;
        }
        let room = self.area.right() - x;
        let text = shortened(text, room);
        self.buffer.set_stringn(x, y, text, usize::from(room), Style::reset().patch(style)).0
    }

    /// Writes text that ends just before column `end`.
    pub fn write_before(&mut self, end: u16, y: u16, text: &str, style: Style) {
        let text = shortened(text, end.saturating_sub(self.area.x));
        self.write(end - width(&text), y, &text, style);
    }

    pub fn write_centred(&mut self, within: Rect, y: u16, text: &str, style: Style) {
        let text = shortened(text, within.width);
        self.write(within.x + within.width.saturating_sub(width(&text)) / 2, y, &text, style);
    }
}

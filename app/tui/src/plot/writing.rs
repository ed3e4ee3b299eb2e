//! Text that stays inside its area, whatever the width of its characters.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::parts::text;

/// Significant digits of the values that a cursor reads.
pub const DIGITS: usize = 5;

/// Capped so that sums of a few widths cannot overflow.
pub fn width(words: &str) -> u16 {
    text::cells(text::width(words)).min(u16::MAX / 4)
}

pub fn shortened(words: &str, room: u16) -> String {
    text::clip(words, room.into())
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

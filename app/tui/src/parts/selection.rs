//! The selected row of a list, and the scrolling that keeps it in sight.

use std::ops::Range;

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use crate::keys::Key;
use crate::theme;

/// The neighbour of `index` among `count` in a ring, on the side of `direction`'s sign.
pub fn cycle(index: usize, direction: i32, count: usize) -> usize {
    (index + if direction < 0 { count.saturating_sub(1) } else { 1 }) % count.max(1)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// The motions that do not collide with typing.
    pub fn of_key(key: Key) -> Option<Self> {
        match key {
            Key::Up | Key::Ctrl('p') => Some(Self::Up),
            Key::Down | Key::Ctrl('n') => Some(Self::Down),
            Key::PageUp => Some(Self::PageUp),
            Key::PageDown => Some(Self::PageDown),
            _ => None,
        }
    }

    pub fn of_wheel(mouse: MouseEvent) -> Option<Self> {
        match mouse.kind {
            MouseEventKind::ScrollUp => Some(Self::Up),
            MouseEventKind::ScrollDown => Some(Self::Down),
            _ => None,
        }
    }

    /// Where it leads from `index`, among `count` rows of which `page` show at once.
    pub fn from(self, index: usize, count: usize, page: usize) -> usize {
        let target = match self {
            Self::Up => index.saturating_sub(1),
            Self::Down => index + 1,
            Self::PageUp => index.saturating_sub(page.max(1)),
            Self::PageDown => index + page.max(1),
            Self::First => 0,
            Self::Last => count,
        };
        target.min(count.saturating_sub(1))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub index: usize,
    first_shown: usize,
    /// Where the rows were last drawn, for paging and the mouse.
    area: Rect,
}

impl Selection {
    pub fn go(&mut self, motion: Motion, count: usize) {
        self.index = motion.from(self.index, count, self.area.height.into());
    }

    /// Follows the wheel and clicks over the list. True if a row was clicked.
    pub fn mouse(&mut self, mouse: MouseEvent, count: usize) -> bool {
        if !self.area.contains(Position::new(mouse.column, mouse.row)) {
            return false;
        }
        if let Some(motion) = Motion::of_wheel(mouse) {
            self.go(motion, count);
        }
        let row = self.first_shown + usize::from(mouse.row - self.area.y);
        let is_click = mouse.kind == MouseEventKind::Down(MouseButton::Left) && row < count;
        if is_click {
            self.index = row;
        }
        is_click
    }

    /// How many rows lie above and below those last drawn; nothing if all are in sight.
    pub fn place(&self, count: usize) -> String {
        match (self.first_shown, count.saturating_sub(self.first_shown + usize::from(self.area.height))) {
            (0, 0) => String::new(),
            (0, below) => format!("↓ {below} more"),
            (above, 0) => format!("↑ {above} more"),
            (above, below) => format!("↑ {above}  ↓ {below} more"),
        }
    }

    /// The rows to draw in `area`, one a line, with a row to spare around the selected one.
    pub fn window(&mut self, area: Rect, count: usize) -> Range<usize> {
        let height = usize::from(area.height);
        let margin = usize::from(height > 4);
        self.area = area;
        self.index = self.index.min(count.saturating_sub(1));
        // After a jump, what surrounds the row is as welcome below as above.
        if self.index + 1 < self.first_shown || self.index > self.first_shown + height {
            self.first_shown = self.index.saturating_sub(height / 2);
        }
        self.first_shown = (self.first_shown.max((self.index + 1 + margin).saturating_sub(height)))
            .min(self.index.saturating_sub(margin))
            .min(count.saturating_sub(height));
        self.first_shown..count.min(self.first_shown + height)
    }

    /// Draws the rows in sight. The selected one is highlighted if the list has the focus.
    pub fn draw<'a>(
        &mut self,
        area: Rect,
        buffer: &mut Buffer,
        count: usize,
        has_focus: bool,
        mut line: impl FnMut(usize) -> Line<'a>,
    ) {
        for (index, row) in self.window(area, count).zip(area.rows()) {
            let mut line = line(index);
            if has_focus && index == self.index {
                // Reversed colours would make a patchwork of the bar.
                line.spans.iter_mut().for_each(|span| span.style = theme::PLAIN);
                line.style = theme::SELECTED;
            }
            line.render(row, buffer);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_selected_row_stays_in_sight() {
        let mut selection = Selection::default();
        for motion in
            [Motion::Last, Motion::PageUp, Motion::Up, Motion::First, Motion::PageDown, Motion::Down]
        {
            selection.go(motion, 30);
            let window = selection.window(Rect::new(0, 0, 10, 6), 30);
            assert!(window.contains(&selection.index) && window.len() == 6, "{motion:?}");
        }
        assert_eq!(selection.index, 7);
    }
}

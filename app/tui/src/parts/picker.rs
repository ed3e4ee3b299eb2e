//! Asks for one of a list, which typing narrows.

use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};

use super::frame::{dialog, dialog_width};
use super::{Field, Motion, Reply, Selection, draw_lines, rank, text};
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug)]
pub struct Item {
    name: String,
    detail: String,
}

impl Item {
    pub fn new(name: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { name: name.into(), detail: detail.into() }
    }
}

#[derive(Clone, Debug)]
pub struct Picker {
    title: String,
    items: Vec<Item>,
    query: Field,
    matches: Vec<usize>,
    selection: Selection,
}

impl Picker {
    pub fn new(title: impl Into<String>, items: impl IntoIterator<Item = Item>) -> Self {
        let items: Vec<Item> = items.into_iter().collect();
        let matches = (0..items.len()).collect();
        Self { title: title.into(), items, query: Field::default(), matches, selection: Selection::default() }
    }

    /// Starts on the present choice.
    pub fn selecting(mut self, index: usize) -> Self {
        self.selection.index = index;
        self
    }

    pub(crate) fn paste(&mut self, text: &str) {
        self.query.insert(text);
        self.narrow();
    }

    /// The answer is an index into the items as they were given.
    pub(crate) fn press(&mut self, key: Key) -> Reply<usize> {
        match key {
            Key::Enter => return self.chosen(),
            Key::Esc => return Reply::Dismissed,
            _ => {}
        }
        if let Some(motion) = Motion::of_key(key) {
            self.selection.go(motion, self.matches.len());
        } else if self.query.press(key) {
            self.narrow();
        }
        Reply::Pending
    }

    pub(crate) fn mouse(&mut self, mouse: MouseEvent) -> Reply<usize> {
        if self.selection.mouse(mouse, self.matches.len()) { self.chosen() } else { Reply::Pending }
    }

    fn chosen(&self) -> Reply<usize> {
        self.matches.get(self.selection.index).map_or(Reply::Pending, |&index| Reply::Given(index))
    }

    fn narrow(&mut self) {
        self.matches = rank(self.query.text(), self.items.iter().map(|item| (&*item.name, &*item.detail)));
        self.selection.index = 0;
    }

    pub(crate) fn draw(&mut self, screen: Rect, buffer: &mut Buffer) -> Option<Position> {
        let widest = |part: fn(&Item) -> &str| self.items.iter().map(|item| text::width(part(item))).max();
        let names = widest(|item| &item.name).unwrap_or(0);
        let details = widest(|item| &item.detail).unwrap_or(0);
        let width = dialog_width(screen, text::cells(names + 2 + details).clamp(50, 110));
        let names = names.min(usize::from(width).saturating_sub(details.min(20) + 2));
        let room = usize::from(width).saturating_sub(names + 2);
        // Details that do not fit beside their names are given whole for the selected item.
        let footer = if details > room { 3 } else { 0 };
        let height = text::cells(self.items.len()).clamp(1, 20) + 1 + footer;
        let keys = [("type", "to narrow"), ("↑↓", "move"), ("enter", "choose"), ("esc", "back")];
        let inside = dialog(screen, buffer, &self.title, (width, height), &keys);
        let [query, list, below] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(footer)])
                .areas(inside);
        self.selection.draw(list, buffer, self.matches.len(), true, |row| {
            let item = &self.items[self.matches[row]];
            let detail = Span::styled(text::clip(&item.detail, room), theme::MUTED);
            Line::from(vec![Span::raw(text::left(&item.name, names) + "  "), detail])
        });
        match self.matches.get(self.selection.index) {
            None => draw_lines(list, buffer, [Line::styled("Nothing matches.", theme::MUTED)]),
            Some(&index) => {
                let rule = Line::styled("─".repeat(width.into()), theme::MUTED);
                let detail = text::paragraph(&self.items[index].detail, width, theme::PLAIN);
                draw_lines(below, buffer, [rule].into_iter().chain(detail));
            }
        }
        self.query.draw(query, buffer)
    }
}

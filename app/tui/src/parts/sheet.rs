//! Text to read, which scrolls.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::frame::{dialog, dialog_width};
use super::{Motion, Reply, draw_lines, text};
use crate::keys::Key;
use crate::theme;

#[derive(Clone, Debug)]
struct Entry {
    term: Option<String>,
    text: String,
    style: Style,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    title: String,
    entries: Vec<Entry>,
    /// Keys that close the sheet with an answer.
    offers: Vec<(Key, &'static str)>,
    first_shown: usize,
    /// As last drawn: the places that `first_shown` can take, and the lines in sight.
    extent: (usize, usize),
}

impl Sheet {
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), entries: Vec::new(), offers: Vec::new(), first_shown: 0, extent: (0, 0) }
    }

    pub fn styled(mut self, text: impl Into<String>, style: Style) -> Self {
        self.entries.push(Entry { term: None, text: text.into(), style });
        self
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        self.styled(text, theme::PLAIN)
    }

    /// Set off from what came before by a blank line.
    pub fn heading(self, text: &str) -> Self {
        let gap = if self.entries.is_empty() { "" } else { "\n" };
        self.styled(format!("{gap}{text}"), theme::STRONG)
    }

    /// A row of a two-column table. One with no text is left out.
    pub fn term(mut self, term: impl Into<String>, text: impl Into<String>) -> Self {
        self.entries.push(Entry { term: Some(term.into()), text: text.into(), style: theme::PLAIN });
        self
    }

    pub(crate) fn offering(mut self, key: Key, word: &'static str) -> Self {
        self.offers.push((key, word));
        self
    }

    pub(crate) fn scroll(&mut self, motion: Motion) {
        self.first_shown = motion.from(self.first_shown, self.extent.0, self.extent.1);
    }

    pub(crate) fn press(&mut self, key: Key) -> Reply<usize> {
        if let Some(index) = self.offers.iter().position(|&(offered, _)| offered == key) {
            return Reply::Given(index);
        }
        let motion = match key {
            Key::Esc | Key::Enter | Key::Char('q' | '?') => return Reply::Dismissed,
            Key::Char('k') => Some(Motion::Up),
            Key::Char('j') => Some(Motion::Down),
            Key::Char(' ') => Some(Motion::PageDown),
            Key::Home => Some(Motion::First),
            Key::End => Some(Motion::Last),
            _ => Motion::of_key(key),
        };
        if let Some(motion) = motion {
            self.scroll(motion);
        }
        Reply::Pending
    }

    fn lines(&self, width: u16) -> Vec<Line<'static>> {
        let terms = self.entries.iter().filter_map(|entry| entry.term.as_deref().map(text::width)).max();
        let indent = (terms.unwrap_or(0) + 2).min(usize::from(width / 2));
        let mut lines = Vec::new();
        for entry in &self.entries {
            let Some(mut term) = entry.term.as_deref() else {
                lines.extend(text::paragraph(&entry.text, width, entry.style));
                continue;
            };
            for line in text::wrap(&entry.text, usize::from(width) - indent) {
                let term = Span::styled(text::left(std::mem::take(&mut term), indent), theme::ACCENT);
                lines.push(Line::from(vec![term, Span::raw(line)]));
            }
        }
        lines
    }

    pub(crate) fn draw(&mut self, screen: Rect, buffer: &mut Buffer) {
        let lines = self.lines(dialog_width(screen, 110));
        let widest = lines.iter().map(Line::width).max().unwrap_or(0);
        let size = (dialog_width(screen, text::cells(widest).max(50)), text::cells(lines.len()));
        let page = usize::from(size.1.min(screen.height.saturating_sub(2)));
        self.extent = (lines.len() - page + 1, page);
        self.first_shown = self.first_shown.min(lines.len() - page);

        let place = format!("scroll ({} of {})", self.first_shown + page, lines.len());
        let names: Vec<String> = self.offers.iter().map(|(key, _)| key.to_string()).collect();
        let mut keys: Vec<(&str, &str)> =
            names.iter().zip(&self.offers).map(|(key, offer)| (&**key, offer.1)).collect();
        if page < lines.len() {
            keys.push(("↑↓", &place));
        }
        keys.push(("esc", "close"));
        let inside = dialog(screen, buffer, &self.title, size, &keys);
        draw_lines(inside, buffer, lines.into_iter().skip(self.first_shown));
    }
}

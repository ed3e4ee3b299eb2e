//! Borders, hints and other furniture.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Widget};

use super::text;
use crate::theme;

/// Draws a titled border, and returns the room inside it.
pub fn panel(area: Rect, buffer: &mut Buffer, title: &str, has_focus: bool) -> Rect {
    let (border, heading) =
        if has_focus { (theme::ACCENT, theme::HEADING) } else { (theme::MUTED, theme::STRONG) };
    let mut block = Block::bordered().border_style(border);
    if !title.is_empty() {
        let title = text::clip(title, usize::from(area.width).saturating_sub(4));
        block = block
            .title(Span::styled(format!(" {title} "), heading.remove_modifier(theme::MUTED.add_modifier)));
    }
    let inside = block.inner(area);
    block.render(area, buffer);
    inside.intersection(area)
}

/// A remark at the right end of a panel's lower border.
pub fn draw_on_lower_border(area: Rect, buffer: &mut Buffer, remark: &str) {
    let border = area.inner(Margin::new(2, 0)).rows().next_back();
    if let Some(border) = border.filter(|_| !remark.is_empty() && area.height > 1) {
        Line::from(format!(" {remark} ")).right_aligned().render(border, buffer);
    }
}

/// The width inside a [`dialog`] that would like to be `wanted` wide.
pub(super) fn dialog_width(screen: Rect, wanted: u16) -> u16 {
    wanted.min(screen.width.saturating_sub(4))
}

/// Clears and frames the middle of the screen, with keys on the lower border. Returns the room inside,
/// which is less than asked for on a small screen.
pub(super) fn dialog(
    screen: Rect,
    buffer: &mut Buffer,
    title: &str,
    (width, height): (u16, u16),
    keys: &[(&str, &str)],
) -> Rect {
    let area = screen
        .centered(Constraint::Length(width.saturating_add(4)), Constraint::Length(height.saturating_add(2)));
    Clear.render(area, buffer);
    let inside = panel(area, buffer, title, true).inner(Margin::new(1, 0));
    if let Some(border) = area.inner(Margin::new(1, 0)).rows().next_back().filter(|_| !keys.is_empty()) {
        let mut line = hints(keys);
        line.spans.insert(0, Span::raw(" "));
        line.spans.iter_mut().for_each(|span| span.style = ratatui::style::Style::reset().patch(span.style));
        line.render(border, buffer);
    }
    inside
}

/// Keys and what they do, as in the key bar.
pub fn hints(keys: &[(&str, &str)]) -> Line<'static> {
    let spans = keys.iter().enumerate().flat_map(|(index, (key, word))| {
        let gap = if index + 1 < keys.len() { "  " } else { " " };
        [Span::styled((*key).to_owned(), theme::HEADING), Span::raw(format!(" {word}{gap}"))]
    });
    spans.collect()
}

/// One line a row, as many as fit.
pub fn draw_lines<'a>(area: Rect, buffer: &mut Buffer, lines: impl IntoIterator<Item = Line<'a>>) {
    for (line, row) in lines.into_iter().zip(area.rows()) {
        line.render(row, buffer);
    }
}

/// What an empty view shows: why it is empty, and the keys to press next.
pub fn draw_empty(area: Rect, buffer: &mut Buffer, reason: &str, next: &[(&str, &str)]) {
    let mut lines = text::paragraph(reason, area.width.saturating_sub(2).min(70), theme::PLAIN);
    lines.push(Line::default());
    let key_width = next.iter().map(|(key, _)| text::width(key)).max().unwrap_or(0) + 1;
    lines.extend(next.iter().map(|(key, what)| hints(&[(&text::left(key, key_width), what)])));
    let width = lines.iter().map(Line::width).max().unwrap_or(0);
    let middle =
        area.centered(Constraint::Length(text::cells(width)), Constraint::Length(text::cells(lines.len())));
    draw_lines(middle, buffer, lines);
}

/// A bar of `cells`, and the percentage.
pub fn progress_bar(fraction: f64, cells: usize) -> String {
    let fraction = fraction.clamp(0.0, 1.0);
    let done = (fraction * cells as f64).round() as usize;
    format!("{}{} {:3.0} %", "█".repeat(done), "░".repeat(cells - done), fraction * 100.0)
}

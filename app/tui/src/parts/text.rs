//! Text measured in screen cells, so that accents and wide characters line up.

use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub fn width(text: &str) -> usize {
    text.width()
}

/// The longest start of `text` that fits in `cells`, and the rest.
fn split_at_width(text: &str, cells: usize) -> (&str, &str) {
    let mut used = 0;
    let overflow = text.char_indices().find(|(_, letter)| {
        used += letter.width().unwrap_or(0);
        used > cells
    });
    text.split_at(overflow.map_or(text.len(), |(at, _)| at))
}

/// Shortens with an ellipsis to at most `cells`.
pub fn clip(text: &str, cells: usize) -> String {
    match cells {
        _ if width(text) <= cells => text.to_owned(),
        0 => String::new(),
        _ => format!("{}…", split_at_width(text, cells - 1).0),
    }
}

/// Exactly `cells` wide, aligned to the left.
pub fn left(text: &str, cells: usize) -> String {
    let text = clip(text, cells);
    format!("{text}{}", " ".repeat(cells.saturating_sub(width(&text))))
}

/// Exactly `cells` wide, aligned to the right.
pub fn right(text: &str, cells: usize) -> String {
    let text = clip(text, cells);
    format!("{}{text}", " ".repeat(cells.saturating_sub(width(&text))))
}

/// A name to the left and a value to the right, together exactly `cells` wide. The name gives way first.
pub fn spread(name: &str, value: &str, cells: usize) -> (String, String) {
    let value = clip(value, cells.saturating_sub(width(name).min(cells / 3) + 1));
    let room = cells - width(&value);
    (left(&clip(name, room.saturating_sub(1)), room), value)
}

/// Joins as many leading `entries` as fit whole in `cells`.
pub fn join_within(entries: impl IntoIterator<Item = String>, separator: &str, cells: usize) -> String {
    let mut entries = entries.into_iter();
    let mut line = clip(&entries.next().unwrap_or_default(), cells);
    for entry in entries {
        if width(&line) + width(separator) + width(&entry) > cells {
            break;
        }
        line.extend([separator, &entry]);
    }
    line
}

/// Breaks at spaces where it can. Line ends and indentation are kept.
pub fn wrap(text: &str, cells: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for mut rest in text.lines() {
        loop {
            let (head, tail) = split_at_width(rest, cells.max(2));
            if tail.is_empty() || head.is_empty() {
                lines.push(head.to_owned());
                break;
            }
            let space = head.rfind(' ').filter(|&at| !tail.starts_with(' ') && !head[..at].trim().is_empty());
            let (line, next) = rest.split_at(space.unwrap_or(head.len()));
            lines.push(line.trim_end().to_owned());
            rest = next.trim_start();
            if rest.is_empty() {
                break;
            }
        }
    }
    lines
}

/// [`wrap`], as lines in one style.
pub fn paragraph(text: &str, cells: u16, style: Style) -> Vec<Line<'static>> {
    wrap(text, cells.into()).into_iter().map(|line| Line::styled(line, style)).collect()
}

/// A count of cells or lines as a screen coordinate.
pub fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn padding_counts_cells_not_letters() {
        for text in ["pressão", "pressa\u{303}o", "温度センサー", ""] {
            for cells in 0..14 {
                assert_eq!(width(&left(text, cells)), cells, "{text}");
                assert_eq!(width(&right(text, cells)), cells, "{text}");
            }
        }
    }

    #[test]
    fn wrapping_prefers_spaces_and_loses_no_letter() {
        assert_eq!(wrap("the winding is hot", 11), ["the winding", "is hot"]);
        assert_eq!(wrap("  indented\n\nunbreakable", 10), ["  indented", "", "unbreakabl", "e"]);
        assert_eq!(wrap("温度センサー", 5), ["温度", "セン", "サー"]);
    }
}

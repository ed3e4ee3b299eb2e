//! Styles. They use the terminal's own foreground, background and 16 colours, so that they read
//! on light and dark screens alike. Nothing is told by colour alone: for `NO_COLOR` and for ASCII
//! terminals the finished frame is simplified in one place, and views need not care.

use std::borrow::Cow;

use bancada_sdk::text::printable;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().add_modifier(Modifier::BOLD);
/// Borders, ticks, hints and whatever has no effect just now.
pub const MUTED: Style = Style::new().add_modifier(Modifier::DIM);
/// Key names, headings and the border of what has the focus.
pub const ACCENT: Style = Style::new().fg(Color::Cyan);
pub const HEADING: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const SELECTED: Style = Style::new().add_modifier(Modifier::REVERSED);
/// A value that differs from its preset.
pub const CHANGED: Style = Style::new().fg(Color::Magenta).add_modifier(Modifier::BOLD);
pub const GOOD: Style = Style::new().fg(Color::Green).add_modifier(Modifier::BOLD);
pub const WARNING: Style = Style::new().fg(Color::Yellow).add_modifier(Modifier::BOLD);
pub const BAD: Style = Style::new().fg(Color::Red).add_modifier(Modifier::BOLD);

/// Yellow is faint on white and blue on black, so they come last.
const CURVES: [Color; 6] =
    [Color::Cyan, Color::Magenta, Color::Green, Color::Red, Color::Blue, Color::Yellow];

/// The colour of a plot's `index`th curve.
pub fn curve(index: usize) -> Style {
    Style::new().fg(CURVES[index % CURVES.len()])
}

/// The last guard against text from a file or a plugin steering the terminal.
pub fn defuse(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Cow::Owned(harmless) = printable(cell.symbol()) {
            cell.set_symbol(&harmless);
        }
    }
}

/// Leaves bold, dim and reverse, as `NO_COLOR` asks.
pub fn remove_colour(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        cell.set_fg(Color::Reset).set_bg(Color::Reset);
    }
}

/// Replaces borders, arrows, marks and the signs in units. Users' letters stay as they are.
pub fn restrict_to_ascii(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Some(plain) = cell.symbol().chars().next().and_then(ascii_stand_in) {
            cell.set_char(plain);
        }
    }
}

fn ascii_stand_in(symbol: char) -> Option<char> {
    Some(match symbol {
        '─' | '━' | '╌' | '┄' | '–' | '—' | '−' => '-',
        '│' | '┃' | '╎' | '┆' | '┊' => '|',
        '\u{2500}'..='\u{257f}' => '+',
        '░' | '·' => '.',
        '\u{2580}'..='\u{259f}' => '#',
        '←' | '◂' | '‹' | '≤' => '<',
        '→' | '▸' | '›' | '≥' => '>',
        '↑' | '▴' | '▲' => '^',
        '↓' | '▾' | '▼' => 'v',
        '●' | '•' | '◆' | '■' => '*',
        '○' | '◇' | '□' | '°' => 'o',
        '×' | '✗' => 'x',
        '“' | '”' => '"',
        'Ω' => 'R',
        'µ' => 'u',
        '²' => '2',
        '³' => '3',
        '…' => '~',
        // `~` would read as "about". What follows a word such as "tolerance" is clear without the sign.
        '±' => ' ',
        '✓' => '+',
        _ => return None,
    })
}

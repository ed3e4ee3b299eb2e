//! The keys that every terminal, tmux and screen pass on alike.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Up,
    Down,
    Left,
    Right,
    ShiftLeft,
    ShiftRight,
    PageUp,
    PageDown,
    Home,
    End,
}

impl Key {
    /// Arrows and the like, which nobody looks for by name.
    pub fn is_movement(self) -> bool {
        use Key::*;
        matches!(self, Up | Down | Left | Right | PageUp | PageDown | Home | End)
    }

    /// `None` for releases, which some terminals report, and for keys that nothing is bound to.
    pub fn from_event(event: KeyEvent) -> Option<Key> {
        if event.kind == KeyEventKind::Release {
            return None;
        }
        let shift = event.modifiers.contains(KeyModifiers::SHIFT);
        let control = event.modifiers.contains(KeyModifiers::CONTROL);
        Some(match event.code {
            KeyCode::Char('h') if control => Key::Backspace,
            KeyCode::Char('j') if control => Key::Enter,
            KeyCode::Char(letter) if control => Key::Ctrl(letter),
            KeyCode::Char(letter) => Key::Char(letter),
            KeyCode::Enter => Key::Enter,
            KeyCode::Esc => Key::Esc,
            KeyCode::Tab => Key::Tab,
            KeyCode::BackTab => Key::BackTab,
            KeyCode::Backspace => Key::Backspace,
            KeyCode::Delete => Key::Delete,
            KeyCode::Up => Key::Up,
            KeyCode::Down => Key::Down,
            KeyCode::Left if shift => Key::ShiftLeft,
            KeyCode::Right if shift => Key::ShiftRight,
            KeyCode::Left => Key::Left,
            KeyCode::Right => Key::Right,
            KeyCode::PageUp => Key::PageUp,
            KeyCode::PageDown => Key::PageDown,
            KeyCode::Home => Key::Home,
            KeyCode::End => Key::End,
            _ => return None,
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Key::Char(' ') => "space",
            Key::Char(letter) => return write!(out, "{letter}"),
            Key::Ctrl(letter) => return write!(out, "ctrl-{letter}"),
            Key::Enter => "enter",
            Key::Esc => "esc",
            Key::Tab => "tab",
            Key::BackTab => "shift-tab",
            Key::Backspace => "backspace",
            Key::Delete => "del",
            Key::Up => "↑",
            Key::Down => "↓",
            Key::Left => "←",
            Key::Right => "→",
            Key::ShiftLeft => "shift-←",
            Key::ShiftRight => "shift-→",
            Key::PageUp => "pgup",
            Key::PageDown => "pgdn",
            Key::Home => "home",
            Key::End => "end",
        })
    }
}

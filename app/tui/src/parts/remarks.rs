//! Errors, warnings and notes under a view. The view binds `a` to their [`sheet`].

use ratatui::text::{Line, Span};

use super::{Sheet, text};
use crate::advice::in_keys;
use crate::theme;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    Error,
    Warning,
    Note,
}

#[derive(PartialEq)]
pub struct Remark {
    pub gravity: Gravity,
    pub text: String,
}

impl Remark {
    pub fn new(gravity: Gravity, text: &str) -> Self {
        Self { gravity, text: in_keys(text) }
    }
}

impl Gravity {
    fn word(self) -> Span<'static> {
        match self {
            Self::Error => Span::styled(" error ", theme::BAD),
            Self::Warning => Span::styled(" warning ", theme::WARNING),
            Self::Note => Span::styled(" note ", theme::ACCENT),
        }
    }
}

/// At most `height` lines. Where that is too few, each remark is cut to a line before any is left out.
pub fn lines(remarks: &[Remark], width: u16, height: usize) -> Vec<Line<'static>> {
    const MORE: &str = " a reads all";
    let mut lines = Vec::new();
    let mut is_cut = remarks.len() > height;
    for (index, Remark { gravity, text }) in remarks.iter().enumerate().take(height) {
        let word = gravity.word();
        let room = usize::from(width).saturating_sub(word.width());
        let allowed = (height - lines.len()).saturating_sub(remarks.len() - index - 1).max(1);
        let mut wrapped = text::wrap(text, room);
        if wrapped.len() > allowed {
            is_cut = true;
            let rest = wrapped.split_off(allowed - 1).join(" ");
            wrapped.push(text::clip(&rest, room));
        }
        let indent = Span::raw(" ".repeat(word.width()));
        let leads = [word].into_iter().chain(std::iter::repeat(indent));
        lines.extend(leads.zip(wrapped).map(|(lead, line)| Line::from(vec![lead, line.into()])));
    }
    if let Some(last) = lines.last_mut().filter(|_| is_cut) {
        let room = usize::from(width).saturating_sub(last.spans[0].width() + MORE.len());
        last.spans[1] = text::left(&last.spans[1].content, room).into();
        last.push_span(Span::styled(MORE, theme::ACCENT));
    }
    lines
}

pub fn sheet(remarks: &[Remark]) -> Sheet {
    let sheet =
        Sheet::new("Warnings and notes").text(if remarks.is_empty() { "There are none." } else { "" });
    remarks.iter().fold(sheet, |sheet, remark| sheet.term(remark.gravity.word().content.trim(), &remark.text))
}

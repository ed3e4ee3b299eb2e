//! Errors, warnings and notes under a view. The view binds `a` to their [`sheet`].

use ratatui::text::{Line, Span};

use super::{Sheet, text};
use crate::advice::in_keys;
use crate::problem::Problem;
use crate::theme;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gravity {
    Error,
    Stopped,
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

    pub fn of(problem: &Problem) -> Self {
        Self::new(if problem.is_cancellation() { Gravity::Stopped } else { Gravity::Error }, problem.text())
    }
}

impl Gravity {
    fn word(self) -> Span<'static> {
        match self {
            Self::Error => Span::styled(" error ", theme::BAD),
            Self::Stopped => Span::styled(" stopped ", theme::WARNING),
            Self::Warning => Span::styled(" warning ", theme::WARNING),
            Self::Note => Span::styled(" note ", theme::ACCENT),
        }
    }
}

/// At most `height` lines. Where that is too few, each remark is cut to a line before any is left out; but an
/// error, which ends in what to do, takes all lines but one if it needs them.
pub fn lines(remarks: &[Remark], width: u16, height: usize) -> Vec<Line<'static>> {
    const MORE: &str = " a reads all";
    let mut lines = Vec::new();
    let mut is_cut = false;
    for (index, Remark { gravity, text }) in remarks.iter().enumerate() {
        if lines.len() == height {
            is_cut = true;
            break;
        }
        let word = gravity.word();
        let room = usize::from(width).saturating_sub(word.width());
        let later = remarks.len() - index - 1;
        let kept_free = if *gravity == Gravity::Error { later.min(1) } else { later };
        let allowed = (height - lines.len()).saturating_sub(kept_free).max(1);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn notes_do_not_crowd_out_the_end_of_an_error() {
        let error = Remark::new(Gravity::Error, "the file is not where it was last time; put it back");
        let notes = ["one", "two", "three"].map(|text| Remark::new(Gravity::Note, text));
        let remarks: Vec<_> = [error].into_iter().chain(notes).collect();
        let shown: Vec<_> = lines(&remarks, 40, 3).iter().map(Line::to_string).collect();
        assert_eq!(shown.len(), 3);
        assert!(shown[1].ends_with("put it back") && shown[2].ends_with("a reads all"), "{shown:?}");
    }
}

//! The errors, warnings and notes that go with the plot on screen.

use ratatui::text::{Line, Span};

use super::BenchView;
use crate::parts::{Sheet, text};
use crate::theme;
use crate::workspace::Workspace;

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

impl Gravity {
    fn word(self) -> Span<'static> {
        match self {
            Self::Error => Span::styled(" error ", theme::BAD),
            Self::Warning => Span::styled(" warning ", theme::WARNING),
            Self::Note => Span::styled(" note ", theme::ACCENT),
        }
    }
}

impl BenchView {
    /// The gravest first.
    pub(super) fn remarks(&self, workspace: &Workspace) -> Vec<Remark> {
        let mut remarks: Vec<Remark> = Vec::new();
        let mut add = |gravity, texts: &[String]| {
            for text in texts {
                if !remarks.iter().any(|remark| remark.text.ends_with(text)) {
                    remarks.push(Remark { gravity, text: text.clone() });
                }
            }
        };
        add(Gravity::Error, self.state(workspace).problem.map(ToString::to_string).as_slice());
        if let Some((compared, overlay)) = self.compared(workspace).zip(self.overlay()) {
            let data = &workspace.session().compares[overlay.compare].data;
            if let Some(loaded) = workspace.loaded(data).and_then(|data| data.value()) {
                add(Gravity::Warning, loaded.changed.as_ref().map(ToString::to_string).as_slice());
                add(Gravity::Warning, &loaded.set.warnings);
            }
            add(Gravity::Warning, &compared.comparison.warnings);
            add(Gravity::Note, &compared.comparison.notes);
        }
        if let Some((_, output)) = self.output(workspace) {
            add(Gravity::Warning, &output.warnings);
            add(Gravity::Note, &output.notes);
        }
        remarks.sort_by_key(|remark| remark.gravity);
        remarks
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

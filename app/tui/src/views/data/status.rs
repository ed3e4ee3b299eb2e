//! What stands under the panes: progress, the verdict or the next thing to do, and warnings.

use ratatui::text::{Line, Span};

use super::parts_played::is_named;
use super::sources::path_of;
use super::{DataView, Subject};
use crate::parts::remarks::{self, Gravity, Remark};
use crate::parts::{hints, verdict_line};
use crate::theme;
use crate::view::Scene;
use crate::workspace::{Derived, Workspace};

impl DataView {
    /// The gravest first.
    pub(super) fn remarks(&self, workspace: &Workspace) -> Vec<Remark> {
        let Some(subject) = Subject::of(workspace) else { return Vec::new() };
        let loaded = workspace.loaded(&subject.entry.name);
        let unreadable = loaded.and_then(Derived::problem);
        let mismatched =
            subject.compared.and_then(Derived::problem).filter(|_| !is_unmapped(subject, workspace));
        let mut remarks = Vec::from_iter(unreadable.or(mismatched).map(Remark::of));
        let mut add = |gravity, text: String| remarks.push(Remark::new(gravity, &text));
        if let Some(trouble) = self.following.trouble(subject.entry).filter(|_| unreadable.is_none()) {
            add(Gravity::Warning, format!("showing the last rows that were read, since {trouble}"));
        }
        let loaded = loaded.and_then(Derived::value).filter(|_| subject.set.is_some());
        if loaded.is_some_and(|loaded| loaded.changed.is_some()) {
            add(
                Gravity::Warning,
                "the file has changed since the session was set up; A accepts it".to_owned(),
            );
        }
        let comparison = subject.result().map(|result| &result.comparison);
        let warnings = subject
            .set
            .iter()
            .flat_map(|set| &set.warnings)
            .chain(comparison.iter().flat_map(|own| &own.warnings));
        warnings.for_each(|text| add(Gravity::Warning, text.clone()));
        let notes = comparison
            .iter()
            .flat_map(|own| &own.notes)
            .chain(loaded.and_then(|loaded| loaded.citation.as_ref()));
        notes.for_each(|text| add(Gravity::Note, text.clone()));
        remarks
    }

    pub(super) fn status(
        &self,
        subject: Subject,
        scene: Scene,
        width: u16,
        most_lines: usize,
    ) -> Vec<Line<'static>> {
        let mut lines = vec![self.headline(subject, scene, width)];
        lines.extend(remarks::lines(&self.remarks(scene.workspace), width, most_lines.saturating_sub(1)));
        lines
    }

    fn headline(&self, subject: Subject, scene: Scene, width: u16) -> Line<'static> {
        let workspace = scene.workspace;
        let job = workspace
            .loaded(&subject.entry.name)
            .and_then(Derived::job)
            .and_then(|job| scene.jobs.running(job));
        let advice = |state: String, keys: &[(&str, &str)]| {
            let state = Span::styled(format!(" {state}  "), theme::STRONG);
            Line::from_iter([state].into_iter().chain(hints(keys).spans))
        };
        if let Some(job) = job.filter(|job| subject.set.is_none() || job.is_noticeable()) {
            return advice(format!("Reading  {}", job.progress_text(20)), &[("esc", "stop")]);
        }
        let Some(set) = subject.set else {
            let another = ("F", "choose another file");
            let keys = [("enter", "override a guess"), ("u", "undo"), another];
            return advice("No table.".into(), &keys[..2 + usize::from(path_of(subject.entry).is_some())]);
        };
        let session = workspace.session();
        let model = subject
            .compare
            .and_then(|index| session.run(&session.compares[index].run))
            .map(|run| &run.spec.model);
        match (subject.result(), model) {
            (Some(result), _) => {
                let channels = &result.comparison.channels;
                let selected =
                    channels.iter().find(|channel| is_named(set, self.columns.index, &channel.column));
                let channel = selected
                    .or(channels.iter().find(|channel| channel.passed == Some(false)))
                    .unwrap_or(&channels[0]);
                let next =
                    if channel.passed.is_none() { "t sets a tolerance" } else { "3 compares and fits" };
                verdict_line(channel, &format!(" {}", channel.column), &format!("· {next}"), width)
            }
            (None, Some(model)) if subject.compared.is_none_or(|compared| compared.problem().is_none()) => {
                advice(format!("Comparing with {model}…"), &[])
            }
            (None, Some(model)) => {
                advice(format!("Not yet set against {model}."), &[("enter", "map"), ("m", "another model")])
            }
            (_, None) => advice("Not set against a model.".into(), &[("m", "choose one")]),
        }
    }
}

/// Whether no column is compared yet. That inference found none is then no error, only the next thing to do.
fn is_unmapped(subject: Subject, workspace: &Workspace) -> bool {
    let (Some(index), Some(set), session) = (subject.compare, subject.set, workspace.session()) else {
        return false;
    };
    let compare = &session.compares[index];
    let infers_nothing = |parameters| bancada_analysis::infer(&parameters, set, &compare.mapping).is_err();
    compare.mapping.channels.is_empty()
        && session.parameters_for(compare, workspace.catalog()).is_ok_and(infers_nothing)
}

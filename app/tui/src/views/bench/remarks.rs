//! The errors, warnings and notes that go with the plot on screen.

use super::BenchView;
use crate::jobs::Jobs;
use crate::parts::remarks::{Gravity, Remark};
use crate::workspace::Workspace;

impl BenchView {
    /// The gravest first.
    pub(super) fn remarks(&self, workspace: &Workspace, jobs: &Jobs) -> Vec<Remark> {
        let state = self.state(workspace);
        let awaited = state.job.and_then(|job| jobs.running(job)).filter(|job| job.is_noticeable());
        // The problem was the last run's, and may be mended in this one.
        let mut remarks = Vec::from_iter(state.problem.filter(|_| awaited.is_none()).map(Remark::of));
        let mut add = |gravity, texts: &[String]| {
            for new in texts.iter().map(|text| Remark::new(gravity, text)) {
                if !remarks.iter().any(|remark| remark.text.ends_with(&new.text)) {
                    remarks.push(new);
                }
            }
        };
        // A long run may say at its start how long it will take.
        if let Some(job) = awaited {
            add(Gravity::Warning, &job.warnings);
        }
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

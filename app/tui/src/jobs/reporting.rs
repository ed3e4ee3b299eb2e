//! A runner that tells its job how the runs are going.

use std::any::Any;

use bancada_host::{RunEvent, RunRequest, RunResult, Runner};

use super::Job;

pub(super) struct Reporting<'a, M> {
    pub runner: Box<dyn Runner>,
    pub job: &'a Job<M>,
}

impl<M: Any + Send> Runner for Reporting<'_, M> {
    fn run_observed(&self, request: RunRequest, observe: &mut dyn FnMut(RunEvent)) -> RunResult {
        self.runner.run_observed(request, &mut |event| {
            match &event {
                RunEvent::Progress(fraction) => self.job.progress(*fraction, ""),
                RunEvent::Warning(warning) => self.job.warn(warning),
            }
            observe(event);
        })
    }

    /// A batch counts its runs, but one run alone gives its own progress.
    fn run_each(
        &self,
        requests: &mut dyn Iterator<Item = RunRequest>,
        done: &mut dyn FnMut(usize, RunResult),
    ) {
        let total = requests.size_hint().0;
        if requests.size_hint() == (1, Some(1)) {
            return requests.for_each(|request| done(0, self.run(request)));
        }
        let mut finished = 0;
        self.runner.run_each(requests, &mut |index, result| {
            finished += 1;
            self.job.progress(finished as f64 / total as f64, format!("{finished} of {total} runs"));
            done(index, result);
        });
    }

    fn is_cancelled(&self) -> bool {
        self.runner.is_cancelled()
    }
}

//! One run of a study in the background.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_host::Catalog;
use bancada_import::Unwatched;
use bancada_session::Data;
use bancada_study::{Lab, Progress, Study, StudyError};

use super::Message;
use super::report::Report;
use crate::jobs::{Job, JobId};
use crate::problem::{Outcome, Problem};
use crate::view::Context;
use crate::workspace::Workspace;

/// The least time between two reports of a part that is under way.
const PAUSE: Duration = Duration::from_millis(200);
/// The pause is at least this many times what a report took to lay out, which keeps large sweeps fast.
const EFFORT: u32 = 20;

pub enum News {
    Part(usize, Box<Report>),
    Ended(State),
}

pub enum State {
    Running(JobId),
    Done,
    Stopped,
    Failed(Problem),
}

pub struct Attempt {
    pub study: Study,
    catalog: Arc<Catalog>,
    pub state: State,
    /// One for each part that has begun.
    pub reports: Vec<Report>,
}

impl Attempt {
    pub fn start(study: Study, cx: &mut Context<Message>) -> Self {
        let workspace = &*cx.workspace;
        let work = Work {
            study: study.clone(),
            catalog: workspace.catalog().clone(),
            folder: workspace.file().path().and_then(Path::parent).map(Path::to_owned).unwrap_or_default(),
            data: workspace.session().data_of(std::slice::from_ref(&study)).cloned().collect(),
        };
        let catalog = work.catalog.clone();
        let ended = |end: Outcome<State>| Message::News(News::Ended(end.unwrap_or_else(State::Failed)));
        let job = cx.spawn(format!("study {}", study.name), move |job| work.run(job), ended);
        Self { study, catalog, state: State::Running(job), reports: Vec::new() }
    }

    /// False once the study has been changed, or its plugin rebuilt.
    pub fn is_of(&self, study: Option<&Study>, workspace: &Workspace) -> bool {
        study == Some(&self.study) && Arc::ptr_eq(&self.catalog, workspace.catalog())
    }

    pub fn is_running(&self) -> bool {
        matches!(self.state, State::Running(_))
    }

    pub fn stop(&self, cx: &mut Context<Message>) {
        if let State::Running(job) = self.state {
            cx.stop(job);
        }
    }

    pub fn abandon(self, cx: &mut Context<Message>) {
        if let State::Running(job) = self.state {
            cx.discard(job);
        }
    }

    pub fn hear(&mut self, news: News) {
        match news {
            News::Part(part, report) => {
                self.reports.truncate(part);
                self.reports.push(*report);
            }
            News::Ended(state) => self.state = state,
        }
    }
}

struct Work {
    study: Study,
    catalog: Arc<Catalog>,
    folder: PathBuf,
    data: Vec<Data>,
}

impl Work {
    fn run(self, job: &Job<Message>) -> Outcome<State> {
        let load = |data: &Data| Ok((data.name.clone(), data.load(&self.catalog, &Unwatched)?.set));
        let data = self.data.iter().map(load).collect::<Outcome<Vec<_>>>()?;
        let lab = Lab { catalog: &self.catalog, folder: &self.folder, data: &data };
        let (runner, parts) = (job.runner(), self.study.parts().count());
        for (index, part) in lab.prepare(&self.study)?.into_iter().enumerate() {
            let send = |report| job.send(Message::News(News::Part(index, Box::new(report))));
            let of_parts =
                if parts == 1 { String::new() } else { format!("part {} of {parts}: ", index + 1) };
            let mut due = Instant::now();
            let answer = part.run(&*runner, &mut |progress, so_far| {
                let started = Instant::now();
                if started >= due {
                    // The job works out the time left, over all parts.
                    let progress = Progress { time_left: None, ..progress };
                    job.progress(
                        (index as f64 + progress.share()) / parts as f64,
                        format!("{of_parts}{progress}"),
                    );
                    send(Report::of(so_far.findings()));
                    due = Instant::now() + PAUSE.max(started.elapsed() * EFFORT);
                }
            });
            let findings = match answer {
                Err(StudyError::Cancelled) => return Ok(State::Stopped),
                answer => answer?.findings,
            };
            findings.warnings.iter().for_each(|warning| job.warn(warning));
            send(Report::of(findings));
        }
        Ok(State::Done)
    }
}

//! The shell around the views: it routes input and messages, and owns the dialogs and the open sessions.
//! It touches neither the terminal nor a thread, so tests drive it as the event loop does.

mod build;
mod chrome;
mod desk;
mod files;
mod help;
mod input;
mod keys;
#[cfg(test)]
mod manual;
mod saving;
mod sessions;

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_session::Opened;
use tokio::sync::mpsc::UnboundedSender;

pub use build::BuildEvent;
use build::BuildState;
use chrome::Hotspot;
use desk::Desk;
use keys::Command;
pub(crate) use sessions::SessionMessage;

use crate::engine::Engine;
use crate::jobs::{Jobs, Report, Task};
use crate::message::{Address, DeskId, Envelope};
use crate::problem::{Outcome, Problem};
use crate::terminal::Appearance;
use crate::view::{Context, Dialog, Effect, Shared, Tone};
use crate::workspace::Workspace;

/// How often the screen follows the progress of jobs.
const TICK: Duration = Duration::from_millis(250);

pub(crate) enum Message {
    Chosen(Command),
    File(files::FileMessage),
    Session(SessionMessage),
    Save(saving::SaveMessage),
    Reloaded(Outcome),
    /// The end of a job that matters only if it failed.
    Chore(Outcome),
}

/// What the event loop is asked to do with the terminal.
#[derive(Debug, PartialEq)]
pub(crate) enum Request {
    Quit,
    Suspend,
    Repaint,
    Copy(String),
}

pub(crate) struct App {
    engine: Arc<dyn Engine>,
    jobs: Jobs,
    appearance: Appearance,
    state_folder: Option<PathBuf>,
    /// Never empty.
    desks: Vec<Desk>,
    current: usize,
    desks_opened: u32,
    /// The first is on screen, and the rest wait their turn.
    dialogs: VecDeque<Dialog>,
    status: Option<(Tone, String)>,
    hotspots: Vec<Hotspot>,
    effects: Vec<Effect>,
    timers: Vec<(Instant, Envelope)>,
    requests: Vec<Request>,
    build: BuildState,
    /// Work that has been offered back.
    abandoned: Vec<bancada_session::Abandoned>,
}

impl App {
    pub fn new(
        engine: Arc<dyn Engine>,
        reports: UnboundedSender<Report>,
        opened: Opened,
        appearance: Appearance,
        state_folder: Option<PathBuf>,
    ) -> Self {
        let mut app = Self {
            jobs: Jobs::new(engine.clone(), reports),
            engine,
            appearance,
            state_folder,
            desks: Vec::new(),
            current: 0,
            desks_opened: 0,
            dialogs: VecDeque::new(),
            status: None,
            hotspots: Vec::new(),
            effects: Vec::new(),
            timers: Vec::new(),
            requests: Vec::new(),
            build: BuildState::default(),
            abandoned: Vec::new(),
        };
        for failure in &app.engine.catalog().failures {
            app.complain(Err(Problem::new(failure.to_string())));
        }
        app.open_desk(opened, None);
        app.offer_recovery();
        app.settle();
        app
    }

    pub fn report(&mut self, report: Report) {
        if let Some(envelope) = self.jobs.receive(report) {
            let outcome = self.deliver(envelope);
            self.conclude(outcome);
        }
    }

    pub fn log(&mut self, line: &str) {
        self.jobs.write_log(line);
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.status = Some((Tone::Warning, text.into()));
    }

    /// When [`wake`](Self::wake) is next due. With no job and no timer, never.
    pub fn next_wake(&self, now: Instant) -> Option<Instant> {
        let tick = self.jobs.listed().iter().any(|job| job.is_running()).then(|| now + TICK);
        self.timers.iter().map(|(due, _)| *due).chain(tick).min()
    }

    pub fn wake(&mut self, now: Instant) {
        let due: Vec<_> = self.timers.extract_if(.., |(due, _)| *due <= now).collect();
        for (_, envelope) in due {
            let outcome = self.deliver(envelope);
            self.conclude(outcome);
        }
        self.settle();
    }

    pub fn take_tasks(&mut self) -> Vec<Task> {
        self.jobs.take_ready()
    }

    pub fn take_requests(&mut self) -> Vec<Request> {
        std::mem::take(&mut self.requests)
    }

    pub fn workspace(&self) -> &Workspace {
        &self.desks[self.current].workspace
    }

    #[cfg(test)]
    pub fn is_browsing(&self) -> bool {
        matches!(self.dialogs.front(), Some(Dialog::Browser(..)))
    }

    /// The shell uses dialogs and jobs as a view does.
    fn context(&mut self) -> Context<'_, Message> {
        let workspace = &mut self.desks[self.current].workspace;
        Context::new(Shared {
            address: Address::Shell,
            workspace,
            jobs: &mut self.jobs,
            effects: &mut self.effects,
        })
    }

    fn desk_index(&self, id: DeskId) -> Option<usize> {
        self.desks.iter().position(|desk| desk.workspace.id() == id)
    }

    /// Messages for a session that has been closed are dropped.
    fn deliver(&mut self, Envelope { to, message }: Envelope) -> Outcome {
        match to {
            Address::Shell => message.downcast().map_or(Ok(()), |message| self.receive(*message)),
            Address::Workspace(id) => match (self.desk_index(id), message.downcast()) {
                (Some(index), Ok(message)) => self.desks[index].workspace.receive(*message),
                _ => Ok(()),
            },
            Address::View(id, screen) => self.desk_index(id).map_or(Ok(()), |index| {
                let (view, shared) = self.desks[index].engage(screen, &mut self.jobs, &mut self.effects);
                view.deliver(message, shared)
            }),
        }
    }

    fn receive(&mut self, message: Message) -> Outcome {
        match message {
            Message::Chosen(command) => self.execute(command),
            Message::File(message) => self.receive_file(message),
            Message::Session(message) => self.receive_session(message),
            Message::Save(message) => self.receive_save(message),
            Message::Chore(result) => result,
            Message::Reloaded(result) => {
                self.finish_reload(result);
                Ok(())
            }
        }
    }

    fn conclude(&mut self, outcome: Outcome) {
        self.complain(outcome);
        self.settle();
    }

    fn complain(&mut self, outcome: Outcome) {
        if let Err(problem) = outcome {
            self.jobs.write_log(problem.text());
            self.status = Some((Tone::Bad, problem.to_string()));
        }
    }

    /// Follows an update through: carries out its effects, starts what has gone stale, and lets the view on
    /// screen catch up.
    fn settle(&mut self) {
        self.desks.iter_mut().for_each(|desk| desk.keep_watch(&mut self.jobs, &mut self.effects));
        self.apply_effects();
        let desk = &mut self.desks[self.current];
        desk.workspace.reconcile(&mut self.jobs);
        if desk.refreshed_at != Some(desk.workspace.revision()) {
            let (view, shared) = desk.engage(desk.workspace.screen(), &mut self.jobs, &mut self.effects);
            view.catch_up(shared);
            desk.sync_chart_view();
            desk.refreshed_at = Some(desk.workspace.revision());
            self.apply_effects();
        }
        self.desks.iter_mut().for_each(|desk| desk.workspace.reconcile(&mut self.jobs));
        self.list_browsed_folder();
    }

    fn apply_effects(&mut self) {
        while !self.effects.is_empty() {
            match self.effects.remove(0) {
                Effect::Open(dialog) => self.dialogs.push_back(*dialog),
                Effect::Say(tone, text) => self.status = Some((tone, text)),
                Effect::After(delay, envelope) => self.timers.push((Instant::now() + delay, envelope)),
                Effect::Send(envelope) => {
                    let outcome = self.deliver(envelope);
                    self.complain(outcome);
                }
            }
        }
    }
}

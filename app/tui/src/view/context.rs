//! All that a view can do beyond changing its own state. Nothing here blocks.

use std::marker::PhantomData;
use std::path::PathBuf;
use std::time::Duration;

use super::{Dialog, Screen};
use crate::jobs::{Job, JobId, Jobs};
use crate::message::{Address, Envelope};
use crate::parts::{Browser, Picker, Prompt, Question, Sheet};
use crate::problem::Outcome;
use crate::workspace::Workspace;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    Warning,
    Bad,
}

/// What the shell is asked to do, once the update is over.
pub(crate) enum Effect {
    Open(Box<Dialog>),
    Say(Tone, String),
    After(Duration, Envelope),
    Send(Envelope),
}

/// The makings of a [`Context`], whatever the message type.
pub(crate) struct Shared<'a> {
    pub address: Address,
    pub workspace: &'a mut Workspace,
    pub jobs: &'a mut Jobs,
    pub effects: &'a mut Vec<Effect>,
}

/// `M` is the view's message type. Dialogs take a function from their answer to a message, and send nothing
/// when dismissed.
pub struct Context<'a, M> {
    pub workspace: &'a mut Workspace,
    address: Address,
    jobs: &'a mut Jobs,
    effects: &'a mut Vec<Effect>,
    message: PhantomData<fn(M)>,
}

impl<'a, M: Send + 'static> Context<'a, M> {
    pub(crate) fn new(Shared { address, workspace, jobs, effects }: Shared<'a>) -> Self {
        Self { workspace, address, jobs, effects, message: PhantomData }
    }

    /// Shows in the status line until the next key.
    pub fn say(&mut self, text: impl Into<String>) {
        self.effects.push(Effect::Say(Tone::Plain, text.into()));
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.effects.push(Effect::Say(Tone::Warning, text.into()));
    }

    pub fn go(&mut self, screen: Screen) {
        self.workspace.show(screen);
    }

    /// If the message is refused, the prompt stays open and shows why.
    pub fn prompt(&mut self, prompt: Prompt, answer: impl Fn(String) -> M + 'static) {
        self.open(Dialog::Prompt(prompt, self.reply(answer)));
    }

    pub fn pick(&mut self, picker: Picker, answer: impl Fn(usize) -> M + 'static) {
        self.open(Dialog::Picker(picker, self.reply(answer)));
    }

    pub fn browse(&mut self, browser: Browser, answer: impl Fn(PathBuf) -> M + 'static) {
        self.open(Dialog::Browser(browser, self.reply(answer)));
    }

    pub fn ask(&mut self, question: Question, answer: impl Fn(usize) -> M + 'static) {
        self.open(Dialog::Question(question, self.reply(answer)));
    }

    pub fn show(&mut self, sheet: Sheet) {
        self.open(Dialog::Sheet(sheet, None));
    }

    /// Does `work` on another thread, listed in the Jobs view, and delivers `done(result)`.
    pub fn spawn<T>(
        &mut self,
        title: impl Into<String>,
        work: impl FnOnce(&Job<M>) -> Outcome<T> + Send + 'static,
        done: impl FnOnce(Outcome<T>) -> M + Send + 'static,
    ) -> JobId {
        self.jobs.spawn(self.address, title.into(), work, done)
    }

    /// Like [`spawn`](Self::spawn), for chores too small to list.
    pub fn spawn_quietly<T>(
        &mut self,
        work: impl FnOnce(&Job<M>) -> Outcome<T> + Send + 'static,
        done: impl FnOnce(Outcome<T>) -> M + Send + 'static,
    ) -> JobId {
        self.spawn("", work, done)
    }

    /// Asks a job to end. Its result, such as the best so far, is still delivered.
    pub fn stop(&mut self, job: JobId) {
        self.jobs.stop(job);
    }

    /// Cancels a stale job. Nothing more is heard from it.
    pub fn discard(&mut self, job: JobId) {
        self.jobs.discard(job);
    }

    pub fn jobs(&self) -> &Jobs {
        self.jobs
    }

    /// Delivers a message later: the way to poll.
    pub fn after(&mut self, delay: Duration, message: M) {
        self.effects.push(Effect::After(delay, self.address.wrap(message)));
    }

    /// Asks for what only the shell can do, such as opening another session.
    pub(crate) fn tell_shell(&mut self, message: crate::app::Message) {
        self.effects.push(Effect::Send(Address::Shell.wrap(message)));
    }

    pub(crate) fn open(&mut self, dialog: Dialog) {
        self.effects.push(Effect::Open(Box::new(dialog)));
    }

    pub(crate) fn reply<T>(&self, answer: impl Fn(T) -> M + 'static) -> Box<dyn Fn(T) -> Envelope> {
        let address = self.address;
        Box::new(move |given| address.wrap(answer(given)))
    }
}

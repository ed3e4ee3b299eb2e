//! One open session, and all that follows from it.
//!
//! Views only edit the [`Session`]. After each update the workspace imports, runs and compares whatever
//! has gone stale, in the background, and keeps unsaved work for recovery.

mod adopting;
mod derived;
mod example;
mod history;
mod keeper;
mod opening;
mod reloading;
mod results;
mod selection;

use std::sync::Arc;

use bancada_host::{Catalog, Parameters};
use bancada_session::{Compare, Loaded, Opened, Session, SessionFile};

pub use derived::Derived;
use history::History;
pub(crate) use keeper::{Deposit, Keeper};
pub(crate) use opening::name_of;
pub use opening::{add_data_file, add_run, is_session_file, open_device};
pub use results::{Compared, Simulated};
use results::{Finished, Results};

use crate::jobs::Jobs;
use crate::message::{Address, DeskId};
use crate::problem::{Outcome, Problem};

pub(crate) enum Message {
    Finished(Finished),
    Kept(Outcome),
}

pub struct Workspace {
    id: DeskId,
    catalog: Arc<Catalog>,
    session: Session,
    file: SessionFile,
    /// As opened or last saved. Recovered work has never been saved.
    saved: Option<Session>,
    is_dirty: bool,
    history: History,
    results: Results,
    /// A data set that is being read, with the mapping to try on it.
    to_adopt: Option<Compare>,
    keeper: Keeper,
    /// Counts edits and saves; `kept` is the last that went to the keeper.
    edition: u64,
    kept: u64,
    is_keeping: bool,
    keeper_has_failed: bool,
    revision: u64,
}

impl Workspace {
    pub(crate) fn new(id: DeskId, catalog: Arc<Catalog>, opened: Opened, keeper: Keeper) -> Self {
        Self {
            id,
            catalog,
            saved: Some(opened.session.clone()),
            session: opened.session,
            file: opened.file,
            is_dirty: false,
            history: History::default(),
            results: Results::default(),
            to_adopt: None,
            keeper,
            edition: 0,
            kept: 0,
            is_keeping: false,
            keeper_has_failed: false,
            revision: 1,
        }
    }

    pub fn catalog(&self) -> &Arc<Catalog> {
        &self.catalog
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    pub fn file(&self) -> &SessionFile {
        &self.file
    }

    pub fn name(&self) -> String {
        name_of(&self.session, &self.file)
    }

    /// Whether there is anything to save, beyond where the user is looking.
    pub fn is_dirty(&self) -> bool {
        self.is_dirty
    }

    /// Grows whenever the session or a result changes.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Changes the session, as one step of undo. `label` completes "Undid: ".
    pub fn edit<T>(&mut self, label: impl Into<String>, change: impl FnOnce(&mut Session) -> T) -> T {
        self.apply(label.into(), false, change)
    }

    /// Like [`edit`](Self::edit), for a change made in many small steps, which are undone together.
    pub fn adjust<T>(&mut self, label: impl Into<String>, change: impl FnOnce(&mut Session) -> T) -> T {
        self.apply(label.into(), true, change)
    }

    /// Changes what is looked at. That is saved with the session, but neither undone nor unsaved work.
    pub fn look(&mut self, change: impl FnOnce(&mut bancada_session::View)) {
        let before = self.session.view.clone();
        change(&mut self.session.view);
        self.revision += u64::from(self.session.view != before);
    }

    /// A run's parameters as the session has them now.
    pub fn parameters(&self, run: &str) -> Outcome<Parameters> {
        let run =
            self.session.run(run).ok_or_else(|| Problem::new(format!("there is no run called {run}")))?;
        Ok(run.spec.resolve(&self.catalog)?)
    }

    pub fn simulated(&self, run: &str) -> Option<&Derived<Simulated>> {
        self.results.simulated(run)
    }

    pub fn loaded(&self, data: &str) -> Option<&Derived<Loaded>> {
        self.results.loaded(data)
    }

    /// The result of the session's `index`th comparison.
    pub fn compared(&self, index: usize) -> Option<&Derived<Compared>> {
        self.results.compared(&self.session, index)
    }

    /// Has a run made that is no part of the session, in place of the last such.
    pub fn inspect(&mut self, parameters: Option<Parameters>) {
        self.results.to_inspect = parameters;
    }

    pub fn inspected(&self) -> &Derived<Simulated> {
        self.results.inspected()
    }

    /// Whether any data set, run or comparison has failed.
    pub fn has_failures(&self) -> bool {
        self.results.has_failures()
    }

    /// Replaces a data set's table with a newer reading, as when a logger has added to its file.
    pub fn supply(&mut self, data: &str, loaded: Loaded) {
        self.results.supply(data, loaded);
        self.revision += 1;
    }

    /// Works out every result afresh, with the devices of `catalog`.
    pub(crate) fn redo_results(&mut self, catalog: Arc<Catalog>) {
        self.catalog = catalog;
        self.results.invalidate();
        self.revision += 1;
    }

    pub(crate) fn id(&self) -> DeskId {
        self.id
    }

    pub(crate) fn undo(&mut self) -> Option<String> {
        self.travel(History::undo)
    }

    pub(crate) fn redo(&mut self) -> Option<String> {
        self.travel(History::redo)
    }

    /// The session to write, with the checksums and guesses of the files that it has read.
    pub(crate) fn with_checksums(&self) -> Session {
        let mut session = self.session.clone();
        for data in &mut session.data {
            if let Some(loaded) = self.loaded(&data.name).and_then(Derived::current)
                && loaded.changed.is_none()
            {
                data.accept(&loaded.set);
            }
        }
        session
    }

    pub(crate) fn mark_saved(&mut self, file: SessionFile, session: Session) {
        self.history.close_step();
        self.file = file;
        self.saved = Some(session);
        self.note_edit();
    }

    pub(crate) fn mark_unsaved(&mut self) {
        self.saved = None;
        self.note_edit();
    }

    /// Gives up unsaved work, so that it is not offered back.
    pub(crate) fn give_up(&mut self) {
        self.mark_saved(self.file.clone(), self.session.clone());
    }

    /// What the recovery folder should hold now.
    pub(crate) fn deposit(&self) -> Deposit {
        let work = self.is_dirty.then(|| (self.file.clone(), self.session.clone()));
        Deposit { keeper: self.keeper.clone(), edition: self.edition, work }
    }

    /// Starts the jobs that bring the results and the recovery folder up to date.
    pub(crate) fn reconcile(&mut self, jobs: &mut Jobs) {
        let address = Address::Workspace(self.id);
        self.revision += u64::from(self.results.follow(&self.session, &self.catalog, address, jobs));
        if self.kept < self.edition && !self.is_keeping {
            let deposit = self.deposit();
            (self.kept, self.is_keeping) = (self.edition, true);
            jobs.spawn(address, String::new(), move |_| deposit.make(), Message::Kept);
        }
    }

    pub(crate) fn receive(&mut self, message: Message) -> Outcome {
        match message {
            Message::Finished(finished) => {
                self.results.finish(finished);
                self.adopt_mapping();
                self.revision += 1;
                Ok(())
            }
            Message::Kept(result) => {
                self.is_keeping = false;
                // A full disk is told once, not at every nudge.
                let was_told = std::mem::replace(&mut self.keeper_has_failed, result.is_err());
                if was_told { Ok(()) } else { result }
            }
        }
    }

    fn apply<T>(&mut self, label: String, is_gradual: bool, change: impl FnOnce(&mut Session) -> T) -> T {
        let before = self.session.clone();
        let result = change(&mut self.session);
        if self.session != before {
            self.history.record(label, before, is_gradual);
            self.note_edit();
        }
        result
    }

    fn travel(&mut self, step: fn(&mut History, &mut Session) -> Option<String>) -> Option<String> {
        let screen = self.session.view.screen.clone();
        let label = step(&mut self.history, &mut self.session)?;
        self.session.view.screen = screen;
        self.note_edit();
        Some(label)
    }

    fn note_edit(&mut self) {
        self.is_dirty = self.saved.as_mut().is_none_or(|saved| {
            saved.view.clone_from(&self.session.view);
            *saved != self.session
        });
        self.edition += 1;
        self.revision += 1;
    }
}

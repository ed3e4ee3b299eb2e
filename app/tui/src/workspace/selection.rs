//! Which screen, run, data set and comparison the views are on. They share these, so that a choice made in
//! one carries over to the others.

use bancada_host::device_of;
use bancada_session::{Data, Run, Session};

use super::Workspace;
use crate::view::Screen;

pub(super) fn run_on_bench(session: &Session) -> Option<&Run> {
    let view = &session.view;
    let compared = || Some(&session.compares.get(view.compare?)?.run);
    view.run.as_ref().or_else(compared).and_then(|name| session.run(name)).or(session.runs.first())
}

impl Workspace {
    pub fn screen(&self) -> Screen {
        self.session.view.screen.as_deref().and_then(Screen::from_key).unwrap_or_default()
    }

    pub fn show(&mut self, screen: Screen) {
        self.look(|view| view.screen = (screen != Screen::default()).then(|| screen.key()));
    }

    /// The run on the bench.
    pub fn run(&self) -> Option<&Run> {
        run_on_bench(&self.session)
    }

    /// The device of the run on the bench.
    pub fn device(&self) -> Option<&str> {
        Some(device_of(&self.run()?.spec.model))
    }

    /// The chosen data set; by default, the one that the run on the bench is set against.
    pub fn data(&self) -> Option<&Data> {
        let session = &self.session;
        let compared = || Some(&session.compares[self.overlay()?].data);
        let chosen = session.view.data.as_ref().or_else(compared);
        chosen.and_then(|name| session.data_named(name)).or(session.data.first())
    }

    /// The index of the comparison that the bench shows: always one of the run on the bench.
    pub fn overlay(&self) -> Option<usize> {
        let (compares, view) = (&self.session.compares, &self.session.view);
        let run = &self.run()?.name;
        let own = || (0..compares.len()).filter(|&index| compares[index].run == *run);
        let has_chosen_data = |&index: &usize| view.data.as_ref() == Some(&compares[index].data);
        let chosen = own().find(|&index| view.compare == Some(index));
        (chosen.filter(has_chosen_data).or_else(|| own().find(has_chosen_data)))
            .or(chosen)
            .or_else(|| own().next())
    }

    pub fn select_run(&mut self, name: &str) {
        self.look(|view| view.run = Some(name.to_owned()));
    }

    pub fn select_data(&mut self, name: &str) {
        self.look(|view| view.data = Some(name.to_owned()));
    }

    /// Selects a comparison with its run and its data set.
    pub fn select_compare(&mut self, index: usize) {
        let Some(compare) = self.session.compares.get(index) else { return };
        let (run, data) = (compare.run.clone(), compare.data.clone());
        self.look(|view| (view.run, view.data, view.compare) = (Some(run), Some(data), Some(index)));
    }
}

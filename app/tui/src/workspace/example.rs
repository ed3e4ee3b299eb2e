//! The dashboard starts on an example, which should not end up in the session of another device's user.

use bancada_host::{RunSpec, device_of};
use bancada_session::{Session, SessionFile, View};

use super::{Workspace, add_run};

impl Workspace {
    /// If all that the user has done to an example is to open data in it, and `model` is of another device,
    /// leaves only that data, set against that model. Returns what to tell the user then.
    pub fn leave_example_for(&mut self, model: &str) -> Option<&'static str> {
        let example =
            self.saved.as_ref().filter(|saved| self.file.path().is_none() && !saved.title.is_empty())?;
        let own: Vec<_> =
            self.session.data.iter().filter(|data| !example.data.contains(data)).cloned().collect();
        let chosen = self.data().filter(|data| own.contains(data))?.name.clone();
        let mut rest = self.session.clone();
        rest.data.retain(|data| !own.contains(data));
        rest.compares.retain(|compare| {
            own.iter().all(|data| data.name != compare.data) || compare.mapping != Default::default()
        });
        rest.view.clone_from(&example.view);
        if rest != *example || self.device() == Some(device_of(model)) {
            return None;
        }
        // The example's comments are kept with its text.
        self.file = SessionFile::default();
        self.edit(format!("choose {model}"), |session| {
            let view =
                View { screen: session.view.screen.take(), data: Some(chosen.clone()), ..View::default() };
            *session = Session { data: own, view, ..Session::default() };
            let run = add_run(session, RunSpec { model: model.to_owned(), ..RunSpec::default() });
            session.compare_mut(&run, &chosen);
        });
        Some("The session now holds only your data and model; u brings the example back.")
    }
}

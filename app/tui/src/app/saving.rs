//! Saving sessions, and leaving them without losing anything.

use std::path::PathBuf;

use bancada_session::{Existing, Session, SessionError, SessionFile};

use super::desk::Desk;
use super::{App, Message, Request};
use crate::keys::Key;
use crate::message::DeskId;
use crate::parts::{Browser, Question};
use crate::problem::{Outcome, Problem};

/// What the user is on the way to doing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Intent {
    #[default]
    Stay,
    Close,
    Quit,
}

#[derive(Clone, Debug)]
pub(crate) struct Save {
    desk: DeskId,
    path: PathBuf,
    existing: Existing,
    then: Intent,
}

#[derive(Clone, Copy)]
pub(crate) enum Unsaved {
    Save,
    Discard,
    Keep,
}

pub(crate) enum SaveMessage {
    Start(Save),
    Rename(Intent),
    Ended(Save, Box<Session>, Outcome<Result<SessionFile, SessionError>>),
    Leave(Intent, Unsaved),
}

impl App {
    pub(super) fn receive_save(&mut self, message: SaveMessage) -> Outcome {
        match message {
            SaveMessage::Start(save) => self.start_saving(save),
            SaveMessage::Rename(then) => self.save_as(then),
            SaveMessage::Ended(save, session, result) => return self.finish_saving(save, *session, result),
            SaveMessage::Leave(intent, Unsaved::Save) => self.save(intent),
            SaveMessage::Leave(intent, Unsaved::Discard) => {
                self.desks[self.current].workspace.give_up();
                return self.leave(intent);
            }
            SaveMessage::Leave(_, Unsaved::Keep) => self.requests.push(Request::Quit),
        }
        Ok(())
    }

    pub(super) fn save(&mut self, then: Intent) {
        let desk = &self.desks[self.current];
        let pending = desk.saves.back().map(|save| save.path.as_path());
        match pending.or(desk.workspace.file().path()).map(PathBuf::from) {
            Some(path) => {
                self.start_saving(Save { desk: desk.workspace.id(), path, existing: Existing::Keep, then })
            }
            None => self.save_as(then),
        }
    }

    pub(super) fn save_as(&mut self, then: Intent) {
        let workspace = self.workspace();
        let desk = workspace.id();
        let fresh = || format!("{}.toml", workspace.device().unwrap_or("session"));
        let suggestion = workspace.file().path().map_or_else(fresh, |path| path.display().to_string());
        // The session's own checks ask before a file is replaced, so the browser need not.
        self.context().browse(Browser::name("Save the session as", suggestion), move |mut path| {
            if path.extension().is_none_or(|extension| extension != "toml") {
                path.add_extension("toml");
            }
            Message::Save(SaveMessage::Start(Save { desk, path, existing: Existing::Keep, then }))
        });
    }

    /// A session's saves take turns, since each must know what the last left on disk.
    fn start_saving(&mut self, save: Save) {
        let Some(index) = self.desk_index(save.desk) else { return };
        self.desks[index].saves.push_back(save);
        if self.desks[index].saves.len() == 1 {
            self.write_next(index);
        }
    }

    fn write_next(&mut self, index: usize) {
        let desk = &mut self.desks[index];
        let Some(save) = desk.saves.front().cloned() else { return };
        let (mut file, stamped) = (desk.workspace.file().clone(), desk.workspace.with_checksums());
        let session = Box::new(desk.workspace.session().clone());
        let (path, existing) = (save.path.clone(), save.existing);
        self.context().spawn(
            format!("Save {}", path.display()),
            move |job| {
                Ok(file
                    .save_as(&path, &stamped, existing)
                    .inspect_err(|error| job.warn(error.to_string()))
                    .map(|()| file))
            },
            move |result| Message::Save(SaveMessage::Ended(save, session, result)),
        );
    }

    fn finish_saving(
        &mut self,
        save: Save,
        session: Session,
        result: Outcome<Result<SessionFile, SessionError>>,
    ) -> Outcome {
        let Some(index) = self.desk_index(save.desk) else { return Ok(()) };
        let desk = &mut self.desks[index];
        // Whoever asked to leave meanwhile amended the entry in the queue.
        let then = desk.saves.pop_front().map_or(save.then, |save| save.then);
        if !matches!(result, Ok(Ok(_))) {
            desk.saves.clear();
        }
        match result? {
            Ok(file) => desk.workspace.mark_saved(file, session),
            Err(error) if error.needs_consent() => {
                self.current = index;
                self.ask_to_replace(Save { then, ..save }, &error);
                return Ok(());
            }
            Err(error) => return Err(Problem::new(format!("{error}. S saves under another name."))),
        }
        let left_out = desk.unkept_result().map(|result| format!(" {result}")).unwrap_or_default();
        self.context().say(format!("Saved {}.{left_out}", save.path.display()));
        self.write_next(index);
        if then == Intent::Close {
            self.current = index;
        }
        self.leave(then)
    }

    fn ask_to_replace(&mut self, save: Save, error: &SessionError) {
        let answers = [(Key::Char('r'), "replace it"), (Key::Char('n'), "choose another name")];
        self.context().ask(Question::new("Replace the file?", error.to_string(), &answers), move |answer| {
            Message::Save(match answer {
                0 => SaveMessage::Start(Save { existing: Existing::Replace, ..save.clone() }),
                _ => SaveMessage::Rename(save.then),
            })
        });
    }

    /// Closes the session or quits, once every save has ended and all unsaved work has been asked about.
    pub(super) fn leave(&mut self, intent: Intent) -> Outcome {
        let concerned = match intent {
            Intent::Stay => return Ok(()),
            Intent::Close if self.desks.len() == 1 => {
                return Err(Problem::new("This is the only open session. O opens another, and q quits."));
            }
            Intent::Close => self.current..self.current + 1,
            Intent::Quit => 0..self.desks.len(),
        };
        if let Some(save) = self.desks[concerned.clone()].iter_mut().find_map(|desk| desk.saves.back_mut()) {
            save.then = intent;
        } else if let Some(index) =
            concerned.into_iter().find(|&index| self.desks[index].workspace.is_dirty())
        {
            self.current = index;
            self.ask_about_unsaved(intent);
        } else if intent == Intent::Close {
            self.remove_desk(self.current);
        } else if let Some((text, answer)) = self.lost_by_quitting() {
            let question = Question::new("Quit?", text, &[(Key::Char('q'), answer)]);
            self.context().ask(question, |_| Message::Save(SaveMessage::Leave(Intent::Quit, Unsaved::Keep)));
        } else {
            self.requests.push(Request::Quit);
        }
        Ok(())
    }

    /// What no saved session holds, and the answer that gives it up.
    fn lost_by_quitting(&self) -> Option<(String, &'static str)> {
        let running = self
            .jobs
            .started_by_hand()
            .map(|job| (format!("“{}” is still running.", job.title), "stop it and quit"));
        running.or_else(|| Some((self.desks.iter().find_map(Desk::unkept_result)?, "quit without it")))
    }

    fn ask_about_unsaved(&mut self, intent: Intent) {
        const CHOICES: [Unsaved; 3] = [Unsaved::Save, Unsaved::Discard, Unsaved::Keep];
        let mut answers = vec![(Key::Char('s'), "save it"), (Key::Char('d'), "discard the changes")];
        if intent == Intent::Quit {
            answers.push((Key::Char('q'), "quit now; the next start offers them back"));
        }
        let text = format!("“{}” has unsaved changes.", self.workspace().name());
        let question = Question::new("Save before leaving?", text, &answers);
        self.context().ask(question, move |index| Message::Save(SaveMessage::Leave(intent, CHOICES[index])));
    }

    /// Cancels every job and brings the recovery folder up to date, waiting for the disk. Returns what to
    /// tell the user on the restored terminal.
    pub fn shut_down(&mut self) -> Vec<String> {
        self.jobs.stop_all();
        let farewells = self.desks.iter().map(|desk| &desk.workspace).filter_map(|workspace| {
            let name = workspace.name();
            match workspace.deposit().make() {
                _ if !workspace.is_dirty() => None,
                Ok(()) => {
                    Some(format!("“{name}” has unsaved changes, which the next start will offer back."))
                }
                Err(error) => Some(format!("The unsaved changes to “{name}” are lost: {error}")),
            }
        });
        farewells.collect()
    }
}

//! Opening sessions, and offering back the work of a dashboard that was cut off.

use bancada_session::{Abandoned, Opened, Recovery, SessionFile};

use super::desk::Desk;
use super::{App, Message, Request};
use crate::keys::Key;
use crate::message::DeskId;
use crate::parts::{Item, Picker, Question, Sheet};
use crate::problem::Outcome;
use crate::view::Screen;
use crate::workspace::{Keeper, Workspace, open_device};

pub(crate) enum SessionMessage {
    Read(Outcome<Box<Opened>>),
    Switch(DeskId),
    /// Goes to a session that is on this device, or opens the device's first example.
    Device(String),
    /// Opens the devices that are not open yet, without going to them.
    AllDevices,
    Example {
        name: String,
        text: String,
    },
    Recover(Recovering),
}

#[derive(Clone, Copy)]
pub(crate) enum Recovering {
    Restore,
    Discard,
    Quit,
}

impl App {
    pub(super) fn receive_session(&mut self, message: SessionMessage) -> Outcome {
        match message {
            SessionMessage::Read(opened) => self.open_desk(*opened?, None),
            SessionMessage::Switch(id) => self.go_to_bench(self.desk_index(id).unwrap_or(self.current)),
            SessionMessage::Device(device) => {
                let is_on_it = |&index: &usize| self.desks[index].workspace.device() == Some(&device);
                match [self.current].into_iter().chain(0..self.desks.len()).find(is_on_it) {
                    Some(index) => self.go_to_bench(index),
                    None => self.open_desk(open_device(&self.engine.catalog(), &device)?, None),
                }
            }
            SessionMessage::AllDevices => {
                let (catalog, here) = (self.engine.catalog(), self.current);
                for device in catalog.devices.iter().map(|device| device.name()) {
                    if !self.desks.iter().any(|desk| desk.workspace.device() == Some(device)) {
                        self.open_desk(open_device(&catalog, device)?, None);
                    }
                }
                self.current = here;
                self.desks[here].workspace.show(Screen::Devices);
            }
            SessionMessage::Example { name, text } => {
                self.open_desk(SessionFile::from_text(&name, &text)?, None)
            }
            SessionMessage::Recover(choice) => self.recover(choice),
        }
        Ok(())
    }

    fn go_to_bench(&mut self, index: usize) {
        self.switch_to(index);
        self.desks[index].workspace.show(Screen::Bench);
    }

    /// A session that is left from the overview does not keep that as its screen.
    fn switch_to(&mut self, index: usize) {
        if let Some(left) =
            self.desks.get_mut(self.current).filter(|desk| desk.workspace.screen() == Screen::Devices)
        {
            left.workspace.show(Screen::Bench);
        }
        self.current = index;
    }

    /// The new session replaces an open one that came from the same place, unless that has unsaved work.
    pub(super) fn open_desk(&mut self, opened: Opened, recovered_from: Option<Abandoned>) {
        if !opened.problems.is_empty() {
            let sheet = Sheet::new("Part of this session was left out");
            let sheet =
                opened.problems.iter().fold(sheet, |sheet, problem| sheet.text(format!("{problem}\n\n")));
            self.dialogs.push_back(crate::view::Dialog::Sheet(sheet.text("The rest is open."), None));
        }
        let is_recovered = recovered_from.is_some();
        let keeper = Keeper::new(self.state_folder.clone(), recovered_from);
        self.desks_opened += 1;
        let mut workspace = Workspace::new(DeskId(self.desks_opened), self.engine.catalog(), opened, keeper);
        if is_recovered {
            workspace.mark_unsaved();
        }
        let is_replaced = |desk: &Desk| {
            let open = &desk.workspace;
            !open.is_dirty()
                && open.file().path() == workspace.file().path()
                && open.name() == workspace.name()
        };
        let replaced = self.desks.iter().position(is_replaced);
        self.desks.push(Desk::new(workspace));
        self.switch_to(self.desks.len() - 1);
        if let Some(index) = replaced {
            self.remove_desk(index);
        }
    }

    pub(super) fn remove_desk(&mut self, index: usize) {
        let workspace = self.desks.remove(index).workspace;
        let deposit = workspace.deposit();
        self.jobs.discard_all_of(workspace.id());
        self.current = self.current.saturating_sub((self.current >= index).into());
        self.context().spawn_quietly(move |_| deposit.make(), Message::Chore);
    }

    pub(super) fn pick_example(&mut self) {
        let catalog = self.engine.catalog();
        let examples: Vec<(String, String)> = (catalog.devices.iter().map(|device| device.manifest()))
            .flat_map(|device| {
                let named = |example: &bancada_sdk::manifest::Example| {
                    (format!("{}/{}", device.name, example.name), example.session.clone())
                };
                device.examples.iter().map(named).collect::<Vec<_>>()
            })
            .collect();
        let items = examples.iter().map(|(name, text)| {
            Item::new(
                name,
                SessionFile::from_text(name, text).map(|opened| opened.session.title).unwrap_or_default(),
            )
        });
        self.context().pick(Picker::new("Open an example", items.collect::<Vec<_>>()), move |index| {
            let (name, text) = examples[index].clone();
            Message::Session(SessionMessage::Example { name, text })
        });
    }

    /// Reads the disk before the first frame, lest the question come up under the user's first key.
    pub(super) fn offer_recovery(&mut self) {
        const ANSWERS: [(Key, &str, Recovering); 3] = [
            (Key::Enter, "restore it", Recovering::Restore),
            (Key::Char('d'), "discard it", Recovering::Discard),
            (Key::Char('q'), "quit, and offer it again next time", Recovering::Quit),
        ];
        let slot = self.state_folder.as_deref().and_then(|folder| Recovery::start(folder).ok());
        self.abandoned = slot.map(|slot| slot.abandoned()).unwrap_or_default();
        if self.abandoned.is_empty() {
            return;
        }
        let list: String = self.abandoned.iter().map(|work| format!("\n  {}", describe(work))).collect();
        let text = format!("The dashboard ended before this was saved:\n{list}");
        let question =
            Question::new("Recover unsaved work?", text, &ANSWERS.map(|(key, word, _)| (key, word)));
        self.context().ask(question, |index| Message::Session(SessionMessage::Recover(ANSWERS[index].2)));
    }

    fn recover(&mut self, choice: Recovering) {
        let abandoned = std::mem::take(&mut self.abandoned);
        match choice {
            Recovering::Restore => {
                abandoned.into_iter().rev().for_each(|work| self.open_desk(work.opened.clone(), Some(work)));
                self.context().say("Restored the unsaved work. s saves it.");
            }
            Recovering::Discard => {
                let discard = move |_: &_| Ok(abandoned.into_iter().try_for_each(Abandoned::discard)?);
                self.context().spawn_quietly(discard, Message::Chore);
            }
            Recovering::Quit => self.requests.push(Request::Quit),
        }
    }
}

fn describe(work: &Abandoned) -> String {
    let minutes = work.kept_at.elapsed().map_or(0, |age| age.as_secs() / 60);
    let age = match minutes {
        0 => "a moment".to_owned(),
        1..120 => format!("{minutes} min"),
        120..2880 => format!("{} hours", minutes / 60),
        _ => format!("{} days", minutes / 1440),
    };
    format!("{} ({age} ago)", crate::workspace::name_of(&work.opened.session, &work.opened.file))
}

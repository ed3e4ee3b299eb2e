//! Files other than sessions: data coming in, pictures and command lines going out.

use std::path::{Path, PathBuf};

use bancada_session::SessionFile;

use super::{App, Message, Request, SessionMessage};
use crate::keys::Key;
use crate::parts::{Browser, Entry, Sheet, list_folder};
use crate::problem::{Outcome, Problem};
use crate::view::{Dialog, Screen};
use crate::workspace::is_session_file;
use crate::{command_line, theme};

pub(crate) enum FileMessage {
    Listed(PathBuf, Outcome<Vec<Entry>>),
    Open(PathBuf),
    WritePicture(PathBuf),
    CopyCommand(String),
    NameScript(String),
    WriteScript(PathBuf, String),
    Written(Outcome<PathBuf>),
}

impl App {
    pub(super) fn receive_file(&mut self, message: FileMessage) -> Outcome {
        match message {
            FileMessage::Listed(folder, listing) => {
                if let Some(Dialog::Browser(browser, answer)) = self.dialogs.front_mut() {
                    let reply =
                        browser.receive(&folder, listing.map_err(|problem| problem.to_string())).map(answer);
                    return self.answer(reply);
                }
            }
            FileMessage::Open(path) => self.open_file(path),
            FileMessage::WritePicture(path) => self.write_picture(path),
            FileMessage::CopyCommand(command) => {
                self.requests.push(Request::Copy(command));
                self.context().say("Sent to the terminal. If nothing pastes, y then f writes it to a file.");
            }
            FileMessage::NameScript(command) => {
                let answer = move |path| Message::File(FileMessage::WriteScript(path, command.clone()));
                self.context().browse(Browser::save("Write the command to", "command.sh"), answer);
            }
            FileMessage::WriteScript(path, command) => self.write_file(path, move |path| {
                Ok(bancada_export::save(path, format!("{command}\n").as_bytes())?)
            }),
            FileMessage::Written(path) => self.context().say(format!("Wrote {}.", path?.display())),
        }
        Ok(())
    }

    pub(super) fn browse(&mut self, title: &str) {
        self.context().browse(Browser::open(title), |path| Message::File(FileMessage::Open(path)));
    }

    /// Has the folder read that the browser on screen has moved to.
    pub(super) fn list_browsed_folder(&mut self) {
        let Some(Dialog::Browser(browser, _)) = self.dialogs.front_mut() else { return };
        let Some(folder) = browser.wanted_folder() else { return };
        let listed = folder.clone();
        self.context().spawn_quietly(
            move |_| Ok(list_folder(&listed)?),
            |listing| Message::File(FileMessage::Listed(folder, listing)),
        );
    }

    fn open_file(&mut self, path: PathBuf) {
        let mut cx = self.context();
        if is_session_file(&path) {
            cx.spawn(
                format!("Open {}", path.display()),
                move |_| Ok(Box::new(SessionFile::open(&path)?)),
                |opened| Message::Session(SessionMessage::Read(opened)),
            );
        } else {
            cx.workspace.open_data(&path);
            cx.go(Screen::Data);
        }
    }

    pub(super) fn export_picture(&mut self) {
        let browser = Browser::save("Export the plot as .svg or .png", "plot.svg");
        self.context().browse(browser, |path| Message::File(FileMessage::WritePicture(path)));
    }

    fn write_picture(&mut self, path: PathBuf) {
        let Some(pane) = self.desks[self.current].on_screen().0.plot_pane() else { return };
        let Some((chart, view)) = pane.chart().map(|chart| (chart.clone(), pane.state.view.clone())) else {
            return;
        };
        self.write_file(path, move |path| Ok(bancada_export::save_picture_as_seen(path, &chart, &view)?));
    }

    fn write_file(&mut self, path: PathBuf, write: impl FnOnce(&Path) -> Outcome + Send + 'static) {
        let session = self.workspace().session().clone();
        let title = format!("Write {}", path.display());
        let work = move |_: &_| {
            if session.uses_file(&path) {
                return Err(Problem::new(format!(
                    "{} is a data file, and is never written to.",
                    path.display()
                )));
            }
            write(&path).map(|()| path)
        };
        self.context().spawn(title, work, |written| Message::File(FileMessage::Written(written)));
    }

    pub(super) fn show_command_line(&mut self, arguments: &[String]) {
        let command = command_line::spell(arguments);
        let sheet = (Sheet::new("The same from a shell").styled(&command, theme::STRONG))
            .offering(Key::Char('c'), "copy")
            .offering(Key::Char('f'), "write to a file");
        let mut cx = self.context();
        let answer = cx.reply(move |offer| {
            Message::File(match offer {
                0 => FileMessage::CopyCommand(command.clone()),
                _ => FileMessage::NameScript(command.clone()),
            })
        });
        cx.open(Dialog::Sheet(sheet, Some(answer)));
    }
}

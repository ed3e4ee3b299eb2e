//! From keys and clicks to commands, and from commands to their effects.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::keys::{Command, Global};
use super::saving::Intent;
use super::{App, Request};
use crate::command_line::plugin_arguments;
use crate::keys::Key;
use crate::message::Envelope;
use crate::parts::{Reply, pasted};
use crate::problem::{Outcome, Problem};
use crate::view::{AnyView, Dialog, Shared};

impl App {
    pub fn press(&mut self, key: Key) {
        self.status = None;
        // These work whatever is open.
        let is_urgent = matches!(key, Key::Ctrl('c' | 'z' | 'l'));
        let outcome = match self.dialogs.front_mut().filter(|_| !is_urgent) {
            Some(dialog) => {
                let reply = dialog.press(key);
                self.answer(reply)
            }
            None => {
                let binding = self.commands().into_iter().find(|binding| binding.keys.contains(&key));
                binding.map_or(Ok(()), |binding| self.execute(binding.action))
            }
        };
        self.conclude(outcome);
    }

    /// Outside a dialog, a pasted path is offered for opening; other text is dropped rather than taken for keys.
    pub fn paste(&mut self, text: &str) {
        if self.dialogs.is_empty() && pasted::is_path(text) {
            let opened = self.act(Global::OpenData);
            self.conclude(opened);
        }
        match self.dialogs.front_mut() {
            Some(dialog) => dialog.paste(text),
            None => self.context().say("Pasted text is ignored here. o opens a file."),
        }
        self.settle();
    }

    pub fn mouse(&mut self, mouse: MouseEvent) {
        let is_click = mouse.kind == MouseEventKind::Down(MouseButton::Left);
        if is_click {
            self.status = None;
        }
        let place = Position::new(mouse.column, mouse.row);
        let hotspot = self.hotspots.iter().find(|hotspot| is_click && hotspot.area.contains(place));
        let outcome = match (self.dialogs.front_mut(), hotspot.map(|hotspot| hotspot.key)) {
            (Some(dialog), _) => {
                let reply = dialog.mouse(mouse);
                self.answer(reply)
            }
            (None, Some(key)) => return self.press(key),
            (None, None) => {
                let (view, shared) = self.engage();
                let is_on_plot = view.plot_pane().is_some_and(|pane| pane.mouse(mouse));
                if is_on_plot { Ok(()) } else { view.point(mouse, shared) }
            }
        };
        self.conclude(outcome);
    }

    /// Passes on the answer of the dialog on screen.
    pub(super) fn answer(&mut self, reply: Reply<Envelope>) -> Outcome {
        let envelope = match reply {
            Reply::Pending => return Ok(()),
            Reply::Dismissed => None,
            Reply::Given(envelope) => Some(envelope),
        };
        let dialog = self.dialogs.pop_front();
        match (envelope.map_or(Ok(()), |envelope| self.deliver(envelope)), dialog) {
            (Err(problem), Some(Dialog::Prompt(mut prompt, answer))) => {
                prompt.refuse(problem.to_string());
                self.dialogs.push_front(Dialog::Prompt(prompt, answer));
                Ok(())
            }
            (outcome, _) => outcome,
        }
    }

    pub(super) fn execute(&mut self, command: Command) -> Outcome {
        match command {
            Command::View(row) => {
                let (view, shared) = self.engage();
                view.act_on_row(row, shared)
            }
            Command::Plot(action) => {
                if let Some(pane) = self.engage().0.plot_pane() {
                    pane.apply(action);
                }
                Ok(())
            }
            Command::Global(action) => self.act(action),
        }
    }

    fn engage(&mut self) -> (&mut dyn AnyView, Shared<'_>) {
        let desk = &mut self.desks[self.current];
        desk.engage(desk.workspace.screen(), &mut self.jobs, &mut self.effects)
    }

    fn act(&mut self, action: Global) -> Outcome {
        let workspace = &mut self.desks[self.current].workspace;
        match action {
            Global::Show(screen) => workspace.show(screen),
            Global::Undo => {
                let told = workspace.undo().map(|label| format!("Undid: {label}. U redoes it."));
                self.context().say(told.unwrap_or("There is nothing to undo.".into()));
            }
            Global::Redo => {
                let told = workspace.redo().map(|label| format!("Redid: {label}."));
                self.context().say(told.unwrap_or("There is nothing to redo.".into()));
            }
            Global::Rerun => workspace.redo_results(self.engine.catalog()),
            Global::NextGlyphs => {
                let glyphs = self.appearance.glyphs.next();
                self.appearance.glyphs = glyphs;
                self.context()
                    .say(format!("Drawing in {glyphs}. To start this way: bancada --glyphs {glyphs}"));
            }
            Global::Help => self.show_help(),
            Global::Palette => self.show_palette(),
            Global::OpenData => self.browse("Open a data file or a session"),
            Global::OpenSession => self.browse("Open a session"),
            Global::OpenExample => self.pick_example(),
            Global::Save => self.save(Intent::Stay),
            Global::SaveAs => self.save_as(Intent::Stay),
            Global::Close => return self.leave(Intent::Close),
            Global::CommandLine => {
                let (view, workspace) = self.desks[self.current].on_screen();
                let nothing = || Problem::new("No command gives what this view shows just now.");
                let mut arguments = view.arguments(workspace).ok_or_else(nothing)?;
                arguments.extend(plugin_arguments(workspace));
                self.show_command_line(&arguments);
            }
            Global::ExportPicture => self.export_picture(),
            Global::BuildErrors => self.show_build_errors(),
            Global::Repaint => self.requests.push(Request::Repaint),
            Global::Suspend => self.requests.push(Request::Suspend),
            Global::Quit => return self.leave(Intent::Quit),
            Global::Interrupt => self.requests.push(Request::Quit),
        }
        Ok(())
    }
}

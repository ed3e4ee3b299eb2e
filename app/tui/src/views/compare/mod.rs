//! The Compare view: a plot over one of three panes, for verdicts, runs side by side, and fitting.

mod command_line;
mod draw;
mod exports;
mod fit_bounds;
mod fit_form;
mod fit_result;
mod fitting;
mod keys;
mod settings;
mod side_by_side;
mod table;
#[cfg(test)]
mod tests;
mod verdicts;

use std::path::PathBuf;
use std::sync::Arc;

use bancada_session::Pane;
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::keys::Binding;
use crate::parts::{PlotPane, Selection, cycle};
use crate::problem::{Outcome, Problem};
use crate::view::{Context, Scene, View};
use crate::workspace::{Compared, Workspace};
use fitting::Fitting;
use keys::Action;
use side_by_side::SideBySide;
use verdicts::Verdicts;

const PANES: [(Pane, &str); 3] =
    [(Pane::Verdicts, "Verdicts"), (Pane::SideBySide, "Side by side"), (Pane::Fit, "Fit")];

#[derive(Default)]
pub struct CompareView {
    plot: PlotPane,
    /// Which channel of the selected comparison is plotted.
    channel: usize,
    verdicts: Verdicts,
    side_by_side: SideBySide,
    fitting: Fitting,
    /// Where the names of the panes were last drawn.
    tabs: Vec<(Pane, Rect)>,
}

pub enum Message {
    Setting(settings::Message),
    SideBySide(side_by_side::Message),
    FitForm(fit_form::Message),
    Fit(fitting::Message),
    ReportTo(PathBuf),
    CurvesTo(PathBuf),
    Written(Outcome<String>),
}

type Cx<'a, 'b> = &'a mut Context<'b, Message>;

impl View for CompareView {
    type Action = Action;
    type Message = Message;

    const KEYS: &'static [Binding<Action>] = keys::KEYS;

    fn offers(&self, action: Action, workspace: &Workspace) -> bool {
        let pane = pane(workspace);
        match action {
            Action::Report => true,
            _ if selected(workspace).is_none() => false,
            Action::Fit(action) => pane == Pane::Fit && self.fitting.offers(action, workspace),
            Action::Tolerance | Action::Settings => pane == Pane::Verdicts,
            Action::AddRun | Action::Remove | Action::GoToFit => pane != Pane::Fit,
            Action::Arrange => pane == Pane::SideBySide,
            Action::TurnChannel(_) => channel_count(workspace) > 1,
            Action::Move(_) | Action::TurnPane(_) | Action::Explain | Action::ExportCurves => true,
        }
    }

    fn act(&mut self, action: Action, cx: Cx) -> Outcome {
        match action {
            Action::Move(motion) => {
                self.move_selection(cx.workspace, |selection, count| selection.go(motion, count))
            }
            Action::TurnPane(step) => {
                let now = PANES.iter().position(|(known, _)| *known == pane(cx.workspace)).unwrap_or(0);
                cx.workspace.look(|view| view.pane = PANES[cycle(now, step, PANES.len())].0);
            }
            Action::TurnChannel(step) => {
                self.channel = cycle(self.channel, step, channel_count(cx.workspace))
            }
            Action::Explain => {
                let sheet = self.fitting.sheet(cx.workspace).filter(|_| pane(cx.workspace) == Pane::Fit);
                let sheet = sheet.map_or_else(|| verdicts::sheet(cx.workspace), Ok)?;
                cx.show(sheet);
            }
            Action::Tolerance => settings::ask_tolerance(self.channel, cx)?,
            Action::Settings => settings::choose(self.channel, cx)?,
            Action::AddRun => side_by_side::choose_run(cx)?,
            Action::Remove => verdicts::remove(cx),
            Action::Arrange => self.side_by_side.rearrange(),
            Action::GoToFit => cx.workspace.look(|view| view.pane = Pane::Fit),
            Action::Fit(action) => self.fitting.act(action, cx)?,
            Action::Report => exports::ask_report(cx),
            Action::ExportCurves => exports::ask_curves(cx)?,
        }
        Ok(())
    }

    fn receive(&mut self, message: Message, cx: Cx) -> Outcome {
        match message {
            Message::Setting(message) => settings::receive(message, self.channel, cx),
            Message::SideBySide(message) => self.side_by_side.receive(message, cx),
            Message::FitForm(message) => self.fitting.form.receive(message, cx),
            Message::Fit(message) => self.fitting.receive(message, cx),
            Message::ReportTo(path) => exports::write_report(path, cx),
            Message::CurvesTo(path) => exports::write_curves(path, cx),
            Message::Written(result) => result.map(|said| cx.say(said)),
        }
    }

    fn refresh(&mut self, cx: Cx) {
        self.channel = self.channel.min(channel_count(cx.workspace).saturating_sub(1));
        self.verdicts.refresh(cx.workspace, self.channel);
        let figure = match pane(cx.workspace) {
            Pane::Verdicts => None,
            Pane::SideBySide => self.side_by_side.refresh(self.channel, cx),
            Pane::Fit => self.fitting.refresh(self.channel, cx.workspace),
        };
        self.plot.show(figure.or_else(|| verdicts::figure(cx.workspace, self.channel)).map(Into::into));
    }

    fn mouse(&mut self, mouse: MouseEvent, cx: Cx) -> Outcome {
        let tab = self.tabs.iter().find(|(_, area)| area.contains(Position::new(mouse.column, mouse.row)));
        match tab.filter(|_| mouse.kind == MouseEventKind::Down(MouseButton::Left)) {
            Some(&(pane, _)) => cx.workspace.look(|view| view.pane = pane),
            None => self.move_selection(cx.workspace, |selection, count| _ = selection.mouse(mouse, count)),
        }
        Ok(())
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.draw_all(area, buffer, scene);
    }

    fn plot(&mut self) -> Option<&mut PlotPane> {
        Some(&mut self.plot)
    }

    fn unkept(&self, workspace: &Workspace) -> Option<String> {
        self.fitting.unkept(workspace)
    }

    fn command_line(&self, workspace: &Workspace) -> Option<Vec<String>> {
        let index = selected(workspace)?;
        let own = match pane(workspace) {
            Pane::Verdicts => crate::command_line::compare_arguments(workspace, index),
            Pane::SideBySide => command_line::side_by_side(workspace, index),
            Pane::Fit => command_line::fit(workspace, &self.fitting.form.fit(workspace)),
        };
        own.or_else(|| command_line::whole_session(workspace))
    }
}

impl CompareView {
    /// Moves the selection of the pane on screen, and the view with it.
    fn move_selection(&mut self, workspace: &mut Workspace, go: impl FnOnce(&mut Selection, usize)) {
        match pane(workspace) {
            Pane::Verdicts => self.channel = self.verdicts.select(workspace, go).unwrap_or(self.channel),
            Pane::SideBySide => self.side_by_side.select(workspace, go),
            Pane::Fit => self.fitting.form.select(go),
        }
    }
}

fn pane(workspace: &Workspace) -> Pane {
    workspace.session().view.pane
}

/// The index of the selected comparison: the bench's, or else the first.
fn selected(workspace: &Workspace) -> Option<usize> {
    workspace.overlay().or((!workspace.session().compares.is_empty()).then_some(0))
}

/// A comparison's latest result, unless it has failed since.
fn result_of(workspace: &Workspace, index: usize) -> Option<&Arc<Compared>> {
    workspace.compared(index).filter(|derived| derived.problem().is_none())?.value()
}

/// The selected comparison's index and result, or why it has none.
fn selected_result(workspace: &Workspace) -> Outcome<(usize, Arc<Compared>)> {
    let index = selected(workspace).ok_or_else(|| Problem::new("nothing is set against data yet"))?;
    let problem = || workspace.compared(index).and_then(|derived| derived.problem().cloned());
    let why = || problem().unwrap_or_else(|| Problem::new("the comparison is still running"));
    Ok((index, result_of(workspace, index).ok_or_else(why)?.clone()))
}

fn channel_count(workspace: &Workspace) -> usize {
    selected_result(workspace).map_or(0, |(_, compared)| compared.comparison.channels.len())
}

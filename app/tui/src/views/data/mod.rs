//! The Data view: how a file was read, what each column holds, and what it is to the model.

mod charts;
mod columns;
mod draw;
mod following;
mod keys;
mod mapping;
mod parts_played;
mod preparing;
mod reading;
mod rows;
mod sources;
mod status;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use bancada_import::{DataSet, RawLine};
use bancada_session::Data;
use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::command_line;
use crate::keys::Binding;
use crate::parts::{Item, Motion, Picker, PlotPane, Selection, cycle, remarks};
use crate::problem::{Outcome, Problem};
use crate::view::{Context, Scene, View};
use crate::workspace::{Compared, Derived, Workspace};
use keys::Action;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Pane {
    #[default]
    Columns,
    Reading,
    Rows,
}

pub enum Message {
    Mapping(mapping::Edit),
    Reading(reading::Edit),
    Preparing(preparing::Edit),
    Source(sources::Edit),
    Following(following::News),
    /// The name of a column, or `None` for the usual one.
    PlotAgainst(Option<String>),
    Sketched(Outcome<charts::Sketches>),
    /// With the name of the data set.
    Previewed(String, Outcome<Vec<RawLine>>),
    Exported(Outcome<String>),
}

#[derive(Default)]
pub struct DataView {
    /// The data set that the selections belong to.
    name: String,
    pane: Pane,
    columns: Selection,
    reading: Selection,
    rows: rows::Scroll,
    charts: charts::Charts,
    plot: PlotPane,
    /// The first lines of a file that could not be read as a table, and the settings they were asked for with.
    preview: Option<(Data, Vec<RawLine>)>,
    following: following::Following,
}

/// The data set on screen, with what follows from it.
#[derive(Clone, Copy)]
struct Subject<'a> {
    entry: &'a Data,
    /// `None` until it has been read, and when its present settings fail.
    set: Option<&'a Arc<DataSet>>,
    /// The index of its comparison with the run on the bench or, failing that, with any.
    compare: Option<usize>,
    compared: Option<&'a Derived<Compared>>,
}

impl<'a> Subject<'a> {
    fn of(workspace: &'a Workspace) -> Option<Self> {
        let (entry, compares) = (workspace.data()?, &workspace.session().compares);
        let loaded = workspace.loaded(&entry.name).filter(|loaded| loaded.problem().is_none());
        let is_own = |index: &usize| compares[*index].data == entry.name;
        let compare = workspace.overlay().filter(is_own).or_else(|| (0..compares.len()).find(is_own));
        let compared = compare.and_then(|index| workspace.compared(index));
        Some(Self {
            entry,
            set: loaded.and_then(Derived::value).map(|loaded| &loaded.set),
            compare,
            compared,
        })
    }

    fn needed(workspace: &'a Workspace) -> Outcome<Self> {
        Self::of(workspace).ok_or_else(|| Problem::new("There is no data set; o opens a file."))
    }

    fn table(&self) -> Outcome<&'a Arc<DataSet>> {
        self.set.ok_or_else(|| Problem::new("The data has not been read."))
    }

    /// The last comparison, unless the mapping has failed since.
    fn result(&self) -> Option<&'a Arc<Compared>> {
        self.compared.filter(|compared| compared.problem().is_none())?.value()
    }
}

/// Changes the data set on screen, as one step of undo.
fn edit_entry(
    cx: &mut Context<Message>,
    label: impl Into<String>,
    change: impl FnOnce(&mut Data),
) -> Outcome {
    let name = Subject::needed(cx.workspace)?.entry.name.clone();
    cx.workspace.edit(label, |session| session.data.iter_mut().find(|data| data.name == name).map(change));
    Ok(())
}

/// Opens a picker on `present`, and answers with the chosen offer.
fn offer<T: Clone + 'static>(
    cx: &mut Context<Message>,
    title: impl Into<String>,
    offers: Vec<(Item, T)>,
    present: Option<usize>,
    answer: impl Fn(T) -> Message + 'static,
) {
    let (items, values): (Vec<_>, Vec<_>) = offers.into_iter().unzip();
    cx.pick(Picker::new(title, items).selecting(present.unwrap_or(0)), move |index| {
        answer(values[index].clone())
    });
}

impl View for DataView {
    type Action = Action;
    type Message = Message;

    const KEYS: &'static [Binding<Action>] = keys::KEYS;

    fn offers(&self, action: Action, workspace: &Workspace) -> bool {
        use Action::*;
        let Some(subject) = Subject::of(workspace) else { return action == ChooseData };
        let loaded = workspace.loaded(&subject.entry.name);
        let is_on_column = subject.set.is_some() && self.focus(subject) == Pane::Columns;
        match action {
            MapColumn | Unit | PlotAgainst => is_on_column,
            UnmapColumn => is_on_column && subject.compare.is_some(),
            ChangeReading | ResetReading => self.focus(subject) == Pane::Reading,
            Sideways(_) => self.pane == Pane::Rows,
            Tolerance => subject.result().is_some(),
            InferAgain => subject.compare.is_some(),
            Prepare | Export => subject.set.is_some(),
            Follow | Relocate => sources::path_of(subject.entry).is_some(),
            TurnData(_) => workspace.session().data.len() > 1,
            StopReading => loaded.is_some_and(|loaded| loaded.job().is_some()),
            AcceptFile => loaded.and_then(Derived::current).is_some_and(|loaded| loaded.changed.is_some()),
            Move(_) | NextPane(_) | ChooseModel | ChooseData | Remarks | Kind | Citation | Remove => true,
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context<Message>) -> Outcome {
        let (column, row) = (self.columns.index, self.reading.index);
        match action {
            Action::Move(motion) => self.go(motion, Subject::needed(cx.workspace)?),
            Action::Sideways(steps) => self.rows.slide(steps, Subject::needed(cx.workspace)?.set),
            Action::NextPane(steps) => {
                const PANES: [Pane; 3] = [Pane::Columns, Pane::Reading, Pane::Rows];
                let focus = self.focus(Subject::needed(cx.workspace)?);
                self.pane = PANES[cycle(focus as usize, steps, PANES.len())];
            }
            Action::MapColumn => mapping::ask_part(column, cx)?,
            Action::UnmapColumn => mapping::unmap(column, cx)?,
            Action::Tolerance => mapping::ask_tolerance(column, cx)?,
            Action::ChooseModel => mapping::ask_model(cx)?,
            Action::InferAgain => mapping::infer_again(cx)?,
            Action::ChangeReading => reading::change(row, cx)?,
            Action::ResetReading => reading::reset(row, cx)?,
            Action::Unit => reading::ask_unit(column, cx)?,
            Action::Prepare => preparing::ask_step(self.step_hints(Subject::needed(cx.workspace)?), cx),
            Action::PlotAgainst => charts::ask_abscissa(cx)?,
            Action::Follow => following::toggle(cx)?,
            Action::Remarks => cx.show(remarks::sheet(&self.remarks(cx.workspace))),
            Action::ChooseData => sources::ask_data(cx),
            Action::TurnData(steps) => sources::turn(steps, cx.workspace),
            Action::StopReading => sources::stop_reading(cx)?,
            Action::Kind => sources::ask_kind(cx)?,
            Action::Citation => sources::ask_citation(cx)?,
            Action::AcceptFile => sources::accept_file(cx)?,
            Action::Relocate => sources::ask_place(cx),
            Action::Export => sources::ask_export(cx)?,
            Action::Remove => sources::remove(cx)?,
        }
        Ok(())
    }

    fn receive(&mut self, message: Message, cx: &mut Context<Message>) -> Outcome {
        match message {
            Message::Mapping(edit) => mapping::apply(edit, cx)?,
            Message::Reading(edit) => reading::apply(edit, cx)?,
            Message::Preparing(edit) => preparing::apply(edit, cx)?,
            Message::Source(edit) => sources::apply(edit, cx)?,
            Message::Following(news) => self.following.receive(news, cx),
            Message::PlotAgainst(name) => self.charts.against = name,
            Message::Sketched(sketches) => self.charts.receive(sketches?),
            Message::Previewed(name, lines) => {
                // Why a file has no lines to show is on screen already.
                if let Some((_, shown)) = self.preview.as_mut().filter(|(entry, _)| entry.name == name) {
                    *shown = lines.unwrap_or_default();
                }
            }
            Message::Exported(path) => cx.say(format!("Wrote {}.", path?)),
        }
        Ok(())
    }

    fn watch(&mut self, cx: &mut Context<Message>) {
        self.following.keep_up(cx);
    }

    fn refresh(&mut self, cx: &mut Context<Message>) {
        let name = cx.workspace.data().map(|entry| entry.name.clone()).unwrap_or_default();
        if name != self.name {
            let (following, mut plot) = (std::mem::take(&mut self.following), std::mem::take(&mut self.plot));
            plot.show(None);
            *self = Self { name, following, plot, ..Self::default() };
        }
        self.refresh_preview(cx);
        self.refresh_charts(cx);
    }

    fn mouse(&mut self, mouse: MouseEvent, cx: &mut Context<Message>) -> Outcome {
        let Some(subject) = Subject::of(cx.workspace) else { return Ok(()) };
        let before = (self.focus(subject), self.columns.index, self.reading.index);
        let (pane, action) = if self.columns.mouse(mouse, subject.set.map_or(0, |set| set.columns.len())) {
            (Pane::Columns, Action::MapColumn)
        } else if self.reading.mouse(mouse, reading::rows(subject).len()) {
            (Pane::Reading, Action::ChangeReading)
        } else {
            if self.rows.mouse(mouse) {
                self.pane = Pane::Rows;
            }
            return Ok(());
        };
        self.pane = pane;
        // A second click on a row opens it.
        if before == (pane, self.columns.index, self.reading.index) { self.act(action, cx) } else { Ok(()) }
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.draw_panes(area, buffer, scene);
    }

    fn plot(&mut self) -> Option<&mut PlotPane> {
        Some(&mut self.plot)
    }

    fn command_line(&self, workspace: &Workspace) -> Option<Vec<String>> {
        let subject = Subject::of(workspace)?;
        match subject.compare.filter(|_| subject.result().is_some()) {
            Some(index) => command_line::compare_arguments(workspace, index),
            None => {
                let start = ["import".to_owned(), subject.entry.source.to_string()];
                Some(start.into_iter().chain(subject.entry.import.to_arguments()).collect())
            }
        }
    }
}

impl DataView {
    /// With no table there are no columns, and the guesses are what can be mended.
    fn focus(&self, subject: Subject) -> Pane {
        if subject.set.is_none() && self.pane == Pane::Columns { Pane::Reading } else { self.pane }
    }

    fn go(&mut self, motion: Motion, subject: Subject) {
        match self.focus(subject) {
            Pane::Columns => self.columns.go(motion, subject.set.map_or(0, |set| set.columns.len())),
            Pane::Reading => self.reading.go(motion, reading::rows(subject).len()),
            Pane::Rows => self.rows.go(motion),
        }
    }
}

//! The Bench: a model's parameters, its results and its curves, over the data if there is any.

mod about;
mod choosing;
mod draw;
mod editing;
mod form;
mod keys;
mod nudge;
mod pages;
mod remarks;
mod scalars;
mod subject;
mod table_editor;
mod table_file;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use bancada_figure::Chart;
use bancada_host::RunOutput;
use bancada_sdk::manifest::ModelSpec;
use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use form::Form;
pub(super) use form::show as show_parameter;
use keys::{Action, Choice};
use pages::{Overlay, Page};
pub(super) use scalars::in_one_line as results_in_one_line;
use subject::Subject;
use table_editor::{Grid, TableEditor};

use crate::command_line::{compare_arguments, model_arguments};
use crate::keys::Binding;
use crate::parts::{PlotPane, Selection, cycle};
use crate::plot::Pick;
use crate::problem::Outcome;
use crate::view::{Context, Scene, Screen, View};
use crate::workspace::{Compared, Workspace};

pub enum Message {
    Chosen(choosing::Chosen),
    Found(String),
    Typed { key: String, text: String },
    TypedCell((usize, usize), String),
    TableFile(table_file::Step),
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Parameters,
    Results,
    /// The plot has all the room, and the selected parameter shows above it.
    Folded,
}

#[derive(Default)]
pub struct BenchView {
    /// `None` while the run cannot be resolved, as when its plugin is missing.
    subject: Option<Subject>,
    form: Form,
    results: Selection,
    table: Option<TableEditor>,
    /// Until the user chooses, it follows the width.
    side: Option<Side>,
    is_narrow: bool,
    pages: Vec<Page>,
    page: usize,
    plot: PlotPane,
    /// For points: the selected row, its own curves, and where they were drawn.
    row: usize,
    /// The data set whose rows these are. Another starts at its worst row.
    rows_of: Option<String>,
    row_plot: PlotPane,
    row_plot_area: Rect,
    row_plot_has_keys: bool,
    last_pick: Option<Pick>,
    /// The revision and row that the plots were built for.
    built_for: Option<(u64, usize)>,
}

impl View for BenchView {
    type Action = Action;
    type Message = Message;

    const KEYS: &'static [Binding<Action>] = keys::KEYS;

    fn offers(&self, action: Action, workspace: &Workspace) -> bool {
        match action {
            Action::Table(_) => self.table.is_some(),
            Action::Move(_) | Action::Remarks => self.subject.is_some(),
            _ if self.table.is_some() => false,
            Action::Choose(Choice::Device | Choice::Model) => true,
            Action::Choose(Choice::Run) => workspace.session().runs.len() > 1,
            Action::ResetAll | Action::RemoveRun => workspace.run().is_some(),
            _ if self.subject.is_none() => false,
            Action::Nudge(_) | Action::Reset | Action::Fold | Action::FoldAll => self.side() != Side::Results,
            Action::TurnRow(_) | Action::SwapPlots => self.points(workspace).is_some(),
            Action::TurnPage(_) | Action::Choose(Choice::Plot) => self.pages.len() > 1,
            Action::Cancel => self.state(workspace).job.is_some(),
            Action::Unpin => !workspace.session().view.pinned.is_empty(),
            _ => true,
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context<Message>) -> Outcome {
        match action {
            Action::Move(motion) => self.go(motion),
            Action::Edit | Action::Explain if self.side() == Side::Results => self.explain_result(cx),
            Action::Nudge(steps) => return self.nudge(steps, cx),
            Action::Edit => return self.edit(cx),
            Action::Reset => return self.reset(cx),
            Action::ResetAll => editing::reset_all(cx),
            Action::Explain => self.explain(cx),
            Action::Find => self.find(cx),
            Action::Fold => self.subject.iter().for_each(|subject| self.form.toggle_group(subject)),
            Action::FoldAll => self.subject.iter().for_each(|subject| self.form.toggle_all_groups(subject)),
            Action::NextSide => {
                self.side = Some(match self.side() {
                    Side::Parameters => Side::Results,
                    Side::Results => Side::Folded,
                    Side::Folded => Side::Parameters,
                });
            }
            Action::Choose(choice) => return self.choose(choice, cx),
            Action::TurnPage(direction) => {
                self.turn_to(cycle(self.page, direction, self.pages.len()), cx.workspace)
            }
            Action::TurnRow(direction) => {
                let rows = self.points(cx.workspace).map_or(0, |points| points.comparison.rows());
                self.row = cycle(self.row, direction, rows);
            }
            Action::SwapPlots => self.row_plot_has_keys ^= true,
            Action::Cancel => self.state(cx.workspace).job.into_iter().for_each(|job| cx.stop(job)),
            Action::Pin => choosing::pin(cx),
            Action::Unpin => choosing::unpin(cx),
            Action::RemoveRun => choosing::remove_run(cx),
            Action::Remarks => cx.show(crate::parts::remarks::sheet(&self.remarks(cx.workspace, cx.jobs()))),
            Action::Fit => {
                cx.workspace.look(|view| view.pane = bancada_session::Pane::Fit);
                cx.go(Screen::Compare);
            }
            Action::Table(action) => return self.edit_table(action, cx),
        }
        Ok(())
    }

    fn receive(&mut self, message: Message, cx: &mut Context<Message>) -> Outcome {
        let Some(subject) = &self.subject else {
            return if let Message::Chosen(chosen) = message { self.take(chosen, cx) } else { Ok(()) };
        };
        match message {
            Message::Chosen(chosen) => self.take(chosen, cx),
            Message::Found(key) => {
                self.form.reveal(subject.parameters.index(&key)?, subject);
                self.side.take_if(|side| *side == Side::Results);
                Ok(())
            }
            Message::Typed { key, text } => subject.set(&key, text.as_str().into(), cx.workspace),
            Message::TypedCell(cell, text) => match self.grid() {
                Some(grid) => subject.set(grid.key, grid.with_cell(cell, &text)?, cx.workspace),
                None => Ok(()),
            },
            Message::TableFile(step) => table_file::advance(step, subject, cx),
        }
    }

    fn refresh(&mut self, cx: &mut Context<Message>) {
        let pick = self.plot.picked();
        if let (true, Some(Pick::Sample { index, .. })) = (pick != self.last_pick, pick) {
            self.row = if self.points(cx.workspace).is_some() { index } else { self.row };
        }
        if self.built_for != Some((cx.workspace.revision(), self.row)) {
            self.rebuild(cx.workspace);
        }
        if let Some(key) = self.subject.as_ref().and_then(|subject| self.form.chosen_key(subject)) {
            cx.workspace.look(|view| view.parameter = Some(key));
        }
        self.built_for = Some((cx.workspace.revision(), self.row));
        self.last_pick = self.plot.picked();
    }

    fn mouse(&mut self, mouse: MouseEvent, cx: &mut Context<Message>) -> Outcome {
        let rows = self.grid().map(|grid| grid.rows.len());
        if let (Some(table), Some(rows)) = (&mut self.table, rows) {
            table.rows.mouse(mouse, rows);
            return Ok(());
        }
        let before = (self.side(), self.form.selection.index);
        let results = self.subject.as_ref().map_or(0, |subject| subject.spec().scalars.len());
        if before.0 != Side::Folded && self.form.selection.mouse(mouse, self.form.rows.len()) {
            self.side = Some(Side::Parameters);
            // A click on what is already selected opens it.
            if before == (Side::Parameters, self.form.selection.index) {
                return self.edit(cx);
            }
        } else if before.0 != Side::Folded && self.results.mouse(mouse, results) {
            self.side = Some(Side::Results);
        } else if mouse.kind == MouseEventKind::Down(MouseButton::Left) {
            self.row_plot_has_keys = self.row_plot_area.contains(Position::new(mouse.column, mouse.row));
        }
        Ok(())
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.draw_bench(area, buffer, scene);
    }

    fn plot(&mut self) -> Option<&mut PlotPane> {
        let is_row = self.row_plot_has_keys && self.row_plot.chart().is_some();
        Some(if is_row { &mut self.row_plot } else { &mut self.plot })
    }

    fn command_line(&self, workspace: &Workspace) -> Option<Vec<String>> {
        match self.overlay() {
            Some(overlay) => compare_arguments(workspace, overlay.compare),
            None => Some([vec!["run".into()], model_arguments(&self.subject.as_ref()?.parameters)].concat()),
        }
    }
}

impl BenchView {
    fn side(&self) -> Side {
        self.side.unwrap_or(if self.is_narrow { Side::Folded } else { Side::Parameters })
    }

    fn overlay(&self) -> Option<Overlay> {
        self.pages.get(self.page)?.overlay
    }

    fn compared<'a>(&self, workspace: &'a Workspace) -> Option<&'a Arc<Compared>> {
        workspace.compared(self.overlay()?.compare)?.value()
    }

    fn points<'a>(&self, workspace: &'a Workspace) -> Option<&'a Arc<Compared>> {
        self.compared(workspace).filter(|compared| pages::is_points(compared))
    }

    fn grid(&self) -> Option<Grid<'_>> {
        Grid::of(&self.table.as_ref()?.key, self.subject.as_ref()?)
    }

    /// The run that the plot shows: the one that the data drives, the selected row's, or the plain one.
    fn output<'a>(&'a self, workspace: &'a Workspace) -> Option<(&'a ModelSpec, &'a RunOutput)> {
        let subject = self.subject.as_ref()?;
        let simulated = match self.compared(workspace).map(|compared| &compared.comparison.run) {
            Some(Some(driven)) => return Some((subject.spec(), driven)),
            Some(None) => workspace.inspected().value()?,
            None => workspace.simulated(&subject.run)?.value()?,
        };
        Some((simulated.parameters.model().spec(), &simulated.output))
    }

    fn turn_to(&self, page: usize, workspace: &mut Workspace) {
        let Some(page) = self.pages.get(page) else { return };
        if let Some(overlay) = page.overlay {
            workspace.select_compare(overlay.compare);
        }
        workspace.look(|view| view.plot.clone_from(&page.name));
    }

    fn rebuild(&mut self, workspace: &mut Workspace) {
        let run = workspace.run().map(|run| run.name.clone()).unwrap_or_default();
        (self.pages, self.page) = pages::list(&run, workspace);
        self.subject = Subject::new(&run, self.overlay().map(|overlay| overlay.compare), workspace).ok();
        if let Some(subject) = &self.subject {
            self.form.rebuild(subject);
            self.form.start(subject, workspace.session().view.parameter.as_deref());
        }
        if self.grid().is_none() {
            self.table = None;
        }
        let mut figure = self.pages.get(self.page).and_then(|page| page.figure.clone());
        let mut row_figure = None;
        let points = self.points(workspace).cloned();
        if let Some(points) = &points
            && self.rows_of.replace(points.comparison.data.clone()).as_ref() != Some(&points.comparison.data)
        {
            self.row = points.comparison.channels[0].statistics.worst_row.unwrap_or(0);
        }
        self.row = self
            .row
            .min(points.as_ref().map_or(self.row, |points| points.comparison.rows().saturating_sub(1)));
        let of_row = points.as_ref().and_then(|points| points.comparison.parameters_of_row(self.row));
        workspace.inspect(of_row.cloned());
        if let (Some(points), Some(overlay), Some(figure), Some(of_row)) =
            (&points, self.overlay(), &mut figure, of_row)
        {
            pages::highlight_row(figure, points, overlay, self.row);
            let inspected =
                workspace.inspected().value().filter(|run| run.parameters.model() == of_row.model());
            row_figure = inspected.and_then(|run| pages::row_figure(run, points, overlay, self.row));
        }
        self.plot.show(figure.map(Chart::from));
        self.row_plot.show(row_figure.map(Chart::from));
    }
}

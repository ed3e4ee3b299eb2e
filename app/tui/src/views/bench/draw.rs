//! The bench's layout: the plot gets the room, and on a narrow screen the side panel folds away.

use bancada_figure::Chart;
use bancada_sdk::text::with_unit;
use bancada_session::Basis;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::table_editor::{Grid, TableEditor};
use super::{BenchView, Side, about, form, pages, scalars};
use crate::jobs::JobId;
use crate::parts::remarks::{self, Gravity};
use crate::parts::{draw_empty, draw_lines, draw_on_lower_border, panel, text, verdict_line};
use crate::problem::Problem;
use crate::theme;
use crate::view::Scene;
use crate::workspace::{Derived, Workspace};

const NARROW: u16 = 100;
const LOW: u16 = 24;
const HELP_LINES: u16 = 4;

/// How things stand with the result that the page on screen follows from.
#[derive(Default)]
pub struct State<'a> {
    pub job: Option<JobId>,
    pub problem: Option<&'a Problem>,
}

fn state_of<T>(derived: Option<&Derived<T>>) -> State<'_> {
    derived.map(|derived| State { job: derived.job(), problem: derived.problem() }).unwrap_or_default()
}

impl BenchView {
    pub(super) fn state<'a>(&self, workspace: &'a Workspace) -> State<'a> {
        let Some(overlay) = self.overlay() else {
            return state_of(workspace.run().and_then(|run| workspace.simulated(&run.name)));
        };
        let compared = state_of(workspace.compared(overlay.compare));
        let loaded = state_of(workspace.loaded(&workspace.session().compares[overlay.compare].data));
        State { job: compared.job.or(loaded.job), ..compared }
    }

    /// Results are dimmed while they belong to earlier parameters.
    fn style_of_results(&self, scene: Scene) -> Style {
        let State { job, problem } = self.state(scene.workspace);
        let is_awaited = job.and_then(|job| scene.jobs.running(job)).is_some_and(|job| job.is_noticeable());
        if is_awaited || problem.is_some() { theme::MUTED } else { theme::STRONG }
    }

    pub(super) fn draw_bench(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.is_narrow = area.width < NARROW;
        if self.subject.is_none() {
            return self.draw_without_model(panel(area, buffer, "Bench", false), buffer, scene.workspace);
        }
        let usual = (area.width / 3).clamp(34, 50).min(area.width / 2);
        let side_width = match self.grid() {
            Some(grid) => {
                TableEditor::natural_width(&grid).saturating_add(2).clamp(usual, area.width - area.width / 4)
            }
            None if self.side() == Side::Folded => 0,
            None => usual,
        };
        let [side, main] = Layout::horizontal([Length(side_width), Fill(1)]).areas(area);
        if let (Some(table), Some(subject)) = (&mut self.table, &self.subject) {
            let inside = panel(side, buffer, &table.key, true);
            Grid::of(&table.key, subject).inspect(|grid| table.draw(inside, buffer, grid));
        } else if side_width > 0 {
            self.draw_side(side, buffer, scene);
        }
        let top = if side_width == 0 { self.folded_lines(main.width, scene) } else { Vec::new() };
        let foot = self.foot_lines(main, scene);
        let [above, plots, below] =
            Layout::vertical([Length(text::cells(top.len())), Fill(1), Length(text::cells(foot.len()))])
                .areas(main);
        draw_lines(above, buffer, top);
        self.draw_plots(plots, buffer, scene);
        draw_lines(below, buffer, foot);
    }

    fn draw_without_model(&self, area: Rect, buffer: &mut Buffer, workspace: &Workspace) {
        let mut next =
            vec![("m", "choose a model"), ("d", "go to a device's example"), ("O", "open a session")];
        let mut reason = "There is no model on the bench.".to_owned();
        if let (Some(run), Some(problem)) = (workspace.run(), self.state(workspace).problem) {
            reason = format!("{} cannot run: {problem}\n\nIt stays in the session as it is.", run.name);
            next.extend(
                workspace.catalog().model(&run.spec.model).is_ok().then_some(("R", "reset its parameters")),
            );
            next.extend((workspace.session().runs.len() > 1).then_some(("b", "go to another run")));
        }
        draw_empty(area, buffer, &reason, &next);
    }

    fn draw_side(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let workspace = scene.workspace;
        let Some(subject) = &self.subject else { return };
        let on_results = self.side() == Side::Results;
        let output = self.output(workspace);
        let results = output.map(|(model, output)| scalars::ranked(model, output)).unwrap_or_default();
        let help: Vec<(String, Style)> = match (results.get(self.results.index), self.form.selected()) {
            (Some((quantity, _)), _) if on_results => vec![(quantity.help.clone(), theme::PLAIN)],
            (_, Some(row)) => about::brief(row, subject, workspace.session()),
            _ => Vec::new(),
        };
        let results: Vec<_> = results
            .iter()
            .map(|&(quantity, value)| (quantity.key.clone(), scalars::show(quantity, value)))
            .collect();

        let help_height = if area.height < 30 { HELP_LINES - 1 } else { HELP_LINES + 1 };
        let form_needs = text::cells(self.form.rows.len()) + 3 + help_height;
        let share = if on_results { area.height.saturating_sub(8) } else { area.height / 3 };
        let wanted =
            text::cells(subject.spec().scalars.len()) + 2 + if on_results { help_height + 1 } else { 0 };
        let results_height = wanted.min(share.max(area.height.saturating_sub(form_needs)));
        let [upper, lower] = Layout::vertical([Fill(1), Length(results_height)]).areas(area);
        let model = subject.parameters.model().id();
        let heading =
            text::join_within([model, subject.run.clone()], " · ", area.width.saturating_sub(4).into());
        let mut form = panel(upper, buffer, &heading, !on_results);
        let title = match self.points(workspace) {
            Some(_) => format!("results of row {}", self.row + 1),
            None => "results".to_owned(),
        };
        let mut list = panel(lower, buffer, &title, on_results);
        draw_help(if on_results { &mut list } else { &mut form }, buffer, &help, help_height);
        self.form.draw(form, buffer, subject, !on_results);
        draw_on_lower_border(upper, buffer, &self.form.selection.place(self.form.rows.len()));

        let style = self.style_of_results(scene);
        self.results.draw(list, buffer, results.len(), on_results, |index| {
            let (name, value) =
                text::spread(&results[index].0, &results[index].1, list.width.saturating_sub(2).into());
            let value = Span::styled(value + " ", style);
            Line::from(vec![format!(" {name}").into(), value])
        });
        draw_on_lower_border(lower, buffer, &self.results.place(results.len()));
    }

    /// What stands in for the side panel: the selected parameter with its help, and the first results.
    fn folded_lines(&self, width: u16, scene: Scene) -> Vec<Line<'static>> {
        let workspace = scene.workspace;
        let (Some(subject), Some(row)) = (&self.subject, self.form.selected()) else { return Vec::new() };
        let selected = self.form.selected_text(subject);
        let (help, style) = about::brief(row, subject, workspace.session()).swap_remove(0);
        let help = text::clip(&help, usize::from(width).saturating_sub(text::width(&selected) + 1));
        let model = format!(" {}  ", subject.parameters.model().id());
        let room = usize::from(width).saturating_sub(text::width(&model));
        let results = self.output(workspace).map(|(spec, output)| scalars::in_one_line(spec, output, room));
        vec![
            Line::from(vec![
                Span::styled(model, theme::HEADING),
                Span::styled(results.unwrap_or_default(), self.style_of_results(scene)),
            ]),
            Line::from(vec![Span::styled(selected, theme::SELECTED), " ".into(), Span::styled(help, style)]),
        ]
    }

    /// The verdict of each channel in sight or the results of the pinned runs, then the remarks.
    fn foot_lines(&self, area: Rect, Scene { workspace, jobs, .. }: Scene) -> Vec<Line<'static>> {
        let mut lines = Vec::new();
        let mut remarks = self.remarks(workspace, jobs);
        if self.plot.chart().is_none() {
            remarks.retain(|remark| remark.gravity > Gravity::Stopped);
        }
        let is_stale = self.state(workspace).problem.is_some();
        if let Some((compared, overlay)) = self.compared(workspace).zip(self.overlay()).filter(|_| !is_stale)
        {
            let session = workspace.session();
            let basis = session.basis(&session.compares[overlay.compare]);
            let basis = if basis == Basis::Unfitted { "" } else { basis.describe() };
            let channels = &compared.comparison.channels;
            let shown = overlay.channel.map_or(&channels[..], |channel| &channels[channel..=channel]);
            lines.extend(shown.iter().take(4).map(|channel| {
                let label = if channels.len() > 1 { format!(" {}", channel.column) } else { String::new() };
                verdict_line(channel, &label, basis, area.width)
            }));
            let pins = pages::pinned_comparisons(overlay.compare, workspace);
            lines.extend(pins.iter().rev().take(2).filter_map(|(name, pin)| {
                let channel =
                    pin.comparison.channels.iter().find(|channel| channel.column == shown[0].column)?;
                Some(verdict_line(channel, "", name, area.width).style(theme::MUTED))
            }));
        }
        if self.overlay().is_none() && !is_stale {
            lines.extend(self.results_beside_pins(area, workspace));
        }
        // Remarks give way to the lines above, or a low screen would have little left for the plot.
        let share = usize::from(area.height / 5);
        let room = (share + 1).saturating_sub(lines.len()).max(2).min(share);
        lines.extend(remarks::lines(&remarks, area.width, room));
        lines
    }

    /// From the result that is selected, if one is.
    fn results_beside_pins(&self, area: Rect, workspace: &Workspace) -> Vec<Line<'static>> {
        let Some(run) = self.subject.as_ref().map(|subject| subject.run.as_str()) else { return Vec::new() };
        let Some(own) = workspace.simulated(run).and_then(Derived::value) else { return Vec::new() };
        let mut runs = pages::pinned_outputs(run, own, workspace);
        runs.drain(..runs.len().saturating_sub((area.height / 10).into()));
        if runs.is_empty() {
            return Vec::new();
        }
        runs.insert(0, (run, &own.output));
        let first = if self.side() == Side::Results { self.results.index } else { 0 };
        scalars::side_by_side(own.parameters.model().spec(), &runs, first, area.width.into())
    }

    fn draw_plots(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let has_row = self.row_plot.chart().is_some();
        let is_tall = matches!(self.plot.chart(), Some(Chart::Figure(figure)) if figure.panels.len() > 2);
        // Several channels need the whole of a small screen, so they take turns with the row's curves.
        let take_turns = has_row && is_tall && area.height < LOW && area.width < NARROW;
        let [main, beside] = match (has_row, area.width >= 60) {
            _ if take_turns && self.row_plot_has_keys => [Rect::ZERO, area],
            _ if take_turns => [area, Rect::ZERO],
            (false, _) => [area, Rect::ZERO],
            (true, true) => Layout::horizontal([Fill(6), Fill(7)]).areas(area),
            (true, false) => Layout::vertical([Fill(1), Fill(1)]).areas(area),
        };
        self.row_plot_area = beside;
        if has_row {
            let inside = panel(beside, buffer, &self.row_title(scene.workspace), self.row_plot_has_keys);
            self.row_plot.draw(inside, buffer, scene.glyphs);
        }
        let title = self.pages.get(self.page).map(|page| page.title(scene.workspace)).unwrap_or_default();
        let inside = panel(main, buffer, &title, false);
        self.plot.draw(inside, buffer, scene.glyphs);

        let State { job, problem } = self.state(scene.workspace);
        let job = job.and_then(|job| scene.jobs.running(job));
        let progress = job.filter(|job| job.is_noticeable());
        let note = match (progress, problem) {
            (Some(job), _) => format!("running  {}  X cancels", job.progress_text(10)),
            (None, Some(_)) if self.plot.chart().is_some() => "the last run that worked".to_owned(),
            _ if self.pages.len() > 1 => format!("plot {} of {}", self.page + 1, self.pages.len()),
            _ => String::new(),
        };
        let swap = take_turns.then_some(if self.row_plot_has_keys {
            "e shows the points"
        } else {
            "e shows the row"
        });
        let notes: Vec<_> = swap.into_iter().chain([note.as_str()]).filter(|note| !note.is_empty()).collect();
        draw_on_lower_border(if main.is_empty() { beside } else { main }, buffer, &notes.join(" · "));
        if self.plot.chart().is_some() {
            return;
        }
        match (job, problem) {
            (Some(job), _) => draw_empty(inside, buffer, &format!("{}…", job.title), &[("X", "cancel it")]),
            (_, Some(problem)) if self.overlay().is_some() => {
                let next = [
                    ("2", "check the file and map its columns"),
                    ("m", "choose another model"),
                    ("]", "see the model alone"),
                ];
                draw_empty(inside, buffer, problem.text(), &next);
            }
            (_, Some(problem)) => {
                draw_empty(inside, buffer, problem.text(), &[("u", "undo"), ("ctrl-e", "run again")])
            }
            _ => draw_empty(
                inside,
                buffer,
                "This run has no curves.",
                &[("tab", "its results"), ("4", "sweep a parameter")],
            ),
        }
    }

    /// The row's number and the conditions that it sets.
    fn row_title(&self, workspace: &Workspace) -> String {
        let comparison = self.points(workspace).map(|points| &points.comparison);
        let conditions = comparison.and_then(|comparison| {
            let parameters = comparison.parameters_of_row(self.row)?;
            let set = parameters
                .iter()
                .filter(|(spec, _)| comparison.mapping.settings().any(|(_, key)| key == spec.key));
            Some(set.map(|(spec, value)| form::show(spec, value)).collect::<Vec<_>>().join(", "))
        });
        with_unit(&format!("row {}:", self.row + 1), &conditions.unwrap_or_default())
    }
}

/// Draws help under a rule at the foot of `room`, and takes that part off it.
fn draw_help(room: &mut Rect, buffer: &mut Buffer, help: &[(String, Style)], height: u16) {
    let height = if room.height > 2 * height { height + 1 } else { 0 };
    let [rest, foot] = Layout::vertical([Fill(1), Length(height)]).areas(*room);
    let foot = foot.inner(Margin::new(1, 0));
    let rule = Line::styled("─".repeat(foot.width.into()), theme::MUTED);
    let lines = help.iter().flat_map(|(sentence, style)| text::paragraph(sentence, foot.width, *style));
    draw_lines(foot, buffer, [rule].into_iter().chain(lines));
    *room = rest;
}

//! The third pane: runs a fit in the background, shows it closing in, and applies its result.

use std::sync::Arc;
use std::time::{Duration, Instant};

use bancada_analysis::{Comparison, FitOutcome, FitProgress, fit_figure};
use bancada_figure::Figure;
use bancada_sdk::text::number;
use bancada_session::{EntryError, Fit, Part, ReadyFit};
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::fit_form::Form;
use super::keys::FitAction;
use super::table::cut;
use super::{Cx, fit_result};
use crate::jobs::{Job, JobId};
use crate::parts::{Sheet, draw_lines, text};
use crate::problem::{Outcome, Problem};
use crate::theme;
use crate::view::{Scene, Screen};
use crate::workspace::Workspace;

/// Between frames of a search: slow enough not to clog an SSH link.
const FRAME: Duration = Duration::from_millis(100);
const FORM_WIDTH: u16 = 52;
/// In less room than this, the result takes the form's place.
const ROOM_FOR_BOTH: u16 = FORM_WIDTH + 76;

#[derive(Default)]
pub struct Fitting {
    pub form: Form,
    attempt: Option<Attempt>,
    /// The pane is too narrow for the form, as of the last frame.
    hides_form: bool,
}

/// A fit that was started, as it was set up then.
struct Attempt {
    fit: Fit,
    model: String,
    /// One for each channel.
    figures: Vec<Figure>,
    stage: Stage,
    was_applied: bool,
}

enum Stage {
    Searching { job: JobId, best: Vec<String> },
    Found(Arc<FitOutcome>),
}

pub enum Message {
    Step { best: Vec<String>, figures: Vec<Figure> },
    Ended(Outcome<(Arc<FitOutcome>, Vec<Figure>)>),
}

impl Fitting {
    pub fn offers(&self, action: FitAction, workspace: &Workspace) -> bool {
        let is_searching = matches!(self.attempt, Some(Attempt { stage: Stage::Searching { .. }, .. }));
        let form_is_hidden = self.hides_form && self.shown(workspace).is_some();
        let can_edit = !is_searching && !form_is_hidden;
        match action {
            FitAction::Stop => is_searching,
            FitAction::Start => !is_searching,
            FitAction::Apply => self.outcome(workspace).is_some() && !self.is_applied(workspace),
            FitAction::Dismiss => self.outcome(workspace).is_some(),
            FitAction::Change => can_edit,
            FitAction::Share | FitAction::Fix => can_edit && self.form.selected_free().is_some(),
        }
    }

    pub fn act(&mut self, action: FitAction, cx: Cx) -> Outcome {
        match (action, &mut self.attempt) {
            (FitAction::Start, _) => self.start(cx)?,
            (FitAction::Stop, Some(Attempt { stage: Stage::Searching { job, .. }, .. })) => cx.stop(*job),
            (FitAction::Apply, Some(Attempt { fit, stage: Stage::Found(outcome), was_applied, .. })) => {
                cx.workspace.edit("apply the fit", |session| {
                    // Undo may have taken the fit out of the session since it was started.
                    if !session.names(Part::Fit).contains(&fit.name.as_str()) {
                        session.fits.push(fit.clone());
                    }
                    session.apply_fit(&fit.name, outcome);
                });
                *was_applied = true;
                cx.say(format!("{} has the fitted values now; u undoes that", fit.run));
            }
            (FitAction::Stop | FitAction::Apply, _) => {}
            (FitAction::Dismiss, _) => self.attempt = None,
            (FitAction::Change, _) => self.form.change(cx)?,
            (FitAction::Share, _) => self.form.share(cx),
            (FitAction::Fix, _) => self.form.fix(cx),
        }
        Ok(())
    }

    pub fn receive(&mut self, message: Message, cx: Cx) -> Outcome {
        let Some(attempt) = &mut self.attempt else { return Ok(()) };
        match (message, &mut attempt.stage) {
            (Message::Step { best: now, figures }, Stage::Searching { best, .. }) => {
                (*best, attempt.figures) = (now, figures)
            }
            (Message::Step { .. }, Stage::Found(_)) => {}
            (Message::Ended(Ok((outcome, figures))), _) => {
                if cx.workspace.screen() != Screen::Compare {
                    cx.say(format!("The fit of {} has ended; 3 shows its result", attempt.fit.run));
                }
                (attempt.stage, attempt.figures) = (Stage::Found(outcome), figures);
            }
            (Message::Ended(Err(problem)), _) => {
                self.attempt = None;
                return Err(problem);
            }
        }
        Ok(())
    }

    /// Gives the figure of the search or of its result.
    pub fn refresh(&mut self, channel: usize, workspace: &Workspace) -> Option<Figure> {
        self.form.refresh(workspace);
        let figures = &self.shown(workspace)?.figures;
        figures.get(channel).or(figures.first()).cloned()
    }

    pub fn sheet(&self, workspace: &Workspace) -> Option<Sheet> {
        let recorded = || self.form.fit(workspace).result.as_ref().map(fit_result::recorded_sheet);
        self.outcome(workspace).map(fit_result::sheet).or_else(recorded)
    }

    /// A result that was applied and then undone or changed was given up on purpose.
    pub fn unkept(&self, workspace: &Workspace) -> Option<String> {
        let was_applied = self.attempt.as_ref()?.was_applied;
        let is_forgotten =
            self.outcome(workspace).is_some() && !was_applied && workspace.file().path().is_some();
        is_forgotten.then(|| {
            "The fit's result is not applied, so the session lacks it; in Compare, a applies it.".into()
        })
    }

    pub fn height(&self, width: u16, scene: Scene) -> usize {
        match self.shown(scene.workspace) {
            _ if width >= ROOM_FOR_BOTH => {
                self.form.height().max(self.lines(width - FORM_WIDTH, scene).len())
            }
            Some(_) => self.lines(width, scene).len(),
            None => self.form.height(),
        }
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.hides_form = area.width < ROOM_FOR_BOTH;
        let form_width = match self.shown(scene.workspace) {
            _ if !self.hides_form => FORM_WIDTH,
            Some(_) => 0,
            None => area.width,
        };
        let [form, result] =
            Layout::horizontal([Constraint::Length(form_width), Constraint::Fill(1)]).areas(area);
        let gutter = if self.hides_form { 0 } else { 2 };
        self.form.draw(Rect { width: form.width - gutter, ..form }, buffer);
        draw_lines(result, buffer, cut(self.lines(result.width, scene), result.height));
    }

    fn lines(&self, width: u16, scene: Scene) -> Vec<Line<'static>> {
        match self.shown(scene.workspace).map(|attempt| &attempt.stage) {
            None => fit_result::before_a_search(&self.form.fit(scene.workspace), width),
            Some(Stage::Found(outcome)) => {
                fit_result::lines(outcome, self.is_applied(scene.workspace), width)
            }
            Some(Stage::Searching { job, best }) => {
                let progress =
                    scene.jobs.running(*job).map(|record| record.progress_text(10)).unwrap_or_default();
                let best = best.iter().map(|line| Line::raw(text::clip(line, width.into())));
                std::iter::once(Line::styled(format!("Fitting  {progress}"), theme::STRONG))
                    .chain(best)
                    .collect()
            }
        }
    }

    /// The attempt, if it is still searching or belongs to the fit on screen.
    fn shown(&self, workspace: &Workspace) -> Option<&Attempt> {
        self.attempt.as_ref().filter(|Attempt { fit, model, stage, .. }| {
            let has_its_model = workspace.session().run(&fit.run).is_some_and(|run| run.spec.model == *model);
            matches!(stage, Stage::Searching { .. })
                || (has_its_model && self.form.fit(workspace).name == fit.name)
        })
    }

    fn outcome(&self, workspace: &Workspace) -> Option<&FitOutcome> {
        match &self.shown(workspace)?.stage {
            Stage::Found(outcome) => Some(outcome),
            Stage::Searching { .. } => None,
        }
    }

    /// Whether applying the result would change nothing.
    fn is_applied(&self, workspace: &Workspace) -> bool {
        let mut applied = workspace.session().clone();
        let fit = self.form.fit(workspace);
        self.outcome(workspace).into_iter().for_each(|outcome| applied.apply_fit(&fit.name, outcome));
        fit.result.is_some() && applied == *workspace.session()
    }

    fn start(&mut self, cx: Cx) -> Outcome {
        let (workspace, fit) = (&*cx.workspace, self.form.fit(cx.workspace));
        if fit.spec.free.is_empty() && fit.spec.free_each.is_empty() {
            return self.form.choose_parameter(cx);
        }
        if fit.data.is_empty() {
            return Err(Problem::new("no data set is fitted: select one and press Enter until it says so"));
        }
        let data = |name: &str| {
            let loaded = workspace.loaded(name).and_then(|loaded| loaded.current());
            loaded.map(|loaded| loaded.set.clone()).ok_or_else(|| EntryError::NeedsData(name.to_owned()))
        };
        let ready = workspace.session().prepare_fit(&fit, workspace.catalog(), &data)?;
        let model = workspace.session().run(&fit.run).map(|run| run.spec.model.clone()).unwrap_or_default();
        let title = format!("Fit {} to {}", fit.run, fit.data.join(", "));
        let job = cx.spawn(
            title,
            move |job| search(&ready, job),
            |result| super::Message::Fit(Message::Ended(result)),
        );
        self.attempt = Some(Attempt {
            fit,
            model,
            figures: Vec::new(),
            stage: Stage::Searching { job, best: Vec::new() },
            was_applied: false,
        });
        Ok(())
    }
}

fn search(ready: &ReadyFit, job: &Job<super::Message>) -> Outcome<(Arc<FitOutcome>, Vec<Figure>)> {
    let mut next_frame = Instant::now();
    let outcome = ready.run(&*job.runner(), &mut |progress| {
        let FitProgress { start, starts, steps, runs, .. } = progress;
        let fraction = (*starts > 1).then(|| (start - 1) as f64 / *starts as f64);
        job.progress(fraction, format!("step {steps}, {runs} runs"));
        if Instant::now() >= next_frame {
            job.send(super::Message::Fit(step(progress)));
            next_frame = Instant::now() + FRAME;
        }
    })?;
    outcome.warnings.iter().for_each(|warning| job.warn(warning));
    let figures = figures(&outcome.fitted, &outcome.holdout);
    Ok((Arc::new(outcome), figures))
}

fn step(progress: &FitProgress) -> Message {
    let files = progress.comparisons();
    let values =
        progress.values().into_iter().map(|(label, value)| format!("{label} = {}", number(value, 5)));
    let errors = files.iter().flat_map(|file| &file.channels).map(|channel| {
        format!(
            "RMSE {} in {} of {}",
            channel.show_error(channel.statistics.rmse),
            channel.column,
            channel.data
        )
    });
    Message::Step { best: values.chain(errors).collect(), figures: figures(&files, &[]) }
}

fn figures(fitted: &[Comparison], holdout: &[Comparison]) -> Vec<Figure> {
    let channels = fitted.first().map_or(0, |file| file.channels.len());
    (0..channels).filter_map(|channel| fit_figure(fitted, holdout, channel)).collect()
}

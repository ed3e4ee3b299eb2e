//! The Jobs view: what is running and what has run, with warnings and the log.

use std::convert::Infallible;

use bancada_sdk::text::number;
use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Position, Rect};
use ratatui::text::{Line, Span};

use crate::jobs::{JobState, Record};
use crate::keys::{Binding, Key, bind};
use crate::parts::{Motion, Selection, Sheet, draw_empty, draw_lines, panel, text};
use crate::problem::Outcome;
use crate::theme;
use crate::view::{Context, Scene, View};

#[derive(Clone, Copy)]
pub enum Action {
    Move(Motion),
    Cancel,
    CancelAll,
    Details,
    ScrollLog(Motion),
}

#[derive(Default)]
pub struct JobsView {
    selection: Selection,
    /// How many lines of the log lie below the last one in sight.
    log_offset: usize,
    log_area: Rect,
}

impl View for JobsView {
    type Action = Action;
    type Message = Infallible;

    const KEYS: &'static [Binding<Action>] = &[
        bind(&[Key::Up, Key::Char('k')], Action::Move(Motion::Up), "Select the job above").bar("select"),
        bind(&[Key::Down, Key::Char('j')], Action::Move(Motion::Down), "Select the job below").bar("select"),
        bind(&[Key::Char('x'), Key::Delete], Action::Cancel, "Cancel the selected job").bar("cancel"),
        bind(&[Key::Char('X')], Action::CancelAll, "Cancel every job"),
        bind(&[Key::Enter], Action::Details, "Read the job's error and warnings in full").bar("details"),
        bind(&[Key::PageUp], Action::ScrollLog(Motion::PageDown), "Scroll the log back").bar("log"),
        bind(&[Key::PageDown], Action::ScrollLog(Motion::PageUp), "Scroll the log on").bar("log"),
        bind(&[Key::End], Action::ScrollLog(Motion::First), "Follow the end of the log"),
    ];

    fn act(&mut self, action: Action, cx: &mut Context<Infallible>) -> Outcome {
        let jobs = cx.jobs().listed();
        let selected = jobs.get(self.selection.index);
        match action {
            Action::Move(motion) => self.selection.go(motion, jobs.len()),
            Action::ScrollLog(motion) => {
                self.log_offset = motion.from(self.log_offset, usize::MAX / 2, self.log_area.height.into());
            }
            Action::Cancel => match selected.filter(|job| job.is_running()).map(|job| job.id) {
                Some(job) => cx.stop(job),
                None => cx.say("Select a job that is still running."),
            },
            Action::CancelAll => {
                let all: Vec<_> = jobs.iter().map(|job| job.id).collect();
                all.into_iter().for_each(|job| cx.stop(job));
            }
            Action::Details => {
                if let Some(job) = selected {
                    let sheet = Sheet::new(&job.title).text(summary(job));
                    cx.show(remarks(job).fold(sheet, |sheet, (remark, style)| sheet.styled(remark, style)));
                }
            }
        }
        Ok(())
    }

    fn receive(&mut self, message: Infallible, _: &mut Context<Infallible>) -> Outcome {
        match message {}
    }

    fn mouse(&mut self, mouse: MouseEvent, cx: &mut Context<Infallible>) -> Outcome {
        self.selection.mouse(mouse, cx.jobs().listed().len());
        match Motion::of_wheel(mouse)
            .filter(|_| self.log_area.contains(Position::new(mouse.column, mouse.row)))
        {
            Some(Motion::Up) => self.act(Action::ScrollLog(Motion::Down), cx),
            Some(_) => self.act(Action::ScrollLog(Motion::Up), cx),
            None => Ok(()),
        }
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let jobs = scene.jobs.listed();
        let width = area.width.saturating_sub(4);
        let of_selected = jobs.get(self.selection.index).into_iter().flat_map(|job| remarks(job));
        let said: Vec<Line> =
            of_selected.flat_map(|(remark, style)| text::paragraph(&remark, width, style)).collect();
        let framed = |lines: usize, most: u16| Constraint::Length(text::cells(lines + 2).min(most));
        let [list, middle, log] = Layout::vertical([
            framed(jobs.len().max(6), area.height / 2),
            framed(said.len(), if said.is_empty() { 0 } else { area.height / 4 }),
            Constraint::Fill(1),
        ])
        .areas(area);

        let list = panel(list, buffer, "Jobs", true);
        if jobs.is_empty() {
            let next = [("1", "choose a model on the Bench"), ("o", "open a data file")];
            draw_empty(list, buffer, "Nothing has run yet.", &next);
        }
        let titles =
            jobs.iter().map(|job| text::width(&job.title)).max().unwrap_or(0).min(usize::from(width) / 2);
        self.selection.draw(list, buffer, jobs.len(), true, |index| row(jobs[index], titles));
        draw_lines(panel(middle, buffer, "What it said", false).inner(Margin::new(1, 0)), buffer, said);
        self.draw_log(log, buffer, scene);
    }
}

impl JobsView {
    fn draw_log(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        let title = if self.log_offset == 0 { "Log" } else { "Log (scrolled back; end follows it again)" };
        self.log_area = panel(area, buffer, title, false).inner(Margin::new(1, 0));
        let (width, height) = (self.log_area.width, usize::from(self.log_area.height));
        let newest_first = scene
            .jobs
            .log()
            .iter()
            .rev()
            .flat_map(|entry| text::paragraph(entry, width, theme::PLAIN).into_iter().rev());
        let mut lines: Vec<Line> = newest_first.take(self.log_offset + height).collect();
        self.log_offset = lines.len().saturating_sub(height);
        if lines.is_empty() {
            lines.push(Line::styled("What plugins log, and every error, shows here.", theme::MUTED));
        }
        draw_lines(self.log_area, buffer, lines.into_iter().skip(self.log_offset).rev());
    }
}

fn row(job: &Record, title_width: usize) -> Line<'static> {
    let (word, style) = match job.state {
        JobState::Running => ("running", theme::HEADING),
        JobState::Done => ("done", theme::GOOD),
        JobState::Stopped => ("stopped", theme::WARNING),
        JobState::Failed(_) => ("failed", theme::BAD),
    };
    let warnings = match job.warnings.len() {
        0 => String::new(),
        1 => "  1 warning".to_owned(),
        count => format!("  {count} warnings"),
    };
    Line::from(vec![
        Span::styled(format!(" {word:8}"), style),
        Span::raw(format!("{}  {}", text::left(&job.title, title_width), summary(job))),
        Span::styled(warnings, theme::WARNING),
    ])
}

fn summary(job: &Record) -> String {
    match job.elapsed().as_secs_f64() {
        _ if job.is_running() => job.progress_text(12),
        seconds @ ..1.0 => format!("took {} ms", number(seconds * 1e3, 2)),
        seconds => format!("took {} s", number(seconds, 3)),
    }
}

fn remarks(job: &Record) -> impl Iterator<Item = (String, ratatui::style::Style)> {
    let failure = if let JobState::Failed(problem) = &job.state { Some(problem) } else { None };
    let failure = failure.map(|problem| (problem.to_string(), theme::BAD));
    failure
        .into_iter()
        .chain(job.warnings.iter().map(|warning| (format!("warning: {warning}"), theme::PLAIN)))
}

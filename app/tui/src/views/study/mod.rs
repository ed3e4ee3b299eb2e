//! The Study view: a device's study or the session's own, with its results as they arrive.

mod choosing;
mod command_line;
mod draw;
mod editing;
mod fields;
mod report;
mod running;
#[cfg(test)]
mod tests;

use bancada_session::Run;
use bancada_study::{Place, Study};
use crossterm::event::MouseEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use self::choosing::Shelf;
use self::editing::Step;
use self::report::Report;
use self::running::{Attempt, News};
use crate::keys::{Binding, Key, bind};
use crate::parts::{Motion, PlotPane, Selection};
use crate::plot::Pick;
use crate::problem::Outcome;
use crate::view::{Context, Scene, Screen, View};
use crate::workspace::Workspace;

/// The run that holds the point last picked, so that no run of the user's is overwritten.
const PICKED_RUN: &str = "study-point";

#[derive(Clone, Copy)]
pub enum Action {
    Choose,
    New,
    Move(Motion),
    Turn(Motion),
    Scroll(isize),
    Load,
    Edit,
    AddParameter,
    Rerun,
    Stop,
    About,
    Delete,
}

pub enum Message {
    Chosen(String),
    Editing(Step),
    News(News),
}

#[derive(Default)]
pub struct StudyView {
    shelf: Shelf,
    attempt: Option<Attempt>,
    /// Counts the pictures of all parts; a part that has none takes one page all the same.
    page: usize,
    selection: Selection,
    /// Of a table that is too wide, after its first.
    skipped_columns: usize,
    pane: PlotPane,
    /// Where the plot's cursor was when the selection last followed it.
    followed: Option<Pick>,
}

impl View for StudyView {
    type Action = Action;
    type Message = Message;

    const KEYS: &'static [Binding<Action>] = &[
        bind(&[Key::Char('x')], Action::Stop, "Stop the study, keeping what it has found").bar("stop"),
        bind(&[Key::Char('p')], Action::Choose, "Pick a study of a device or of the session").bar("pick"),
        bind(&[Key::Char('n')], Action::New, "Set up a new study of the run on the bench").bar("new"),
        bind(&[Key::Enter], Action::Load, "Load the selected point on the bench").bar("load"),
        bind(&[Key::Left, Key::BackTab], Action::Turn(Motion::Up), "Show the picture before").bar("plot"),
        bind(&[Key::Right, Key::Tab], Action::Turn(Motion::Down), "Show the next picture").bar("plot"),
        bind(&[Key::Char('e')], Action::Edit, "Change a setting of the study").bar("edit"),
        bind(&[Key::Up, Key::Char('k')], Action::Move(Motion::Up), "Select the row above").bar("row"),
        bind(&[Key::Down, Key::Char('j')], Action::Move(Motion::Down), "Select the row below").bar("row"),
        bind(&[Key::PageUp], Action::Move(Motion::PageUp), "Go a page of rows up"),
        bind(&[Key::PageDown], Action::Move(Motion::PageDown), "Go a page of rows down"),
        bind(&[Key::Home], Action::Move(Motion::First), "Select the first row"),
        bind(&[Key::End], Action::Move(Motion::Last), "Select the last row"),
        bind(&[Key::Char('(')], Action::Scroll(-1), "Scroll the table's columns left"),
        bind(&[Key::Char(')')], Action::Scroll(1), "Scroll the table's columns right"),
        bind(&[Key::Char('a')], Action::AddParameter, "Vary one more parameter"),
        bind(&[Key::Char('r')], Action::Rerun, "Run the study again"),
        bind(&[Key::Char('i')], Action::About, "Read the study's note, conclusions and warnings").bar("info"),
        bind(&[Key::Delete], Action::Delete, "Remove the study from the session"),
    ];

    fn offers(&self, action: Action, workspace: &Workspace) -> bool {
        match action {
            Action::Choose => true,
            Action::New => workspace.run().is_some(),
            Action::Stop => self.attempt.as_ref().is_some_and(Attempt::is_running),
            Action::Move(_) | Action::Scroll(_) => self.shown().is_some(),
            Action::Turn(_) => self.pages().count() > 1,
            Action::Load => {
                self.shown().is_some_and(|(report, _)| report.run_of(self.selection.index).is_some())
            }
            Action::Delete => choosing::own_index(workspace).is_some(),
            Action::Edit | Action::AddParameter | Action::Rerun | Action::About => self.attempt.is_some(),
        }
    }

    fn act(&mut self, action: Action, cx: &mut Context<Message>) -> Outcome {
        match action {
            Action::Choose => self.shelf.offer(cx),
            Action::New => editing::begin(cx)?,
            Action::Move(motion) => self.selection.go(motion, self.row_count()),
            Action::Turn(motion) => self.turn(motion),
            Action::Scroll(step) => self.scroll(step),
            Action::Load => self.load(cx),
            Action::Edit => self.draft().into_iter().for_each(|draft| editing::choose_field(draft, cx)),
            Action::AddParameter => {
                self.draft().map_or(Ok(()), |draft| editing::choose_parameter(draft, cx))?
            }
            Action::Rerun => self.forget(cx),
            Action::Stop => self.attempt.iter().for_each(|attempt| attempt.stop(cx)),
            Action::About => self.attempt.iter().for_each(|attempt| cx.show(draw::about(attempt))),
            Action::Delete => choosing::delete(cx),
        }
        Ok(())
    }

    fn receive(&mut self, message: Message, cx: &mut Context<Message>) -> Outcome {
        match message {
            Message::Chosen(name) => cx.workspace.look(|view| view.study = Some(name)),
            Message::Editing(step) => editing::take(step, cx)?,
            Message::News(news) => {
                if let Some(attempt) = &mut self.attempt {
                    attempt.hear(news);
                }
            }
        }
        Ok(())
    }

    fn refresh(&mut self, cx: &mut Context<Message>) {
        self.shelf.follow(cx.workspace);
        let study = self.shelf.current(cx.workspace).cloned();
        if !self.attempt.as_ref().is_some_and(|attempt| attempt.is_of(study.as_ref(), cx.workspace)) {
            if self.study().map(|study| &study.name) != study.as_ref().map(|study| &study.name) {
                (self.page, self.selection.index, self.skipped_columns) = (0, 0, 0);
            }
            self.forget(cx);
            self.attempt = study.map(|study| Attempt::start(study, cx));
        }
        self.show_picture();
    }

    fn mouse(&mut self, mouse: MouseEvent, _: &mut Context<Message>) -> Outcome {
        self.selection.mouse(mouse, self.row_count());
        Ok(())
    }

    fn draw(&mut self, area: Rect, buffer: &mut Buffer, scene: Scene) {
        self.follow_cursor();
        draw::view(self, area, buffer, scene);
    }

    fn plot(&mut self) -> Option<&mut PlotPane> {
        self.pane.chart().is_some().then_some(&mut self.pane)
    }

    fn command_line(&self, workspace: &Workspace) -> Option<Vec<String>> {
        command_line::of(self.study()?, workspace)
    }
}

impl StudyView {
    fn study(&self) -> Option<&Study> {
        self.attempt.as_ref().map(|attempt| &attempt.study)
    }

    /// The part and the picture of each page.
    fn pages(&self) -> impl Iterator<Item = (usize, usize)> {
        let reports = self.attempt.iter().flat_map(|attempt| attempt.reports.iter().enumerate());
        reports.flat_map(|(part, report)| {
            (0..report.findings.pictures.len().max(1)).map(move |picture| (part, picture))
        })
    }

    /// The page in sight: the last one, while the one that was turned to has yet to arrive.
    fn place(&self) -> Option<(usize, usize)> {
        self.pages().take(self.page + 1).last()
    }

    fn shown(&self) -> Option<(&Report, Option<&bancada_study::Picture>)> {
        let (part, picture) = self.place()?;
        let report = &self.attempt.as_ref()?.reports[part];
        Some((report, report.findings.pictures.get(picture)))
    }

    fn row_count(&self) -> usize {
        self.shown().map_or(0, |(report, _)| report.rows.len())
    }

    fn draft(&self) -> Option<editing::Draft> {
        Some(editing::Draft::of(self.study()?.clone(), self.place().map_or(0, |(part, _)| part)))
    }

    fn turn(&mut self, motion: Motion) {
        let (count, part) = (self.pages().count().max(1), self.place().map(|(part, _)| part));
        let step = if motion == Motion::Up { count - 1 } else { 1 };
        self.page = (self.page.min(count - 1) + step) % count;
        if self.place().map(|(part, _)| part) != part {
            (self.selection.index, self.skipped_columns) = (0, 0);
        }
        self.pane.state = Default::default();
    }

    fn scroll(&mut self, step: isize) {
        let most = self.shown().map_or(0, |(report, _)| report.heading.columns().saturating_sub(2));
        self.skipped_columns = self.skipped_columns.saturating_add_signed(step).min(most);
    }

    fn show_picture(&mut self) {
        let chart = self.shown().and_then(|(_, picture)| Some(picture?.marking(self.selection.index)));
        self.pane.show(chart);
    }

    /// Moving the plot's cursor selects the row that it is on.
    fn follow_cursor(&mut self) {
        let picked = self.pane.picked();
        if std::mem::replace(&mut self.followed, picked) == picked {
            return;
        }
        let place = match picked {
            Some(Pick::Sample { panel, series, index }) => Place::Sample { panel, series, index },
            Some(Pick::Cell { column, row }) => Place::Cell { column, row },
            Some(Pick::Row(_)) | None => return,
        };
        if let Some(entry) = self.shown().and_then(|(_, picture)| picture?.entry_at(place)) {
            self.selection.index = entry;
            self.show_picture();
        }
    }

    fn forget(&mut self, cx: &mut Context<Message>) {
        if let Some(attempt) = self.attempt.take() {
            attempt.abandon(cx);
        }
    }

    fn load(&self, cx: &mut Context<Message>) {
        let Some(spec) = self.shown().and_then(|(report, _)| report.run_of(self.selection.index)) else {
            return;
        };
        cx.workspace.edit("load a study's point on the bench", |session| {
            match session.run_mut(PICKED_RUN) {
                Some(run) => *run = Run::new(PICKED_RUN, spec.clone()),
                None => session.runs.push(Run::new(PICKED_RUN, spec.clone())),
            }
            session.view.run = Some(PICKED_RUN.to_owned());
        });
        cx.go(Screen::Bench);
        cx.say(format!(
            "The point is on the bench as the run {PICKED_RUN}. Press 4 to go back to the study."
        ));
    }
}

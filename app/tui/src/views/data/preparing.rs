//! Preparation steps, which change the data but never its file.

use bancada_figure::Chart;
use bancada_import::{Step, StepKind};
use bancada_sdk::text::{number, with_unit};

use super::mapping::column_at;
use super::{DataView, Message, Subject, edit_entry, offer};
use crate::parts::{Item, Prompt};
use crate::problem::Outcome;
use crate::view::Context;

#[derive(Clone)]
pub enum Edit {
    /// With the argument to offer.
    Chosen(StepKind, String),
    /// With the place of the step that it replaces.
    Typed(StepKind, String, Option<usize>),
}

/// What the screen suggests for a new step. Each is empty where it suggests nothing.
#[derive(Default)]
pub struct Hints {
    column: String,
    /// Between the plot's cursors.
    span: String,
    /// What would make the cursor's place zero.
    shift: String,
}

impl DataView {
    pub(super) fn step_hints(&self, subject: Subject) -> Hints {
        let Some(set) = subject.set else { return Hints::default() };
        let mut hints =
            Hints { column: format!("{}=", column_at(set, self.columns.index).name), ..Hints::default() };
        if let Some(Chart::Figure(figure)) = self.plot.chart().filter(|_| self.charts.runs_along_abscissa) {
            // A column with no unit was taken in the model's.
            let unit = if set.abscissa_column().unit.is_some() { figure.x.unit.as_str() } else { "" };
            let amount = |value: f64| with_unit(&number(value, 8), unit);
            let state = &self.plot.state;
            let span = state.marked_span().map(|span| format!("{}..{}", amount(span.low), amount(span.high)));
            (hints.span, hints.shift) =
                (span.unwrap_or_default(), state.cursor().map(|x| amount(-x)).unwrap_or_default());
        }
        hints
    }
}

pub fn ask_step(hints: Hints, cx: &mut Context<Message>) {
    let of_kind = |kind: StepKind| {
        let (about, offered) = match kind {
            StepKind::Crop => ("Keep only a span of time", &*hints.span),
            StepKind::Exclude => ("Leave out a span of time", &*hints.span),
            StepKind::Shift => ("Move the clock", &*hints.shift),
            StepKind::Scale => ("Multiply a column", &*hints.column),
            StepKind::Offset => ("Add to a column", &*hints.column),
            StepKind::Compute => ("Make a column from others", ""),
        };
        (Item::new(kind.name(), about), Edit::Chosen(kind, offered.to_owned()))
    };
    offer(
        cx,
        "Prepare the data; the file is not touched",
        StepKind::ALL.map(of_kind).into(),
        None,
        Message::Preparing,
    );
}

pub fn ask_argument(kind: StepKind, offered: String, replaced: Option<usize>, cx: &mut Context<Message>) {
    let cursors = match kind {
        StepKind::Crop | StepKind::Exclude => "\nThe plot's two cursors, c and C, fill this in.",
        StepKind::Shift => "\nWith the plot's cursor on, this offers to make its place zero.",
        _ => "",
    };
    let prompt = Prompt::new(kind.name()).help(format!("Type {}.{cursors}", kind.syntax()));
    let prompt = if offered.ends_with('=') { prompt.starting(offered) } else { prompt.offering(offered) };
    cx.prompt(prompt, move |typed| Message::Preparing(Edit::Typed(kind, typed, replaced)));
}

pub fn apply(edit: Edit, cx: &mut Context<Message>) -> Outcome {
    let (step, replaced) = match edit {
        Edit::Chosen(kind, offered) => {
            ask_argument(kind, offered, None, cx);
            return Ok(());
        }
        Edit::Typed(kind, typed, replaced) => (kind.parse(&typed)?, replaced),
    };
    if let (Step::Scale { column, .. } | Step::Offset { column, .. }, Some(set)) =
        (&step, Subject::needed(cx.workspace)?.set)
    {
        set.column(column)?;
    }
    edit_entry(cx, step.to_string(), |entry| {
        match replaced.and_then(|place| entry.import.prepare.get_mut(place)) {
            Some(old) => *old = step,
            None => entry.import.prepare.push(step),
        }
    })
}

//! Zooming and panning.

use bancada_figure::{Figure, Ruler, Span, View};

use super::PlotState;

/// A narrower span, next to its own size, would show rounding noise.
const NARROWEST: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    X,
    /// With the index of a panel.
    Y(usize),
}

impl PlotState {
    /// Multiplies the span in sight by `factor`, keeping the value `about` (or the middle) where it is.
    pub(super) fn zoom(&mut self, figure: &Figure, direction: Direction, factor: f64, about: Option<f64>) {
        let Some(ruler) = ruler(figure, direction, &self.view) else { return };
        let fixed =
            about.map(|value| ruler.fraction(value)).filter(|at| (0.0..=1.0).contains(at)).unwrap_or(0.5);
        let span = Span::new(
            ruler.span().at(fixed - fixed * factor),
            ruler.span().at(fixed + (1.0 - fixed) * factor),
        );
        if span.width() > NARROWEST * span.low.abs().max(span.high.abs()) {
            self.look_at(figure, direction, &ruler, span);
        }
    }

    /// Moves what is in sight by a share of its length.
    pub(super) fn pan(&mut self, figure: &Figure, direction: Direction, share: f64) {
        let Some(ruler) = ruler(figure, direction, &self.view) else { return };
        self.look_at(
            figure,
            direction,
            &ruler,
            Span::new(ruler.span().at(share), ruler.span().at(1.0 + share)),
        );
    }

    fn look_at(&mut self, figure: &Figure, direction: Direction, ruler: &Ruler, wanted: Span) {
        let axis = &ruler.gauge.axis;
        self.view.change_axis(axis, |choice| choice.range = None);
        let span = match direction {
            Direction::X => kept_within(wanted, figure.x_ruler(&self.view).span()),
            Direction::Y(_) => Some(wanted),
        };
        let range = span.map(|span| [ruler.gauge.value_at(span.low), ruler.gauge.value_at(span.high)]);
        self.view.change_axis(axis, |choice| {
            choice.range = range.filter(|ends| ends.iter().all(|end| end.is_finite()))
        });
        self.forget_ranges();
    }
}

fn ruler(figure: &Figure, direction: Direction, view: &View) -> Option<Ruler> {
    let x = figure.x_ruler(view);
    match direction {
        Direction::X => Some(x),
        Direction::Y(panel) => Some(figure.panels.get(panel)?.y_ruler(view, &x)),
    }
}

/// Slides a span back over the data, so that nobody gets lost in empty space. `None` once it shows it all.
fn kept_within(span: Span, whole: Span) -> Option<Span> {
    let shift = (whole.low - span.low).max(0.0) + (whole.high - span.high).min(0.0);
    (span.width() < whole.width() * (1.0 - 1e-6)).then(|| Span::new(span.low + shift, span.high + shift))
}

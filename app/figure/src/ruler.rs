//! The part of an axis that is in sight.

use crate::ticks::{self, Tick};
use crate::{Gauge, Span};

/// Beyond these, arithmetic on positions overflows.
const LARGEST_POSITION: f64 = 1e300;
const LARGEST_DECADE: f64 = 300.0;
/// A span narrower than this, next to its own size, is rounding noise.
const NARROWEST: f64 = 1e-12;

/// Places values along an axis as fractions: 0 at its start and 1 at its end.
#[derive(Clone, Debug, PartialEq)]
pub struct Ruler {
    pub gauge: Gauge,
    span: Span,
    per_position: f64,
    /// The step between ticks, where the span was chosen to suit one.
    step: Option<f64>,
}

impl Ruler {
    /// A ruler over a span of positions. No span, or a single number, still gives a usable one.
    pub fn new(gauge: Gauge, positions: Option<Span>) -> Self {
        let largest = if gauge.is_log() { LARGEST_DECADE } else { LARGEST_POSITION };
        let Span { low, high } = positions.unwrap_or(Span { low: 0.0, high: 1.0 });
        let mut span = Span::new(low.clamp(-largest, largest), high.clamp(-largest, largest));
        let size = span.low.abs().max(span.high.abs());
        if span.width() <= (size * NARROWEST).max(1.0 / LARGEST_POSITION) {
            let is_unit_wide = size < 1e-290 || gauge.is_log() || gauge.axis.is_integer;
            let margin = if is_unit_wide { (size * 1e-3).max(1.0) } else { size * 0.05 };
            span = Span { low: span.low - margin, high: span.high + margin };
        }
        Self { gauge, span, per_position: 1.0 / span.width(), step: None }
    }

    /// The positions in sight.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The values in sight, in the axis' own unit, with room for rounding at both ends.
    pub fn window(&self) -> Span {
        Span::new(self.value_at(Span::PANEL.low), self.value_at(Span::PANEL.high))
    }

    #[inline]
    pub fn fraction(&self, value: f64) -> f64 {
        self.fraction_of_position(self.gauge.position(value))
    }

    #[inline]
    pub(crate) fn fraction_of_position(&self, position: f64) -> f64 {
        (position - self.span.low) * self.per_position
    }

    pub fn value_at(&self, fraction: f64) -> f64 {
        self.gauge.value_at(self.span.at(fraction))
    }

    pub fn with_span(&self, positions: Span) -> Self {
        Self::new(self.gauge.clone(), Some(positions))
    }

    /// Wider at each end by a share of its length.
    pub fn padded(&self, share: f64) -> Self {
        self.with_span(Span::new(self.span.at(-share), self.span.at(1.0 + share)))
    }

    /// Widened as little as possible so that round ticks fall on the middle of evenly spaced cells. A row of
    /// text cannot be placed any finer, and a label beside the wrong height would be a misreading.
    pub fn fitted_to_cells(&self, cells: u16) -> Self {
        let fit =
            (!self.gauge.is_log()).then(|| ticks::fit_to_cells(self.span, cells, self.gauge.axis.is_integer));
        match fit.flatten() {
            Some((span, step)) => Self { step: Some(step), ..self.with_span(span) },
            None => self.clone(),
        }
    }

    /// Round ticks, at most `most` of them unless the ruler was fitted to cells.
    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        ticks::along(self, self.step, most.max(2))
    }

    /// As many round ticks as leave room for their labels on an axis `length` long.
    pub fn ticks_with_room(&self, length: f64, most: usize, room_for: impl Fn(&str) -> f64) -> Vec<Tick> {
        let has_room = |ticks: &Vec<Tick>| {
            ticks.windows(2).all(|pair| {
                (pair[1].fraction - pair[0].fraction) * length
                    >= (room_for(&pair[0].label) + room_for(&pair[1].label)) / 2.0
            })
        };
        (2..=most.max(2)).rev().map(|most| self.ticks(most)).find(has_room).unwrap_or_else(|| self.ticks(2))
    }
}

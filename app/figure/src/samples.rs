//! The points of a curve, with what every frame would otherwise work out again.

use std::ops::Range;
use std::sync::Arc;

use crate::Span;

/// Points in drawing order. `x` may turn back on itself; a point that is not finite is a gap.
#[derive(Clone, Debug, PartialEq)]
pub struct Samples {
    x: Arc<[f64]>,
    y: Arc<[f64]>,
    is_sorted: bool,
    x_span: Option<Span>,
    y_span: Option<Span>,
}

impl Samples {
    /// Pairs the two columns. The surplus of the longer one is ignored.
    pub fn new(x: impl Into<Arc<[f64]>>, y: impl Into<Arc<[f64]>>) -> Self {
        let (x, y) = (x.into(), y.into());
        let count = x.len().min(y.len());
        let (xs, ys) = (&x[..count], &y[..count]);
        let is_sorted = xs.is_sorted() && xs.first().is_none_or(|first| !first.is_nan());
        let drawn = || xs.iter().zip(ys).filter(|(x, y)| x.is_finite() && y.is_finite());
        let x_span = Span::of(drawn().map(|(x, _)| *x));
        let y_span = Span::of(drawn().map(|(_, y)| *y));
        Self { x, y, is_sorted, x_span, y_span }
    }

    pub fn len(&self) -> usize {
        self.x.len().min(self.y.len())
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn x(&self) -> &[f64] {
        &self.x[..self.len()]
    }

    pub fn y(&self) -> &[f64] {
        &self.y[..self.len()]
    }

    /// Whether `x` never decreases, so that it can be searched.
    pub fn is_sorted(&self) -> bool {
        self.is_sorted
    }

    pub fn x_span(&self) -> Option<Span> {
        self.x_span
    }

    pub fn y_span(&self) -> Option<Span> {
        self.y_span
    }

    /// The indices that may lie in `window`: exactly those when sorted, otherwise all.
    pub fn indices_within(&self, window: Span) -> Range<usize> {
        if !self.is_sorted {
            return 0..self.len();
        }
        self.x().partition_point(|x| *x < window.low)..self.x().partition_point(|x| *x <= window.high)
    }

    /// The points that are not gaps, with their indices.
    pub fn finite(&self, indices: Range<usize>) -> impl Iterator<Item = (usize, f64, f64)> {
        let pairs = self.x()[indices.clone()].iter().zip(&self.y()[indices.clone()]);
        indices
            .zip(pairs)
            .map(|(index, (x, y))| (index, *x, *y))
            .filter(|(_, x, y)| x.is_finite() && y.is_finite())
    }
}

//! The points of a curve, with what every frame would otherwise work out again.

use std::ops::Range;
use std::sync::Arc;

use crate::Span;
use crate::bounds::{Bounds, Stop, Tiers};

/// Points in drawing order. `x` may turn back on itself; a point that is not finite is a gap.
#[derive(Clone, Debug, PartialEq)]
pub struct Samples {
    x: Arc<[f64]>,
    y: Arc<[f64]>,
    is_sorted: bool,
    pub(crate) tiers: Arc<Tiers>,
    whole: Bounds,
}

impl Samples {
    /// Pairs the two columns. The surplus of the longer one is ignored.
    pub fn new(x: impl Into<Arc<[f64]>>, y: impl Into<Arc<[f64]>>) -> Self {
        let (x, y) = (x.into(), y.into());
        let count = x.len().min(y.len());
        let (xs, ys) = (&x[..count], &y[..count]);
        let is_sorted = xs.is_sorted() && xs.first().is_none_or(|first| !first.is_nan());
        let tiers = Arc::new(Tiers::new(xs, ys));
        let whole = tiers.bounds(xs, ys, 0..count);
        Self { x, y, is_sorted, tiers, whole }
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

    /// Unlike `==`, this does not look at the numbers.
    pub fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tiers, &other.tiers)
    }

    /// Whether `x` never decreases, so that it can be searched.
    pub fn is_sorted(&self) -> bool {
        self.is_sorted
    }

    pub fn x_span(&self) -> Option<Span> {
        (!self.whole.is_empty()).then_some(self.whole.x)
    }

    pub fn y_span(&self) -> Option<Span> {
        (!self.whole.is_empty()).then_some(self.whole.y)
    }

    pub(crate) fn bounds(&self, indices: Range<usize>) -> Bounds {
        self.tiers.bounds(self.x(), self.y(), indices)
    }

    /// The box round the points whose `x` and `y` lie in these spans.
    pub(crate) fn extent_within(&self, x: Span, y: Span) -> Option<(Span, Span)> {
        let mut found: Option<(Span, Span)> = None;
        self.tiers.walk(self.indices_within(x), &mut |stop| {
            let is_known =
                |bounds: &Bounds| found.is_some_and(|(x, y)| x.covers(bounds.x) && y.covers(bounds.y));
            if matches!(stop, Stop::Box(bounds) if bounds.is_empty() || is_known(bounds)) {
                return false;
            }
            let mut add =
                |x: Span, y: Span| found = Some(found.map_or((x, y), |all| (all.0.union(x), all.1.union(y))));
            match stop {
                Stop::Box(bounds) if x.covers(bounds.x) && y.covers(bounds.y) => add(bounds.x, bounds.y),
                Stop::Box(bounds) => return x.meets(bounds.x) && y.meets(bounds.y),
                Stop::Samples(indices) => (self.finite(indices))
                    .filter(|point| x.contains(point.1) && y.contains(point.2))
                    .for_each(|(_, x, y)| add(Span::new(x, x), Span::new(y, y))),
            }
            false
        });
        found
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

//! Boxes round runs of consecutive samples, in tiers, so that a frame need not look at a million of them.

use std::ops::Range;

use crate::Span;

/// How many samples, or boxes of the tier below, one box holds.
const FAN_OUT: usize = 16;
const NOTHING: Span = Span { low: f64::INFINITY, high: f64::NEG_INFINITY };

/// The box round some samples, gaps aside.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub x: Span,
    pub y: Span,
    /// The indices of the samples with the least and the greatest `y`.
    pub lowest: usize,
    pub highest: usize,
    pub has_gap: bool,
}

impl Bounds {
    const EMPTY: Self = Self { x: NOTHING, y: NOTHING, lowest: 0, highest: 0, has_gap: false };

    fn of(x: &[f64], y: &[f64], indices: Range<usize>) -> Self {
        let point = |index: usize| match (x[index], y[index]) {
            (x, y) if x.is_finite() && y.is_finite() => {
                let (x, y) = (Span { low: x, high: x }, Span { low: y, high: y });
                Self { x, y, lowest: index, highest: index, has_gap: false }
            }
            _ => Self { has_gap: true, ..Self::EMPTY },
        };
        indices.map(point).fold(Self::EMPTY, Self::merged)
    }

    fn merged(self, later: Self) -> Self {
        Self {
            x: self.x.union(later.x),
            y: self.y.union(later.y),
            lowest: if later.y.low < self.y.low { later.lowest } else { self.lowest },
            highest: if later.y.high > self.y.high { later.highest } else { self.highest },
            has_gap: self.has_gap || later.has_gap,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.x.low > self.x.high
    }
}

/// What a walk through the samples comes to next.
pub(crate) enum Stop<'a> {
    /// A box. Answer whether to look inside.
    Box(&'a Bounds),
    /// Samples in no box small enough, or in one of the smallest that was opened.
    Samples(Range<usize>),
}

/// From the smallest boxes to the largest. Only full boxes are kept.
#[derive(Debug, PartialEq)]
pub(crate) struct Tiers(Vec<Vec<Bounds>>);

impl Tiers {
    pub fn new(x: &[f64], y: &[f64]) -> Self {
        let smallest = (0..x.len() / FAN_OUT).map(|at| Bounds::of(x, y, at * FAN_OUT..(at + 1) * FAN_OUT));
        let above = |tier: &Vec<Bounds>| {
            let merged = |boxes: &[Bounds]| boxes.iter().copied().fold(Bounds::EMPTY, Bounds::merged);
            (tier.len() >= FAN_OUT).then(|| tier.chunks_exact(FAN_OUT).map(merged).collect())
        };
        Self(std::iter::successors(Some(smallest.collect()), above).collect())
    }

    /// Goes through `indices` in order, offering the largest boxes first.
    pub fn walk(&self, indices: Range<usize>, visit: &mut impl FnMut(Stop) -> bool) {
        self.walk_below(self.0.len(), indices, visit);
    }

    fn walk_below(&self, tiers: usize, indices: Range<usize>, visit: &mut impl FnMut(Stop) -> bool) {
        let Some(tier) = tiers.checked_sub(1) else {
            visit(Stop::Samples(indices));
            return;
        };
        let size = FAN_OUT.pow(tiers as u32);
        let whole = indices.start.div_ceil(size)..indices.end / size;
        if whole.is_empty() {
            return self.walk_below(tier, indices, visit);
        }
        self.walk_below(tier, indices.start..whole.start * size, visit);
        for at in whole.clone() {
            if visit(Stop::Box(&self.0[tier][at])) {
                self.walk_below(tier, at * size..(at + 1) * size, visit);
            }
        }
        self.walk_below(tier, whole.end * size..indices.end, visit);
    }

    pub fn bounds(&self, x: &[f64], y: &[f64], indices: Range<usize>) -> Bounds {
        let mut all = Bounds::EMPTY;
        self.walk(indices, &mut |stop| {
            all = all.merged(match stop {
                Stop::Box(bounds) => *bounds,
                Stop::Samples(indices) => Bounds::of(x, y, indices),
            });
            false
        });
        all
    }
}

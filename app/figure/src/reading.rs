//! Reading values off a curve.

use std::ops::Range;

use crate::bounds::Stop;
use crate::{Samples, Series, Span, Style};

impl Samples {
    /// Every `y` at which the line through the points passes `x`: one for a function, more for a loop, none
    /// in a gap or beyond the ends.
    pub fn crossings(&self, x: f64) -> impl Iterator<Item = f64> {
        let near = self.indices_within(Span { low: x, high: x });
        let (xs, ys) = (self.x(), self.y());
        let crossing = move |index: usize| {
            if xs[index] == x {
                return Some(ys[index]);
            }
            let (next_x, next_y) = (*xs.get(index + 1)?, ys[index + 1]);
            let share = (x - xs[index]) / (next_x - xs[index]);
            (share > 0.0 && share < 1.0).then(|| ys[index] + share * (next_y - ys[index]))
        };
        (near.start.saturating_sub(1)..near.end).filter_map(crossing).filter(|y| y.is_finite())
    }

    /// The index of the point closest to `x` among those in `window`.
    pub fn nearest(&self, x: f64, window: Span) -> Option<usize> {
        let distance = |at: f64| (at - x).abs();
        let mut best: Option<(usize, f64)> = None;
        let mut search = |indices: Range<usize>| {
            self.tiers.walk(indices, &mut |stop| match stop {
                Stop::Box(bounds) => {
                    let is_closer = |(_, least)| distance(x.clamp(bounds.x.low, bounds.x.high)) < least;
                    !bounds.is_empty() && window.meets(bounds.x) && best.is_none_or(is_closer)
                }
                Stop::Samples(indices) => {
                    let inside = self.finite(indices).filter(|(_, at, _)| window.contains(*at));
                    let candidates =
                        best.into_iter().chain(inside.map(|(index, at, _)| (index, distance(at))));
                    best = candidates.min_by(|a, b| a.1.total_cmp(&b.1));
                    false
                }
            });
        };
        // A close sample found first lets most boxes be passed over.
        let (all, here) = (self.indices_within(window), self.indices_within(Span { low: x, high: x }));
        if self.is_sorted() {
            search(here.start.saturating_sub(1)..(here.start + 1).min(self.len()));
        }
        search(all);
        best.map(|(index, _)| index)
    }
}

impl Series {
    /// What a cursor at `x` reads, `most` values at most. Lines are interpolated; points are only read if one
    /// lies within `reach`, since nothing is known between them.
    pub fn read(&self, x: f64, reach: Span, most: usize) -> Vec<f64> {
        let samples = &self.samples;
        let at = match self.style {
            Style::Points => samples.nearest(x, reach).map(|index| samples.x()[index]),
            Style::Line | Style::LinePoints => None,
        };
        match (self.style, at) {
            (Style::Points, None) => Vec::new(),
            (_, Some(at)) => {
                let same_place = samples.finite(samples.indices_within(reach)).filter(|(_, x, _)| *x == at);
                same_place.map(|(_, _, y)| y).take(most).collect()
            }
            (_, None) => samples.crossings(x).take(most).collect(),
        }
    }
}

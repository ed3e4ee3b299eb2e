//! Reading values off a curve.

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
        let candidates = self.finite(self.indices_within(window)).filter(|(_, at, _)| window.contains(*at));
        candidates.min_by(|a, b| (a.1 - x).abs().total_cmp(&(b.1 - x).abs())).map(|(index, _, _)| index)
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

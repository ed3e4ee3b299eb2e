//! Long series cut down to what a picture can show, without losing a spike or closing a gap.

use std::ops::Range;

use crate::{Band, Ruler, Samples, Span, thin_points};

/// Past this many samples, a line that turns back on itself is drawn as its points: they lie close enough
/// to show it, and joining them has no bounded cost.
const MOST_JOINED_UNSORTED: usize = 50_000;

/// A sample's place in a panel, in fractions of its axes from the bottom left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    pub x: f64,
    pub y: f64,
    /// Which sample it is.
    pub index: usize,
}

impl Spot {
    /// The part of the segment from here to `end` that lies in the panel.
    pub fn clip_towards(self, end: Self) -> Option<(Self, Self)> {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (from, to) in [(self.x, end.x), (self.y, end.y)] {
            if from == to {
                Span::PANEL.contains(from).then_some(())?;
            } else {
                let crossed = Span::new(
                    (Span::PANEL.low - from) / (to - from),
                    (Span::PANEL.high - from) / (to - from),
                );
                (enter, leave) = (enter.max(crossed.low), leave.min(crossed.high));
            }
        }
        let at = |share: f64| Self {
            x: self.x + share * (end.x - self.x),
            y: self.y + share * (end.y - self.y),
            ..self
        };
        (enter <= leave).then(|| {
            (if enter == 0.0 { self } else { at(enter) }, if leave == 1.0 { end } else { at(leave) })
        })
    }
}

/// The unbroken stretches of a line, for a picture `columns` wide.
///
/// Of the consecutive samples in one column, the first, lowest, highest and last are kept, which draws the
/// same picture as all of them. Spots may lie outside the panel: whoever draws them clips.
pub fn thin_line(samples: &Samples, x: &Ruler, y: &Ruler, columns: usize) -> Vec<Vec<Spot>> {
    if !samples.is_sorted() && samples.len() > MOST_JOINED_UNSORTED {
        let cloud = thin_points(samples, x, y, columns, columns.clamp(256, 512));
        return cloud.into_iter().map(|spot| vec![spot]).collect();
    }
    let (xs, ys, domain) = (samples.x(), samples.y(), y.gauge.domain());
    let mut stretches = Stretches::default();
    for run in column_runs(samples, x, columns) {
        if !x.fraction(xs[run.start]).is_finite() {
            stretches.end();
            continue;
        }
        let whole = Some(samples.bounds(run.clone())).filter(|all| !all.has_gap && domain.covers(all.y));
        let mut next = run.start;
        while next < run.end {
            let (end, lowest, highest) = whole
                .map_or_else(|| scan(ys, next..run.end, domain), |all| (run.end, all.lowest, all.highest));
            if end > next {
                let kept = [next, lowest.min(highest), lowest.max(highest), end - 1];
                for index in kept {
                    stretches.push(Spot { x: x.fraction(xs[index]), y: y.fraction(ys[index]), index });
                }
            }
            if end < run.end {
                stretches.end();
            }
            next = end + 1;
        }
    }
    stretches.end();
    stretches.done
}

/// Reads up to the first gap, and gives its index with those of the lowest and highest values before it.
fn scan(values: &[f64], indices: Range<usize>, domain: Span) -> (usize, usize, usize) {
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    let (mut lowest, mut highest) = (indices.start, indices.start);
    for (index, value) in indices.clone().zip(&values[indices.clone()]) {
        if *value >= low && *value <= high {
            continue;
        }
        if !domain.contains(*value) {
            return (index, lowest, highest);
        }
        if *value < low {
            (low, lowest) = (*value, index);
        }
        if *value > high {
            (high, highest) = (*value, index);
        }
    }
    (indices.end, lowest, highest)
}

/// Runs of consecutive samples that share a column. All that lies off one side counts as one column.
fn column_runs(samples: &Samples, x: &Ruler, columns: usize) -> impl Iterator<Item = Range<usize>> {
    let xs = samples.x();
    let in_sight = samples.indices_within(x.window());
    // One more sample on each side carries the line to the edge.
    let (mut next, end) = (in_sight.start.saturating_sub(1), (in_sight.end + 1).min(xs.len()));
    let column_of = move |value: f64| {
        let place = x.fraction(value) * columns as f64;
        place.is_finite().then_some((place + 1.0).clamp(0.0, columns as f64 + 1.0) as usize)
    };
    std::iter::from_fn(move || {
        let rest = xs.get(next..end).filter(|rest| !rest.is_empty())?;
        let column = column_of(rest[0]);
        let length = if samples.is_sorted() && column.is_some() {
            rest.partition_point(|value| column_of(*value) == column)
        } else {
            rest.iter().take_while(|value| column_of(**value) == column).count()
        };
        next += length;
        Some(next - length..next)
    })
}

#[derive(Default)]
struct Stretches {
    done: Vec<Vec<Spot>>,
    open: Vec<Spot>,
}

impl Stretches {
    fn push(&mut self, spot: Spot) {
        if self.open.last().is_none_or(|last| last.index != spot.index) {
            // Far enough out to keep the slope of what is in sight, near enough not to overflow.
            self.open.push(Spot { x: spot.x.clamp(-1e12, 1e12), y: spot.y.clamp(-1e12, 1e12), ..spot });
        }
    }

    fn end(&mut self) {
        if !self.open.is_empty() {
            self.done.push(std::mem::take(&mut self.open));
        }
    }
}

/// For each of `columns` columns, the fractions of the y axis that a band covers there, if any.
pub fn thin_band(band: &Band, x: &Ruler, y: &Ruler, columns: usize) -> Vec<Option<Span>> {
    let mut covered: Vec<Option<Span>> = vec![None; columns];
    let mut cover = |column: f64, fraction: f64| {
        if let Some(span) = covered.get_mut(column as usize).filter(|_| column >= 0.0) {
            let here = Span { low: fraction, high: fraction };
            *span = Some(span.map_or(here, |span| span.union(here)));
        }
    };
    let width = columns as f64;
    for stretch in [&band.low, &band.high].into_iter().flat_map(|edge| thin_line(edge, x, y, columns)) {
        for spot in stretch.iter().filter(|spot| spot.x <= 1.0) {
            cover((spot.x * width).min(width - 0.5), spot.y);
        }
        for pair in stretch.windows(2).filter(|pair| pair[0].x != pair[1].x) {
            let across = Span::new(pair[0].x * width, pair[1].x * width);
            for column in (across.low - 0.5).ceil() as usize..((across.high + 0.5) as usize).min(columns) {
                let share = ((column as f64 + 0.5) / width - pair[0].x) / (pair[1].x - pair[0].x);
                cover(column as f64, pair[0].y + share * (pair[1].y - pair[0].y));
            }
        }
    }
    covered
}

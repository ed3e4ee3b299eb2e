//! Many points cut down to one for each place where a picture could show one.

use crate::bounds::{Bounds, Stop};
use crate::{Ruler, Samples, Span, Spot};

/// Checking a box of more cells than this costs more than it is likely to save.
const MOST_CELLS_CHECKED: usize = 1024;

/// The samples in sight, only the first of those that fall in one cell of a grid.
pub fn thin_points(samples: &Samples, x: &Ruler, y: &Ruler, columns: usize, rows: usize) -> Vec<Spot> {
    let mut grid = Grid { x, y, columns, rows, is_taken: vec![false; columns * rows] };
    let mut spots = Vec::new();
    if grid.is_taken.is_empty() {
        return spots;
    }
    let (across, up) = (x.window(), y.window());
    samples.tiers.walk(samples.indices_within(across), &mut |stop| match stop {
        Stop::Box(bounds) => across.meets(bounds.x) && up.meets(bounds.y) && !grid.is_full(bounds),
        Stop::Samples(indices) => {
            let pairs = samples.x()[indices.clone()].iter().zip(&samples.y()[indices.clone()]);
            for (index, (sample_x, sample_y)) in indices.zip(pairs) {
                let spot = Spot { x: x.fraction(*sample_x), y: y.fraction(*sample_y), index };
                if Span::PANEL.contains(spot.x) && Span::PANEL.contains(spot.y) && grid.take(spot) {
                    spots.push(spot);
                }
            }
            false
        }
    });
    spots
}

struct Grid<'a> {
    x: &'a Ruler,
    y: &'a Ruler,
    columns: usize,
    rows: usize,
    /// Column after column.
    is_taken: Vec<bool>,
}

fn cell(fraction: f64, count: usize) -> usize {
    ((fraction * count as f64) as u32 as usize).min(count - 1)
}

impl Grid<'_> {
    /// Whether the spot is the first in its cell.
    fn take(&mut self, spot: Spot) -> bool {
        let at = cell(spot.x, self.columns) * self.rows + cell(spot.y, self.rows);
        !std::mem::replace(&mut self.is_taken[at], true)
    }

    /// Whether every cell that a box touches has its point already.
    fn is_full(&self, bounds: &Bounds) -> bool {
        let cells = |ruler: &Ruler, span: Span, count| {
            cell(ruler.fraction(span.low), count)..cell(ruler.fraction(span.high), count) + 1
        };
        let (mut columns, rows) = (cells(self.x, bounds.x, self.columns), cells(self.y, bounds.y, self.rows));
        let is_column_full =
            |column: usize| !self.is_taken[column * self.rows..][rows.clone()].contains(&false);
        (1..=MOST_CELLS_CHECKED).contains(&(columns.len() * rows.len())) && columns.all(is_column_full)
    }
}

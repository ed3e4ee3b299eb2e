//! A grid of dots, two across and four down in each cell.

use bancada_figure::{Spot, is_in_sight};

/// The bit of each dot of a cell, by row and column: Unicode's order for braille.
pub const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// Which of `count` equal parts a fraction falls in.
pub fn part(fraction: f64, count: usize) -> usize {
    ((fraction * count as f64) as usize).min(count.saturating_sub(1))
}

pub struct Dots {
    columns: usize,
    rows: usize,
    cells: Vec<u8>,
}

impl Dots {
    /// The size is in cells, at least one each way.
    pub fn new(columns: u16, rows: u16) -> Self {
        let (columns, rows) = (usize::from(columns.max(1)), usize::from(rows.max(1)));
        Self { columns, rows, cells: vec![0; columns * rows] }
    }

    pub fn width(&self) -> usize {
        self.columns * 2
    }

    pub fn height(&self) -> usize {
        self.rows * 4
    }

    /// The dots of a cell, counting rows from the top.
    pub fn cell(&self, column: u16, row: u16) -> u8 {
        self.cells[usize::from(row) * self.columns + usize::from(column)]
    }

    /// Sets the dot at these fractions from the bottom left, if it is in sight.
    pub fn point(&mut self, x: f64, y: f64) {
        if is_in_sight(x) && is_in_sight(y) {
            self.set(part(x, self.width()), part(y, self.height()));
        }
    }

    fn set(&mut self, across: usize, up: usize) {
        let down = self.height() - 1 - up;
        self.cells[down / 4 * self.columns + across / 2] |= DOT_BITS[down % 4][across % 2];
    }

    /// Joins the spots. A dashed line leaves out every other dot, but never a lone sample.
    pub fn line(&mut self, spots: &[Spot], is_dashed: bool) {
        if let [lone] = spots {
            self.point(lone.x, lone.y);
        }
        let mut is_pen_down = true;
        let mut last = None;
        for (from, to) in spots.windows(2).filter_map(|pair| pair[0].clip_towards(pair[1])) {
            for here in dots_between(from, to, (self.width(), self.height())) {
                if last.replace(here) != Some(here) {
                    if is_pen_down {
                        self.set(here.0, here.1);
                    }
                    is_pen_down = !is_dashed || !is_pen_down;
                }
            }
        }
    }
}

/// One dot for each column or each row that a segment passes, whichever are more, and its two ends.
fn dots_between(
    from: Spot,
    to: Spot,
    (width, height): (usize, usize),
) -> impl Iterator<Item = (usize, usize)> {
    let is_shallow = (to.x - from.x).abs() * width as f64 >= (to.y - from.y).abs() * height as f64;
    let (start, end, count) = if is_shallow { (from.x, to.x, width) } else { (from.y, to.y, height) };
    let (first, last) = (part(start, count), part(end, count));
    let middles =
        (0..=first.abs_diff(last)).map(move |step| if first < last { first + step } else { first - step });
    let shares = middles.map(move |dot| ((dot as f64 + 0.5) / count as f64 - start) / (end - start));
    let between = shares
        .filter(|share| *share > 0.0 && *share < 1.0)
        .map(move |share| (from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)));
    let points = [(from.x, from.y)].into_iter().chain(between).chain([(to.x, to.y)]);
    points.map(move |(x, y)| (part(x, width), part(y, height)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_misses_no_column_or_row_that_it_passes() {
        let spot = |x, y| Spot { x, y, index: 0 };
        for step in 0..100 {
            let end = f64::from(step) / 99.0;
            for (from, to) in [(spot(0.0, 0.3), spot(end, 0.0)), (spot(0.67, 1.0), spot(0.33, end))] {
                let dots: Vec<_> = dots_between(from, to, (36, 12)).collect();
                let touch =
                    |a: (usize, usize), b: (usize, usize)| a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 1;
                assert!(dots.windows(2).all(|pair| touch(pair[0], pair[1])), "{dots:?}");
            }
        }
    }
}

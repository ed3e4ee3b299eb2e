//! A grid of dots, two across and four down in each cell.

use bancada_figure::{Span, Spot};

/// The bit of each dot of a cell, by row and column: Unicode's order for braille.
pub const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

/// Which of `count` equal parts a fraction falls in.
pub fn part(fraction: f64, count: usize) -> usize {
    ((fraction * count as f64) as usize).min(count.saturating_sub(1))
}

/// Whether a fraction of an axis is in sight, give or take rounding.
pub fn is_in_sight(fraction: f64) -> bool {
    Span::PANEL.contains(fraction)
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
            let dot = |spot: Spot| (part(spot.x, self.width()) as f64, part(spot.y, self.height()) as f64);
            let (start, end) = (dot(from), dot(to));
            let steps = (end.0 - start.0).abs().max((end.1 - start.1).abs()).max(1.0);
            for step in 0..=steps as usize {
                // Between the exact ends, so that a shallow line steps where it really crosses a row.
                let share = step as f64 / steps;
                let along = |from: f64, to: f64, count| part(from + share * (to - from), count);
                let here = (along(from.x, to.x, self.width()), along(from.y, to.y, self.height()));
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

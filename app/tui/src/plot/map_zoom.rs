//! Zooming and panning a heat map, by whole cells.

use std::ops::Range;

use bancada_figure::{Axis, Chart, HeatMap, Sight, Span};

use super::{PlotAction, PlotState};

impl PlotState {
    pub(super) fn apply_to_map(&mut self, action: PlotAction, map: &HeatMap, chart: &Chart) {
        use PlotAction::*;
        let Sight { mut columns, mut rows } = map.sight(&self.view);
        let (column, row) = self.cell.or(map.highlight).unzip();
        match action {
            ZoomIn => (columns, rows) = (halved(&columns, column), halved(&rows, row)),
            ZoomOut => (columns, rows) = (doubled(&columns), doubled(&rows)),
            ZoomInY => rows = halved(&rows, row),
            ZoomOutY => rows = doubled(&rows),
            PanLeft => columns = panned(&columns, -1),
            PanRight => columns = panned(&columns, 1),
            PanDown => rows = panned(&rows, -1),
            PanUp => rows = panned(&rows, 1),
            _ => {
                let before = self.cell;
                self.move_cell(action, (map.columns.len(), map.rows.len()), chart);
                let Some((column, row)) = self.cell.filter(|_| self.cell != before) else { return };
                (columns, rows) = (reaching(&columns, column), reaching(&rows, row));
            }
        }
        self.look_at_cells(&map.x, &map.columns, columns);
        self.look_at_cells(&map.y, &map.rows, rows);
    }

    /// Slides the wanted cells back over the map. All of them is no zoom at all.
    fn look_at_cells(&mut self, axis: &Axis, positions: &[f64], wanted: Range<usize>) {
        let spare = positions.len().checked_sub(wanted.len()).filter(|spare| *spare > 0);
        let cells = spare.map(|spare| &positions[wanted.start.min(spare)..][..wanted.len()]);
        let span = cells.and_then(|cells| Span::of(cells.iter().copied()));
        self.view.change_axis(axis, |choice| choice.range = span.map(|span| [span.low, span.high]));
    }
}

fn around(middle: usize, count: usize) -> Range<usize> {
    let start = middle.saturating_sub(count / 2);
    start..start + count
}

fn halved(cells: &Range<usize>, about: Option<usize>) -> Range<usize> {
    let middle = about.filter(|cell| cells.contains(cell)).unwrap_or(cells.start.midpoint(cells.end));
    around(middle, cells.len().div_ceil(2).max(2))
}

fn doubled(cells: &Range<usize>) -> Range<usize> {
    around(cells.start.midpoint(cells.end), cells.len() * 2)
}

fn panned(cells: &Range<usize>, direction: isize) -> Range<usize> {
    let start = cells.start.saturating_add_signed(direction * cells.len().div_ceil(4) as isize);
    start..start + cells.len()
}

fn reaching(cells: &Range<usize>, cell: usize) -> Range<usize> {
    let start = cells.start.max((cell + 1).saturating_sub(cells.len())).min(cell);
    start..start + cells.len()
}

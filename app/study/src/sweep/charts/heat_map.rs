//! A scalar over two parameters.

use bancada_analysis::axis_of;
use bancada_figure::{Axis, HeatMap, Scale};

use super::knob_axis;
use crate::findings::titled;
use crate::sweep::{Grid, Row};
use crate::{Picture, Place, Spot};

pub(super) fn draw(grid: &Grid, part: &str, scalar: usize, rows: &[Row]) -> Picture {
    let quantity = &grid.space.model().scalars[scalar];
    let [(x, columns), (y, map_rows)] = [0, 1].map(|direction| side(grid, direction));
    let mut values = vec![f64::NAN; columns.len() * map_rows.len()];
    let mut spots = Vec::new();
    for (entry, result) in rows.iter().enumerate() {
        let [column, row] = [0, 1].map(|direction| grid.kept_position(result.point, direction));
        values[row * columns.len() + column] = result.scalars[scalar];
        spots.push(Spot { entry, place: Place::Cell { column, row } });
    }
    let title = titled(part, format!("{} over {} and {}", quantity.key, x.label, y.label));
    let map =
        HeatMap { title, x, y, value: axis_of(quantity), columns, rows: map_rows, values, highlight: None };
    Picture { chart: map.into(), spots }
}

fn side(grid: &Grid, direction: usize) -> (Axis, Vec<f64>) {
    let knob = grid.space.directions[direction].start;
    let position = |level| match grid.space.knobs[knob].is_categorical() {
        true => level as f64,
        false => grid.space.domains[knob].level(level),
    };
    // Cells are equal in size whatever their spacing, so no scale applies.
    (
        Axis { scale: Scale::Linear, ..knob_axis(grid, knob) },
        grid.kept_levels(direction).map(position).collect(),
    )
}

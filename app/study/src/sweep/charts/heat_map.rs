//! A scalar over two parameters.

use bancada_analysis::axis_of;
use bancada_figure::{Axis, HeatMap, MapPoint, Scale};

use super::knob_axis;
use super::overlay::Evidence;
use crate::findings::titled;
use crate::sweep::{Grid, Row};
use crate::{Picture, Place, Spot, StudyError};

pub(super) struct Map {
    pub scalar: usize,
    /// With its overlays, and no result in any cell.
    blank: Box<HeatMap>,
}

impl Map {
    pub fn new(grid: &Grid, scalar: usize) -> Self {
        let [(x, columns), (y, rows)] = [0, 1].map(|direction| side(grid, direction));
        let value = axis_of(&grid.space.model().scalars[scalar]);
        let values = vec![f64::NAN; columns.len() * rows.len()];
        Self { scalar, blank: Box::new(HeatMap { x, y, value, columns, rows, values, ..HeatMap::default() }) }
    }

    pub fn overlay(&mut self, grid: &Grid, evidence: &mut Evidence) -> Result<(), StudyError> {
        let space = &grid.space;
        let knobs = [0, 1].map(|direction| space.directions[direction].start);
        let position = |direction: usize, code: f64| {
            let knob = knobs[direction];
            if !space.knobs[knob].is_categorical() {
                return Some(code);
            }
            let level = grid.kept_levels(direction).find(|&level| space.domains[knob].level(level) == code);
            level.map(|level| level as f64)
        };
        let place = |point: MapPoint| {
            let point = MapPoint { x: position(0, point.x)?, y: position(1, point.y)?, ..point };
            self.blank.place_of(&point).map(|_| point)
        };
        let points = evidence.map_points(grid, knobs, &space.model().scalars[self.scalar], place)?;
        self.blank.points.extend(points);
        Ok(())
    }

    pub fn draw(&self, grid: &Grid, part: &str, rows: &[Row]) -> Picture {
        let mut map = HeatMap::clone(&self.blank);
        let mut spots = Vec::new();
        for (entry, result) in rows.iter().enumerate() {
            let [column, row] = [0, 1].map(|direction| grid.kept_position(result.point, direction));
            map.values[row * map.columns.len() + column] = result.scalars[self.scalar];
            spots.push(Spot { entry, place: Place::Cell { column, row } });
        }
        let key = &grid.space.model().scalars[self.scalar].key;
        map.title = titled(part, format!("{key} over {} and {}", map.x.label, map.y.label));
        Picture { chart: map.into(), spots }
    }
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

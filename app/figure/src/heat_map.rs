//! A value over a grid, with any data that it is set against.

use std::ops::Range;

use crate::ranges::ruler;
use crate::{Axis, Role, Ruler, Span, View};

/// Publications round their conditions, so a point this near to a row or column, in proportion, lies on it.
const ROUNDING: f64 = 0.005;

/// Cells are drawn equal in size, whatever the spacing of their positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeatMap {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub value: Axis,
    /// The position of each column, from the left; 0, 1, 2... on an axis of categories.
    pub columns: Vec<f64>,
    /// The position of each row, from the bottom.
    pub rows: Vec<f64>,
    /// Row after row. NaN is a cell that failed or has not run.
    pub values: Vec<f64>,
    /// The column and row of a cell to mark, such as the best.
    pub highlight: Option<(usize, usize)>,
    pub points: Vec<MapPoint>,
}

/// A measured or published value at a place of a map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MapPoint {
    pub x: f64,
    pub y: f64,
    pub value: f64,
    pub role: Role,
}

/// The part of a map that a view shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sight {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Sight {
    pub fn contains(&self, (column, row): (usize, usize)) -> bool {
        self.columns.contains(&column) && self.rows.contains(&row)
    }

    pub fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.clone().flat_map(|row| self.columns.clone().map(move |column| (column, row)))
    }
}

impl HeatMap {
    /// The value of a cell; NaN where there is none.
    pub fn value_at(&self, column: usize, row: usize) -> f64 {
        let value = self.values.get(row * self.columns.len() + column);
        value.copied().filter(|value| value.is_finite()).unwrap_or(f64::NAN)
    }

    pub fn sight(&self, view: &View) -> Sight {
        let within = |positions: &[f64], axis: &Axis| {
            let chosen = view.axis(axis).range.and_then(Span::of).and_then(|span| {
                let is_inside = |position: &f64| span.contains(*position);
                Some(positions.iter().position(is_inside)?..positions.iter().rposition(is_inside)? + 1)
            });
            chosen.unwrap_or(0..positions.len())
        };
        Sight { columns: within(&self.columns, &self.x), rows: within(&self.rows, &self.y) }
    }

    /// The scale of the colours, which follows what is in sight.
    pub fn value_ruler(&self, view: &View) -> Ruler {
        let sight = self.sight(view);
        let cells = sight.cells().map(|(column, row)| self.value_at(column, row));
        let points = self.points_in(&sight).map(|(point, _)| point.value);
        ruler(&self.value, view, |gauge| gauge.extent(cells.chain(points)))
    }

    /// The column and row of a point, with fractions where it lies between two. `None` off the map.
    pub fn place_of(&self, point: &MapPoint) -> Option<(f64, f64)> {
        place_among(&self.columns, point.x).zip(place_among(&self.rows, point.y))
    }

    /// The points in sight, each with the nearest cell.
    pub fn points_in(&self, sight: &Sight) -> impl Iterator<Item = (&MapPoint, (usize, usize))> {
        self.points.iter().filter_map(|point| {
            let (column, row) = self.place_of(point)?;
            let cell = (column.round() as usize, row.round() as usize);
            sight.contains(cell).then_some((point, cell))
        })
    }
}

fn place_among(positions: &[f64], value: f64) -> Option<f64> {
    let distance = |index: &usize| (positions[*index] - value).abs();
    let nearest = (0..positions.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    if distance(&nearest) <= ROUNDING * positions[nearest].abs() {
        return Some(nearest as f64);
    }
    let before = positions.windows(2).position(|pair| Span::new(pair[0], pair[1]).contains(value))?;
    let share = (value - positions[before]) / (positions[before + 1] - positions[before]);
    share.is_finite().then_some(before as f64 + share)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn map() -> HeatMap {
        HeatMap {
            x: Axis::new("x", ""),
            y: Axis::new("y", ""),
            columns: vec![10.0, 20.0, 100.0],
            rows: vec![9.286, 0.0],
            values: vec![1.0, 2.0, 3.0, 4.0, 5.0, 6.0],
            ..HeatMap::default()
        }
    }

    #[test]
    fn a_point_lies_between_uneven_cells_or_off_the_map() {
        let place = |x, y| map().place_of(&MapPoint { x, y, value: 0.0, role: Role::Measured });
        assert_eq!(place(40.0, 0.0), Some((1.25, 1.0)));
        assert_eq!(place(10.0, 9.3), Some((0.0, 0.0)));
        assert_eq!(place(101.0, 0.0), None);
        assert_eq!(place(f64::NAN, 0.0), None);
    }

    #[test]
    fn the_colours_follow_the_cells_and_points_in_sight() {
        let (mut map, mut view) = (map(), View::default());
        let point = |x, value| MapPoint { x, y: 0.0, value, role: Role::Measured };
        map.points = vec![point(10.0, -50.0), point(20.0, 8.0)];
        view.change_axis(&map.x, |axis| axis.range = Some([20.0, 100.0]));
        assert_eq!(map.sight(&view), Sight { columns: 1..3, rows: 0..2 });
        assert_eq!(map.value_ruler(&view).span(), Span::new(2.0, 8.0));
    }
}

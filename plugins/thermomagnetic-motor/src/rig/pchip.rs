//! The monotone cubic through a table of fields (PCHIP).
//! Straight segments would make the force jump at every row.

use super::FieldPoint;
use super::pole::PoleField;

#[derive(Clone, PartialEq)]
pub struct Pchip {
    points: Vec<FieldPoint>,
    slopes: Vec<f64>,
}

/// The chord between two neighbouring rows.
#[derive(Clone, Copy)]
struct Chord {
    width: f64,
    slope: f64,
}

impl Chord {
    fn between(left: FieldPoint, right: FieldPoint) -> Self {
        let width = right.distance - left.distance;
        Self { width, slope: (right.field - left.field) / width }
    }
}

impl Pchip {
    /// `points` has at least three rows, with the distance rising.
    pub fn new(points: &[FieldPoint]) -> Self {
        let chords: Vec<Chord> = points.windows(2).map(|pair| Chord::between(pair[0], pair[1])).collect();
        let last = chords.len() - 1;
        let mut slopes = vec![end_slope(chords[0], chords[1])];
        slopes.extend(chords.windows(2).map(|pair| inner_slope(pair[0], pair[1])));
        slopes.push(end_slope(chords[last], chords[last - 1]));
        Self { points: points.to_vec(), slopes }
    }

    pub fn at(&self, distance: f64) -> PoleField {
        let right =
            self.points.partition_point(|point| point.distance <= distance).clamp(1, self.points.len() - 1);
        let (start, start_slope, end_slope) =
            (self.points[right - 1], self.slopes[right - 1], self.slopes[right]);
        let chord = Chord::between(start, self.points[right]);
        let t = (distance - start.distance) / chord.width;
        let square = 3.0 * chord.slope - 2.0 * start_slope - end_slope;
        let cube = start_slope + end_slope - 2.0 * chord.slope;
        PoleField {
            field: start.field + chord.width * t * (start_slope + t * (square + t * cube)),
            gradient: start_slope + t * (2.0 * square + 3.0 * t * cube),
        }
    }
}

/// The weighted harmonic mean of the two chords, or zero at an extremum.
fn inner_slope(left: Chord, right: Chord) -> f64 {
    if left.slope * right.slope <= 0.0 {
        return 0.0;
    }
    let (left_weight, right_weight) = (2.0 * right.width + left.width, right.width + 2.0 * left.width);
    (left_weight + right_weight) / (left_weight / left.slope + right_weight / right.slope)
}

/// The slope of the parabola through three rows, limited so that the curve does not overshoot.
fn end_slope(end: Chord, next: Chord) -> f64 {
    let slope =
        ((2.0 * end.width + next.width) * end.slope - end.width * next.slope) / (end.width + next.width);
    if slope * end.slope <= 0.0 {
        0.0
    } else if end.slope * next.slope <= 0.0 && slope.abs() > 3.0 * end.slope.abs() {
        3.0 * end.slope
    } else {
        slope
    }
}

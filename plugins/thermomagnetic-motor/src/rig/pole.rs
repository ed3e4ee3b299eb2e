//! The field of one magnet pole against the distance from its centre, in millimetres.

use super::pchip::Pchip;
use super::{FieldPoint, Profile, RigParameters};

/// The signed field in T and its slope in T/mm.
#[derive(Clone, Copy)]
pub struct PoleField {
    pub field: f64,
    pub gradient: f64,
}

#[derive(Clone, PartialEq)]
pub enum Pole {
    /// B = floor + height f(distance / span).
    Formula {
        shape: Shape,
        floor: f64,
        height: f64,
        span: f64,
    },
    Table(Pchip),
}

/// A function f(r) that falls from 1 at r = 0 to 0 at r = 1.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Linear,
    Quartic,
    Parabolic,
    /// f = (1 - droop) edge(r) + droop (1 - r^exponent)
    Plateau {
        edge: Edge,
        droop: f64,
        exponent: f64,
    },
}

/// (E(d) - E(span)) / (E(0) - E(span)), where E(d) = tanh((d + a)/w) - tanh((d - a)/w).
///
/// It is evaluated through E(d) = 2 sinh(2a/w) / (cosh(2a/w) + cosh(2d/w)), because the differences of
/// tanh round to 0/0 for a sharp edge beyond the span.
#[derive(Clone, Copy, PartialEq)]
pub struct Edge {
    /// 2 span / w
    steepness: f64,
    /// cosh(2 a / w)
    at_edge: f64,
    /// cosh(2 span / w)
    at_span: f64,
}

impl Pole {
    pub fn new(p: &RigParameters, profile: Profile, table: &[FieldPoint]) -> Self {
        let edge = |position, width| Edge::new(position, width, p.field_span);
        let shape = match profile {
            Profile::Table => return Self::Table(Pchip::new(table)),
            Profile::C1 => Shape::Linear,
            Profile::C2 => Shape::Quartic,
            Profile::C3 => Shape::Parabolic,
            Profile::C4 => Shape::Plateau { edge: edge(31.0, 21.0), droop: 0.0, exponent: 1.0 },
            Profile::Kaneko => Shape::Plateau {
                edge: edge(p.edge_position, p.edge_width),
                droop: p.edge_droop,
                exponent: p.edge_exponent,
            },
        };
        Self::Formula { shape, floor: p.field_min, height: p.field_max - p.field_min, span: p.field_span }
    }

    pub fn at(&self, distance: f64) -> PoleField {
        match self {
            Self::Table(curve) => curve.at(distance),
            Self::Formula { shape, floor, height, span } => {
                let (value, slope) = shape.value_and_slope(distance / span);
                PoleField { field: floor + height * value, gradient: height * slope / span }
            }
        }
    }
}

impl Shape {
    fn value_and_slope(self, r: f64) -> (f64, f64) {
        match self {
            Self::Linear => (1.0 - r, -1.0),
            Self::Quartic => ((1.0 - r).powi(4), -4.0 * (1.0 - r).powi(3)),
            Self::Parabolic => (1.0 - r * r, -2.0 * r),
            Self::Plateau { edge, droop, exponent } => {
                let (value, slope) = edge.value_and_slope(r);
                let power = r.powf(exponent - 1.0);
                (
                    (1.0 - droop) * value + droop * (1.0 - power * r),
                    (1.0 - droop) * slope - droop * exponent * power,
                )
            }
        }
    }
}

impl Edge {
    fn new(position: f64, width: f64, span: f64) -> Self {
        let steepness = 2.0 * span / width;
        Self { steepness, at_edge: (2.0 * position / width).cosh(), at_span: steepness.cosh() }
    }

    fn value_and_slope(self, r: f64) -> (f64, f64) {
        let Self { steepness, at_edge, at_span } = self;
        let (cosh, sinh) = ((steepness * r).cosh(), (steepness * r).sinh());
        let (remaining, step) = ((at_span - cosh) / (at_span - 1.0), (at_edge + 1.0) / (at_edge + cosh));
        let slope = -steepness * step * (sinh / (at_span - 1.0) + remaining * (sinh / (at_edge + cosh)));
        (remaining * step, slope)
    }
}

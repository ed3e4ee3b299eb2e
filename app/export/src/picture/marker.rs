//! The shapes that stand for points.

use std::f64::consts::TAU;

use bancada_figure::{Role, Series, Style};

use super::scene::{Colour, Pen, Point, Scene};

#[derive(Clone, Copy, Debug)]
pub enum Marker {
    /// A disc with this diameter.
    Dot(f64),
    /// A regular polygon with a corner at the top; with no sides, a circle.
    Shape { sides: u8, is_hollow: bool },
    /// So many strokes through the point.
    Cross { strokes: u8 },
    /// A ring round whatever is there.
    Ring,
}

impl Marker {
    /// Measurements are solid, other data hollow, and a model's points are crosses.
    pub fn of(series: &Series, rank: usize) -> Self {
        const SIDES: [u8; 4] = [0, 4, 3, 5];
        match series.role {
            role if role.is_evidence() => {
                Self::Shape { sides: SIDES[rank % 4], is_hollow: role != Role::Measured }
            }
            _ if series.style == Style::LinePoints => Self::Dot(4.5),
            Role::Error if rank == 0 => Self::Dot(5.0),
            _ => Self::Cross { strokes: 2 + (rank % 3) as u8 },
        }
    }

    pub fn draw(self, scene: &mut Scene, centres: &[Point], colour: Colour) {
        let around = |count: u8, radius: f64, turn: f64| {
            let corner = move |(x, y): Point, index: u8| {
                let angle = TAU * (f64::from(index) + turn) / f64::from(count);
                (x + radius * angle.sin(), y - radius * angle.cos())
            };
            centres
                .iter()
                .map(move |centre| (0..=count).map(|index| corner(*centre, index)).collect::<Vec<_>>())
        };
        match self {
            Self::Dot(diameter) => scene
                .stroke(centres.iter().map(|centre| vec![*centre]).collect(), Pen::solid(colour, diameter)),
            Self::Shape { sides: 0, is_hollow: false } => Self::Dot(6.5).draw(scene, centres, colour),
            Self::Shape { sides: 0, .. } => {
                scene.stroke(around(20, 3.4, 0.0).collect(), Pen::solid(colour, 1.2))
            }
            Self::Shape { sides, is_hollow: true } => {
                scene.stroke(around(sides, 4.2, 0.0).collect(), Pen::solid(colour, 1.2))
            }
            Self::Shape { sides, .. } => scene.fill(around(sides, 4.6, 0.0).collect(), colour, 1.0),
            Self::Ring => scene.stroke(around(32, 7.5, 0.0).collect(), Pen::solid(colour, 1.6)),
            Self::Cross { strokes } => {
                let half = usize::from(strokes);
                let through = |ends: Vec<Point>| (0..half).map(move |end| vec![ends[end], ends[end + half]]);
                scene.stroke(
                    around(2 * strokes, 5.5, 0.5).flat_map(through).collect(),
                    Pen::solid(colour, 1.5),
                );
            }
        }
    }
}

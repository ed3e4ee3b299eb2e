//! Which points a sweep has, and which few of them are kept for the screen.

use bancada_host::{Catalog, RunSpec};
use bancada_sdk::text;

use super::MAX_POINTS;
use crate::numeric::hypercube::Hypercube;
use crate::numeric::search::Dimension;
use crate::space::{Space, Use};
use crate::{StudyError, Sweep};

/// The most rows held in memory. A larger sweep is thinned for its table and its pictures.
const MAX_KEPT: u64 = 10_000;

pub(crate) struct Grid {
    pub space: Space,
    pub points: u64,
    layout: Layout,
}

enum Layout {
    /// The last direction changes fastest, as in nested loops.
    Full(Vec<Side>),
    Sampled(Hypercube),
}

#[derive(Clone, Copy)]
struct Side {
    levels: u64,
    /// How many points apart two neighbouring levels lie.
    spacing: u64,
    /// Every so many levels are kept.
    thinning: u64,
}

impl Side {
    fn kept(&self) -> u64 {
        self.levels.div_ceil(self.thinning)
    }
}

impl Grid {
    pub fn new(catalog: &Catalog, run: &RunSpec, sweep: &Sweep) -> Result<Self, StudyError> {
        let usage = if sweep.samples.is_some() { Use::Sample } else { Use::Grid };
        let space = Space::new(catalog, run, &sweep.vary, usage)?;
        let (points, layout) = match sweep.samples {
            Some(points) if points == 0 || space.directions.is_empty() => {
                return Err(StudyError::Setup(
                    "a sample needs at least one point, and something to vary".into(),
                ));
            }
            Some(points) if points > MAX_POINTS => {
                return Err(StudyError::Setup(format!(
                    "a sample of {points} points is too large: a sweep takes at most {MAX_POINTS}"
                )));
            }
            Some(points) => (points, Layout::Sampled(Hypercube::new(points, sweep.seed))),
            None => full(&space)?,
        };
        Ok(Self { space, points, layout })
    }

    pub fn is_sampled(&self) -> bool {
        matches!(self.layout, Layout::Sampled(_))
    }

    fn sides(&self) -> &[Side] {
        match &self.layout {
            Layout::Full(sides) => sides,
            Layout::Sampled(_) => &[],
        }
    }

    pub fn codes(&self, point: u64) -> Vec<f64> {
        self.space.point(|direction, domain| match &self.layout {
            Layout::Full(_) => domain.level(self.level(point, direction)),
            Layout::Sampled(cube) => domain.at(cube.coordinate(point, direction)),
        })
    }

    pub fn is_kept(&self, point: u64) -> bool {
        match &self.layout {
            Layout::Full(sides) => {
                sides.iter().enumerate().all(|(d, side)| self.level(point, d).is_multiple_of(side.thinning))
            }
            Layout::Sampled(_) => point < MAX_KEPT,
        }
    }

    /// The `index`th of the points that are kept.
    pub fn kept_point(&self, mut index: u64) -> u64 {
        if self.is_sampled() {
            return index;
        }
        let offset = |side: &Side| {
            let level = index % side.kept() * side.thinning;
            index /= side.kept();
            level * side.spacing
        };
        self.sides().iter().rev().map(offset).sum()
    }

    pub fn kept_count(&self) -> u64 {
        if self.is_sampled() {
            self.points.min(MAX_KEPT)
        } else {
            self.sides().iter().map(Side::kept).product()
        }
    }

    /// The number of levels along a direction of a full grid.
    pub fn levels(&self, direction: usize) -> u64 {
        self.sides()[direction].levels
    }

    /// Which of a direction's levels a point is at; zero along a continuum.
    pub fn level(&self, point: u64, direction: usize) -> u64 {
        match &self.layout {
            Layout::Full(sides) => point / sides[direction].spacing % sides[direction].levels,
            Layout::Sampled(cube) => {
                let levels = self.space.domains[self.space.directions[direction].start].count();
                Dimension::level(cube.coordinate(point, direction), levels.unwrap_or(1))
            }
        }
    }

    pub fn kept_levels(&self, direction: usize) -> impl Iterator<Item = u64> + use<> {
        let side = self.sides()[direction];
        (0..side.kept()).map(move |index| index * side.thinning)
    }

    /// The position of a kept point among the kept levels of a direction.
    pub fn kept_position(&self, point: u64, direction: usize) -> usize {
        (self.level(point, direction) / self.sides()[direction].thinning) as usize
    }

    /// The first point of the line that runs through `point` along a direction.
    pub fn line_start(&self, point: u64, direction: usize) -> u64 {
        point - self.level(point, direction) * self.sides()[direction].spacing
    }
}

fn full(space: &Space) -> Result<(u64, Layout), StudyError> {
    let counts = space.directions.iter().map(|knobs| space.domains[knobs.start].count().unwrap_or(1));
    let mut sides: Vec<_> = counts.map(|levels| Side { levels, spacing: 1, thinning: 1 }).collect();
    let size: f64 = sides.iter().map(|side| side.levels as f64).product();
    if size > MAX_POINTS as f64 {
        let shape: Vec<_> = sides.iter().map(|side| side.levels.to_string()).collect();
        let points = if size < 1e15 { format!("{size:.0}") } else { text::number(size, 3) };
        return Err(StudyError::TooLarge { shape: shape.join(" x "), points, limit: MAX_POINTS });
    }
    let mut points = 1;
    for side in sides.iter_mut().rev() {
        side.spacing = points;
        points *= side.levels;
    }
    while sides.iter().map(Side::kept).product::<u64>() > MAX_KEPT {
        if let Some(longest) = sides.iter_mut().max_by_key(|side| side.kept()) {
            longest.thinning += 1;
        }
    }
    Ok((points, Layout::Full(sides)))
}

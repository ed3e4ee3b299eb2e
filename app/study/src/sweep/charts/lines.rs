//! Scalars against a parameter or another scalar: a line for each setting of the other parameters, or
//! a cloud of points where those are too many.

use bancada_analysis::axis_of;
use bancada_figure::{Figure, Role, Samples, Series, Style};
use indexmap::IndexMap;

use super::overlay::{Evidence, Site};
use super::{MAX_CURVES, MAX_MARKERS, knob_axis, panels_for, series_name};
use crate::findings::titled;
use crate::space::Measure;
use crate::sweep::{Grid, Row};
use crate::{Picture, Place, Spot, StudyError};

pub(super) struct Lines {
    outputs: Vec<usize>,
    x: Measure,
    /// The direction along which each line runs. A cloud has none.
    along: Option<usize>,
    /// Overlays, each with the position of its output.
    evidence: Vec<(usize, Series)>,
}

impl Lines {
    pub fn new(grid: &Grid, outputs: &[usize], x: Measure) -> Self {
        let along = match x {
            _ if grid.is_sampled() => None,
            Measure::Knob(knob) => Some(grid.space.direction_of(knob)),
            Measure::Scalar(_) => (0..grid.space.directions.len()).max_by_key(|&d| grid.levels(d)),
        };
        let along = along.filter(|&direction| grid.points / grid.levels(direction) <= MAX_CURVES);
        Self { outputs: outputs.to_vec(), x, along, evidence: Vec::new() }
    }

    pub fn scalars(&self) -> Vec<usize> {
        let x = if let Measure::Scalar(index) = self.x { Some(index) } else { None };
        self.outputs.iter().copied().chain(x).collect()
    }

    fn category_knob(&self, grid: &Grid) -> Option<usize> {
        match self.x {
            Measure::Knob(knob) if grid.space.knobs[knob].is_categorical() => Some(knob),
            _ => None,
        }
    }

    fn x_of(&self, grid: &Grid, point: u64, codes: &[f64], scalars: &[f64]) -> f64 {
        match self.category_knob(grid) {
            Some(knob) => grid.level(point, grid.space.direction_of(knob)) as f64,
            None => self.x.of(codes, scalars),
        }
    }

    pub fn overlay(&mut self, grid: &Grid, evidence: &mut Evidence) -> Result<(), StudyError> {
        let space = &grid.space;
        let kept = (0..grid.kept_count()).map(|index| grid.kept_point(index));
        let site = |point, x| Site { parameters: space.parameters(&grid.codes(point)), x };
        let (x, sites, free): (_, Vec<_>, _) = match (self.category_knob(grid), self.along) {
            (Some(_), _) => {
                let at = |point| site(point, self.x_of(grid, point, &[], &[]));
                (None, kept.map(at).collect(), 0..0)
            }
            (None, Some(along)) => {
                let starts = kept.filter(|&point| grid.level(point, along) == 0).map(|p| site(p, f64::NAN));
                (Some(space.quantity(self.x)), starts.collect(), space.directions[along].clone())
            }
            (None, None) => (Some(space.quantity(self.x)), vec![site(0, f64::NAN)], 0..space.knobs.len()),
        };
        let free: Vec<_> = space.knobs[free].iter().map(|knob| knob.key()).collect();
        for (position, &output) in self.outputs.iter().enumerate() {
            let series = evidence.series(x.as_ref(), &space.model().scalars[output], &sites, &free)?;
            self.evidence.extend(series.map(|series| (position, series)));
        }
        Ok(())
    }

    pub fn draw(&self, grid: &Grid, part: &str, rows: &[Row]) -> Picture {
        let space = &grid.space;
        let quantities: Vec<_> = self.outputs.iter().map(|&index| &space.model().scalars[index]).collect();
        let (mut panels, places) = panels_for(&quantities);
        let x_of = |row: &Row| self.x_of(grid, row.point, &row.codes, &row.scalars);
        let lines = self.lines(grid, rows, x_of);
        let (mut spots, mut slots) = (Vec::new(), Vec::new());
        for ((&output, quantity), &panel) in self.outputs.iter().zip(&quantities).zip(&places) {
            let is_alone = places.iter().filter(|&&other| other == panel).count() == 1;
            slots.push(panels[panel].series.len());
            for (name, entries) in &lines {
                let x: Vec<_> = entries.iter().map(|&entry| x_of(&rows[entry])).collect();
                let y: Vec<_> = entries.iter().map(|&entry| rows[entry].scalars[output]).collect();
                let slot = panels[panel].series.len();
                let places = (0..).map(|index| Place::Sample { panel, series: slot, index });
                spots.extend(entries.iter().zip(places).map(|(&entry, place)| Spot { entry, place }));
                let style = match entries.len() {
                    _ if self.along.is_none() || self.category_knob(grid).is_some() => Style::Points,
                    ..=MAX_MARKERS => Style::LinePoints,
                    _ => Style::Line,
                };
                let name = series_name(&quantity.key, is_alone, name.clone());
                let series = Series::new(name, Role::Simulated, style, Samples::new(x, y));
                panels[panel].series.push(series.with_slot(slot));
            }
        }
        for (position, series) in &self.evidence {
            // Points take the colour of their line, unless there are several that they could belong to.
            let slot =
                if lines.len() == 1 { slots[*position] } else { panels[places[*position]].series.len() };
            panels[places[*position]].series.push(series.clone().with_slot(slot));
        }
        let x = match self.x {
            Measure::Knob(knob) => knob_axis(grid, knob),
            Measure::Scalar(index) => axis_of(&space.model().scalars[index]),
        };
        let keys: Vec<_> = quantities.iter().map(|quantity| quantity.key.as_str()).collect();
        let title = titled(part, format!("{} against {}", keys.join(", "), x.label));
        Picture { chart: Figure { title, x, panels }.into(), spots }
    }

    /// The name of each line, and its rows in drawing order.
    fn lines(&self, grid: &Grid, rows: &[Row], x_of: impl Fn(&Row) -> f64) -> Vec<(String, Vec<usize>)> {
        let Some(along) = self.along else { return vec![(String::new(), (0..rows.len()).collect())] };
        let mut lines: IndexMap<u64, Vec<usize>> = IndexMap::new();
        for (entry, row) in rows.iter().enumerate() {
            lines.entry(grid.line_start(row.point, along)).or_default().push(entry);
        }
        let name_and_order = |mut entries: Vec<usize>| {
            if matches!(self.x, Measure::Knob(_)) {
                entries.sort_by(|&a, &b| x_of(&rows[a]).total_cmp(&x_of(&rows[b])));
            }
            let others =
                (0..grid.space.knobs.len()).filter(|knob| !grid.space.directions[along].contains(knob));
            (grid.space.describe(&rows[entries[0]].codes, others), entries)
        };
        lines.into_values().map(name_and_order).collect()
    }
}

//! Sweeps: a run at every point of a grid, a list or a Latin hypercube.

mod charts;
mod columns;
mod file;
mod grid;
mod results;
mod run;
mod shard;

use bancada_host::RunSpec;

pub use columns::JsonColumns;
pub use file::{CsvLines, FileError, Merged, merge};
pub use results::SweepResults;
pub use run::SweepOptions;
pub use shard::Shard;

use self::charts::Charts;
use self::grid::Grid;
use crate::findings::{cell_of, heading_of};
use crate::outputs::headline_scalars;
use crate::space::{Knob, Measure};
use crate::{Entry, Lab, StudyError, Sweep};

/// The most points of one sweep.
pub const MAX_POINTS: u64 = 10_000_000;

/// A sweep that has been checked against its model, and is ready to run.
pub struct SweepPlan {
    title: String,
    grid: Grid,
    charts: Charts,
    /// The scalars that tables for people show.
    listed: Vec<usize>,
}

/// The outcome of one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    point: u64,
    codes: Vec<f64>,
    /// All NaN after a failure.
    scalars: Vec<f64>,
    failure: Option<String>,
    warnings: String,
}

impl SweepPlan {
    pub fn new(lab: &Lab, run: &RunSpec, sweep: &Sweep) -> Result<Self, StudyError> {
        let grid = Grid::new(lab.catalog, run, sweep)?;
        let charts = Charts::new(lab, &grid, sweep)?;
        let mut listed = if sweep.plot.is_empty() { Vec::new() } else { charts.scalars() };
        for key in &sweep.list {
            if let Measure::Scalar(index) = grid.space.measure(key)? {
                listed.push(index);
            }
        }
        if listed.is_empty() {
            listed = headline_scalars(grid.space.model());
        }
        let listed = listed.into_iter().collect::<indexmap::IndexSet<_>>().into_iter().collect();
        Ok(Self { title: sweep.title.clone(), grid, charts, listed })
    }

    pub fn points(&self) -> u64 {
        self.grid.points
    }

    /// The headings of the table for people.
    pub fn headings(&self) -> Vec<String> {
        let space = &self.grid.space;
        let scalars = self.listed.iter().map(|&index| heading_of(&space.model().scalars[index]));
        space.knobs.iter().map(|knob| heading_of(&knob.quantity())).chain(scalars).collect()
    }

    /// The room that the cells under each heading need, known before there is any row.
    pub fn cell_widths(&self) -> Vec<usize> {
        const NUMBER: usize = 10;
        let width = |knob: &Knob| match knob.is_categorical() {
            true => (0..=knob.limits().1 as u64).map(|code| knob.cell(code as f64).len()).max().unwrap_or(0),
            false => NUMBER,
        };
        self.grid.space.knobs.iter().map(width).chain(self.listed.iter().map(|_| NUMBER)).collect()
    }

    /// A row of the table for people.
    pub fn entry(&self, row: &Row) -> Entry {
        let space = &self.grid.space;
        let inputs = space.knobs.iter().zip(&row.codes).map(|(knob, &code)| knob.cell(code));
        let scalars =
            self.listed.iter().map(|&index| cell_of(&space.model().scalars[index], row.scalars[index]));
        let remark = row.failure.as_ref().map(|reason| format!("failed: {reason}")).unwrap_or_default();
        Entry { remark, ..Entry::new(inputs.chain(scalars)) }
    }

    /// The key and unit of each varied parameter and then of each scalar, for files and JSON.
    /// A scalar that shares its key with a varied parameter gets `_result` added.
    fn columns(&self) -> impl Iterator<Item = (String, &str)> {
        let space = &self.grid.space;
        let scalars = space.model().scalars.iter().map(|scalar| {
            let suffix = if space.knob_index(&scalar.key).is_some() { "_result" } else { "" };
            (format!("{}{suffix}", scalar.key), scalar.unit.as_str())
        });
        space.knobs.iter().map(|knob| (knob.key().to_owned(), knob.spec.unit())).chain(scalars)
    }

    fn json_cells<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = serde_json::Value> + 'a {
        let knobs = self.grid.space.knobs.iter().zip(&row.codes);
        let inputs = knobs.map(|(knob, &code)| serde_json::json!(knob.value(code)));
        inputs.chain(row.scalars.iter().map(|&value| value.into()))
    }
}

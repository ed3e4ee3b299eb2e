//! What is kept of a sweep in memory: a bounded number of rows, and tallies of the rest.

use std::collections::BTreeMap;

use bancada_sdk::Table;
use serde_json::json;

use super::{Row, SweepPlan};
use crate::runs::RunLog;
use crate::{Entry, Findings, Listing, Results, StudyError};

pub struct SweepResults<'a> {
    plan: &'a SweepPlan,
    rows: Vec<Row>,
    pub(super) tables: BTreeMap<u64, Vec<Table>>,
    /// The points that an earlier sitting had done.
    pub resumed: u64,
    log: RunLog,
}

impl<'a> SweepResults<'a> {
    pub(super) fn new(plan: &'a SweepPlan) -> Self {
        Self { plan, rows: Vec::new(), tables: BTreeMap::new(), resumed: 0, log: RunLog::default() }
    }

    pub(super) fn add(&mut self, row: &Row) {
        self.log.add(&self.plan.grid.space, &row.codes, row.failure.as_deref(), &row.warnings);
        if self.plan.grid.is_kept(row.point) {
            self.rows.push(row.clone());
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        self.plan.charts.warnings.iter().cloned().chain(self.log.warnings()).collect()
    }

    /// Failed points are only rows, unless there is no other.
    pub fn check(&self) -> Result<(), StudyError> {
        self.log.check()
    }
}

impl Results for SweepResults<'_> {
    fn findings(&self) -> Findings {
        let (plan, grid) = (self.plan, &self.plan.grid);
        let entry = |row: &Row| Entry { run: Some(grid.space.run_at(&row.codes)), ..plan.entry(row) };
        let mut remarks = plan.charts.remarks.clone();
        if grid.kept_count() < grid.points {
            remarks.push(format!("{} of the {} points are shown.", grid.kept_count(), grid.points));
        }
        Findings {
            title: plan.title.clone(),
            listings: vec![Listing::new(plan.headings(), self.rows.iter().map(entry))],
            remarks,
            warnings: self.warnings(),
            pictures: plan.charts.draw(grid, &plan.title, &self.rows, &self.tables),
        }
    }

    fn to_json(&self) -> serde_json::Value {
        let mut columns: indexmap::IndexMap<_, _> =
            self.plan.columns().map(|(key, _)| (key, Vec::new())).collect();
        for row in &self.rows {
            columns.values_mut().zip(self.plan.json_cells(row)).for_each(|(column, cell)| column.push(cell));
        }
        let failures: Vec<_> = self.rows.iter().map(|row| &row.failure).collect();
        json!({"columns": columns, "failures": failures, "points": self.log.runs, "warnings": self.warnings()})
    }
}

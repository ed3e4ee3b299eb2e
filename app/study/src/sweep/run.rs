//! Runs a sweep's points, writing each down as it finishes.

use std::path::PathBuf;

use bancada_host::{Runner, Tables};
use bancada_sdk::text;

use super::file::Journal;
use super::{Row, Shard, SweepPlan, SweepResults};
use crate::order::{PointSet, Reorder};
use crate::progress::Meter;
use crate::runs::{Attempt, run_numbered};
use crate::{Progress, StudyError};

#[derive(Clone, Debug, Default)]
pub struct SweepOptions {
    pub shard: Option<Shard>,
    /// The CSV file to write. Points that it already holds are not run again.
    pub out: Option<PathBuf>,
    /// Empty that file first.
    pub restart: bool,
    /// Whether the pictures will be asked for. Without them, no run returns its tables.
    pub pictures: bool,
}

impl SweepPlan {
    /// Runs on all of the runner's workers. `on_row` gets the rows in order, those of an earlier
    /// sitting included, so what it sees depends neither on the workers nor on interruptions.
    pub fn run(
        &self,
        runner: &dyn Runner,
        options: &SweepOptions,
        mut on_row: impl FnMut(&Row, Progress, &SweepResults) -> std::io::Result<()>,
    ) -> Result<SweepResults<'_>, StudyError> {
        let shard = options.shard.unwrap_or(Shard::WHOLE);
        let mut results = SweepResults::new(self);
        let mut meter = Meter::new(shard.size(self.points()));
        let mut reorder = Reorder::new(shard.points(self.points()));
        let mut deliver = |row: Row, progress, results: &mut SweepResults| {
            reorder.push(row.point, row).try_for_each(|row| {
                results.add(&row);
                on_row(&row, progress, results).map_err(StudyError::from)
            })
        };

        let mut done = PointSet::new(self.points());
        let open = |path: &PathBuf| Journal::open(path, self, shard, options.restart);
        let mut journal = options.out.as_ref().map(open).transpose()?;
        if let Some(journal) = &mut journal {
            while let Some(row) = journal.recall(&mut done)? {
                let progress = meter.recall(row.failure.is_some());
                deliver(row, progress, &mut results)?;
            }
        }
        results.resumed = meter.progress().done;

        let drawn = if options.pictures { self.charts.curve_points() } else { &[] };
        let request = |point| {
            let tables = if drawn.contains(&point) { Tables::All } else { Tables::None };
            (point, self.grid.space.request(&self.grid.codes(point), tables))
        };
        let pending = shard.points(self.points()).filter(|&point| !done.contains(point));
        run_numbered(runner, pending.map(request), |point, mut attempt| {
            if let (Ok(output), true) = (&mut attempt, drawn.contains(&point)) {
                results.tables.insert(point, std::mem::take(&mut output.tables));
            }
            let row = self.row(point, attempt);
            journal.as_mut().map_or(Ok(()), |journal| journal.append(&row))?;
            let progress = meter.count(row.failure.is_some());
            deliver(row, progress, &mut results)
        })?;
        journal.map_or(Ok(()), Journal::finish)?;

        // The file holds no curves, so the few resumed points that are drawn as curves run once more.
        let undrawn = drawn.iter().copied().filter(|&point| done.contains(point));
        run_numbered(runner, undrawn.map(request), |point, attempt| {
            results.tables.extend(attempt.ok().map(|output| (point, output.tables)));
            Ok(())
        })?;
        Ok(results)
    }

    fn row(&self, point: u64, attempt: Attempt) -> Row {
        let one_line = |words: &str| text::printable(words).trim().to_owned();
        let (scalars, failure, warnings) = match attempt {
            Ok(output) => (output.scalars, None, one_line(&output.warnings.join("; "))),
            Err(reason) => (
                vec![f64::NAN; self.grid.space.model().scalars.len()],
                Some(one_line(&reason)),
                String::new(),
            ),
        };
        Row { point, codes: self.grid.codes(point), scalars, failure, warnings }
    }
}

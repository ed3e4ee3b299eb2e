//! Reports progress, and refuses a run that would take minutes as soon as that shows.

use bancada_sdk::prelude::*;

/// Steps times cells that a run may take...
const MOST_WORK: f64 = 3e8;
/// ...and how many show its pace.
const WORK_TO_JUDGE: f64 = 1e7;
/// Rows of history times cells.
const MOST_READINGS: usize = 300_000_000;

pub struct Effort<'a> {
    context: &'a Context<'a>,
    cells: f64,
    work: f64,
    /// Ramps of current in the whole run, and how many are behind.
    ramps: f64,
    done: f64,
}

impl<'a> Effort<'a> {
    pub fn new(context: &'a Context<'a>, cells: usize, ramps: usize, rows: usize) -> Result<Self> {
        require!(
            rows * cells <= MOST_READINGS,
            "{rows} rows of history from {cells} cells are too many: their product is limited to 300 million; \
             lower samples or cells"
        );
        Ok(Self { context, cells: cells as f64, work: 0.0, ramps: ramps as f64, done: 0.0 })
    }

    /// Counts one step, tried with the `share` of the present ramp behind.
    pub fn step(&mut self, share: f64) -> Result<()> {
        self.work += self.cells;
        if self.work > WORK_TO_JUDGE.max(MOST_WORK * (self.done + 1.0) / self.ramps) {
            return Err(Error::failed(
                "the run is too long: at its pace, steps times cells would pass the limit of 300 million; lower \
                 cells or cycles, or shorten current_schedule",
            ));
        }
        self.context.progress(((self.done + share) / self.ramps).min(1.0))
    }

    pub fn pass_ramps(&mut self, count: usize) {
        self.done += count as f64;
    }
}

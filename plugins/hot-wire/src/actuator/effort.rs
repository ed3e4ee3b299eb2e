//! Reports progress, and refuses a run that would take minutes as soon as that shows.

use bancada_sdk::prelude::*;

use super::drive::Drive;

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
    ramps_per_cycle: f64,
    /// Ramps of current in the whole run, and how many are behind.
    ramps: f64,
    done: f64,
}

impl<'a> Effort<'a> {
    pub fn new(context: &'a Context<'a>, cells: usize, drive: &Drive, rows: usize) -> Result<Self> {
        require!(
            rows * cells <= MOST_READINGS,
            "{rows} rows of history from {cells} cells are too many: their product is limited to 300 million; \
             lower samples or cells"
        );
        let ramps_per_cycle = drive.ramps.len() as f64;
        let ramps = ramps_per_cycle * drive.cycles as f64;
        Ok(Self { context, cells: cells as f64, work: 0.0, ramps_per_cycle, ramps, done: 0.0 })
    }

    /// Counts one step, tried with the `share` of the present ramp behind.
    pub fn step(&mut self, share: f64) -> Result<()> {
        self.work += self.cells;
        // Only the first cycle is sure to be computed; the others may settle and be skipped.
        let share_of_first = ((self.done + 1.0) / self.ramps_per_cycle).min(1.0);
        if self.work > WORK_TO_JUDGE.max(MOST_WORK * share_of_first) {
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

#[cfg(test)]
mod tests {
    use super::super::drive::Ramp;
    use super::*;

    /// How many steps of 10,000 cells are allowed at 200 steps a ramp.
    fn steps_allowed(ramps: usize, cycles: usize) -> Option<usize> {
        let context = Context::default();
        let drive = Drive { ramps: vec![Ramp::level(1.0, 1.0); ramps], period: ramps as f64, cycles };
        let mut effort = Effort::new(&context, 10_000, &drive, 2).ok()?;
        (1..100_000).position(|step| {
            effort.pass_ramps(usize::from(step % 200 == 0));
            effort.step(0.0).is_err()
        })
    }

    #[test]
    fn a_schedule_is_judged_by_its_pace_but_cycles_get_the_whole_limit_to_settle_in() {
        assert_eq!(steps_allowed(20_000, 1), Some(1000));
        assert_eq!(steps_allowed(2, 10_000), Some(30_000));
    }
}

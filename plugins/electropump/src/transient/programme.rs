//! What the pump is asked to do, and when.

use bancada_sdk::numeric::Rosenbrock;
use bancada_sdk::prelude::*;

use super::declaration::{Drive, ScheduleRow, Transient};
use crate::network::parameters::check_row;
use crate::network::{Load, MINUTE};

/// A stretch of constant load.
#[derive(Clone, Copy)]
pub struct Segment {
    /// s
    pub end: f64,
    pub load: Load,
}

/// One cycle's segments, repeated.
pub struct Programme {
    segments: Vec<Segment>,
    period: f64,
    cycles: usize,
}

impl Programme {
    pub fn new(p: &Transient) -> Result<Self> {
        let (stretches, advice) = match p.drive {
            Drive::Cycle => {
                let pumping = Load::pumping(p.pumping.current, p.pumping.water_temperature);
                (vec![(p.on_time, pumping), (p.off_time, Load::REST)], "raise on_time or off_time above 0")
            }
            Drive::Schedule => {
                let rows = (1..).zip(&p.schedule).map(|(number, row)| stretch(number, row));
                (rows.collect::<Result<_>>()?, "give a row of schedule a duration above 0")
            }
        };
        let (mut segments, mut period) = (Vec::new(), 0.0);
        for (minutes, load) in
            stretches.into_iter().filter(|&(minutes, _)| minutes > Rosenbrock::SHORTEST_STEP)
        {
            period += minutes * MINUTE;
            segments.push(Segment { end: period, load });
        }
        require!(period > 0.0, "the run has no length; {advice}");
        Ok(Self { segments, period, cycles: p.cycles })
    }

    /// The segments of the cycle `index`, counted from 0, on the run's clock.
    pub fn cycle(&self, index: usize) -> impl DoubleEndedIterator<Item = Segment> {
        let start = index as f64 * self.period;
        self.segments.iter().map(move |segment| Segment { end: start + segment.end, ..*segment })
    }

    /// s
    pub fn duration(&self) -> f64 {
        (self.cycles - 1) as f64 * self.period + self.period
    }

    /// When the programme last stops asking for current, s.
    pub fn last_switch_off(&self) -> Option<f64> {
        self.cycle(self.cycles - 1).rfind(|segment| segment.load.current > 0.0).map(|segment| segment.end)
    }
}

/// A row's minutes and load.
fn stretch(number: usize, row: &ScheduleRow) -> Result<(f64, Load)> {
    check_row("schedule", number, row.duration, row.current, row.water_temperature)?;
    require!(
        row.flow == 0.0 || row.flow == 1.0,
        "row {number} of schedule has a flow of {}; give 1 while water flows and 0 otherwise",
        row.flow
    );
    let water = (row.flow == 1.0).then_some(row.water_temperature);
    Ok((row.duration, Load { current: row.current, water }))
}

//! The results, read off the solution as it goes by. They never steer the integration.

use std::iter::zip;

use bancada_sdk::prelude::*;

use super::alloy::Phase;
use super::balance::Physics;
use super::declaration::{Actuator, Point, Response, Sample};
use super::march::Step;
use crate::wire::Temperatures;

/// Something to read, and when on the march's clock.
struct Due {
    time: f64,
    what: Reading,
}

enum Reading {
    /// The row of history with this index.
    Row(usize),
    Profile,
}

pub struct Recorder<'a> {
    gauge: Gauge<'a>,
    /// The next one is last.
    due: Vec<Due>,
    cells: Vec<Phase>,
    response: Response,
}

impl<'a> Recorder<'a> {
    /// For a history with rows at `times`, and a profile if there are any.
    pub fn new(p: &'a Actuator, physics: &'a Physics, times: &[f64], start: &[Phase]) -> Self {
        let row = |&time| Sample {
            temperatures: Temperatures { time, ..Default::default() },
            ..Default::default()
        };
        let response = Response {
            peak_temperature: f64::NEG_INFINITY,
            history: times.iter().map(row).collect(),
            ..Response::default()
        };
        let rows = times.iter().enumerate().map(|(index, &time)| Due { time, what: Reading::Row(index) });
        let profile = times.first().map(|_| Due { time: p.sampling.profile_time, what: Reading::Profile });
        let due = rows.chain(profile).collect();
        let mut recorder = Self { gauge: Gauge { p, physics }, due, cells: start.to_vec(), response };
        recorder.sort();
        recorder.note_peaks(start);
        recorder.read_until(0.0, |_, _| ());
        recorder
    }

    /// Takes the peaks and the readings of `step`.
    pub fn follow(&mut self, step: &Step<'_>) {
        self.note_peaks(step.after);
        for turn in step.enthalpies[step.after.len() / 2].corners().filter(|&share| share < 1.0) {
            let mut cells = step.after.to_vec();
            step.cells_at(turn, &mut cells);
            self.note_peaks(&cells);
        }
        self.read(step);
    }

    /// Takes the readings of `step` alone.
    pub fn read(&mut self, step: &Step<'_>) {
        self.read_until(step.start + step.length, |time, cells| {
            step.cells_at(((time - step.start) / step.length).clamp(0.0, 1.0), cells);
        });
    }

    /// The march will run one more cycle from `now` in place of `skipped + 1`, as they are all alike. This
    /// brings the readings of the skipped ones forward.
    pub fn fold_cycles(&mut self, now: f64, period: f64, skipped: usize) {
        for due in &mut self.due {
            due.time -= period * ((due.time - now) / period).floor().clamp(0.0, skipped as f64);
        }
        self.sort();
    }

    /// Notes the `cells` at the run's `end`, and returns how long after it the last reading is due.
    pub fn end_run(&mut self, end: f64, cells: &[Phase]) -> f64 {
        self.response.final_temperature = self.gauge.temperature(cells, 0.5);
        self.due.first().map_or(0.0, |last| last.time - end)
    }

    /// Takes what rounding has left due from the last `cells`.
    pub fn finish(mut self, cells: &[Phase]) -> Response {
        self.cells = cells.to_vec();
        self.read_until(f64::INFINITY, |_, _| ());
        self.response
    }

    fn sort(&mut self) {
        self.due.sort_by(|a, b| b.time.total_cmp(&a.time));
    }

    fn note_peaks(&mut self, cells: &[Phase]) {
        let peaks = &mut self.response;
        peaks.peak_temperature = peaks.peak_temperature.max(self.gauge.temperature(cells, 0.5));
        peaks.peak_stroke = peaks.peak_stroke.max(self.gauge.stroke(cells));
    }

    fn read_until(&mut self, end: f64, bring_to: impl Fn(f64, &mut [Phase])) {
        while let Some(due) = self.due.pop_if(|due| due.time <= end) {
            bring_to(due.time, &mut self.cells);
            match due.what {
                Reading::Row(index) => {
                    let row = &mut self.response.history[index];
                    *row = self.gauge.sample(row.temperatures.time, &self.cells);
                }
                Reading::Profile => self.response.profile = self.gauge.profile(&self.cells),
            }
        }
    }
}

/// Turns cells into what is reported.
struct Gauge<'a> {
    p: &'a Actuator,
    physics: &'a Physics,
}

impl Gauge<'_> {
    /// At the `share` of the length: linear between the middles of the cells, and out to the clamps.
    fn temperature(&self, cells: &[Phase], share: f64) -> f64 {
        let (count, [left, right]) = (cells.len(), self.physics.clamps);
        let position = share * count as f64;
        let next = position.round() as usize;
        let middle = |index: usize| (index as f64 + 0.5, cells[index].temperature);
        let before = next.checked_sub(1).map_or((0.0, left), middle);
        let after = if next < count { middle(next) } else { (count as f64, right) };
        interpolate(&[before, after], position, |&point| point)
    }

    /// mm
    fn stroke(&self, cells: &[Phase]) -> f64 {
        self.p.alloy.recoverable_strain / 100.0
            * self.p.wire.length
            * mean(cells, |cell| 1.0 - cell.martensite)
    }

    fn sample(&self, time: f64, cells: &[Phase]) -> Sample {
        // At the very start even the ends are at the initial temperature, as in the analytic model.
        let probe = if time > 0.0 { self.p.sampling.probe_position } else { 0.5 };
        Sample {
            temperatures: Temperatures {
                time,
                center_temperature: self.temperature(cells, 0.5),
                probe_temperature: self.temperature(cells, probe),
                mean_temperature: mean(cells, |cell| cell.temperature),
            },
            martensite_fraction: mean(cells, |cell| cell.martensite),
            stroke: self.stroke(cells),
            resistance: self.p.wire.resistance()
                * mean(cells, |cell| self.physics.relative_resistivity(cell)),
        }
    }

    fn profile(&self, cells: &[Phase]) -> Vec<Point> {
        let (length, count) = (self.p.wire.length, cells.len());
        let point = |position, temperature, cell: &Phase| Point {
            position,
            temperature,
            martensite_fraction: cell.martensite,
        };
        let [left, right] = match self.p.sampling.profile_time > 0.0 {
            true => self.physics.clamps,
            false => [self.p.surroundings.initial_temperature; 2],
        };
        let middles = zip(0.., cells).map(|(index, cell)| {
            point((f64::from(index) + 0.5) * length / count as f64, cell.temperature, cell)
        });
        [point(0.0, left, &cells[0])]
            .into_iter()
            .chain(middles)
            .chain([point(length, right, &cells[count - 1])])
            .collect()
    }
}

fn mean(cells: &[Phase], value: impl Fn(&Phase) -> f64) -> f64 {
    cells.iter().map(value).sum::<f64>() / cells.len() as f64
}

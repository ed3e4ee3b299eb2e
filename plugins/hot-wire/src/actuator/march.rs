//! Carries the cells through time, one ramp of current after another.

use std::iter::zip;

use bancada_sdk::numeric::{Cubic, Rosenbrock};
use bancada_sdk::prelude::*;
use bancada_sdk::text;

use super::alloy::{Alloy, Phase};
use super::balance::{Balance, Physics};
use super::drive::Ramp;

/// Error allowed in a step, K, as the root mean square over the cells.
const TOLERANCE: f64 = 1e-3;
/// Beyond this enthalpy the error allowed grows in proportion, degC.
const TOLERANCE_KNEE: f64 = 500.0;
/// The first step of a ramp is at most this share of the wire's time constant.
const FIRST_STEP: f64 = 0.05;
/// Past this enthalpy the wire is taken to run away, degC.
const RUNAWAY: f64 = 1e5;

/// The solution over one accepted step.
pub struct Step<'a> {
    /// s
    pub start: f64,
    /// s
    pub length: f64,
    /// Of each cell.
    pub enthalpies: &'a [Cubic],
    /// The cells at the end.
    pub after: &'a [Phase],
    before: &'a [Phase],
    alloy: &'a Alloy,
}

impl Step<'_> {
    /// Makes `cells` those after the `share` of the step.
    pub fn cells_at(&self, share: f64, cells: &mut [Phase]) {
        follow(self.alloy, self.before, self.enthalpies, share, cells);
    }
}

/// The alloy remembers how far it went, so each cell is taken through the turning points of its enthalpy.
fn follow(alloy: &Alloy, before: &[Phase], enthalpies: &[Cubic], share: f64, after: &mut [Phase]) {
    for ((before, enthalpy), after) in zip(zip(before, enthalpies), after) {
        let mut martensite = before.martensite;
        if !enthalpy.is_plainly_monotone() {
            for turn in enthalpy.corners().filter(|&turn| turn < share) {
                martensite = alloy.phase(martensite, enthalpy.at(turn)).martensite;
            }
        }
        *after = alloy.phase(martensite, enthalpy.at(share));
    }
}

/// A run under way.
pub struct March<'a> {
    physics: &'a Physics,
    balance: Balance<'a>,
    stepper: Rosenbrock,
    state: Vec<f64>,
    next_cells: Vec<Phase>,
    time: f64,
}

impl<'a> March<'a> {
    /// `count` cells, all at `initial` degC.
    pub fn new(physics: &'a Physics, count: usize, initial: f64) -> Self {
        let cell = physics.alloy.initial(initial);
        Self {
            physics,
            balance: Balance::new(physics, vec![cell; count]),
            stepper: Rosenbrock::new(count + 1),
            state: vec![physics.alloy.enthalpy(&cell); count + 1],
            next_cells: vec![cell; count],
            time: 0.0,
        }
    }

    /// s
    pub fn time(&self) -> f64 {
        self.time
    }

    pub fn cells(&self) -> &[Phase] {
        &self.balance.cells
    }

    /// Goes through `ramp`. `watch` sees each step, and `tick` hears the share of the ramp done before each try.
    pub fn advance(
        &mut self,
        ramp: Ramp,
        mut tick: impl FnMut(f64) -> Result<()>,
        mut watch: impl FnMut(&Step<'_>),
    ) -> Result<()> {
        let count = self.cells().len();
        (self.state[count], self.balance.current_slope) = (ramp.current, ramp.slope);
        let time_constant = self.physics.time_constant(count, self.cells()[count / 2].temperature);
        let (mut elapsed, mut proposed) = (0.0, FIRST_STEP * time_constant);
        while ramp.duration - elapsed > Rosenbrock::SHORTEST_STEP {
            tick(elapsed / ramp.duration)?;
            let left = ramp.duration - elapsed;
            let length = power_of_two_near(proposed).min(left);
            self.stepper.attempt(&mut self.balance, &self.state, length);
            let error = self.error();
            proposed = length * (0.67 / error.sqrt().sqrt()).clamp(0.2, 2.0);
            if error <= 1.0 {
                self.accept(self.time + elapsed, length, &mut watch)?;
                elapsed = if length == left { ramp.duration } else { elapsed + length };
            }
        }
        self.time += ramp.duration;
        Ok(())
    }

    /// Of the step last tried, as a multiple of the tolerance.
    fn error(&self) -> f64 {
        let count = self.cells().len();
        let squares = zip(&self.state[..count], self.stepper.errors())
            .map(|(enthalpy, error)| error * error / (1.0 + (enthalpy / TOLERANCE_KNEE).powi(2)));
        let error = (squares.sum::<f64>() / count as f64).sqrt() / TOLERANCE;
        if error.is_nan() { f64::INFINITY } else { error }
    }

    fn accept(&mut self, start: f64, length: f64, watch: impl FnOnce(&Step<'_>)) -> Result<()> {
        let (alloy, before) = (&self.physics.alloy, &self.balance.cells);
        let enthalpies = &self.stepper.curves()[..before.len()];
        follow(alloy, before, enthalpies, 1.0, &mut self.next_cells);
        watch(&Step { start, length, enthalpies, after: &self.next_cells, before, alloy });
        std::mem::swap(&mut self.balance.cells, &mut self.next_cells);
        zip(&mut self.state, self.stepper.curves()).for_each(|(value, curve)| *value = curve.at(1.0));
        if self.cells().iter().any(|cell| cell.temperature > RUNAWAY) {
            return Err(Error::failed(format!(
                "the wire runs away: it passes {RUNAWAY} degC after {} s; lower the current, or take a thicker wire",
                text::number(start + length, 3)
            )));
        }
        Ok(())
    }
}

/// The kinks of the hysteresis make the error estimate erratic. Steps that followed it closely would all move
/// with the slightest change of a parameter, and a fit would difference that noise. Powers of two stay put.
fn power_of_two_near(length: f64) -> f64 {
    length.log2().round().exp2()
}

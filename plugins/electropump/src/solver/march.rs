//! Carries the network through time, one constant load after another.

use std::array::from_fn;
use std::iter::zip;

use bancada_sdk::numeric::{Cubic, Rosenbrock};
use bancada_sdk::text::number;
use bancada_sdk::{Error, Result};

use super::system::{State, System, temperatures};
use crate::network::layout::{NODE_COUNT, WINDING};
use crate::network::{BURNOUT, Load, MINUTE, Network, PerNode};

/// Error allowed in a step, K. Tight enough for a fit to take differences of the results.
const ABSOLUTE_TOLERANCE: f64 = 2e-6;
const RELATIVE_TOLERANCE: f64 = 1e-8;
/// A run that would take more steps than this is refused...
const MOST_STEPS: f64 = 1e7;
/// ...as soon as this many have shown its pace.
const STEPS_TO_JUDGE: usize = 300_000;

/// A temperature of a node at which to stop early.
#[derive(Clone, Copy)]
pub enum Threshold {
    RisingTo { node: usize, level: f64 },
    FallingTo { node: usize, level: f64 },
}

#[derive(PartialEq, Eq)]
pub enum Stop {
    AtEnd,
    AtThreshold,
}

/// The solution over one accepted step.
pub struct Step<'a> {
    /// s
    pub start: f64,
    /// s
    pub length: f64,
    pub load: Load,
    /// The temperature of each node.
    pub nodes: &'a [Cubic],
}

impl Step<'_> {
    pub fn end(&self) -> f64 {
        self.start + self.length
    }

    /// The temperatures at `time`, or at the nearer end of the step.
    pub fn temperatures_at(&self, time: f64) -> PerNode {
        let share = if time >= self.end() { 1.0 } else { (time - self.start).max(0.0) / self.length };
        from_fn(|node| self.nodes[node].at(share))
    }

    /// When `node` is first at or above `level`, if in this step.
    pub fn rises_to(&self, node: usize, level: f64) -> Option<f64> {
        self.nodes[node].rises_to(level).map(|share| self.start + share * self.length)
    }
}

/// Heat since the start, J.
pub struct Energies {
    pub joule: f64,
    pub iron: f64,
    pub to_air: f64,
    pub to_water: f64,
}

/// A run under way.
pub struct March<'a> {
    network: &'a Network,
    /// Hears the share of `duration` done, and may cancel.
    progress: &'a dyn Fn(f64) -> Result<()>,
    duration: f64,
    time: f64,
    state: State,
    stepper: Rosenbrock,
    steps: usize,
}

impl<'a> March<'a> {
    /// A run of `duration` seconds that starts with every node at `initial` degC.
    pub fn new(
        network: &'a Network,
        initial: f64,
        duration: f64,
        progress: &'a dyn Fn(f64) -> Result<()>,
    ) -> Self {
        let state: State = from_fn(|i| if i < NODE_COUNT { initial } else { 0.0 });
        Self {
            network,
            progress,
            duration,
            time: 0.0,
            state,
            stepper: Rosenbrock::new(state.len()),
            steps: 0,
        }
    }

    /// s
    pub fn time(&self) -> f64 {
        self.time
    }

    pub fn temperatures(&self) -> PerNode {
        temperatures(&self.state)
    }

    pub fn energies(&self) -> Energies {
        let [.., joule, iron, to_air, to_water] = self.state;
        Energies { joule, iron, to_air, to_water }
    }

    /// Goes on under `load` until the time `end` or the `threshold`, and shows each step to `watch`.
    pub fn advance(
        &mut self,
        load: Load,
        end: f64,
        threshold: Option<Threshold>,
        mut watch: impl FnMut(&Step<'_>),
    ) -> Result<Stop> {
        // Counting from the switch keeps the first short steps from vanishing in a long run's clock.
        let (origin, span, mut elapsed) = (self.time, end - self.time, 0.0);
        let mut proposed = self.first_step(load);
        let mut system = System::new(self.network, load);
        while span - elapsed > Rosenbrock::SHORTEST_STEP {
            self.count_step()?;
            let lands = proposed >= span - elapsed;
            let mut length = if lands { span - elapsed } else { proposed };
            self.stepper.attempt(&mut system, &self.state, length);
            let error = self.error();
            proposed = length * (0.85 / error.sqrt().sqrt()).clamp(0.2, 4.0);
            if error > 1.0 {
                continue;
            }
            let mut curves: [Cubic; _] = from_fn(|i| self.stepper.curves()[i]);
            let crossing = threshold.and_then(|threshold| match threshold {
                Threshold::RisingTo { node, level } => curves[node].rises_to(level),
                Threshold::FallingTo { node, level } => curves[node].falls_to(level),
            });
            if let Some(share) = crossing {
                curves = curves.map(|curve| curve.until(share));
                length *= share;
            }
            let step = Step { start: self.time, length, load, nodes: &curves[..NODE_COUNT] };
            if let Some(time) = step.rises_to(WINDING, BURNOUT) {
                return Err(burnout(time));
            }
            watch(&step);
            self.state = curves.map(|curve| curve.at(1.0));
            elapsed = if lands && crossing.is_none() { span } else { elapsed + length };
            self.time = origin + elapsed;
            if crossing.is_some() {
                return Ok(Stop::AtThreshold);
            }
        }
        self.time = end;
        Ok(Stop::AtEnd)
    }

    /// Of the step last tried, as a multiple of the tolerance.
    fn error(&self) -> f64 {
        zip(self.temperatures(), self.stepper.errors())
            .map(|(at, error)| error.abs() / (ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * at.abs()))
            .fold(0.0, |worst, error| if error.is_nan() { f64::INFINITY } else { error.max(worst) })
    }

    /// Short enough to follow the quickest node after a switch. A long step would land correctly, but its
    /// interpolant would invent extremes on the way.
    fn first_step(&self, load: Load) -> f64 {
        let flows = self.network.flows(&self.temperatures(), load);
        0.1 * self.network.shortest_time_constant(&self.network.slopes(&flows, load))
    }

    fn count_step(&mut self) -> Result<()> {
        let done = self.time / self.duration;
        if self.steps.is_multiple_of(128) {
            (self.progress)(done)?;
        }
        self.steps += 1;
        if self.steps > STEPS_TO_JUDGE && self.steps as f64 > MOST_STEPS * done {
            return Err(Error::failed(format!(
                "the pump switches too often to follow: {} steps covered {} of {} min, and the limit is ten \
                 million; shorten the run, or lower reset_temperature if a cut-out chatters",
                self.steps - 1,
                number(self.time / MINUTE, 3),
                number(self.duration / MINUTE, 6)
            )));
        }
        Ok(())
    }
}

fn burnout(time: f64) -> Error {
    Error::failed(format!(
        "the winding passes {BURNOUT} degC after {} min ({} s); lower the current or shorten the time on",
        number(time / MINUTE, 4),
        number(time, 4)
    ))
}

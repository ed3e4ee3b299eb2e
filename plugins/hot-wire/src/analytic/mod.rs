//! The exact temperature of a wire with constant properties, heated once and left to cool.

mod series;

use bancada_sdk::prelude::*;
use series::{Fin, Snapshot};

use crate::wire::{Convection, MM, Pulse, Sampling, Surroundings, TEMPERATURE_CURVES, Temperatures, Wire};

const PROFILE_POINTS: usize = 241;

parameters! {
    pub struct Analytic {
        "Wire" {
            pulse: Pulse = shared(),
            wire: Wire = shared(),
            air: Convection = shared(),
            surroundings: Surroundings = shared(),
            sampling: Sampling = shared(),
        }
    }
}

row! {
    pub struct Point {
        /// Distance from the left clamp.
        position: f64 = quantity("mm"),
        /// Temperature at profile_time.
        temperature: f64 = quantity("degC"),
        /// Temperature with the current left on for ever.
        steady_temperature: f64 = quantity("degC"),
    }
}

outputs! {
    pub struct Response {
        /// Electrical resistance of the whole wire.
        resistance: f64 = quantity("ohm"),
        /// Joule heat while the current is on.
        power: f64 = quantity("W").headline(),
        /// Time in which the slowest part of a transient falls to 1/e.
        time_constant: f64 = quantity("s").headline(),
        /// Biot number, h d/(2 k). The model holds below 0.1.
        biot: f64 = quantity("-"),
        /// Temperature of the centre with the current left on for ever.
        steady_center_temperature: f64 = quantity("degC").headline(),
        /// Temperature of the centre as the current is cut.
        switch_off_temperature: f64 = quantity("degC").headline(),
        /// Temperature of the centre at the end.
        final_temperature: f64 = quantity("degC"),
        /// Temperatures in time.
        history: Vec<Temperatures> = rows(),
        /// Temperatures along the wire.
        profile: Vec<Point> = rows(),
    }
}

pub(crate) fn model() -> Model {
    Model::new("analytic", "The exact temperature of a wire that is heated once and left to cool", run)
        .preset(Preset::new("still-air", "The paper's first case, 50 W/(m^2 K)"))
        .preset(Preset::new("draught", "The paper's second case, 100 W/(m^2 K)").set("convection", 100.0))
        .plot(Plot::new("Heating and cooling").panel(TEMPERATURE_CURVES))
        .plot(Plot::new("Along the wire").panel(["profile.temperature", "profile.steady_temperature"]))
}

/// Evaluates the series.
pub fn run(p: &Analytic, context: &Context) -> Result<Response> {
    let solution = Solution::new(p);
    let (heating, end) = (solution.heating, p.pulse.on_time + p.pulse.off_time);
    let (centre, probe) = (heating.length / 2.0, heating.length * p.sampling.probe_position);
    let steady = |x| solution.ambient + heating.steady(x);

    let times = p.sampling.times(end, context);
    let mut history = Vec::with_capacity(times.len());
    for time in times {
        context.progress(time / end)?;
        let wire = solution.at(time);
        history.push(Temperatures {
            time,
            center_temperature: wire.temperature(centre),
            probe_temperature: wire.temperature(probe),
            mean_temperature: wire.mean_temperature(),
        });
    }
    let wire = solution.at(p.sampling.profile_time);
    let profile = linspace(0.0, p.wire.length, if context.wants_tables() { PROFILE_POINTS } else { 0 })
        .map(|position| Point {
            position,
            temperature: wire.temperature(position * MM),
            steady_temperature: steady(position * MM),
        })
        .collect();

    let switch_off_temperature = solution.at(p.pulse.on_time).temperature(centre);
    p.wire.warn_of_limits(p.air.convection, switch_off_temperature, context);
    Ok(Response {
        resistance: p.wire.resistance(),
        power: p.pulse.current.powi(2) * p.wire.resistance(),
        time_constant: 1.0 / heating.decay_rate(1),
        biot: p.wire.biot(p.air.convection),
        steady_center_temperature: steady(centre),
        switch_off_temperature,
        final_temperature: solution.at(end).temperature(centre),
        history,
        profile,
    })
}

/// The equation is linear, so cutting the current is the same as leaving it on and adding an equal cooling
/// from then on. Cooling thus starts from the true state, where the paper starts it from the steady one.
struct Solution {
    ambient: f64,
    on_time: f64,
    heating: Fin,
    cooling: Fin,
}

/// The wire at one time.
struct Instant {
    ambient: f64,
    parts: [Snapshot; 2],
}

impl Solution {
    fn new(p: &Analytic) -> Self {
        let (wire, around) = (&p.wire, &p.surroundings);
        let ambient = around.ambient_temperature;
        let loss_per_kelvin = p.air.convection * wire.surface_density();
        let heating = Fin {
            length: wire.length * MM,
            diffusivity: wire.diffusivity(),
            beta: (loss_per_kelvin / wire.conductivity).sqrt(),
            far: wire.generation(p.pulse.current) / loss_per_kelvin,
            initial: around.initial_temperature - ambient,
            left: around.left_temperature - ambient,
            right: around.right_temperature - ambient,
        };
        let cooling = Fin { far: -heating.far, initial: 0.0, left: 0.0, right: 0.0, ..heating };
        Self { ambient, on_time: p.pulse.on_time, heating, cooling }
    }

    fn at(&self, time: f64) -> Instant {
        let parts = [self.heating.at(time), self.cooling.at((time - self.on_time).max(0.0))];
        Instant { ambient: self.ambient, parts }
    }
}

impl Instant {
    /// At `x` metres from the left clamp, degC.
    fn temperature(&self, x: f64) -> f64 {
        self.ambient + self.parts.iter().map(|part| part.rise(x)).sum::<f64>()
    }

    fn mean_temperature(&self) -> f64 {
        self.ambient + self.parts.iter().map(Snapshot::mean).sum::<f64>()
    }
}

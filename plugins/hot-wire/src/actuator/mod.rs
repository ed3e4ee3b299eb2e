//! The wire as an actuator: finite volumes with latent heat and hysteresis, under a constant load.

mod air;
mod alloy;
mod balance;
mod band;
mod declaration;
mod drive;
mod effort;
mod march;
mod record;

use std::iter::zip;

use alloy::{Alloy, Phase};
use balance::Physics;
use bancada_sdk::prelude::*;
pub use declaration::{Actuator, ConvectionModel, CurrentRow, Point, Response, Sample};
use drive::{Drive, Ramp};
use effort::Effort;
use march::March;
use record::Recorder;

use crate::wire::TEMPERATURE_CURVES;

/// The cycles have settled once all the rest, at the last one's drift, would move no cell by this much, K.
const SETTLED: f64 = 1e-3;

pub(crate) fn model() -> Model {
    let plain = Preset::new("no-transformation", "The analytic model's wire, on finite volumes")
        .set("transformation", false)
        .set("current", 1.0);
    let loaded = Preset::new("loaded-in-air", "Lifting 20 N in still air, with radiation")
        .set("convection_model", ConvectionModel::Natural)
        .set("emissivity", 0.3)
        .set("load", 20.0)
        .set("current", 1.8)
        .set("on_time", 30.0)
        .set("off_time", 90.0)
        .set("profile_time", 30.0);
    Model::new("actuator", "Temperature, stroke and resistance of a wire that changes phase", run)
        .presets([Preset::new("unloaded", "One full stroke at 1.6 A"), plain, loaded])
        .plot(Plot::new("Temperature and stroke").panel(TEMPERATURE_CURVES).panel(["history.stroke"]))
        .plot(Plot::new("Hysteresis loop").against("center_temperature").panel(["history.stroke"]))
        .plot(
            Plot::new("Phase and resistance")
                .panel(["history.martensite_fraction"])
                .panel(["history.resistance"]),
        )
        .plot(
            Plot::new("Along the wire").panel(["profile.temperature"]).panel(["profile.martensite_fraction"]),
        )
}

/// Drives the wire to the end of its cycles or its schedule.
pub fn run(p: &Actuator, context: &Context) -> Result<Response> {
    let physics = Physics::new(p)?;
    let drive = Drive::new(p, context)?;
    let times = p.sampling.times(drive.end(), context);
    let mut effort = Effort::new(context, p.cells, &drive, times.len())?;
    let mut march = March::new(&physics, p.cells, p.surroundings.initial_temperature);
    let mut recorder = Recorder::new(p, &physics, &times, march.cells());

    let mut cycles_left = drive.cycles;
    while cycles_left > 0 {
        let before = march.cells().to_vec();
        for &ramp in &drive.ramps {
            march.advance(ramp, |share| effort.step(share), |step| recorder.follow(step))?;
            effort.pass_ramps(1);
        }
        cycles_left -= 1;
        if cycles_left > 1 && drift(&physics.alloy, &before, march.cells()) * (cycles_left as f64) < SETTLED {
            let skipped = std::mem::replace(&mut cycles_left, 1) - 1;
            recorder.fold_cycles(march.time(), drive.period, skipped);
            effort.pass_ramps(skipped * drive.ramps.len());
        }
    }
    let until_profile = recorder.end_run(march.time(), march.cells());
    march.advance(Ramp::level(until_profile, 0.0), |share| effort.step(share), |step| recorder.read(step))?;

    let response = recorder.finish(march.cells());
    let hottest = response.peak_temperature;
    p.wire.warn_of_limits(physics.air.convection(hottest).0, hottest, context);
    Ok(response)
}

/// The largest change of any cell, K. A change of phase counts by its latent heat, and for 100 K besides.
fn drift(alloy: &Alloy, before: &[Phase], after: &[Phase]) -> f64 {
    let change = |(a, b): (&Phase, &Phase)| {
        (a.temperature - b.temperature).abs() + (alloy.latent + 100.0) * (a.martensite - b.martensite).abs()
    };
    zip(before, after).map(change).fold(0.0, f64::max)
}

//! The fifteen temperatures in time, under a duty cycle or a programme, with an optional cut-out.

mod cutout;
mod declaration;
mod history;
mod presets;
mod programme;
mod tally;

use std::iter::zip;

use bancada_sdk::prelude::*;
use cutout::Switch;
pub use declaration::{Cutout, Cycle, Drive, Response, Sample, ScheduleRow, Transient};
use history::History;
use programme::Programme;
use tally::Tally;

use crate::network::layout::WINDING;
use crate::network::{MILLI, MINUTE, Network};
use crate::solver::{March, Step, Stop};

pub(crate) fn model() -> Model {
    let main_parts = ["history.winding", "history.bmc", "history.stator", "history.magnet"];
    let skins = ["history.bmc_surface", "history.stator_surface", "history.protector"];
    let housing = ["history.front", "history.centre", "history.rear", "history.volute"];
    let flows = ["history.joule_loss", "history.iron_loss", "history.heat_to_air", "history.heat_to_water"];
    let cycles = ["cycles.winding_max", "cycles.winding_min", "cycles.winding_end"];
    Model::new("transient", "How hot each part gets, and when, under a duty cycle or a programme", run)
        .presets(presets::all())
        .plot(Plot::new("Temperatures").panel(main_parts))
        .plot(Plot::new("Winding and heat flows").panel(["history.winding"]).panel(flows))
        .plot(Plot::new("Protector and skins").panel(skins).panel(["history.current"]))
        .plot(Plot::new("Housing").panel(housing))
        .plot(Plot::new("Cycle by cycle").panel(cycles))
}

/// Runs the programme to its end.
pub fn run(p: &Transient, context: &Context) -> Result<Response> {
    let network = Network::new(&p.pump);
    let programme = Programme::new(p)?;
    let (duration, initial) = (programme.duration(), p.procedure.initial_temperature);
    let mut switch = Switch::new(p)?;
    let mut history = History::new(&network, duration, p.output_step, context)?;
    let mut tally = Tally::new(p, &programme);
    let progress = |share| context.progress(share);
    let mut march = March::new(&network, initial, duration, &progress);

    let mut last_cycle = Cycle::default();
    for cycle in 0..p.cycles {
        for segment in programme.cycle(cycle) {
            let mut watch = |step: &Step<'_>| {
                tally.follow(step);
                history.follow(step);
            };
            while march.advance(switch.pass(segment.load), segment.end, switch.threshold(), &mut watch)?
                == Stop::AtThreshold
            {
                switch.toggle(march.time());
            }
        }
        last_cycle = tally.end_cycle(march.temperatures()[WINDING]);
    }

    let maxima = tally.nodes.map(|span| span.high);
    let time_to_limit = switch.first_trip_on_winding().or(tally.time_to_limit);
    let energy = march.energies();
    let stored: f64 = zip(network.capacities, march.temperatures()).map(|(c, end)| c * (end - initial)).sum();
    Ok(Response {
        maxima,
        winding_reading: tally.reading.unwrap_or(last_cycle.winding_end),
        winding_final: last_cycle.winding_end,
        last_cycle_max: last_cycle.winding_max,
        last_cycle_min: last_cycle.winding_min,
        last_cycle_swing: last_cycle.winding_max - last_cycle.winding_min,
        resistance_max: network.motor.resistance(maxima[WINDING]),
        limit_margin: p.protection.temperature_limit - maxima[WINDING],
        limit_reached: time_to_limit.is_some(),
        time_to_limit: time_to_limit.unwrap_or(duration) / MINUTE,
        trips: switch.trips,
        first_trip: switch.first_trip.unwrap_or(duration) / MINUTE,
        powered_time: tally.powered_time / MINUTE,
        joule_energy: energy.joule * MILLI,
        iron_energy: energy.iron * MILLI,
        air_energy: energy.to_air * MILLI,
        water_energy: energy.to_water * MILLI,
        stored_energy: stored * MILLI,
        energy_residual: (energy.joule + energy.iron - energy.to_air - energy.to_water - stored) * MILLI,
        heat_capacity: network.capacities.iter().sum(),
        winding_conductivity: p.pump.conductivity(WINDING),
        history: history.rows,
        cycles: tally.cycles,
    })
}

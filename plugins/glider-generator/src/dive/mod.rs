//! `dive`: radial melting coupled to the pressure, the valves and the accumulator, over one or many dives.

mod hydraulics;
mod shells;

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;
use crate::circuit::Generator;
use crate::mission::{CycleTimes, Mission, MissionResults, MissionRow, Route, Setup};
use crate::voyage::Voyage;
use shells::Shells;

choice! {
    pub enum Discharge { EachCycle = "each_cycle", Never = "never" }
}

parameters! {
    pub struct Dive {
        "Mission" {
            /// Dives in a row.
            cycles: usize = integer(1, 1..=50).assumed().used_when("mission", [Route::FullCycle]),
            /// Whether the accumulator is drained before each ascent.
            discharge: Discharge = choice(Discharge::EachCycle),
            mission: Mission = shared(),
        }
        "Conduction in the wax" {
            /// Shells of equal thickness into which the wax is cut; 1 is the publication's lump.
            radial_nodes: usize = integer(12, 1..=40).assumed(),
            /// Multiplies the solid wax's conductivity, for fins or foam.
            solid_conductivity_factor: f64 = number(1.0, "-", 0.2..=20.0),
            /// Multiplies the liquid wax's conductivity, also for convection in the melt.
            liquid_conductivity_factor: f64 = number(1.0, "-", 0.2..=20.0),
        }
    }
}

row! {
    pub struct DiveRow {
        common: MissionRow = included(),
        /// Temperature of the innermost shell of wax.
        core_temperature: f64 = quantity("degC"),
        /// Pressure in the chamber.
        pressure: f64 = quantity("bar"),
        /// Pressure of the accumulator's gas.
        accumulator_pressure: f64 = quantity("bar"),
        /// Volume of all the wax.
        pcm_volume: f64 = quantity("L"),
        /// Energy stored in the gas.
        stored_energy: f64 = quantity("J"),
    }
}

row! {
    pub struct CycleRow {
        /// Number of the dive, from 1.
        cycle: usize = quantity("-"),
        /// Length of this dive, stays included.
        cycle_time: f64 = quantity("s"),
        /// Work that this dive stores in the gas.
        accumulator_work: f64 = quantity("J"),
        /// Pressure of the gas as this dive ends.
        accumulator_pressure: f64 = quantity("bar"),
        /// Share of the wax still liquid as this dive ends.
        liquid_fraction_end: f64 = quantity("-"),
    }
}

row! {
    pub struct ProfileRow {
        /// Distance from the tube's axis.
        radius: f64 = quantity("mm"),
        /// Temperature of the shell.
        temperature: f64 = quantity("degC"),
        /// Share of the shell that has melted.
        liquid_fraction: f64 = quantity("-"),
    }
}

outputs! {
    pub struct DiveResults {
        /// Work that the last dive stores in the gas.
        accumulator_work: f64 = quantity("J").headline(),
        /// Work stored by all dives together.
        total_work: f64 = quantity("J"),
        /// The last dive's accumulator_work over its cycle_time.
        mean_power: f64 = quantity("W").headline(),
        /// Heat taken in by the wax during the last dive.
        heat_absorbed: f64 = quantity("kJ"),
        /// Energy that the calculation gained over the whole run; near zero.
        energy_residual: f64 = quantity("kJ"),
        /// Share of heat_absorbed that becomes accumulator_work.
        efficiency: f64 = quantity("%").headline(),
        /// Highest pressure in the chamber during the last dive.
        peak_pressure: f64 = quantity("bar").headline(),
        /// Pressure of the accumulator's gas at the end.
        accumulator_pressure: f64 = quantity("bar"),
        /// Oil sent to the accumulator in the last cycle, measured at tank pressure.
        delivered_volume: f64 = quantity("mL"),
        mission: MissionResults = included(),
        /// Temperatures, pressures and energy in time.
        history: Vec<DiveRow> = rows(),
        /// One row a dive.
        cycles: Vec<CycleRow> = rows(),
        /// Across the wax on reaching the surface in the last cycle.
        profile: Vec<ProfileRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let temperatures = ["history.sea_temperature", "history.tube_temperature", "history.pcm_temperature"];
    let pressures = ["history.pressure", "history.accumulator_pressure"];
    Model::new("dive", "Melting, pressure and stored energy along one or many dives", solve)
        .plot(Plot::new("Along the dive").panel(temperatures).panel(["history.depth"]).panel(pressures))
        .plot(Plot::new("Pressure-volume loop").against("pcm_volume").panel(["history.pressure"]))
        .plot(
            Plot::new("Melting and energy")
                .panel(["history.liquid_fraction"])
                .panel(["history.stored_energy"]),
        )
        .plot(
            Plot::new("Across the wax at the surface")
                .panel(["profile.temperature"])
                .panel(["profile.liquid_fraction"]),
        )
        .plot(
            Plot::new("Dive by dive")
                .panel(["cycles.accumulator_work"])
                .panel(["cycles.accumulator_pressure"]),
        )
}

pub fn solve(p: &Dive, context: &Context) -> Result<DiveResults> {
    let generator = Generator::new(&p.mission.generator)?;
    let setup = Setup::new(&p.mission, &generator, context)?;
    let count = if p.mission.mission == Route::Ascent { 1 } else { p.cycles };
    let time_constant = setup.time_constant(p.solid_conductivity_factor.max(p.liquid_conductivity_factor))?;
    let mut voyage = Voyage::new(&setup, Shells::new(p, &setup), time_constant, count, context)?;

    let (mut cycles, mut times) = (Vec::with_capacity(count), CycleTimes::default());
    for cycle in 1..=count {
        voyage.payload.start_cycle();
        times = voyage.fly_cycle()?;
        cycles.push(CycleRow {
            cycle,
            cycle_time: times.cycle_time,
            accumulator_work: 1e3 * voyage.payload.hydraulics.cycle_work(),
            accumulator_pressure: voyage.payload.hydraulics.accumulator * BAR_PER_MPA,
            liquid_fraction_end: times.liquid_fraction_end,
        });
    }

    let (shells, last) = (voyage.payload, cycles[count - 1]);
    let heat_absorbed = shells.cycle_heat;
    if last.accumulator_work == 0.0 && setup.cycle.delivered > 0.0 {
        context.warn("the last dive stored nothing: the wax never passed the accumulator's pressure. Wait longer, or lower precharge");
    }
    Ok(DiveResults {
        accumulator_work: last.accumulator_work,
        total_work: cycles.iter().map(|cycle| cycle.accumulator_work).sum(),
        mean_power: last.accumulator_work / last.cycle_time,
        heat_absorbed,
        energy_residual: shells.energy_residual(),
        efficiency: if heat_absorbed > 0.0 {
            100.0 * last.accumulator_work / (1e3 * heat_absorbed)
        } else {
            0.0
        },
        peak_pressure: shells.hydraulics.cycle_peak * BAR_PER_MPA,
        accumulator_pressure: last.accumulator_pressure,
        delivered_volume: 1e3 * shells.hydraulics.cycle_delivery(),
        history: voyage.history,
        cycles,
        profile: shells.profile_at_surface,
        mission: setup.results(times),
    })
}

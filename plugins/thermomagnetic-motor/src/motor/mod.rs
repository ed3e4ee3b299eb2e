//! The `motor` model: two porous beds and the shuttle, run until the cycles repeat.

mod bed;
mod cycles;
mod effort;
mod fast;
mod fluid;
mod machine;
mod outputs;
mod parameters;
mod pull;
mod recording;
mod report;
mod shuttle;
mod solid;
mod stream;
mod valves;
mod wuds;

use bancada_sdk::prelude::*;

use cycles::Simulation;
use effort::Effort;
use fluid::Fluid;
use machine::Machine;
pub use outputs::Performance;
pub use parameters::{FluidKind, Motor, PowerDefinition, Scheme, Switching};
use report::Report;
use stream::Stream;
use valves::Valves;

use crate::rig::{Rig, StaticForces};
use crate::vector::InstructionSet;

pub fn model() -> Model {
    let solid = ["history.solid_0", "history.solid_50", "history.solid_100"];
    let fluid =
        ["history.fluid_0", "history.fluid_25", "history.fluid_50", "history.fluid_75", "history.fluid_100"];
    Model::new("motor", "Power, stroke and cycle time of the running motor", run)
        .plot(Plot::new("Position and temperatures over a cycle").panel(["history.position"]).panel(solid))
        .plot(Plot::new("Temperatures along bed 1 when the valves swap").panel([
            "profile.solid_end_cold",
            "profile.fluid_end_cold",
            "profile.solid_end_hot",
            "profile.fluid_end_hot",
        ]))
        .plot(
            Plot::new("Magnetisation-field loop of bed 1")
                .against("field_1")
                .panel(["history.magnetization_1"]),
        )
        .plot(
            Plot::new("Forces and fields over a cycle")
                .panel(["history.force_1", "history.force_2"])
                .panel(["history.field_1", "history.field_2"]),
        )
        .plot(
            Plot::new("The liquid over a cycle").panel(fluid).panel(["history.outlet_1", "history.outlet_2"]),
        )
}

pub fn run(p: &Motor, context: &Context) -> Result<Performance> {
    run_on(InstructionSet::fastest(), p, context)
}

/// The results are the same on every instruction set.
pub fn run_on(instructions: InstructionSet, p: &Motor, context: &Context) -> Result<Performance> {
    p.check_gaps()?;
    let rig = Rig::new(&p.rig, context)?;
    let fluid = Fluid::new(p)?;
    context.note(match p.power_definition {
        PowerDefinition::Shaft => "Power is shaft power: the work that the load receives.",
        PowerDefinition::MeanForce => {
            "Power is the thesis's mean-force power, which is not available at the shaft."
        }
    });

    let streams = Stream::both(p, &rig, fluid);
    let forces = StaticForces::new(&rig);
    let ends = forces.ends(p.rig.load_force);
    let machine = Machine::new(p, &rig, &fluid, &streams, instructions);
    let valves = Valves::new(p, ends, machine.longest_step);
    let effort = Effort::plan(p, &machine, valves, context)?;

    let report =
        Report { p, rig: &rig, streams: &streams, forces: &forces, ends, valves, prepared: machine.range };
    let periodic = Simulation::new(machine, valves, effort, ends.low).run(p, context.wants_tables())?;
    Ok(report.performance(periodic, context))
}

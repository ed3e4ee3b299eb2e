//! The `statics` model: forces, ends of stroke and the best load, with each bed at a bath temperature.

use bancada_sdk::prelude::*;

use crate::rig::{GRAM, MILLIMETRE, Rig, RigParameters, StaticForces};
use crate::stall;

const PROFILE_ROWS: usize = 201;

row! {
    pub struct FieldRow {
        /// Distance from the centre of a pole.
        distance: f64 = quantity("mm"),
        /// Signed field of pole 1.
        field_1: f64 = quantity("T"),
        /// Slope of pole 1's field along the distance.
        gradient_1: f64 = quantity("T/mm"),
        /// Signed field of pole 2.
        field_2: f64 = quantity("T"),
        /// Slope of pole 2's field along the distance.
        gradient_2: f64 = quantity("T/mm"),
    }
}

row! {
    pub struct ForceRow {
        /// Position of the shuttle, growing as bed 1 enters its pole.
        position: f64 = quantity("mm"),
        /// Force on bed 1 when it is cold.
        force_1_cold: f64 = quantity("N"),
        /// Force on bed 1 when it is hot.
        force_1_hot: f64 = quantity("N"),
        /// Force on bed 2 when it is cold.
        force_2_cold: f64 = quantity("N"),
        /// Force on bed 2 when it is hot.
        force_2_hot: f64 = quantity("N"),
        /// Force on the shuttle with bed 1 cold and bed 2 hot.
        net_forward: f64 = quantity("N"),
        /// Force on the shuttle with bed 1 hot and bed 2 cold.
        net_back: f64 = quantity("N"),
    }
}

row! {
    pub struct LoadRow {
        /// Constant load.
        load_force: f64 = quantity("N"),
        /// Stroke against that load.
        stroke: f64 = quantity("mm"),
        /// Work that the load receives in a cycle.
        load_work: f64 = quantity("J"),
    }
}

outputs! {
    pub struct Statics {
        /// Whether the shuttle goes to and fro against the load.
        runs: bool = quantity("-"),
        /// Where the shuttle rests with bed 2 cold.
        end_low: f64 = quantity("mm"),
        /// Where the shuttle rests with bed 1 cold.
        end_high: f64 = quantity("mm"),
        /// Distance between the shuttle's two resting places.
        stroke: f64 = quantity("mm").headline(),
        /// Largest load under which the shuttle still moves.
        stall_force: f64 = quantity("N").headline(),
        /// Constant load that receives the most work.
        best_load: f64 = quantity("N").headline(),
        /// Work that the load receives in a cycle.
        load_work: f64 = quantity("J").headline(),
        /// Work of a cycle over the same stroke if the load matched the force everywhere.
        ideal_work: f64 = quantity("J"),
        /// Work that the best constant load receives in a cycle.
        best_load_work: f64 = quantity("J"),
        /// Steepest slope of the field that either bed meets.
        peak_gradient: f64 = quantity("T/mm"),
        /// Mass of the solid in one bed.
        material_mass: f64 = quantity("g"),
        /// The field of each pole over the distances that its bed visits.
        field: Vec<FieldRow> = rows(),
        /// Forces along the travel, positive towards pole 1.
        force: Vec<ForceRow> = rows(),
        /// Stroke and work from no load to the stall force.
        load: Vec<LoadRow> = rows(),
    }
}

pub fn model() -> Model {
    Model::new("statics", "Forces, ends of stroke and best load with each bed at a bath temperature", run)
        .plot(Plot::new("Forces along the travel").panel(["force.net_forward", "force.net_back"]).panel([
            "force.force_1_cold",
            "force.force_1_hot",
            "force.force_2_cold",
            "force.force_2_hot",
        ]))
        .plot(
            Plot::new("Field profiles")
                .panel(["field.field_1", "field.field_2"])
                .panel(["field.gradient_1", "field.gradient_2"]),
        )
        .plot(Plot::new("Work against load").panel(["load.load_work"]).panel(["load.stroke"]))
}

pub fn run(p: &RigParameters, context: &Context) -> Result<Statics> {
    let rig = Rig::new(p, context)?;
    let forces = StaticForces::new(&rig);
    context.progress(0.5)?;

    let against = |load_force: f64| {
        let stroke = forces.ends(load_force).stroke();
        LoadRow { load_force, stroke: stroke / MILLIMETRE, load_work: 2.0 * load_force * stroke }
    };
    let (ends, stall_force) = (forces.ends(p.load_force), forces.stall_force());
    let load: Vec<LoadRow> = linspace(0.0, stall_force, 101).map(against).collect();
    let best =
        load.iter().fold(load[0], |best, &row| if row.load_work > best.load_work { row } else { best });
    if !ends.runs() {
        context.warn(stall::overloaded(p.load_force, stall_force));
    }

    let mut statics = Statics {
        runs: ends.runs(),
        end_low: ends.low / MILLIMETRE,
        end_high: ends.high / MILLIMETRE,
        stroke: ends.stroke() / MILLIMETRE,
        stall_force,
        best_load: best.load_force,
        load_work: against(p.load_force).load_work,
        ideal_work: forces.ideal_work(ends),
        best_load_work: best.load_work,
        peak_gradient: rig.track.peak_gradient() * MILLIMETRE,
        material_mass: rig.bed_mass / GRAM,
        ..Statics::default()
    };
    if context.wants_tables() {
        (statics.field, statics.force, statics.load) = (field_rows(p, &rig), force_rows(p, &forces), load);
    }
    Ok(statics)
}

fn field_rows(p: &RigParameters, rig: &Rig) -> Vec<FieldRow> {
    let row = |distance| {
        let [first, second] = rig.poles.each_ref().map(|pole| pole.at(distance));
        FieldRow {
            distance,
            field_1: first.field,
            gradient_1: first.gradient,
            field_2: second.field,
            gradient_2: second.gradient,
        }
    };
    linspace(p.pole_offset, p.pole_offset + p.travel, PROFILE_ROWS).map(row).collect()
}

fn force_rows(p: &RigParameters, forces: &StaticForces) -> Vec<ForceRow> {
    let nodes = (0..).step_by((forces.forward.len() - 1) / (PROFILE_ROWS - 1));
    let row = |(position, node): (f64, usize)| ForceRow {
        position,
        force_1_cold: forces.cold[0][node],
        force_1_hot: forces.hot[0][node],
        force_2_cold: forces.cold[1][node],
        force_2_hot: forces.hot[1][node],
        net_forward: forces.forward[node],
        net_back: forces.back[node],
    };
    linspace(0.0, p.travel, PROFILE_ROWS).zip(nodes).map(row).collect()
}

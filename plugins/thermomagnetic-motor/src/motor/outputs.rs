//! What a run of the motor reports. Everything refers to its last cycle.

use bancada_sdk::prelude::*;

/// Where the history follows bed 1, in per cent of its length.
pub const STATIONS: [u8; 5] = [0, 25, 50, 75, 100];

/// The back-work ratio of a motor that gives nothing.
pub const LARGEST_BACK_WORK_RATIO: f64 = 1e6;

fn at_stations(phase: &str) -> bancada_sdk::declare::Reported<[f64; STATIONS.len()]> {
    quantities(STATIONS.map(|station| {
        quantity("degC")
            .key(format!("{phase}_{station}"))
            .help(format!("Temperature of the {phase} in bed 1, {station} % of the way from the inlet."))
    }))
}

row! {
    pub struct Instant {
        /// Time since cold liquid started into bed 1.
        time: f64 = quantity("s"),
        /// Position of the shuttle, growing as bed 1 enters its pole.
        position: f64 = quantity("mm"),
        /// Magnetic force on bed 1, positive towards pole 1.
        force_1: f64 = quantity("N"),
        /// Magnetic force on bed 2, positive towards pole 1.
        force_2: f64 = quantity("N"),
        /// Field applied to bed 1.
        field_1: f64 = quantity("T"),
        /// Field applied to bed 2.
        field_2: f64 = quantity("T"),
        /// Mean magnetisation of bed 1.
        magnetization_1: f64 = quantity("A m2/kg"),
        /// Mean magnetisation of bed 2.
        magnetization_2: f64 = quantity("A m2/kg"),
        /// Temperature of the liquid in the last cell of bed 1.
        outlet_1: f64 = quantity("degC"),
        /// Temperature of the liquid in the last cell of bed 2.
        outlet_2: f64 = quantity("degC"),
        fluid: [f64; STATIONS.len()] = at_stations("fluid"),
        solid: [f64; STATIONS.len()] = at_stations("solid"),
    }
}

row! {
    pub struct Section {
        /// Distance from the inlet to the centre of the cell.
        z: f64 = quantity("mm"),
        /// Temperature of the liquid as the cold stream stops.
        fluid_end_cold: f64 = quantity("degC"),
        /// Temperature of the solid as the cold stream stops.
        solid_end_cold: f64 = quantity("degC"),
        /// Temperature of the liquid as the hot stream stops.
        fluid_end_hot: f64 = quantity("degC"),
        /// Temperature of the solid as the hot stream stops.
        solid_end_hot: f64 = quantity("degC"),
    }
}

outputs! {
    pub struct Performance {
        /// The motor's output: shaft_power or mean_force_power, as power_definition says.
        power: f64 = quantity("W").headline(),
        /// What is left of power once the pumps are paid for.
        net_power: f64 = quantity("W").headline(),
        /// Power that the pumps draw to drive both streams through the beds.
        pumping_power: f64 = quantity("W").headline(),
        /// Power that the load receives.
        shaft_power: f64 = quantity("W"),
        /// Work of the magnetic forces: shaft power plus what jumps and stops waste.
        magnetic_power: f64 = quantity("W"),
        /// mean_force times twice the stroke per cycle, as in the thesis; not available at the shaft.
        mean_force_power: f64 = quantity("W"),
        /// Bound for this stroke and cycle time, with uniform beds and a perfectly matched load.
        ideal_power: f64 = quantity("W"),
        /// Heat given up by the hot stream.
        heat_input: f64 = quantity("W"),
        /// Heat taken away by the cold stream.
        heat_rejected: f64 = quantity("W"),
        /// Length of a whole cycle.
        cycle_time: f64 = quantity("s").headline(),
        /// Length of the first half, in which bed 1 is cooled.
        cold_blow_time: f64 = quantity("s"),
        /// Cycles per second.
        frequency: f64 = quantity("Hz"),
        /// Distance between the shuttle's extreme positions.
        stroke: f64 = quantity("mm").headline(),
        /// Where the shuttle would rest with bed 2 cold throughout and bed 1 hot.
        end_low: f64 = quantity("mm"),
        /// Where the shuttle would rest with bed 1 cold throughout and bed 2 hot.
        end_high: f64 = quantity("mm"),
        /// The pumps' power over the motor's, at most a million; above 1 they take more than it gives.
        back_work_ratio: f64 = quantity("-").headline().reads(LARGEST_BACK_WORK_RATIO, "no power"),
        /// What the energy balance leaves unexplained, as a share of heat_input.
        energy_residual: f64 = quantity("-"),
        /// Pull on one bed, averaged over time and both beds.
        mean_force: f64 = quantity("N"),
        /// Share of heat_input that becomes power.
        efficiency: f64 = quantity("%"),
        /// The limit for any engine between the two baths.
        carnot_efficiency: f64 = quantity("%"),
        /// Whether the shuttle goes to and fro.
        runs: bool = quantity("-"),
        /// Whether the cycles came to repeat within cycle_tolerance.
        converged: bool = quantity("-"),
        /// Cycles simulated.
        cycles: usize = quantity("-"),
        /// Mass of the solid in one bed.
        material_mass: f64 = quantity("g"),
        /// Pressure lost across a bed full of the cold stream.
        pressure_drop_cold: f64 = quantity("bar"),
        /// Pressure lost across a bed full of the hot stream.
        pressure_drop_hot: f64 = quantity("bar"),
        /// Particle Reynolds number of the cold stream.
        reynolds_cold: f64 = quantity("-"),
        /// Particle Reynolds number of the hot stream.
        reynolds_hot: f64 = quantity("-"),
        /// Heat transfer coefficient between the cold stream and the spheres.
        htc_cold: f64 = quantity("W/(m2 K)"),
        /// Heat transfer coefficient between the hot stream and the spheres.
        htc_hot: f64 = quantity("W/(m2 K)"),
        /// The last cycle in time.
        history: Vec<Instant> = rows(),
        /// Temperatures along bed 1 at the two instants when the valves swap.
        profile: Vec<Section> = rows(),
    }
}

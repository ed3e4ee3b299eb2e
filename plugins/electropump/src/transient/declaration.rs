//! What the transient model takes and gives.

use bancada_sdk::prelude::*;

use crate::network::layout::{NODE_COUNT, NODES, WINDING};
use crate::network::parameters::{Procedure, Protection, Pump, Pumping};

choice! {
    pub enum Drive { Cycle = "cycle", Schedule = "schedule" }
}

choice! {
    pub enum Cutout { None = "none", Winding = "winding", Protector = "protector" }
}

row! {
    pub struct ScheduleRow {
        /// How long the row lasts.
        duration: f64 = quantity("min"),
        /// RMS current.
        current: f64 = quantity("A"),
        /// Temperature of the water.
        water_temperature: f64 = quantity("degC"),
        /// 1 while water flows through the pump, otherwise 0.
        flow: f64 = quantity("-"),
    }
}

/// Wash, drain, spin, rinse, drain, spin and rest.
fn wash_programme() -> [ScheduleRow; 7] {
    [
        (20.0, 0.0, 60.0, 0.0),
        (3.0, 1.0, 60.0, 1.0),
        (2.0, 0.9, 60.0, 0.0),
        (10.0, 0.0, 20.0, 0.0),
        (3.0, 1.0, 20.0, 1.0),
        (8.0, 0.9, 20.0, 0.0),
        (14.0, 0.0, 20.0, 0.0),
    ]
    .map(|(duration, current, water_temperature, flow)| ScheduleRow {
        duration,
        current,
        water_temperature,
        flow,
    })
}

parameters! {
    pub struct Transient {
        "Operation" {
            pumping: Pumping = shared().used_when("drive", [Drive::Cycle]),
            /// Time spent pumping in each cycle.
            on_time: f64 = number(100.0, "min", 0.0..=1e4).published().used_when("drive", [Drive::Cycle]),
            /// Time at rest in each cycle, with no current and no flow.
            off_time: f64 = number(50.0, "min", 0.0..=1e4).published().used_when("drive", [Drive::Cycle]),
            /// How many times the cycle or the schedule runs.
            cycles: usize = integer(1, 1..=1000).published(),
            /// A plain on and off cycle, or the rows of schedule.
            drive: Drive = choice(Drive::Cycle),
            /// A programme whose rows are held one after another.
            schedule: Vec<ScheduleRow> = table(wash_programme())
                .rows(1..=1000)
                .durations()
                .source("an invented wash programme")
                .used_when("drive", [Drive::Schedule]),
        }
        "Protection" {
            protection: Protection = shared(),
            /// The part whose temperature stops the pump. With none, the limit is only watched.
            cutout: Cutout = choice(Cutout::None),
            /// Temperature at which the cut-out closes again; at least 1 K below the limit.
            reset_temperature: f64 =
                number(100.0, "degC", 20.0..=299.0).used_when("cutout", [Cutout::Winding, Cutout::Protector]),
        }
        "Test procedure" {
            procedure: Procedure = shared(),
            /// Time between the rows of history. No other result depends on it.
            output_step: f64 = number(10.0, "s", 0.1..=3600.0).setting(),
        }
        "Pump" {
            pump: Pump = shared(),
        }
    }
}

row! {
    pub struct Sample {
        /// Time since the start. A row on a switch shows the load that ends there.
        time: f64 = quantity("s"),
        temperatures: [f64; NODE_COUNT] = quantities(
            NODES.map(|node| quantity("degC").key(node.key).help(format!("Temperature of {}.", node.name)))
        ),
        /// Temperature of the potting's skin, as a glued thermocouple sees it.
        bmc_surface: f64 = quantity("degC"),
        /// Temperature of the stator's skin, as a glued thermocouple sees it.
        stator_surface: f64 = quantity("degC"),
        /// RMS current; zero while a cut-out is open.
        current: f64 = quantity("A"),
        /// Electrical resistance of the coil.
        resistance: f64 = quantity("ohm"),
        /// Heat released in the coil.
        joule_loss: f64 = quantity("W"),
        /// Heat released in the stator.
        iron_loss: f64 = quantity("W"),
        /// Heat convected and radiated to the room.
        heat_to_air: f64 = quantity("W"),
        /// Heat carried off by the water; negative when the water warms the pump.
        heat_to_water: f64 = quantity("W"),
    }
}

row! {
    pub struct Cycle {
        /// Number of the cycle, from 1.
        cycle: usize = quantity("-"),
        /// The coil's highest temperature in the cycle.
        winding_max: f64 = quantity("degC"),
        /// The coil's lowest temperature in the cycle.
        winding_min: f64 = quantity("degC"),
        /// The coil's temperature as the cycle ends.
        winding_end: f64 = quantity("degC"),
    }
}

outputs! {
    pub struct Response {
        maxima: [f64; NODE_COUNT] = quantities(std::array::from_fn(|index| {
            let node = &NODES[index];
            let peak = quantity("degC")
                .key(format!("{}_max", node.key))
                .help(format!("Highest temperature of {}.", node.name));
            if index == WINDING { peak.headline() } else { peak }
        })),
        /// The coil's temperature reading_delay after the last switch-off, or at the end if that comes first.
        winding_reading: f64 = quantity("degC").headline(),
        /// The coil's temperature at the end.
        winding_final: f64 = quantity("degC"),
        /// The coil's highest temperature in the last cycle.
        last_cycle_max: f64 = quantity("degC"),
        /// The coil's lowest temperature in the last cycle.
        last_cycle_min: f64 = quantity("degC"),
        /// The coil's highest less its lowest temperature in the last cycle.
        last_cycle_swing: f64 = quantity("K"),
        /// The coil's resistance at its hottest.
        resistance_max: f64 = quantity("ohm"),
        /// How far the coil stays below temperature_limit.
        limit_margin: f64 = quantity("K").headline(),
        /// Whether the coil reaches temperature_limit.
        limit_reached: bool = quantity("-").headline(),
        /// When the coil first reaches temperature_limit; the length of the run if never.
        time_to_limit: f64 = quantity("min"),
        /// How often the cut-out opens.
        trips: usize = quantity("-"),
        /// When the cut-out first opens; the length of the run if never.
        first_trip: f64 = quantity("min"),
        /// Time with current flowing.
        powered_time: f64 = quantity("min"),
        /// Heat released in the coil over the run.
        joule_energy: f64 = quantity("kJ"),
        /// Heat released in the stator over the run.
        iron_energy: f64 = quantity("kJ"),
        /// Heat lost to the room over the run.
        air_energy: f64 = quantity("kJ"),
        /// Heat lost to the water over the run.
        water_energy: f64 = quantity("kJ"),
        /// Heat left in the parts at the end.
        stored_energy: f64 = quantity("kJ"),
        /// Heat released, less that lost and stored; near zero.
        energy_residual: f64 = quantity("kJ"),
        /// Heat that warms the whole pump by one kelvin.
        heat_capacity: f64 = quantity("J/K"),
        /// Thermal conductivity of the coil's mix of metal and enamel.
        winding_conductivity: f64 = quantity("W/(m K)"),
        /// Temperatures and heat flows in time.
        history: Vec<Sample> = rows(),
        /// The coil's extremes, cycle by cycle.
        cycles: Vec<Cycle> = rows(),
    }
}

//! A heated block with a lagging sensor, both starting at ambient:
//!
//! ```text
//! heat_capacity dT/dt = power_per_percent level(t) - conductance (T - ambient_temperature)
//!    sensor_lag dS/dt = T - S
//! ```

use bancada_sdk::prelude::*;

parameters! {
    struct Heater {
        "Block" {
            /// Heat that warms the block by one kelvin.
            heat_capacity: f64 = number(5.0, "J/K", 0.1..=1e4),
            /// Heat lost to the room per kelvin above it.
            conductance: f64 = number(0.05, "W/K", 1e-4..=10.0),
            /// Time constant with which the sensor follows the block.
            sensor_lag: f64 = number(15.0, "s", 0.01..=1e4),
        }
        "Conditions" {
            /// Heater power for each per cent of the drive.
            power_per_percent: f64 = number(0.032, "W", 0.0..=100.0),
            /// Temperature of the room, and of everything at the start.
            ambient_temperature: f64 = number(23.0, "degC", -50.0..=200.0),
            /// Heater level, linear between rows. The run lasts from the first row to the last.
            drive: Vec<Drive> = table([0.0, 900.0].map(|time| Drive { time, level: 50.0 })).at_least(2),
        }
    }
}

row! {
    struct Drive {
        /// When the level applies.
        time: f64 = quantity("s"),
        /// Share of full power.
        level: f64 = quantity("%"),
    }
}

row! {
    struct Sample {
        /// On the drive's clock.
        time: f64 = quantity("s"),
        /// The block itself.
        heater_temperature: f64 = quantity("degC"),
        /// What the sensor reads.
        sensor_temperature: f64 = quantity("degC"),
    }
}

outputs! {
    struct Response {
        /// The sensor's reading at the end.
        final_temperature: f64 = quantity("degC"),
        /// Both temperatures in time.
        history: Vec<Sample> = rows(),
    }
}

fn step(p: &Heater, context: &Context) -> Result<Response> {
    let corners: Vec<f64> = p.drive.iter().map(|row| row.time).collect();
    let (start, end) = (corners[0], corners[corners.len() - 1]);
    require!(start < end && corners.is_sorted(), "the times of drive must rise");

    // Rows go on an even grid, on the drive's corners, and wherever a measurement asks for one.
    let asked = context.abscissae().iter().copied().filter(|time| (start..=end).contains(time));
    let times = sorted_unique(linspace(start, end, 901).chain(corners.clone()).chain(asked));

    let at_rest = [p.ambient_temperature; 2];
    let states = integrate_between(context, &corners, &times, at_rest, |time, [block, sensor]| {
        let power = p.power_per_percent * interpolate(&p.drive, time, |row| (row.time, row.level));
        let loss = p.conductance * (block - p.ambient_temperature);
        [(power - loss) / p.heat_capacity, (block - sensor) / p.sensor_lag]
    })?;

    let history: Vec<Sample> = std::iter::zip(times, states)
        .map(|(time, [block, sensor])| Sample { time, heater_temperature: block, sensor_temperature: sensor })
        .collect();
    Ok(Response { final_temperature: history[history.len() - 1].sensor_temperature, history })
}

fn device() -> Device {
    let model = Model::new("step", "How the block and its sensor follow the heater", step)
        .preset(Preset::new("still-air", "The defaults"))
        .preset(Preset::new("fan", "A fan doubles the loss to the room").set("conductance", 0.1));
    Device::new("example-heater", "Heated block with a lagging sensor")
        .version(env!("CARGO_PKG_VERSION"))
        .model(model)
        .cases(include_str!("../cases.json"))
}

bancada_sdk::export!(device);

#[test]
fn conforms() {
    bancada_sdk::conformance::assert_conforms(bancada_sdk::plugin!(device));
}

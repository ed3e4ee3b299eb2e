//! The coil's temperature from an ohmmeter reading (Eq. 4.1), and how far to trust it.

use bancada_sdk::prelude::*;

use crate::network::parameters::ColdCoil;

parameters! {
    pub struct Ohmmeter {
        "Motor" {
            /// Resistance of the warm coil.
            hot_resistance: f64 = number(28.0, "ohm", 0.01..=5000.0).published().source("the reference run"),
            coil: ColdCoil = shared(),
            /// Relative rise of the coil's resistance per kelvin.
            temperature_coefficient: f64 = number(0.0043, "1/K", 0.0001..=0.007).published(),
        }
        "Meter" {
            /// The part of the meter's error that grows with the reading.
            meter_gain_error: f64 = number(1.2, "%", 0.0..=10.0).published(),
            /// The part of the meter's error that is the same at any reading.
            meter_offset_error: f64 = number(0.5, "ohm", 0.0..=10.0).published().source("its unit is assumed"),
            /// The meter's last digit.
            meter_resolution: f64 = number(0.1, "ohm", 0.0..=10.0).published(),
        }
    }
}

outputs! {
    pub struct CoilTemperature {
        /// Mean temperature of the coil.
        temperature: f64 = quantity("degC").headline(),
        /// Change of the temperature for each ohm.
        sensitivity: f64 = quantity("K/ohm"),
        /// Change of the temperature for the meter's last digit.
        resolution_uncertainty: f64 = quantity("K"),
        /// Worst error by the meter's specification, with cold_resistance taken as exact.
        meter_uncertainty: f64 = quantity("K").headline(),
        /// Worst error when one meter reads both resistances, so that its gain cancels.
        same_meter_uncertainty: f64 = quantity("K").headline(),
    }
}

pub(crate) fn model() -> Model {
    Model::new("resistance", "The coil's temperature and its uncertainty from an ohmmeter reading", run)
        .preset(Preset::new("reference", "The peak of the reference run, read with the bench's meter"))
}

/// Converts the reading.
pub fn run(p: &Ohmmeter, context: &Context) -> Result<CoilTemperature> {
    let ratio = p.hot_resistance / p.coil.cold_resistance;
    let sensitivity = 1.0 / (p.temperature_coefficient * p.coil.cold_resistance);
    let temperature = p.coil.cold_temperature + (ratio - 1.0) / p.temperature_coefficient;
    if temperature < -ZERO_CELSIUS {
        context.warn("the temperature is below absolute zero; check hot_resistance against cold_resistance");
    }
    Ok(CoilTemperature {
        temperature,
        sensitivity,
        resolution_uncertainty: sensitivity * p.meter_resolution,
        meter_uncertainty: sensitivity
            * (p.meter_gain_error / 100.0 * p.hot_resistance + p.meter_offset_error),
        same_meter_uncertainty: sensitivity
            * (p.meter_offset_error * (ratio - 1.0).abs() + p.meter_resolution / 2.0 * (1.0 + ratio)),
    })
}

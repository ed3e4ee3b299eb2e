//! Thermally driven hydraulic generator of an ocean glider.

use bancada_sdk::prelude::*;

pub fn device() -> Device {
    Device::new("glider-generator", "Thermally driven hydraulic generator of an ocean glider")
}

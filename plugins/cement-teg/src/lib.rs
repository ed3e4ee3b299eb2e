//! Thermoelectric generator on a cement plant's clinker cooler.

use bancada_sdk::prelude::*;

pub fn device() -> Device {
    Device::new("cement-teg", "Thermoelectric generator on a cement plant's clinker cooler")
}

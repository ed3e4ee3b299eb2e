//! Thermal network of a washing-machine drain pump.

use bancada_sdk::prelude::*;

pub fn device() -> Device {
    Device::new("electropump", "Thermal network of a washing-machine drain pump")
}

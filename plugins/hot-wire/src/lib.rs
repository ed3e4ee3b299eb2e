//! Electrically heated shape-memory wire.

use bancada_sdk::prelude::*;

pub fn device() -> Device {
    Device::new("hot-wire", "Electrically heated shape-memory wire")
}

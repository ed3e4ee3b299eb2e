//! Linear thermomagnetic motor with gadolinium beds.

use bancada_sdk::prelude::*;

pub fn device() -> Device {
    Device::new("thermomagnetic-motor", "Linear thermomagnetic motor with gadolinium beds")
}

//! The one place that names the devices linked into the program. The dashboard opens on the first.

use bancada_host::Bundled;
use bancada_sdk::plugin;

pub const DEVICES: &[Bundled] = &[
    Bundled { name: "electropump", plugin: plugin!(bancada_electropump::device) },
    Bundled { name: "hot-wire", plugin: plugin!(bancada_hot_wire::device) },
    Bundled { name: "thermomagnetic-motor", plugin: plugin!(bancada_thermomagnetic_motor::device) },
    Bundled { name: "glider-generator", plugin: plugin!(bancada_glider_generator::device) },
    Bundled { name: "cement-teg", plugin: plugin!(bancada_cement_teg::device) },
];

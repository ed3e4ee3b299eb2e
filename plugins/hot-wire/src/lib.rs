//! A thin NiTi wire between two clamps, heated by a current and cooled by the air:
//!
//! ```text
//! T1 |#]==========================[#| T2        I -->
//!       x = 0      h, T_air     x = L
//! ```
//!
//! [`analytic`] follows F. J. C. França, C. R. Bezerra Filho and C. J. de Araújo, "Solução matemática do
//! problema de transferência de calor em fios finos aquecidos eletricamente", COBENGE 2005. [`actuator`] adds
//! what the paper leaves out: the change of phase that makes such a wire move.

pub mod actuator;
pub mod analytic;
mod wire;

use bancada_sdk::prelude::*;

/// The wire with its two models.
pub fn device() -> Device {
    Device::new("hot-wire", "Electrically heated shape-memory wire")
        .summary(
            "A thin NiTi wire between two clamps, heated by a current and cooled by the air: how hot does it \
             get, and how far does it pull?",
        )
        .version(env!("CARGO_PKG_VERSION"))
        .model(analytic::model())
        .model(actuator::model())
        .cases(include_str!("../cases.json"))
        .studies(include_str!("../studies.toml"))
        .example("start", include_str!("../examples/start.toml"))
}

//! Write device plugins for bancada, the terminal lab assistant.
//!
//! A model is a safe function from a struct of parameters to a struct of results. Declare both once, and
//! forms, range checks, plots, fits and studies follow. This is a whole plugin, in a `cdylib` crate:
//!
//! ```
//! use bancada_sdk::prelude::*;
//!
//! parameters! {
//!     struct Cup {
//!         "Cooling" {
//!             /// Time in which the excess over the room falls to 1/e.
//!             time_constant: f64 = number(20.0, "min", 1.0..=600.0),
//!             /// Temperature of the room.
//!             room: f64 = number(20.0, "degC", -20.0..=60.0),
//!         }
//!     }
//! }
//!
//! row! {
//!     struct Sample {
//!         /// Since pouring.
//!         time: f64 = quantity("min"),
//!         /// Of the drink.
//!         temperature: f64 = quantity("degC"),
//!     }
//! }
//!
//! outputs! {
//!     struct Cooling {
//!         /// When the drink is down to 50 degC, if it gets there.
//!         drinkable_after: Option<f64> = quantity("min"),
//!         /// The first hour.
//!         history: Vec<Sample> = rows(),
//!     }
//! }
//!
//! fn cool(cup: &Cup, _: &Context) -> Result<Cooling> {
//!     let at = |time: f64| cup.room + (95.0 - cup.room) * (-time / cup.time_constant).exp();
//!     Ok(Cooling {
//!         drinkable_after: find_root(|time| at(time) - 50.0, 0.0, 1e4, 1e-9),
//!         history: linspace(0.0, 60.0, 121).map(|time| Sample { time, temperature: at(time) }).collect(),
//!     })
//! }
//!
//! fn device() -> Device {
//!     Device::new("cup", "A cup of tea").model(Model::new("cooling", "How fast does it cool?", cool))
//! }
//!
//! bancada_sdk::export!(device);
//!
//! # fn main() {
//! // A test calls the model like any function.
//! let warm_room = Cup { room: 55.0, ..Cup::default() };
//! assert_eq!(cool(&warm_room, &Context::default()).unwrap().drinkable_after, None);
//! # }
//! ```

#![warn(missing_docs)]

pub mod boundary;
pub mod cases;
pub mod conformance;
mod context;
pub mod declare;
mod device;
mod error;
pub mod manifest;
pub mod numeric;
mod outcome;
pub mod testing;
pub mod text;
pub mod units;

pub use context::{Context, Listener, MessageKind};
pub use device::{Device, Model};
pub use error::{Error, Result};
pub use outcome::{Outcome, Table};

/// Everything that a device's code usually needs.
pub mod prelude {
    pub use crate::declare::{
        Choice, Parameters, choice, family, flag, included, integer, number, quantities, quantity, rows,
        shared, table,
    };
    pub use crate::manifest::{DataKind, Plot, Preset, Provenance, Value};
    pub use crate::numeric::{
        ZERO_CELSIUS, find_maximum, find_root, integrate, integrate_between, interpolate, linspace,
        sorted_unique,
    };
    pub use crate::{Context, Device, Error, Model, Result, choice, outputs, parameters, require, row};
}

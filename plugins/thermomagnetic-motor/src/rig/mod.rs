//! What `statics` and `motor` share: two beds on one shuttle, each beside its own magnet pole.

mod checks;
mod forces;
mod parameters;
mod pchip;
mod pole;
mod track;

use std::f64::consts::PI;

use bancada_sdk::prelude::*;

pub use forces::{Ends, StaticForces};
pub use parameters::{FieldPoint, Profile, RigParameters, SecondProfile};
use pole::Pole;
pub use track::{Exposure, Track};

use crate::alloy::Alloy;

/// m
pub const MILLIMETRE: f64 = 1e-3;
/// kg
pub const GRAM: f64 = 1e-3;
/// A shuttle that moves no more than this counts as stalled, m.
pub const SHORTEST_STROKE: f64 = 1e-6;

/// The rig in SI units.
pub struct Rig {
    pub alloy: Alloy,
    pub poles: [Pole; 2],
    pub track: Track,
    /// Cross-section of a bed, m2.
    pub bed_area: f64,
    /// m
    pub bed_length: f64,
    /// Of the solid in one bed, kg.
    pub bed_mass: f64,
    /// Temperature of the cold bath, K.
    pub cold: f64,
    /// Temperature of the hot bath, K.
    pub hot: f64,
}

impl Rig {
    /// Refuses parameters that contradict each other, and says where the field comes from.
    pub fn new(p: &RigParameters, context: &Context) -> Result<Self> {
        checks::refuse_contradictions(p)?;
        checks::remark_on_the_field(p, context);
        let poles = p.pole_choices().map(|choice| Pole::new(p, choice.profile, choice.table));
        let bed_area = PI * (p.bed_diameter * MILLIMETRE).powi(2) / 4.0;
        let bed_length = p.bed_length * MILLIMETRE;
        Ok(Self {
            alloy: Alloy::new(&p.alloy),
            track: Track::new(p, &poles),
            poles,
            bed_area,
            bed_length,
            bed_mass: (1.0 - p.porosity) * p.alloy.solid_density * bed_area * bed_length,
            cold: p.cold_temperature + ZERO_CELSIUS,
            hot: p.hot_temperature + ZERO_CELSIUS,
        })
    }
}

/// The profile of one pole, and the table that it reads if that profile is `table`.
#[derive(Clone, Copy)]
struct PoleChoice<'a> {
    profile: Profile,
    table: &'a [FieldPoint],
    table_key: &'static str,
}

impl RigParameters {
    fn pole_choices(&self) -> [PoleChoice<'_>; 2] {
        let first = PoleChoice { profile: self.profile, table: &self.field_table, table_key: "field_table" };
        let second = match self.profile_2.own() {
            None => first,
            Some(profile) if self.field_table_2.is_empty() => PoleChoice { profile, ..first },
            Some(profile) => PoleChoice { profile, table: &self.field_table_2, table_key: "field_table_2" },
        };
        [first, second]
    }
}

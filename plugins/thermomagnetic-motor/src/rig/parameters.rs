//! What the user says about the baths, the beds and the magnets.

use bancada_sdk::prelude::*;

use crate::alloy::AlloyParameters;

choice! {
    /// How the field falls with the distance from the centre of a pole.
    pub enum Profile { Kaneko = "kaneko", C1 = "c1", C2 = "c2", C3 = "c3", C4 = "c4", Table = "table" }
}

choice! {
    /// The profile of pole 2, which may copy pole 1.
    pub enum SecondProfile {
        Same = "same", Kaneko = "kaneko", C1 = "c1", C2 = "c2", C3 = "c3", C4 = "c4", Table = "table",
    }
}

impl SecondProfile {
    /// `None` if it copies pole 1.
    pub fn own(self) -> Option<Profile> {
        match self {
            Self::Same => None,
            Self::Kaneko => Some(Profile::Kaneko),
            Self::C1 => Some(Profile::C1),
            Self::C2 => Some(Profile::C2),
            Self::C3 => Some(Profile::C3),
            Self::C4 => Some(Profile::C4),
            Self::Table => Some(Profile::Table),
        }
    }
}

row! {
    pub struct FieldPoint {
        /// Distance from the centre of the pole.
        distance: f64 = quantity("mm"),
        /// Applied field, as mu0 H.
        field: f64 = quantity("T"),
    }
}

/// The default `kaneko` profile, every 5 mm.
pub fn reconstructed_table() -> Vec<FieldPoint> {
    let fields = [0.8, 0.797, 0.782, 0.742, 0.636, 0.44, 0.261, 0.157, 0.08, 0.004, -0.08];
    linspace(0.0, 50.0, fields.len())
        .zip(fields)
        .map(|(distance, field)| FieldPoint { distance, field })
        .collect()
}

const EDGE_SOURCE: &str = "tuned on the published 60 kg/h run, steepest slope and strokes";

parameters! {
    pub struct RigParameters {
        "Load and baths" {
            /// Force that opposes the shuttle both ways, like a weight lifted through a ratchet.
            load_force: f64 = number(100.0, "N", 0.0..=1e4).source("near the best constant load"),
            /// Temperature of the hot stream where it enters a bed.
            hot_temperature: f64 = number(50.0, "degC", -30.0..=100.0).published(),
            /// Temperature of the cold stream where it enters a bed.
            cold_temperature: f64 = number(0.0, "degC", -40.0..=90.0).published(),
        }
        "Geometry" {
            /// Length of each bed along the flow.
            bed_length: f64 = number(82.0, "mm", 10.0..=500.0).published().source("Table 4.1"),
            /// Inner diameter of each bed.
            bed_diameter: f64 = number(19.05, "mm", 3.0..=100.0).published().source("Table 4.1"),
            /// Share of a bed's volume that the liquid fills.
            porosity: f64 = number(0.37, "-", 0.25..=0.7).published(),
            /// Distance between the shuttle's two hard stops.
            travel: f64 = number(40.0, "mm", 1.0..=300.0).published().source("the design stroke"),
            /// How far a bed still is from the centre of its pole at the nearer stop.
            pole_offset: f64 = number(0.0, "mm", 0.0..=200.0).derived(),
        }
        "Magnets" {
            /// Field of pole 1: the rig's (kaneko), linear (c1), steep at the centre (c2), parabolic (c3),
            /// soft-edged (c4) or field_table.
            profile: Profile = choice(Profile::Kaneko).assumed().source("every shape is a reconstruction"),
            /// Field of pole 2; same copies pole 1.
            profile_2: SecondProfile = choice(SecondProfile::Same)
                .assumed()
                .source("every shape is a reconstruction"),
            /// Field at the centre of a pole, for every profile but a table.
            field_max: f64 = number(0.8, "T", 0.05..=3.0).published(),
            /// Field at field_span from the centre, for every profile but a table.
            field_min: f64 = number(-0.08, "T", -0.5..=2.0)
                .calibrated()
                .source("tuned on the c1 and c3 rows of Table 5.4"),
            /// Distance over which the field falls from field_max to field_min.
            field_span: f64 = number(50.0, "mm", 5.0..=300.0).published(),
            /// Where the field of a kaneko pole falls fastest.
            edge_position: f64 = number(24.0, "mm", 1.0..=200.0).calibrated().source(EDGE_SOURCE),
            /// Width of that fall, for a kaneko pole.
            edge_width: f64 = number(6.8, "mm", 1.0..=100.0).calibrated().source(EDGE_SOURCE),
            /// Share of a kaneko pole's fall that is spread over the whole span.
            edge_droop: f64 = number(0.45, "-", 0.0..=1.0).calibrated().source(EDGE_SOURCE),
            /// Power of the distance in that spread share, for a kaneko pole.
            edge_exponent: f64 = number(2.25, "-", 1.0..=8.0).calibrated().source(EDGE_SOURCE),
            /// Field of a pole whose profile is table, with the distance rising from 0.
            field_table: Vec<FieldPoint> = table(reconstructed_table())
                .at_least(3)
                .source("a reconstruction; supply a measured one"),
            /// Field of pole 2; when empty, field_table serves.
            field_table_2: Vec<FieldPoint> = table([]).used_when("profile_2", [SecondProfile::Table]),
        }
        "Material" {
            alloy: AlloyParameters = shared(),
        }
    }
}

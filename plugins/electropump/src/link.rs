//! One link's resistance from its geometry, for describing another pump.

use std::f64::consts::{PI, TAU};

use bancada_sdk::prelude::*;
use bancada_sdk::text;

use crate::network::{CONTACT_GAP, FILM_CONDUCTIVITY, MILLI, SQUARE_MM, STEFAN_BOLTZMANN};

/// The Taylor number at which the gap's correlation changes form.
const TURBULENT_TAYLOR: f64 = 1.4e6;
/// The highest for which it was published.
const HIGHEST_TAYLOR: f64 = 2e7;

choice! {
    pub enum Kind { Contact = "contact", AirGap = "air_gap" }
}

parameters! {
    pub struct Contact {
        "Contact" {
            /// Area over which the two parts touch.
            area: f64 = number(3000.0, "mm2", 0.1..=1e6),
            /// Thickness of the film of air between the two parts.
            contact_gap: f64 = number(CONTACT_GAP, "mm", 0.0..=1.0).published(),
        }
    }
}

parameters! {
    pub struct RotorGap {
        "Rotor gap" {
            /// Outer radius of the rotor.
            rotor_radius: f64 = number(10.0, "mm", 1.0..=500.0),
            /// Length of the rotor.
            rotor_length: f64 = number(30.0, "mm", 1.0..=500.0),
            /// Radial clearance between rotor and bore.
            gap_width: f64 = number(0.09, "mm", 0.01..=10.0).derived().source("from the Taylor number of 4.64"),
            /// Speed at which the rotor turns.
            speed: f64 = number(3600.0, "rpm", 0.0..=30000.0).published(),
            /// Kinematic viscosity of what fills the gap.
            air_viscosity: f64 = number(15.11, "mm2/s", 0.1..=50.0).handbook().source("air at 20 degC"),
            /// Emissivity of the rotor's surface.
            rotor_emissivity: f64 = number(0.85, "-", 0.01..=1.0).published(),
            /// Emissivity of the bore's surface.
            bore_emissivity: f64 = number(0.85, "-", 0.01..=1.0).published(),
            /// Temperature of the rotor, for radiation.
            rotor_temperature: f64 = number(88.0, "degC", -20.0..=300.0).derived().source("the continuous run"),
            /// Temperature of the bore, for radiation.
            bore_temperature: f64 = number(108.0, "degC", -20.0..=300.0).derived().source("the continuous run"),
        }
    }
}

parameters! {
    pub struct Geometry {
        "Link" {
            /// Two parts that touch, or a rotor (side a) turning in its bore (side b).
            kind: Kind = choice(Kind::Contact),
            /// Distance that heat travels inside side a.
            length_a: f64 = number(5.0, "mm", 0.0..=200.0),
            /// Distance that heat travels inside side b.
            length_b: f64 = number(2.0, "mm", 0.0..=200.0),
            /// Thermal conductivity of side a.
            k_a: f64 = number(237.0, "W/(m K)", 0.02..=500.0).published(),
            /// Thermal conductivity of side b.
            k_b: f64 = number(0.4, "W/(m K)", 0.02..=500.0).published(),
            /// Thermal conductivity of what fills the gap.
            gap_conductivity: f64 = number(FILM_CONDUCTIVITY, "W/(m K)", 0.01..=10.0).published(),
            contact: Contact = shared().used_when("kind", [Kind::Contact]),
            rotor: RotorGap = shared().used_when("kind", [Kind::AirGap]),
        }
    }
}

outputs! {
    pub struct LinkResistance {
        /// Thermal resistance of both solids and the gap in series.
        resistance: f64 = quantity("K/W").headline(),
        /// Thermal resistance of the gap alone.
        gap_resistance: f64 = quantity("K/W").headline(),
        /// Taylor number of the gap; 0 for a contact.
        taylor: f64 = quantity("-"),
        /// Nusselt number of the gap; 1 for plain conduction.
        nusselt: f64 = quantity("-"),
        /// The part of the gap's heat that is radiated.
        radiation_share: f64 = quantity("-"),
    }
}

pub(crate) fn model() -> Model {
    let rotor_gap = Preset::new("rotor_gap", "A ferrite rotor in a polypropylene bore")
        .set("kind", Kind::AirGap)
        .set("length_a", 2.5)
        .set("k_a", 5.1)
        .set("k_b", 0.19);
    Model::new("link", "One link's resistance from its geometry, to describe another pump", run)
        .preset(Preset::new("contact", "Aluminium against the potting"))
        .preset(rotor_gap)
}

/// Works out the link.
pub fn run(p: &Geometry, context: &Context) -> Result<LinkResistance> {
    let link = match p.kind {
        Kind::Contact => contact(p),
        Kind::AirGap => air_gap(p),
    };
    if link.taylor > HIGHEST_TAYLOR {
        let taylor = text::number(link.taylor, 3);
        context.warn(format!("the Taylor number is {taylor}; the gap's correlation was published up to 2e7"));
    }
    Ok(link)
}

/// Eq. 3.16.
fn contact(p: &Geometry) -> LinkResistance {
    let area = p.contact.area * SQUARE_MM;
    let gap_resistance = p.contact.contact_gap * MILLI / (p.gap_conductivity * area);
    let solids = (p.length_a / p.k_a + p.length_b / p.k_b) * MILLI / area;
    let resistance = gap_resistance + solids;
    LinkResistance { resistance, gap_resistance, taylor: 0.0, nusselt: 1.0, radiation_share: 0.0 }
}

/// Eqs. 3.30 to 3.36, with the true log-mean radius: Eq. 3.33 subtracts the gap from the inner one.
fn air_gap(p: &Geometry) -> LinkResistance {
    let rotor = &p.rotor;
    let (inner, gap, length) =
        (rotor.rotor_radius * MILLI, rotor.gap_width * MILLI, rotor.rotor_length * MILLI);
    let outer = inner + gap;
    let log_ratio = (gap / inner).ln_1p();

    let spin = rotor.speed * PI / 30.0;
    let taylor = spin.powi(2) * (gap / log_ratio) * gap.powi(3) / (rotor.air_viscosity * SQUARE_MM).powi(2);
    let nusselt = if taylor < TURBULENT_TAYLOR {
        (0.132 * taylor.powf(0.3)).max(1.0)
    } else {
        0.029 * taylor.powf(0.4)
    };
    let convection = nusselt * TAU * p.gap_conductivity * length / log_ratio;

    let (t1, t2) = (rotor.rotor_temperature + ZERO_CELSIUS, rotor.bore_temperature + ZERO_CELSIUS);
    let greyness = 1.0 / rotor.rotor_emissivity + (1.0 / rotor.bore_emissivity - 1.0) * inner / outer;
    let radiation = STEFAN_BOLTZMANN * (t1 + t2) * (t1 * t1 + t2 * t2) * TAU * inner * length / greyness;

    let gap_resistance = 1.0 / (convection + radiation);
    let solids = (p.length_a / (p.k_a * inner) + p.length_b / (p.k_b * outer)) * MILLI / (TAU * length);
    LinkResistance {
        resistance: gap_resistance + solids,
        gap_resistance,
        taylor,
        nusselt,
        radiation_share: radiation * gap_resistance,
    }
}

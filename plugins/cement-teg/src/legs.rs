//! One couple: a p and an n disc between connectors. Pairs are always in the order p, n.

use std::f64::consts::PI;

use bancada_sdk::numeric::embedded_rows;
use bancada_sdk::prelude::*;

use crate::MM;
use crate::circuit::{LegState, Legs};
use crate::material::{Material, MaterialRow};

choice! {
    pub enum Materials { Table = "table", Constant = "constant" }
}

const SCALE_SOURCE: &str = "on the balanced couple of Table 3; set it to 1 for your own materials";

fn stand_in(csv: &str) -> Vec<MaterialRow> {
    let row = |[temperature, seebeck, resistivity, conductivity]: [f64; 4]| MaterialRow {
        temperature,
        seebeck,
        resistivity,
        conductivity,
    };
    embedded_rows(csv).map(row).collect()
}

parameters! {
    pub struct ConstantMaterials {
        "Leg materials" {
            /// Seebeck coefficient of the p leg: its voltage per kelvin.
            p_seebeck: f64 = number(150.0, "uV/K", 1.0..=500.0),
            /// Seebeck coefficient of the n leg: its voltage per kelvin, which is negative.
            n_seebeck: f64 = number(-140.0, "uV/K", -500.0..=-1.0),
            /// Electrical resistivity of the p leg.
            p_resistivity: f64 = number(52.0, "uOhm m", 0.5..=1000.0),
            /// Electrical resistivity of the n leg.
            n_resistivity: f64 = number(6.0, "uOhm m", 0.5..=1000.0),
            /// Thermal conductivity of the p leg.
            p_conductivity: f64 = number(0.7, "W/(m K)", 0.1..=50.0),
            /// Thermal conductivity of the n leg.
            n_conductivity: f64 = number(2.6, "W/(m K)", 0.1..=50.0),
        }
    }
}

parameters! {
    pub struct LegParameters {
        "Legs" {
            /// Diameter of the p leg, a disc.
            p_diameter: f64 = number(24.0, "mm", 0.5..=60.0).published(),
            /// Diameter of the n leg, a disc.
            n_diameter: f64 = number(10.0, "mm", 0.5..=60.0).published(),
            /// Height of both legs, from the hot connector to the cold one.
            leg_height: f64 = number(5.0, "mm", 0.5..=30.0).published(),
            /// Clear distance between neighbouring legs.
            leg_gap: f64 = number(10.0, "mm", 0.2..=40.0).published(),
            /// Thickness of the plates that join the legs.
            connector_thickness: f64 = number(1.0, "mm", 0.1..=10.0).published(),
            /// Thermal conductivity of the connectors.
            connector_conductivity: f64 = number(238.0, "W/(m K)", 5.0..=1e6).handbook().source("aluminium"),
            /// Electrical resistivity of the connectors.
            connector_resistivity: f64 = number(0.0265, "uOhm m", 0.0..=2.0).handbook().source("aluminium"),
            /// Electrical resistance times area of each joint between a leg and a connector.
            contact_resistivity: f64 = number(3e-10, "Ohm m2", 0.0..=1e-6).published(),
        }
        "Leg materials" {
            /// Whether the legs' properties follow temperature, by table, or are constant.
            materials: Materials = choice(Materials::Table),
            /// Properties of the p leg: linear between rows, constant beyond the ends.
            p_table: Vec<MaterialRow> = table(stand_in(include_str!("../data/p_table.csv")))
                .at_least(1)
                .handbook()
                .source("a stand-in tetrahedrite, doi:10.1021/cm502570b")
                .used_when("materials", [Materials::Table]),
            /// Properties of the n leg: linear between rows, constant beyond the ends.
            n_table: Vec<MaterialRow> = table(stand_in(include_str!("../data/n_table.csv")))
                .at_least(1)
                .handbook()
                .source("a stand-in silicide, doi:10.1016/j.jssc.2013.04.041")
                .used_when("materials", [Materials::Table]),
            constants: ConstantMaterials = shared().used_when("materials", [Materials::Constant]),
            /// Multiplies the Seebeck coefficient of both legs.
            seebeck_scale: f64 = number(0.9545, "-", 0.2..=5.0).calibrated().source(SCALE_SOURCE),
            /// Multiplies the electrical resistivity of both legs.
            resistivity_scale: f64 = number(1.009, "-", 0.2..=5.0).calibrated().source(SCALE_SOURCE),
            /// Multiplies the thermal conductivity of both legs.
            conductivity_scale: f64 = number(1.025, "-", 0.2..=5.0).calibrated().source(SCALE_SOURCE),
        }
    }
}

/// The rectangle that repeats across a face, with one couple in it.
pub(crate) struct Cell {
    pub diameters: [f64; 2],
    pub length: f64,
    pub width: f64,
    /// Legs and both connectors.
    pub height: f64,
    pub connector_thickness: f64,
    pub connector_conductivity: f64,
    pub materials: [Material; 2],
    /// Section over height of each leg.
    shapes: [f64; 2],
    /// Ohm of each leg's two joints and its share of the connectors.
    joints: [f64; 2],
}

impl Cell {
    pub fn new(p: &LegParameters) -> Result<Self> {
        let diameters = [p.p_diameter * MM, p.n_diameter * MM];
        let (gap, leg_height, connector_thickness) =
            (p.leg_gap * MM, p.leg_height * MM, p.connector_thickness * MM);
        let (length, width) = (diameters[0] + diameters[1] + 2.0 * gap, diameters[0].max(diameters[1]) + gap);
        let sections = diameters.map(|diameter| 0.25 * PI * diameter.powi(2));
        let connector = 1e-6 * p.connector_resistivity * 0.5 * length / (connector_thickness * width);
        Ok(Self {
            diameters,
            length,
            width,
            height: leg_height + 2.0 * connector_thickness,
            connector_thickness,
            connector_conductivity: p.connector_conductivity,
            materials: materials(p)?,
            shapes: sections.map(|section| section / leg_height),
            joints: sections.map(|section| 2.0 * p.contact_resistivity / section + connector),
        })
    }

    pub fn area(&self) -> f64 {
        self.length * self.width
    }
}

fn materials(p: &LegParameters) -> Result<[Material; 2]> {
    let c = &p.constants;
    let constant = |seebeck, resistivity, conductivity| {
        [MaterialRow { temperature: 300.0, seebeck, resistivity, conductivity }]
    };
    let (p_rows, n_rows): (&[_], &[_]) = match p.materials {
        Materials::Table => (&p.p_table, &p.n_table),
        Materials::Constant => (
            &constant(c.p_seebeck, c.p_resistivity, c.p_conductivity),
            &constant(c.n_seebeck, c.n_resistivity, c.n_conductivity),
        ),
    };
    let scales = |sign: f64| [sign * p.seebeck_scale, p.resistivity_scale, p.conductivity_scale];
    Ok([Material::new("p_table", p_rows, scales(1.0))?, Material::new("n_table", n_rows, scales(-1.0))?])
}

impl Legs for Cell {
    fn state(&self, hot: [f64; 2], cold: [f64; 2]) -> Result<[LegState; 2]> {
        Ok([0, 1].map(|leg| {
            let span = self.materials[leg].between(hot[leg], cold[leg]);
            let [seebeck, resistivity, conductivity] = span.mean;
            let emf = seebeck * (hot[leg] - cold[leg]);
            LegState {
                emf,
                resistance: resistivity / self.shapes[leg] + self.joints[leg],
                conductance: conductivity * self.shapes[leg],
                // Peltier heat at the hot junction, and half of the Thomson heat.
                heat_per_ampere: 0.5 * (span.hot[0] * hot[leg] + span.cold[0] * cold[leg] + emf),
            }
        }))
    }
}

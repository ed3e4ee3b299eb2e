//! `couple`: one cell between hot gas and cooling water.

use bancada_sdk::prelude::*;

use crate::MM;
use crate::characteristics::{Characteristics, LoadParameters, characterise, with_plots};
use crate::circuit::Circuit;
use crate::legs::{Cell, LegParameters};
use crate::spreading::{Backing, Spectrum};

parameters! {
    pub struct Streams {
        "Gas and water" {
            /// Temperature of the hot air where it enters.
            gas_temperature: f64 = number(300.0, "degC", 30.0..=600.0).published(),
            /// Temperature of the cooling water where it enters.
            water_temperature: f64 = number(25.0, "degC", 1.0..=100.0).published(),
            /// Thermal conductance of the Kapton that insulates the connectors from the walls.
            interface_conductance: f64 = number(5000.0, "W/(m2 K)", 100.0..=1e7).published().source("chapter 5"),
        }
    }
}

impl Streams {
    /// The gas's and the water's temperature in kelvin.
    pub(crate) fn inlets(&self) -> Result<(f64, f64)> {
        require!(
            self.gas_temperature > self.water_temperature,
            "gas_temperature must be above water_temperature"
        );
        Ok((self.gas_temperature + ZERO_CELSIUS, self.water_temperature + ZERO_CELSIUS))
    }
}

parameters! {
    pub struct Couple {
        "Walls" {
            legs: LegParameters = shared(),
            streams: Streams = shared(),
            /// Heat transfer from the gas per area of wall: the exchanger model's equivalent_coefficient.
            hot_coefficient: f64 = number(576.0, "W/(m2 K)", 5.0..=1e7).published(),
            /// Heat transfer to the water per area of wall: the exchanger model's equivalent_coefficient.
            cold_coefficient: f64 = number(14_920.0, "W/(m2 K)", 5.0..=1e7).published(),
            /// Thickness of the gas-side wall, and of the water-side one.
            wall_thickness: f64 = number(2.0, "mm", 0.0..=30.0).published(),
            /// Thermal conductivity of the gas-side wall.
            hot_wall_conductivity: f64 = number(44.5, "W/(m K)", 1.0..=500.0).handbook().source("steel"),
            /// Thermal conductivity of the water-side wall.
            cold_wall_conductivity: f64 = number(238.0, "W/(m K)", 1.0..=500.0).handbook().source("aluminium"),
            load: LoadParameters = shared(),
        }
        "Thermal expansion" {
            /// Linear thermal expansion of the connectors.
            connector_expansion: f64 = number(23.0, "1e-6/K", 0.0..=50.0).handbook(),
            /// Linear thermal expansion of the p leg.
            p_expansion: f64 = number(13.5, "1e-6/K", 0.0..=50.0).handbook(),
            /// Linear thermal expansion of the n leg.
            n_expansion: f64 = number(17.0, "1e-6/K", 0.0..=50.0),
            /// Temperature at which nothing is strained.
            assembly_temperature: f64 = number(20.0, "degC", 0.0..=300.0),
        }
    }
}

row! {
    pub struct SurfaceRow {
        /// Distance from the centre of the p disc towards that of the n disc.
        position: f64 = quantity("mm"),
        /// Hot connector's outer face, over the discs.
        hot_centre: f64 = quantity("degC"),
        /// Cold connector's outer face, under the discs.
        cold_centre: f64 = quantity("degC"),
        /// Hot connector's outer face, at the cell's edge.
        hot_edge: f64 = quantity("degC"),
        /// Cold connector's outer face, at the cell's edge.
        cold_edge: f64 = quantity("degC"),
    }
}

outputs! {
    pub struct CoupleResults {
        electrical: Characteristics = included(),
        /// Mean temperature of the hot connector's outer face.
        hot_face_temperature: f64 = quantity("degC"),
        /// Mean temperature of the cold connector's outer face.
        cold_face_temperature: f64 = quantity("degC"),
        /// Conductivity of a solid block of the same size that passes the same heat.
        equivalent_conductivity: f64 = quantity("W/(m K)"),
        /// Area of wall that one couple takes up.
        area: f64 = quantity("cm2"),
        /// Couples on a square metre.
        couple_density: f64 = quantity("1/m2"),
        /// Electrical power per area of wall.
        power_density: f64 = quantity("W/m2").headline(),
        /// Heat from the gas per area of wall.
        heat_flux_in: f64 = quantity("kW/m2"),
        /// Heat to the water per area of wall.
        heat_flux_out: f64 = quantity("kW/m2"),
        /// Couples that make a kilowatt; 0 with no power.
        couples_per_kw: f64 = quantity("1/kW"),
        /// Voltage of a square metre of couples in series.
        voltage_per_m2: f64 = quantity("V"),
        /// Electrical resistance of a square metre of couples in series.
        resistance_per_m2: f64 = quantity("Ohm"),
        /// Temperature of the p leg's hot junction.
        p_hot_temperature: f64 = quantity("degC"),
        /// Temperature of the n leg's hot junction.
        n_hot_temperature: f64 = quantity("degC"),
        /// Temperature of the p leg's cold junction.
        p_cold_temperature: f64 = quantity("degC"),
        /// Temperature of the n leg's cold junction.
        n_cold_temperature: f64 = quantity("degC"),
        /// Warmest less coolest point of the hot face.
        hot_face_spread: f64 = quantity("K"),
        /// Warmest less coolest point of the cold face.
        cold_face_spread: f64 = quantity("K"),
        /// Free volumetric strain of the hot connector.
        connector_strain: f64 = quantity("-"),
        /// Free volumetric strain at the p leg's hot end.
        p_strain: f64 = quantity("-"),
        /// Free volumetric strain at the n leg's hot end.
        n_strain: f64 = quantity("-"),
        /// How much more the hot connector grows than the cold one, from leg to leg.
        expansion_mismatch: f64 = quantity("um"),
        /// Temperatures of the connectors' outer faces.
        surface: Vec<SurfaceRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let geometry = |name: &str, help: &str, [n_diameter, leg_gap, leg_height]: [i32; 3]| {
        Preset::new(name, help)
            .set("n_diameter", n_diameter)
            .set("leg_gap", leg_gap)
            .set("leg_height", leg_height)
    };
    let faces = Plot::new("Face temperatures")
        .panel(["surface.hot_centre", "surface.hot_edge"])
        .panel(["surface.cold_centre", "surface.cold_edge"]);
    with_plots(Model::new("couple", "One couple between hot gas and cooling water", solve))
        .plot(faces)
        .presets([
            geometry(
                "balanced",
                "The publication's choice, on which the three material scales are calibrated",
                [10, 10, 5],
            ),
            geometry("power-per-couple", "Its geometry for the most power from a couple", [12, 10, 3]),
            geometry("power-density", "Its geometry for the most power from a square metre", [10, 1, 3]),
            geometry("efficiency", "Its geometry for the best efficiency", [9, 10, 5]),
            geometry("field-example", "The geometry of its temperature fields", [6, 1, 4]),
        ])
}

pub fn solve(p: &Couple, context: &Context) -> Result<CoupleResults> {
    let (gas, water) = p.streams.inlets()?;
    let cell = Cell::new(&p.legs)?;
    let (spectrum, area) = (Spectrum::new(&cell), cell.area());
    let backing = |film_coefficient, wall_conductivity| Backing {
        film_coefficient,
        wall_thickness: p.wall_thickness * MM,
        wall_conductivity,
        interface_conductance: p.streams.interface_conductance,
    };
    let (hot, cold) = (
        backing(p.hot_coefficient, p.hot_wall_conductivity),
        backing(p.cold_coefficient, p.cold_wall_conductivity),
    );
    let circuit = Circuit::single(&cell, (gas, spectrum.through(&hot)), (water, spectrum.through(&cold)));
    let (point, electrical) = characterise(&circuit, &p.load, context)?;

    let Streams { gas_temperature, water_temperature, .. } = p.streams;
    let positions: Vec<f64> = linspace(0.0, 0.5 * cell.length, 21).collect();
    let hot_drops = spectrum.face_drops(&hot, point.leg_heat_in, &positions);
    let cold_drops = spectrum.face_drops(&cold, point.leg_heat_out, &positions);
    let surface = (0..positions.len()).map(|i| {
        let [hot_centre, hot_edge] = hot_drops[i].map(|drop| gas_temperature - drop);
        let [cold_centre, cold_edge] = cold_drops[i].map(|drop| water_temperature + drop);
        SurfaceRow { position: positions[i] / MM, hot_centre, cold_centre, hot_edge, cold_edge }
    });

    let hot_face = gas_temperature - hot.mean_impedance() * point.heat_in / area;
    let cold_face = water_temperature + cold.mean_impedance() * point.heat_out / area;
    let [p_hot, n_hot] = point.hot_junctions.map(|kelvin| kelvin - ZERO_CELSIUS);
    let [p_cold, n_cold] = point.cold_junctions.map(|kelvin| kelvin - ZERO_CELSIUS);
    let strain = |expansion: f64, temperature: f64| 3e-6 * expansion * (temperature - p.assembly_temperature);
    Ok(CoupleResults {
        hot_face_temperature: hot_face,
        cold_face_temperature: cold_face,
        equivalent_conductivity: (point.heat_in + point.heat_out) / (2.0 * area) * cell.height
            / (hot_face - cold_face),
        area: 1e4 * area,
        couple_density: 1.0 / area,
        power_density: point.power() / area,
        heat_flux_in: 1e-3 * point.heat_in / area,
        heat_flux_out: 1e-3 * point.heat_out / area,
        couples_per_kw: if point.power() > 1e-12 { 1e3 / point.power() } else { 0.0 },
        voltage_per_m2: point.voltage() / area,
        resistance_per_m2: point.internal_resistance / area,
        p_hot_temperature: p_hot,
        n_hot_temperature: n_hot,
        p_cold_temperature: p_cold,
        n_cold_temperature: n_cold,
        hot_face_spread: spread(hot_drops.as_flattened()),
        cold_face_spread: spread(cold_drops.as_flattened()),
        connector_strain: strain(p.connector_expansion, hot_face),
        p_strain: strain(p.p_expansion, p_hot),
        n_strain: strain(p.n_expansion, n_hot),
        expansion_mismatch: p.connector_expansion * (hot_face - cold_face) * 0.5 * cell.length,
        surface: surface.collect(),
        electrical,
    })
}

fn spread(values: &[f64]) -> f64 {
    values.iter().copied().fold(f64::MIN, f64::max) - values.iter().copied().fold(f64::MAX, f64::min)
}

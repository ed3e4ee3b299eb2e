//! `module`: a couple, a string or a commercial module between two plates.

use bancada_sdk::prelude::*;

use crate::characteristics::{Characteristics, LoadParameters, characterise, with_plots};
use crate::circuit::{Circuit, LegState, Legs, OperatingPoint, Resistances, in_series};
use crate::legs::{Cell, LegParameters};
use crate::material::Material;
use crate::spreading::Spectrum;

choice! {
    pub enum Description { Legs = "legs", Datasheet = "datasheet" }
}

parameters! {
    pub struct Rating {
        "Datasheet" {
            /// Temperature of the hot face at the rated point.
            rated_hot_temperature: f64 = number(300.0, "degC", -50.0..=600.0).handbook(),
            /// Temperature of the cold face at the rated point.
            rated_cold_temperature: f64 = number(30.0, "degC", -50.0..=600.0).handbook(),
            /// Open-circuit voltage at the rated point.
            rated_open_voltage: f64 = number(8.4, "V", 0.001..=200.0).source("nominal, unverified"),
            /// Internal resistance at the rated point.
            rated_resistance: f64 = number(1.2, "Ohm", 1e-5..=1000.0).source("nominal, unverified"),
            /// Heat into the hot face at the rated point, under a matched load.
            rated_heat_flow: f64 = number(365.0, "W", 0.01..=1e4).handbook(),
            /// Relative rise of the resistance with the mean temperature.
            resistance_coefficient: f64 = number(0.0, "1/K", -0.01..=0.01),
        }
    }
}

parameters! {
    pub struct Module {
        "Bench" {
            /// Whether the module is known by its legs or by its datasheet.
            description: Description = choice(Description::Legs),
            /// Couples wired in series.
            couples: usize = integer(1, 1..=10_000).assumed().used_when("description", [Description::Legs]),
            /// Temperature of the hot plate.
            hot_temperature: f64 = number(265.0, "degC", -50.0..=600.0),
            /// Temperature of the cold plate.
            cold_temperature: f64 = number(30.0, "degC", -50.0..=600.0),
            /// Thermal resistance between the hot plate and the whole module.
            hot_resistance: f64 = number(0.0, "K/W", 0.0..=100.0),
            /// Thermal resistance between the whole module and the cold plate.
            cold_resistance: f64 = number(0.0, "K/W", 0.0..=100.0),
            /// Electrical resistance of the wires to the load.
            lead_resistance: f64 = number(0.0, "Ohm", 0.0..=100.0),
            load: LoadParameters = shared(),
            rating: Rating = shared().used_when("description", [Description::Datasheet]),
            legs: LegParameters = shared().used_when("description", [Description::Legs]),
        }
    }
}

fn leg_columns(leg: &str) -> bancada_sdk::declare::Reported<[f64; 4]> {
    let columns = [
        ("seebeck", "uV/K", "Seebeck coefficient"),
        ("resistivity", "uOhm m", "Electrical resistivity"),
        ("conductivity", "W/(m K)", "Thermal conductivity"),
        ("zt", "-", "Figure of merit"),
    ];
    quantities(columns.map(|(name, unit, what)| {
        quantity(unit).key(format!("{leg}_{name}")).help(format!("{what} of the {leg} leg, scaled."))
    }))
}

row! {
    pub struct MaterialsRow {
        /// Temperature of the leg.
        temperature: f64 = quantity("K").absolute(),
        p: [f64; 4] = leg_columns("p"),
        n: [f64; 4] = leg_columns("n"),
    }
}

outputs! {
    pub struct ModuleResults {
        electrical: Characteristics = included(),
        /// Temperature of the module's hot face, behind hot_resistance.
        hot_face_temperature: f64 = quantity("degC"),
        /// Temperature of the module's cold face, behind cold_resistance.
        cold_face_temperature: f64 = quantity("degC"),
        /// Conductivity of a solid block of the same size that passes the same heat; none for a datasheet.
        equivalent_conductivity: Option<f64> = quantity("W/(m K)"),
        /// Mean heat flow over the difference between the faces.
        thermal_conductance: f64 = quantity("W/K"),
        /// Figure of merit of the whole couple, joints included.
        zt: f64 = quantity("-"),
        /// The legs' properties; empty for a datasheet.
        materials: Vec<MaterialsRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let presets = [
        Preset::new("lab-couple", "One couple of the plant between two plates"),
        Preset::new("string", "The 14 couples of one string")
            .set("couples", 14)
            .set("load_resistance", 0.014),
        Preset::new(
            "teg1-12611",
            "A 56 mm commercial module; its voltage and resistance are unverified nominal values",
        )
        .set("description", Description::Datasheet)
        .set("hot_temperature", 300)
        .set("load_resistance", 1.2),
        Preset::new(
            "micro-1md02",
            "A miniature commercial module; heat flow assumed, resistance_coefficient calibrated",
        )
        .set("description", Description::Datasheet)
        .set("hot_temperature", 85)
        .set("cold_temperature", 27)
        .set("rated_hot_temperature", 85)
        .set("rated_cold_temperature", 27)
        .set("rated_open_voltage", 1.01)
        .set("rated_resistance", 6.92)
        .set("load_resistance", 6.92)
        .set("rated_heat_flow", 1.5)
        .set("resistance_coefficient", 0.00468),
    ];
    with_plots(Model::new("module", "A couple, string or commercial module on a bench", solve))
        .plot(
            Plot::new("Leg materials")
                .panel(["materials.p_zt", "materials.n_zt"])
                .panel(["materials.p_seebeck", "materials.n_seebeck"]),
        )
        .presets(presets)
}

pub fn solve(p: &Module, context: &Context) -> Result<ModuleResults> {
    require!(p.hot_temperature > p.cold_temperature, "hot_temperature must be above cold_temperature");
    if p.description == Description::Datasheet {
        return on_bench(p, &RatedModule::new(&p.rating)?, 1.0, Resistances::default(), context);
    }
    let (cell, couples) = (Cell::new(&p.legs)?, p.couples as f64);
    let results = on_bench(p, &cell, couples, Spectrum::new(&cell).isothermal(), context)?;
    let row = |temperature| {
        let [p, n] = &cell.materials;
        MaterialsRow { temperature, p: properties(p, temperature, 1.0), n: properties(n, temperature, -1.0) }
    };
    Ok(ModuleResults {
        equivalent_conductivity: Some(results.thermal_conductance * cell.height / (couples * cell.area())),
        materials: linspace(300.0, 700.0, 41).map(row).collect(),
        ..results
    })
}

fn on_bench(
    p: &Module,
    legs: &dyn Legs,
    couples: f64,
    spreading: Resistances,
    context: &Context,
) -> Result<ModuleResults> {
    let side =
        |plate: f64, resistance: f64| (plate + ZERO_CELSIUS, in_series(spreading, couples * resistance));
    let single = Circuit::single(
        legs,
        side(p.hot_temperature, p.hot_resistance),
        side(p.cold_temperature, p.cold_resistance),
    );
    let (point, electrical) =
        characterise(&Circuit { couples, lead_resistance: p.lead_resistance, ..single }, &p.load, context)?;
    let hot_face_temperature = p.hot_temperature - point.heat_in * p.hot_resistance;
    let cold_face_temperature = p.cold_temperature + point.heat_out * p.cold_resistance;
    Ok(ModuleResults {
        electrical,
        hot_face_temperature,
        cold_face_temperature,
        thermal_conductance: 0.5 * (point.heat_in + point.heat_out)
            / (hot_face_temperature - cold_face_temperature),
        zt: figure_of_merit(&point),
        ..ModuleResults::default()
    })
}

fn figure_of_merit(point: &OperatingPoint) -> f64 {
    let [hot, cold] = [point.hot_junctions, point.cold_junctions].map(|[p, n]| 0.5 * (p + n));
    let [p, n] = point.legs;
    let seebeck = (p.emf + n.emf) / (hot - cold);
    seebeck.powi(2) / ((p.resistance + n.resistance) * (p.conductance + n.conductance)) * 0.5 * (hot + cold)
}

fn properties(material: &Material, temperature: f64, sign: f64) -> [f64; 4] {
    let [seebeck, resistivity, conductivity] = material.at(temperature);
    [
        1e6 * sign * seebeck,
        1e6 * resistivity,
        conductivity,
        seebeck.powi(2) * temperature / (resistivity * conductivity),
    ]
}

/// A whole module as one leg, worked out from its rated point.
struct RatedModule {
    seebeck: f64,
    conductance: f64,
    resistance: f64,
    resistance_coefficient: f64,
    mean_temperature: f64,
}

impl RatedModule {
    fn new(p: &Rating) -> Result<Self> {
        let (hot, difference) =
            (p.rated_hot_temperature + ZERO_CELSIUS, p.rated_hot_temperature - p.rated_cold_temperature);
        require!(difference > 0.0, "rated_hot_temperature must be above rated_cold_temperature");
        let (seebeck, current) =
            (p.rated_open_voltage / difference, p.rated_open_voltage / (2.0 * p.rated_resistance));
        let carried = seebeck * hot * current - 0.5 * current.powi(2) * p.rated_resistance;
        require!(
            p.rated_heat_flow > carried,
            "rated_heat_flow must be above the {carried:.3} W that the rated current alone carries; check the datasheet's values"
        );
        Ok(Self {
            seebeck,
            conductance: (p.rated_heat_flow - carried) / difference,
            resistance: p.rated_resistance,
            resistance_coefficient: p.resistance_coefficient,
            mean_temperature: hot - 0.5 * difference,
        })
    }
}

impl Legs for RatedModule {
    fn state(&self, [hot, _]: [f64; 2], [cold, _]: [f64; 2]) -> Result<[LegState; 2]> {
        let resistance = self.resistance
            * (1.0 + self.resistance_coefficient * (0.5 * (hot + cold) - self.mean_temperature));
        require!(
            resistance > 0.0,
            "resistance_coefficient makes the resistance zero or less this far from the rated point"
        );
        let whole = LegState {
            emf: self.seebeck * (hot - cold),
            resistance,
            conductance: self.conductance,
            heat_per_ampere: self.seebeck * hot,
        };
        Ok([whole, LegState::default()])
    }
}

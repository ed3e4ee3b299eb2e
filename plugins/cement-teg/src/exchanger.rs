//! `exchanger`: finned channels on a wall at one temperature.

use bancada_sdk::prelude::*;

use crate::MM;
use crate::channel::{Channel, Correlations};
use crate::fluid::Fluid;

parameters! {
    pub struct Exchanger {
        "Flow" {
            /// What flows between the fins.
            fluid: Fluid = choice(Fluid::Air),
            /// Temperature of the fluid at the inlet.
            fluid_temperature: f64 = number(300.0, "degC", 1.0..=600.0).published(),
            /// Temperature of the wall under the fins.
            base_temperature: f64 = number(265.0, "degC", 1.0..=600.0),
            /// Speed of the fluid between the fins.
            velocity: f64 = number(10.0, "m/s", 0.001..=60.0).published(),
        }
        "Fins" {
            /// Thickness of each fin.
            fin_thickness: f64 = number(1.0, "mm", 0.2..=20.0).published(),
            /// Clear distance between neighbouring fins.
            fin_gap: f64 = number(3.0, "mm", 0.3..=50.0).published(),
            /// Height of a fin, from the wall to its tip.
            fin_height: f64 = number(150.0, "mm", 1.0..=500.0).published(),
            /// Width of the wall, across the flow.
            width: f64 = number(505.0, "mm", 5.0..=5000.0).derived(),
            /// Length of the wall, along the flow.
            length: f64 = number(7560.0, "mm", 10.0..=50_000.0).derived(),
            /// Walls with fins: one under a lid, or two with their tips touching.
            finned_walls: usize = integer(2, 1..=2).published(),
            correlations: Correlations = shared(),
        }
    }
}

row! {
    pub struct FinRow {
        /// Height above the wall.
        height: f64 = quantity("mm"),
        /// Temperature of the fin.
        temperature: f64 = quantity("degC"),
    }
}

outputs! {
    pub struct ExchangerResults {
        /// Fins on each wall.
        fin_count: f64 = quantity("-"),
        /// Reynolds number, on the hydraulic diameter.
        reynolds: f64 = quantity("-"),
        /// Mean Nusselt number along the channel.
        nusselt: f64 = quantity("-"),
        /// A fin's heat over what it would pass at the wall's temperature.
        fin_efficiency: f64 = quantity("-"),
        /// How many times the fins multiply the bare wall's heat.
        surface_effectiveness: f64 = quantity("-"),
        /// Darcy's friction factor.
        friction_factor: f64 = quantity("-"),
        /// Four times a channel's section over its perimeter.
        hydraulic_diameter: f64 = quantity("mm"),
        /// Heat transfer coefficient on the wetted surface.
        film_coefficient: f64 = quantity("W/(m2 K)"),
        /// Heat transfer per area of wall: the couple model's hot_coefficient or cold_coefficient.
        equivalent_coefficient: f64 = quantity("W/(m2 K)").headline(),
        /// Resistance to heat between the fluid and all finned walls.
        thermal_resistance: f64 = quantity("K/W"),
        /// Pressure that the fluid loses, entry and exit included.
        pressure_drop: f64 = quantity("Pa").headline(),
        /// Flow of the fluid at the inlet.
        volume_flow: f64 = quantity("L/s"),
        /// Power that pushes the fluid through.
        flow_power: f64 = quantity("W"),
        /// Heat passed from the fluid to the walls.
        heat: f64 = quantity("W").headline(),
        /// Temperature of the fluid as it leaves.
        outlet_temperature: f64 = quantity("degC"),
        /// Temperature up one fin, at the inlet.
        fin: Vec<FinRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let water_side = Preset::new("water-side", "The plant's water plates")
        .set("fluid", Fluid::Water)
        .set("fluid_temperature", 25)
        .set("base_temperature", 30)
        .set("velocity", 0.09)
        .set("fin_gap", 2)
        .set("fin_height", 2.5)
        .set("finned_walls", 1);
    Model::new("exchanger", "Heat transfer and pressure drop of finned channels", solve)
        .presets([Preset::new("gas-side", "The inside of one of the plant's boxes"), water_side])
        .plot(Plot::new("Temperature up a fin").panel(["fin.temperature"]))
}

pub fn solve(p: &Exchanger, _: &Context) -> Result<ExchangerResults> {
    let fin = [p.fin_thickness, p.fin_gap, p.fin_height];
    let channel = Channel::new(fin, p.width * MM, p.length * MM, p.finned_walls, "fin_thickness or fin_gap")?;
    let excess = p.fluid_temperature - p.base_temperature;
    let flow = channel.flow(
        &p.fluid.at(p.fluid_temperature + ZERO_CELSIUS)?,
        p.velocity,
        excess < 0.0,
        &p.correlations,
    );
    let conductance = channel.walls * flow.conductance;
    let cooling = -excess * (-conductance / flow.capacity_rate).exp_m1();
    let fin_row = |share: f64| {
        // cosh(X (1 - u))/cosh X, written so that a long fin does not overflow.
        let x = flow.fin_number;
        let profile = ((-x * share).exp() + (-x * (2.0 - share)).exp()) / (1.0 + (-2.0 * x).exp());
        FinRow { height: share * p.fin_height, temperature: p.fluid_temperature - excess * profile }
    };
    Ok(ExchangerResults {
        fin_count: channel.fins,
        reynolds: flow.reynolds,
        nusselt: flow.nusselt,
        fin_efficiency: flow.fin_efficiency,
        surface_effectiveness: flow.equivalent_coefficient / flow.film_coefficient,
        friction_factor: flow.friction_factor,
        hydraulic_diameter: channel.hydraulic_diameter() / MM,
        film_coefficient: flow.film_coefficient,
        equivalent_coefficient: flow.equivalent_coefficient,
        thermal_resistance: 1.0 / conductance,
        pressure_drop: flow.pressure_drop,
        volume_flow: 1e3 * flow.volume_flow,
        flow_power: flow.pressure_drop * flow.volume_flow,
        heat: flow.capacity_rate * cooling,
        outlet_temperature: p.fluid_temperature - cooling,
        fin: linspace(0.0, 1.0, 21).map(fin_row).collect(),
    })
}

//! What the plant spends on itself: the water pump, the cooling tower and the fan.

use std::f64::consts::PI;

use bancada_sdk::prelude::*;

use super::Plant;
use super::generation::Generation;
use super::layout::Layout;
use crate::MM;

/// m/s2
const GRAVITY: f64 = 9.81;

choice! {
    pub enum LoopLosses { Parallel = "parallel", Summed = "summed" }
}

parameters! {
    pub struct Auxiliaries {
        "Water loop" {
            /// Boiling point of the cooling water; 100 degC with an open tower.
            boiling_temperature: f64 = number(100.0, "degC", 60.0..=250.0).handbook(),
            /// How the boxes' fittings count; `summed` puts them all in series, as the publication does.
            loop_losses: LoopLosses = choice(LoopLosses::Parallel),
            /// Length of the water main.
            pipe_length: f64 = number(30.0, "m", 0.0..=1000.0).published(),
            /// Height to which the pump lifts the water.
            tower_head: f64 = number(9.14, "m", 0.0..=100.0).published(),
            /// Speed of the water in the main.
            pipe_velocity: f64 = number(2.0, "m/s", 0.1..=5.0).published(),
            /// Loss coefficient of the strainer.
            filter_loss: f64 = number(2.0, "-", 0.0..=100.0).published(),
            /// Loss coefficient of each of a box's two tees.
            tee_loss: f64 = number(1.0, "-", 0.0..=100.0).published(),
            /// Loss coefficient of each valve.
            valve_loss: f64 = number(0.05, "-", 0.0..=100.0).published(),
            /// Valves in the water lines of one box.
            valves_per_box: usize = integer(4, 0..=20).calibrated().source("to the published investment"),
            /// Hoses in the water lines of one box.
            hoses_per_box: usize = integer(2, 0..=20).calibrated().source("to the published investment"),
            /// Hydraulic power over the power that the water pump draws.
            pump_efficiency: f64 = number(0.5, "-", 0.05..=1.0).published(),
            /// Power of the tower for each kilowatt that it rejects.
            tower_specific_power: f64 = number(5.664, "W/kW", 0.0..=100.0).calibrated().source("22.1 kW for 3902 kW"),
        }
        "Fan" {
            /// Efficiency of the fan that pushes the gas through the boxes.
            fan_efficiency: f64 = number(0.7, "-", 0.05..=1.0),
            /// Take the fan's power off the net power, which the publication does not.
            charge_fan: bool = flag(true),
            /// Power saved on the existing air cooler.
            fan_credit: f64 = number(0.0, "kW", 0.0..=5000.0),
        }
    }
}

outputs! {
    pub struct Balance {
        /// Power left to sell once pump, tower and fan are paid for.
        net_power: f64 = quantity("kW").headline(),
        /// Power that the water pump draws.
        pump_power: f64 = quantity("kW"),
        /// Power that the cooling tower draws.
        tower_power: f64 = quantity("kW"),
        /// Power that the fan draws, whether or not it is charged.
        fan_power: f64 = quantity("kW"),
        /// How far below boiling the water leaves.
        boiling_margin: f64 = quantity("K").headline(),
        /// Pressure that the gas loses through a box.
        gas_pressure_drop: f64 = quantity("kPa"),
        /// Pressure that the water loses around the whole loop.
        water_pressure_drop: f64 = quantity("kPa"),
        /// Diameter of the water main.
        pipe_diameter: f64 = quantity("mm"),
    }
}

pub(super) fn balance(plant: &Plant, layout: &Layout, generation: &Generation) -> Balance {
    let (p, water) = (&plant.auxiliaries, &layout.water_at_inlet);
    let water_flow = layout.faces * layout.water.volume_flow;
    let diameter = (4.0 * water_flow / (PI * p.pipe_velocity)).sqrt();
    let friction = plant
        .correlations
        .friction_factor(water.density * p.pipe_velocity * diameter / water.viscosity, 64.0);
    let main_loss = friction * p.pipe_length / diameter + p.filter_loss;
    let box_loss = 2.0 * p.tee_loss + p.valves_per_box as f64 * p.valve_loss;
    let (in_plates, fittings) = match p.loop_losses {
        LoopLosses::Parallel => (layout.water.pressure_drop, box_loss),
        LoopLosses::Summed => {
            let open = layout.water_channel.openness();
            (
                layout.water.friction_drop,
                layout.results.boxes * box_loss + 0.6 * open + 0.6 + (1.0 - open).powi(2),
            )
        }
    };
    let loop_drop = in_plates
        + water.density * (0.5 * (main_loss + fittings) * p.pipe_velocity.powi(2) + GRAVITY * p.tower_head);

    let pump_power = 1e-3 * water_flow * loop_drop / p.pump_efficiency;
    let tower_power = 1e-3 * p.tower_specific_power * generation.heat_rejected;
    let fan_power = 1e-3 * plant.boxes.gas_flow * layout.gas.pressure_drop / p.fan_efficiency;
    let charged_fan = if p.charge_fan { fan_power } else { 0.0 };
    Balance {
        net_power: generation.gross_power - pump_power - tower_power - charged_fan + p.fan_credit,
        pump_power,
        tower_power,
        fan_power,
        boiling_margin: p.boiling_temperature - generation.water_outlet_temperature,
        gas_pressure_drop: 1e-3 * layout.gas.pressure_drop,
        water_pressure_drop: 1e-3 * loop_drop,
        pipe_diameter: diameter / MM,
    }
}

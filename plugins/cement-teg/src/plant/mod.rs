//! `plant`: the boxes, the water loop and the economics.

mod auxiliaries;
mod counterflow;
mod economics;
mod generation;
mod layout;

use bancada_sdk::prelude::*;

use crate::channel::{Correlations, FinModel, LaminarNusselt, TurbulentNusselt};
use crate::couple::Streams;
use crate::legs::{Cell, LegParameters};
use auxiliaries::{Auxiliaries, Balance, LoopLosses};
use economics::{CashTiming, Economics, Money};
use generation::{Generation, Method, TegModel};
use layout::{Boxes, Layout, LayoutResults};

parameters! {
    pub struct Plant {
        "Plant" {
            boxes: Boxes = shared(),
            streams: Streams = shared(),
            legs: LegParameters = shared(),
            auxiliaries: Auxiliaries = shared(),
            economics: Economics = shared(),
            correlations: Correlations = shared(),
            method: Method = shared(),
        }
    }
}

outputs! {
    pub struct PlantResults {
        generation: Generation = included(),
        balance: Balance = included(),
        money: Money = included(),
        layout: LayoutResults = included(),
    }
}

pub(crate) fn model() -> Model {
    let streams = ["profile.gas_temperature", "profile.water_temperature"];
    Model::new("plant", "Power, auxiliaries and payback of the whole plant", solve)
        .presets(presets())
        .plot(Plot::new("Gas and water along a box").panel(streams))
        .plot(
            Plot::new("Cumulative cash flow")
                .panel(["cash_flow.cumulative", "cash_flow.discounted_cash_flow"]),
        )
        .plot(
            Plot::new("Row by row")
                .panel(["rows.hot_face_temperature", "rows.cold_face_temperature"])
                .panel(["rows.power"]),
        )
}

fn presets() -> [Preset; 4] {
    let thesis = Preset::new(
        "thesis",
        "Reproduces the published table with its errors and two calibrated factors; not physical",
    )
    .set("fin_model", FinModel::Thesis)
    .set("laminar_nusselt", LaminarNusselt::Plates)
    .set("turbulent_nusselt", TurbulentNusselt::DittusBoelter)
    .set("interface_conductance", 60_000)
    .set("teg_model", TegModel::Block)
    .set("count_factor", 2)
    .set("power_factor", 1.346)
    .set("loop_losses", LoopLosses::Summed)
    .set("charge_fan", false)
    .set("maintenance", 0)
    .set("cash_timing", CashTiming::Start);
    let solver_base = Preset::new(
        "thesis-solver-base",
        "The point from which the publication's optimiser started, by its method",
    )
    .based_on(&thesis)
    .set("gas_fin_gap", 4)
    .set("gas_fin_height", 145)
    .set("string_gap", 17)
    .set("water_velocity", 0.07);
    let redesign = Preset::new(
        "redesign",
        "Wider, slower gas channels and more water: feasible, though not a proven optimum",
    )
    .set("gas_fin_thickness", 3)
    .set("gas_fin_gap", 8)
    .set("gas_fin_height", 235)
    .set("couples_along", 90)
    .set("water_velocity", 0.2)
    .set("gas_velocity", 3);
    [Preset::new("corrected", "The published design, with correct physics"), thesis, solver_base, redesign]
}

pub fn solve(p: &Plant, context: &Context) -> Result<PlantResults> {
    let cell = Cell::new(&p.legs)?;
    let layout = Layout::new(p, &cell)?;
    let generation = generation::generate(p, &cell, &layout, context)?;
    let balance = auxiliaries::balance(p, &layout, &generation);
    let money = economics::appraise(p, &layout, generation.heat_rejected, balance.net_power);

    if balance.boiling_margin < 0.0 {
        context.warn(format!(
            "the cooling water boils: it leaves at {:.0} degC, {:.0} K above boiling. Raise water_velocity, or see the redesign preset",
            generation.water_outlet_temperature, -balance.boiling_margin
        ));
    }
    if balance.fan_power > generation.gross_power {
        let uncharged = if p.auxiliaries.charge_fan { "" } else { ", and net_power leaves it out" };
        context.warn(format!(
            "the fan takes {:.0} kW, more than the {:.0} kW that the plant generates{uncharged}. Widen gas_fin_gap or lower \
             gas_velocity, or see the redesign preset",
            balance.fan_power, generation.gross_power
        ));
    }
    let (gas, water) = p.streams.inlets()?;
    if generation.efficiency > 100.0 * (1.0 - water / gas) {
        context.warn(format!(
            "the efficiency of {:.0} % is above Carnot's, because teg_model block does not take the power out of the \
             heat. Raise equivalent_conductivity to that of the couple model, or set teg_model to coupled",
            generation.efficiency
        ));
    }
    if p.method.count_factor != 1.0 || p.method.power_factor != 1.0 {
        context.note("count_factor and power_factor other than 1 reproduce the publication; the result is not physical.");
    }
    Ok(PlantResults { generation, balance, money, layout: layout.results })
}

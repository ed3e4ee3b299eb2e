//! What the plant costs, and whether its electricity pays that back.

use bancada_sdk::prelude::*;

use super::Plant;
use super::layout::Layout;
use crate::MM;

/// The payback that never comes.
const NEVER: f64 = -1.0;
/// %. Rates of return are sought between these; below the first there is none.
const RATES: (f64, f64) = (-99.0, 1000.0);
const NO_RETURN: f64 = -100.0;

choice! {
    pub enum CashTiming { End = "end", Start = "start" }
}

parameters! {
    pub struct Economics {
        "Income" {
            /// Price earned on the net power.
            electricity_price: f64 = number(0.1, "EUR/kWh", 0.0..=2.0).published(),
            /// Hours a year at full power.
            operating_hours: f64 = number(8760.0, "h/year", 0.0..=8784.0).derived(),
            /// Yearly cost of maintaining the whole plant.
            maintenance: f64 = number(500.0, "EUR/year", 0.0..=1e6).published(),
            /// Yearly rate by which later income counts for less.
            discount_rate: f64 = number(5.0, "%", 0.0..=50.0).published(),
            /// Life of the project.
            years: usize = integer(5, 1..=50).published(),
            /// Whether a year's income arrives at its end or, as in the publication, at its start.
            cash_timing: CashTiming = choice(CashTiming::End),
        }
        "Costs" {
            /// Price of a string; the publication's, which buys 14 couples.
            cost_string: f64 = number(2.0, "EUR", 0.0..=1e4).published(),
            /// Price of a couple, on top of cost_string.
            cost_couple: f64 = number(0.0, "EUR", 0.0..=1e4),
            /// Price of a hose.
            cost_hose: f64 = number(10.0, "EUR", 0.0..=1e4).published(),
            /// Price of a valve.
            cost_valve: f64 = number(5.0, "EUR", 0.0..=1e4).published(),
            /// Price of the water plates, by the area of their wall.
            cost_water_exchanger: f64 = number(100.0, "EUR/m2", 0.0..=1e4).published(),
            /// Price of the gas fins, by the area of their wall.
            cost_gas_exchanger: f64 = number(50.0, "EUR/m2", 0.0..=1e4).published(),
            /// Price of a box's casing, by its outer area.
            cost_casing: f64 = number(25.0, "EUR/m2", 0.0..=1e4).published(),
            /// Price of the ducts of one box.
            cost_duct: f64 = number(50.0, "EUR", 0.0..=1e5).published(),
            /// Price of the electronics of one box.
            cost_electronics: f64 = number(25.0, "EUR", 0.0..=1e5).published(),
            /// Price of the wiring of one box.
            cost_wiring: f64 = number(10.0, "EUR", 0.0..=1e5).published(),
            /// Price of the water pump.
            cost_pump: f64 = number(5000.0, "EUR", 0.0..=1e6).published(),
            /// Price of the cooling tower, by the heat that it rejects.
            cost_tower: f64 = number(7.0, "EUR/kW", 0.0..=1e6).published(),
            /// Price of the water main, by its length.
            cost_pipe: f64 = number(75.0, "EUR/m", 0.0..=1e6).published(),
            /// Price of an hour of assembly.
            cost_labour: f64 = number(50.0, "EUR/h", 0.0..=1e6).published(),
            /// Time to assemble one box.
            hours_per_box: f64 = number(1.0, "h", 0.0..=500.0).calibrated().source("to the published investment"),
        }
    }
}

row! {
    pub struct CashRow {
        /// Year of the project; the investment falls in year 0.
        year: usize = quantity("year"),
        /// This year's cash flow, at its value in year 0.
        discounted_cash_flow: f64 = quantity("kEUR"),
        /// Sum of the discounted cash flows up to this year.
        cumulative: f64 = quantity("kEUR"),
    }
}

const COSTS: [(&str, &str); 7] = [
    ("teg_cost", "Cost of strings and couples."),
    ("exchanger_cost", "Cost of gas fins and water plates."),
    ("box_cost", "Cost of casings and ducts."),
    ("water_loop_cost", "Cost of hoses, valves, pump and main."),
    ("tower_cost", "Cost of the cooling tower."),
    ("electrical_cost", "Cost of electronics and wiring."),
    ("labour_cost", "Cost of assembly."),
];

outputs! {
    pub struct Money {
        /// Net present value over the project's life.
        npv: f64 = quantity("kEUR").headline(),
        /// The discount rate at which npv is zero; -100 if there is none, and at most 1000.
        irr: f64 = quantity("%").reads(NO_RETURN, "never"),
        /// Investment over annual cash flow; -1 for never.
        simple_payback: f64 = quantity("year").reads(NEVER, "never"),
        /// When the cumulative discounted cash flow reaches zero; -1 for never.
        discounted_payback: f64 = quantity("year").reads(NEVER, "never").headline(),
        /// Net energy sold in one year.
        annual_energy: f64 = quantity("MWh"),
        /// A year's income less its maintenance.
        annual_cash_flow: f64 = quantity("kEUR"),
        /// The sum of the seven costs.
        investment: f64 = quantity("kEUR"),
        costs: [f64; 7] = quantities(COSTS.map(|(key, help)| quantity("kEUR").key(key).help(help))),
        /// The project's money, year by year.
        cash_flow: Vec<CashRow> = rows(),
    }
}

/// EUR, in the order of `COSTS`. `heat_rejected` is in kW.
fn costs(plant: &Plant, layout: &Layout, heat_rejected: f64) -> [f64; 7] {
    let (p, pipes, counts) = (&plant.economics, &plant.auxiliaries, &layout.results);
    let casing = 2.0 * (counts.box_width + 2.0 * plant.boxes.gas_fin_height * MM) * counts.box_length;
    let fittings = pipes.hoses_per_box as f64 * p.cost_hose + pipes.valves_per_box as f64 * p.cost_valve;
    [
        counts.string_count * p.cost_string + counts.couple_count * p.cost_couple,
        layout.faces * layout.face_area() * (p.cost_water_exchanger + p.cost_gas_exchanger),
        counts.boxes * (casing * p.cost_casing + p.cost_duct),
        counts.boxes * fittings + p.cost_pump + pipes.pipe_length * p.cost_pipe,
        heat_rejected * p.cost_tower,
        counts.boxes * (p.cost_electronics + p.cost_wiring),
        counts.boxes * p.hours_per_box * p.cost_labour,
    ]
}

/// `heat_rejected` and `net_power` are in kW.
pub(super) fn appraise(plant: &Plant, layout: &Layout, heat_rejected: f64, net_power: f64) -> Money {
    let p = &plant.economics;
    let costs = costs(plant, layout, heat_rejected).map(|euros| 1e-3 * euros);
    let investment: f64 = costs.iter().sum();
    let annual_energy = 1e-3 * net_power * p.operating_hours;
    let annual_cash_flow = annual_energy * p.electricity_price - 1e-3 * p.maintenance;

    let head_start = i32::from(p.cash_timing == CashTiming::Start);
    let discounted = |year: usize, rate: f64| match year {
        0 => -investment,
        _ => annual_cash_flow / (1.0 + rate / 100.0).powi(year as i32 - head_start),
    };
    let npv_at = |rate: f64| -> f64 { (0..=p.years).map(|year| discounted(year, rate)).sum() };
    let mut npv = 0.0;
    let cash_flow: Vec<CashRow> = (0..=p.years)
        .map(|year| {
            npv += discounted(year, p.discount_rate);
            CashRow { year, discounted_cash_flow: discounted(year, p.discount_rate), cumulative: npv }
        })
        .collect();
    let irr = if annual_cash_flow <= 0.0 || npv_at(RATES.0) <= 0.0 {
        NO_RETURN
    } else {
        find_root(npv_at, RATES.0, RATES.1, 1e-10).unwrap_or(RATES.1)
    };
    Money {
        npv,
        irr,
        simple_payback: if annual_cash_flow > 0.0 { investment / annual_cash_flow } else { NEVER },
        discounted_payback: if npv >= 0.0 {
            interpolate(&cash_flow, 0.0, |row| (row.cumulative, row.year as f64))
        } else {
            NEVER
        },
        annual_energy,
        annual_cash_flow,
        investment,
        costs,
        cash_flow,
    }
}

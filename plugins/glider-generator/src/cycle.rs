//! `cycle`: work, heat and corner points of the quasi-static cycle, and charging over many.

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;
use crate::circuit::{Generator, GeneratorParameters};
use crate::first_cycle::{Bookkeeping, Branch, Cycle, Direction, HeatModel, Sources, Stretch};

parameters! {
    pub struct CycleParameters {
        "Cycle" {
            generator: GeneratorParameters = shared(),
            sources: Sources = shared(),
            bookkeeping: Bookkeeping = shared(),
            /// The piston's travel, as a share of the frozen wax's volume.
            chamber_oil_ratio: f64 = number(0.2, "-", 0.01..=2.0).published(),
            /// Cycles in a row with the accumulator shut.
            charge_cycles: usize = integer(10, 1..=200).assumed(),
        }
    }
}

row! {
    pub struct BranchRow {
        /// Temperature of the wax.
        temperature: f64 = quantity("degC"),
        /// Pressure in the chamber.
        pressure: f64 = quantity("bar"),
        /// Volume of the wax per unit mass.
        specific_volume: f64 = quantity("cm3/g"),
        /// Share of the wax that has melted.
        liquid_fraction: f64 = quantity("-"),
        /// Heat absorbed so far on heating, or still to be rejected on cooling.
        heat: f64 = quantity("kJ"),
    }
}

row! {
    pub struct ChargingRow {
        /// Number of the cycle, from 1.
        cycle: usize = quantity("-"),
        /// Pressure of the gas after this cycle.
        accumulator_pressure: f64 = quantity("bar"),
        /// Work that this cycle adds to the gas.
        work: f64 = quantity("J"),
        /// Energy in the gas after this cycle.
        stored_energy: f64 = quantity("J"),
    }
}

const PHASES: [(&str, &str); 3] =
    [("solid", "as a solid"), ("transition", "while melting"), ("liquid", "as a liquid")];

outputs! {
    pub struct CycleResults {
        /// Work that the first cycle stores in the gas.
        accumulator_work: f64 = quantity("J").headline(),
        /// Work of the wax: the area of its pressure-volume loop.
        net_work: f64 = quantity("J"),
        /// Heat absorbed on heating.
        heat_in: f64 = quantity("kJ").headline(),
        /// Heat rejected on cooling.
        heat_out: f64 = quantity("kJ"),
        /// heat_in - heat_out - net_work, which physics wants zero.
        first_law_residual: f64 = quantity("kJ"),
        /// Share of heat_in that becomes accumulator_work.
        efficiency: f64 = quantity("%").headline(),
        /// The limit for any engine between these two temperatures.
        carnot_efficiency: f64 = quantity("%"),
        /// Pressure in the chamber at the hot end (point 3).
        peak_pressure: f64 = quantity("bar").headline(),
        /// Oil sent to the accumulator, measured at tank pressure.
        delivered_volume: f64 = quantity("mL"),
        /// Share of the piston's travel that is used.
        stroke_used: f64 = quantity("-"),
        /// Volume of the wax at the cold end.
        pcm_volume_min: f64 = quantity("L"),
        /// Volume of the wax at the hot end.
        pcm_volume_max: f64 = quantity("L"),
        /// Temperature at which the delivery valve opens.
        temperature_2: f64 = quantity("degC"),
        /// Temperature at which the suction valve opens.
        temperature_4: f64 = quantity("degC"),
        /// Temperature at which the wax starts to melt on heating.
        melt_start_temperature: f64 = quantity("degC"),
        /// Temperature at which all the wax has melted on heating.
        melt_end_temperature: f64 = quantity("degC"),
        /// Share melted at the hot end.
        liquid_fraction_3: f64 = quantity("-"),
        /// Share still liquid when suction starts.
        liquid_fraction_4: f64 = quantity("-"),
        heat_by_phase: [f64; 3] = quantities(PHASES.map(|(key, when)| {
            quantity("kJ").key(format!("heat_{key}")).help(format!("Heat absorbed {when}."))
        })),
        mean_cp_by_phase: [f64; 3] = quantities(PHASES.map(|(key, when)| {
            quantity("J/(kg K)").key(format!("mean_cp_{key}")).help(format!("Heat per kilogram and kelvin {when}."))
        })),
        cv_by_phase: [Option<f64>; 3] = quantities(PHASES.map(|(key, when)| {
            quantity("J/(kg K)").key(format!("cv_{key}")).help(format!("Specific heat at constant volume {when}; a diagnostic."))
        })),
        /// Pressure in the accumulator after the last charging cycle.
        charged_pressure: f64 = quantity("bar"),
        /// Energy in the gas after the last charging cycle.
        charged_energy: f64 = quantity("J"),
        /// The first cycle, from cold to hot.
        heating: Vec<BranchRow> = rows(),
        /// The first cycle's way back, also by rising temperature.
        cooling: Vec<BranchRow> = rows(),
        /// Cycles in a row with the accumulator shut.
        charging: Vec<ChargingRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let pressures = ["heating.pressure", "cooling.pressure"];
    Model::new("cycle", "Work, heat and efficiency of the slow cycle, and charging over many", solve)
        .plot(Plot::new("Pressure-volume loop").against("specific_volume").panel(pressures))
        .plot(Plot::new("Both branches").panel(pressures).panel(["heating.heat", "cooling.heat"]))
        .plot(
            Plot::new("Charging")
                .panel(["charging.accumulator_pressure"])
                .panel(["charging.work", "charging.stored_energy"]),
        )
}

pub fn solve(p: &CycleParameters, context: &Context) -> Result<CycleResults> {
    let generator = Generator::new(&p.generator)?;
    let cycle = Cycle::first(&generator, &p.sources)?;
    let [heating, cooling] =
        [Direction::Heating, Direction::Cooling].map(|way| cycle.branch(way, &p.bookkeeping));
    let [heat_in, heat_out] = [&heating, &cooling].map(|branch| branch.points[branch.points.len() - 1].heat);
    let work = cycle.accumulator_work();
    let net_work =
        work + cycle.delivered * (generator.oil_work(cycle.peak_pressure) - generator.tank_pressure);
    let charging = charge(&generator, p)?;
    let charged = charging[charging.len() - 1];
    let follows_thesis = p.bookkeeping.heat_model == HeatModel::Thesis;
    let cv_factor = if follows_thesis { p.bookkeeping.thesis_cv_factor } else { 1.0 };
    let results = CycleResults {
        accumulator_work: work * 1e3,
        net_work: net_work * 1e3,
        heat_in,
        heat_out,
        first_law_residual: heat_in - heat_out - net_work,
        efficiency: 100.0 * work / heat_in,
        carnot_efficiency: 100.0 * (cycle.hot - cycle.cold) / (cycle.hot + ZERO_CELSIUS),
        peak_pressure: cycle.peak_pressure * BAR_PER_MPA,
        delivered_volume: cycle.delivered * 1e3,
        stroke_used: (cycle.point_3.volume / cycle.point_1.volume - 1.0) / p.chamber_oil_ratio,
        pcm_volume_min: generator.mass * cycle.point_1.volume,
        pcm_volume_max: generator.mass * cycle.point_3.volume,
        temperature_2: heating.valve_opens,
        temperature_4: cooling.valve_opens,
        melt_start_temperature: heating.stretches[1].from,
        melt_end_temperature: heating.stretches[1].to,
        liquid_fraction_3: cycle.point_3.liquid_fraction,
        liquid_fraction_4: generator.wax.state(cooling.valve_opens, generator.tank_pressure).liquid_fraction,
        heat_by_phase: heating.stretches.map(|stretch| stretch.heat),
        mean_cp_by_phase: heating.stretches.map(|stretch| stretch.mean_cp * 1e3),
        cv_by_phase: heating.stretches.map(|stretch| cv(&stretch, cv_factor)),
        charged_pressure: charged.accumulator_pressure,
        charged_energy: charged.stored_energy,
        heating: branch_rows(&heating),
        cooling: branch_rows(&cooling),
        charging,
    };
    cycle.warn_of_shortfalls(context);
    if results.stroke_used > 1.0 {
        let used = results.stroke_used;
        context.warn(format!(
            "the piston would hit its stop: it needs {used:.2} times its travel. Raise chamber_oil_ratio"
        ));
    }
    if results.efficiency > results.carnot_efficiency || heat_in <= 0.0 {
        context.warn(
            "the efficiency is above Carnot's or heat_in is negative, so these wax properties break the second law; \
             set melt_pressure_slope to the clapeyron_slope that the material model gives",
        );
    }
    if follows_thesis {
        context.note("Heats follow the publication's bookkeeping, which breaks the first law (see first_law_residual).");
    }
    Ok(results)
}

fn charge(generator: &Generator, p: &CycleParameters) -> Result<Vec<ChargingRow>> {
    let mut rows = Vec::with_capacity(p.charge_cycles);
    let mut cycle = Cycle::first(generator, &p.sources)?;
    for number in 1..=p.charge_cycles {
        if number > 1 {
            cycle = cycle
                .next()
                .map_err(|error| Error::failed(format!("in charging cycle {number}, {error}")))?;
        }
        rows.push(ChargingRow {
            cycle: number,
            accumulator_pressure: cycle.accumulator_at_end() * BAR_PER_MPA,
            work: cycle.accumulator_work() * 1e3,
            stored_energy: generator.stored_energy(cycle.accumulator_at_end()) * 1e3,
        });
    }
    Ok(rows)
}

/// J/(kg K): cv = cp - factor T (dv/dT)^2 / (-dv/dp), in the middle of the stretch.
fn cv(stretch: &Stretch, factor: f64) -> Option<f64> {
    let (plane, kelvin) = (stretch.plane, 0.5 * (stretch.from + stretch.to) + ZERO_CELSIUS);
    (plane.compression > 0.0)
        .then(|| 1e3 * (plane.cp - factor * kelvin * plane.expansion.powi(2) / plane.compression))
}

fn branch_rows(branch: &Branch) -> Vec<BranchRow> {
    let rows = branch.points.iter().map(|point| BranchRow {
        temperature: point.temperature,
        pressure: point.pressure * BAR_PER_MPA,
        specific_volume: point.state.volume,
        liquid_fraction: point.state.liquid_fraction,
        heat: point.heat,
    });
    rows.collect()
}

//! The couples between the two streams, every row on its matched load.

use bancada_sdk::prelude::*;

use super::Plant;
use super::counterflow::{Conductance, Counterflow, Exchange, Profile};
use super::layout::Layout;
use crate::MM;
use crate::circuit::{Circuit, Load, OperatingPoint, Resistances, in_series};
use crate::legs::Cell;
use crate::spreading::Spectrum;

/// K
const TOLERANCE: f64 = 1e-7;
const MOST_PASSES: usize = 200;
/// K. A smaller difference gives no usable conductance.
const LEAST_DIFFERENCE: f64 = 1e-3;

choice! {
    pub enum TegModel { Coupled = "coupled", Block = "block" }
}

parameters! {
    pub struct Method {
        "Method" {
            /// `coupled` conserves energy; `block` is the publication's, where couples conduct like a solid.
            teg_model: TegModel = choice(TegModel::Coupled),
            /// Conductivity of the solid that `block` puts in place of the couples; `coupled` only starts
            /// from it.
            equivalent_conductivity: f64 = number(0.45, "W/(m K)", 0.01..=20.0).published(),
            /// Counts each couple this many times. Only 1 is physical; `thesis` calibrates it.
            count_factor: f64 = number(1.0, "-", 0.1..=10.0).setting().used_when("teg_model", [TegModel::Block]),
            /// Multiplies the power. Only 1 is physical; `thesis` calibrates it.
            power_factor: f64 = number(1.0, "-", 0.1..=10.0).setting().used_when("teg_model", [TegModel::Block]),
        }
    }
}

row! {
    pub struct ProfileRow {
        /// Distance from the gas inlet.
        position: f64 = quantity("m"),
        /// Temperature of the gas, which flows towards the far end.
        gas_temperature: f64 = quantity("degC"),
        /// Temperature of the water, which flows from the far end.
        water_temperature: f64 = quantity("degC"),
    }
}

row! {
    pub struct StringRow {
        /// Number of the row, from 1 at the gas inlet.
        row: usize = quantity("-"),
        /// Temperature of the couples' hot face.
        hot_face_temperature: f64 = quantity("degC"),
        /// Temperature of the couples' cold face.
        cold_face_temperature: f64 = quantity("degC"),
        /// Heat into this row of all boxes.
        heat_in: f64 = quantity("kW"),
        /// Electrical power from this row of all boxes.
        power: f64 = quantity("kW"),
        /// Current through one string.
        current: f64 = quantity("A"),
        /// Voltage across one string.
        string_voltage: f64 = quantity("V"),
    }
}

outputs! {
    pub struct Generation {
        /// Electrical power from all couples, before pump, tower and fan.
        gross_power: f64 = quantity("kW").headline(),
        /// Mean power of a couple over the plant.
        power_per_couple: f64 = quantity("W"),
        /// Mean power of a string over the plant.
        power_per_string: f64 = quantity("W"),
        /// Share of heat_in that becomes gross_power.
        efficiency: f64 = quantity("%"),
        /// Heat that the gas would give if it cooled to the water's inlet temperature.
        available_heat: f64 = quantity("kW"),
        /// Heat taken from the gas.
        heat_in: f64 = quantity("kW"),
        /// Heat given to the water.
        heat_rejected: f64 = quantity("kW"),
        /// Share of available_heat that is taken from the gas.
        heat_utilisation: f64 = quantity("%"),
        /// Overall thermal conductance between gas and water.
        ua: f64 = quantity("kW/K"),
        /// Number of transfer units.
        ntu: f64 = quantity("-"),
        /// The smaller capacity rate over the larger.
        capacity_ratio: f64 = quantity("-"),
        /// Heat over the most that counterflow could pass.
        effectiveness: f64 = quantity("-"),
        /// Temperature of the gas as it leaves for the stack.
        gas_outlet_temperature: f64 = quantity("degC"),
        /// Temperature of the water as it leaves, taken as liquid however hot.
        water_outlet_temperature: f64 = quantity("degC"),
        /// Temperatures of gas and water along a box.
        profile: Vec<ProfileRow> = rows(),
        /// The strings at each station along a box.
        rows: Vec<StringRow> = rows(),
    }
}

/// What one couple sees.
struct Surroundings<'a> {
    cell: &'a Cell,
    spreading: Resistances,
    /// K/W from its faces to the two streams.
    to_gas: f64,
    to_water: f64,
    couples_in_row: f64,
}

impl Surroundings<'_> {
    fn faces(&self, row: &Exchange) -> (f64, f64) {
        let hot = row.mean_gas - self.to_gas * row.from_gas / self.couples_in_row;
        (hot, row.mean_gas - row.mean_difference + self.to_water * row.to_water / self.couples_in_row)
    }

    fn between_faces(&self, row: &Exchange) -> Result<OperatingPoint> {
        let (hot, cold) = self.faces(row);
        Circuit::single(self.cell, (hot, self.spreading), (cold, self.spreading)).operate(Load::MATCHED)
    }

    /// A couple between the row's mean gas and water temperatures, and the conductances that it gives the row.
    fn between_streams(&self, row: &Exchange) -> Result<(OperatingPoint, Conductance)> {
        let difference = row.mean_difference.max(LEAST_DIFFERENCE);
        let hot = (row.mean_gas, in_series(self.spreading, self.to_gas));
        let cold = (row.mean_gas - difference, in_series(self.spreading, self.to_water));
        let point = Circuit::single(self.cell, hot, cold).operate(Load::MATCHED)?;
        let [from_gas, to_water] =
            [point.heat_in, point.heat_out].map(|heat| self.couples_in_row * heat / difference);
        Ok((point, Conductance { from_gas, to_water }))
    }
}

pub(super) fn generate(plant: &Plant, cell: &Cell, layout: &Layout, context: &Context) -> Result<Generation> {
    let (method, row_count) = (&plant.method, plant.boxes.rows);
    let is_coupled = method.teg_model == TegModel::Coupled;
    require!(
        !is_coupled || (method.count_factor == 1.0 && method.power_factor == 1.0),
        "teg_model coupled conserves energy, so count_factor and power_factor must be 1; they are for teg_model block"
    );
    let counted_area = cell.area() * method.count_factor;
    let base = layout.couples_per_face * plant.boxes.base_thickness * MM
        / (plant.correlations.fin_conductivity * layout.face_area());
    let wall = base + 1.0 / (plant.streams.interface_conductance * counted_area);
    let couple = Surroundings {
        cell,
        spreading: Spectrum::new(cell).isothermal(),
        to_gas: layout.couples_per_face / layout.gas.conductance + wall,
        to_water: layout.couples_per_face / layout.water.conductance + wall,
        couples_in_row: layout.results.couple_count / row_count as f64,
    };
    let (gas_inlet, water_inlet) = plant.streams.inlets()?;
    let (gas_rate, water_rate) =
        (layout.results.boxes * layout.gas.capacity_rate, layout.faces * layout.water.capacity_rate);
    let streams = Counterflow { gas_inlet, water_inlet, gas_rate, water_rate };

    let block = cell.height / (method.equivalent_conductivity * counted_area);
    let through_block = couple.couples_in_row / (couple.to_gas + block + couple.to_water);
    let mut conductances = vec![Conductance { from_gas: through_block, to_water: through_block }; row_count];
    let mut profile = streams.solve(&conductances)?;
    let points = match is_coupled {
        true => settle(&couple, &streams, &mut conductances, &mut profile, context)?,
        false => profile.rows.iter().map(|row| couple.between_faces(row)).collect::<Result<_>>()?,
    };

    let string_row = |((row, exchange), point): ((usize, &Exchange), &OperatingPoint)| {
        let (hot, cold) = couple.faces(exchange);
        let by_map = couple.couples_in_row * method.count_factor * method.power_factor * point.power();
        StringRow {
            row,
            hot_face_temperature: hot - ZERO_CELSIUS,
            cold_face_temperature: cold - ZERO_CELSIUS,
            heat_in: 1e-3 * exchange.from_gas,
            power: 1e-3 * if is_coupled { exchange.from_gas - exchange.to_water } else { by_map },
            current: point.current,
            string_voltage: point.voltage() * plant.boxes.couples_along as f64 / row_count as f64,
        }
    };
    let rows = (1..).zip(&profile.rows).zip(&points).map(string_row).collect();
    Ok(totals(layout, &streams, conductances.iter().map(|row| row.from_gas).sum(), &profile, rows))
}

/// Alternates between the couples and the streams until they agree.
fn settle(
    couple: &Surroundings,
    streams: &Counterflow,
    conductances: &mut Vec<Conductance>,
    profile: &mut Profile,
    context: &Context,
) -> Result<Vec<OperatingPoint>> {
    for pass in 0..MOST_PASSES {
        context.progress(pass as f64 / MOST_PASSES as f64)?;
        let points;
        (points, *conductances) =
            profile.rows.iter().map(|row| couple.between_streams(row)).collect::<Result<_>>()?;
        let before = std::mem::replace(profile, streams.solve(conductances)?);
        let mut nodes = before.nodes.iter().zip(&profile.nodes);
        if nodes.all(|(old, new)| {
            (old.gas - new.gas).abs() < TOLERANCE && (old.water - new.water).abs() < TOLERANCE
        }) {
            return Ok(points);
        }
    }
    Err(Error::failed("the gas and water temperatures do not settle; check the materials, or try fewer rows"))
}

fn totals(
    layout: &Layout,
    streams: &Counterflow,
    ua: f64,
    profile: &Profile,
    rows: Vec<StringRow>,
) -> Generation {
    let gross_power: f64 = rows.iter().map(|row| row.power).sum();
    let heat_in: f64 = rows.iter().map(|row| row.heat_in).sum();
    let heat_rejected = 1e-3 * profile.rows.iter().map(|row| row.to_water).sum::<f64>();
    let (gas_rate, water_rate, span) =
        (streams.gas_rate, streams.water_rate, streams.gas_inlet - streams.water_inlet);
    let (least_rate, available_heat) = (gas_rate.min(water_rate), 1e-3 * gas_rate * span);
    let nodes = linspace(0.0, layout.results.box_length, profile.nodes.len()).zip(&profile.nodes);
    let profile: Vec<ProfileRow> = nodes
        .map(|(position, node)| ProfileRow {
            position,
            gas_temperature: node.gas - ZERO_CELSIUS,
            water_temperature: node.water - ZERO_CELSIUS,
        })
        .collect();
    Generation {
        gross_power,
        power_per_couple: 1e3 * gross_power / layout.results.couple_count,
        power_per_string: 1e3 * gross_power / layout.results.string_count,
        efficiency: 100.0 * gross_power / heat_in,
        available_heat,
        heat_in,
        heat_rejected,
        heat_utilisation: 100.0 * heat_in / available_heat,
        ua: 1e-3 * ua,
        ntu: ua / least_rate,
        capacity_ratio: least_rate / gas_rate.max(water_rate),
        effectiveness: 1e3 * if gas_rate <= water_rate { heat_in } else { heat_rejected }
            / (least_rate * span),
        gas_outlet_temperature: profile[rows.len()].gas_temperature,
        water_outlet_temperature: profile[0].water_temperature,
        profile,
        rows,
    }
}

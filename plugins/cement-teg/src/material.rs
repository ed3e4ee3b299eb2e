//! A thermoelectric material: properties linear between rows, and constant beyond the ends.

use std::array::from_fn;

use bancada_sdk::prelude::*;

row! {
    pub struct MaterialRow {
        /// Temperature, rising from row to row.
        temperature: f64 = quantity("K").absolute(),
        /// Seebeck coefficient: positive for p, negative for n.
        seebeck: f64 = quantity("uV/K"),
        /// Electrical resistivity.
        resistivity: f64 = quantity("uOhm m"),
        /// Thermal conductivity.
        conductivity: f64 = quantity("W/(m K)"),
    }
}

/// K. Over less, a mean is the value in the middle.
const NARROWEST_SPAN: f64 = 1e-3;

/// Seebeck coefficient, resistivity and conductivity, in SI.
pub type Properties = [f64; 3];

pub struct Material {
    knots: Vec<Knot>,
}

struct Knot {
    temperature: f64,
    values: Properties,
    /// Towards the next knot; zero after the last.
    slopes: Properties,
    /// From the first knot to this one.
    integrals: Properties,
}

/// What a leg needs to know of its material between its two junctions.
pub struct Span {
    pub hot: Properties,
    pub cold: Properties,
    pub mean: Properties,
}

impl Material {
    /// `scales` multiply the columns; a negative one makes the n leg's Seebeck coefficient positive.
    pub fn new(key: &str, rows: &[MaterialRow], scales: Properties) -> Result<Self> {
        let mut knots: Vec<Knot> = Vec::with_capacity(rows.len());
        for (number, row) in (1..).zip(rows) {
            require!(
                row.resistivity > 0.0 && row.conductivity > 0.0,
                "row {number} of {key} needs a resistivity and a conductivity above 0"
            );
            let values = [
                1e-6 * row.seebeck * scales[0],
                1e-6 * row.resistivity * scales[1],
                row.conductivity * scales[2],
            ];
            let mut integrals = [0.0; 3];
            if let Some(last) = knots.last_mut() {
                let width = row.temperature - last.temperature;
                require!(width > 0.0, "the temperatures of {key} must rise, but row {number} does not");
                last.slopes = from_fn(|i| (values[i] - last.values[i]) / width);
                integrals = from_fn(|i| last.integrals[i] + 0.5 * (values[i] + last.values[i]) * width);
            }
            knots.push(Knot { temperature: row.temperature, values, slopes: [0.0; 3], integrals });
        }
        Ok(Self { knots })
    }

    pub fn at(&self, temperature: f64) -> Properties {
        self.values_and_integrals(temperature).0
    }

    pub fn between(&self, hot: f64, cold: f64) -> Span {
        let ((at_hot, up_to_hot), (at_cold, up_to_cold)) =
            (self.values_and_integrals(hot), self.values_and_integrals(cold));
        let mean = if (hot - cold).abs() < NARROWEST_SPAN {
            self.at(0.5 * (hot + cold))
        } else {
            from_fn(|i| (up_to_hot[i] - up_to_cold[i]) / (hot - cold))
        };
        Span { hot: at_hot, cold: at_cold, mean }
    }

    fn values_and_integrals(&self, temperature: f64) -> (Properties, Properties) {
        let knot =
            &self.knots[self.knots.partition_point(|knot| knot.temperature <= temperature).saturating_sub(1)];
        let offset = temperature - knot.temperature;
        let values: Properties = from_fn(|i| knot.values[i] + knot.slopes[i] * offset.max(0.0));
        (values, from_fn(|i| knot.integrals[i] + 0.5 * (knot.values[i] + values[i]) * offset))
    }
}

//! Properties of air and of liquid water, from the publication's tables.

use std::sync::LazyLock;

use bancada_sdk::numeric::embedded_rows;
use bancada_sdk::prelude::*;

choice! {
    pub enum Fluid { Air = "air", Water = "water" }
}

static AIR: LazyLock<Vec<[f64; 8]>> =
    LazyLock::new(|| embedded_rows(include_str!("../data/air.csv")).collect());
static WATER: LazyLock<Vec<[f64; 7]>> =
    LazyLock::new(|| embedded_rows(include_str!("../data/water.csv")).collect());

pub struct FluidState {
    pub density: f64,
    pub specific_heat: f64,
    pub viscosity: f64,
    pub conductivity: f64,
    pub prandtl: f64,
}

impl Fluid {
    pub fn at(self, temperature: f64) -> Result<FluidState> {
        let range = if self == Self::Air { 250.0..=900.0 } else { 273.15..=385.0 };
        let [found, lowest, highest] =
            [temperature, *range.start(), *range.end()].map(|kelvin| kelvin - ZERO_CELSIUS);
        require!(
            range.contains(&temperature),
            "{} is known from {lowest:.2} to {highest:.2} degC, not at {found:.2} degC",
            self.word()
        );
        Ok(match self {
            Self::Air => {
                let [_, density, kj_per_kg_k, viscosity, _, mw_per_m_k, _, prandtl] =
                    row_at(&AIR, temperature);
                FluidState {
                    density,
                    specific_heat: 1e3 * kj_per_kg_k,
                    viscosity: 1e-7 * viscosity,
                    conductivity: 1e-3 * mw_per_m_k,
                    prandtl,
                }
            }
            Self::Water => {
                let [_, _, litres_per_kg, kj_per_kg_k, viscosity, mw_per_m_k, prandtl] =
                    row_at(&WATER, temperature);
                let density = 1e3 / litres_per_kg;
                FluidState {
                    density,
                    specific_heat: 1e3 * kj_per_kg_k,
                    viscosity: 1e-6 * viscosity,
                    conductivity: 1e-3 * mw_per_m_k,
                    prandtl,
                }
            }
        })
    }
}

fn row_at<const N: usize>(table: &[[f64; N]], temperature: f64) -> [f64; N] {
    std::array::from_fn(|column| interpolate(table, temperature, |row| (row[0], row[column])))
}

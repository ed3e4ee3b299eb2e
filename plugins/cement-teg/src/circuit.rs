//! Couples in series between two reservoirs, under an electrical load.
//!
//! The current changes the heat flows and they change the junction temperatures, so each operating point is a
//! Newton solution for those four temperatures.

use std::array::from_fn;

use bancada_sdk::numeric::solve_dense;
use bancada_sdk::prelude::*;

/// K
const DIFFERENCE_STEP: f64 = 1e-4;
/// K
const TOLERANCE: f64 = 1e-8;
const MOST_STEPS: usize = 50;
/// A current that is eased in starts this many doublings below its full value.
const DOUBLINGS: i32 = 24;

/// K/W: entry (i, j) is how far leg i's junction falls behind its reservoir for each watt through leg j.
pub type Resistances = [[f64; 2]; 2];

/// Adds a resistance that both legs' heat passes through.
pub fn in_series(matrix: Resistances, resistance: f64) -> Resistances {
    matrix.map(|row| row.map(|entry| entry + resistance))
}

#[derive(Clone, Copy, Default)]
pub struct LegState {
    pub emf: f64,
    pub resistance: f64,
    pub conductance: f64,
    /// What the current draws from the hot junction.
    pub heat_per_ampere: f64,
}

pub trait Legs {
    /// Both legs, between these junction temperatures.
    fn state(&self, hot: [f64; 2], cold: [f64; 2]) -> Result<[LegState; 2]>;
}

#[derive(Clone, Copy)]
pub enum Load {
    /// Over the internal resistance.
    Ratio(f64),
    Resistance(f64),
    Current(f64),
}

impl Load {
    pub const MATCHED: Self = Self::Ratio(1.0);
}

#[derive(Clone, Copy)]
pub struct Circuit<'a> {
    pub legs: &'a dyn Legs,
    pub couples: f64,
    pub lead_resistance: f64,
    pub hot_reservoir: f64,
    pub cold_reservoir: f64,
    pub hot_side: Resistances,
    pub cold_side: Resistances,
}

pub struct OperatingPoint {
    pub legs: [LegState; 2],
    pub hot_junctions: [f64; 2],
    pub cold_junctions: [f64; 2],
    /// Into and out of each leg of one couple.
    pub leg_heat_in: [f64; 2],
    pub leg_heat_out: [f64; 2],
    pub emf: f64,
    pub internal_resistance: f64,
    pub current: f64,
    pub heat_in: f64,
    pub heat_out: f64,
}

impl OperatingPoint {
    pub fn voltage(&self) -> f64 {
        self.emf - self.current * self.internal_resistance
    }

    pub fn power(&self) -> f64 {
        self.voltage() * self.current
    }

    /// %
    pub fn efficiency(&self) -> f64 {
        100.0 * self.power() / self.heat_in
    }
}

impl<'a> Circuit<'a> {
    /// One couple with no leads; each side is its reservoir's temperature and the resistances to it.
    pub fn single(legs: &'a dyn Legs, hot: (f64, Resistances), cold: (f64, Resistances)) -> Self {
        let ((hot_reservoir, hot_side), (cold_reservoir, cold_side)) = (hot, cold);
        Self { legs, couples: 1.0, lead_resistance: 0.0, hot_reservoir, cold_reservoir, hot_side, cold_side }
    }

    pub fn operate(&self, load: Load) -> Result<OperatingPoint> {
        let reservoirs = [self.hot_reservoir, self.hot_reservoir, self.cold_reservoir, self.cold_reservoir];
        // Behind large thermal resistances the reservoirs are a poor start, and lead to a false root below
        // absolute zero. Easing the current in from an open circuit follows the true one.
        let junctions = self.settle(reservoirs, load, 1.0).or_else(|_| {
            let open = self.settle(reservoirs, load, 0.0)?;
            (-DOUBLINGS..=0).try_fold(open, |start, power| self.settle(start, load, 2f64.powi(power)))
        })?;
        self.at(junctions, load, 1.0)
    }

    /// The junction temperatures when `share` of the load's current flows, by Newton's method from `junctions`.
    fn settle(&self, mut junctions: [f64; 4], load: Load, share: f64) -> Result<[f64; 4]> {
        for _ in 0..MOST_STEPS {
            let mismatch = self.mismatch(junctions, load, share)?;
            let mut jacobian = [[0.0; 4]; 4];
            for column in 0..4 {
                let mut nudged = junctions;
                nudged[column] += DIFFERENCE_STEP;
                for ((row, nudged), base) in
                    jacobian.iter_mut().zip(self.mismatch(nudged, load, share)?).zip(mismatch)
                {
                    row[column] = (nudged - base) / DIFFERENCE_STEP;
                }
            }
            let Some(step) = solve_dense(jacobian, mismatch) else { break };
            junctions = from_fn(|i| junctions[i] - step[i]);
            if junctions.iter().any(|&kelvin| kelvin <= 0.0) {
                break;
            }
            if step.iter().all(|step| step.abs() < TOLERANCE) {
                return Ok(junctions);
            }
        }
        Err(Error::failed(
            "the junction temperatures do not settle; check the material properties and the thermal resistances",
        ))
    }

    /// How far the junctions are from where their own heat flows would put them.
    fn mismatch(&self, junctions: [f64; 4], load: Load, share: f64) -> Result<[f64; 4]> {
        let point = self.at(junctions, load, share)?;
        let drop = |row: [f64; 2], heat: [f64; 2]| row[0] * heat[0] + row[1] * heat[1];
        let hot = self.hot_side.map(|row| self.hot_reservoir - drop(row, point.leg_heat_in));
        let cold = self.cold_side.map(|row| self.cold_reservoir + drop(row, point.leg_heat_out));
        let wanted = [hot[0], hot[1], cold[0], cold[1]];
        Ok(from_fn(|i| junctions[i] - wanted[i]))
    }

    fn at(&self, [p_hot, n_hot, p_cold, n_cold]: [f64; 4], load: Load, share: f64) -> Result<OperatingPoint> {
        let (hot_junctions, cold_junctions) = ([p_hot, n_hot], [p_cold, n_cold]);
        let legs = self.legs.state(hot_junctions, cold_junctions)?;
        let total = |[p, n]: [f64; 2]| self.couples * (p + n);
        let emf = total(legs.map(|leg| leg.emf));
        let internal_resistance = total(legs.map(|leg| leg.resistance)) + self.lead_resistance;
        let full_current = match load {
            Load::Ratio(ratio) => emf / (internal_resistance * (1.0 + ratio)),
            Load::Resistance(resistance) => emf / (internal_resistance + resistance),
            Load::Current(current) => current,
        };
        let current = share * full_current;
        let joule = legs.map(|leg| current * current * leg.resistance);
        let fourier = [0, 1].map(|j| legs[j].conductance * (hot_junctions[j] - cold_junctions[j]));
        let leg_heat_in = [0, 1].map(|j| current * legs[j].heat_per_ampere + fourier[j] - 0.5 * joule[j]);
        let leg_heat_out = [0, 1].map(|j| leg_heat_in[j] - legs[j].emf * current + joule[j]);
        let (heat_in, heat_out) = (total(leg_heat_in), total(leg_heat_out));
        Ok(OperatingPoint {
            legs,
            hot_junctions,
            cold_junctions,
            leg_heat_in,
            leg_heat_out,
            emf,
            internal_resistance,
            current,
            heat_in,
            heat_out,
        })
    }
}

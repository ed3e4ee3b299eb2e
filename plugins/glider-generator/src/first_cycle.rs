//! The quasi-static cycle, on which every model but `material` builds.
//!
//! The uniform wax starts cold at tank pressure (point 1), opens the delivery valve (2), ends hot (3), and
//! on cooling opens the suction valve (4).

use bancada_sdk::prelude::*;

use crate::circuit::{Generator, out_of_oil};
use crate::wax::{Plane, State};

choice! {
    pub enum HeatModel { State = "state", Thesis = "thesis" }
}

parameters! {
    pub struct Sources {
        "Heat sources" {
            /// Temperature of the deep water.
            cold_temperature: f64 = number(4.2, "degC", -2.0..=40.0).published(),
            /// Temperature of the surface water.
            hot_temperature: f64 = number(26.0, "degC", 0.0..=80.0).published(),
        }
    }
}

parameters! {
    pub struct Bookkeeping {
        "Heat bookkeeping" {
            /// How heat is counted: `state` obeys the first law; `thesis`, the publication's path integral,
            /// does not.
            heat_model: HeatModel = choice(HeatModel::State),
            /// Share of the pressure term that the publication's numbers contain.
            thesis_cv_factor: f64 = number(0.1, "-", 0.0..=1.0)
                .calibrated()
                .source("cp - cv in Tables 3 to 5")
                .used_when("heat_model", [HeatModel::Thesis]),
        }
    }
}

/// MPa and K.
const ROOT_TOLERANCE: f64 = 1e-11;
/// K. A phase that lasts less has no mean heat capacity of its own.
pub const SHORTEST_STRETCH: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Heating,
    Cooling,
}

pub struct Cycle<'a> {
    pub generator: &'a Generator,
    pub cold: f64,
    pub hot: f64,
    pub point_1: State,
    pub point_3: State,
    /// MPa, at point 3.
    pub peak_pressure: f64,
    /// L, of wax and oil together.
    pub chamber_volume: f64,
    /// Amount of oil that goes to the accumulator.
    pub delivered: f64,
    accumulator_at_start: f64,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub temperature: f64,
    pub pressure: f64,
    pub state: State,
    /// kJ absorbed since point 1 on heating; still to be rejected on cooling.
    pub heat: f64,
}

/// One way between the two sources, by rising temperature.
pub struct Branch {
    pub points: Vec<Point>,
    /// Point 2 or point 4.
    pub valve_opens: f64,
    /// As solid, while melting and as liquid.
    pub stretches: [Stretch; 3],
}

/// The part of a branch that lies on one plane of the wax.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub plane: Plane,
    pub from: f64,
    pub to: f64,
    /// kJ
    pub heat: f64,
    /// kJ/(kg K)
    pub mean_cp: f64,
}

impl<'a> Cycle<'a> {
    pub fn first(generator: &'a Generator, sources: &Sources) -> Result<Self> {
        let (cold, hot) = (sources.cold_temperature, sources.hot_temperature);
        require!(hot > cold, "hot_temperature must be above cold_temperature");
        Self::new(generator, cold, hot, generator.precharge)
    }

    /// The next cycle, if the accumulator keeps its oil.
    pub fn next(&self) -> Result<Self> {
        Self::new(self.generator, self.cold, self.hot, self.accumulator_at_end())
    }

    fn new(generator: &'a Generator, cold: f64, hot: f64, accumulator_at_start: f64) -> Result<Self> {
        let point_1 = generator.wax.state(cold, generator.tank_pressure);
        let mut cycle = Self {
            generator,
            cold,
            hot,
            point_1,
            point_3: point_1,
            peak_pressure: generator.tank_pressure,
            chamber_volume: generator.mass * point_1.volume + generator.oil,
            delivered: 0.0,
            accumulator_at_start,
        };
        if cycle.overfill(Direction::Heating, hot, generator.wax.pressure_limit) > 0.0 {
            return Err(generator.over_pressure());
        }
        cycle.peak_pressure = cycle.pressure(Direction::Heating, hot);
        cycle.point_3 = generator.wax.state(hot, cycle.peak_pressure);
        cycle.delivered = generator.delivery(cycle.peak_pressure, accumulator_at_start);
        if cycle.delivered >= generator.oil { Err(out_of_oil()) } else { Ok(cycle) }
    }

    pub fn accumulator_at_end(&self) -> f64 {
        self.peak_pressure.max(self.accumulator_at_start)
    }

    /// kJ
    pub fn accumulator_work(&self) -> f64 {
        self.generator.stored_energy(self.accumulator_at_end())
            - self.generator.stored_energy(self.accumulator_at_start)
    }

    /// Warns where these temperatures and this precharge keep the generator from working as meant.
    pub fn warn_of_shortfalls(&self, context: &Context) {
        let (cold, hot) = (self.point_1.liquid_fraction, self.point_3.liquid_fraction);
        if hot < 0.99 {
            context.warn(format!(
                "water at {:.1} degC cannot melt all the wax: at most {:.0} % melts. A lower melt_temperature would suit it",
                self.hot,
                100.0 * hot
            ));
        }
        if cold > 0.01 {
            context.warn(format!(
                "water at {:.1} degC cannot freeze all the wax: at least {:.0} % stays liquid. A higher melt_temperature or \
                 colder water would suit it",
                self.cold,
                100.0 * cold
            ));
        }
        if self.delivered == 0.0 {
            let reached = self.peak_pressure * crate::BAR_PER_MPA;
            context.warn(format!(
                "the wax reaches only {reached:.0} bar, less than the precharge, so it delivers no oil"
            ));
        }
    }

    /// L by which wax and oil exceed the chamber. It falls with pressure.
    fn overfill(&self, direction: Direction, temperature: f64, pressure: f64) -> f64 {
        let generator = self.generator;
        let gone = match direction {
            Direction::Heating => generator.delivery(pressure, self.accumulator_at_start),
            Direction::Cooling => self.delivered,
        };
        let wax = generator.mass * generator.wax.state(temperature, pressure).volume;
        wax + (generator.oil - gone) * generator.oil_shrinkage(pressure) - self.chamber_volume
    }

    fn pressure(&self, direction: Direction, temperature: f64) -> f64 {
        let room_left = |pressure| -self.overfill(direction, temperature, pressure);
        clamped_root(room_left, self.generator.tank_pressure, self.generator.wax.pressure_limit)
    }

    pub fn branch(&self, direction: Direction, bookkeeping: &Bookkeeping) -> Branch {
        let Generator { wax, mass, tank_pressure, .. } = self.generator;
        let pressure = |temperature| self.pressure(direction, temperature);
        let crossing = |rising: &dyn Fn(f64) -> f64| clamped_root(rising, self.cold, self.hot);
        let valve_opens = match direction {
            Direction::Heating if self.delivered == 0.0 => self.hot,
            Direction::Heating => crossing(&|t| self.overfill(direction, t, self.accumulator_at_start)),
            Direction::Cooling if self.delivered == 0.0 => self.cold,
            Direction::Cooling => crossing(&|t| self.overfill(direction, t, *tank_pressure)),
        };
        let melt_start = crossing(&|t| t - wax.isobar(pressure(t)).solidus.temperature);
        let melt_end = crossing(&|t| t - wax.isobar(pressure(t)).liquidus.temperature);
        let phases = [
            (wax.solid, self.cold, melt_start),
            (wax.melting, melt_start, melt_end),
            (wax.liquid, melt_end, self.hot),
        ];

        let mut points: Vec<Point> = Vec::new();
        for temperature in
            sorted_unique(linspace(self.cold, self.hot, 201).chain([valve_opens, melt_start, melt_end]))
        {
            let pressure = pressure(temperature);
            let mut point =
                Point { temperature, pressure, state: wax.state(temperature, pressure), heat: 0.0 };
            point.heat = match (bookkeeping.heat_model, points.last()) {
                (_, None) => 0.0,
                (HeatModel::State, _) => self.heat_by_first_law(direction, &point),
                (HeatModel::Thesis, Some(last)) => {
                    let plane = phases
                        .iter()
                        .find(|&&(_, _, to)| temperature <= to)
                        .map_or(wax.liquid, |phase| phase.0);
                    last.heat + mass * thesis_heat(&plane, bookkeeping.thesis_cv_factor, last, &point)
                }
            };
            points.push(point);
        }
        let heat_at =
            |temperature| interpolate(&points, temperature, |point| (point.temperature, point.heat));
        let stretches = phases.map(|(plane, from, to)| {
            let heat = heat_at(to) - heat_at(from);
            let mean_cp = if to - from > SHORTEST_STRETCH { heat / (mass * (to - from)) } else { plane.cp };
            Stretch { plane, from, to, heat, mean_cp }
        });
        Branch { points, valve_opens, stretches }
    }

    fn heat_by_first_law(&self, direction: Direction, point: &Point) -> f64 {
        let generator = self.generator;
        let (mass, tank, pressure) = (generator.mass, generator.tank_pressure, point.pressure);
        let in_wax = mass * (point.state.internal_energy(pressure) - self.point_1.internal_energy(tank));
        match direction {
            Direction::Heating => {
                in_wax
                    + generator.oil * generator.oil_work(pressure)
                    + generator.stored_energy(pressure.max(generator.precharge))
            }
            Direction::Cooling => {
                let to_be_drawn =
                    mass * (generator.wax.state(point.temperature, tank).volume - self.point_1.volume);
                in_wax
                    + (generator.oil - self.delivered) * generator.oil_work(pressure)
                    + tank * to_be_drawn.min(self.delivered)
            }
        }
    }
}

/// kJ/kg between two points of one plane: dq = cp dT - factor T (dv/dT) dp.
fn thesis_heat(plane: &Plane, factor: f64, from: &Point, to: &Point) -> f64 {
    let kelvin = 0.5 * (from.temperature + to.temperature) + ZERO_CELSIUS;
    plane.cp * (to.temperature - from.temperature)
        - factor * kelvin * plane.expansion * (to.pressure - from.pressure)
}

/// Where `rising` passes zero, or the end of the span that is nearest to that.
fn clamped_root(rising: impl Fn(f64) -> f64, low: f64, high: f64) -> f64 {
    if rising(low) >= 0.0 { low } else { find_root(rising, low, high, ROOT_TOLERANCE).unwrap_or(high) }
}

//! What `thermal` and `dive` share: the sea, the glider's plan, the tube, and their common results.

use std::f64::consts::PI;

use bancada_sdk::prelude::*;

use crate::circuit::{Generator, GeneratorParameters};
use crate::conduction::Wall;
use crate::first_cycle::{Cycle, Sources};
use crate::tube::{Bundle, Geometry, Sizing, Strength, TubeParameters};

choice! {
    pub enum Route { FullCycle = "full_cycle", Ascent = "ascent" }
}

choice! {
    pub enum TurnRule { Settled = "settled", Timed = "timed" }
}

choice! {
    pub enum TubeSizing { Given = "given", Auto = "auto" }
}

row! {
    pub struct SeaRow {
        /// Depth below the surface.
        depth: f64 = quantity("m"),
        /// Temperature of the water.
        temperature: f64 = quantity("degC"),
    }
}

pub fn sea(rows: &[(f64, f64)]) -> Vec<SeaRow> {
    rows.iter().map(|&(depth, temperature)| SeaRow { depth, temperature }).collect()
}

parameters! {
    pub struct Mission {
        "Mission" {
            /// Speed at which the glider climbs and sinks.
            vertical_speed: f64 = number(0.25, "m/s", 0.01..=5.0).published(),
            /// Sea temperature against depth: linear between rows, constant beyond the ends.
            ocean_profile: Vec<SeaRow> = table(sea(&[(0.0, 26.0), (20.0, 26.0), (150.0, 11.0), (1000.0, 4.2)]))
                .at_least(2)
                .published()
                .source("Eq. 13, equatorial"),
            /// A whole dive, or an `ascent` that stops after the stay at the surface.
            mission: Route = choice(Route::FullCycle),
            /// Whether the glider turns when the wax has settled, or after fixed waits.
            turn_rule: TurnRule = choice(TurnRule::Settled),
            /// Share of its temperature swing after which the wax counts as settled.
            settle_fraction: f64 = number(0.99, "-", 0.5..=0.999).published(),
            /// How long the glider stays at the surface.
            surface_wait: f64 = number(0.0, "s", 0.0..=2e5).used_when("turn_rule", [TurnRule::Timed]),
            /// How long the glider stays at depth.
            bottom_wait: f64 = number(0.0, "s", 0.0..=2e5).used_when("turn_rule", [TurnRule::Timed]),
            /// Time between the rows of history.
            output_step: f64 = number(20.0, "s", 1.0..=600.0),
            generator: GeneratorParameters = shared(),
            tube: TubeParameters = shared(),
        }
        "Tube size" {
            /// Wall and length as given, or sized (`auto`) as the tube model does.
            tube_sizing: TubeSizing = choice(TubeSizing::Given),
            /// Length of each tube.
            tube_length: f64 = number(1506.0, "mm", 50.0..=50_000.0).published().used_when("tube_sizing", [TubeSizing::Given]),
            /// Thickness of the wall.
            tube_wall: f64 = number(5.3, "mm", 0.2..=100.0)
                .published()
                .source("too thin for 650 bar")
                .used_when("tube_sizing", [TubeSizing::Given]),
            /// Count the wall's own resistance to heat, which the publication leaves out.
            wall_resistance: bool = flag(true),
            strength: Strength = shared().used_when("tube_sizing", [TubeSizing::Auto]),
        }
    }
}

row! {
    pub struct MissionRow {
        /// Time since the start of the run.
        time: f64 = quantity("s"),
        /// Depth of the glider.
        depth: f64 = quantity("m"),
        /// Temperature of the sea at that depth.
        sea_temperature: f64 = quantity("degC"),
        /// Temperature in the middle of the tube's wall.
        tube_temperature: f64 = quantity("degC"),
        /// Mean temperature of the wax, by mass.
        pcm_temperature: f64 = quantity("degC"),
        /// Share of the wax that has melted.
        liquid_fraction: f64 = quantity("-"),
        /// Heat that flows from the wall into the wax.
        heat_flow: f64 = quantity("W"),
    }
}

outputs! {
    pub struct CycleTimes {
        /// Time from the deepest point to the surface.
        ascent_time: f64 = quantity("s"),
        /// Length of the stay at the surface.
        surface_time: f64 = quantity("s"),
        /// Length of the stay at depth.
        bottom_time: f64 = quantity("s"),
        /// Time from the start of the cycle until the wax is warm.
        settling_time: Option<f64> = quantity("s").headline(),
        /// Time from the start of the cycle until 99 % has melted.
        melt_time: Option<f64> = quantity("s"),
        /// Length of the cycle, stays included.
        cycle_time: f64 = quantity("s").headline(),
        /// Share of the wax that has melted on reaching the surface.
        liquid_fraction_at_surface: f64 = quantity("-"),
        /// Share of the wax still liquid as the cycle ends.
        liquid_fraction_end: f64 = quantity("-"),
    }
}

outputs! {
    pub struct MissionResults {
        times: CycleTimes = included(),
        /// Volume of the swollen wax over that of the bore.
        fill_ratio: f64 = quantity("-"),
        geometry: Geometry = included(),
    }
}

/// A mission that has been checked, with its slow cycle and its tube.
pub(crate) struct Setup<'a> {
    pub plan: &'a Mission,
    pub cycle: Cycle<'a>,
    pub bundle: Bundle,
    pub wall: Wall,
    fill_ratio: f64,
}

impl Mission {
    pub(crate) fn sea_temperature(&self, depth: f64) -> f64 {
        interpolate(&self.ocean_profile, depth, |row| (row.depth, row.temperature))
    }

    fn sources(&self) -> Result<Sources> {
        let rows = &self.ocean_profile;
        require!(
            rows[0].depth >= 0.0,
            "ocean_profile starts at {} m; depths count downwards from 0",
            rows[0].depth
        );
        for (number, pair) in (2..).zip(rows.windows(2)) {
            let (above, depth) = (pair[0].depth, pair[1].depth);
            require!(
                depth > above,
                "the depths of ocean_profile must rise, but row {number} has {depth} m after {above} m"
            );
        }
        let (cold, hot) = (self.sea_temperature(self.tube.dive_depth), self.sea_temperature(0.0));
        require!(
            hot > cold,
            "the sea must be warmer at the surface than at dive_depth, but ocean_profile gives {hot:.2} and {cold:.2} degC"
        );
        Ok(Sources { cold_temperature: cold, hot_temperature: hot })
    }
}

impl<'a> Setup<'a> {
    pub fn new(plan: &'a Mission, generator: &'a Generator, context: &Context) -> Result<Self> {
        let (cycle, tube) = (Cycle::first(generator, &plan.sources()?)?, &plan.tube);
        let bundle = match plan.tube_sizing {
            TubeSizing::Auto => Sizing::new(tube, &plan.strength, &cycle)?.bundle(tube),
            TubeSizing::Given => {
                require!(
                    plan.tube_wall < 0.5 * tube.tube_outer_diameter,
                    "tube_wall must be less than half of tube_outer_diameter"
                );
                Bundle::new(tube, plan.tube_wall, plan.tube_length)
            }
        };
        let (outer, inner) = (bundle.outer_radius, bundle.inner_radius);
        let middle = 0.5 * (outer + inner);
        let half_wall = |ratio| {
            if plan.wall_resistance { bundle.layer_resistance(ratio, tube.tube_conductivity) } else { 0.0 }
        };
        let wall = Wall {
            capacity: bundle.geometry.tube_capacity,
            outer_resistance: bundle.geometry.convection_resistance + half_wall(outer / middle),
            inner_resistance: half_wall(middle / inner),
        };
        let fill_ratio =
            1e-3 * generator.mass * cycle.point_3.volume / (PI * inner.powi(2) * bundle.total_length);
        if fill_ratio > 1.05 {
            context.warn(format!(
                "the wax does not fit: it needs {fill_ratio:.2} times the bore. Raise tube_length, or set tube_sizing to auto"
            ));
        }
        cycle.warn_of_shortfalls(context);
        Ok(Self { plan, cycle, bundle, wall, fill_ratio })
    }

    /// s: how fast the lumped wax follows the sea outside its melting range, with its conductivity times `factor`.
    pub fn time_constant(&self, factor: f64) -> Result<f64> {
        let Generator { wax, mass, .. } = self.cycle.generator;
        let conductivity = factor * self.plan.tube.wax_conductivity(self.cycle.cold)?;
        let resistance = self.wall.outer_resistance
            + self.wall.inner_resistance
            + self.bundle.lumped_wax_resistance(conductivity);
        Ok(1e3 * mass * wax.solid.cp.min(wax.liquid.cp) * resistance
            + self.wall.capacity * self.wall.outer_resistance)
    }

    pub fn results(self, times: CycleTimes) -> MissionResults {
        MissionResults { times, fill_ratio: self.fill_ratio, geometry: self.bundle.geometry }
    }
}

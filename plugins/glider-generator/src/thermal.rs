//! `thermal`: the publication's two-node transient, a wall and a lump of wax, with no hydraulics.

use bancada_sdk::prelude::*;

use crate::circuit::Generator;
use crate::conduction::{Chain, HeatCurve};
use crate::first_cycle::{Bookkeeping, Direction, SHORTEST_STRETCH, Stretch};
use crate::mission::{Mission, MissionResults, MissionRow, Setup};
use crate::voyage::{Mean, Payload, Voyage};

parameters! {
    pub struct Thermal {
        "Mission" {
            mission: Mission = shared(),
            bookkeeping: Bookkeeping = shared(),
        }
    }
}

outputs! {
    pub struct ThermalResults {
        mission: MissionResults = included(),
        /// Heat capacity of the wax below its melting range.
        capacity_solid: f64 = quantity("J/K"),
        /// Heat capacity of the wax while it melts.
        capacity_transition: f64 = quantity("J/K"),
        /// Heat capacity of the wax above its melting range.
        capacity_liquid: f64 = quantity("J/K"),
        /// Temperatures and melting in time.
        history: Vec<MissionRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    let temperatures = ["history.sea_temperature", "history.tube_temperature", "history.pcm_temperature"];
    Model::new("thermal", "The publication's transient of wall and lumped wax along a dive", solve)
        .plot(Plot::new("Along the dive").panel(temperatures).panel(["history.depth"]))
        .plot(Plot::new("Melting").panel(["history.liquid_fraction"]).panel(["history.heat_flow"]))
}

pub fn solve(p: &Thermal, context: &Context) -> Result<ThermalResults> {
    let generator = Generator::new(&p.mission.generator)?;
    let setup = Setup::new(&p.mission, &generator, context)?;
    let stretches = setup.cycle.branch(Direction::Heating, &p.bookkeeping).stretches;
    require!(
        stretches.iter().all(|stretch| stretch.mean_cp > 0.0),
        "the slow cycle gives the wax a heat capacity of zero or less, so it has no transient; check its expansion \
         and specific heats, or lower thesis_cv_factor"
    );
    let mut voyage =
        Voyage::new(&setup, Lump::new(&setup, stretches), setup.time_constant(1.0)?, 1, context)?;
    let times = voyage.fly_cycle()?;
    let [capacity_solid, capacity_transition, capacity_liquid] =
        stretches.map(|stretch| 1e3 * generator.mass * stretch.mean_cp);
    let history = voyage.history;
    Ok(ThermalResults {
        mission: setup.results(times),
        capacity_solid,
        capacity_transition,
        capacity_liquid,
        history,
    })
}

/// Wax at one temperature, with the mean heat capacities of the slow cycle's heating, also when it cools.
struct Lump<'a> {
    setup: &'a Setup<'a>,
    curve: HeatCurve,
    melting: Stretch,
    chain: Chain,
}

impl<'a> Lump<'a> {
    fn new(setup: &'a Setup<'a>, stretches: [Stretch; 3]) -> Self {
        let [solid, melting, _] = stretches;
        let gain = |stretch: Stretch| stretch.mean_cp * (stretch.to - stretch.from);
        let curve = HeatCurve {
            start: (gain(solid), melting.from),
            end_enthalpy: gain(solid) + gain(melting),
            cp: stretches.map(|stretch| stretch.mean_cp),
        };
        let chain = Chain::new(setup.wall, vec![setup.cycle.generator.mass], setup.cycle.cold, 0.0);
        Self { setup, curve, melting, chain }
    }
}

impl Payload for Lump<'_> {
    type Row = MissionRow;

    fn advance(&mut self, sea: f64, step: f64) -> Result<()> {
        let Setup { plan, bundle, wall, .. } = self.setup;
        let conductivity = plan.tube.wax_conductivity(self.mean().temperature)?;
        self.chain.conductances[0] =
            1.0 / (wall.inner_resistance + bundle.lumped_wax_resistance(conductivity));
        self.chain.advance(&self.curve, sea, step);
        Ok(())
    }

    fn mean(&self) -> Mean {
        let temperature = self.curve.temperature(self.chain.enthalpies[0]);
        let (cold, hot) =
            (self.setup.cycle.point_1.liquid_fraction, self.setup.cycle.point_3.liquid_fraction);
        let span = self.melting.to - self.melting.from;
        let share = if span > SHORTEST_STRETCH {
            ((temperature - self.melting.from) / span).clamp(0.0, 1.0)
        } else {
            0.0
        };
        Mean { temperature, liquid_fraction: cold + (hot - cold) * share }
    }

    fn chain(&self) -> &Chain {
        &self.chain
    }

    fn row(&self, common: MissionRow) -> MissionRow {
        common
    }
}

//! One step of RODAS (Hairer and Wanner, Solving Ordinary Differential Equations II, section VI.4).
//!
//! It is of fourth order and L-stable, so a tiny mass or link costs no more steps than a large one, and it
//! comes with an error estimate and a cubic interpolant.

use std::array::from_fn;
use std::iter::zip;

use super::cubic::Cubic;
use super::mesh::Mesh;
use crate::network::layout::{NODE_COUNT, WINDING};
use crate::network::{Flows, Load, Network, PerNode, Slopes};

const GAMMA: f64 = 0.25;
/// The state of the last stage, from the stages before it. Adding that stage gives the step's result.
const LAST: [f64; 5] = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895, 1.0];
/// The state of each stage.
const STATE_WEIGHTS: [&[f64]; 6] = [
    &[],
    &[1.544],
    &[0.9466785280815826, 0.2557011698983284],
    &[3.314825187068521, 2.896124015972201, 0.9986419139977817],
    LAST.split_at(4).0,
    &LAST,
];
/// What each stage adds to its rates, times the step's length.
const RATE_WEIGHTS: [&[f64]; 6] = [
    &[],
    &[-5.6688],
    &[-2.430093356833875, -0.2063599157091915],
    &[-0.1073529058151375, -9.594562251023355, -20.47028614809616],
    &[7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
    &[8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054],
];
/// The interpolant is the chord plus s (1 - s) (bow + s skew).
const BOW_WEIGHTS: [f64; 5] =
    [10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823, 1.025137723295662];
const SKEW_WEIGHTS: [f64; 5] =
    [-0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386, -6.594389125716872];

/// Error allowed in a step, K. Tight enough for a fit to take differences of the results.
const ABSOLUTE_TOLERANCE: f64 = 2e-6;
const RELATIVE_TOLERANCE: f64 = 1e-8;

/// The temperatures, then the energies so far in J: Joule, iron, to the air, to the water.
pub type State = [f64; NODE_COUNT + 4];

pub fn temperatures(state: &State) -> PerNode {
    from_fn(|node| state[node])
}

pub struct Trial {
    pub curves: [Cubic; NODE_COUNT + 4],
    /// As a multiple of the tolerance.
    pub error: f64,
}

/// Tries a step of `length` seconds from `start`.
pub fn attempt(network: &Network, load: Load, start: &State, length: f64) -> Trial {
    let mut flows = network.flows(&temperatures(start), load);
    let system = StageSystem::new(network, network.slopes(&flows, load), length);
    let mut stages = [[0.0; NODE_COUNT + 4]; 6];
    let mut change = [0.0; NODE_COUNT + 4];
    for stage in 0..6 {
        if stage > 0 {
            change = blend(STATE_WEIGHTS[stage], &stages);
            flows = network.flows(&from_fn(|node| start[node] + change[node]), load);
        }
        stages[stage] = system.solve(&flows, &blend(RATE_WEIGHTS[stage], &stages));
    }
    let (last, bow, skew) = (stages[5], blend(&BOW_WEIGHTS, &stages), blend(&SKEW_WEIGHTS, &stages));
    let error = zip(temperatures(start), last)
        .map(|(at, error)| error.abs() / (ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * at.abs()))
        .fold(0.0, |worst, error| if error.is_nan() { f64::INFINITY } else { error.max(worst) });
    let curves = from_fn(|i| Cubic([start[i], change[i] + last[i] + bow[i], skew[i] - bow[i], -skew[i]]));
    Trial { curves, error }
}

fn blend(weights: &[f64], stages: &[State]) -> State {
    let mut sum = [0.0; NODE_COUNT + 4];
    for (weight, stage) in zip(weights, stages) {
        zip(&mut sum, stage).for_each(|(sum, value)| *sum += weight * value);
    }
    sum
}

/// The linear equations that every stage of a step solves: the network, with each capacity as one more anchor.
struct StageSystem {
    mesh: Mesh,
    slopes: Slopes,
    /// Capacity over the step's length, W/K.
    inertia: PerNode,
    length: f64,
}

impl StageSystem {
    fn new(network: &Network, slopes: Slopes, length: f64) -> Self {
        let inertia = network.capacities.map(|capacity| capacity / length);
        let anchors = slopes.anchors();
        let mesh = Mesh::new(&network.conductances, from_fn(|node| anchors[node] + inertia[node] / GAMMA));
        Self { mesh, slopes, inertia, length }
    }

    fn solve(&self, flows: &Flows, carried: &State) -> State {
        let rises = self.mesh.rises(from_fn(|node| flows.net[node] + self.inertia[node] * carried[node]));
        let growth = |slopes: &PerNode| zip(slopes, &rises).map(|(slope, rise)| slope * rise).sum::<f64>();
        let powers = [
            flows.losses.joule + self.slopes.joule * rises[WINDING],
            flows.losses.iron,
            flows.to_air + growth(&self.slopes.to_air),
            flows.to_water + growth(&self.slopes.to_water),
        ];
        from_fn(|i| match i.checked_sub(NODE_COUNT) {
            None => rises[i],
            Some(energy) => GAMMA * (self.length * powers[energy] + carried[i]),
        })
    }
}

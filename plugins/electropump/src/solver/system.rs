//! The network under one load, as equations for the integrator.

use std::array::from_fn;
use std::iter::zip;

use bancada_sdk::numeric::StiffSystem;

use super::mesh::Mesh;
use crate::network::layout::{NODE_COUNT, WINDING};
use crate::network::{Flows, Load, Network, PerNode, Slopes};

/// The temperatures, then the energies so far in J: Joule, iron, to the air, to the water.
pub type State = [f64; NODE_COUNT + 4];

pub fn temperatures(state: &[f64]) -> PerNode {
    from_fn(|node| state[node])
}

pub struct System<'a> {
    network: &'a Network,
    load: Load,
    /// The rest is the last linearisation.
    shift: f64,
    slopes: Slopes,
    mesh: Mesh,
}

impl<'a> System<'a> {
    pub fn new(network: &'a Network, load: Load) -> Self {
        Self { network, load, shift: 0.0, slopes: Slopes::default(), mesh: Mesh::default() }
    }

    fn write_rates(&self, flows: &Flows, rates: &mut [f64]) {
        let warming: PerNode = from_fn(|node| flows.net[node] / self.network.capacities[node]);
        let powers = [flows.losses.joule, flows.losses.iron, flows.to_air, flows.to_water];
        rates[..NODE_COUNT].copy_from_slice(&warming);
        rates[NODE_COUNT..].copy_from_slice(&powers);
    }
}

impl StiffSystem for System<'_> {
    fn rates(&mut self, state: &[f64], rates: &mut [f64]) {
        self.write_rates(&self.network.flows(&temperatures(state), self.load), rates);
    }

    /// The linear equations are the network itself, with each capacity as one more anchor.
    fn linearise(&mut self, state: &[f64], shift: f64, rates: &mut [f64]) {
        let flows = self.network.flows(&temperatures(state), self.load);
        self.write_rates(&flows, rates);
        (self.shift, self.slopes) = (shift, self.network.slopes(&flows, self.load));
        let anchors = self.slopes.anchors();
        let anchors = from_fn(|node| anchors[node] + shift * self.network.capacities[node]);
        self.mesh = Mesh::new(&self.network.conductances, anchors);
    }

    fn solve(&mut self, vector: &mut [f64]) {
        let (nodes, energies) = vector.split_at_mut(NODE_COUNT);
        let rises = self.mesh.rises(from_fn(|node| self.network.capacities[node] * nodes[node]));
        nodes.copy_from_slice(&rises);
        let growth = |slopes: &PerNode| zip(slopes, &rises).map(|(slope, rise)| slope * rise).sum::<f64>();
        let Slopes { joule, to_air, to_water } = &self.slopes;
        for (energy, extra) in zip(energies, [joule * rises[WINDING], 0.0, growth(to_air), growth(to_water)])
        {
            *energy = (*energy + extra) / self.shift;
        }
    }
}

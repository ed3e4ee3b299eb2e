//! The linear network: what rise of each node carries away given heats?
//!
//! Nodes are taken out one by one by the star-mesh transform. That is Gaussian elimination in which
//! conductances are only ever added, so links of 0.01 and 1e9 K/W side by side lose no digits.

use std::iter::zip;

use crate::network::PerNode;
use crate::network::layout::{LINKS, NODE_COUNT};

/// A network reduced once, to be solved for many sets of heats.
#[derive(Default)]
pub struct Mesh {
    /// `shares[k][j]`, j < k: the part of node k's heat that goes on to node j.
    shares: [PerNode; NODE_COUNT],
    /// From each node to everything left when it is taken out, K/W.
    resistances: PerNode,
}

impl Mesh {
    /// The links' `conductances`, with `anchors` from each node to a fixed temperature, all in W/K.
    pub fn new(conductances: &[f64; 28], mut anchors: PerNode) -> Self {
        let mut between = [[0.0; NODE_COUNT]; NODE_COUNT];
        for (link, &conductance) in zip(&LINKS, conductances) {
            between[link.b][link.a] = conductance;
        }
        let mut resistances = [0.0; NODE_COUNT];
        for k in (0..NODE_COUNT).rev() {
            let star = between[k];
            resistances[k] = 1.0 / (anchors[k] + star[..k].iter().sum::<f64>());
            between[k] = star.map(|conductance| conductance * resistances[k]);
            for i in (0..k).filter(|&i| star[i] != 0.0) {
                let share = between[k][i];
                anchors[i] += share * anchors[k];
                zip(&mut between[i][..i], &star).for_each(|(mesh, other)| *mesh += share * other);
            }
        }
        Self { shares: between, resistances }
    }

    /// The rises, K, at which `heats`, W, flow to the anchors.
    pub fn rises(&self, mut heats: PerNode) -> PerNode {
        for k in (1..NODE_COUNT).rev() {
            let heat = heats[k];
            zip(&mut heats[..k], &self.shares[k]).for_each(|(onward, share)| *onward += share * heat);
        }
        let mut rises = [0.0; NODE_COUNT];
        for k in 0..NODE_COUNT {
            let beneath: f64 = zip(&rises[..k], &self.shares[k]).map(|(rise, share)| rise * share).sum();
            rises[k] = heats[k] * self.resistances[k] + beneath;
        }
        rises
    }
}

//! The network at rest around a winding that is held at a given temperature.
//!
//! Holding it takes the coil's own feedback out of Newton's method, which could otherwise settle on a false
//! root when the coil runs away.

use std::iter::zip;

use super::mesh::Mesh;
use crate::network::layout::{NODE_COUNT, WINDING};
use crate::network::{Load, Network, PerNode};

/// An anchor that no heat can move, W/K.
const RIGID: f64 = 1e100;
/// Newton's last correction, per kelvin of the node's distance from 0 degC plus one.
const TOLERANCE: f64 = 1e-9;
const MOST_ITERATIONS: usize = 200;

pub struct Held {
    pub temperatures: PerNode,
    /// The heat that holding takes from the winding, W. It is zero in a true steady state.
    pub surplus: f64,
}

/// `None` if Newton's method does not converge.
pub fn hold_winding(network: &Network, load: Load, winding: f64) -> Option<Held> {
    let mut temperatures = [winding; NODE_COUNT];
    let mut flows = network.flows(&temperatures, load);
    for _ in 0..MOST_ITERATIONS {
        let mut anchors = network.slopes(&flows, load).anchors();
        anchors[WINDING] = RIGID;
        let corrections = Mesh::new(&network.conductances, anchors).rises(flows.net);
        zip(&mut temperatures, corrections).for_each(|(temperature, correction)| *temperature += correction);
        flows = network.flows(&temperatures, load);
        if zip(temperatures, corrections).all(|(at, by)| by.abs() < TOLERANCE * (1.0 + at.abs())) {
            return Some(Held { temperatures, surplus: flows.net[WINDING] });
        }
    }
    None
}

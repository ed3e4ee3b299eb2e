//! The heat balance of the pump's fifteen parts:
//!
//! ```text
//! C_i dT_i/dt = sum_j (T_j - T_i)/R_ij + P_i - Qair_i - flow water_h wet_area_i (T_i - Tw)
//! ```
//!
//! Temperatures are in degC and everything else in SI units.

pub mod layout;
mod links;
mod motor;
pub mod parameters;
mod surface;

use std::array::from_fn;
use std::iter::zip;

use layout::{LINKS, NODE_COUNT, NODES, STATOR, WETTED, WINDING};
pub use links::{CONTACT_GAP, FILM_CONDUCTIVITY};
use motor::Losses;
use parameters::{Motor, Pump};
use surface::{Skin, Surface};

/// Takes mm to m, g to kg and J to kJ.
pub const MILLI: f64 = 1e-3;
/// m2
pub const SQUARE_MM: f64 = 1e-6;
/// s
pub const MINUTE: f64 = 60.0;
/// W/(m2 K4)
pub const STEFAN_BOLTZMANN: f64 = 5.67e-8;
/// The winding temperature past which the model gives up, degC.
pub const BURNOUT: f64 = 500.0;

/// One number for each node.
pub type PerNode = [f64; NODE_COUNT];

/// What the pump is doing.
#[derive(Clone, Copy)]
pub struct Load {
    /// A
    pub current: f64,
    /// The temperature of the water, if it flows. Standing water exchanges nothing.
    pub water: Option<f64>,
}

impl Load {
    pub const REST: Self = Self { current: 0.0, water: None };

    pub fn pumping(current: f64, water_temperature: f64) -> Self {
        Self { current, water: Some(water_temperature) }
    }
}

pub struct Network {
    /// J/K
    pub capacities: PerNode,
    /// Of each of [`LINKS`], W/K.
    pub conductances: [f64; 28],
    pub surfaces: [Surface; 6],
    /// From each of [`WETTED`] to flowing water, W/K.
    wet_conductances: [f64; 3],
    pub motor: Motor,
}

/// Every flow of heat at one instant, W.
pub struct Flows {
    /// Into each node.
    pub net: PerNode,
    pub losses: Losses,
    pub skins: [Skin; 6],
    pub to_air: f64,
    pub to_water: f64,
}

/// How the flows in and out of the network grow with each node's temperature, W/K.
#[derive(Default)]
pub struct Slopes {
    /// The winding's alone.
    pub joule: f64,
    pub to_air: PerNode,
    pub to_water: PerNode,
}

impl Slopes {
    /// What holds each node to its surroundings. The coil's own heating counts against it.
    pub fn anchors(&self) -> PerNode {
        let mut anchors: PerNode = from_fn(|node| self.to_air[node] + self.to_water[node]);
        anchors[WINDING] -= self.joule;
        anchors
    }
}

impl Network {
    pub fn new(pump: &Pump) -> Self {
        let specific_heat = |node: usize| pump.specific_heats[NODES[node].material as usize];
        Self {
            capacities: from_fn(|node| pump.mass_factor * pump.masses[node] * MILLI * specific_heat(node)),
            conductances: from_fn(|link| 1.0 / pump.link_resistance(link)),
            surfaces: from_fn(|index| Surface::new(pump, index)),
            wet_conductances: pump.wet_areas.map(|area| pump.water_h * area * SQUARE_MM),
            motor: pump.motor.clone(),
        }
    }

    pub fn flows(&self, temperatures: &PerNode, load: Load) -> Flows {
        let losses = self.motor.losses(load.current, temperatures[WINDING]);
        let skins = self.surfaces.each_ref().map(|surface| surface.skin(temperatures[surface.node]));
        let (mut net, mut to_air, mut to_water) = ([0.0; NODE_COUNT], 0.0, 0.0);
        net[WINDING] = losses.joule;
        net[STATOR] = losses.iron;
        for (link, conductance) in zip(&LINKS, &self.conductances) {
            let heat = conductance * (temperatures[link.a] - temperatures[link.b]);
            net[link.a] -= heat;
            net[link.b] += heat;
        }
        for (surface, skin) in zip(&self.surfaces, &skins) {
            net[surface.node] -= skin.heat;
            to_air += skin.heat;
        }
        if let Some(water) = load.water {
            for (wetted, conductance) in zip(&WETTED, &self.wet_conductances) {
                let heat = conductance * (temperatures[wetted.node] - water);
                net[wetted.node] -= heat;
                to_water += heat;
            }
        }
        Flows { net, losses, skins, to_air, to_water }
    }

    /// The slopes at the instant of `flows`.
    pub fn slopes(&self, flows: &Flows, load: Load) -> Slopes {
        let (mut to_air, mut to_water) = ([0.0; NODE_COUNT], [0.0; NODE_COUNT]);
        for (surface, skin) in zip(&self.surfaces, &flows.skins) {
            to_air[surface.node] = skin.slope;
        }
        if load.water.is_some() {
            for (wetted, &conductance) in zip(&WETTED, &self.wet_conductances) {
                to_water[wetted.node] = conductance;
            }
        }
        Slopes { joule: flows.losses.joule_slope, to_air, to_water }
    }

    /// The time constant of the quickest node with its neighbours held still, s.
    pub fn shortest_time_constant(&self, slopes: &Slopes) -> f64 {
        let mut conductances = slopes.anchors().map(f64::abs);
        for (link, conductance) in zip(&LINKS, &self.conductances) {
            conductances[link.a] += conductance;
            conductances[link.b] += conductance;
        }
        zip(self.capacities, conductances).map(|(c, g)| c / g).fold(f64::INFINITY, f64::min)
    }

    /// Whether heat has a way out while the water flows.
    pub fn is_cooled(&self) -> bool {
        self.surfaces.iter().any(Surface::is_cooled) || self.wet_conductances.iter().any(|&g| g > 0.0)
    }
}

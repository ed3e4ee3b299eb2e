//! What the pump is made of and what touches what, with the default value of each part.
//!
//! ```text
//!  1 winding --- 4 bobbin --- 11 centre* ---- 5 stator*        * loses heat to the room
//!    |    |       |    |          : rotor gap                  ~ wetted while pumping
//!    |  3 protector  14 plug   6 magnet -- 7 overmould -- 8 shaft -- 9 impeller~
//!    |    |       |  15 terminals :            :
//!    2 bmc* ------+               :            :.... 12 rear*  (main links only)
//!      +--------------------- 10 front*~ --- 13 volute*~
//! ```
//!
//! Users number the nodes from 1, as the dissertation does; indices here count from 0.

use Material::{Aluminium, Bmc, Brass, Ferrite, Iron, Polypropylene, Steel};

pub const NODE_COUNT: usize = 15;

pub const WINDING: usize = 0;
pub const BMC: usize = 1;
pub const PROTECTOR: usize = 2;
pub const STATOR: usize = 4;
const IMPELLER: usize = 8;
const FRONT: usize = 9;
const CENTRE: usize = 10;
const REAR: usize = 11;
const VOLUTE: usize = 12;

/// An index into [`MATERIALS`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Material {
    Steel,
    Aluminium,
    Bmc,
    Ferrite,
    Iron,
    Brass,
    Polypropylene,
}

pub struct MaterialData {
    pub key: &'static str,
    pub name: &'static str,
    /// J/(kg K)
    pub specific_heat: f64,
    /// W/(m K)
    pub conductivity: f64,
}

const fn material(key: &'static str, name: &'static str, c: f64, k: f64) -> MaterialData {
    MaterialData { key, name, specific_heat: c, conductivity: k }
}

/// Table 3.1.
pub const MATERIALS: [MaterialData; 7] = [
    material("steel", "the stator's steel", 477.0, 16.2),
    material("aluminium", "the coil's aluminium", 903.0, 237.0),
    material("bmc", "the potting (bulk moulding compound)", 1160.0, 0.4),
    material("ferrite", "the magnet's ferrite", 880.0, 5.1),
    material("iron", "the shaft's iron", 450.0, 50.0),
    material("brass", "the terminals' brass", 380.0, 135.0),
    material("pp", "polypropylene", 1782.0, 0.19),
];

pub struct Node {
    pub key: &'static str,
    pub name: &'static str,
    pub material: Material,
    /// g
    pub mass: f64,
}

const fn node(key: &'static str, name: &'static str, material: Material, mass: f64) -> Node {
    Node { key, name, material, mass }
}

/// Table 3.2, which gives no masses.
pub const NODES: [Node; NODE_COUNT] = [
    node("winding", "the coil", Aluminium, 82.5),
    node("bmc", "the potting around the coil", Bmc, 50.0),
    node("protector", "the thermal protector", Bmc, 3.0),
    node("bobbin", "the coil's bobbin", Polypropylene, 8.0),
    node("stator", "the stator laminations", Steel, 293.0),
    node("magnet", "the rotor magnet", Ferrite, 40.0),
    node("overmould", "the rotor's overmould", Polypropylene, 2.0),
    node("shaft", "the shaft", Iron, 5.0),
    node("impeller", "the impeller", Polypropylene, 3.0),
    node("front", "the front of the housing", Polypropylene, 25.0),
    node("centre", "the centre of the housing", Polypropylene, 20.0),
    node("rear", "the rear of the housing", Polypropylene, 6.0),
    node("volute", "the volute", Polypropylene, 25.0),
    node("plug", "the plug", Bmc, 4.0),
    node("terminals", "the terminals", Brass, 1.5),
];

/// A node that the room's air touches.
pub struct Exposed {
    pub node: usize,
    /// mm2
    pub area: f64,
    /// From the node to its skin, mm.
    pub depth: f64,
}

/// Table 3.7.
pub const EXPOSED: [Exposed; 6] = [
    Exposed { node: BMC, area: 8760.6, depth: 2.0 },
    Exposed { node: STATOR, area: 169.2, depth: 32.75 },
    Exposed { node: FRONT, area: 5807.9, depth: 14.7 },
    Exposed { node: CENTRE, area: 4952.7, depth: 10.0 },
    Exposed { node: REAR, area: 3760.0, depth: 1.15 },
    Exposed { node: VOLUTE, area: 9976.2, depth: 14.27 },
];

/// A node that the pumped water touches.
pub struct Wetted {
    pub node: usize,
    /// mm2
    pub area: f64,
}

pub const WETTED: [Wetted; 3] = [
    Wetted { node: IMPELLER, area: 1500.0 },
    Wetted { node: FRONT, area: 5800.0 },
    Wetted { node: VOLUTE, area: 10000.0 },
];

pub struct Link {
    pub a: usize,
    pub b: usize,
    /// K/W, at the default conductivities and contact gap.
    pub resistance: f64,
    pub crosses_rotor_gap: bool,
}

const fn contact(a: usize, b: usize, resistance: f64) -> Link {
    Link { a: a - 1, b: b - 1, resistance, crosses_rotor_gap: false }
}

const fn rotor_gap(a: usize, b: usize, resistance: f64) -> Link {
    Link { crosses_rotor_gap: true, ..contact(a, b, resistance) }
}

/// Tables 3.4 and 3.5, by node number. The printed table has 6-11 and 6-12 the wrong way round: only this
/// order gives the magnet and winding temperatures that the dissertation itself reports.
pub const LINKS: [Link; 28] = [
    contact(1, 2, 1.90),
    contact(1, 3, 38.91),
    contact(1, 4, 0.58),
    contact(2, 3, 238.54),
    contact(2, 4, 3.40),
    contact(2, 10, 38.09),
    contact(2, 11, 188.99),
    contact(2, 12, 1578.94),
    contact(2, 14, 140.05),
    contact(2, 15, 704.03),
    contact(4, 10, 1201.49),
    contact(4, 11, 1.36),
    contact(4, 12, 1111.93),
    contact(4, 14, 377.95),
    contact(4, 15, 169.45),
    contact(5, 11, 0.47),
    contact(6, 7, 4.43),
    rotor_gap(6, 10, 115.08),
    rotor_gap(6, 11, 10.11),
    rotor_gap(6, 12, 491.03),
    contact(7, 8, 16.83),
    rotor_gap(7, 10, 281.70),
    rotor_gap(7, 12, 76.47),
    contact(8, 9, 256.87),
    contact(10, 11, 243.27),
    contact(10, 13, 153.72),
    contact(11, 12, 253.85),
    contact(14, 15, 98.49),
];

//! The pump left on: its temperatures, its heat paths, and the largest current that the limit allows.

use std::iter::zip;

use bancada_sdk::prelude::*;

use crate::network::layout::{LINKS, NODE_COUNT, NODES, WINDING};
use crate::network::parameters::{LossModel, Protection, Pump, Pumping, as_printed};
use crate::network::{BURNOUT, Flows, Load, Network, PerNode};
use crate::solver::hold_winding;

/// Of the roots, in K and in A.
const TOLERANCE: f64 = 1e-12;

parameters! {
    pub struct Steady {
        "Operation" {
            pumping: Pumping = shared(),
            protection: Protection = shared(),
            pump: Pump = shared(),
        }
    }
}

row! {
    pub struct NodeRow {
        /// Number of the part, from 1, the winding, to 15, the terminals.
        node: usize = quantity("-"),
        /// Temperature of the part.
        temperature: f64 = quantity("degC"),
        /// Heat that warms it by one kelvin.
        capacity: f64 = quantity("J/K"),
    }
}

row! {
    pub struct LinkRow {
        /// Number of the link, from 1 to 28 in the order of the parameters.
        link: usize = quantity("-"),
        /// The node at one end.
        node_a: usize = quantity("-"),
        /// The node at the other end.
        node_b: usize = quantity("-"),
        /// Thermal resistance with the materials of this run.
        resistance: f64 = quantity("K/W"),
        /// Heat that flows from node_a to node_b.
        heat: f64 = quantity("W"),
    }
}

row! {
    pub struct SurfaceRow {
        /// The exposed node.
        node: usize = quantity("-"),
        /// Temperature of the part's skin.
        temperature: f64 = quantity("degC"),
        /// Heat transfer coefficient of convection.
        h_convection: f64 = quantity("W/(m2 K)"),
        /// Radiation, as a heat transfer coefficient.
        h_radiation: f64 = quantity("W/(m2 K)"),
        /// Heat lost to the room.
        heat: f64 = quantity("W"),
    }
}

outputs! {
    pub struct Equilibrium {
        temperatures: [f64; NODE_COUNT] = quantities(std::array::from_fn(|index| {
            let node = &NODES[index];
            let temperature = quantity("degC").key(node.key).help(format!("Temperature of {}.", node.name));
            if index == WINDING { temperature.headline() } else { temperature }
        })),
        /// Electrical resistance of the coil.
        resistance: f64 = quantity("ohm"),
        /// Heat released in the coil.
        joule_loss: f64 = quantity("W"),
        /// Heat released in the stator.
        iron_loss: f64 = quantity("W"),
        /// Heat carried off by the air.
        heat_convected: f64 = quantity("W"),
        /// Heat radiated to the room.
        heat_radiated: f64 = quantity("W"),
        /// Heat carried off by the water; negative when the water warms the pump.
        heat_to_water: f64 = quantity("W"),
        /// The coil's rise over the room per watt of loss; 0 with no loss.
        thermal_resistance: f64 = quantity("K/W").headline(),
        /// How far the coil stays below temperature_limit.
        limit_margin: f64 = quantity("K").headline(),
        /// The current that holds the coil at temperature_limit; 0 if there is none, or the loss is fixed.
        limit_current: f64 = quantity("A").headline(),
        /// Each part.
        nodes: Vec<NodeRow> = rows(),
        /// Each path between two parts.
        links: Vec<LinkRow> = rows(),
        /// Each part that the room cools.
        surfaces: Vec<SurfaceRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    Model::new("steady", "Temperatures and heat paths when left on, and the largest current allowed", run)
        .preset(Preset::new("reference", "0.8 A, with air and water at 20 degC"))
        .preset(Preset::new("hot_water", "Water at 60 degC").set("water_temperature", 60.0))
        .preset(as_printed())
        .plot(Plot::new("Temperature of each node").panel(["nodes.temperature"]))
        .plot(Plot::new("Heat through each link").panel(["links.heat"]))
        .plot(
            Plot::new("Exposed surfaces")
                .panel(["surfaces.heat"])
                .panel(["surfaces.h_convection", "surfaces.h_radiation"]),
        )
}

/// Finds the steady state, with the water flowing even at zero current.
pub fn run(p: &Steady, context: &Context) -> Result<Equilibrium> {
    context.progress(0.0)?;
    let network = Network::new(&p.pump);
    let load = Load::pumping(p.pumping.current, p.pumping.water_temperature);
    let temperatures = settle(&network, load, p.pump.ambient_temperature.min(p.pumping.water_temperature))?;
    let winding = temperatures[WINDING];
    let flows = network.flows(&temperatures, load);
    let loss = flows.losses.joule + flows.losses.iron;
    let [heat_convected, heat_radiated] = zip(&network.surfaces, &flows.skins)
        .map(|(surface, skin)| surface.convected_and_radiated(skin.temperature))
        .fold([0.0; 2], |sums, heats| [sums[0] + heats[0], sums[1] + heats[1]]);
    Ok(Equilibrium {
        temperatures,
        resistance: network.motor.resistance(winding),
        joule_loss: flows.losses.joule,
        iron_loss: flows.losses.iron,
        heat_convected,
        heat_radiated,
        heat_to_water: flows.to_water,
        thermal_resistance: if loss > 0.0 { (winding - p.pump.ambient_temperature) / loss } else { 0.0 },
        limit_margin: p.protection.temperature_limit - winding,
        limit_current: limit_current(&network, load, p.protection.temperature_limit).ok_or_else(unsettled)?,
        nodes: zip(1.., zip(temperatures, network.capacities))
            .map(|(node, (temperature, capacity))| NodeRow { node, temperature, capacity })
            .collect(),
        links: link_rows(&network, &temperatures),
        surfaces: surface_rows(&network, &flows),
    })
}

/// The heat that a winding held at `winding` degC cannot pass on, W; NaN if that is not found.
fn surplus(network: &Network, load: Load, winding: f64) -> f64 {
    hold_winding(network, load, winding).map_or(f64::NAN, |held| held.surplus)
}

/// The temperatures at which the winding needs no holding. `coldest` is the colder of air and water.
fn settle(network: &Network, load: Load, coldest: f64) -> Result<PerNode> {
    if !network.is_cooled() {
        return Err(Error::failed(
            "there is no steady state, as no heat can leave the pump; give it convection, an emissivity or a \
             water_h above 0",
        ));
    }
    if surplus(network, load, BURNOUT) > 0.0 {
        return Err(Error::failed(format!(
            "there is no steady state with the winding below {BURNOUT} degC at {} A; lower the current or \
             improve the cooling",
            load.current
        )));
    }
    find_root(|winding| surplus(network, load, winding), coldest - 1.0, BURNOUT, TOLERANCE)
        .and_then(|winding| hold_winding(network, load, winding))
        .map(|held| held.temperatures)
        .ok_or_else(unsettled)
}

/// The smallest current that holds the winding at `limit`.
fn limit_current(network: &Network, load: Load, limit: f64) -> Option<f64> {
    let surplus_at = |current| surplus(network, Load { current, ..load }, limit);
    // The least current that is not zero already brings the constant iron loss with it.
    let vanishing = f64::MIN_POSITIVE;
    if network.motor.loss_model == LossModel::Fixed || surplus_at(vanishing) >= 0.0 {
        return Some(0.0);
    }
    // The coil's own loss reaches the limit by this current. An iron loss that falls with the current can
    // give several roots below it, hence the scan.
    let ample = 1.01 * (-surplus_at(0.0) / network.motor.resistance(limit)).sqrt();
    let too_much = linspace(0.0, ample, 17).skip(1).find(|&current| surplus_at(current) >= 0.0)?;
    find_root(surplus_at, vanishing, too_much, TOLERANCE)
}

fn unsettled() -> Error {
    Error::failed(
        "the steady state did not converge; look for a part that extreme links cut off from the rest",
    )
}

fn link_rows(network: &Network, temperatures: &PerNode) -> Vec<LinkRow> {
    zip(1.., zip(&LINKS, network.conductances))
        .map(|(number, (link, conductance))| LinkRow {
            link: number,
            node_a: link.a + 1,
            node_b: link.b + 1,
            resistance: 1.0 / conductance,
            heat: conductance * (temperatures[link.a] - temperatures[link.b]),
        })
        .collect()
}

fn surface_rows(network: &Network, flows: &Flows) -> Vec<SurfaceRow> {
    zip(&network.surfaces, &flows.skins)
        .map(|(surface, skin)| SurfaceRow {
            node: surface.node + 1,
            temperature: skin.temperature,
            h_convection: surface.h_convection(skin.temperature),
            h_radiation: surface.h_radiation(skin.temperature),
            heat: skin.heat,
        })
        .collect()
}

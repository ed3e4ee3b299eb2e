//! How the published link resistances follow a change of material.

use super::layout::{LINKS, MATERIALS, Material, NODES, WINDING};
use super::parameters::{Pump, WindingRule};

/// The film in a contact for which the resistances were published, mm.
pub const CONTACT_GAP: f64 = 0.01;
/// mm
const ROTOR_GAP: f64 = 0.1;
/// W/(m K)
pub const FILM_CONDUCTIVITY: f64 = 0.03;

impl Pump {
    /// Of a node, W/(m K). The coil's is that of its mix of metal and enamel.
    pub(crate) fn conductivity(&self, node: usize) -> f64 {
        let solid = self.conductivities[NODES[node].material as usize];
        if node != WINDING {
            return solid;
        }
        let (fill, enamel) = (self.fill_factor, self.k_enamel);
        match self.winding_rule {
            WindingRule::Transverse => {
                enamel * ((1.0 + fill) * solid + (1.0 - fill) * enamel)
                    / ((1.0 - fill) * solid + (1.0 + fill) * enamel)
            }
            WindingRule::Parallel => fill * solid + (1.0 - fill) * enamel,
        }
    }

    /// Of a link, K/W. It is solid, film and solid in series (Eq. 3.16), and scales as their sum does.
    pub(crate) fn link_resistance(&self, index: usize) -> f64 {
        let link = &LINKS[index];
        let series = |film: f64, conductivity: &dyn Fn(usize) -> f64| {
            let solid = |node| self.path(node) / conductivity(node);
            solid(link.a) + film / FILM_CONDUCTIVITY + solid(link.b)
        };
        let (film, published_film) =
            if link.crosses_rotor_gap { (ROTOR_GAP, ROTOR_GAP) } else { (self.contact_gap, CONTACT_GAP) };
        let actual = series(film, &|node| self.conductivity(node));
        let published = series(published_film, &|node| MATERIALS[NODES[node].material as usize].conductivity);
        self.resistances[index] * actual / published
    }

    /// The length of a link inside a node, mm.
    fn path(&self, node: usize) -> f64 {
        match NODES[node].material {
            Material::Bmc => self.path_bmc,
            Material::Polypropylene => self.path_pp,
            _ => self.path_other,
        }
    }
}

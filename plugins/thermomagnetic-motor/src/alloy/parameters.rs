//! What the user says about the working material. The defaults are gadolinium.

use bancada_sdk::prelude::*;

choice! {
    /// What a ferromagnet shows in a field too weak to overcome its demagnetising field.
    pub enum LowField {
        /// It splits into domains, and its magnetisation goes to zero with the field.
        Domains = "domains",
        /// It keeps its spontaneous magnetisation, as the thesis assumed.
        Spontaneous = "spontaneous",
    }
}

parameters! {
    pub struct AlloyParameters {
        "Material" {
            /// Temperature above which the material is no longer ferromagnetic.
            curie_temperature: f64 = number(19.85, "degC", -50.0..=150.0)
                .handbook()
                .source("gadolinium, 293 K"),
            /// Total angular momentum J of a magnetic atom.
            angular_momentum: f64 = number(3.5, "-", 0.5..=8.0).handbook(),
            /// Landé factor g of a magnetic atom.
            lande_factor: f64 = number(2.0, "-", 0.5..=3.0).handbook(),
            /// Mass of a mole of atoms.
            molar_mass: f64 = number(157.25, "g/mol", 20.0..=300.0).handbook(),
            /// Share of the atoms that are magnetic.
            spins_per_atom: f64 = number(1.0, "-", 0.05..=1.0).handbook(),
            /// Debye temperature of the lattice, which sets its entropy and specific heat.
            debye_temperature: f64 = number(169.0, "K", 50.0..=600.0).absolute().handbook(),
            /// Entropy of the electrons per kelvin.
            sommerfeld_coefficient: f64 = number(0.0693, "J/(kg K2)", 0.0..=1.0).handbook(),
            /// Density of the solid itself, without the pores.
            solid_density: f64 = number(7900.0, "kg/m3", 2000.0..=12000.0).published(),
            /// Share of its own magnetisation that opposes the field inside the bed.
            demag_factor: f64 = number(0.4043, "-", 0.0..=1.0).published(),
            /// In a weak field: split into domains (as real samples do) or stay magnetised (as in the
            /// thesis).
            low_field: LowField = choice(LowField::Domains),
        }
    }
}

//! `material`: the wax along one isobar.

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;
use crate::wax::{Wax, WaxParameters};

parameters! {
    pub struct Material {
        "Isobar" {
            /// Absolute pressure.
            pressure: f64 = number(1.0, "bar", 0.0..=2000.0),
            /// Temperature at which the table starts.
            temperature_min: f64 = number(-20.0, "degC", -40.0..=100.0).published(),
            /// Temperature at which the table ends.
            temperature_max: f64 = number(60.0, "degC", -40.0..=100.0).published(),
            wax: WaxParameters = shared(),
        }
    }
}

row! {
    pub struct IsobarRow {
        /// Temperature of the wax.
        temperature: f64 = quantity("degC"),
        /// One over the density.
        specific_volume: f64 = quantity("cm3/g"),
        /// Heat content; zero for the solid in the middle of the melting range, at zero pressure.
        enthalpy: f64 = quantity("kJ/kg"),
        /// Share that has melted.
        liquid_fraction: f64 = quantity("-"),
    }
}

outputs! {
    pub struct Properties {
        /// Temperature at which melting starts, at this pressure.
        solidus: f64 = quantity("degC").headline(),
        /// Temperature at which melting ends, at this pressure.
        liquidus: f64 = quantity("degC").headline(),
        /// Swelling from solidus to liquidus.
        melt_volume_change: f64 = quantity("cm3/g").headline(),
        /// Heat taken in from solidus to liquidus.
        melt_enthalpy: f64 = quantity("kJ/kg"),
        /// Apparent specific heat while melting.
        cp_transition: f64 = quantity("J/(kg K)"),
        /// Growth of the volume with temperature while melting.
        transition_expansion: f64 = quantity("cm3/(g K)"),
        /// Highest pressure at which these properties hold.
        pressure_limit: f64 = quantity("bar"),
        /// The melt_pressure_slope that thermodynamics asks of this swelling and latent heat.
        clapeyron_slope: f64 = quantity("K/MPa"),
        /// The wax at this pressure.
        isobar: Vec<IsobarRow> = rows(),
    }
}

pub(crate) fn model() -> Model {
    Model::new("material", "Volume and enthalpy of the wax along one isobar", solve)
        .plot(Plot::new("Isobar").panel(["isobar.specific_volume"]).panel(["isobar.enthalpy"]))
}

pub fn solve(p: &Material, _: &Context) -> Result<Properties> {
    let (coldest, warmest) = (p.temperature_min, p.temperature_max);
    require!(warmest > coldest, "temperature_max must be above temperature_min");
    let wax = Wax::new(&p.wax)?;
    let pressure = p.pressure / BAR_PER_MPA;
    require!(pressure <= wax.pressure_limit, "{}", wax.beyond_limit("pressure"));

    let isobar = wax.isobar(pressure);
    let (solidus, liquidus) = (isobar.solidus, isobar.liquidus);
    let corners = [solidus.temperature, liquidus.temperature].map(|corner| corner.clamp(coldest, warmest));
    let row = |temperature| {
        let state = isobar.at_temperature(temperature);
        IsobarRow {
            temperature,
            specific_volume: state.volume,
            enthalpy: state.enthalpy,
            liquid_fraction: state.liquid_fraction,
        }
    };
    let swelling = p.wax.liquid_volume - p.wax.solid_volume;
    Ok(Properties {
        solidus: solidus.temperature,
        liquidus: liquidus.temperature,
        melt_volume_change: liquidus.volume - solidus.volume,
        melt_enthalpy: liquidus.enthalpy - solidus.enthalpy,
        cp_transition: wax.melting.cp * 1e3,
        transition_expansion: wax.melting.expansion,
        pressure_limit: wax.pressure_limit * BAR_PER_MPA,
        clapeyron_slope: (p.wax.melt_temperature + ZERO_CELSIUS) * swelling / p.wax.latent_heat,
        isobar: sorted_unique(linspace(coldest, warmest, 201).chain(corners)).into_iter().map(row).collect(),
    })
}

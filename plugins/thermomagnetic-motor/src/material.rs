//! The `material` model: magnetisation, entropy and magnetocaloric effect of the alloy alone.

use bancada_sdk::prelude::*;

use crate::alloy::{Alloy, AlloyParameters};

parameters! {
    pub struct Material {
        "State" {
            /// Temperature of the scalar results and of the curves against field.
            temperature: f64 = number(20.0, "degC", -100.0..=200.0),
            /// Applied field, as mu0 H.
            field: f64 = number(0.8, "T", 0.0..=10.0).published(),
            /// Applied field from which changes are counted.
            field_low: f64 = number(0.0, "T", 0.0..=10.0),
            /// Where the curves against temperature start.
            temperature_min: f64 = number(-20.0, "degC", -100.0..=200.0),
            /// Where the curves against temperature end.
            temperature_max: f64 = number(70.0, "degC", -100.0..=200.0),
        }
        "Material" {
            alloy: AlloyParameters = shared(),
        }
    }
}

row! {
    pub struct AtTemperature {
        /// Temperature before any change of field.
        temperature: f64 = quantity("degC"),
        /// Magnetisation at field.
        magnetization: f64 = quantity("A m2/kg"),
        /// Magnetisation at field_low.
        magnetization_low: f64 = quantity("A m2/kg"),
        /// Specific heat at field.
        specific_heat: f64 = quantity("J/(kg K)"),
        /// Specific heat at field_low.
        specific_heat_low: f64 = quantity("J/(kg K)"),
        /// Entropy at field.
        entropy: f64 = quantity("J/(kg K)"),
        /// Entropy at field_low.
        entropy_low: f64 = quantity("J/(kg K)"),
        /// What demagnetisation leaves of field.
        internal_field: f64 = quantity("T"),
        /// Adiabatic change of temperature from field_low to field.
        delta_t_ad: f64 = quantity("K"),
        /// Adiabatic change of temperature from field to field_low.
        delta_t_ad_removal: f64 = quantity("K"),
        /// Isothermal change of entropy from field_low to field.
        delta_s: f64 = quantity("J/(kg K)"),
    }
}

row! {
    pub struct AtField {
        /// Applied field, as mu0 H.
        field: f64 = quantity("T"),
        /// Magnetisation per unit mass.
        magnetization: f64 = quantity("A m2/kg"),
        /// Specific heat at constant applied field.
        specific_heat: f64 = quantity("J/(kg K)"),
        /// Entropy of spins, lattice and electrons.
        entropy: f64 = quantity("J/(kg K)"),
        /// What demagnetisation leaves of the applied field.
        internal_field: f64 = quantity("T"),
        /// Adiabatic change of temperature from field_low to this field.
        delta_t_ad: f64 = quantity("K"),
    }
}

outputs! {
    pub struct Properties {
        /// Magnetisation at the given temperature and field.
        magnetization: f64 = quantity("A m2/kg").headline(),
        /// Entropy of spins, lattice and electrons.
        entropy: f64 = quantity("J/(kg K)"),
        /// Specific heat at constant applied field.
        specific_heat: f64 = quantity("J/(kg K)").headline(),
        /// What demagnetisation leaves of the applied field.
        internal_field: f64 = quantity("T"),
        /// Adiabatic change of temperature from field_low to field.
        delta_t_ad: f64 = quantity("K").headline(),
        /// Isothermal change of entropy from field_low to field.
        delta_s: f64 = quantity("J/(kg K)").headline(),
        /// Magnetisation with every spin aligned.
        saturation_magnetization: f64 = quantity("A m2/kg"),
        /// Largest adiabatic change between temperature_min and temperature_max.
        peak_delta_t_ad: f64 = quantity("K").headline(),
        /// Starting temperature of that largest change.
        peak_temperature: f64 = quantity("degC"),
        /// Properties from temperature_min to temperature_max.
        versus_temperature: Vec<AtTemperature> = rows(),
        /// Properties from zero to field, at the given temperature.
        versus_field: Vec<AtField> = rows(),
    }
}

pub fn model() -> Model {
    Model::new("material", "Magnetisation, entropy and magnetocaloric effect of the bed material", run)
        .plot(
            Plot::new("Against temperature")
                .panel(["versus_temperature.magnetization", "versus_temperature.magnetization_low"])
                .panel(["versus_temperature.specific_heat", "versus_temperature.specific_heat_low"]),
        )
        .plot(
            Plot::new("Magnetocaloric effect")
                .panel(["versus_temperature.delta_t_ad", "versus_temperature.delta_t_ad_removal"])
                .panel(["versus_temperature.delta_s"]),
        )
        .plot(Plot::new("Entropy").panel(["versus_temperature.entropy", "versus_temperature.entropy_low"]))
        .plot(
            Plot::new("Against field")
                .panel(["versus_field.magnetization"])
                .panel(["versus_field.delta_t_ad"]),
        )
}

pub fn run(p: &Material, context: &Context) -> Result<Properties> {
    require!(
        p.temperature_max > p.temperature_min,
        "temperature_max ({} degC) must be above temperature_min ({} degC)",
        p.temperature_max,
        p.temperature_min
    );
    let alloy = Alloy::new(&p.alloy);
    let temperatures = linspace(p.temperature_min, p.temperature_max, 361);

    let (mut peak_temperature, mut peak_delta_t_ad) = (f64::NAN, f64::NEG_INFINITY);
    let mut versus_temperature = Vec::new();
    for (index, celsius) in temperatures.clone().enumerate() {
        context.progress(index as f64 / temperatures.len() as f64)?;
        let delta_t_ad = if context.wants_tables() {
            versus_temperature.push(at_temperature(&alloy, p, celsius));
            versus_temperature[index].delta_t_ad
        } else {
            alloy.adiabatic_change(celsius + ZERO_CELSIUS, p.field_low, p.field)
        };
        if delta_t_ad > peak_delta_t_ad {
            (peak_temperature, peak_delta_t_ad) = (celsius, delta_t_ad);
        }
    }
    let fields = linspace(0.0, p.field, if context.wants_tables() { 101 } else { 0 });

    let here = at_temperature(&alloy, p, p.temperature);
    Ok(Properties {
        magnetization: here.magnetization,
        entropy: here.entropy,
        specific_heat: here.specific_heat,
        internal_field: here.internal_field,
        delta_t_ad: here.delta_t_ad,
        delta_s: here.delta_s,
        saturation_magnetization: alloy.saturation,
        peak_delta_t_ad,
        peak_temperature,
        versus_temperature,
        versus_field: fields.map(|field| at_field(&alloy, p, field)).collect(),
    })
}

fn at_temperature(alloy: &Alloy, p: &Material, celsius: f64) -> AtTemperature {
    let kelvin = celsius + ZERO_CELSIUS;
    let (high, low) = (alloy.state(kelvin, p.field), alloy.state(kelvin, p.field_low));
    AtTemperature {
        temperature: celsius,
        magnetization: high.magnetization,
        magnetization_low: low.magnetization,
        specific_heat: alloy.specific_heat(kelvin, p.field),
        specific_heat_low: alloy.specific_heat(kelvin, p.field_low),
        entropy: high.entropy,
        entropy_low: low.entropy,
        internal_field: high.internal_field,
        delta_t_ad: alloy.adiabatic_change(kelvin, p.field_low, p.field),
        delta_t_ad_removal: alloy.adiabatic_change(kelvin, p.field, p.field_low),
        delta_s: high.entropy - low.entropy,
    }
}

fn at_field(alloy: &Alloy, p: &Material, field: f64) -> AtField {
    let kelvin = p.temperature + ZERO_CELSIUS;
    let state = alloy.state(kelvin, field);
    AtField {
        field,
        magnetization: state.magnetization,
        specific_heat: alloy.specific_heat(kelvin, field),
        entropy: state.entropy,
        internal_field: state.internal_field,
        delta_t_ad: alloy.adiabatic_change(kelvin, p.field_low, field),
    }
}

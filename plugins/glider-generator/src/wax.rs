//! The wax. Its v(T, p) surface is three planes: solid, melting and liquid.

use bancada_sdk::prelude::*;

use crate::BAR_PER_MPA;

parameters! {
    pub struct WaxParameters {
        "Wax: melting" {
            /// Melting point at zero pressure.
            melt_temperature: f64 = number(10.0, "degC", -10.0..=60.0).published().source("Eq. 3"),
            /// Width of the melting range at zero pressure; 0.1 K stands for a sharp melt.
            melt_range: f64 = number(9.286, "K", 0.1..=20.0).derived().source("from the apparent heat capacity"),
            /// Share of the swelling that has happened at the melting point.
            melt_pivot_fraction: f64 = number(0.4304, "-", 0.0..=1.0).derived().source("1.249 cm3/g at 10 degC"),
            /// Rise of the melting point with pressure.
            melt_pressure_slope: f64 = number(0.09766, "K/MPa", 0.0..=0.4).derived().source("fit to Table 1"),
            /// Heat of melting.
            latent_heat: f64 = number(207.0, "kJ/kg", 50.0..=400.0).published(),
        }
        "Wax: solid and liquid" {
            /// Specific heat of the solid.
            cp_solid: f64 = number(1610.0, "J/(kg K)", 800.0..=5000.0).published(),
            /// Specific heat of the liquid.
            cp_liquid: f64 = number(2210.0, "J/(kg K)", 800.0..=5000.0).published(),
            /// One over the solid's density at the melting point.
            solid_volume: f64 = number(1.2095, "cm3/g", 0.4..=2.0).derived().source("Eq. 3"),
            /// One over the liquid's density at the melting point.
            liquid_volume: f64 = number(1.30128, "cm3/g", 0.4..=2.0).derived().source("Eq. 3"),
            /// Growth of the solid's volume with temperature.
            solid_expansion: f64 = number(7.418e-4, "cm3/(g K)", 1e-5..=2e-3).published(),
            /// Growth of the liquid's volume with temperature.
            liquid_expansion: f64 = number(9.11e-4, "cm3/(g K)", 1e-5..=2e-3).published(),
            /// Loss of the solid's volume with pressure.
            solid_compression: f64 = number(2.6e-4, "cm3/(g MPa)", 1e-5..=2e-3).published(),
            /// Loss of the liquid's volume with pressure.
            liquid_compression: f64 = number(6.057e-4, "cm3/(g MPa)", 1e-5..=2e-3).published(),
        }
    }
}

/// MPa. The planes are not trusted beyond this.
const HIGHEST_PRESSURE: f64 = 300.0;

/// The slopes of one plane.
#[derive(Clone, Copy)]
pub struct Plane {
    /// kJ/(kg K)
    pub cp: f64,
    /// dv/dT, L/(kg K)
    pub expansion: f64,
    /// -dv/dp, L/(kg MPa)
    pub compression: f64,
}

#[derive(Clone, Copy)]
pub struct State {
    /// degC
    pub temperature: f64,
    /// L/kg
    pub volume: f64,
    /// kJ/kg
    pub enthalpy: f64,
    pub liquid_fraction: f64,
}

pub struct Wax {
    pub solid: Plane,
    pub melting: Plane,
    pub liquid: Plane,
    /// MPa
    pub pressure_limit: f64,
    solidus: Boundary,
    liquidus: Boundary,
}

/// The line where a single-phase plane meets the melting plane.
struct Boundary {
    at_zero_pressure: State,
    /// K/MPa
    slope: f64,
    /// v - T dv/dT at zero pressure, L/kg
    enthalpy_slope: f64,
}

impl Boundary {
    fn at(&self, plane: &Plane, pressure: f64) -> State {
        let zero = self.at_zero_pressure.warmed(plane, self.slope * pressure);
        State {
            volume: zero.volume - plane.compression * pressure,
            enthalpy: zero.enthalpy + (self.enthalpy_slope - 0.5 * plane.compression * pressure) * pressure,
            ..zero
        }
    }
}

impl State {
    fn warmed(self, plane: &Plane, rise: f64) -> Self {
        Self {
            temperature: self.temperature + rise,
            volume: self.volume + plane.expansion * rise,
            enthalpy: self.enthalpy + plane.cp * rise,
            ..self
        }
    }

    /// kJ/kg
    pub fn internal_energy(&self, pressure: f64) -> f64 {
        self.enthalpy - pressure * self.volume
    }
}

impl Wax {
    pub fn new(p: &WaxParameters) -> Result<Self> {
        let (range, pivot, swelling) =
            (p.melt_range, p.melt_pivot_fraction, p.liquid_volume - p.solid_volume);
        require!(
            swelling > 0.0,
            "the wax must swell as it melts: make liquid_volume larger than solid_volume"
        );
        let solid =
            Plane { cp: p.cp_solid / 1e3, expansion: p.solid_expansion, compression: p.solid_compression };
        let liquid =
            Plane { cp: p.cp_liquid / 1e3, expansion: p.liquid_expansion, compression: p.liquid_compression };

        // The melting plane's expansion is the larger root of range a^2 - b a + c = 0.
        let b = range * (solid.expansion + liquid.expansion) + swelling;
        let c = range * solid.expansion * liquid.expansion
            + swelling * (pivot * liquid.expansion + (1.0 - pivot) * solid.expansion);
        let expansion = (b + (b * b - 4.0 * range * c).sqrt()) / (2.0 * range);
        require!(
            expansion > 1.001 * solid.expansion.max(liquid.expansion),
            "the wax would swell no faster while melting than as a solid or liquid: narrow melt_range, or widen \
             the gap between solid_volume and liquid_volume"
        );
        let cp = p.latent_heat / range + 0.5 * (solid.cp + liquid.cp);
        let melting = Plane { cp, expansion, compression: expansion * p.melt_pressure_slope };

        let middle = p.melt_temperature - pivot * swelling / (expansion - solid.expansion) + 0.5 * range;
        let boundary = |plane: &Plane, volume_at_melt: f64, liquid_fraction: f64| {
            let volume = volume_at_melt + plane.expansion * (middle - p.melt_temperature);
            let state = State {
                temperature: middle,
                volume,
                enthalpy: liquid_fraction * p.latent_heat,
                liquid_fraction,
            };
            Boundary {
                at_zero_pressure: state.warmed(plane, (liquid_fraction - 0.5) * range),
                slope: (melting.compression - plane.compression) / (melting.expansion - plane.expansion),
                enthalpy_slope: volume_at_melt - plane.expansion * (p.melt_temperature + ZERO_CELSIUS),
            }
        };
        let (solidus, liquidus) =
            (boundary(&solid, p.solid_volume, 0.0), boundary(&liquid, p.liquid_volume, 1.0));
        let closing = solidus.slope - liquidus.slope;
        let pressure_limit =
            if closing > 0.0 { HIGHEST_PRESSURE.min(0.9 * range / closing) } else { HIGHEST_PRESSURE };
        Ok(Self { solid, melting, liquid, pressure_limit, solidus, liquidus })
    }

    pub fn isobar(&self, pressure: f64) -> Isobar<'_> {
        let (solidus, liquidus) =
            (self.solidus.at(&self.solid, pressure), self.liquidus.at(&self.liquid, pressure));
        Isobar { wax: self, solidus, liquidus }
    }

    pub fn state(&self, temperature: f64, pressure: f64) -> State {
        self.isobar(pressure).at_temperature(temperature)
    }

    /// Says that the pressure passes the limit, and names the parameters in `remedy`.
    pub fn beyond_limit(&self, remedy: &str) -> String {
        let limit = self.pressure_limit * BAR_PER_MPA;
        format!(
            "the pressure passes {limit:.0} bar, beyond which this wax's properties do not hold; lower {remedy}"
        )
    }
}

/// The wax at one pressure, where enthalpy and volume are piecewise linear in temperature.
pub struct Isobar<'a> {
    wax: &'a Wax,
    pub solidus: State,
    pub liquidus: State,
}

impl Isobar<'_> {
    pub fn at_temperature(&self, temperature: f64) -> State {
        let (start, end) = (self.solidus.temperature, self.liquidus.temperature);
        if temperature <= start {
            self.solidus.warmed(&self.wax.solid, temperature - start)
        } else if temperature >= end {
            self.liquidus.warmed(&self.wax.liquid, temperature - end)
        } else {
            self.partly_melted((temperature - start) / (end - start))
        }
    }

    pub fn at_enthalpy(&self, enthalpy: f64) -> State {
        let (start, end) = (self.solidus.enthalpy, self.liquidus.enthalpy);
        if enthalpy <= start {
            self.solidus.warmed(&self.wax.solid, (enthalpy - start) / self.wax.solid.cp)
        } else if enthalpy >= end {
            self.liquidus.warmed(&self.wax.liquid, (enthalpy - end) / self.wax.liquid.cp)
        } else {
            self.partly_melted((enthalpy - start) / (end - start))
        }
    }

    fn partly_melted(&self, liquid_fraction: f64) -> State {
        let mix = |solid: f64, liquid: f64| solid + liquid_fraction * (liquid - solid);
        State {
            temperature: mix(self.solidus.temperature, self.liquidus.temperature),
            volume: mix(self.solidus.volume, self.liquidus.volume),
            enthalpy: mix(self.solidus.enthalpy, self.liquidus.enthalpy),
            liquid_fraction,
        }
    }
}

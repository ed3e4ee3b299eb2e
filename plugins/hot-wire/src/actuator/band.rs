//! One bound on the martensite fraction: a half cosine that falls from 1 to 0 over a band of temperature.
//!
//! The cells need it as a function of enthalpy, which takes the root u of
//!
//! ```text
//! heat = sensible u + latent sin^2(u),    sensible = 2 width/pi
//! ```
//!
//! where `heat` is the enthalpy from the nearer end of the band and sin^2(u) is the share turned over. That is
//! needed a million times in a run, so it is tabulated. The table's argument is the root v of the same
//! equation with v^2 for sin^2(v), in which the share is smooth however narrow the band.

use std::f64::consts::{FRAC_PI_2, PI};

use bancada_sdk::numeric::{Cubic, find_root, linspace};

/// Enough for an error in the fraction below 1e-9.
const PIECES: usize = 128;

/// Temperatures and enthalpies in degC.
pub struct Band {
    pub start: f64,
    pub finish: f64,
    /// H/c, K.
    latent: f64,
    sensible: f64,
    /// The share turned over, from an end of the band to its middle.
    pieces: Vec<Cubic>,
    /// Pieces per unit of v.
    density: f64,
}

impl Band {
    pub fn new(start: f64, width: f64, latent: f64) -> Self {
        let sensible = 2.0 * width / PI;
        let middle = quadratic_root((width + latent) / 2.0, sensible, latent);
        let spacing = middle / PIECES as f64;
        let knot = |v: f64| {
            let excess = |u: f64| sensible * (u - v) + latent * (u.sin().powi(2) - v * v);
            let u = find_root(excess, 0.0, FRAC_PI_2, 0.0).unwrap_or(v);
            let turning = (2.0 * u).sin();
            (
                u.sin().powi(2),
                spacing * turning * (sensible + 2.0 * latent * v) / (sensible + latent * turning),
            )
        };
        let knots: Vec<_> = linspace(0.0, middle, PIECES + 1).map(knot).collect();
        let pieces = knots.windows(2).map(|ends| hermite(ends[0], ends[1])).collect();
        Self { start, finish: start + width, latent, sensible, pieces, density: 1.0 / spacing }
    }

    /// The bound at `temperature`.
    pub fn at_temperature(&self, temperature: f64) -> f64 {
        (1.0 + (2.0 * (temperature - self.start) / self.sensible).clamp(0.0, PI).cos()) / 2.0
    }

    /// The bound where a cell that lies on it has `enthalpy`.
    #[inline(always)]
    pub fn at_enthalpy(&self, enthalpy: f64) -> f64 {
        let (from_start, to_finish) = (enthalpy - self.start, self.finish + self.latent - enthalpy);
        let turned = self.turned_by(from_start.min(to_finish));
        if from_start < to_finish { 1.0 - turned } else { turned }
    }

    /// The slope of [`Self::at_enthalpy`] where the bound is `martensite`, 1/K.
    pub fn slope(&self, martensite: f64) -> f64 {
        let turning = 2.0 * (martensite * (1.0 - martensite)).max(0.0).sqrt();
        -turning / (self.sensible + self.latent * turning)
    }

    #[inline]
    fn turned_by(&self, heat: f64) -> f64 {
        if heat <= 0.0 {
            return 0.0;
        }
        let place = quadratic_root(heat, self.sensible, self.latent) * self.density;
        let piece = (place as u32).min(PIECES as u32 - 1);
        self.pieces[piece as usize].at(place - f64::from(piece))
    }
}

/// The v of `heat = sensible v + latent v^2`.
fn quadratic_root(heat: f64, sensible: f64, latent: f64) -> f64 {
    2.0 * heat / (sensible + (sensible * sensible + 4.0 * latent * heat).sqrt())
}

/// The cubic with the given value and slope at each end.
fn hermite((first, first_slope): (f64, f64), (last, last_slope): (f64, f64)) -> Cubic {
    let rise = last - first;
    Cubic([
        first,
        first_slope,
        3.0 * rise - 2.0 * first_slope - last_slope,
        first_slope + last_slope - 2.0 * rise,
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_is_recovered_from_its_enthalpy_for_any_width_and_latent_heat() {
        for (width, latent) in [(10.0, 29.0), (10.0, 0.0), (1e-3, 2000.0), (400.0, 0.1), (1.0, 5.0)] {
            let band = Band::new(68.0, width, latent);
            for temperature in linspace(68.0 - width, 68.0 + 2.0 * width, 1000) {
                let martensite = band.at_temperature(temperature);
                let found = band.at_enthalpy(temperature + latent * (1.0 - martensite));
                assert!((found - martensite).abs() < 1e-9, "{width} {latent} {temperature}: {found}");
            }
        }
    }
}

//! The motor's losses. Friction, stray losses and the starting current are left out.

use super::parameters::{LossModel, Motor};

/// Heat released, W.
#[derive(Clone, Copy, Default)]
pub struct Losses {
    /// In the winding.
    pub joule: f64,
    /// How `joule` grows with the winding's temperature, W/K.
    pub joule_slope: f64,
    /// In the stator.
    pub iron: f64,
}

impl Motor {
    /// Of the coil at `winding` degC, ohm.
    pub(crate) fn resistance(&self, winding: f64) -> f64 {
        self.coil.cold_resistance
            * (1.0 + self.temperature_coefficient * (winding - self.coil.cold_temperature))
    }

    pub(crate) fn losses(&self, current: f64, winding: f64) -> Losses {
        let squared = current * current;
        match self.loss_model {
            _ if current == 0.0 => Losses::default(),
            LossModel::Fixed => Losses { joule: self.fixed_loss, ..Losses::default() },
            LossModel::Joule => Losses {
                joule: squared * self.resistance(winding),
                joule_slope: squared * self.coil.cold_resistance * self.temperature_coefficient,
                iron: (self.iron_loss_0 + self.iron_loss_1 * current + self.iron_loss_2 * squared).max(0.0),
            },
        }
    }
}

//! The thermal cut-out: open at the limit, closed again at the reset temperature.

use bancada_sdk::prelude::*;

use super::declaration::{Cutout, Transient};
use crate::network::Load;
use crate::network::layout::{PROTECTOR, WINDING};
use crate::solver::Threshold;

/// The least that the reset lies below the limit, K. The slack is for rounding: 64.1 - 63.1 is less than 1.
const LEAST_GAP: f64 = 1.0 - 1e-9;

pub struct Switch {
    /// The node that it senses, if there is a cut-out at all.
    sensor: Option<usize>,
    limit: f64,
    reset: f64,
    open: bool,
    pub trips: usize,
    /// s
    pub first_trip: Option<f64>,
}

impl Switch {
    pub fn new(p: &Transient) -> Result<Self> {
        let sensor = match p.cutout {
            Cutout::None => None,
            Cutout::Winding => Some(WINDING),
            Cutout::Protector => Some(PROTECTOR),
        };
        let (limit, reset) = (p.protection.temperature_limit, p.reset_temperature);
        require!(
            sensor.is_none() || limit - reset >= LEAST_GAP,
            "reset_temperature ({reset} degC) must be at least 1 K below temperature_limit ({limit} degC); \
             lower it, or set cutout to none"
        );
        let mut switch = Self { sensor, limit, reset, open: false, trips: 0, first_trip: None };
        if sensor.is_some() && p.procedure.initial_temperature >= limit {
            switch.toggle(0.0);
        }
        Ok(switch)
    }

    /// What becomes of the load that the programme asks for.
    pub fn pass(&self, asked: Load) -> Load {
        if self.open { Load::REST } else { asked }
    }

    /// Where it toggles next.
    pub fn threshold(&self) -> Option<Threshold> {
        self.sensor.map(|node| match self.open {
            true => Threshold::FallingTo { node, level: self.reset },
            false => Threshold::RisingTo { node, level: self.limit },
        })
    }

    pub fn toggle(&mut self, time: f64) {
        self.open = !self.open;
        if self.open {
            self.trips += 1;
            self.first_trip.get_or_insert(time);
        }
    }

    /// When it first tripped, if it senses the winding.
    pub fn first_trip_on_winding(&self) -> Option<f64> {
        self.first_trip.filter(|_| self.sensor == Some(WINDING))
    }
}

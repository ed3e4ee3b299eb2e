//! Heat conduction from the sea, through the wall, along a chain of wax shells.
//!
//! A step is backward Euler on the shells' enthalpies, so it stays stable for thin, well-conducting shells
//! and skips no latent heat.

use bancada_sdk::numeric::solve_tridiagonal;

/// In SI. The wall's one temperature lies between its two resistances.
#[derive(Clone, Copy)]
pub struct Wall {
    pub capacity: f64,
    pub outer_resistance: f64,
    pub inner_resistance: f64,
}

/// Temperature as a function of enthalpy: three straight pieces.
pub struct HeatCurve {
    /// Enthalpy in kJ/kg and temperature in degC where melting starts.
    pub start: (f64, f64),
    /// Enthalpy where melting ends.
    pub end_enthalpy: f64,
    /// kJ/(kg K) as solid, while melting and as liquid.
    pub cp: [f64; 3],
}

impl HeatCurve {
    fn piece(&self, enthalpy: f64) -> usize {
        usize::from(enthalpy > self.start.0) + usize::from(enthalpy > self.end_enthalpy)
    }

    pub fn temperature(&self, enthalpy: f64) -> f64 {
        let (start, temperature) = self.start;
        match self.piece(enthalpy) {
            2 => {
                temperature
                    + (self.end_enthalpy - start) / self.cp[1]
                    + (enthalpy - self.end_enthalpy) / self.cp[2]
            }
            piece => temperature + (enthalpy - start) / self.cp[piece],
        }
    }

    /// `to`, or a point just past the first corner on the way there.
    fn stop_past_corner(&self, from: f64, to: f64) -> f64 {
        const JUST_PAST: f64 = 1e-9;
        let corners = [f64::NEG_INFINITY, self.start.0, self.end_enthalpy, f64::INFINITY];
        let piece = self.piece(from);
        to.clamp(corners[piece] - JUST_PAST, corners[piece + 1] + JUST_PAST)
    }
}

/// The shells, from the centre outwards, and the wall around them.
pub struct Chain {
    pub wall: Wall,
    pub wall_temperature: f64,
    /// kg
    pub masses: Vec<f64>,
    /// kJ/kg
    pub enthalpies: Vec<f64>,
    /// W/K from each shell to the next one out, or to the wall. Set them before each step.
    pub conductances: Vec<f64>,
    /// W from the wall into the wax during the last step.
    pub heat_flow: f64,
    guesses: Vec<f64>,
    lower: Vec<f64>,
    diagonal: Vec<f64>,
    upper: Vec<f64>,
    temperatures: Vec<f64>,
}

impl Chain {
    pub fn new(wall: Wall, masses: Vec<f64>, temperature: f64, enthalpy: f64) -> Self {
        let shells = masses.len();
        let nodes = || vec![0.0; shells + 1];
        Self {
            wall,
            wall_temperature: temperature,
            masses,
            enthalpies: vec![enthalpy; shells],
            conductances: vec![0.0; shells],
            heat_flow: 0.0,
            guesses: vec![0.0; shells],
            lower: nodes(),
            diagonal: nodes(),
            upper: nodes(),
            temperatures: nodes(),
        }
    }

    /// Advances by `step` seconds, at whose end the sea is at `sea` degC.
    pub fn advance(&mut self, curve: &HeatCurve, sea: f64, step: f64) {
        let shells = self.masses.len();
        self.guesses.copy_from_slice(&self.enthalpies);
        // Each shell is solved on the piece where its guess lies. One that leaves it tries the next piece.
        for tries_left in (0..4 * shells + 4).rev() {
            self.solve_on_guessed_pieces(curve, sea, step);
            let mut all_stayed = true;
            for (guess, &temperature) in self.guesses.iter_mut().zip(&self.temperatures) {
                let reached =
                    *guess + curve.cp[curve.piece(*guess)] * (temperature - curve.temperature(*guess));
                *guess = if tries_left == 0 { reached } else { curve.stop_past_corner(*guess, reached) };
                all_stayed &= *guess == reached;
            }
            if all_stayed {
                break;
            }
        }
        self.enthalpies.copy_from_slice(&self.guesses);
        self.wall_temperature = self.temperatures[shells];
        self.heat_flow =
            self.conductances[shells - 1] * (self.wall_temperature - self.temperatures[shells - 1]);
    }

    fn solve_on_guessed_pieces(&mut self, curve: &HeatCurve, sea: f64, step: f64) {
        let shells = self.masses.len();
        let mut inward = 0.0;
        for i in 0..shells {
            let (guess, outward) = (self.guesses[i], self.conductances[i]);
            let (storage, cp) = (1e3 * self.masses[i] / step, curve.cp[curve.piece(guess)]);
            (self.lower[i], self.diagonal[i], self.upper[i]) =
                (-inward, storage * cp + inward + outward, -outward);
            self.temperatures[i] = storage * (cp * curve.temperature(guess) + self.enthalpies[i] - guess);
            inward = outward;
        }
        let (storage, outward) = (self.wall.capacity / step, 1.0 / self.wall.outer_resistance);
        (self.lower[shells], self.diagonal[shells]) = (-inward, storage + inward + outward);
        self.temperatures[shells] = storage * self.wall_temperature + outward * sea;
        solve_tridiagonal(&self.lower, &mut self.diagonal, &self.upper, &mut self.temperatures);
    }
}

//! The forces on the shuttle with each bed uniform at a bath temperature, and where they let it rest.

use super::{Exposure, Rig, SHORTEST_STROKE};
use crate::alloy::SpinCurve;
use crate::grid::{Grid, extremes};

/// Forces along x at each position of the track, N.
pub struct StaticForces {
    positions: Grid,
    /// On bed 1 and bed 2 when cold.
    pub cold: [Vec<f64>; 2],
    /// On bed 1 and bed 2 when hot.
    pub hot: [Vec<f64>; 2],
    /// The sum with bed 1 cold and bed 2 hot.
    pub forward: Vec<f64>,
    /// The sum with bed 1 hot and bed 2 cold.
    pub back: Vec<f64>,
}

/// The two positions between which the shuttle goes, m.
#[derive(Clone, Copy)]
pub struct Ends {
    pub low: f64,
    pub high: f64,
}

impl Ends {
    pub fn stroke(self) -> f64 {
        self.high - self.low
    }

    pub fn runs(self) -> bool {
        self.stroke() > SHORTEST_STROKE
    }
}

impl StaticForces {
    pub fn new(rig: &Rig) -> Self {
        let curve = SpinCurve::new(&rig.alloy, rig.cold, rig.track.field_range().1);
        // F = m M(T, Ba) dBa/dx
        let pull = |exposures: &[Exposure], temperature: f64| -> Vec<f64> {
            let mut cursor = curve.cursor();
            let mut magnetization = |field| rig.alloy.magnetization(cursor.solve(temperature, field), field);
            exposures.iter().map(|at| rig.bed_mass * magnetization(at.field) * at.gradient).collect()
        };
        let [cold, hot] = [rig.cold, rig.hot].map(|temperature| {
            let first = pull(&rig.track.exposures[0], temperature);
            let second = if rig.track.symmetric {
                first.iter().rev().map(|force| -force).collect()
            } else {
                pull(&rig.track.exposures[1], temperature)
            };
            [first, second]
        });
        let sum = |first: &[f64], second: &[f64]| first.iter().zip(second).map(|(a, b)| a + b).collect();
        let (forward, back) = (sum(&cold[0], &hot[1]), sum(&hot[0], &cold[1]));
        Self { positions: rig.track.positions, cold, hot, forward, back }
    }

    /// The ends of the stroke against `load`, after three round trips from the middle.
    pub fn ends(&self, load: f64) -> Ends {
        let mut ends = Ends { low: 0.0, high: self.positions.last / 2.0 };
        for _ in 0..3 {
            ends.low = self.rest(&self.back, ends.high, load);
            ends.high = self.rest(&self.forward, ends.low, load);
        }
        if ends.runs() { ends } else { Ends { high: ends.low, ..ends } }
    }

    /// The largest load under which the shuttle still goes to and fro, N.
    pub fn stall_force(&self) -> f64 {
        let strongest = extremes(self.forward.iter().copied()).1.max(-extremes(self.back.iter().copied()).0);
        let (mut runs, mut stalls) = (0.0, strongest.max(0.0));
        for _ in 0..40 {
            let load = (runs + stalls) / 2.0;
            if self.ends(load).runs() { runs = load } else { stalls = load }
        }
        runs
    }

    /// The work of a cycle between `ends` if the load matched the force everywhere, J.
    pub fn ideal_work(&self, ends: Ends) -> f64 {
        let gap = |x| self.positions.locate(x).blend(|index| self.forward[index] - self.back[index]);
        let inner = self.positions.nodes().filter(|&x| ends.low < x && x < ends.high);
        let (mut work, mut behind) = (0.0, ends.low);
        for x in inner.chain([ends.high]) {
            work += 0.5 * (gap(behind) + gap(x)) * (x - behind);
            behind = x;
        }
        work
    }

    /// The first point from `start` where `net` no longer overcomes `load`, or else the stop. The curve can
    /// cross the load several times, hence a scan and not a root finder.
    fn rest(&self, net: &[f64], start: f64, load: f64) -> f64 {
        let place = self.positions.locate(start);
        let force = place.blend(|index| net[index]);
        if force.abs() <= load {
            return start;
        }
        let ahead: &mut dyn Iterator<Item = usize> =
            if force > 0.0 { &mut (place.index + 1..net.len()) } else { &mut (0..=place.index).rev() };
        let (mut x, mut surplus) = (start, force.abs() - load);
        for index in ahead {
            let (next_x, next_surplus) = (self.positions.node(index), force.signum() * net[index] - load);
            if next_surplus <= 0.0 {
                return x + (next_x - x) * surplus / (surplus - next_surplus);
            }
            (x, surplus) = (next_x, next_surplus);
        }
        x
    }
}

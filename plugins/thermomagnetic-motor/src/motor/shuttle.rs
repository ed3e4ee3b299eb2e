//! The shuttle: `m x'' = F - load sign(x') - damping x'` between inelastic stops, by backward Euler.

/// The force may cross the load several times, so the shuttle feels its way in this many steps per travel.
const WALK_STEPS: usize = 200;
/// m
const POSITION_TOLERANCE: f64 = 1e-9;
/// N
const FORCE_TOLERANCE: f64 = 1e-5;

pub struct Shuttle {
    /// m
    pub travel: f64,
    /// N
    pub load: f64,
    /// N s/m
    pub damping: f64,
    /// kg
    pub mass: f64,
}

#[derive(Clone, Copy)]
pub struct Motion {
    /// m
    pub position: f64,
    /// m/s
    pub velocity: f64,
    /// The magnetic force there, N.
    pub force: f64,
}

/// The work of one step, J.
#[derive(Default)]
pub struct Work {
    pub shaft: f64,
    pub magnetic: f64,
}

/// A position tried during a step.
#[derive(Clone, Copy)]
struct Trial {
    position: f64,
    force: f64,
    /// What is left to drive the shuttle on after load, damping and inertia, N.
    surplus: f64,
}

impl Shuttle {
    /// Moves for `dt` under `force`, the magnetic force against position at frozen entropies.
    pub fn advance(&self, from: Motion, dt: f64, mut force: impl FnMut(f64) -> f64) -> (Motion, Work) {
        let (start, start_force) = (from.position, force(from.position));
        let momentum_force = self.mass * from.velocity / dt;
        let drive = start_force + momentum_force;
        if drive.abs() <= self.load {
            return (Motion { position: start, velocity: 0.0, force: start_force }, Work::default());
        }

        let (direction, resistance) = (drive.signum(), (self.damping + self.mass / dt) / dt);
        let mut trial = |position: f64| {
            let force = force(position);
            let surplus = direction * (force + momentum_force - resistance * (position - start)) - self.load;
            Trial { position, force, surplus }
        };
        let stop = if direction > 0.0 { self.travel } else { 0.0 };
        let stride = direction * self.travel / WALK_STEPS as f64;
        let mut here = Trial { position: start, force: start_force, surplus: drive.abs() - self.load };
        // Most steps end close to where the last speed leads. Looking there first saves reading the beds at
        // the fields of a whole stride.
        let near = 2.0 * from.velocity.abs() * dt;
        let mut short_of_stride = (0.0 < near && near < stride.abs() && start != stop)
            .then(|| trial((start + direction * near).clamp(0.0, self.travel)))
            .filter(|near| near.surplus <= 0.0);
        let (mut magnetic, mut balanced) = (0.0, false);
        for _ in 0..=WALK_STEPS {
            if balanced || here.position == stop {
                break;
            }
            let ahead = (here.position + stride).clamp(0.0, self.travel);
            let mut next = short_of_stride.take().unwrap_or_else(|| trial(ahead));
            balanced = next.surplus <= 0.0;
            if balanced {
                next = balance_between(here, next, &mut trial);
            }
            magnetic += 0.5 * (here.force + next.force) * (next.position - here.position);
            here = next;
        }

        let moved = here.position - start;
        let work = Work {
            shaft: self.load * moved.abs() + self.damping * moved * moved / dt,
            // The force really changed while the shuttle moved, not before. Without the second term an
            // unloaded motor would seem to do work in proportion to the time step.
            magnetic: magnetic + 0.5 * (from.force - start_force) * moved,
        };
        let velocity = if balanced { moved / dt } else { 0.0 };
        (Motion { position: here.position, velocity, force: here.force }, work)
    }
}

/// Where the surplus vanishes, by the Illinois method. The force is nearly straight over a stride and both
/// ends are already known, so this takes half the evaluations of a general root finder.
fn balance_between(mut kept: Trial, mut latest: Trial, mut trial: impl FnMut(f64) -> Trial) -> Trial {
    for _ in 0..100 {
        let width = latest.position - kept.position;
        if latest.surplus.abs() < FORCE_TOLERANCE || width.abs() < POSITION_TOLERANCE {
            break;
        }
        let next = trial(latest.position - width * latest.surplus / (latest.surplus - kept.surplus));
        if (next.surplus > 0.0) == (latest.surplus > 0.0) {
            kept.surplus *= 0.5;
        } else {
            kept = latest;
        }
        latest = next;
    }
    latest
}

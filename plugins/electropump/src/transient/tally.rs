//! What is kept of a run besides its rows: extremes, the reading and the times.

use std::iter::zip;

use bancada_sdk::numeric::Cubic;

use super::declaration::{Cycle, Transient};
use super::programme::Programme;
use crate::network::layout::{NODE_COUNT, WINDING};
use crate::solver::Step;

/// The lowest and the highest of a node's temperatures.
#[derive(Clone, Copy)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    fn of(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// Takes in all that `curve` passes through after its start.
    fn cover(&mut self, curve: Cubic) {
        for value in curve.corners().map(|s| curve.at(s)) {
            (self.low, self.high) = (self.low.min(value), self.high.max(value));
        }
    }
}

/// Temperatures in degC and times in s.
pub struct Tally {
    limit: f64,
    reading_time: Option<f64>,
    winding_in_cycle: Span,
    pub nodes: [Span; NODE_COUNT],
    pub cycles: Vec<Cycle>,
    pub reading: Option<f64>,
    pub time_to_limit: Option<f64>,
    pub powered_time: f64,
}

impl Tally {
    pub fn new(p: &Transient, programme: &Programme) -> Self {
        let start = Span::of(p.procedure.initial_temperature);
        Self {
            limit: p.protection.temperature_limit,
            reading_time: programme.last_switch_off().map(|time| time + p.procedure.reading_delay),
            winding_in_cycle: start,
            nodes: [start; NODE_COUNT],
            cycles: Vec::with_capacity(p.cycles),
            reading: None,
            time_to_limit: None,
            powered_time: 0.0,
        }
    }

    pub fn follow(&mut self, step: &Step<'_>) {
        zip(&mut self.nodes, step.nodes).for_each(|(span, &curve)| span.cover(curve));
        self.winding_in_cycle.cover(step.nodes[WINDING]);
        self.time_to_limit = self.time_to_limit.or_else(|| step.rises_to(WINDING, self.limit));
        if let Some(time) = self.reading_time.take_if(|time| *time <= step.end()) {
            self.reading = Some(step.temperatures_at(time)[WINDING]);
        }
        if step.load.current > 0.0 {
            self.powered_time += step.length;
        }
    }

    /// Closes a cycle that leaves the winding at `winding_end`, and returns its row.
    pub fn end_cycle(&mut self, winding_end: f64) -> Cycle {
        let Span { low, high } = std::mem::replace(&mut self.winding_in_cycle, Span::of(winding_end));
        let cycle = Cycle { cycle: self.cycles.len() + 1, winding_max: high, winding_min: low, winding_end };
        self.cycles.push(cycle);
        cycle
    }
}

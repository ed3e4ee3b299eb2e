//! The quick ranking: each parameter in turn goes to its two ends, while the others stay put.

use bancada_analysis::axis_of;
use bancada_figure::{Bar, BarChart};
use serde_json::json;

use crate::findings::{cell_of, heading_of, titled};
use crate::numeric::search::Dimension;
use crate::space::Space;
use crate::{Entry, Findings, Listing, Picture};

/// A run with one direction moved away from the centre.
#[derive(Clone)]
pub(super) struct Excursion {
    direction: usize,
    pub codes: Vec<f64>,
}

/// Both ends of each range, and every option of each choice.
pub(super) fn excursions(space: &Space, centre: &[f64]) -> Vec<Excursion> {
    let mut excursions = Vec::new();
    for (direction, knobs) in space.directions.iter().enumerate() {
        let options =
            if let Dimension::Unordered(options) = space.dimension(direction) { Some(options) } else { None };
        for step in 0..options.unwrap_or(2) {
            let mut codes = centre.to_vec();
            for knob in knobs.clone() {
                let domain = &space.domains[knob];
                codes[knob] =
                    if options.is_some() { domain.level(step) } else { domain.ends()[step as usize] };
            }
            excursions.push(Excursion { direction, codes });
        }
    }
    excursions
}

pub(super) struct Tornado {
    scalar: usize,
    centre: Vec<f64>,
    nominal: f64,
    /// The widest first.
    swings: Vec<Swing>,
}

struct Swing {
    ends: [(Excursion, f64); 2],
    /// From the least to the greatest result, the nominal one included, so that a peak counts too.
    width: f64,
}

impl Tornado {
    pub fn new(
        scalar: usize,
        centre: &[f64],
        nominal: f64,
        excursions: &[Excursion],
        outputs: &[f64],
    ) -> Self {
        let results: Vec<_> = excursions.iter().cloned().zip(outputs.iter().copied()).collect();
        let swing = |results: &[(Excursion, f64)]| {
            let mut results = results.to_vec();
            if results.len() > 2 {
                // Options have no order, so the two that differ most stand for them. A failed one goes in between.
                let result = |value: f64| if value.is_nan() { nominal } else { value };
                results.sort_by(|a, b| result(a.1).total_cmp(&result(b.1)));
            }
            let ends = [results[0].clone(), results[results.len() - 1].clone()];
            let width = nominal.max(ends[0].1).max(ends[1].1) - nominal.min(ends[0].1).min(ends[1].1);
            Swing { ends, width }
        };
        let mut swings: Vec<_> = results.chunk_by(|a, b| a.0.direction == b.0.direction).map(swing).collect();
        swings.sort_by(|a, b| b.width.max(0.0).total_cmp(&a.width.max(0.0)));
        Self { scalar, centre: centre.to_vec(), nominal, swings }
    }

    pub fn warning(&self, space: &Space) -> Option<String> {
        let lacking = self.swings.iter().filter(|swing| swing.ends.iter().any(|(_, value)| value.is_nan()));
        let names: Vec<_> = lacking.map(|swing| space.direction_name(swing.direction())).collect();
        let key = &space.model().scalars[self.scalar].key;
        let names = names.join(" and of ");
        (!names.is_empty())
            .then(|| format!("there is no {key} at an end of {names}, so the swing there is too small"))
    }

    pub fn present(&self, space: &Space, findings: &mut Findings) {
        let quantity = &space.model().scalars[self.scalar];
        let entry = |swing: &Swing| {
            let first = space.directions[swing.direction()].start;
            let knob = &space.knobs[first];
            let settings = [&swing.ends[0].0.codes, &self.centre, &swing.ends[1].0.codes]
                .map(|codes| knob.cell(codes[first]));
            let results = [swing.ends[0].1, swing.ends[1].1].map(|value| cell_of(quantity, value));
            let width = bancada_sdk::text::number(swing.width, 4);
            Entry::new(
                [heading_of(&knob.quantity())].into_iter().chain(settings).chain(results).chain([width]),
            )
        };
        let headings = ["parameter", "low", "held at", "high", "at low", "at high", "swing"];
        findings.listings.push(Listing {
            caption: format!("{}, one parameter at a time", heading_of(quantity)),
            ..Listing::new(headings, self.swings.iter().map(entry))
        });
        let nominal = quantity.show(self.nominal, 5);
        findings.remarks.push(match self.swings.first().filter(|swing| swing.width > 0.0) {
            Some(widest) => format!(
                "{} moves {} most, about its central {nominal}.",
                space.direction_name(widest.direction()),
                quantity.key
            ),
            None => format!("No parameter moves {} on its own ({nominal}).", quantity.key),
        });
        let row = |swing: &Swing| {
            (
                space.direction_name(swing.direction()),
                swing.ends.iter().map(|&(_, value)| Bar::new(value)).collect(),
            )
        };
        findings.pictures.push(Picture::new(BarChart {
            title: titled(&findings.title, format!("{}, one parameter at a time", quantity.key)),
            value: axis_of(quantity),
            baseline: self.nominal,
            groups: vec!["parameter low".to_owned(), "parameter high".to_owned()],
            is_tornado: true,
            rows: self.swings.iter().map(row).collect(),
        }));
    }

    pub fn to_json(&self, space: &Space) -> (String, serde_json::Value) {
        let ranking = self.swings.iter().map(|swing| {
            let first = space.directions[swing.direction()].start;
            let value = |codes: &[f64]| space.knobs[first].value(codes[first]);
            let [(low, at_low), (high, at_high)] = &swing.ends;
            json!({
                "parameter": space.direction_name(swing.direction()),
                "low": value(&low.codes),
                "held_at": value(&self.centre),
                "high": value(&high.codes),
                "at_low": at_low,
                "at_high": at_high,
                "swing": swing.width,
            })
        });
        let key = space.model().scalars[self.scalar].key.clone();
        (key, json!({"nominal": self.nominal, "ranking": ranking.collect::<Vec<_>>()}))
    }
}

impl Swing {
    fn direction(&self) -> usize {
        self.ends[0].0.direction
    }
}

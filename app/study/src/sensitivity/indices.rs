//! The Sobol indices of one scalar.

use bancada_figure::{Axis, Bar, BarChart};
use bancada_sdk::{text, units};
use serde_json::json;

use crate::findings::titled;
use crate::numeric::sobol::{Decomposition, Design, Estimate};
use crate::space::Space;
use crate::{Entry, Findings, Listing, Picture};

pub(super) struct Indices {
    scalar: usize,
    samples: usize,
    found: Decomposition,
    /// The directions, by falling total index.
    order: Vec<usize>,
}

impl Indices {
    pub fn new(scalar: usize, design: Design, outputs: &[f64]) -> Self {
        let found = design.decompose(outputs);
        let mut order: Vec<_> = (0..design.inputs).collect();
        order.sort_by(|&a, &b| found.total[b].value.total_cmp(&found.total[a].value));
        Self { scalar, samples: design.samples, found, order }
    }

    pub fn warning(&self, space: &Space) -> Option<String> {
        let key = &space.model().scalars[self.scalar].key;
        match self.found.dropped {
            0 if self.found.deviation == 0.0 => {
                Some(format!("{key} is the same in every run, so it has no indices"))
            }
            0 => None,
            dropped => Some(format!(
                "{dropped} of {} samples lack a {key} and are left out, which biases its indices; narrow the ranges",
                self.samples
            )),
        }
    }

    pub fn present(&self, space: &Space, findings: &mut Findings) {
        if !self.found.deviation.is_normal() {
            return;
        }
        let quantity = &space.model().scalars[self.scalar];
        let pair = |direction: usize| [self.found.first[direction], self.found.total[direction]];
        let cells =
            |index: Estimate| [share(index.value), format!("{} to {}", share(index.low), share(index.high))];
        let entry = |&d: &usize| {
            Entry::new([space.direction_name(d)].into_iter().chain(pair(d).into_iter().flat_map(cells)))
        };
        let headings = ["parameter", "first order", "95 % interval", "total", "95 % interval"];
        findings.listings.push(Listing {
            caption: format!(
                "Sobol indices of {}, from {} samples",
                quantity.key,
                self.samples - self.found.dropped
            ),
            ..Listing::new(headings, self.order.iter().map(entry))
        });
        let spread = units::pretty(units::difference_unit(&quantity.unit));
        findings.remarks.push(format!(
            "With all of them varied, {} has a mean of {} and a standard deviation of {}.",
            quantity.key,
            quantity.show(self.found.mean, 4),
            text::with_unit(&text::number(self.found.deviation, 3), &spread)
        ));
        let bar = |index: Estimate| Bar::new(index.value).with_interval(index.low, index.high);
        findings.pictures.push(Picture::new(BarChart {
            title: titled(&findings.title, format!("Sobol indices of {}", quantity.key)),
            value: Axis::new("share of the variance", ""),
            baseline: 0.0,
            groups: vec!["first order".to_owned(), "total".to_owned()],
            is_tornado: false,
            rows: self.order.iter().map(|&d| (space.direction_name(d), pair(d).map(bar).to_vec())).collect(),
        }));
    }

    pub fn to_json(&self, space: &Space) -> (String, serde_json::Value) {
        let Decomposition { first, total, mean, deviation, dropped } = &self.found;
        let indices = self.order.iter().map(|&d| {
            json!({
                "parameter": space.direction_name(d),
                "first": first[d].value,
                "first_ci95": [first[d].low, first[d].high],
                "total": total[d].value,
                "total_ci95": [total[d].low, total[d].high],
            })
        });
        let indices: Vec<_> = indices.collect();
        let key = space.model().scalars[self.scalar].key.clone();
        (
            key,
            json!({"samples": self.samples - dropped, "mean": mean, "deviation": deviation, "indices": indices}),
        )
    }
}

/// Three decimals, and no sign on a zero.
fn share(value: f64) -> String {
    format!("{:.3}", (value * 1e3).round() / 1e3 + 0.0)
}

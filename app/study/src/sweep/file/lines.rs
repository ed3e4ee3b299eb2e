//! A sweep's rows as lines of CSV, and back.

use bancada_import::csv_text;
use bancada_sdk::manifest::Value;
use bancada_sdk::text;

use super::{BOOKKEEPING, Identity};
use crate::numeric::hypercube::mix;
use crate::sweep::{Row, SweepPlan};

pub struct CsvLines<'a> {
    plan: &'a SweepPlan,
    pub(super) identity: Identity,
}

impl<'a> CsvLines<'a> {
    pub fn new(plan: &'a SweepPlan) -> Self {
        Self { plan, identity: identity(plan) }
    }

    pub fn header(&self) -> String {
        let headings =
            self.plan.columns().map(|(key, unit)| csv_text(&text::heading(&key, unit)).into_owned());
        line(headings.chain(BOOKKEEPING.map(str::to_owned)))
    }

    pub fn line(&self, row: &Row) -> String {
        let knobs = self.plan.grid.space.knobs.iter().zip(&row.codes);
        let inputs = knobs.map(|(knob, &code)| match knob.value(code) {
            Value::Text(word) => csv_text(&word).into_owned(),
            other => other.to_string(),
        });
        let scalars =
            row.scalars.iter().map(|&value| if value.is_nan() { String::new() } else { text::exact(value) });
        let words = [row.failure.as_deref().unwrap_or_default(), &row.warnings]
            .map(|words| csv_text(words).into_owned());
        line(
            inputs
                .chain(scalars)
                .chain(words)
                .chain([(row.point + 1).to_string(), self.identity.to_string()]),
        )
    }

    pub(super) fn parse(&self, point: u64, text: &str) -> Option<Row> {
        let codes = self.plan.grid.codes(point);
        let cells = split(text.trim_end());
        let [numbers @ .., failure, warnings, _, _] = cells.get(codes.len()..)? else { return None };
        let number = |cell: &String| if cell.is_empty() { Some(f64::NAN) } else { cell.parse().ok() };
        let scalars: Vec<f64> = numbers.iter().map(number).collect::<Option<_>>()?;
        let failure = (!failure.is_empty()).then(|| failure.clone());
        let is_whole = scalars.len() == self.plan.grid.space.model().scalars.len();
        is_whole.then(|| Row { point, codes, scalars, failure, warnings: warnings.clone() })
    }
}

fn line(cells: impl Iterator<Item = String>) -> String {
    let quote = |cell: String| match cell.contains([',', '"']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell,
    };
    cells.map(quote).collect::<Vec<_>>().join(",") + "\n"
}

/// The cells of a line that [`line`] wrote.
fn split(line: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(line.len() + 1)
        .from_reader(line.as_bytes());
    reader
        .records()
        .flatten()
        .next()
        .map(|record| record.iter().map(str::to_owned).collect())
        .unwrap_or_default()
}

/// Hashes what decides the rows, however it was spelt: `0.5 mm` and `500 um` are the same sweep.
fn identity(plan: &SweepPlan) -> Identity {
    let (grid, space) = (&plan.grid, &plan.grid.space);
    let model = space.base.model();
    let names = [model.id(), model.device().manifest().version.clone()];
    let mut hash =
        names.iter().flat_map(|name| name.bytes()).fold(0, |hash, byte| mix(hash ^ u64::from(byte)));
    let mut add =
        |codes: &[f64]| hash = codes.iter().fold(mix(hash), |hash, code| mix(hash ^ code.to_bits()));
    space.parameters(&grid.codes(0)).iter().for_each(|(spec, value)| add(&spec.encode(value)));
    if grid.is_sampled() {
        (0..grid.points.min(64)).for_each(|point| add(&grid.codes(point)));
    }
    for parameters in &space.under_presets {
        parameters.iter().for_each(|(spec, value)| add(&spec.encode(value)));
    }
    for knobs in space.directions.iter().filter(|knobs| knobs.len() > 1) {
        add(&[knobs.start as f64, knobs.end as f64]);
    }
    for domain in &space.domains {
        add(&domain.signature());
    }
    Identity { points: grid.points, hash: hash >> 16 }
}

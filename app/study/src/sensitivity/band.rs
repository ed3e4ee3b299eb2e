//! The band in which a curve lies when its parameters are uncertain.

use std::sync::Arc;

use bancada_analysis::axis_of;
use bancada_figure::{Band, BandKind, Figure, Panel, Role, Series};
use bancada_host::RunOutput;
use bancada_sdk::manifest::ModelSpec;
use bancada_sdk::numeric::interpolate;
use bancada_sdk::{text, units};
use serde_json::json;

use crate::findings::titled;
use crate::numeric::quantile;
use crate::outputs::ColumnId;
use crate::{Findings, Picture, StudyError};

/// The band is worked out at no more of the central run's abscissae than this.
const MAX_ABSCISSAE: usize = 1000;
/// Nothing is extrapolated: the band ends where less than this share of the runs reach.
const MIN_COVER: f64 = 0.95;

/// The curves of many runs, each read at the abscissae of the central one.
pub(super) struct Sheaf {
    column: ColumnId,
    x: Arc<[f64]>,
    nominal: Arc<[f64]>,
    /// For each abscissa, the values of the runs that reach it.
    values: Vec<Vec<f64>>,
    runs: usize,
}

pub(super) struct CurveBand {
    sheaf: Sheaf,
    low: Arc<[f64]>,
    median: Arc<[f64]>,
    high: Arc<[f64]>,
}

fn curve(column: ColumnId, output: &RunOutput) -> (&[f64], &[f64]) {
    let columns = &output.tables[column.table].columns;
    (&columns[0], &columns[column.column])
}

impl Sheaf {
    pub fn new(model: &ModelSpec, column: ColumnId, nominal: &RunOutput) -> Result<Self, StudyError> {
        let (x, y) = curve(column, nominal);
        if x.is_empty() || !x.is_sorted() {
            let table = &model.tables[column.table].key;
            return Err(StudyError::Setup(format!(
                "a band needs rows along a rising abscissa, and {table} has none"
            )));
        }
        let count = x.len().min(MAX_ABSCISSAE);
        let thin =
            |values: &[f64]| (0..count).map(|i| values[i * (x.len() - 1) / (count - 1).max(1)]).collect();
        Ok(Self { column, x: thin(x), nominal: thin(y), values: vec![Vec::new(); count], runs: 0 })
    }

    pub fn add(&mut self, output: &RunOutput) {
        self.runs += 1;
        let (x, y) = curve(self.column, output);
        let (Some(&first), Some(&last), true) = (x.first(), x.last(), x.is_sorted()) else { return };
        let points: Vec<_> = x.iter().copied().zip(y.iter().copied()).collect();
        for (values, &at) in
            self.values.iter_mut().zip(self.x.iter()).filter(|(_, at)| (first..=last).contains(*at))
        {
            values.extend(Some(interpolate(&points, at, |&point| point)).filter(|value| value.is_finite()));
        }
    }

    pub fn into_band(mut self) -> CurveBand {
        let mut values = std::mem::take(&mut self.values);
        values.iter_mut().for_each(|values| values.sort_by(f64::total_cmp));
        let is_covered = |values: &[f64]| values.len() as f64 >= MIN_COVER * self.runs as f64;
        let [low, median, high] = [0.025, 0.5, 0.975].map(|share| {
            values.iter().map(|at| if is_covered(at) { quantile(at, share) } else { f64::NAN }).collect()
        });
        CurveBand { sheaf: self, low, median, high }
    }
}

impl CurveBand {
    pub fn present(&self, model: &ModelSpec, findings: &mut Findings) {
        let Sheaf { column, x, nominal, runs, .. } = &self.sheaf;
        let (abscissa, quantity) = (column.abscissa().quantity(model), column.quantity(model));
        let widths = x.iter().zip(self.high.iter().zip(self.low.iter()).map(|(high, low)| high - low));
        if let Some((&at, width)) =
            widths.filter(|(_, width)| width.is_finite()).max_by(|a, b| a.1.total_cmp(&b.1))
        {
            let width = text::with_unit(
                &text::number(width, 3),
                &units::pretty(units::difference_unit(&quantity.unit)),
            );
            findings.remarks.push(format!(
                "The band that holds 95 % of {runs} curves of {} is widest, {width}, at {} {}.",
                quantity.key,
                abscissa.key,
                abscissa.show(at, 4)
            ));
        }
        let band = Band::new(
            "95 % of the runs",
            BandKind::Prediction,
            x.clone(),
            self.low.clone(),
            self.high.clone(),
        );
        let panel = Panel::new(axis_of(quantity)).with_band(band).with_series(Series::line(
            "central run",
            Role::Simulated,
            x.clone(),
            nominal.clone(),
        ));
        let title = titled(&findings.title, format!("{} under uncertain parameters", quantity.key));
        findings.pictures.push(Picture::new(Figure::new(title, axis_of(abscissa)).with_panel(panel)));
    }

    pub fn to_json(&self, model: &ModelSpec) -> (String, serde_json::Value) {
        let Sheaf { column, x, nominal, runs, .. } = &self.sheaf;
        let name = format!("{}.{}", model.tables[column.table].key, column.quantity(model).key);
        let [x, nominal, low, median, high] =
            [x, nominal, &self.low, &self.median, &self.high].map(AsRef::as_ref);
        (name, json!({"runs": runs, "x": x, "nominal": nominal, "low": low, "median": median, "high": high}))
    }
}

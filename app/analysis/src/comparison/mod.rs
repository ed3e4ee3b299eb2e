//! A model set against a data set.

mod channel;
mod ranking;
mod statistics;
mod validation;

use std::sync::Arc;

use bancada_host::{Fault, Parameters, RunOutput, RunRequest, RunResult, Runner, Tables};
use bancada_import::DataSet;
use bancada_sdk::manifest::DataKind;
use serde::Serialize;

pub use channel::{ChannelComparison, Curves, Overlap};
pub use ranking::{Candidate, Rank, RankedChannel, rank, rank_fits};
pub(crate) use statistics::rms;
pub use statistics::{Statistics, show_share};
pub use validation::Validation;

use crate::Mapping;
use crate::error::{AnalysisError, Result};
use crate::plan::{Plan, Runs};

/// How many rows' failures and warnings are spelled out.
const ROWS_TOLD: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ComparisonKind {
    /// One run, whose curves meet the data's columns.
    Series,
    /// One run for each row, whose scalars meet that row.
    Points,
}

#[derive(Clone, Debug, Serialize)]
pub struct Comparison {
    /// `None` when there is no tolerance to judge by.
    pub passed: Option<bool>,
    pub channels: Vec<ChannelComparison>,
    /// As `device/model`.
    pub model: String,
    /// The name of the data set.
    pub data: String,
    /// What the data says that it is.
    pub data_kind: Option<DataKind>,
    pub kind: ComparisonKind,
    /// With what was inferred filled in.
    pub mapping: Mapping,
    pub warnings: Vec<String>,
    /// What was assumed.
    pub notes: Vec<String>,
    /// The run of a series.
    #[serde(skip)]
    pub run: Option<RunOutput>,
    /// Whose fault it is, when the runs of some points failed.
    #[serde(skip)]
    pub failure: Option<Fault>,
    #[serde(skip)]
    runs: Arc<Runs>,
}

/// Runs the model for the data and measures the errors. What the mapping leaves out is inferred.
pub fn compare(
    runner: &dyn Runner,
    parameters: &Parameters,
    data: &DataSet,
    mapping: &Mapping,
) -> Result<Comparison> {
    let plan = Plan::new(parameters, data, mapping)?;
    Comparison::run(runner, &plan, plan.runs.clone(), plan.time_offset)
}

impl Comparison {
    /// What the model was given for a row, drives included. For a series, any row will do.
    pub fn parameters_of_row(&self, row: usize) -> Option<&Parameters> {
        self.runs.parameters.get(self.runs.of_row(row)?)
    }

    /// The request that gives a point's own curves.
    pub fn request_for_row(&self, row: usize) -> Option<RunRequest> {
        Some(RunRequest::new(self.parameters_of_row(row)?.clone()))
    }

    pub fn rows(&self) -> usize {
        self.channels[0].curves.x.len()
    }

    /// `runs` are the plan's own, or those with fitted values.
    pub(crate) fn run(runner: &dyn Runner, plan: &Plan, runs: Arc<Runs>, time_offset: f64) -> Result<Self> {
        let tables = if plan.is_series() { Tables::All } else { Tables::None };
        let requests =
            runs.parameters.iter().map(|parameters| plan.request(parameters.clone(), tables, time_offset));
        let results = runner.run_all(requests.collect());
        if let Some(Err(error)) = results.first().filter(|_| results.iter().all(|result| result.is_err())) {
            return Err(AnalysisError::Run(error.clone()));
        }
        let mut comparison = Self::of_results(plan, runs.clone(), &results, time_offset)?;
        validation::validate(runner, plan, &runs.parameters, time_offset, &mut comparison.channels)?;
        if runner.is_cancelled() { Err(AnalysisError::Stopped) } else { Ok(comparison) }
    }

    pub(crate) fn of_results(
        plan: &Plan,
        runs: Arc<Runs>,
        results: &[RunResult],
        time_offset: f64,
    ) -> Result<Self> {
        let channels = (plan.channels.iter())
            .map(|channel| ChannelComparison::new(plan, channel, results, time_offset))
            .collect::<Result<Vec<_>>>()?;
        let run = results.first().and_then(|result| result.as_ref().ok()).filter(|_| plan.is_series());
        let mut warnings = run_warnings(plan, results);
        warnings.extend(channels.iter().flat_map(ChannelComparison::warnings));
        let mut mapping = plan.mapping.clone();
        if time_offset != plan.time_offset {
            mapping.time_offset = Some(time_offset.into());
        }
        Ok(Self {
            passed: verdict(&channels),
            channels,
            model: plan.parameters.model().id(),
            data: plan.data_name.clone(),
            data_kind: plan.data_kind,
            kind: if plan.is_series() { ComparisonKind::Series } else { ComparisonKind::Points },
            mapping,
            warnings,
            notes: plan.notes.iter().chain(run.iter().flat_map(|run| &run.notes)).cloned().collect(),
            run: run.cloned(),
            failure: results.iter().find_map(|result| Some(result.as_ref().err()?.fault())),
            runs,
        })
    }
}

/// One failure fails all; a pass needs at least one tolerance.
pub fn verdict<'a>(channels: impl IntoIterator<Item = &'a ChannelComparison>) -> Option<bool> {
    channels.into_iter().filter_map(|channel| channel.passed).min()
}

/// What all the runs said; then each point's own, with the first row that it belongs to.
fn run_warnings(plan: &Plan, results: &[RunResult]) -> Vec<String> {
    let said = |result: &RunResult| {
        result.as_ref().map_or_else(|error| vec![error.to_string()], |run| run.warnings.clone())
    };
    let by_run: Vec<Vec<String>> = results.iter().map(said).collect();
    let mut common = by_run.first().cloned().unwrap_or_default();
    common.retain(|text| by_run.iter().all(|said| said.contains(text)));
    let mut all = (by_run.iter().enumerate()).flat_map(|(run, said)| {
        said.iter().filter(|text| !common.contains(text)).map(move |text| (run, text))
    });
    let first_row =
        |run| (0..plan.channels[0].x.len()).position(|row| plan.runs.of_row(row) == Some(run)).unwrap_or(0);
    let mut told: Vec<String> = all
        .by_ref()
        .take(ROWS_TOLD)
        .map(|(run, text)| format!("row {}: {text}", first_row(run) + 1))
        .collect();
    match all.count() {
        0 => {}
        more => told.push(format!("and {more} more warnings from later rows")),
    }
    [common, told].concat()
}

//! Several models against the same data, best first.

use bancada_sdk::units::{Conversion, Reading};
use serde::Serialize;

use super::{ChannelComparison, Comparison, rms};

/// One entrant: a model, a preset or a pinned run.
#[derive(Clone, Copy, Debug)]
pub struct Candidate<'a> {
    pub label: &'a str,
    pub comparison: &'a Comparison,
    /// How many parameters were fitted to this data, if any were.
    pub fitted: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Rank {
    /// Its place in the list that was ranked.
    #[serde(skip)]
    pub candidate: usize,
    pub label: String,
    /// The samples that all the candidates reach, which are the ones that count here.
    pub n: usize,
    /// Column, RMSE and its unit, for each channel that all the candidates have.
    pub channels: Vec<RankedChannel>,
    /// Akaike's criterion `Σ n ln(RMSE²) + 2k`, for a fitted candidate. Only differences mean anything.
    pub aic: Option<f64>,
    pub passed: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RankedChannel {
    pub column: String,
    pub rmse: f64,
    pub unit: String,
}

/// Ranks by AIC when every candidate was fitted, and otherwise by RMSE (with several channels, by their
/// geometric mean). All are judged on the same samples, so that none gains by stopping short; one that
/// reaches no sample at all comes last.
pub fn rank(candidates: &[Candidate]) -> Vec<Rank> {
    let reaches_some =
        |candidate: &&Candidate| candidate.comparison.channels.iter().all(|channel| channel.statistics.n > 0);
    let contenders: Vec<&Comparison> =
        candidates.iter().filter(reaches_some).map(|candidate| candidate.comparison).collect();
    let shared = shared_channels(&contenders);
    let all_fitted = candidates.iter().all(|candidate| candidate.fitted.is_some());
    let score = |(index, candidate): (usize, &Candidate)| {
        let channels: Vec<RankedChannel> =
            shared.iter().map(|(first, rows)| ranked_channel(candidate.comparison, first, rows)).collect();
        let misfit: f64 = channels
            .iter()
            .zip(&shared)
            .map(|(channel, (_, rows))| 2.0 * rows.len() as f64 * channel.rmse.ln())
            .sum();
        let aic = candidate.fitted.map(|count| misfit + 2.0 * count as f64);
        let rank = Rank {
            candidate: index,
            label: candidate.label.to_owned(),
            n: if misfit.is_nan() { 0 } else { shared.iter().map(|(_, rows)| rows.len()).sum() },
            channels,
            aic,
            passed: candidate.comparison.passed,
        };
        (if misfit.is_nan() { f64::INFINITY } else { aic.filter(|_| all_fitted).unwrap_or(misfit) }, rank)
    };
    let mut scored: Vec<(f64, Rank)> = candidates.iter().enumerate().map(score).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    scored.into_iter().map(|(_, rank)| rank).collect()
}

fn counterpart<'a>(comparison: &'a Comparison, of: &ChannelComparison) -> Option<&'a ChannelComparison> {
    (comparison.channels.iter())
        .find(|channel| channel.column == of.column && channel.curves.x.len() == of.curves.x.len())
}

/// The channels of the first comparison that all have, each with the rows that all reach.
fn shared_channels<'a>(comparisons: &[&'a Comparison]) -> Vec<(&'a ChannelComparison, Vec<usize>)> {
    let shared = |first: &'a ChannelComparison| {
        let all: Vec<_> =
            comparisons.iter().map(|comparison| counterpart(comparison, first)).collect::<Option<_>>()?;
        let reached = |&row: &usize| all.iter().all(|channel| !channel.curves.error[row].is_nan());
        Some((first, (0..first.curves.x.len()).filter(reached).collect()))
    };
    comparisons.iter().take(1).flat_map(|first| &first.channels).filter_map(shared).collect()
}

fn ranked_channel(comparison: &Comparison, first: &ChannelComparison, rows: &[usize]) -> RankedChannel {
    let rmse = counterpart(comparison, first).and_then(|channel| {
        let conversion = Conversion::between(&channel.unit, &first.unit, Reading::Difference).ok()?;
        Some(conversion.scale() * rms(rows.iter().map(|&row| channel.curves.error[row])))
    });
    RankedChannel {
        column: first.column.clone(),
        rmse: rmse.unwrap_or(f64::NAN),
        unit: first.error_unit.clone(),
    }
}

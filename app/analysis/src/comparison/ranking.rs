//! Several models against the same data, best first.

use bancada_sdk::units::{Conversion, Reading};
use serde::Serialize;

use super::{ChannelComparison, Comparison, rms};
use crate::FitOutcome;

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
    /// The samples that count here; none for a candidate that reaches too few.
    pub n: usize,
    /// The channels that all the candidates have.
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
/// reaches less than half as many as another comes last, so that it does not cut the others short.
pub fn rank(candidates: &[Candidate]) -> Vec<Rank> {
    let entries = candidates.iter().map(|&Candidate { label, comparison, fitted }| Entry {
        label,
        files: std::slice::from_ref(comparison),
        fitted,
        passed: comparison.passed,
    });
    rank_entries(&entries.collect::<Vec<_>>())
}

/// As [`rank`], for labelled fits to the same files.
pub fn rank_fits(fits: &[(&str, &FitOutcome)]) -> Vec<Rank> {
    let entries = fits.iter().map(|&(label, fit)| Entry {
        label,
        files: &fit.fitted,
        fitted: Some(fit.parameters.len()),
        passed: fit.passed(),
    });
    rank_entries(&entries.collect::<Vec<_>>())
}

struct Entry<'a> {
    label: &'a str,
    files: &'a [Comparison],
    fitted: Option<usize>,
    passed: Option<bool>,
}

/// A channel that all the contenders have, as the first of them has it, and the rows that all reach.
struct Shared<'a> {
    file: usize,
    channel: &'a ChannelComparison,
    rows: Vec<usize>,
}

fn rank_entries(entries: &[Entry]) -> Vec<Rank> {
    let shared = shared_channels(entries);
    let all_fitted = entries.iter().all(|entry| entry.fitted.is_some());
    let score = |(candidate, entry): (usize, &Entry)| {
        let channels: Vec<RankedChannel> = shared.iter().map(|shared| entry.ranked(shared)).collect();
        let misfit: f64 = channels
            .iter()
            .zip(&shared)
            .map(|(own, shared)| 2.0 * shared.rows.len() as f64 * own.rmse.ln())
            .sum();
        let aic = entry.fitted.map(|count| misfit + 2.0 * count as f64);
        let (score, n) = match misfit.is_nan() {
            true => (f64::INFINITY, 0),
            false => (
                aic.filter(|_| all_fitted).unwrap_or(misfit),
                shared.iter().map(|shared| shared.rows.len()).sum(),
            ),
        };
        (score, Rank { candidate, label: entry.label.to_owned(), n, channels, aic, passed: entry.passed })
    };
    let mut scored: Vec<(f64, Rank)> = entries.iter().enumerate().map(score).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    scored.into_iter().map(|(_, rank)| rank).collect()
}

fn shared_channels<'a>(entries: &[Entry<'a>]) -> Vec<Shared<'a>> {
    let reaches_some =
        |entry: &&Entry| entry.files.iter().flat_map(|file| &file.channels).all(|own| own.statistics.n > 0);
    let widest = entries.iter().filter(reaches_some).map(Entry::reach).fold(0.0, f64::max);
    let contenders: Vec<&Entry> =
        entries.iter().filter(reaches_some).filter(|entry| 2.0 * entry.reach() >= widest).collect();
    let shared = |(file, channel): (usize, &'a ChannelComparison)| {
        let all: Vec<_> =
            contenders.iter().map(|entry| entry.counterpart(file, channel)).collect::<Option<_>>()?;
        let is_reached = |&row: &usize| all.iter().all(|own| !own.curves.error[row].is_nan());
        Some(Shared { file, channel, rows: (0..channel.curves.x.len()).filter(is_reached).collect() })
    };
    let files = contenders.first().map_or(&[][..], |first| first.files).iter().enumerate();
    files
        .flat_map(|(index, file)| file.channels.iter().map(move |channel| (index, channel)))
        .filter_map(shared)
        .collect()
}

impl Entry<'_> {
    /// The overlap of its shortest channel.
    fn reach(&self) -> f64 {
        self.files.iter().flat_map(|file| &file.channels).map(|own| own.overlap.share).fold(1.0, f64::min)
    }

    fn counterpart(&self, file: usize, of: &ChannelComparison) -> Option<&ChannelComparison> {
        let mut channels = self.files.get(file)?.channels.iter();
        channels.find(|own| own.column == of.column && own.curves.x.len() == of.curves.x.len())
    }

    fn ranked(&self, Shared { file, channel, rows }: &Shared) -> RankedChannel {
        let rmse = self.counterpart(*file, channel).and_then(|own| {
            let conversion = Conversion::between(&own.unit, &channel.unit, Reading::Difference).ok()?;
            let errors = rows.iter().map(|&row| own.curves.error[row]);
            (!errors.clone().any(f64::is_nan)).then(|| conversion.scale() * rms(errors))
        });
        let column = if self.files.len() > 1 {
            format!("{}@{}", channel.column, channel.data)
        } else {
            channel.column.clone()
        };
        RankedChannel { column, rmse: rmse.unwrap_or(f64::NAN), unit: channel.error_unit.clone() }
    }
}

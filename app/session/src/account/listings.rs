//! The tables of comparisons and fits.

use bancada_analysis::{ChannelComparison, Comparison, FitOutcome, show_share};
use bancada_sdk::text::number;
use bancada_sdk::units::pretty;
use bancada_study::{Entry, Listing};

use super::Verdict;

pub fn listing(
    caption: &str,
    headings: impl IntoIterator<Item = impl Into<String>>,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Listing {
    Listing {
        caption: caption.to_owned(),
        headings: headings.into_iter().map(Into::into).collect(),
        entries: rows.into_iter().map(|cells| Entry { cells, ..Entry::default() }).collect(),
    }
}

/// PASS, FAIL, or a dash where there is no tolerance.
pub(super) fn mark(passed: Option<bool>) -> String {
    passed.map_or("-", |_| Verdict::from(passed).word()).to_owned()
}

/// What matters most stands first, for screens that cut the rest.
pub const CHANNEL_HEADINGS: [&str; 13] = [
    "column", "verdict", "RMSE", "bias", "worst", "limit", "inside", "n", "MAE", "R²", "overlap", "worst at",
    "output",
];

pub fn channels(comparison: &Comparison) -> Listing {
    let row = |channel: &ChannelComparison| {
        let statistics = &channel.statistics;
        vec![
            channel.column.clone(),
            mark(channel.passed),
            channel.show_error(statistics.rmse),
            channel.show_error(statistics.bias),
            channel.show_error(statistics.max_error),
            channel.show_tolerance().unwrap_or_else(|| "-".to_owned()),
            show_share(channel.within_tolerance.unwrap_or(f64::NAN)),
            statistics.n.to_string(),
            channel.show_error(statistics.mae),
            statistics.show_r2(),
            show_share(channel.overlap.share),
            channel.show_worst_place(),
            channel.output.clone(),
        ]
    };
    listing("", CHANNEL_HEADINGS, comparison.channels.iter().map(row))
}

/// The parts of the validation uncertainty, if any was stated.
pub fn uncertainties(comparison: &Comparison) -> Option<Listing> {
    let row = |channel: &ChannelComparison| {
        let validation = channel.validation.as_ref()?;
        let part =
            |part: Option<f64>| part.map_or_else(|| "unknown".to_owned(), |part| channel.show_error(part));
        let bound = if validation.unknown.is_empty() { "" } else { "at least " };
        Some(vec![
            channel.column.clone(),
            part(validation.measurement),
            part(validation.input),
            part(validation.numerical),
            format!("{bound}{}", channel.show_error(validation.combined)),
        ])
    };
    let rows: Vec<_> = comparison.channels.iter().filter_map(row).collect();
    let headings = ["column", "measurement", "parameters", "numerical", "combined"];
    (!rows.is_empty()).then(|| listing("Standard uncertainties", headings, rows))
}

/// What the validation uncertainty of a channel allows one to conclude, and what it leaves out.
pub fn conclusion(channel: &ChannelComparison) -> Option<String> {
    let validation = channel.validation.as_ref()?;
    let unknown = match validation.unknown.join("; ") {
        none if none.is_empty() => none,
        unknown => format!(" Unknown, and not taken as zero: {unknown}."),
    };
    Some(format!("{}: {}.{unknown}", channel.column, validation.conclusion()))
}

pub fn fitted_values(outcome: &FitOutcome) -> Listing {
    let rows = outcome.parameters.iter().map(|fitted| {
        let interval = fitted.show_interval();
        let stderr = if fitted.stderr.is_nan() { "-".to_owned() } else { number(fitted.stderr, 2) };
        let unit = if fitted.unit == "-" { String::new() } else { pretty(&fitted.unit) };
        vec![fitted.label.clone(), fitted.show(fitted.value), unit, interval, stderr, number(fitted.start, 4)]
    });
    listing("", ["parameter", "fitted", "unit", "95 % interval", "std. error", "before"], rows)
}

/// The lower triangle, when the data determine several parameters.
pub fn correlations(outcome: &FitOutcome) -> Option<Listing> {
    let determined = outcome.parameters.iter().filter(|fitted| fitted.stderr.is_finite()).count();
    let (_, columns) = outcome.parameters.split_last().filter(|_| determined > 1)?;
    let cell = |value: &f64| if value.is_nan() { "-".to_owned() } else { format!("{value:.3}") };
    let rows = outcome.parameters.iter().zip(&outcome.correlations).enumerate().skip(1).map(
        |(row, (fitted, values))| {
            std::iter::once(fitted.label.clone()).chain(values[..row].iter().map(cell)).collect()
        },
    );
    let headings = std::iter::once("correlation").chain(columns.iter().map(|fitted| fitted.label.as_str()));
    Some(listing("", headings, rows))
}

/// How each file fares with the fitted values, the held-out ones apart.
pub fn fitted_files(outcome: &FitOutcome) -> Listing {
    let row = |role: &str, channel: &ChannelComparison| {
        let before = outcome
            .before
            .iter()
            .find(|before| before.data == channel.data && before.column == channel.column);
        vec![
            channel.data.clone(),
            role.to_owned(),
            channel.column.clone(),
            mark(channel.passed),
            channel.show_error(channel.statistics.rmse),
            channel.show_error(before.map_or(f64::NAN, |before| before.statistics.rmse)),
            channel.show_error(channel.statistics.bias),
            channel.show_error(channel.statistics.max_error),
            channel.show_tolerance().unwrap_or_else(|| "-".to_owned()),
            channel.statistics.n.to_string(),
        ]
    };
    let rows = [("fitted", &outcome.fitted), ("held out", &outcome.holdout)].into_iter().flat_map(
        |(role, files)| files.iter().flat_map(|file| &file.channels).map(move |channel| row(role, channel)),
    );
    listing("", ["data", "role", "column", "verdict", "RMSE", "before", "bias", "worst", "limit", "n"], rows)
}

/// How the search ended, and what its errors are worth.
pub fn fit_summary(outcome: &FitOutcome) -> String {
    let ending = if outcome.converged() { "Converged" } else { "Not converged" };
    let test = if outcome.holdout.is_empty() {
        " No held-out data was predicted, so the agreement is no test of the model."
    } else {
        ""
    };
    format!("{ending} after {} runs.{test}", outcome.runs)
}

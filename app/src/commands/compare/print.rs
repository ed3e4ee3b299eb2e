//! Comparisons and rankings as text for people.

use bancada_analysis::{ChannelComparison, Comparison, ComparisonKind, Margin, Rank, Validation, show_share};
use bancada_sdk::text::{number, pretty_heading, with_unit};
use bancada_sdk::units::pretty;

use crate::output::Table;

/// Points are listed row by row up to this many.
const LISTED_POINTS: usize = 30;

pub fn verdict_word(passed: bool) -> &'static str {
    if passed { "PASS" } else { "FAIL" }
}

/// A number for a table; a dash where there is none.
fn cell(value: f64, digits: usize) -> String {
    if value.is_nan() { "-".to_owned() } else { number(value, digits) }
}

/// What the data is, and how it was set against the model.
pub fn data_line(comparison: &Comparison) -> String {
    let kind = comparison.data_kind.map(|kind| format!("{kind}, ")).unwrap_or_default();
    let shape = if comparison.kind == ComparisonKind::Series { "a series of" } else { "points," };
    let rows = if comparison.rows() == 1 { "row" } else { "rows" };
    format!("{} ({kind}{shape} {} {rows})", comparison.data, comparison.rows())
}

pub fn mapping_line(comparison: &Comparison) -> String {
    let (mapping, x_unit) = (&comparison.mapping, &comparison.channels[0].curves.x_axis.unit);
    let pair = |(column, key): (&str, &str)| {
        if column == key { key.to_owned() } else { format!("{key} from {column}") }
    };
    let listed =
        |verb: &str, pairs: Vec<String>| (!pairs.is_empty()).then(|| format!("{verb} {}", pairs.join(", ")));
    let parts = [
        mapping.x.as_ref().map(|x| format!("along {x}")),
        mapping.time_offset.as_ref().map(|offset| {
            format!(
                "shifted by {}",
                with_unit(&number(offset.value, 6), offset.unit.as_ref().unwrap_or(x_unit))
            )
        }),
        listed("each row sets", mapping.settings().map(pair).collect()),
        listed(
            "driven by",
            mapping.drives.iter().map(|(column, key)| format!("{column} as {key}")).collect(),
        ),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}

/// Every channel, each a few indented lines.
pub fn channels(comparison: &Comparison, with_rows: bool) -> String {
    let with_rows =
        with_rows && comparison.kind == ComparisonKind::Points && comparison.rows() <= LISTED_POINTS;
    comparison.channels.iter().map(|one| channel(one, with_rows)).collect::<Vec<_>>().join("\n")
}

fn channel(channel: &ChannelComparison, with_rows: bool) -> String {
    let statistics = &channel.statistics;
    let error = |value| channel.show_error(value);
    let mut text =
        format!("{} against the column {}\n", pretty_heading(&channel.output, &channel.unit), channel.column);
    if with_rows {
        text += &rows(channel).to_string();
    }
    text += &format!("  n {}   overlap {}", statistics.n, show_share(channel.overlap.share));
    if statistics.n == 0 {
        return text + "\n  FAIL: nothing could be compared\n";
    }
    let r2 = statistics.show_r2();
    text += &format!(
        "   RMSE {}   MAE {}   bias {}\n",
        error(statistics.rmse),
        error(statistics.mae),
        error(statistics.bias)
    );
    text += &format!("  worst {} at {}   R² {r2}\n", error(statistics.max_error), channel.show_worst_place());
    if let Some(validation) = &channel.validation {
        text += &uncertainty(channel, validation);
    }
    if let (Some(passed), Some(share), Some(tolerance)) =
        (channel.passed, channel.within_tolerance, channel.show_tolerance())
    {
        let missing = if channel.overlap.missing > 0 { ", but the model gave no value for some" } else { "" };
        let of =
            if matches!(channel.tolerance, Some(Margin::Percent(_))) { " of the measured value" } else { "" };
        let outside = match channel.overlap.outside {
            0 => String::new(),
            count => format!("; {count} more could not be compared"),
        };
        text += &format!(
            "  {}: {} of the samples are within ±{tolerance}{of}{missing}{outside}\n",
            verdict_word(passed),
            show_share(share)
        );
    }
    text
}

fn rows(channel: &ChannelComparison) -> Table {
    let curves = &channel.curves;
    let axis = &curves.x_axis;
    let mut table =
        Table::with_heading([&pretty_heading(&axis.label, &axis.unit), "data", "simulated", "error"])
            .indented();
    for (row, &x) in curves.x.iter().enumerate() {
        let place = axis.categories.get(x as usize).cloned().unwrap_or_else(|| cell(x, 6));
        table.row([
            place,
            cell(curves.measured[row], 5),
            cell(curves.simulated[row], 5),
            cell(curves.error[row], 3),
        ]);
    }
    table
}

fn uncertainty(channel: &ChannelComparison, validation: &Validation) -> String {
    let size = |part: Option<f64>| part.map_or("unknown".to_owned(), |size| channel.show_error(size));
    let at_least = if validation.unknown.is_empty() { "" } else { "at least " };
    let mut text = format!(
        "  validation uncertainty {at_least}{}: measurement {}, parameters {}, numerical {}\n",
        channel.show_error(validation.combined),
        size(validation.measurement),
        size(validation.input),
        size(validation.numerical)
    );
    if validation.parameters.len() > 1 {
        let parts: Vec<_> = validation
            .parameters
            .iter()
            .map(|(key, size)| format!("{key} {}", channel.show_error(*size)))
            .collect();
        text += &format!("    from the parameters: {}\n", parts.join(", "));
    }
    if !validation.unknown.is_empty() {
        text += &format!("    not known: {}\n", validation.unknown.join("; "));
    }
    text + &format!("    {}\n", validation.conclusion())
}

pub fn ranking(ranks: &[Rank]) -> String {
    let columns = ranks.iter().take(1).flat_map(|rank| &rank.channels);
    let mut heading = ["rank", "candidate", "n"].map(str::to_owned).to_vec();
    heading.extend(
        columns.map(|channel| pretty_heading(&format!("RMSE {}", channel.column), &pretty(&channel.unit))),
    );
    let least_aic = ranks.iter().filter_map(|rank| rank.aic).reduce(f64::min);
    heading.extend(least_aic.iter().flat_map(|_| ["AIC", "above best"].map(str::to_owned)));
    heading.extend(ranks.iter().any(|rank| rank.passed.is_some()).then(|| "verdict".to_owned()));
    let mut table = Table::with_heading(heading).indented();
    for (place, rank) in (1..).zip(ranks) {
        let mut row = vec![format!("{place}"), rank.label.clone(), rank.n.to_string()];
        row.extend(rank.channels.iter().map(|channel| cell(channel.rmse, 3)));
        let aic = rank.aic.unwrap_or(f64::NAN);
        row.extend(least_aic.iter().flat_map(|least| [aic, aic - least].map(|value| format!("{value:.1}"))));
        row.extend(rank.passed.map(|passed| verdict_word(passed).to_owned()));
        table.row(row);
    }
    format!("ranked on the samples that all of them reach\n{table}")
}

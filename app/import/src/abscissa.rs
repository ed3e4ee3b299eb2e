//! Chooses the column that the others run along.

use bancada_sdk::text::exact;
use bancada_sdk::units::Unit;

use crate::dataset::{find_numeric, words};
use crate::findings::{Findings, counted};
use crate::{Column, ColumnKind, Problem, Topic};

#[rustfmt::skip]
const TIME_WORDS: &[&str] = &[
    "time", "timestamp", "datetime", "date", "elapsed", "epoch", "unixtime", "uptime", "runtime", "millis", "tempo",
    "hora", "zeit", "uhrzeit", "zeitstempel", "messzeit", "datum", "tiempo", "fecha", "temps", "时间", "時間", "время",
    "日時", "時刻",
];
/// Words that leave a time the table's own: `Relative Time`, `flow-time`.
const QUALIFIERS: &[&str] = &["relative", "rel", "flow", "test", "physical", "simulation", "stamp"];
const COUNTER_WORDS: &[&str] = &[
    "", "index", "sample", "scan", "record", "no", "nr", "n", "row", "id", "sequence", "pt", "point",
    "number",
];

/// Whether a name has a word for time in it, or is the symbol t.
pub(crate) fn names_time(name: &str) -> bool {
    matches!(name, "t" | "t_s" | "ts" | "X_Value")
        || words(name).iter().any(|word| TIME_WORDS.contains(&word.as_str()))
}

/// How the steps of a column go: up, nowhere, and down.
fn steps(column: &Column) -> [usize; 3] {
    let (mut counts, mut previous) = ([0; 3], f64::NAN);
    for value in column.numbers() {
        counts[0] += usize::from(value > previous);
        counts[1] += usize::from(value == previous);
        counts[2] += usize::from(value < previous);
        previous = value;
    }
    counts
}

pub(crate) fn mostly_rises(column: &Column) -> bool {
    let [up, _, down] = steps(column);
    up > 0 && down * 10 <= up
}

/// How surely a column is the table's time; the least is the surest.
fn time_rank(column: &Column, index: usize) -> Option<u8> {
    if !column.is_numeric() || column.numbers().next().is_none() {
        return None;
    }
    let has_time_unit = column.unit.as_deref().map(|unit| Unit::parse(unit).is_ok_and(|unit| unit.is_time()));
    let counts_steps = column.unit.is_none() && words(&column.name) == ["time", "step"];
    let is_named = names_time(&column.name) && has_time_unit != Some(false) && !counts_steps;
    // `on_time` and `cycle time` are durations, unless the table runs along them.
    let is_only_time = words(&column.name).iter().all(|word| {
        TIME_WORDS.contains(&word.as_str())
            || QUALIFIERS.contains(&word.as_str())
            || word.len() < 3 && word != "on"
    });
    let rank = match (column.kind, has_time_unit) {
        (ColumnKind::Time, _) => 1,
        (_, Some(true)) if is_named && is_only_time && column.numbers().all(|value| value.abs() < 1e9) => 0,
        _ if is_named && (is_only_time || index == 0) => 2,
        (_, Some(true)) if index == 0 => 2,
        _ if is_named && column.values.len() > 20 => 3,
        _ => return None,
    };
    Some(if index == 0 && rank == 0 || column.values.len() < 2 || mostly_rises(column) {
        rank
    } else {
        rank + 4
    })
    .filter(|&rank| rank < 7)
}

pub(crate) fn time_column(columns: &[Column]) -> Option<usize> {
    let ranked =
        columns.iter().enumerate().filter_map(|(index, column)| Some((time_rank(column, index)?, index)));
    ranked.min().map(|(_, index)| index)
}

/// Chooses the abscissa, and gives each of several runs side by side its own.
pub(crate) fn choose(
    columns: &mut [Column],
    made: Option<usize>,
    findings: &mut Findings,
) -> Result<usize, Problem> {
    let has_numbers = |index: &usize| columns[*index].numbers().next().is_some();
    let mut numeric = (0..columns.len()).filter(has_numbers);
    let (index, reason) = if let Some(name) = &findings.settings.abscissa {
        let found = find_numeric(columns, name);
        (found.map_err(|source| Problem::Column { option: Topic::Abscissa.flag(), source })?, "as set")
    } else if let Some(index) = made.or_else(|| time_column(columns)) {
        (index, "it is the time")
    } else {
        let first = numeric.next().ok_or(Problem::NoTable(": every cell is a gap or text"))?;
        let is_counter =
            COUNTER_WORDS.contains(&words(&columns[first].name).first().map_or("", String::as_str));
        match numeric.next().filter(|&next| is_counter && columns[next].unit.is_some() && columns.len() > 2) {
            Some(next) if mostly_rises(&columns[next]) => (next, "the first column only counts rows"),
            _ => (first, "the first column of numbers"),
        }
    };
    let names =
        columns.iter().filter(|column| column.is_numeric()).map(|column| column.name.clone()).collect();
    findings.guess(Topic::Abscissa, &columns[index].name, reason).choices = names;
    if made == Some(index) || time_rank(&columns[index], index).is_some() {
        report_order(&columns[index], findings);
    }
    Ok(index)
}

fn report_order(time: &Column, findings: &mut Findings) {
    let [rises, repeats, falls] = steps(time);
    let earliest = time.range().map_or(0.0, |(least, _)| least);
    if time.kind == ColumnKind::Time && falls > rises && earliest < 0.0 {
        findings.warn(format!(
            "`{}` goes backwards from the first row, where it is 0; --shift {} starts it at the earliest row",
            time.name,
            exact(-earliest)
        ));
    } else if falls > 0 {
        findings.warn(format!(
            "`{}` goes backwards at {}; the rows keep their order",
            time.name,
            counted(falls, "row")
        ));
    }
    if repeats > 0 {
        findings.warn(format!(
            "`{}` repeats its instant in {}; all are kept",
            time.name,
            counted(repeats, "row")
        ));
    }
}

/// Where the abscissa's name comes again further right, another run starts. `stems` are the names without the
/// title over the run and without what makes them distinct.
pub(crate) fn pair_runs(columns: &mut [Column], stems: &[String], abscissa: usize) {
    let own = &stems[abscissa];
    // `Run 2: Time`, `Time (2)` and `t2` are the same quantity as `Run 1: Time`, `Time` and `t1`.
    let quantity = |stem: &str| {
        let untitled = stem.rsplit(": ").next().unwrap_or(stem);
        untitled.chars().filter(|c| c.is_alphabetic()).collect::<String>()
    };
    let is_axis = names_time(own) || matches!(quantity(own).as_str(), "t" | "x" | "X");
    let is_same = |index: usize| stems[index] == *own || is_axis && quantity(&stems[index]) == quantity(own);
    let unit = columns[abscissa].unit.clone();
    let mut current = None;
    for index in abscissa + 1..columns.len() {
        let is_between_others = index + 1 < columns.len() && !is_same(index - 1) && !is_same(index + 1);
        if is_same(index) && is_between_others && columns[index].is_numeric() && columns[index].unit == unit {
            current = Some(index);
        }
        columns[index].own_abscissa = current;
    }
}

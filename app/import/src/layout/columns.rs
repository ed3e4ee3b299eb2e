//! Plans how each column of the table is read, and what it is called.

use bancada_sdk::text::excerpt;
use bancada_sdk::units::{Conversion, Reading, Unit};

use super::decimal::Evidence;
use super::header::{Header, is_filler};
use super::heading::{split_heading, unbracketed};
use super::rows::Row;
use crate::Decimal;
use crate::abscissa::names_time;
use crate::cell::{Annotated, Kind, Numeral, prefixed};
use crate::dataset::words;
use crate::findings::Findings;
use crate::text::clean;

/// How a column's cells are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    /// With this decimal mark, if one is known.
    Numbers(Option<Decimal>),
    Times,
    /// Also a column that is empty so far; it becomes numbers if that is what turns up.
    Text(Option<Decimal>),
    /// Settings that stand beside the table.
    Skipped,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plan {
    pub heading: String,
    /// Empty if the file gives none.
    pub name: String,
    pub unit: Option<String>,
    /// What stands before each number, in cells such as `T1:21.5`.
    pub label: Option<String>,
    pub letters: Letters,
    pub content: Content,
}

impl Plan {
    /// For messages; `index` is the column's.
    pub fn shown_name(&self, index: usize) -> String {
        if self.name.is_empty() { format!("column {}", index + 1) } else { format!("`{}`", self.name) }
    }
}

/// What the letters after a column's numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letters {
    Units,
    /// SI prefixes, as in `900m` and `1.1k`.
    Prefixes,
    /// An `m` on every number and no unit in the heading: taken for metres, though it may be milli.
    MetresOrMilli,
}

/// The plan of one column without its decimal mark, and what its numbers say about that.
pub(super) fn plan(column: usize, heading: &str, header: &Header, rows: &[&Row]) -> (Plan, Evidence) {
    let heading = clean(heading).trim().to_owned();
    let (mut name, mut unit) = split_heading(&heading);
    let below =
        header.units.as_ref().filter(|units| !units.is_dashes()).map_or("", |units| units.cell(column));
    // A potential is given against an electrode: `V vs. Ref.`
    let below = below.split_once(" vs").map_or(below, |(unit, _)| unit);
    if !below.is_empty()
        && !is_filler(below)
        && unit.as_deref().is_none_or(|own| own == name || Unit::parse(own).is_err())
    {
        unit = Some(clean(unbracketed(below).unwrap_or(below)).into_owned()).filter(|unit| !unit.is_empty());
    }
    // No time is in siemens or in metres.
    if names_time(&name) {
        unit = unit.map(|unit| match unit.as_str() {
            "S" | "MS" | "mS" | "uS" | "µS" | "nS" | "H" => unit.to_lowercase(),
            "m" if words(&name).iter().all(|word| names_time(word)) => "min".to_owned(),
            _ => unit,
        });
    }
    let count = |wanted: fn(Kind) -> bool| rows.iter().filter(|row| wanted(row.kind(column))).count();
    let (times, texts) = (count(|kind| kind == Kind::Time), count(|kind| kind == Kind::Text));
    let numbers = count(|kind| kind.is_value() && kind != Kind::Time);
    let content = if count(|kind| kind == Kind::Channel) * 2 > rows.len() {
        Content::Text(None)
    } else if times > 0 && times >= numbers && times >= texts {
        Content::Times
    } else if numbers >= texts && numbers + count(|kind| kind == Kind::Gap) > 0 {
        Content::Numbers(None)
    } else {
        Content::Text(None)
    };
    let mut evidence = Evidence::default();
    let mut label = None;
    let letters = letters(column, rows, unit.as_deref());
    if content == Content::Numbers(None) {
        let is_annotated = count(|kind| kind == Kind::Number) * 2 < numbers;
        let cells = rows.iter().filter(|row| row.kind(column).is_value()).map(|row| row.cell(column));
        for (cell, found) in cells.filter_map(|cell| Some((cell, Annotated::split(cell)?))) {
            evidence.add(cell, found.numeral);
            if is_annotated {
                unit = unit.or_else(|| {
                    found.unit.filter(|_| letters != Letters::Prefixes).map(|unit| clean(unit).into_owned())
                });
                label = label.or(found.label.map(str::to_owned));
            }
        }
    }
    if let Some(label) = label.as_deref().filter(|_| name.is_empty()) {
        let (labelled_name, labelled_unit) = split_heading(&clean(label));
        (name, unit) = (labelled_name, unit.or(labelled_unit));
    }
    (Plan { heading, name, unit, label, letters, content }, evidence)
}

fn letters(column: usize, rows: &[&Row], unit: Option<&str>) -> Letters {
    let cells = || rows.iter().map(|row| row.cell(column));
    let powers: Vec<_> = cells().filter_map(prefixed).map(|(_, power)| power).collect();
    let has_bare = cells().filter_map(Numeral::parse).any(|numeral| numeral.value(None) != 0.0);
    let is_length = |unit: &str| Conversion::between(unit, "m", Reading::Difference).is_ok();
    match unit {
        _ if powers.len() < 2 => Letters::Units,
        _ if has_bare || powers.iter().any(|&power| power != -3) => Letters::Prefixes,
        Some(unit) if is_length(unit) => Letters::Units,
        Some(_) => Letters::Prefixes,
        None => Letters::MetresOrMilli,
    }
}

/// A circuit simulator's `V(in)` and `I(R1)` name nodes and parts, and are in volts and amperes.
fn name_circuit_traces(plans: &mut [Plan]) {
    let Some((axis, traces)) = plans.split_first_mut().filter(|(axis, _)| axis.heading == "time") else {
        return;
    };
    let unit_of = |plan: &Plan| match plan.heading.strip_suffix(')')?.split_once('(')?.0 {
        "V" | "v" => Some("V"),
        "I" | "i" | "Ix" | "Ib" | "Ic" | "Ie" | "Id" | "Ig" | "Is" => Some("A"),
        _ => None,
    };
    let names_node = |plan: &Plan| plan.unit.as_deref().is_none_or(|unit| unit == "in");
    if traces.iter().all(|plan| unit_of(plan).is_some()) && traces.iter().any(names_node) {
        axis.unit.get_or_insert_with(|| "s".to_owned());
        for plan in traces {
            (plan.name, plan.unit) = (plan.heading.clone(), unit_of(plan).map(str::to_owned));
        }
    }
}

/// Takes back a unit that is a channel's letter: `Temp C` beside `Temp B`, or `T (in)` beside `T (out)`.
pub(super) fn reconsider_units(plans: &mut [Plan], findings: &mut Findings) {
    const SIBLINGS: &[(&str, &str)] = &[("A", "B"), ("C", "B"), ("F", "E"), ("in", "out"), ("min", "max")];
    let headings: std::collections::HashSet<String> = plans.iter().map(|plan| plan.heading.clone()).collect();
    name_circuit_traces(plans);
    report_letters(plans, findings);
    for plan in plans {
        let Some(&(own, other)) = SIBLINGS.iter().find(|(own, _)| plan.unit.as_deref() == Some(own)) else {
            continue;
        };
        if plan
            .heading
            .rsplit_once(own)
            .is_some_and(|(start, end)| headings.contains(&format!("{start}{other}{end}")))
        {
            (plan.name, plan.unit) = (plan.heading.clone(), None);
        }
    }
    if let Some(broken) = headings.iter().filter(|heading| heading.contains('\u{fffd}')).min() {
        findings.warn(format!("the heading {} has a character that cannot be shown", excerpt(broken)));
    }
}

fn report_letters(plans: &[Plan], findings: &mut Findings) {
    let names_with = |letters| {
        let read = plans
            .iter()
            .enumerate()
            .filter(move |(_, plan)| plan.letters == letters && plan.content != Content::Skipped);
        read.map(|(index, plan)| plan.shown_name(index))
    };
    if let Some(name) = names_with(Letters::Prefixes).next() {
        findings
            .warn(format!("the letters after the numbers of {name} were read as SI prefixes: 5m is 0.005"));
    }
    let units = &findings.settings.units;
    let is_open = |name: &String| !units.iter().any(|(set, _)| words(set) == words(name));
    for name in names_with(Letters::MetresOrMilli).filter(is_open) {
        findings.warn(format!(
            "ambiguous: the m after each number of {name} may be metres or milli, and was read as metres; if that \
             is wrong, give --unit with the prefix, such as mV"
        ));
    }
}

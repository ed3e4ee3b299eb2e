//! Plans how each column of the table is read, and what it is called.

use bancada_sdk::text::excerpt;
use bancada_sdk::units::Unit;

use super::decimal::Evidence;
use super::header::Header;
use super::heading::{split_heading, unbracketed};
use super::rows::Row;
use crate::Decimal;
use crate::abscissa::names_time;
use crate::cell::{Annotated, Kind};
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
    pub content: Content,
}

/// The plan of one column without its decimal mark, and what its numbers say about that.
pub(super) fn plan(column: usize, heading: &str, header: &Header, rows: &[&Row]) -> (Plan, Evidence) {
    let heading = clean(heading).trim().to_owned();
    let (mut name, mut unit) = split_heading(&heading);
    let below = header.units.as_ref().map(|units| units.cell(column)).unwrap_or_default();
    let is_word = ["unit", "sequence", "value"]
        .iter()
        .any(|word| below.to_lowercase().trim_end_matches([':', 's']) == *word);
    if !below.is_empty()
        && !is_word
        && unit.as_deref().is_none_or(|own| own == name || Unit::parse(own).is_err())
    {
        unit = Some(clean(unbracketed(below).unwrap_or(below)).into_owned()).filter(|unit| !unit.is_empty());
    }
    // In a heading all in capitals, no time is in siemens.
    if names_time(&name) && matches!(unit.as_deref(), Some("S" | "MS" | "H")) {
        unit = unit.map(|unit| unit.to_lowercase());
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
    if content == Content::Numbers(None) {
        let is_annotated = count(|kind| kind == Kind::Number) * 2 < numbers;
        let cells = rows.iter().filter(|row| row.kind(column).is_value()).map(|row| row.cell(column));
        for (cell, found) in cells.filter_map(|cell| Some((cell, Annotated::split(cell)?))) {
            evidence.add(cell, found.numeral);
            if is_annotated {
                unit = unit.or_else(|| found.unit.map(|unit| clean(unit).into_owned()));
                label = label.or(found.label.map(str::to_owned));
            }
        }
    }
    if let Some(label) = label.as_deref().filter(|_| name.is_empty()) {
        let (labelled_name, labelled_unit) = split_heading(&clean(label));
        (name, unit) = (labelled_name, unit.or(labelled_unit));
    }
    (Plan { heading, name, unit, label, content }, evidence)
}

/// Takes back a unit that is a channel's letter: `Temp C` beside `Temp B`, or `T (in)` beside `T (out)`.
pub(super) fn reconsider_units(plans: &mut [Plan], findings: &mut Findings) {
    const SIBLINGS: &[(&str, &str)] = &[("A", "B"), ("C", "B"), ("F", "E"), ("in", "out"), ("min", "max")];
    let headings: std::collections::HashSet<String> = plans.iter().map(|plan| plan.heading.clone()).collect();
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

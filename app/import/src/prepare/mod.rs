//! Prepares a signal after it is read: crop, exclude, shift, scale, offset, and columns computed from others.

mod evaluate;
mod expression;
mod step;

use std::sync::Arc;

use bancada_sdk::units::{Conversion, Reading};
pub use expression::{Expression, ExpressionError};
pub use step::{Amount, Step, StepKind};

use crate::assemble::Table;
use crate::dataset::find_numeric;
use crate::findings::{Findings, counted};
use crate::text::clean;
use crate::{Column, ImportSettings, Problem};

pub(crate) fn apply(steps: &[Step], table: &mut Table, findings: &mut Findings) -> Result<(), Problem> {
    for step in steps {
        apply_one(step, table, findings)
            .map_err(|reason| Problem::Step { step: step.to_string(), reason })?;
    }
    Ok(())
}

/// The columns as the steps would leave them if nothing were excluded. `None` if nothing is.
pub(crate) fn unexcluded(steps: &[Step], table: &Table, settings: &ImportSettings) -> Option<Vec<Column>> {
    let others: Vec<Step> =
        steps.iter().filter(|step| !matches!(step, Step::Exclude { .. })).cloned().collect();
    let mut table = (others.len() < steps.len()).then(|| table.clone())?;
    apply(&others, &mut table, &mut Findings::new(settings)).ok().map(|()| table.columns)
}

fn apply_one(step: &Step, table: &mut Table, findings: &mut Findings) -> Result<(), String> {
    let find = |name| find_numeric(&table.columns, name).map_err(|error| error.to_string());
    match step {
        Step::Crop { from, to } => select(table, from, to, true),
        Step::Exclude { from, to } => select(table, from, to, false),
        Step::Shift { by } => {
            for index in abscissae(table) {
                add(&mut table.columns[index], by)?;
            }
            Ok(())
        }
        Step::Offset { column, by } => {
            let index = find(column)?;
            add(&mut table.columns[index], by)
        }
        Step::Scale { column, by } => {
            let index = find(column)?;
            change(&mut table.columns[index], |value| value * by);
            Ok(())
        }
        Step::Compute { name, unit, expression } => {
            compute(table, name, unit.as_deref(), expression, findings)
        }
    }
}

/// The abscissa of each run.
fn abscissae(table: &Table) -> Vec<usize> {
    let mut all: Vec<_> =
        table.columns.iter().filter_map(|column| column.own_abscissa).chain([table.abscissa]).collect();
    all.sort_unstable();
    all.dedup();
    all
}

fn change(column: &mut Column, map: impl Fn(f64) -> f64) {
    column.values = column.values.iter().map(|&value| finite_or_gap(map(value))).collect();
}

fn finite_or_gap(value: f64) -> f64 {
    if value.is_finite() { value } else { f64::NAN }
}

fn add(column: &mut Column, amount: &Amount) -> Result<(), String> {
    let amount = amount.in_unit(column.unit.as_deref(), Reading::Difference)?;
    change(column, |value| value + amount);
    Ok(())
}

/// Keeps the rows inside a span, or those outside it. Runs side by side are each cut along their own abscissa.
fn select(
    table: &mut Table,
    from: &Option<Amount>,
    to: &Option<Amount>,
    keeps_inside: bool,
) -> Result<(), String> {
    let main = &table.columns[table.abscissa];
    let end = |amount: &Option<Amount>, open: f64| {
        amount.as_ref().map_or(Ok(open), |amount| amount.in_unit(main.unit.as_deref(), Reading::Absolute))
    };
    let span = end(from, f64::NEG_INFINITY)?..=end(to, f64::INFINITY)?;
    if span.is_empty() {
        return Err("the span ends before it starts".to_owned());
    }
    let is_kept = |x: &f64| span.contains(x) == keeps_inside;
    let runs: Vec<_> =
        abscissae(table).into_iter().map(|index| (index, Arc::clone(&table.columns[index].values))).collect();
    let is_row_kept =
        |row: &usize| runs.iter().any(|(_, x)| is_kept(&x[*row]) && (runs.len() == 1 || !x[*row].is_nan()));
    let rows: Vec<usize> = (0..main.values.len()).filter(is_row_kept).collect();
    if rows.is_empty() {
        let (least, most) = main.range().unwrap_or_default();
        return Err(format!("no row would be left; {} runs from {least} to {most}", main.label()));
    }
    for column in &mut table.columns {
        let own = column.own_abscissa.unwrap_or(table.abscissa);
        let x = runs.iter().find(|(index, _)| *index == own).map_or(&column.values, |(_, x)| x);
        column.values =
            rows.iter().map(|&row| if is_kept(&x[row]) { column.values[row] } else { f64::NAN }).collect();
        column.text =
            column.text.as_ref().map(|text| Arc::new(rows.iter().filter_map(|&row| text.get(row)).collect()));
    }
    Ok(())
}

fn compute(
    table: &mut Table,
    name: &str,
    unit: Option<&str>,
    text: &str,
    findings: &mut Findings,
) -> Result<(), String> {
    let expression = Expression::parse(text).map_err(|error| error.to_string())?;
    let result = evaluate::evaluate(&expression, &table.columns)?;
    let name = clean(name.trim());
    if let (Some(given), Some(found)) = (unit, &result.unit)
        && !expression.has_numbers()
        && Conversion::between(found, given, Reading::Difference)
            .is_ok_and(|conversion| conversion.scale() != 1.0)
    {
        findings.warn(format!(
            "`{name}` is labelled {}, but its columns give {found}; nothing was converted",
            clean(given)
        ));
    }
    let undefined = result.values.iter().filter(|value| value.is_infinite()).count();
    if undefined > 0 {
        findings.warn(format!("`{name}` is infinite in {}, left as gaps", counted(undefined, "row")));
    }
    let values: Arc<[f64]> = result.values.into_iter().map(finite_or_gap).collect();
    let unit = unit.map(|unit| clean(unit).into_owned()).or(result.unit).filter(|unit| !unit.is_empty());
    let column =
        Column { own_abscissa: result.own_abscissa, ..Column::computed(&name, unit.as_deref(), values) };
    match table.columns.iter_mut().find(|existing| existing.name == name) {
        Some(existing) => *existing = column,
        None => table.columns.push(column),
    }
    Ok(())
}

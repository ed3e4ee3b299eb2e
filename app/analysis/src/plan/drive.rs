//! Measured columns that drive a model through its table parameters.

use std::sync::Arc;

use bancada_host::Parameters;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, ParameterSpec, Quantity, TableParameterSpec, Value};
use bancada_sdk::numeric::interpolate;
use bancada_sdk::text::{advice, excerpt, number, with_unit};
use bancada_sdk::units::Unit;

use crate::Mapping;
use crate::convert::{Reader, Target, column_index};
use crate::error::{AnalysisError, Result};
use crate::mapping::same_name;
use crate::table::table_spec;

/// A drive whose first row comes after this share of its time has lost its beginning.
const LATE_START: f64 = 0.05;

/// A data column, and the place that it fills in a table parameter.
struct Drive {
    source: usize,
    parameter: usize,
    column: usize,
}

/// Replaces each driven table by one with a row for each row of the data, excluded or not. Gives its notes.
pub(super) fn apply_drives(
    parameters: &mut Parameters,
    data: &DataSet,
    mapping: &Mapping,
) -> Result<Vec<String>> {
    let unexcluded = data.unexcluded.clone().filter(|_| !mapping.drives.is_empty());
    let whole = unexcluded.map(|columns| DataSet { columns, ..data.clone() });
    let mut reader = Reader::new(whole.as_ref().unwrap_or(data));
    if whole.is_some() {
        reader.note("an excluded span is not compared, but still drives the model".to_owned());
    }
    fill_tables(parameters, &mut reader, mapping)?;
    Ok(reader.notes)
}

fn fill_tables(parameters: &mut Parameters, reader: &mut Reader, mapping: &Mapping) -> Result<()> {
    let model = parameters.model().clone();
    let mut drives = Vec::new();
    for (name, target) in &mapping.drives {
        let source = column_index(reader.data, name)?;
        let (parameter, column) = find_place(model.spec(), target, &reader.data.columns[source])?;
        if drives.iter().any(|other: &Drive| (other.parameter, other.column) == (parameter, column)) {
            return Err(AnalysisError::Setting(format!("two columns drive {}; keep one", excerpt(target))));
        }
        drives.push(Drive { source, parameter, column });
    }
    drives.sort_by_key(|drive| drive.parameter);
    for group in drives.chunk_by(|a, b| a.parameter == b.parameter) {
        let parameter = &model.spec().parameters[group[0].parameter];
        let x = match &mapping.x {
            Some(name) if mapping.x_output.is_none() => reader.column(name)?,
            _ => &reader.data.columns[reader.data.abscissa_of(group[0].source)],
        };
        let rows = driven_rows(parameters, parameter, reader, x, group)?;
        parameters.set(&parameter.key, Value::Table(rows)).map_err(|problem| {
            AnalysisError::Setting(format!("{} cannot drive the model: {problem}", reader.data.name))
        })?;
        if let Some(condition) = parameter.used_when.as_ref().filter(|_| !parameters.is_used(parameter))
            && let Some(value) = condition.values.first()
        {
            parameters.set(&condition.key, value.clone()).map_err(AnalysisError::setting)?;
            reader.note(format!(
                "{} is set to {value}, so that the model follows {}",
                condition.key, parameter.key
            ));
        }
    }
    Ok(())
}

/// The indices of the parameter and of its column that `key` or `key.column` stands for.
fn find_place(model: &ModelSpec, target: &str, source: &Column) -> Result<(usize, usize)> {
    let (key, column) = target.split_once('.').map_or((target, None), |(key, column)| (key, Some(column)));
    if let Some(place) = sole_table_column(model, target) {
        return Ok(place);
    }
    let parameter = model.find_parameter(key).map_err(AnalysisError::Setting)?;
    let columns = &table_spec(&model.parameters[parameter])?.columns;
    let only = |test: &dyn Fn(&Quantity) -> bool| {
        let mut matches = (1..columns.len()).filter(|&index| test(&columns[index]));
        matches.next().filter(|_| matches.next().is_none())
    };
    let found = match column {
        Some(name) => only(&|quantity| quantity.key == name),
        None => only(&|_| true)
            .or_else(|| only(&|quantity| same_name(&source.name, &quantity.key)))
            .or_else(|| only(&|quantity| Target::from(quantity).accepts(source))),
    };
    found.map(|column| (parameter, column)).ok_or_else(|| {
        let advice =
            advice(column.unwrap_or_default(), columns.iter().skip(1).map(|column| column.key.as_str()));
        AnalysisError::Ambiguous(format!(
            "say which column of {key} {} drives, as {key}.COLUMN; {advice}",
            source.name
        ))
    })
}

/// The one column of a table parameter that `name` can mean, if it is not the key of a table itself.
fn sole_table_column(model: &ModelSpec, name: &str) -> Option<(usize, usize)> {
    let tables =
        || model.parameters.iter().enumerate().filter_map(|(at, spec)| Some((at, table_spec(spec).ok()?)));
    let mut places = tables().filter_map(|(at, table)| {
        Some((at, (1..table.columns.len()).find(|&column| table.columns[column].key == name)?))
    });
    let is_table = tables().any(|(at, _)| model.parameters[at].key == name);
    places.next().filter(|_| !is_table && places.next().is_none())
}

fn driven_rows(
    parameters: &Parameters,
    parameter: &ParameterSpec,
    reader: &mut Reader,
    x: &Column,
    drives: &[Drive],
) -> Result<Vec<Vec<f64>>> {
    let table = table_spec(parameter)?;
    let along = reader.values(x, (&table.columns[0]).into())?;
    let mut driven: Vec<Option<Arc<[f64]>>> = vec![None; table.columns.len()];
    for drive in drives {
        let source = &reader.data.columns[drive.source];
        driven[drive.column] = Some(reader.values(source, (&table.columns[drive.column]).into())?);
    }
    let is_whole = |&row: &usize| {
        along[row].is_finite() && driven.iter().flatten().all(|values| values[row].is_finite())
    };
    let whole: Vec<usize> = (0..along.len()).filter(is_whole).collect();
    if whole.len() < along.len() {
        let gaps = along.len() - whole.len();
        reader.note(format!("rows bridged in {} because the data has a gap there: {gaps}", parameter.key));
    }
    if let Some(pair) = whole.windows(2).find(|pair| along[pair[1]] < along[pair[0]]) {
        let problem = format!(
            "{} goes back, so it cannot drive {}; crop the data to a stretch that runs forward",
            x.name, parameter.key
        );
        return Err(reader.row_error(pair[1], problem));
    }

    if let [first, .., last] = whole[..] {
        note_late_start(parameter, &table.columns[0], [along[first], along[last]], reader);
    }
    let fillers = fillers(parameters, parameter, table, &driven, reader);
    let cell = |row: usize, column: usize| match &driven[column] {
        Some(values) => values[row],
        None => interpolate(&fillers[column], along[row], |&point| point),
    };
    // The inside of a constant stretch says nothing, and would cost the model a step for each row.
    let same =
        |a: usize, b: usize| (1..driven.len()).all(|column| cell(whole[a], column) == cell(whole[b], column));
    let corners =
        (0..whole.len()).filter(|&k| k == 0 || k + 1 == whole.len() || !(same(k - 1, k) && same(k, k + 1)));
    let row = |row: usize| {
        std::iter::once(along[row]).chain((1..driven.len()).map(|column| cell(row, column))).collect()
    };
    let rows = corners.map(|k| row(whole[k])).collect();
    Ok(if table.durations { into_durations(rows) } else { rows })
}

/// A model starts at time zero in its initial state, whatever the bench had been through by the first row.
fn note_late_start(
    parameter: &ParameterSpec,
    along: &Quantity,
    [first, last]: [f64; 2],
    reader: &mut Reader,
) {
    if first > LATE_START * last.abs() && Unit::parse(&along.unit).is_ok_and(|unit| unit.is_time()) {
        reader.note(format!(
            "{0} is driven only from {1}, but the model starts at zero; to judge only the late part of a log, \
             exclude the early part instead of cropping it",
            parameter.key,
            with_unit(&number(first, 6), &along.unit)
        ));
    }
}

/// For each column that is not driven, the (x, value) points that it follows instead: the table's present
/// rows or, where rows are durations, the parameter of the same name or else the first row.
fn fillers(
    parameters: &Parameters,
    parameter: &ParameterSpec,
    table: &TableParameterSpec,
    driven: &[Option<Arc<[f64]>>],
    reader: &mut Reader,
) -> Vec<Vec<(f64, f64)>> {
    let present = match parameters.get(&parameter.key) {
        Some(Value::Table(rows)) => &rows[..],
        _ => &[],
    };
    let filler = |(index, column): (usize, &Quantity)| {
        let name = format!("{}.{}", parameter.key, column.key);
        if index == 0 || driven[index].is_some() {
            Vec::new()
        } else if table.durations {
            let namesake = parameters.model().spec().parameters.iter().find(|other| other.key == column.key);
            let value = (namesake.filter(|other| other.unit() == column.unit))
                .and_then(|other| parameters.number(&other.key))
                .or(present.first().map(|row| row[index]))
                .unwrap_or(f64::NAN);
            // A bare 0 or 1 says nothing without its help.
            let is_code = column.unit == "-" && !column.help.is_empty();
            let meaning =
                if is_code { format!(" ({})", column.help.trim_end_matches('.')) } else { String::new() };
            reader.note(format!(
                "{name} is not driven; it stays at {}{meaning}. A column, or a computed constant, can drive it",
                with_unit(&number(value, 6), &column.unit)
            ));
            vec![(0.0, value)]
        } else {
            reader.note(format!("{name} is not driven; it keeps its present course"));
            present.iter().map(|row| (row[0], row[index])).collect()
        }
    };
    table.columns.iter().enumerate().map(filler).collect()
}

/// Holds each row until the next one. The programme starts at zero, as the model's clock does.
fn into_durations(rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let mut segments: Vec<Vec<f64>> = Vec::new();
    let mut start = 0.0;
    for pair in rows.windows(2).filter(|pair| pair[1][0] > pair[0][0].max(0.0)) {
        let duration = pair[1][0] - std::mem::replace(&mut start, pair[1][0]);
        match segments.last_mut() {
            Some(last) if last[1..] == pair[0][1..] => last[0] += duration,
            _ => segments.push([&[duration], &pair[0][1..]].concat()),
        }
    }
    segments
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_become_segments_on_the_models_clock() {
        let samples = [[1.0, 5.0], [2.0, 5.0], [3.0, 0.0], [3.0, 7.0], [4.5, 7.0]];
        assert_eq!(into_durations(samples.map(Vec::from).to_vec()), [[3.0, 5.0], [1.5, 7.0]]);
    }
}

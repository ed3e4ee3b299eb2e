//! Columns that set parameters, or look as if they should.

use bancada_host::Parameters;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, ParameterKind};

use super::infer::unused_columns;
use super::same_name;
use crate::Mapping;
use crate::error::Result;

/// (column, key) for each of `columns` that is called like a parameter and could set it.
pub(super) fn namesake_parameters(
    model: &ModelSpec,
    data: &DataSet,
    columns: &[usize],
) -> impl Iterator<Item = (String, String)> {
    columns.iter().map(|&index| &data.columns[index]).filter_map(|column| {
        let parameter = model.parameters.iter().find(|parameter| same_name(&column.name, &parameter.key))?;
        let suits = !matches!(parameter.kind, ParameterKind::Table(_));
        suits.then(|| (column.name.clone(), parameter.key.clone()))
    })
}

pub(super) fn varies(column: &Column) -> bool {
    column.range().is_none_or(|(low, high)| low < high)
}

/// Whether the rows can be samples of one run: a column that sets a parameter must then be seen to stay constant.
pub(super) fn is_one_run(data: &DataSet, mapping: &Mapping) -> bool {
    mapping.params.keys().all(|name| data.rows() > 1 && data.column(name).is_ok_and(|column| !varies(column)))
}

/// Notes on the values that will not be used: a column's that is called like a parameter but does not set it,
/// and a changed parameter's that a column sets.
pub(crate) fn unheeded_values(
    parameters: &Parameters,
    data: &DataSet,
    mapping: &Mapping,
    is_series: bool,
) -> Result<Vec<String>> {
    let unused = unused_columns(data, mapping)?;
    let mut notes = Vec::new();
    for (column, key) in namesake_parameters(parameters.model().spec(), data, &unused) {
        let is_used = parameters.spec(&key).is_ok_and(|spec| parameters.is_used(spec));
        if !is_series || (is_used && data.column(&column).is_ok_and(|column| !varies(column))) {
            notes.push(format!(
                "the column {column} does not set the parameter {key}; --param would have it do so"
            ));
        } else if is_used && mapping.x.as_ref() != Some(&column) {
            notes.push(format!(
                "the column {column} varies, but the parameter {key} keeps one value for the whole run"
            ));
        }
    }
    let is_changed = |key: &str| parameters.index(key).is_ok_and(|index| parameters.is_changed(index));
    let overruled = mapping.settings().filter(|(_, key)| is_changed(key));
    notes.extend(overruled.map(|(column, key)| {
        format!("the column {column} sets {key}, so the value given to it is not used")
    }));
    Ok(notes)
}

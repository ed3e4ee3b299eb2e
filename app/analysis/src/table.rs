//! A data set as the value of a table parameter.

use std::sync::Arc;

use bancada_import::DataSet;
use bancada_sdk::manifest::{ParameterKind, ParameterSpec, Quantity, TableParameterSpec, Value};
use bancada_sdk::text::heading;

use crate::convert::{Reader, Target};
use crate::error::{AnalysisError, Result};
use crate::mapping::same_name;

/// A table's value, and what was assumed in reading it.
#[derive(Clone, Debug, PartialEq)]
pub struct TableFromData {
    pub value: Value,
    pub notes: Vec<String>,
}

/// Reads a table parameter from a data set, converting units. `columns` names the data's column for each of
/// the table's; when it is empty they are found by name, then by unit, then by their order.
pub fn table_from_data(
    parameter: &ParameterSpec,
    data: &DataSet,
    columns: &[String],
) -> Result<TableFromData> {
    let table = table_spec(parameter)?;
    let mut reader = Reader::new(data);
    let refusal = |what: String| {
        let wanted: Vec<_> = table.columns.iter().map(|column| heading(&column.key, &column.unit)).collect();
        AnalysisError::Setting(format!(
            "{} takes the columns {}, but {what}",
            parameter.key,
            wanted.join(", ")
        ))
    };
    let sources = if columns.is_empty() {
        let matched = match_columns(&table.columns, data).ok_or_else(|| {
            let found: Vec<_> = data.columns.iter().take(12).map(|column| column.label()).collect();
            refusal(format!("{} has {}; give its columns those names", data.name, found.join(", ")))
        })?;
        matched.into_iter().map(|index| &data.columns[index]).collect()
    } else if columns.len() == table.columns.len() {
        columns.iter().map(|name| reader.column(name)).collect::<Result<Vec<_>>>()?
    } else {
        return Err(refusal(format!("{} were named", columns.len())));
    };

    let mut values: Vec<Arc<[f64]>> = Vec::new();
    for (source, column) in sources.into_iter().zip(&table.columns) {
        if columns.is_empty() && !same_name(&source.name, &column.key) {
            reader.note(format!("{}.{} is read from the column {}", parameter.key, column.key, source.name));
        }
        values.push(reader.values(source, column.into())?);
    }
    let rows = (0..data.rows()).map(|row| values.iter().map(|column| column[row]).collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row.iter().all(|cell| cell.is_finite())).collect();
    if rows.len() < data.rows() {
        reader.note(format!("rows of {} left out for their gaps: {}", data.name, data.rows() - rows.len()));
    }
    let value = parameter
        .accept(Value::Table(rows))
        .map_err(|why| AnalysisError::Setting(format!("{}: {why}", data.name)))?;
    Ok(TableFromData { value, notes: reader.notes })
}

/// The data's column for each of a table's: by name, then by unit, then in order. `None` if that leaves doubt.
pub fn match_columns(wanted: &[Quantity], data: &DataSet) -> Option<Vec<usize>> {
    let mut spare: Vec<usize> =
        (0..data.columns.len()).filter(|&index| data.columns[index].is_numeric()).collect();
    let mut found = vec![None; wanted.len()];
    let tests: [&dyn Fn(usize, usize) -> bool; 3] = [
        &|slot, index| same_name(&data.columns[index].name, &wanted[slot].key),
        &|slot, index| {
            data.columns[index].unit.is_some() && Target::from(&wanted[slot]).accepts(&data.columns[index])
        },
        &|slot, index| slot == 0 && index == data.abscissa && data.columns.len() > wanted.len(),
    ];
    for test in tests {
        for slot in 0..wanted.len() {
            let mut matches = spare.iter().copied().filter(|&index| test(slot, index));
            if let (None, Some(index), None) = (found[slot], matches.next(), matches.next())
                && (0..wanted.len())
                    .all(|other| other == slot || found[other].is_some() || !test(other, index))
            {
                found[slot] = Some(index);
                spare.retain(|&other| other != index);
            }
        }
    }
    let is_one_each = spare.len() == found.iter().filter(|index| index.is_none()).count();
    let mut in_order = spare.into_iter().filter(|_| is_one_each);
    found.into_iter().map(|index| index.or_else(|| in_order.next())).collect()
}

pub(crate) fn table_spec(parameter: &ParameterSpec) -> Result<&TableParameterSpec> {
    match &parameter.kind {
        ParameterKind::Table(table) => Ok(table),
        _ => Err(AnalysisError::Setting(format!(
            "{0} is not a table, so a whole column cannot fill it; to set it row by row use --param COLUMN={0}",
            parameter.key
        ))),
    }
}

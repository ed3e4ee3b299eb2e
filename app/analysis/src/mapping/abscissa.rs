//! What a series runs along, in the data and in the model.

use bancada_import::{Column, ColumnKind, DataSet};
use bancada_sdk::manifest::TableSpec;
use bancada_sdk::text::{advice, excerpt, heading};

use super::same_name;
use crate::Mapping;
use crate::convert::{Target, column_index};
use crate::error::{AnalysisError, Result};

/// What speaks for a pair of columns being the same thing, weakest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// Each is its own table's abscissa, and nothing is known against it.
    Position,
    Unit,
    Name,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Abscissa {
    pub in_data: usize,
    pub in_table: usize,
    pub evidence: Evidence,
}

/// Pairs a column of the data with one of the table, for the channel in the data's column `channel`.
pub(crate) fn find_abscissa(
    table: &TableSpec,
    data: &DataSet,
    mapping: &Mapping,
    channel: usize,
) -> Result<Abscissa> {
    let chosen = mapping.x_output.as_deref().map(|name| table_column(table, name)).transpose()?;
    let suits = |column: &Column, index: usize| Target::from(&table.columns[index]).accepts(column);
    let in_data = match &mapping.x {
        Some(name) => column_index(data, name)?,
        None if is_made_clock(data.abscissa_column())
            && suits(data.abscissa_column(), chosen.unwrap_or(0)) =>
        {
            data.abscissa_of(channel)
        }
        None => {
            let key = &table.columns[chosen.unwrap_or(0)].key;
            let namesake =
                data.columns.iter().position(|column| column.is_numeric() && same_name(&column.name, key));
            data.columns[channel].own_abscissa.or(namesake).unwrap_or(data.abscissa)
        }
    };
    let column = &data.columns[in_data];
    let found = |in_table, evidence| Ok(Abscissa { in_data, in_table, evidence });
    let namesake = table.columns.iter().position(|quantity| same_name(&column.name, &quantity.key));
    if in_data == channel && mapping.x.is_none() {
        return Err(AnalysisError::Ambiguous(format!(
            "{} has nothing for {} to run along; name the column that stands for {} with --x COLUMN",
            data.name, column.name, table.columns[0].key
        )));
    }
    if let Some(index) = chosen.or(namesake.filter(|&index| index == 0 || suits(column, index))) {
        return found(index, Evidence::Name);
    }
    if suits(column, 0) {
        let has_telling_unit = column.unit.as_deref().is_some_and(|unit| unit != "-");
        return found(0, if has_telling_unit { Evidence::Unit } else { Evidence::Position });
    }
    let suitable: Vec<usize> = (1..table.columns.len()).filter(|&index| suits(column, index)).collect();
    match suitable[..] {
        [index] => found(index, Evidence::Position),
        _ => Err(AnalysisError::Ambiguous(format!(
            "{}: table {} runs along {}, which column {} cannot be; choose another with --x COLUMN, or say \
             what it stands for with --x COLUMN=OUTPUT",
            data.name,
            table.key,
            heading(&table.columns[0].key, &table.columns[0].unit),
            excerpt(&column.label()),
        ))),
    }
}

/// Seconds that the importer made of numbers such as Unix time. Their source may well be called `time`.
fn is_made_clock(column: &Column) -> bool {
    column.kind == ColumnKind::Time && column.text.is_none()
}

/// The index of the column called `key` or `table.key`.
pub fn table_column(table: &TableSpec, name: &str) -> Result<usize> {
    let key = name.strip_prefix(&format!("{}.", table.key)).unwrap_or(name);
    table.column_index(key).ok_or_else(|| {
        let advice = advice(key, table.columns.iter().map(|column| column.key.as_str()));
        AnalysisError::Setting(format!("table {} has no column {}; {advice}", table.key, excerpt(name)))
    })
}

//! A run's results, checked against the model's declaration.

use std::sync::Arc;

use crate::boundary::{Failure, RawOutput};
use crate::manifest::ModelSpec;

/// Everything that one run gave, in declared order. NaN stands for a result that did not occur.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// One for each declared scalar.
    pub scalars: Vec<f64>,
    /// One for each declared table; a table that was not wanted or does not apply has no rows.
    pub tables: Vec<Table>,
    /// Why the results need care.
    pub warnings: Vec<String>,
    /// Words of explanation.
    pub notes: Vec<String>,
}

/// Columns of equal length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// One for each declared column. The first is the abscissa.
    pub columns: Vec<Arc<[f64]>>,
}

impl Table {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.len())
    }
}

impl Outcome {
    /// Arranges what a plugin handed over, or says how it breaks the declaration.
    pub fn assemble(model: &ModelSpec, raw: RawOutput) -> Result<Self, Failure> {
        let broken = |what: String| Err(Failure::Broken(format!("the plugin returned {what}")));
        if raw.scalars.len() != model.scalars.len() {
            return broken(format!("{} scalars but declares {}", raw.scalars.len(), model.scalars.len()));
        }
        let empty = |width| Table { columns: vec![Arc::default(); width] };
        let mut tables: Vec<Table> = model.tables.iter().map(|table| empty(table.columns.len())).collect();
        for column in raw.columns {
            match tables.get_mut(column.table).and_then(|table| table.columns.get_mut(column.column)) {
                Some(slot) => *slot = column.values.into(),
                None => {
                    return broken(format!(
                        "column {} of table {}, which it does not declare",
                        column.column, column.table
                    ));
                }
            }
        }
        for (table, spec) in tables.iter().zip(&model.tables) {
            if let Some(odd) = table.columns.iter().position(|column| column.len() != table.rows()) {
                return broken(format!(
                    "ragged columns in table {}: {} has {} rows, but {} has {}",
                    spec.key,
                    spec.columns[0].key,
                    table.rows(),
                    spec.columns[odd].key,
                    table.columns[odd].len()
                ));
            }
        }
        Ok(Self { scalars: raw.scalars, tables, ..Self::default() })
    }
}

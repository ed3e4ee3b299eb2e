//! Finds a model's results by name.

use bancada_sdk::manifest::{ModelSpec, Quantity};
use bancada_sdk::text;

use crate::StudyError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Scalar(usize),
    Column(ColumnId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ColumnId {
    pub table: usize,
    pub column: usize,
}

impl ColumnId {
    pub fn quantity(self, model: &ModelSpec) -> &Quantity {
        &model.tables[self.table].columns[self.column]
    }

    pub fn abscissa(self) -> Self {
        Self { column: 0, ..self }
    }
}

impl Output {
    /// A scalar, `table.column`, or a column of the first table that has one of that name.
    pub fn find(model: &ModelSpec, name: &str) -> Result<Self, StudyError> {
        let bare_column = || {
            let mut tables = model.tables.iter().enumerate();
            tables.find_map(|(index, table)| Some((index, table.column_index(name)?)))
        };
        let column = || model.column_index(name).or_else(bare_column);
        let found = model.scalar_index(name).map(Self::Scalar);
        found.or_else(|| column().map(|(table, column)| Self::Column(ColumnId { table, column }))).ok_or_else(
            || {
                let names = output_names(model);
                let advice = text::advice(name, names.iter().map(String::as_str));
                StudyError::Setup(format!("{} has no output {}; {advice}", model.name, text::excerpt(name)))
            },
        )
    }
}

/// Every scalar, and then every curve as `table.column`.
pub fn output_names(model: &ModelSpec) -> Vec<String> {
    let columns = model
        .tables
        .iter()
        .flat_map(|table| table.columns.iter().skip(1).map(|column| format!("{}.{}", table.key, column.key)));
    model.scalars.iter().map(|scalar| scalar.key.clone()).chain(columns).collect()
}

/// The scalars to show when none is asked for: the model's headlines, or else its first few.
pub(crate) fn headline_scalars(model: &ModelSpec) -> Vec<usize> {
    let all = 0..model.scalars.len();
    let marked: Vec<_> = all.clone().filter(|&index| model.scalars[index].headline).collect();
    if marked.is_empty() { all.take(6).collect() } else { marked }
}

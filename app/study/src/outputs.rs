//! The results of a model that a study can show.

use bancada_sdk::manifest::{ModelSpec, Quantity};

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

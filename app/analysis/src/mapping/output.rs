//! The outputs that channels name.

use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, Quantity};
use bancada_sdk::text::{advice, excerpt};

use super::abscissa::{Evidence, find_abscissa};
use super::conditions::is_one_run;
use crate::Mapping;
use crate::convert::{Target, column_index};
use crate::error::{AnalysisError, Result};

/// One result of a model, by its place in the declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Scalar(usize),
    Column { table: usize, column: usize },
}

impl Output {
    pub fn all(model: &ModelSpec) -> impl Iterator<Item = Self> {
        let columns = (model.tables.iter().enumerate()).flat_map(|(table, spec)| {
            (0..spec.columns.len()).map(move |column| Self::Column { table, column })
        });
        columns.chain((0..model.scalars.len()).map(Self::Scalar))
    }

    /// A scalar, `table.column`, or a column of the first table that has one of that name.
    pub fn find(model: &ModelSpec, name: &str) -> Result<Self> {
        let candidates = named(model, name);
        let scalar = candidates.iter().find(|output| output.is_scalar());
        scalar.or(candidates.first()).copied().ok_or_else(|| {
            let names: Vec<String> = Self::all(model).map(|output| output.name(model)).collect();
            let advice = advice(name, names.iter().map(String::as_str));
            AnalysisError::Setting(format!("{} has no output {}; {advice}", model.name, excerpt(name)))
        })
    }

    pub fn quantity(self, model: &ModelSpec) -> &Quantity {
        match self {
            Self::Scalar(index) => &model.scalars[index],
            Self::Column { table, column } => &model.tables[table].columns[column],
        }
    }

    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Scalar(_))
    }

    /// Its key, or `table.column` where the key alone names something else too.
    pub fn name(self, model: &ModelSpec) -> String {
        let key = &self.quantity(model).key;
        match self {
            Self::Column { table, .. } if named(model, key).len() > 1 => {
                format!("{}.{key}", model.tables[table].key)
            }
            _ => key.clone(),
        }
    }
}

/// The names of the outputs that a column could be set against, going by its unit.
pub fn outputs_for(model: &ModelSpec, column: &Column) -> Vec<String> {
    let suits = |output: &Output| column.is_numeric() && Target::from(output.quantity(model)).accepts(column);
    Output::all(model).filter(suits).map(|output| output.name(model)).collect()
}

/// Whether `name` is a scalar, a column or `table.column` of the model.
pub fn has_output(model: &ModelSpec, name: &str) -> bool {
    !named(model, name).is_empty()
}

fn named(model: &ModelSpec, name: &str) -> Vec<Output> {
    match model.column_index(name) {
        Some((table, column)) => vec![Output::Column { table, column }],
        None => Output::all(model).filter(|output| output.quantity(model).key == name).collect(),
    }
}

/// The output of each channel: all of them scalars (points), or all of them columns (a series).
pub(crate) fn find_outputs(model: &ModelSpec, data: &DataSet, mapping: &Mapping) -> Result<Vec<Output>> {
    let mut scalars = Vec::new();
    let mut columns = Vec::new();
    for channel in &mapping.channels {
        let index = column_index(data, &channel.column)?;
        scalars.push(Some(Output::find(model, &channel.output)?).filter(|output| output.is_scalar()));
        let candidates = named(model, &channel.output);
        // Among tables with such a column, the one whose abscissa the data has; failing that, the first.
        let ranked = candidates.iter().rev().filter_map(|&output| match output {
            Output::Column { table, .. } => {
                let abscissa = find_abscissa(&model.tables[table], data, mapping, index);
                Some((abscissa.ok().map(|abscissa| abscissa.evidence), output))
            }
            Output::Scalar(_) => None,
        });
        columns.push(ranked.max_by_key(|(evidence, _)| *evidence));
    }
    let scalars: Option<Vec<Output>> = scalars.into_iter().collect();
    let columns: Option<Vec<_>> = columns.into_iter().collect();
    let runs_along = |(evidence, _): &(Option<Evidence>, Output)| {
        *evidence > Some(Evidence::Position) || (evidence.is_some() && mapping.x.is_some())
    };
    let is_series = |columns: &[_]| {
        is_one_run(data, mapping) && (!mapping.drives.is_empty() || columns.iter().all(runs_along))
    };
    match (scalars, columns) {
        (Some(scalars), columns) if !columns.as_deref().is_some_and(is_series) => Ok(scalars),
        (_, Some(columns)) => Ok(columns.into_iter().map(|(_, output)| output).collect()),
        _ => Err(AnalysisError::setting(
            "some channels are scalars (one run a row) and others are columns of a table (one run for the \
             file); compare the two kinds separately",
        )),
    }
}

//! The part that a column plays in a mapping.

use std::fmt;

use bancada_analysis::{Channel, Mapping, Uncertainty};
use bancada_import::DataSet;

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    /// With the model's column that it stands for, when that is not the first of its table.
    X(Option<String>),
    Output(String),
    Drive(String),
    Parameter(String),
    /// Of the channel with this column.
    Uncertainty(String),
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::X(None) => write!(out, "x axis"),
            Self::X(Some(output)) => write!(out, "x axis, as {output}"),
            Self::Output(output) => write!(out, "compared with {output}"),
            Self::Drive(table) => write!(out, "drives {table}"),
            Self::Parameter(key) => write!(out, "sets {key}"),
            Self::Uncertainty(channel) => write!(out, "uncertainty of {channel}"),
        }
    }
}

/// A mapping may name a column in any of the ways that the command line takes.
pub fn is_named(set: &DataSet, column: usize, name: &str) -> bool {
    set.column_index(name).is_ok_and(|index| index == column)
}

/// The column's parts, the weightiest first. Only x goes with another.
pub fn parts_of(mapping: &Mapping, set: &DataSet, column: usize) -> Vec<Part> {
    let is_it = |name: &String| is_named(set, column, name);
    let outputs = mapping.channels.iter().filter(|channel| is_it(&channel.column));
    let doubted = mapping.channels.iter().filter(|channel| uncertainty_column(channel).is_some_and(is_it));
    (outputs.map(|channel| Part::Output(channel.output.clone())))
        .chain(mapping.drives.iter().filter(|(name, _)| is_it(name)).map(|(_, key)| Part::Drive(key.clone())))
        .chain(
            mapping
                .params
                .iter()
                .filter(|(name, _)| is_it(name))
                .map(|(_, key)| Part::Parameter(key.clone())),
        )
        .chain(doubted.map(|channel| Part::Uncertainty(channel.column.clone())))
        .chain(mapping.x.iter().filter(|name| is_it(name)).map(|_| Part::X(mapping.x_output.clone())))
        .collect()
}

fn uncertainty_column(channel: &Channel) -> Option<&String> {
    match channel.uncertainty.as_ref()? {
        Uncertainty::Column { column } => Some(column),
        Uncertainty::Margin(_) => None,
    }
}

/// Gives a column a part, or none, in place of the ones that it had. Points may be drawn against a column that
/// sets a parameter, so those two go together.
pub fn assign(mapping: &mut Mapping, set: &DataSet, column: usize, part: Option<Part>) {
    let is_it = |name: &String| is_named(set, column, name);
    let name = set.columns[column].name.clone();
    let earlier = mapping.channels.extract_if(.., |channel| is_it(&channel.column)).last();
    mapping.drives.retain(|name, _| !is_it(name));
    for channel in
        mapping.channels.iter_mut().filter(|channel| uncertainty_column(channel).is_some_and(is_it))
    {
        channel.uncertainty = None;
    }
    if !matches!(part, Some(Part::X(_))) {
        mapping.params.retain(|name, _| !is_it(name));
    }
    if !matches!(part, Some(Part::Parameter(_))) && mapping.x.as_ref().is_some_and(is_it) {
        (mapping.x, mapping.x_output) = (None, None);
    }
    match part {
        None => {}
        Some(Part::X(output)) => (mapping.x, mapping.x_output) = (Some(name), output),
        Some(Part::Output(output)) => {
            let channel = earlier.unwrap_or_else(|| Channel::new(name, ""));
            mapping.channels.push(Channel { output, ..channel });
        }
        Some(Part::Drive(table)) => {
            mapping.drives.retain(|_, driven| *driven != table);
            mapping.drives.insert(name, table);
        }
        Some(Part::Parameter(key)) => {
            mapping.params.retain(|_, set| *set != key);
            mapping.params.insert(name, key);
        }
        Some(Part::Uncertainty(of)) => {
            if let Some(channel) = mapping.channels.iter_mut().find(|channel| channel.column == of) {
                channel.uncertainty = Some(Uncertainty::Column { column: name });
            }
        }
    }
}

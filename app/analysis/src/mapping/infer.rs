//! Completes a mapping where names and units leave one reading.

use bancada_host::Parameters;
use bancada_import::{Column, DataSet};
use bancada_sdk::manifest::{ModelSpec, ParameterKind};
use bancada_sdk::text::excerpt;

use super::abscissa::{Evidence, find_abscissa};
use super::conditions::{is_one_run, namesake_parameters, varies};
use super::names::{alike, same_name};
use super::output::{Output, find_outputs, outputs_for};
use crate::convert::{Target, column_index};
use crate::error::{AnalysisError, Result};
use crate::{Channel, Mapping, Uncertainty};

/// The mapping with its channels, parameters, drives and abscissa filled in. What it already says is kept.
pub fn infer(parameters: &Parameters, data: &DataSet, given: &Mapping) -> Result<Mapping> {
    let model = parameters.model().spec();
    let mut mapping = given.clone();
    if mapping.channels.is_empty() {
        infer_channels(parameters, data, &mut mapping)?;
    }
    let outputs = find_outputs(model, data, &mapping)?;
    let mut abscissae = Vec::new();
    for (channel, output) in mapping.channels.iter().zip(&outputs) {
        if let Output::Column { table, .. } = *output {
            let channel = column_index(data, &channel.column)?;
            abscissae.push(find_abscissa(&model.tables[table], data, &mapping, channel)?.in_data);
        }
    }
    abscissae.dedup();
    match abscissae[..] {
        [] if mapping.params.is_empty() => {
            let unused = unused_columns(data, &mapping)?;
            mapping.params = namesake_parameters(model, data, &unused).collect();
        }
        [shared] if mapping.x.is_none() => mapping.x = Some(data.columns[shared].name.clone()),
        _ => {}
    }
    Ok(mapping)
}

/// The columns that the mapping gives no part. That of `x` may have another one too.
pub(super) fn unused_columns(data: &DataSet, mapping: &Mapping) -> Result<Vec<usize>> {
    let of_channels = mapping.channels.iter().flat_map(|channel| match &channel.uncertainty {
        Some(Uncertainty::Column { column }) => vec![&channel.column, column],
        _ => vec![&channel.column],
    });
    let names = of_channels.chain(mapping.params.keys()).chain(mapping.drives.keys());
    let used = names.map(|name| column_index(data, name)).collect::<Result<Vec<_>>>()?;
    Ok((0..data.columns.len()).filter(|index| !used.contains(index)).collect())
}

/// One way to read the file: against the scalars, or against one table.
struct Reading {
    channels: Vec<(usize, Output)>,
    strength: Strength,
}

/// The fields are compared in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Strength {
    channels: Evidence,
    abscissa: Evidence,
    count: usize,
    along_first_column: bool,
}

fn infer_channels(parameters: &Parameters, data: &DataSet, mapping: &mut Mapping) -> Result<()> {
    let model = parameters.model().spec();
    let mut unused = unused_columns(data, mapping)?;
    unused.retain(|&index| data.columns[index].is_numeric());
    let drives: Vec<(usize, String)> = if mapping.params.is_empty() && mapping.drives.is_empty() {
        unused.iter().filter_map(|&index| Some((index, namesake_drive(parameters, data, index)?))).collect()
    } else {
        Vec::new()
    };

    let mut readings = Vec::from_iter(as_points(model, data, mapping, &unused));
    if is_one_run(data, mapping) {
        let mut free = unused.clone();
        free.retain(|&index| drives.iter().all(|(drive, _)| *drive != index));
        readings.extend(
            (0..model.tables.len()).filter_map(|table| as_series(model, table, data, mapping, &free)),
        );
    }

    let strongest = readings.iter().map(|reading| reading.strength).max();
    readings.retain(|reading| Some(reading.strength) == strongest);
    let [reading] = &readings[..] else { return Err(ambiguity(model, data, &unused)) };
    let name = |index: usize| data.columns[index].name.clone();
    mapping.channels = reading
        .channels
        .iter()
        .map(|&(index, output)| Channel::new(name(index), output.name(model)))
        .collect();
    if reading.channels[0].1.is_scalar() {
        if mapping.params.is_empty() {
            mapping.params = namesake_parameters(model, data, &unused_columns(data, mapping)?).collect();
        }
    } else {
        mapping.drives.extend(drives.into_iter().map(|(index, key)| (name(index), key)));
    }
    Ok(())
}

fn as_points(model: &ModelSpec, data: &DataSet, mapping: &Mapping, unused: &[usize]) -> Option<Reading> {
    let settings: Vec<_> = namesake_parameters(model, data, unused).map(|(column, _)| column).collect();
    let first = data.abscissa_column();
    let steps_a_parameter = settings.contains(&first.name) && varies(first) && !is_an_abscissa(model, first);
    let conditions = if !mapping.drives.is_empty() {
        None
    } else if steps_a_parameter || !is_one_run(data, mapping) || data.rows() == 1 {
        Some(Evidence::Name)
    } else {
        (!settings.is_empty() || !mapping.params.is_empty()).then_some(Evidence::Unit)
    };
    let free = unused.iter().copied().filter(|&index| !settings.contains(&data.columns[index].name));
    let outputs: Vec<_> = (0..model.scalars.len()).map(Output::Scalar).collect();
    read(model, data, free.collect(), &outputs, conditions?)
}

fn as_series(
    model: &ModelSpec,
    table: usize,
    data: &DataSet,
    mapping: &Mapping,
    unused: &[usize],
) -> Option<Reading> {
    let spec = &model.tables[table];
    let some_channel = *unused.iter().rev().find(|&&index| index != data.abscissa)?;
    let x = find_abscissa(spec, data, mapping, some_channel).ok()?;
    let is_abscissa =
        |index| index == x.in_data || data.columns.iter().any(|c| c.own_abscissa == Some(index));
    let free = unused.iter().copied().filter(|&index| !is_abscissa(index));
    let outputs: Vec<_> = (1..spec.columns.len())
        .filter(|&column| column != x.in_table)
        .map(|column| Output::Column { table, column })
        .collect();
    let mut reading = read(model, data, free.collect(), &outputs, x.evidence)?;
    reading.strength.along_first_column = x.in_table == 0;
    let is_chosen = reading.strength.channels == Evidence::Name && mapping.x.is_some();
    (x.evidence > Evidence::Position || is_chosen).then_some(reading)
}

/// Whether the column is called like what one of the model's tables runs along.
fn is_an_abscissa(model: &ModelSpec, column: &Column) -> bool {
    model.tables.iter().any(|table| same_name(&column.name, &table.columns[0].key))
}

/// Pairs columns with outputs by name or, failing any such pair, by a unit that only one of each has.
fn read(
    model: &ModelSpec,
    data: &DataSet,
    columns: Vec<usize>,
    outputs: &[Output],
    abscissa: Evidence,
) -> Option<Reading> {
    let suits = |column: &Column, output: Output| Target::from(output.quantity(model)).accepts(column);
    let key = |output: Output| output.quantity(model).key.as_str();
    let pairs = |matches: &dyn Fn(&Column, Output) -> bool| -> Vec<(usize, Output)> {
        let all: Vec<(usize, Output)> = (columns.iter())
            .flat_map(|&index| outputs.iter().map(move |&output| (index, output)))
            .filter(|&(index, output)| matches(&data.columns[index], output))
            .collect();
        let is_alone =
            |pair: &(usize, Output)| all.iter().filter(|p| p.0 == pair.0 || p.1 == pair.1).count() == 1;
        all.iter().copied().filter(is_alone).collect()
    };
    let mut channels = pairs(&|column, output| same_name(&column.name, key(output)));
    let mut by_words = pairs(&|column, output| alike(&column.name, key(output)) && suits(column, output));
    by_words.retain(|pair| channels.iter().all(|named| named.0 != pair.0 && named.1 != pair.1));
    channels.extend(by_words);
    channels.sort_by_key(|(index, _)| *index);
    let evidence = if channels.is_empty() { Evidence::Unit } else { Evidence::Name };
    if channels.is_empty() {
        channels = pairs(&|column, output| {
            let has_telling_unit = column.unit.as_deref().is_some_and(|unit| unit != "-");
            // A log's clock is no measurement of a time constant.
            let is_clock = output.is_scalar() && is_an_abscissa(model, column);
            has_telling_unit && !is_clock && suits(column, output)
        });
    }
    let strength =
        Strength { channels: evidence, abscissa, count: channels.len(), along_first_column: false };
    (!channels.is_empty()).then_some(Reading { strength, channels })
}

/// The table in use that has a column called like this one, and that runs along the data's abscissa.
fn namesake_drive(parameters: &Parameters, data: &DataSet, index: usize) -> Option<String> {
    let (column, x) = (&data.columns[index], &data.columns[data.abscissa_of(index)]);
    let model = parameters.model().spec();
    model.parameters.iter().find_map(|parameter| {
        let ParameterKind::Table(table) = &parameter.kind else { return None };
        let (along, others) = table.columns.split_first()?;
        // A radius is no depth, though both are lengths.
        let may_go_by_unit = x.unit.is_some() && (table.durations || !is_an_abscissa(model, x));
        let is_along = same_name(&x.name, &along.key) || (may_go_by_unit && Target::from(along).accepts(x));
        let is_namesake = matches!(others, [only] if same_name(&column.name, &only.key) || same_name(&column.name, &parameter.key));
        (is_along && is_namesake && parameters.is_used(parameter)).then(|| parameter.key.clone())
    })
}

fn ambiguity(model: &ModelSpec, data: &DataSet, unused: &[usize]) -> AnalysisError {
    const SHOWN: usize = 6;
    let is_not_abscissa = |index: &&usize| **index != data.abscissa || unused.len() == 1;
    let choices =
        unused.iter().filter(is_not_abscissa).map(|&index| &data.columns[index]).filter_map(|column| {
            let mut outputs = outputs_for(model, column);
            outputs.retain(|name| !model.tables.iter().any(|table| name.ends_with(&table.columns[0].key)));
            let more = if outputs.len() > SHOWN { ", ..." } else { "" };
            outputs.truncate(SHOWN);
            (!outputs.is_empty())
                .then(|| format!("\n  {} could be {}{more}", excerpt(&column.label()), outputs.join(", ")))
        });
    AnalysisError::Ambiguous(format!(
        "names and units do not say which column of {} is which output of {}; say it with --map COLUMN=OUTPUT{}",
        data.name,
        model.name,
        choices.take(SHOWN).collect::<String>()
    ))
}

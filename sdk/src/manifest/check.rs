//! Finds the mistakes in a declaration.

use std::collections::HashSet;

use super::{Manifest, ModelSpec, ParameterKind, ParameterSpec, Plot, Quantity};
use crate::units::Unit;

impl Manifest {
    /// Mistakes that make the device unusable: bad or repeated names, and values outside their ranges.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = name_faults("device", [self.name.as_str()]);
        if self.models.is_empty() {
            faults.push("the device has no model".to_owned());
        }
        faults.extend(name_faults("model", self.models.iter().map(|model| model.name.as_str())));
        faults.extend(name_faults("data set", self.data.iter().map(|data| data.name.as_str())));
        for model in &self.models {
            faults.extend(model_faults(model).into_iter().map(|fault| format!("{}: {fault}", model.name)));
        }
        faults
    }

    /// Units that bancada does not know. A device still runs with them, but they convert to nothing.
    pub fn unknown_units(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for model in &self.models {
            let numbers = model.parameters.iter().map(|parameter| (&parameter.key, parameter.unit()));
            let inputs = model.parameters.iter().flat_map(input_columns);
            let outputs = model.tables.iter().flat_map(|table| &table.columns).chain(&model.scalars);
            let quantities = inputs.chain(outputs).map(|quantity| (&quantity.key, quantity.unit.as_str()));
            for (key, unit) in numbers.chain(quantities) {
                if let Err(error) = Unit::parse(unit) {
                    faults.push(format!("{}: {key}: {error}", model.name));
                }
            }
        }
        faults
    }
}

fn input_columns(parameter: &ParameterSpec) -> &[Quantity] {
    match &parameter.kind {
        ParameterKind::Table(table) => &table.columns,
        _ => &[],
    }
}

fn model_faults(model: &ModelSpec) -> Vec<String> {
    let mut faults =
        name_faults("parameter", model.parameters.iter().map(|parameter| parameter.key.as_str()));
    faults.extend(name_faults("preset", model.presets.iter().map(|preset| preset.name.as_str())));
    faults.extend(name_faults("scalar", model.scalars.iter().map(|scalar| scalar.key.as_str())));
    faults.extend(name_faults("table", model.tables.iter().map(|table| table.key.as_str())));
    for table in &model.tables {
        faults.extend(column_faults(&table.key, &table.columns));
    }
    for parameter in &model.parameters {
        faults.extend(parameter.accept(parameter.default_value()).err().map(|why| format!("default: {why}")));
        if let ParameterKind::Table(table) = &parameter.kind {
            faults.extend(column_faults(&parameter.key, &table.columns));
        }
        if let Some(condition) = &parameter.used_when {
            let settings = condition.values.iter().map(|value| (&condition.key, value));
            faults.extend(
                setting_faults(model, settings).map(|why| format!("condition of {}: {why}", parameter.key)),
            );
        }
    }
    for preset in &model.presets {
        faults.extend(
            setting_faults(model, preset.set.iter()).map(|why| format!("preset {}: {why}", preset.name)),
        );
    }
    faults.extend(model.plots.iter().filter_map(|plot| plot_fault(model, plot)));
    faults
}

fn setting_faults<'a>(
    model: &ModelSpec,
    settings: impl Iterator<Item = (&'a String, &'a super::Value)>,
) -> impl Iterator<Item = String> {
    settings.filter_map(|(key, value)| {
        model.find_parameter(key).and_then(|index| model.parameters[index].accept(value.clone())).err()
    })
}

fn column_faults(table: &str, columns: &[Quantity]) -> Vec<String> {
    if columns.is_empty() {
        return vec![format!("table {table} has no column")];
    }
    name_faults("column", columns.iter().map(|column| column.key.as_str()))
}

fn plot_fault(model: &ModelSpec, plot: &Plot) -> Option<String> {
    plot.panels.iter().flatten().find_map(|curve| {
        let missing = match (model.column_index(curve), &plot.x) {
            (None, _) => curve,
            (Some((table, _)), Some(x)) if model.tables[table].column_index(x).is_none() => x,
            _ => return None,
        };
        Some(format!(
            "plot \"{}\" names `{missing}`, which is no column; write curves as table.column",
            plot.title
        ))
    })
}

fn name_faults<'a>(what: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashSet::new();
    let allowed = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
    let fault = |name: &'a str| {
        if name.is_empty() || !name.chars().all(allowed) {
            Some(format!("the {what} name {name:?} must be made of letters, digits, `-` and `_`"))
        } else if !seen.insert(name) {
            Some(format!("the {what} name `{name}` is used twice"))
        } else {
            None
        }
    };
    names.into_iter().filter_map(fault).collect()
}

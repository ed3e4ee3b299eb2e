//! A device's reference page in Markdown, made from its declaration.

use bancada_sdk::manifest::{Manifest, ModelSpec, ParameterSpec, Quantity};
use indexmap::IndexMap;

use crate::commands::describe::{help, provenance, short_value};

pub fn page(device: &Manifest) -> String {
    let name = &device.name;
    let mut page =
        format!("# {name}: parameters and results\n\nMade by `bancada describe {name} --markdown`.\n");
    for model in &device.models {
        page += &format!("\n## {name}/{}\n\n{}\n", model.name, model.summary);
        page += &parameters(device, model);
        let presets = model.presets.iter().map(|preset| [format!("`{}`", preset.name), preset.help.clone()]);
        page += &table("Presets", ["name", "meaning"], presets);
        page += &quantities("Scalars", &model.scalars);
        for spec in &model.tables {
            page += &quantities(&format!("Table `{}`. {}", spec.key, spec.help), &spec.columns);
        }
    }
    page
}

/// A group that an earlier model has in the same form is only named.
fn parameters(device: &Manifest, model: &ModelSpec) -> String {
    let mut text = String::new();
    for (group, specs) in groups(model) {
        let mut earlier = device.models.iter().take_while(|other| other.name != model.name);
        text += &match earlier.find(|other| groups(other).get(group) == Some(&specs)) {
            Some(other) => format!("\n**{group}**: as in `{}`.\n", other.name),
            None => table(
                group,
                ["key", "default", "range", "provenance", "meaning"],
                specs.into_iter().map(parameter_row),
            ),
        };
    }
    text
}

fn groups(model: &ModelSpec) -> IndexMap<&str, Vec<&ParameterSpec>> {
    let mut groups: IndexMap<&str, Vec<_>> = IndexMap::new();
    model.parameters.iter().for_each(|spec| groups.entry(&spec.group).or_default().push(spec));
    groups
}

fn parameter_row(spec: &ParameterSpec) -> [String; 5] {
    [
        format!("`{}`", spec.key),
        short_value(spec, &spec.default_value()),
        spec.range_text(),
        provenance(spec),
        help(spec),
    ]
}

fn quantities(title: &str, quantities: &[Quantity]) -> String {
    let row =
        |quantity: &Quantity| [format!("`{}`", quantity.key), quantity.unit.clone(), quantity.help.clone()];
    table(title, ["key", "unit", "meaning"], quantities.iter().map(row))
}

fn table<const N: usize>(title: &str, heading: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let line =
        |cells: [String; N]| format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
    let rows: String = rows.map(line).collect();
    if rows.is_empty() {
        return rows;
    }
    format!("\n**{title}**\n\n{}|{}\n{rows}", line(heading.map(str::to_owned)), "---|".repeat(N))
}

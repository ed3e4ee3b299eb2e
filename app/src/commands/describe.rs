//! `bancada describe`.

use std::io;

use bancada_analysis::plots_of;
use bancada_host::Parameters;
use bancada_sdk::manifest::{ModelSpec, ParameterSpec, Quantity, Value};
use bancada_sdk::text;
use indexmap::IndexMap;
use serde::Serialize;

use crate::app::App;
use crate::model_args::ModelFlags;
use crate::output::{self, Table};
use crate::status::Status;

/// Show a model's parameters, presets and results, with units, ranges and provenance
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada describe hot-wire/actuator
  bancada describe glider-generator/cycle --preset thesis")]
pub struct Args {
    /// device/model, or a device for its first model
    model: String,
    #[command(flatten)]
    flags: ModelFlags,
    /// Print the reference page of the model's whole device, as Markdown
    #[arg(long, conflicts_with_all = ["preset", "set"])]
    markdown: bool,
}

#[derive(Serialize)]
struct Description<'a> {
    model: String,
    origin: String,
    #[serde(flatten)]
    spec: &'a ModelSpec,
    values: IndexMap<&'a str, &'a Value>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let parameters = args.flags.resolve(&app.host_for(&args.model)?.catalog(), &args.model)?;
    let model = parameters.model();
    if args.markdown {
        output::say(crate::reference::page(model.device().manifest()))?;
    } else if app.json() {
        let values = parameters.iter().map(|(spec, value)| (spec.key.as_str(), value)).collect();
        let origin = model.device().origin().to_string();
        output::json(&Description { model: model.id(), origin, spec: model.spec(), values })?;
    } else {
        output::say(format_args!("{}: {} ({})", model.id(), model.spec().summary, model.device().origin()))?;
        print_parameters(&parameters)?;
        print_presets_and_results(model.spec())?;
    }
    Ok(Status::Done)
}

fn print_parameters(parameters: &Parameters) -> io::Result<()> {
    let mut groups: IndexMap<&str, Table> = IndexMap::new();
    for (spec, value) in parameters.iter() {
        let table = groups.entry(&spec.group).or_insert_with(|| Table::default().indented());
        let is_default = *value == spec.default_value();
        let provenance = if is_default { provenance(spec) } else { "not the default".to_owned() };
        table.row([
            &spec.key,
            &format!("{}  ({}; {provenance})", short_value(spec, value), spec.range_text()),
        ]);
        table.row(["", &help(spec)]);
    }
    let heading = |group: &'_ str| if group.is_empty() { "Parameters".to_owned() } else { group.to_owned() };
    groups.iter().try_for_each(|(group, table)| output::say(format_args!("\n{}\n{table}", heading(group))))
}

fn print_presets_and_results(model: &ModelSpec) -> io::Result<()> {
    if !model.presets.is_empty() {
        let mut presets = Table::default().indented();
        model.presets.iter().for_each(|preset| presets.row([&preset.name, &preset.help]));
        output::say(format_args!("\nPresets\n{presets}"))?;
    }
    if !model.scalars.is_empty() {
        output::say(format_args!("\nScalars\n{}", quantities(&model.scalars)))?;
    }
    for table in &model.tables {
        output::say(format_args!("\nTable {}: {}\n{}", table.key, table.help, quantities(&table.columns)))?;
    }
    if !model.tables.is_empty() {
        output::say(format_args!("\nPlots, for run --figure\n{}", plot_titles(model)))?;
    }
    Ok(())
}

/// Numbered from 1.
pub fn plot_titles(model: &ModelSpec) -> Table {
    let mut table = Table::default().indented();
    (1..).zip(plots_of(model)).for_each(|(number, plot)| table.row([format!("{number}"), plot.title]));
    table
}

fn quantities(quantities: &[Quantity]) -> Table {
    let mut table = Table::default().indented();
    quantities.iter().for_each(|quantity| table.row([&quantity.key, &quantity.unit, &quantity.help]));
    table
}

/// A value with its unit; a table by its size.
pub fn short_value(spec: &ParameterSpec, value: &Value) -> String {
    match value {
        Value::Table(rows) => format!("{} rows", rows.len()),
        _ => text::with_unit(&value.to_string(), spec.unit()),
    }
}

pub fn provenance(spec: &ParameterSpec) -> String {
    if spec.source.is_empty() {
        spec.provenance.to_string()
    } else {
        format!("{}: {}", spec.provenance, spec.source)
    }
}

pub fn help(spec: &ParameterSpec) -> String {
    match &spec.used_when {
        Some(condition) => format!("{} Used when {condition}.", spec.help),
        None => spec.help.clone(),
    }
}

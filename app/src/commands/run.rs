//! `bancada run`.

use std::io;
use std::path::PathBuf;

use anyhow::{Context, ensure};
use bancada_analysis::{plots_of, run_figures};
use bancada_export::{save_picture, table_csv};
use bancada_figure::Figure;
use bancada_host::{Cancel, Parameters, RunEvent, RunOutput, RunRequest, Runner};
use bancada_sdk::manifest::{ModelSpec, Plot, Quantity, Value};
use bancada_sdk::text;
use indexmap::IndexMap;
use serde::Serialize;

use super::describe::plot_titles;
use crate::app::App;
use crate::destination::{Destinations, write_table};
use crate::model_args::ModelFlags;
use crate::output::{self, Table};
use crate::progress::ProgressLine;
use crate::status::Status;

const DIGITS: usize = 6;

/// Run a model once
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada run electropump --preset rated_duty --set 'on_time=480 s'
  bancada run hot-wire/actuator --table history --out history.csv --plot wire.png
  bancada run glider-generator --set ocean_profile=@cast.csv --json")]
pub struct Args {
    /// device/model, or a device for its first model
    model: String,
    #[command(flatten)]
    flags: ModelFlags,
    /// Print this table, or choose it for --out and --plot
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// Write a table as CSV, to standard output for -; by default the model's first
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Draw the results as a picture
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
    /// Which of the model's plots to draw: its number in `bancada describe`, or part of its title
    #[arg(long, value_name = "N|TITLE", requires = "plot")]
    figure: Option<String>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let host = app.host_for(&args.model)?;
    let parameters = args.flags.resolve(&host.catalog(), &args.model)?;
    let spec = parameters.model().spec();
    let table = args.table.as_deref().map(|name| find_table(spec, name)).transpose()?;
    let plot = args.figure.as_deref().map(|name| find_plot(spec, name)).transpose()?;
    let to = Destinations { table: args.out.as_deref(), picture: args.plot.as_deref(), session: None };
    to.check(app, args.flags.files())?;
    let writes_files = args.out.is_some() || args.plot.is_some();
    ensure!(
        !(writes_files && spec.tables.is_empty()),
        "{} has no table to write or draw; its scalars are in --json",
        args.model
    );

    let mut progress = ProgressLine::start();
    let result =
        host.runner(Cancel::new()).run_observed(
            RunRequest::new(parameters.clone()),
            &mut |event| match event {
                RunEvent::Progress(fraction) => {
                    progress.show(format_args!("running: {:.0} %", 100.0 * fraction))
                }
                RunEvent::Warning(warning) => {
                    progress.erase();
                    output::warn(warning);
                }
            },
        );
    drop(progress);
    let results = result?;

    if let Some(out) = &args.out {
        let table = table.unwrap_or(0);
        write_table(out, &table_csv(&spec.tables[table], &results.tables[table]))?;
    }
    if let Some(picture) = &args.plot {
        save_picture(picture, &figure(spec, &results, plot, table)?.into())?;
    }
    match table {
        _ if to.prints_table() => {}
        _ if app.json() => output::json(&Report::of(&parameters, &results))?,
        Some(table) if !writes_files => print_table(spec, &results, table)?,
        _ => print_summary(&parameters, &results)?,
    }
    Ok(Status::Done)
}

fn find_table(model: &ModelSpec, name: &str) -> anyhow::Result<usize> {
    model.table_index(name).with_context(|| {
        let advice = text::advice(name, model.tables.iter().map(|table| table.key.as_str()));
        format!("{} has no table {}; {advice}", model.name, text::excerpt(name))
    })
}

/// By its number from 1, its whole title, or a part that only its title has.
fn find_plot(model: &ModelSpec, name: &str) -> anyhow::Result<Plot> {
    let (plots, wanted) = (plots_of(model), name.to_lowercase());
    let mut alike = plots.iter().filter(|plot| plot.title.to_lowercase().contains(&wanted));
    let found = match name.parse::<usize>() {
        Ok(number) => number.checked_sub(1).and_then(|index| plots.get(index)),
        Err(_) => (plots.iter().find(|plot| plot.title.to_lowercase() == wanted))
            .or_else(|| alike.next().filter(|_| alike.next().is_none())),
    };
    found.cloned().with_context(|| {
        format!(
            "{} is not one plot of {}; choose from\n{}",
            text::excerpt(name),
            model.name,
            plot_titles(model)
        )
    })
}

/// The `chosen` plot; or else the model's first, or its first that shows `table`.
fn figure(
    model: &ModelSpec,
    results: &RunOutput,
    chosen: Option<Plot>,
    table: Option<usize>,
) -> anyhow::Result<Figure> {
    let (mut model, mut results) = (model.clone(), results.clone());
    if let Some(plot) = chosen {
        model.plots = vec![plot];
    } else if let Some(table) = table {
        let prefix = format!("{}.", model.tables[table].key);
        model.plots.retain(|plot| plot.panels.iter().flatten().any(|curve| curve.starts_with(&prefix)));
        if model.plots.is_empty() {
            // A model without plots gets a default one for each table.
            (model.tables, results.tables) =
                (vec![model.tables.remove(table)], vec![results.tables.remove(table)]);
        }
    }
    run_figures(&model, &results).into_iter().next().context("the run gave no rows to draw")
}

fn print_summary(parameters: &Parameters, results: &RunOutput) -> io::Result<()> {
    let model = parameters.model();
    let preset = parameters.preset().map(|preset| format!(", preset {preset}")).unwrap_or_default();
    let mut scalars = Table::default().indented();
    for (quantity, &value) in model.spec().scalars.iter().zip(&results.scalars) {
        let is_number = value.is_finite() && quantity.label(value).is_none();
        match is_number {
            true => scalars.row([
                &quantity.key,
                &text::number(value, DIGITS),
                &text::with_unit("", &quantity.unit).trim().to_owned(),
            ]),
            false => scalars.row([&quantity.key, &quantity.show(value, DIGITS)]),
        }
    }
    output::say(format_args!("{}{preset}\n{scalars}", model.id()))?;
    let tables = model.spec().tables.iter().zip(&results.tables).filter(|(_, table)| table.rows() > 0);
    let sizes: Vec<_> = tables.map(|(spec, table)| format!("{} ({} rows)", spec.key, table.rows())).collect();
    if !sizes.is_empty() {
        output::say(format_args!("tables, for --table: {}", sizes.join(", ")))?;
    }
    results.notes.iter().for_each(output::note);
    Ok(())
}

fn print_table(model: &ModelSpec, results: &RunOutput, index: usize) -> io::Result<()> {
    let headings = model.tables[index].columns.iter().map(|column| text::heading(&column.key, &column.unit));
    let mut table = Table::with_heading(headings);
    let cell = |value: f64| if value.is_nan() { String::new() } else { text::number(value, DIGITS) };
    for row in 0..results.tables[index].rows() {
        table.row(results.tables[index].columns.iter().map(|column| cell(column[row])));
    }
    output::say(table)
}

#[derive(Serialize)]
struct Report<'a> {
    model: String,
    parameters: IndexMap<&'a str, &'a Value>,
    scalars: IndexMap<&'a str, f64>,
    tables: IndexMap<&'a str, IndexMap<&'a str, &'a [f64]>>,
    warnings: &'a [String],
    notes: &'a [String],
}

impl<'a> Report<'a> {
    fn of(parameters: &'a Parameters, results: &'a RunOutput) -> Self {
        let spec = parameters.model().spec();
        let keys = |quantities: &'a [Quantity]| quantities.iter().map(|quantity| quantity.key.as_str());
        let tables = spec.tables.iter().zip(&results.tables).map(|(spec, table)| {
            (
                spec.key.as_str(),
                keys(&spec.columns).zip(table.columns.iter().map(|column| &column[..])).collect(),
            )
        });
        Self {
            model: parameters.model().id(),
            parameters: parameters.iter().map(|(spec, value)| (spec.key.as_str(), value)).collect(),
            scalars: keys(&spec.scalars).zip(results.scalars.iter().copied()).collect(),
            tables: tables.collect(),
            warnings: &results.warnings,
            notes: &results.notes,
        }
    }
}

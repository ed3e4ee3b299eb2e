//! `bancada list`.

use bancada_host::{Catalog, DeviceRef};
use bancada_sdk::manifest::{DataKind, ModelSpec};
use serde::Serialize;

use crate::app::App;
use crate::output::{self, Table};
use crate::status::Status;

/// List the devices, their models and presets, and where each was loaded from
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada list
  bancada list --plugins target/release/libexample_heater.so")]
pub struct Args {}

pub fn run(_: Args, app: &App) -> anyhow::Result<Status> {
    let catalog = app.start_host(app.host_options())?.catalog();
    if app.json() {
        output::json(&Listing::of(&catalog))?;
    } else {
        catalog.devices.iter().try_for_each(print_device)?;
        catalog.failures.iter().try_for_each(output::say)?;
    }
    Ok(Status::Done)
}

fn print_device(device: &DeviceRef) -> std::io::Result<()> {
    let manifest = device.manifest();
    let mut table = Table::default().indented();
    for model in device.models() {
        table.row([&model.id(), &model.spec().summary]);
        if !model.spec().presets.is_empty() {
            table.row(["", &format!("presets: {}", preset_names(model.spec()).join(", "))]);
        }
    }
    for data in &manifest.data {
        table.row([format!("{}/{}", manifest.name, data.name), format!("data: {}", data.kind)]);
    }
    output::say(format_args!("{}: {} ({})\n{table}\n", manifest.name, manifest.title, device.origin()))
}

fn preset_names(model: &ModelSpec) -> Vec<&str> {
    model.presets.iter().map(|preset| preset.name.as_str()).collect()
}

#[derive(Serialize)]
struct Listing<'a> {
    devices: Vec<ListedDevice<'a>>,
    failures: Vec<ListedFailure<'a>>,
}

#[derive(Serialize)]
struct ListedDevice<'a> {
    name: &'a str,
    title: &'a str,
    version: &'a str,
    origin: String,
    models: Vec<ListedModel<'a>>,
    data: Vec<ListedData<'a>>,
}

#[derive(Serialize)]
struct ListedModel<'a> {
    model: String,
    summary: &'a str,
    presets: Vec<&'a str>,
}

#[derive(Serialize)]
struct ListedData<'a> {
    name: &'a str,
    kind: DataKind,
    citation: &'a str,
}

#[derive(Serialize)]
struct ListedFailure<'a> {
    origin: String,
    reason: &'a str,
}

impl<'a> Listing<'a> {
    fn of(catalog: &'a Catalog) -> Self {
        let failures = catalog.failures.iter();
        Self {
            devices: catalog.devices.iter().map(ListedDevice::of).collect(),
            failures: failures
                .map(|it| ListedFailure { origin: it.origin.to_string(), reason: &it.reason })
                .collect(),
        }
    }
}

impl<'a> ListedDevice<'a> {
    fn of(device: &'a DeviceRef) -> Self {
        let manifest = device.manifest();
        let model = |spec: &'a ModelSpec| ListedModel {
            model: format!("{}/{}", manifest.name, spec.name),
            summary: &spec.summary,
            presets: preset_names(spec),
        };
        let data = manifest.data.iter();
        Self {
            name: &manifest.name,
            title: &manifest.title,
            version: &manifest.version,
            origin: device.origin().to_string(),
            models: manifest.models.iter().map(model).collect(),
            data: data
                .map(|data| ListedData { name: &data.name, kind: data.kind, citation: &data.citation })
                .collect(),
        }
    }
}

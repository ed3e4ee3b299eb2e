//! `bancada verify`.

use std::io;

use bancada_host::{Cancel, CaseVerdict, verify};
use indexmap::IndexMap;
use serde::Serialize;

use crate::app::App;
use crate::output;
use crate::status::Status;

/// Run the acceptance cases that the devices carry
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada verify
  bancada verify electropump --json")]
pub struct Args {
    /// Only this device, or only device/model
    device: Option<String>,
}

#[derive(Serialize)]
struct Report<'a> {
    passed: bool,
    devices: IndexMap<&'a str, Vec<CaseVerdict>>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let host = args.device.as_deref().map_or_else(|| app.host(), |device| app.host_for(device))?;
    let catalog = host.catalog();
    let model =
        args.device.as_deref().filter(|name| name.contains('/')).map(|id| catalog.model(id)).transpose()?;
    let devices = match &args.device {
        Some(name) => vec![model.as_ref().map_or_else(|| catalog.device(name), |model| Ok(model.device()))?],
        None => catalog.devices.iter().collect(),
    };
    let mut report = Report { passed: true, devices: IndexMap::new() };
    for device in devices {
        let mut verdicts = verify(&host.runner(Cancel::new()), device)?;
        if let Some(model) = &model {
            verdicts.retain(|verdict| verdict.model.rsplit('/').next() == Some(&model.spec().name));
        }
        // Asked about one device, "nothing failed" is no answer when nothing was tried.
        report.passed &=
            verdicts.iter().all(CaseVerdict::holds) && !(verdicts.is_empty() && args.device.is_some());
        if !app.json() {
            print_verdicts(device.name(), &verdicts)?;
        }
        report.devices.insert(device.name(), verdicts);
    }
    if app.json() {
        output::json(&report)?;
    }
    Ok(Status::passed(report.passed))
}

fn print_verdicts(device: &str, verdicts: &[CaseVerdict]) -> io::Result<()> {
    if verdicts.is_empty() {
        return output::say(format_args!("      {device}: carries no cases, so nothing was checked"));
    }
    let mut origins: IndexMap<&str, usize> = IndexMap::new();
    for verdict in verdicts {
        *origins
            .entry(if verdict.origin.is_empty() { "of no stated origin" } else { &verdict.origin })
            .or_default() += 1;
    }
    let origins: Vec<_> = origins.iter().map(|(origin, count)| format!("{count} {origin}")).collect();
    let held = verdicts.iter().filter(|verdict| verdict.holds()).count();
    let word = if held == verdicts.len() { "PASS" } else { "FAIL" };
    output::say(format_args!(
        "{word}  {device}: {held} of {} cases hold ({})",
        verdicts.len(),
        origins.join(", ")
    ))?;
    for verdict in verdicts {
        for fault in &verdict.faults {
            output::say(format_args!("        {}, {}: {fault}", verdict.model, verdict.name))?;
        }
    }
    Ok(())
}

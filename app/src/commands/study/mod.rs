//! `bancada study`.

pub mod present;

use std::path::{Path, PathBuf};

use anyhow::Context;
use bancada_host::{DeviceRef, Host};
use bancada_import::Unwatched;
use bancada_sdk::text;
use bancada_session::{SessionFile, Source};
use bancada_study::{Answer, Lab, Prepared, Study, named_study, studies_of};
use serde_json::json;

use self::present::{answer, print_findings, save_pictures, with_suffix};
use crate::app::App;
use crate::destination::Destinations;
use crate::output::{self, Table};
use crate::status::Status;

/// List the studies that devices carry, or rerun one of a device or a session
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada study
  bancada study electropump/current --plot current.svg
  bancada study hot-wire --all
  bancada study electropump/ranking --toml >> my-session.toml
  bancada study my-session.toml ranking")]
pub struct Args {
    /// A device to list, DEVICE/NAME to run, or a session whose studies to run
    #[arg(value_name = "DEVICE[/NAME] | SESSION.toml")]
    source: Option<String>,
    /// Run only the study of this name
    name: Option<String>,
    /// Run every study of the device
    #[arg(long, requires = "source", conflicts_with = "name")]
    all: bool,
    /// Draw the first picture in this file, and the others beside it
    #[arg(long, value_name = "FILE.svg|png", requires = "source")]
    plot: Option<PathBuf>,
    /// Print the study as a session holds it, to copy and change, instead of running it
    #[arg(long, requires = "source", conflicts_with = "plot")]
    toml: bool,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let Some(source) = &args.source else { return list(app, &app.host()?.catalog().devices) };
    Destinations::of_picture(args.plot.as_deref()).check(app, [source])?;
    if Path::new(source).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
        return run_session(&args, app, Path::new(source));
    }
    let host = app.host_for(source)?;
    let catalog = host.catalog();
    let (device, name) = match source.split_once('/') {
        Some((device, name)) => (device, Some(name)),
        None => (source.as_str(), args.name.as_deref()),
    };
    let studies = match name {
        Some(name) => vec![named_study(&catalog, device, name)?],
        None if args.all || args.toml => studies_of(catalog.device(device)?)?,
        None if args.plot.is_some() => {
            anyhow::bail!("--plot needs a study: give {device}/NAME, or add --all")
        }
        None => return list(app, std::slice::from_ref(catalog.device(device)?)),
    };
    run_all(&args, app, &host, &Lab::new(&catalog), &studies, name.is_some())
}

fn list(app: &App, devices: &[DeviceRef]) -> anyhow::Result<Status> {
    let mut rows = Vec::new();
    for device in devices {
        rows.extend(
            studies_of(device)?.into_iter().map(|study| (format!("{}/{}", device.name(), study.name), study)),
        );
    }
    if app.json() {
        let row = |(id, study): &(String, Study)| json!({"study": id, "title": study.title, "note": study.note, "model": study.model});
        output::json(&json!({"studies": rows.iter().map(row).collect::<Vec<_>>()}))?;
    } else if rows.is_empty() {
        output::say("There is no named study here. sweep, optimize and sensitivity work on any model.")?;
    } else {
        let mut table = Table::with_heading(["study", "title"]);
        rows.iter().for_each(|(id, study)| table.row([id, &study.title]));
        output::say(table)?;
    }
    Ok(Status::Done)
}

fn run_session(args: &Args, app: &App, path: &Path) -> anyhow::Result<Status> {
    let opened = SessionFile::open(path)?;
    if let Some(problem) = opened.problems.first() {
        anyhow::bail!("{}: {problem}", path.display());
    }
    let files = opened.session.data.iter().filter_map(|data| match &data.source {
        Source::File(path) => Some(path),
        Source::Reference(_) => None,
    });
    Destinations::of_picture(args.plot.as_deref()).check(app, files)?;
    let mut studies = opened.session.studies.clone();
    if let Some(name) = &args.name {
        let advice = text::advice(name, studies.iter().map(|study| study.name.as_str()));
        studies.retain(|study| study.name == *name);
        anyhow::ensure!(
            !studies.is_empty(),
            "{} has no study {}; {advice}",
            path.display(),
            text::excerpt(name)
        );
    }
    anyhow::ensure!(!studies.is_empty(), "{} has no [[study]]; set one up in the dashboard", path.display());

    let host = app.host()?;
    let catalog = host.catalog();
    let mut data = Vec::new();
    for entry in opened.session.data_of(&studies) {
        let loaded = entry.load(&catalog, &Unwatched)?;
        loaded.changed.iter().for_each(output::warn);
        data.push((entry.name.clone(), loaded.set));
    }
    let lab = Lab { catalog: &catalog, folder: path.parent().unwrap_or(path), data: &data };
    run_all(args, app, &host, &lab, &studies, args.name.is_some())
}

/// A study that was asked for `by_name` is the whole of the JSON, and its pictures take the plain name.
fn run_all(
    args: &Args,
    app: &App,
    host: &Host,
    lab: &Lab,
    studies: &[Study],
    by_name: bool,
) -> anyhow::Result<Status> {
    let prepare = |study: &Study| lab.prepare(study).with_context(|| format!("study {}", study.name));
    let prepared = studies.iter().map(prepare).collect::<anyhow::Result<Vec<_>>>()?;
    if args.toml {
        output::say(format_args!("\n{}", bancada_study::to_toml(studies)))?;
        return Ok(Status::Done);
    }
    let (mut reports, mut passed) = (Vec::new(), true);
    for (study, parts) in studies.iter().zip(prepared) {
        if !app.json() && !reports.is_empty() {
            output::say("")?;
        }
        let answers = run_parts(app, host, study, parts)?;
        if let Some(path) = &args.plot {
            let path =
                if by_name || studies.len() == 1 { path.clone() } else { with_suffix(path, &study.name) };
            save_pictures(&path, answers.iter().flat_map(|answer| &answer.findings.pictures))?;
        }
        passed &= answers.iter().all(|answer| answer.passed);
        let parts: Vec<_> = answers.into_iter().map(|answer| answer.json).collect();
        reports.push(json!({"name": study.name, "title": study.title, "parts": parts}));
    }
    if app.json() {
        output::json(&if by_name { reports.remove(0) } else { json!({"studies": reports}) })?;
    }
    Ok(Status::passed(passed))
}

/// Prints each part as soon as it is done.
fn run_parts(app: &App, host: &Host, study: &Study, parts: Vec<Prepared>) -> anyhow::Result<Vec<Answer>> {
    if !app.json() {
        let title = if study.title.is_empty() { &study.name } else { &study.title };
        output::say(format_args!("{title}\n{}", study.note))?;
    }
    let count = parts.len();
    let run = |(number, part)| {
        let label = format!("{}, part {number} of {count}: ", study.name);
        let answer = answer(host, part, &label).with_context(|| format!("study {}", study.name))?;
        if !app.json() {
            let title = &answer.findings.title;
            output::say(if title.is_empty() { String::new() } else { format!("\n{title}") })?;
            print_findings(&answer.findings)?;
        }
        answer.findings.warnings.iter().for_each(output::warn);
        Ok(answer)
    };
    (1..).zip(parts).map(run).collect()
}

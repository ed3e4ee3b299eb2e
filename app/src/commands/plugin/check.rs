//! `bancada plugin check`.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use bancada_host::{DeviceRef, HostOptions};
use bancada_sdk::cases;
use bancada_sdk::conformance::{Check, Options};
use bancada_session::SessionFile;
use bancada_study::studies_of;
use serde::Serialize;

use super::cargo::{Crate, Diagnostics, Profile};
use crate::app::App;
use crate::output;
use crate::status::Status;

const LOADS: &str = "it loads: ABI version, unique keys, defaults and presets inside their ranges";
const DOCUMENTS: &str = "its studies and example sessions can be read";

/// Run the conformance suite on a plugin
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada plugin check target/release/libtank.so
  bancada plugin check tank --runs 500 --seed 7")]
pub struct Args {
    /// The plugin's library, or its crate's folder to build it first
    #[arg(value_name = "LIBRARY")]
    library: PathBuf,
    /// Runs of each model with random parameters
    #[arg(long, value_name = "N", default_value_t = Options::default().runs)]
    runs: usize,
    /// The same seed gives the same random parameters
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
}

#[derive(Serialize)]
pub struct Report {
    pub passed: bool,
    device: Option<String>,
    checks: Vec<Verdict>,
    #[serde(skip)]
    pub loaded: Option<DeviceRef>,
}

#[derive(Serialize)]
struct Verdict {
    check: &'static str,
    faults: Vec<String>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let report = args.examine(Profile::Dev, app)?;
    if app.json() {
        output::json(&report)?
    } else {
        report.print()?
    }
    Ok(Status::passed(report.passed))
}

impl Args {
    /// `profile` is how a crate is built, if the path is one.
    pub fn examine(&self, profile: Profile, app: &App) -> anyhow::Result<Report> {
        let library = library_at(&self.library, profile)?;
        let options = HostOptions {
            bundled: &[],
            plugins: Vec::new(),
            usual_plugins: Vec::new(),
            ..app.host_options()
        };
        let suite = Options { runs: self.runs, seed: self.seed, patience: options.timeout };
        let host = app.start_host(options)?;
        let loaded = app.runtime().block_on(host.load_library(&library));
        let mut checks =
            vec![Verdict { check: LOADS, faults: loaded.as_ref().err().cloned().into_iter().collect() }];
        if let Ok(device) = &loaded {
            let findings = host.check(device, suite);
            let manifest = device.manifest();
            let has_no_cases = cases::parse(manifest).is_ok_and(|cases| cases.is_empty());
            for check in Check::ALL.into_iter().filter(|&check| !(check == Check::Cases && has_no_cases)) {
                let faults = findings
                    .iter()
                    .filter(|finding| finding.check == check)
                    .map(|finding| finding.fault.clone());
                checks.push(Verdict { check: check.demand(), faults: faults.collect() });
            }
            if !(manifest.studies.is_empty() && manifest.examples.is_empty()) {
                checks.push(Verdict { check: DOCUMENTS, faults: document_faults(device) });
            }
        }
        let (passed, loaded) = (checks.iter().all(|verdict| verdict.faults.is_empty()), loaded.ok());
        Ok(Report { passed, device: loaded.as_ref().map(|device| device.name().to_owned()), checks, loaded })
    }
}

fn library_at(path: &Path, profile: Profile) -> anyhow::Result<PathBuf> {
    if path.is_dir() {
        return Crate::at(path)?.build(profile, Diagnostics::Shown);
    }
    ensure!(
        path.exists(),
        "there is no {}; give a plugin's library, or the folder of its crate",
        path.display()
    );
    Ok(path.to_owned())
}

fn document_faults(device: &DeviceRef) -> Vec<String> {
    let examples = device.manifest().examples.iter().flat_map(|example| {
        match SessionFile::from_text(&example.name, &example.session) {
            Ok(opened) => opened.problems.iter().map(ToString::to_string).collect(),
            Err(error) => vec![error.to_string()],
        }
    });
    studies_of(device).err().map(|error| error.to_string()).into_iter().chain(examples).collect()
}

impl Report {
    pub fn print(&self) -> io::Result<()> {
        for verdict in &self.checks {
            let word = match (verdict.faults.is_empty(), self.passed) {
                (false, _) => "FAIL",
                (true, true) => "PASS",
                (true, false) => "  - ",
            };
            output::say(format_args!("{word}  {}", verdict.check))?;
            verdict.faults.iter().try_for_each(|fault| output::say(format_args!("        {fault}")))?;
        }
        let name = self.device.as_deref().unwrap_or("the plugin");
        output::say(match self.passed {
            true => format!("{name} conforms"),
            false => format!(
                "{name} does not conform. A model is left at its first fault, so the checks marked - are not settled"
            ),
        })
    }
}

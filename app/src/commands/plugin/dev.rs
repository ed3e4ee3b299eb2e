//! `bancada plugin dev`: the dashboard on a plugin that is rebuilt at each save.

use std::collections::BTreeMap;
use std::fs;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::thread::{sleep, spawn};
use std::time::{Duration, SystemTime};

use anyhow::{Context, ensure};
use bancada_host::{Catalog, Host, Origin};
use bancada_tui::BuildEvent;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};

use super::cargo::{Crate, Diagnostics, Profile};
use crate::app::App;
use crate::commands::dashboard;
use crate::output;
use crate::status::Status;

/// Polling also sees saves on a network mount, where change notices do not arrive.
const POLL: Duration = Duration::from_millis(150);

/// Open the dashboard on a plugin, and rebuild and reload it at each save
#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "Examples:
  bancada plugin dev tank
  bancada plugin dev tank level.csv --map level=level")]
pub struct Args {
    /// The plugin's crate
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    dashboard: dashboard::Args,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let mut sources = Sources::of(Crate::at(&args.folder)?);
    ensure!(
        std::io::stdout().is_terminal(),
        "plugin dev opens the dashboard, which needs a terminal; over SSH, use `ssh -t`"
    );
    // The dashboard needs one good build to show.
    let (host, catalog) = loop {
        match first_build(&sources.plugin, app) {
            Ok(started) => break started,
            Err(error) if error.is::<std::io::Error>() => return Err(error),
            Err(error) => output::error(&error),
        }
        output::note("waiting for the next save; Ctrl-C gives up");
        sources.wait_for_change();
    };
    let opened = args.dashboard.open(&catalog)?;
    let (events, builds) = unbounded_channel();
    spawn(move || rebuild_at_each_save(sources, &events));
    args.dashboard.show(opened, host, Some(builds), app)
}

/// A host that has the plugin, and its catalog with that device first, where the dashboard looks.
fn first_build(plugin: &Crate, app: &App) -> anyhow::Result<(Host, Catalog)> {
    let library = plugin.build(Profile::Dev, Diagnostics::Shown)?;
    let origin = Origin::Library(library.clone());
    let mut options = app.host_options();
    options.plugins.insert(0, library);
    let host = app.start_host(options)?;
    let mut catalog = Catalog::clone(&host.catalog());
    let place = catalog.devices.iter().position(|device| *device.origin() == origin).with_context(|| {
        let failures = catalog.failures.iter().filter(|failure| failure.origin == origin);
        failures.map(ToString::to_string).collect::<String>()
    })?;
    catalog.devices.swap(0, place);
    Ok((host, catalog))
}

/// Ends when the dashboard no longer listens.
fn rebuild_at_each_save(mut sources: Sources, events: &UnboundedSender<BuildEvent>) -> Option<()> {
    loop {
        sources.wait_for_change();
        events.send(BuildEvent::Building).ok()?;
        let built = sources.plugin.build(Profile::Dev, Diagnostics::Kept);
        events
            .send(built.map_or_else(|error| BuildEvent::Failed(format!("{error:#}")), |_| BuildEvent::Built))
            .ok()?;
    }
}

/// The files that a build may read, as they were when it started.
struct Sources {
    plugin: Crate,
    stamps: BTreeMap<PathBuf, SystemTime>,
}

impl Sources {
    fn of(plugin: Crate) -> Self {
        let mut stamps = BTreeMap::new();
        stamp(plugin.folder(), &mut stamps);
        Self { plugin, stamps }
    }

    fn wait_for_change(&mut self) {
        let before = self.stamps.clone();
        while self.stamps == before {
            sleep(POLL);
            *self = Self::of(self.plugin.clone());
        }
    }
}

fn stamp(folder: &Path, stamps: &mut BTreeMap<PathBuf, SystemTime>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name(), entry.path());
        // Cargo marks its build folder, whatever that is called.
        if name.as_encoded_bytes().starts_with(b".")
            || name == "Cargo.lock"
            || path.join("CACHEDIR.TAG").exists()
        {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            stamp(&path, stamps);
        } else if let Ok(modified) = fs::metadata(&path).and_then(|file| file.modified()) {
            stamps.insert(path, modified);
        }
    }
}

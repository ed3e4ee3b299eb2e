//! The host: loads the catalog and carries out runs, all through workers.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};
use std::time::Duration;

use bancada_sdk::boundary::{Call, Failure, Plugin};
use bancada_sdk::manifest::Manifest;
use bancada_sdk::{MessageKind, text};
use tokio::runtime::Handle;
use tokio::sync::broadcast;

use crate::discovery::{self, Code};
use crate::pool::{Lane, Pool};
use crate::process::{Heard, Patience};
use crate::wire::{Answer, Task};
use crate::{
    Cancel, Catalog, DeviceRef, HostError, HostRunner, LoadFailure, Origin, RunEvent, RunOutput, RunRequest,
    RunResult, Tables,
};

/// Describing a device takes milliseconds, and start-up waits for it.
const LONGEST_LOAD: Duration = Duration::from_secs(10);
const LOG_BACKLOG: usize = 1024;

/// A device that is linked into the program.
#[derive(Clone, Copy)]
pub struct Bundled {
    /// As in its manifest. It lets a command load only the device that it needs.
    pub name: &'static str,
    pub plugin: Plugin,
}

#[derive(Clone)]
pub struct HostOptions {
    /// The same list that the program gives to [`worker::serve`](crate::worker::serve).
    pub bundled: &'static [Bundled],
    /// Libraries, or folders of them, that must exist. The first to offer a device wins.
    pub plugins: Vec<PathBuf>,
    /// More such paths, searched afterwards if they exist.
    pub usual_plugins: Vec<PathBuf>,
    /// How many runs of a batch go on at once.
    pub jobs: usize,
    /// How long a run may go without reporting progress.
    pub timeout: Duration,
    /// If this device is found, the other bundled ones are not loaded.
    pub only_device: Option<String>,
}

/// A line that a plugin logged or printed, or the reason why it broke.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LogLine {
    /// The model as `device/model`, or the plugin's origin.
    pub source: String,
    pub text: String,
}

/// Clones share the workers, which end with the last of them or with the process.
#[derive(Clone)]
pub struct Host(Arc<Shared>);

struct Shared {
    options: HostOptions,
    runtime: Handle,
    pool: Pool,
    catalog: RwLock<Arc<Catalog>>,
    log: broadcast::Sender<LogLine>,
}

/// A run as a worker takes it.
pub(crate) struct Job<'a, F> {
    pub device: &'a DeviceRef,
    pub model: usize,
    pub call: F,
    pub tables: Tables,
    /// For a conformance check: the run is cancelled after this long, and must not print.
    pub trial: Option<Duration>,
}

impl Host {
    /// Finds the plugins and loads the catalog, on the current tokio runtime.
    pub async fn start(options: HostOptions) -> Result<Self, HostError> {
        let (pool, log) = (Pool::new(options.jobs), broadcast::Sender::new(LOG_BACKLOG));
        let host = Self(Arc::new(Shared {
            options,
            runtime: Handle::current(),
            pool,
            catalog: RwLock::default(),
            log,
        }));
        host.reload().await?;
        Ok(host)
    }

    pub fn catalog(&self) -> Arc<Catalog> {
        Arc::clone(&self.0.catalog.read().unwrap_or_else(PoisonError::into_inner))
    }

    /// A blocking way to run models until `cancel` is raised.
    pub fn runner(&self, cancel: Cancel) -> HostRunner {
        HostRunner::new(self.clone(), cancel)
    }

    /// What plugins log and print from now on.
    pub fn log(&self) -> broadcast::Receiver<LogLine> {
        self.0.log.subscribe()
    }

    pub fn jobs(&self) -> usize {
        self.0.options.jobs
    }

    pub(crate) fn idle_workers(&self) -> usize {
        self.0.pool.idle_workers()
    }

    pub(crate) fn runtime(&self) -> &Handle {
        &self.0.runtime
    }

    /// Reads the libraries again. If one that gave a device now fails, the catalog lists the failure and
    /// keeps the device as it was.
    pub async fn reload(&self) -> Result<Arc<Catalog>, HostError> {
        let options = &self.0.options;
        let before = self.catalog();
        self.0.pool.retire_idle();
        let mut catalog = Catalog::default();
        for path in discovery::libraries(&options.plugins, &options.usual_plugins)? {
            let loaded =
                self.load_library(&path).await.and_then(|device| match catalog.device(device.name()) {
                    Ok(first) => Err(format!("{} already comes from {}", first.name(), first.origin())),
                    Err(_) => Ok(device),
                });
            let origin = Origin::Library(path);
            let earlier = before.devices.iter().find(|device| *device.origin() == origin);
            catalog.devices.extend(loaded.as_ref().ok().or(earlier).cloned());
            catalog.failures.extend(loaded.err().map(|reason| LoadFailure { origin, reason }));
        }
        self.add_bundled(&mut catalog).await;
        for failure in &catalog.failures {
            tracing::warn!("{failure}");
        }
        let catalog = Arc::new(catalog);
        *self.0.catalog.write().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&catalog);
        Ok(catalog)
    }

    /// Puts the bundled devices first. A library's device of the same name takes the place of one.
    async fn add_bundled(&self, catalog: &mut Catalog) {
        let options = &self.0.options;
        let mut outside = std::mem::take(&mut catalog.devices);
        let names =
            options.bundled.iter().map(|device| device.name).chain(outside.iter().map(DeviceRef::name));
        let only = options.only_device.as_deref().filter(|&only| names.clone().any(|name| name == only));
        for (index, bundled) in options.bundled.iter().enumerate() {
            if let Some(replacement) = outside.iter().position(|device| device.name() == bundled.name) {
                catalog.devices.push(outside.remove(replacement));
            } else if only.is_none_or(|only| only == bundled.name) {
                match self.load(Code::bundled(index), Origin::BuiltIn).await {
                    Ok(device) => catalog.devices.push(device),
                    Err(reason) => catalog.failures.push(LoadFailure {
                        origin: Origin::BuiltIn,
                        reason: format!("{}: {reason}", bundled.name),
                    }),
                }
            }
        }
        catalog.devices.append(&mut outside);
    }

    /// Loads one library without adding it to the catalog, or says why it gives no device.
    pub async fn load_library(&self, path: &Path) -> Result<DeviceRef, String> {
        self.load(Code::read(path)?, Origin::Library(path.to_owned())).await
    }

    async fn load(&self, code: Code, origin: Origin) -> Result<DeviceRef, String> {
        let patience = Patience { cancel: &Cancel::new(), silence: self.0.options.timeout.min(LONGEST_LOAD) };
        let mut hear = |heard| {
            if let Heard::Message(_, text) | Heard::Printed(text) = heard {
                self.record(origin.to_string(), &text);
            }
        };
        match self.0.pool.perform(Lane::Interactive, &code, || Task::Describe, patience, &mut hear).await {
            Ok(Answer::Manifest(json)) => Ok(DeviceRef::new(Manifest::read(&json)?, origin, code)),
            Ok(Answer::Output(_)) => Err("the worker answered out of turn".to_owned()),
            Err(failure) => Err(failure.to_string()),
        }
    }

    pub(crate) async fn run(
        &self,
        request: &RunRequest,
        lane: Lane,
        cancel: &Cancel,
        mut observe: impl FnMut(RunEvent),
    ) -> RunResult {
        let model = request.parameters.model();
        let call = || request.to_call();
        let job =
            Job { device: model.device(), model: model.index(), call, tables: request.tables, trial: None };
        let idle_settings: Vec<String> = request.idle_settings().collect();
        idle_settings.iter().cloned().map(RunEvent::Warning).for_each(&mut observe);
        let patience = Patience { cancel, silence: self.0.options.timeout };
        let mut output =
            self.carry_out(job, lane, patience, observe).await.map_err(|failure| request.error(failure))?;
        output.warnings.splice(..0, idle_settings);
        Ok(output)
    }

    pub(crate) async fn carry_out(
        &self,
        job: Job<'_, impl FnOnce() -> Call>,
        lane: Lane,
        patience: Patience<'_>,
        mut observe: impl FnMut(RunEvent),
    ) -> Result<RunOutput, Failure> {
        let spec = &job.device.manifest().models[job.model];
        let source = || format!("{}/{}", job.device.name(), spec.name);
        let (mut warnings, mut notes) = (Vec::new(), Vec::new());
        let mut forbidden_print = None;
        let mut hear = |heard| {
            let warning = match heard {
                Heard::Progress(fraction) => return observe(RunEvent::Progress(fraction)),
                Heard::Message(MessageKind::Log, text) => return self.record(source(), &text),
                Heard::Message(MessageKind::Note, text) => return notes.push(text),
                Heard::Message(MessageKind::Warning, text) => text,
                Heard::Printed(printed) => {
                    self.record(source(), &printed);
                    let start = text::excerpt(printed.trim());
                    let complaint = format!(
                        "the plugin printed {start}, which went to the log; plugins should use context.log"
                    );
                    forbidden_print = job.trial.map(|_| Failure::Broken(complaint.clone()));
                    complaint
                }
            };
            observe(RunEvent::Warning(warning.clone()));
            warnings.push(warning);
        };
        let task = || Task::Run { call: (job.call)(), tables: job.tables, budget: job.trial };
        let result = match self.0.pool.perform(lane, job.device.code(), task, patience, &mut hear).await {
            Ok(Answer::Output(raw)) => forbidden_print.map_or_else(|| RunOutput::assemble(spec, raw), Err),
            Ok(Answer::Manifest(_)) => Err(Failure::Broken("the worker answered out of turn".to_owned())),
            Err(failure) => Err(failure),
        };
        if let Err(Failure::Broken(reason)) = &result {
            self.record(source(), reason);
        }
        Ok(RunOutput { warnings, notes, ..result? })
    }

    fn record(&self, source: String, text: &str) {
        for line in text.lines() {
            tracing::info!("{source}: {line}");
            // Nobody listens on the command line.
            let _ = self.0.log.send(LogLine { source: source.clone(), text: line.to_owned() });
        }
    }
}

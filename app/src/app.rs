//! What every command shares: the global flags, the tokio runtime and the way to a host.

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use bancada_host::{Cancel, Host, HostOptions, device_of, folders};
use tokio::runtime::{Builder, Handle, Runtime};
use tokio::signal::unix::{SignalKind, signal};

use crate::{bundled, output, status};

const PLUGIN_PATHS_VARIABLE: &str = "BANCADA_PLUGINS";
/// Stands for no limit, and can still be added to a clock.
const FOREVER: Duration = Duration::from_secs(1 << 31);

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct GlobalArgs {
    /// Load this plugin library, or those in this folder; may be repeated. BANCADA_PLUGINS lists more
    #[arg(long, global = true, value_name = "PATH")]
    plugins: Vec<PathBuf>,
    /// Runs at once [default: the number of cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Print the results as JSON
    #[arg(long, global = true)]
    json: bool,
    /// Stop a run that reports no progress for this long; 0 waits for ever
    #[arg(long, global = true, value_name = "SECONDS", default_value = "20", value_parser = read_timeout)]
    timeout: Duration,
}

fn read_timeout(typed: &str) -> Result<Duration, &'static str> {
    let timeout = typed.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let timeout = timeout.ok_or("give a number of seconds, or 0 for no limit")?;
    Ok(if timeout.is_zero() { FOREVER } else { timeout.min(FOREVER) })
}

pub struct App {
    global: GlobalArgs,
    handle: Handle,
    runtime: Option<Runtime>,
}

impl App {
    pub fn new(global: GlobalArgs) -> anyhow::Result<Self> {
        // One thread is enough to move messages; the workers do the computing.
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build();
        let runtime = runtime.context("cannot start the tokio runtime")?;
        Ok(Self { global, handle: runtime.handle().clone(), runtime: Some(runtime) })
    }

    pub fn json(&self) -> bool {
        self.global.json
    }

    pub fn runtime(&self) -> &Handle {
        &self.handle
    }

    pub fn host_options(&self) -> HostOptions {
        let listed = std::env::var_os(PLUGIN_PATHS_VARIABLE).unwrap_or_default();
        // An empty entry would mean the current folder.
        let listed = std::env::split_paths(&listed).filter(|path| !path.as_os_str().is_empty());
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        HostOptions {
            bundled: bundled::DEVICES,
            plugins: self.global.plugins.clone(),
            usual_plugins: listed.chain(folders::plugins()).collect(),
            jobs: self.global.jobs.map_or_else(cores, usize::from),
            timeout: self.global.timeout,
            only_device: None,
        }
    }

    /// A host that says nothing about plugins that failed to load; they are in its catalog.
    pub fn start_host(&self, options: HostOptions) -> anyhow::Result<Host> {
        Ok(self.runtime().block_on(Host::start(options))?)
    }

    /// A host with every device.
    pub fn host(&self) -> anyhow::Result<Host> {
        let host = self.start_host(self.host_options())?;
        host.catalog().failures.iter().for_each(output::warn);
        Ok(host)
    }

    /// A host with the device of `model`, which starts sooner than one with all.
    pub fn host_for(&self, model: &str) -> anyhow::Result<Host> {
        let device = device_of(model);
        let host =
            self.start_host(HostOptions { only_device: Some(device.to_owned()), ..self.host_options() })?;
        let catalog = host.catalog();
        // Without the device, the error tells of the failures.
        catalog.device(device)?;
        catalog.failures.iter().for_each(output::warn);
        Ok(host)
    }

    /// For commands with partial results worth keeping: the first Ctrl-C or SIGTERM raises the flag, and
    /// the second ends the program. Without this, the first ends it.
    pub fn cancel_on_interrupt(&self) -> anyhow::Result<Cancel> {
        let _inside = self.runtime().enter();
        let (mut interrupt, mut terminate) =
            (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        let cancel = Cancel::new();
        let raised = cancel.clone();
        self.runtime().spawn(async move {
            loop {
                tokio::select! {
                    _ = interrupt.recv() => {}
                    _ = terminate.recv() => {}
                }
                if raised.is_cancelled() {
                    std::process::exit(status::INTERRUPTED.into());
                }
                raised.cancel();
            }
        });
        Ok(cancel)
    }
}

impl Drop for App {
    fn drop(&mut self) {
        // Leaving must not wait for a job that is stuck on a disk or a terminal.
        if let Some(runtime) = self.runtime.take() {
            runtime.shutdown_background();
        }
    }
}

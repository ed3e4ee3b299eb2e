//! `bancada fit`.

use crate::app::App;
use crate::status::Status;

/// Calibrate parameters on measurements
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

//! `bancada compare`.

use crate::app::App;
use crate::status::Status;

/// Set a model against a measurement
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

//! `bancada sweep`.

use crate::app::App;
use crate::status::Status;

/// Run a model over a range of parameters
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

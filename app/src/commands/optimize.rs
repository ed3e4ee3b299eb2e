//! `bancada optimize`.

use crate::app::App;
use crate::status::Status;

/// Find the best value of a result
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

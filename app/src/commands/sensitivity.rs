//! `bancada sensitivity`.

use crate::app::App;
use crate::status::Status;

/// Rank parameters by their effect on a result
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

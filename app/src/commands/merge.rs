//! `bancada merge`.

use crate::app::App;
use crate::status::Status;

/// Join the shards of a sweep
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

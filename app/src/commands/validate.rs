//! `bancada validate`.

use crate::app::App;
use crate::status::Status;

/// Rerun a session and give its verdict
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

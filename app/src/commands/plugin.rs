//! `bancada plugin`.

use crate::app::App;
use crate::status::Status;

/// Write, check and install plugins
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

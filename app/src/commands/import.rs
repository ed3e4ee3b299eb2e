//! `bancada import`.

use crate::app::App;
use crate::status::Status;

/// Show how a data file is read
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

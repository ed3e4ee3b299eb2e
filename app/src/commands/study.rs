//! `bancada study`.

use crate::app::App;
use crate::status::Status;

/// List or rerun a device's named studies
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, _app: &App) -> anyhow::Result<Status> {
    anyhow::bail!("not built yet")
}

//! `bancada plugin`.

mod cargo;
mod check;
mod dev;
mod install;
mod new;

use crate::app::App;
use crate::status::Status;

/// Write, check and install device plugins
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada plugin new tank
  bancada plugin dev tank level.csv
  bancada plugin check tank
  bancada plugin install tank

A plugin is native code that runs with your rights. Load only what you trust.")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is one value, once")]
enum Action {
    New(new::Args),
    Dev(dev::Args),
    Check(check::Args),
    Install(install::Args),
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    match args.action {
        Action::New(args) => new::run(args, app),
        Action::Dev(args) => dev::run(args, app),
        Action::Check(args) => check::run(args, app),
        Action::Install(args) => install::run(args, app),
    }
}

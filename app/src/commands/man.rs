//! `bancada man`.

use std::path::PathBuf;

use anyhow::Context;
use clap::CommandFactory;
use clap_mangen::Man;

use crate::cli::Cli;
use crate::output;
use crate::status::Status;

/// Print the man page, or write one for each command
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada man | man -l -
  bancada man --out ~/.local/share/man/man1")]
pub struct Args {
    /// Write bancada.1 and a page for each command into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    if let Some(folder) = args.out {
        let written =
            std::fs::create_dir_all(&folder).and_then(|()| clap_mangen::generate_to(Cli::command(), &folder));
        written.with_context(|| format!("cannot write in {}", folder.display()))?;
    } else {
        let mut page = Vec::new();
        Man::new(Cli::command()).render(&mut page)?;
        output::verbatim(&page)?;
    }
    Ok(Status::Done)
}

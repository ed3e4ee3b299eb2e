//! `bancada completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::cli::Cli;
use crate::output;
use crate::status::Status;

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada completions bash > ~/.local/share/bash-completion/completions/bancada
  bancada completions fish > ~/.config/fish/completions/bancada.fish")]
pub struct Args {
    shell: Shell,
}

pub fn run(args: Args) -> anyhow::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "bancada", &mut script);
    output::verbatim(&script)?;
    Ok(Status::Done)
}

//! The shape of the command line. Each command describes its own arguments.

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, CommandFactory, FromArgMatches};

use crate::app::{App, GlobalArgs};
use crate::commands::{
    compare, completions, dashboard, describe, fit, import, list, man, merge, optimize, plugin, run,
    sensitivity, study, sweep, validate, verify,
};
use crate::status::Status;

#[derive(clap::Parser)]
#[command(
    name = "bancada",
    version,
    about = "A terminal lab assistant: from a logger's file to a calibrated model with an honest verdict",
    long_about = None,
    max_term_width = 110,
    after_help = "\
Examples:
  bancada                                     the dashboard, on a pump over its measured temperatures
  bancada sessions/hot-wire.toml              the dashboard, on a saved session
  bancada list                                the devices, models and presets
  bancada compare hot-wire log.csv            a model against a logger's file

Exit status: 0 done, 1 a tolerance or check failed, 2 bad usage or input, 3 the model or plugin failed."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    dashboard: dashboard::Args,
    #[command(flatten)]
    global: GlobalArgs,
}

#[derive(clap::Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is one value, once")]
enum Command {
    List(list::Args),
    Describe(describe::Args),
    Run(run::Args),
    Import(import::Args),
    Compare(compare::Args),
    Fit(fit::Args),
    Sweep(sweep::Args),
    Merge(merge::Args),
    Optimize(optimize::Args),
    Sensitivity(sensitivity::Args),
    Study(study::Args),
    Validate(validate::Args),
    Verify(verify::Args),
    Plugin(plugin::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Cli {
    /// Reads the arguments, or ends the program with a usage message.
    pub fn read() -> Self {
        let mut definition = Self::command();
        let matches = definition.get_matches_mut();
        // What stands before a command would be taken as the dashboard's, and silently go unused.
        let is_typed =
            |arg: &&Arg| matches.value_source(arg.get_id().as_str()) == Some(ValueSource::CommandLine);
        let misplaced = definition.get_arguments().filter(|arg| !arg.is_global_set()).find(is_typed);
        if let Some((command, arg)) = matches.subcommand_name().zip(misplaced) {
            let message = format!("{arg} goes after the command: bancada {command} ... {arg}");
            definition.error(ErrorKind::ArgumentConflict, message).exit();
        }
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut definition).exit())
    }

    pub fn run(self) -> anyhow::Result<Status> {
        let app = App::new(self.global)?;
        match self.command {
            None => dashboard::run(self.dashboard, &app),
            Some(Command::List(args)) => list::run(args, &app),
            Some(Command::Describe(args)) => describe::run(args, &app),
            Some(Command::Run(args)) => run::run(args, &app),
            Some(Command::Import(args)) => import::run(args, &app),
            Some(Command::Compare(args)) => compare::run(args, &app),
            Some(Command::Fit(args)) => fit::run(args, &app),
            Some(Command::Sweep(args)) => sweep::run(args, &app),
            Some(Command::Merge(args)) => merge::run(args, &app),
            Some(Command::Optimize(args)) => optimize::run(args, &app),
            Some(Command::Sensitivity(args)) => sensitivity::run(args, &app),
            Some(Command::Study(args)) => study::run(args, &app),
            Some(Command::Validate(args)) => validate::run(args, &app),
            Some(Command::Verify(args)) => verify::run(args, &app),
            Some(Command::Plugin(args)) => plugin::run(args, &app),
            Some(Command::Completions(args)) => completions::run(args),
            Some(Command::Man(args)) => man::run(args),
        }
    }
}

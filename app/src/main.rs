//! The program `bancada`: the command line, and the way into the dashboard and the workers.

mod app;
mod bundled;
mod cli;
mod commands;
mod destination;
mod logging;
mod model_args;
mod output;
mod progress;
mod reference;
mod status;

use std::process::ExitCode;

use bancada_host::worker;

fn main() -> ExitCode {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == worker::ARGUMENT) {
        return if worker::serve(bundled::DEVICES).is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    }
    let cli = cli::Cli::read();
    logging::start();
    status::exit_code(cli.run())
}

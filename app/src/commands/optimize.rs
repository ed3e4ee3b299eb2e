//! `bancada optimize`.

use std::path::PathBuf;

use bancada_study::{Optimize, Requirement, Vary};

use super::study::present::{Subject, run_one};
use crate::app::App;
use crate::status::Status;

/// Find the best value of a result, within bounds and requirements
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("aim").required(true).args(["maximize", "minimize"]),
    override_usage = "bancada optimize <MODEL> --vary <KEY=LO..HI>... <--maximize|--minimize> <SCALAR> [OPTIONS]",
    after_help = "Examples:
  bancada optimize glider-generator/cycle --vary precharge=10..1200 --maximize efficiency
  bancada optimize electropump --preset rated_duty --vary on_time=1..60 --maximize on_time \\
      --require 'limit_margin>=0'

The exit status is 1 when nothing is feasible."
)]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// A parameter to search: KEY=LO..HI, KEY=LO..HI:log, KEY=A,B,C, or KEY for all it allows
    #[arg(long, value_name = "KEY=LO..HI", required = true, num_args = 1..)]
    vary: Vec<Vary>,
    /// The scalar, or the varied parameter, to make greatest
    #[arg(long, alias = "maximise", value_name = "SCALAR")]
    maximize: Option<String>,
    /// The scalar, or the varied parameter, to make least
    #[arg(long, alias = "minimise", value_name = "SCALAR")]
    minimize: Option<String>,
    /// A condition that the design must meet; may be repeated
    #[arg(long, value_name = "'SCALAR>=V'")]
    require: Vec<Requirement>,
    /// The most runs to make [default: 200 for one parameter, else 800 for each]
    #[arg(long, value_name = "N")]
    max_runs: Option<usize>,
    /// Another seed searches along another path
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Draw the search
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let Args { subject, vary, maximize, minimize, require, max_runs, seed, plot } = args;
    let part = Optimize { vary, maximize, minimize, require, max_runs, seed, ..Optimize::default() };
    run_one(app, &subject, plot.as_deref(), |study| study.optimize.push(part))
}

//! `bancada sensitivity`.

use std::path::PathBuf;

use bancada_study::{Sensitivity, Vary};

use super::study::present::{Subject, run_one};
use crate::app::App;
use crate::status::Status;

/// Rank parameters by their effect on a result, or draw the band that they give a curve
#[derive(clap::Args)]
#[command(override_usage = "bancada sensitivity <MODEL> --vary <KEY=LO..HI>... --of <SCALAR> [OPTIONS]")]
#[command(after_help = "Examples:
  bancada sensitivity electropump --vary current=0.6..1 --vary k_bmc=0.4..0.6 --of winding_max --local
  bancada sensitivity hot-wire --vary resistivity=0.8..1 --vary convection=50+-10% \\
      --of steady_center_temperature --of history.center_temperature --plot spread.svg")]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// An uncertain parameter: KEY=LO..HI (uniform), KEY=MEAN+-DEVIATION (normal) or KEY=A,B,C
    #[arg(long, value_name = "KEY=LO..HI", required = true, num_args = 1..)]
    vary: Vec<Vary>,
    /// A scalar to rank the parameters for, or TABLE.COLUMN for a band; may be repeated
    #[arg(long, value_name = "SCALAR", required = true)]
    of: Vec<String>,
    /// Only the quick ranking, at two runs a parameter, without Sobol indices
    #[arg(long)]
    local: bool,
    /// The sample's size. Sobol indices take N x (parameters + 2) runs, a band N [default: 256]
    #[arg(long, value_name = "N")]
    samples: Option<usize>,
    /// Another seed draws another sample
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Draw the first picture in this file, and the others beside it
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let Args { subject, vary, of, local, samples, seed, plot } = args;
    let part = Sensitivity { vary, of, local, samples, seed, ..Sensitivity::default() };
    run_one(app, &subject, plot.as_deref(), |study| study.sensitivity.push(part))
}

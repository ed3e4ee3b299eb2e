//! `bancada fit`.

mod print;
mod trials;

use std::path::PathBuf;

use bancada_analysis::least_squares::Ending;
use bancada_analysis::{
    Candidate, FitOutcome, FitProgress, FitSpec, Free, Loss, Trial, comparison_figure, fit, fit_figure,
    rank_fits, side_by_side_figure,
};
use bancada_host::Runner;
use bancada_sdk::text::number;
use bancada_session::{Compare, Fit, Session};
use trials::File;

use crate::app::App;
use crate::commands::compare::entrants::{Entrant, Entrants, VersusFlags};
use crate::commands::compare::files::FileFlags;
use crate::commands::compare::print::ranking;
use crate::commands::compare::{MappingFlags, Report, add_run};
use crate::commands::import::ImportFlags;
use crate::model_args::ModelFlags;
use crate::output;
use crate::progress::ProgressLine;
use crate::status::Status;

/// Calibrate a model on measurements
#[derive(clap::Args)]
#[command(override_usage = "bancada fit <MODEL> <DATA>... --free <KEY[=LO..HI]> [OPTIONS]")]
#[command(after_help = "Ctrl-C stops the search and prints the best values so far.

Examples:
  bancada fit electropump electropump/winding_measured --free mass_factor=0.5..2
  bancada fit example-heater run1.csv --drive Q1=drive --map T1=sensor_temperature \\
      --free heat_capacity --free conductance --free sensor_lag --set ambient_temperature=22.84 \\
      --holdout run2.csv --set-for run2.csv ambient_temperature=24.13 --save heater.toml")]
pub struct Args {
    /// device/model, or a device for its first model
    model: String,
    /// The files to fit, all at once
    #[arg(required = true)]
    data: Vec<PathBuf>,
    #[command(flatten)]
    flags: ModelFlags,
    /// Change a parameter, or time_offset, for one file only; may be repeated
    #[arg(long, num_args = 2, value_names = ["DATA", "KEY=VALUE"])]
    set_for: Vec<String>,
    /// Fit this parameter, within its own range or these bounds; time_offset frees each file's clock
    #[arg(long, value_name = "KEY[=LO..HI]", value_delimiter = ',', required_unless_present = "free_each")]
    free: Vec<Free>,
    /// Fit this parameter for each file separately
    #[arg(long, value_name = "KEY[=LO..HI]", value_delimiter = ',')]
    free_each: Vec<Free>,
    /// Keep these files out of the fit, and report how well they are predicted
    #[arg(long, value_name = "DATA", num_args = 1..)]
    holdout: Vec<PathBuf>,
    /// squares; or huber or cauchy, which give outliers less say
    #[arg(long, value_name = "NAME", default_value = "squares")]
    loss: Loss,
    /// Search from the present values and from N - 1 seeded points within the bounds [default: 1]
    #[arg(long, value_name = "N")]
    starts: Option<usize>,
    /// The seed of those points
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u32))]
    seed: u32,
    /// The limit for each search [default: 200]
    #[arg(long, value_name = "N")]
    max_iterations: Option<usize>,
    #[command(flatten)]
    mapping: MappingFlags,
    #[command(flatten)]
    versus: VersusFlags,
    #[command(flatten)]
    files: FileFlags,
    #[command(flatten)]
    import: ImportFlags,
}

/// What one entrant is to be fitted to.
struct Task {
    spec: FitSpec,
    /// The fitted files, then the held-out ones.
    trials: Vec<Trial>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let host = args.versus.host(app, &args.model)?;
    let entrants = args.versus.entrants(&host, &args.model, &args.flags)?;
    let files = trials::load(&args, &host.catalog())?;
    let to = args.files.destinations();
    to.check(app, files.iter().flat_map(File::sources).chain(entrants.files().map(PathBuf::as_path)))?;
    let runner = host.runner(app.cancel_on_interrupt()?);
    let results = entrants.each(|entrant| {
        let task = args.task(&files, &entrants, entrant)?;
        let (fitted, holdout) = task.trials.split_at(args.data.len());
        let mut line = ProgressLine::start();
        let outcome =
            fit(&runner, &task.spec, fitted, holdout, &mut |progress| line.show(progress_text(progress)))?;
        Ok((task, outcome))
    });
    if results.is_err() && runner.is_cancelled() {
        return Ok(Status::Interrupted);
    }
    let (tasks, outcomes): (Vec<Task>, Vec<FitOutcome>) = results?.into_iter().unzip();
    let labelled: Vec<(&str, &FitOutcome)> =
        entrants.0.iter().map(|entrant| entrant.label.as_str()).zip(&outcomes).collect();
    let ranks = (outcomes.len() > 1).then(|| rank_fits(&labelled));

    let own = &outcomes[0];
    entrants.remark(outcomes.iter().map(|outcome| (&outcome.notes[..], &outcome.warnings[..])));
    if app.json() {
        output::json(&Report { own, versus: &outcomes[1..], ranking: ranks.as_deref() })?;
    } else if !to.prints_table() {
        let blocks = labelled.iter().map(|(label, outcome)| print::outcome(label, outcome));
        output::say(blocks.chain(ranks.as_deref().map(ranking)).collect::<Vec<_>>().join("\n"))?;
    }
    let figure = || {
        let first_files = labelled.iter().map(|(label, outcome)| Candidate {
            label,
            comparison: &outcome.fitted[0],
            fitted: None,
        });
        Ok(match (outcomes.len(), files.len()) {
            (1, 1) => Some(comparison_figure(&own.fitted[0], None)),
            (1, _) => fit_figure(&own.fitted, &own.holdout, 0),
            _ => side_by_side_figure(&first_files.collect::<Vec<_>>(), 0, args.versus.layout()),
        })
    };
    let curves: Vec<_> =
        own.fitted.iter().chain(&own.holdout).map(|file| (file.data.as_str(), file)).collect();
    args.files.write(&curves, figure, || session(&files, &entrants, &tasks, &outcomes))?;
    Ok(match own.holdout_failure.or(own.fitted.iter().chain(&own.holdout).find_map(|file| file.failure)) {
        _ if own.ending == Ending::Stopped => Status::Interrupted,
        Some(fault) => Status::Faulted(fault),
        None => Status::passed(own.is_sound()),
    })
}

impl Args {
    fn task(&self, files: &[File], entrants: &Entrants, entrant: &Entrant) -> anyhow::Result<Task> {
        let own =
            |all: &[Free]| all.iter().filter(|free| entrants.frees(entrant, &free.key)).cloned().collect();
        let spec = FitSpec {
            free: own(&self.free),
            free_each: own(&self.free_each),
            loss: self.loss,
            starts: self.starts,
            seed: self.seed.into(),
            max_iterations: self.max_iterations,
        };
        anyhow::ensure!(
            !(spec.free.is_empty() && spec.free_each.is_empty()),
            "it holds every free parameter fixed, so there is nothing to fit; judge it with `bancada compare`"
        );
        let trials =
            files.iter().map(|file| file.trial(self, entrants, entrant)).collect::<anyhow::Result<_>>()?;
        Ok(Task { spec, trials })
    }
}

fn progress_text(progress: &FitProgress) -> String {
    let values: Vec<_> =
        progress.values().iter().map(|(name, value)| format!("{name} {}", number(*value, 4))).collect();
    format!("start {}/{}, {} runs: {}", progress.start, progress.starts, progress.runs, values.join(", "))
}

/// A run and a fit for each entrant, with the fitted values applied.
fn session(
    files: &[File],
    entrants: &Entrants,
    tasks: &[Task],
    outcomes: &[FitOutcome],
) -> anyhow::Result<Session> {
    let data = files.iter().map(|file| file.input.entry(&file.name)).collect::<anyhow::Result<_>>()?;
    let mut session = Session { data, ..Session::default() };
    let names = |held_out| {
        files.iter().filter(|file| file.is_held_out == held_out).map(|file| file.name.clone()).collect()
    };
    for ((entrant, task), outcome) in entrants.0.iter().zip(tasks).zip(outcomes) {
        let run = add_run(&mut session, entrant);
        for trial in &task.trials {
            let own = trial
                .parameters
                .iter()
                .filter(|(spec, value)| entrant.parameters.get(&spec.key) != Some(value));
            let set = own.map(|(spec, value)| (spec.key.clone(), value.clone())).collect();
            session.compares.push(Compare {
                set,
                mapping: trial.mapping.clone(),
                ..Compare::new(&run, &trial.name)
            });
        }
        let (name, spec) = (run.clone(), task.spec.clone());
        session.fits.push(Fit {
            name,
            run: run.clone(),
            data: names(false),
            holdout: names(true),
            spec,
            result: None,
        });
        session.apply_fit(&run, outcome);
    }
    Ok(session)
}

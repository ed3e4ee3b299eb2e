//! `bancada compare`, and the parts that `bancada fit` shares with it.

pub mod entrants;
pub mod files;
mod flags;
pub mod input;
pub mod print;

use std::path::PathBuf;

use anyhow::Context;
use bancada_analysis::{
    Candidate, Comparison, Rank, compare, comparison_figure, rank, run_figures, side_by_side_figure,
};
use bancada_figure::Figure;
use bancada_host::{Cancel, Runner};
use bancada_session::{Compare, Part, Run, Session};
use entrants::{Entrant, Entrants, VersusFlags};
use files::FileFlags;
pub use flags::MappingFlags;
use input::Input;
use serde::Serialize;

use crate::app::App;
use crate::commands::import::ImportFlags;
use crate::model_args::ModelFlags;
use crate::output;
use crate::status::Status;

/// Set a model against a measurement
#[derive(clap::Args)]
#[command(after_help = "The error is always simulated minus measured.

Examples:
  bancada compare electropump electropump/winding_measured --tolerance 5K
  bancada compare electropump electropump/winding_measured --versus bench_fit --plot both.png
  bancada compare example-heater log.csv --drive Q1=drive --map T1=sensor_temperature --uncertainty 0.3K")]
pub struct Args {
    /// device/model, or a device for its first model
    model: String,
    /// A data file, - for standard input, or device/name for data that a device carries
    data: PathBuf,
    #[command(flatten)]
    flags: ModelFlags,
    #[command(flatten)]
    mapping: MappingFlags,
    #[command(flatten)]
    versus: VersusFlags,
    #[command(flatten)]
    files: FileFlags,
    /// Have --plot draw the curves of this row's own run instead
    #[arg(long, value_name = "N", requires = "plot", value_parser = clap::value_parser!(u32).range(1..))]
    row: Option<u32>,
    #[command(flatten)]
    import: ImportFlags,
}

/// The results of the command's own model, and then those of the others.
#[derive(Serialize)]
pub struct Report<'a, T> {
    #[serde(flatten)]
    pub own: &'a T,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub versus: &'a [T],
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranking: Option<&'a [Rank]>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let host = args.versus.host(app, &args.model)?;
    let entrants = args.versus.entrants(&host, &args.model, &args.flags)?;
    let to = args.files.destinations();
    to.check(app, entrants.files().chain([&args.data]))?;
    let input = Input::load(&args.data, &args.import, &args.mapping, &host.catalog())?;
    let runner = host.runner(Cancel::new());
    let comparisons = entrants.each(|entrant| {
        let mapping = args
            .mapping
            .resolve(&entrant.parameters, &input.data, |mapping| entrants.adapt(entrant, mapping))?;
        Ok(compare(&runner, &entrant.parameters, &input.data, &mapping)?)
    })?;
    let candidates: Vec<Candidate> = (entrants.0.iter().zip(&comparisons))
        .map(|(entrant, comparison)| Candidate { label: &entrant.label, comparison, fitted: None })
        .collect();
    let ranking = (candidates.len() > 1).then(|| rank(&candidates));

    let own = &comparisons[0];
    entrants.remark(comparisons.iter().map(|comparison| (&comparison.notes[..], &comparison.warnings[..])));
    if app.json() {
        output::json(&Report { own, versus: &comparisons[1..], ranking: ranking.as_deref() })?;
    } else if !to.prints_table() {
        let blocks = candidates.iter().map(|candidate| describe(candidate, ranking.is_none()));
        output::say(blocks.chain(ranking.as_deref().map(print::ranking)).collect::<Vec<_>>().join("\n"))?;
    }
    let figure = || match args.row {
        Some(row) => row_figure(&runner, own, row),
        None if ranking.is_some() => Ok(side_by_side_figure(&candidates, 0, args.versus.layout())),
        None => Ok(Some(comparison_figure(own, None))),
    };
    let labelled: Vec<_> =
        candidates.iter().map(|candidate| (candidate.label, candidate.comparison)).collect();
    args.files.write(&labelled, figure, || session(&entrants, &comparisons, &input))?;
    Ok(own.failure.map_or(Status::passed(own.passed != Some(false)), Status::Faulted))
}

fn describe(Candidate { label, comparison, .. }: &Candidate, with_rows: bool) -> String {
    let heading =
        format!("{label} against {}\n{}", print::data_line(comparison), print::mapping_line(comparison));
    let overall = comparison.passed.filter(|_| comparison.channels.len() > 1);
    let overall =
        overall.map(|passed| format!("\noverall: {}\n", print::verdict_word(passed))).unwrap_or_default();
    format!("{}\n\n{}{overall}", heading.trim_end(), print::channels(comparison, with_rows))
}

/// `row` counts from one.
fn row_figure(runner: &dyn Runner, comparison: &Comparison, row: u32) -> anyhow::Result<Option<Figure>> {
    let request = comparison.request_for_row(row as usize - 1).filter(|_| row as usize <= comparison.rows());
    let request =
        request.with_context(|| format!("{} has no row {row} with all its conditions", comparison.data))?;
    let model = request.parameters.model().clone();
    let first = run_figures(model.spec(), &runner.run(request)?).into_iter().next();
    Ok(first.map(|figure| Figure {
        title: format!("{}, row {row} of {}", figure.title, comparison.data),
        ..figure
    }))
}

fn session(entrants: &Entrants, comparisons: &[Comparison], input: &Input) -> anyhow::Result<Session> {
    let mut session = Session { data: vec![input.entry(&input.stem())?], ..Session::default() };
    for (entrant, comparison) in entrants.0.iter().zip(comparisons) {
        let run = add_run(&mut session, entrant);
        session
            .compares
            .push(Compare { mapping: comparison.mapping.clone(), ..Compare::new(run, input.stem()) });
    }
    Ok(session)
}

/// Gives the name of the new run.
pub fn add_run(session: &mut Session, entrant: &Entrant) -> String {
    let parameters = &entrant.parameters;
    let name = session.unique_name(Part::Run, parameters.preset().unwrap_or(&parameters.model().spec().name));
    session.runs.push(Run::new(&name, parameters.to_spec()));
    name
}

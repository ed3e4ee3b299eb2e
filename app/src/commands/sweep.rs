//! `bancada sweep`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use bancada_sdk::text;
use bancada_study::{
    ChartSpec, CsvLines, JsonColumns, Lab, Overlay, Results, Row, Shard, StudyError, Sweep, SweepOptions,
    SweepPlan, Vary,
};
use unicode_width::UnicodeWidthStr;

use super::study::present::{Subject, save_pictures};
use crate::app::App;
use crate::destination::{Destinations, is_stream};
use crate::model_args::Assignment;
use crate::output;
use crate::progress::ProgressLine;
use crate::status::Status;

/// Run a model over a grid, a list or a sample of parameter values
#[derive(clap::Args)]
#[command(override_usage = "bancada sweep <MODEL> --vary <KEY=VALUES>... [OPTIONS]")]
#[command(after_help = "Examples:
  bancada sweep electropump --vary current=0.6..1:5 --overlay electropump/current_study --plot current.svg
  bancada sweep hot-wire --vary 'diameter=300..800 um:6' --show history.center_temperature --plot family.svg
  bancada sweep hot-wire --vary current=0.5..2 --vary convection=10..200:log --samples 500 --out sample.csv
  bancada sweep hot-wire --vary current=0.5..2:100 --vary diameter=0.3..1:100 --shard 2/8 --out part-2.csv

Run the same command again to resume a sweep that was writing to --out.")]
pub struct Args {
    #[command(flatten)]
    subject: Subject,
    /// KEY=LO..HI:N, KEY=LO..HI:N:log or KEY=A,B,C. Repeat it for a grid; join with & to move together
    #[arg(long, value_name = "KEY=VALUES", required = true, num_args = 1..)]
    vary: Vec<Vary>,
    /// Run a Latin hypercube of N points instead of the grid
    #[arg(long, visible_alias = "lhs", value_name = "N")]
    samples: Option<u64>,
    /// Another seed draws another hypercube
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Run only part K of N; `bancada merge` joins the parts
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Write every scalar of every point to this file as the sweep goes, instead of printing rows; - is standard output
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Replace that file instead of resuming it
    #[arg(long, requires = "out")]
    restart: bool,
    /// What to print and draw: SCALAR, TABLE.COLUMN or 'A, B vs X'; may be repeated
    #[arg(long, value_name = "OUTPUT")]
    show: Vec<ChartSpec>,
    /// Draw the points of a file, or of a device's DEVICE/NAME, over the sweep; may be repeated
    #[arg(long, value_name = "DATA", requires = "plot")]
    overlay: Vec<String>,
    /// The parameter or output that a column of the overlays holds, where their names differ
    #[arg(long, value_name = "COLUMN=KEY", value_parser = Assignment::read, requires = "overlay")]
    map: Vec<Assignment>,
    /// Draw the first picture in this file, and those of further --show beside it
    #[arg(long, value_name = "FILE.svg|png")]
    plot: Option<PathBuf>,
}

impl Args {
    fn sweep(&self) -> Sweep {
        let map = || self.map.iter().map(|pair| (pair.key.clone(), pair.value.clone())).collect();
        Sweep {
            vary: self.vary.clone(),
            samples: self.samples,
            seed: self.seed,
            plot: self.show.clone(),
            overlay: self.overlay.iter().map(|data| Overlay { data: data.clone(), map: map() }).collect(),
            ..Sweep::default()
        }
    }

    fn warn_of_overruled_settings(&self) {
        for Assignment { key, .. } in &self.subject.flags.set {
            if self.vary.iter().flat_map(Vary::keys).any(|varied| varied == key) {
                output::warn(format_args!("{key} is varied, so its --set has no effect"));
            }
        }
    }

    /// A reader that leaves, as `head` does, ends the sweep, unless a picture is still wanted.
    fn print(&self, line: &str) -> io::Result<()> {
        if self.plot.is_some() {
            output::verbatim(line.as_bytes())
        } else {
            io::stdout().write_all(line.as_bytes())
        }
    }

    fn options(&self) -> SweepOptions {
        SweepOptions {
            shard: self.shard,
            out: self.out.clone().filter(|path| !is_stream(path)),
            restart: self.restart,
            pictures: self.plot.is_some(),
        }
    }
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let to = Destinations { table: args.out.as_deref(), picture: args.plot.as_deref(), session: None };
    to.check(app, args.subject.flags.files().chain(args.overlay.iter().map(Path::new)))?;
    args.warn_of_overruled_settings();
    // An overlay may be another device's data.
    let host = if args.overlay.is_empty() { app.host_for(&args.subject.model)? } else { app.host()? };
    let catalog = host.catalog();
    let plan = SweepPlan::new(&Lab::new(&catalog), &args.subject.run(&catalog)?, &args.sweep())?;
    let runner = host.runner(app.cancel_on_interrupt()?);

    let mut columns = app.json().then(|| JsonColumns::new(&plan));
    let rows = match &args.out {
        Some(_) if to.prints_table() => Some(Rows::Csv(CsvLines::new(&plan))),
        None if !app.json() => Some(Rows::aligned(&plan)),
        _ => None,
    };
    rows.iter().try_for_each(|rows| args.print(&rows.headings(&plan)))?;
    let options = args.options();
    let mut line = ProgressLine::start();
    let swept = plan.run(&runner, &options, |row, progress, _| {
        if let Some(rows) = &rows {
            line.erase();
            args.print(&rows.line(&plan, row))?;
        }
        line.show(progress);
        columns.as_mut().map_or(Ok(()), |columns| columns.push(row))
    });
    drop(line);
    let results = match swept {
        Ok(results) => results,
        Err(StudyError::Output(error)) => return Err(error.into()),
        Err(StudyError::Cancelled) => {
            if let Some(path) = &options.out {
                output::note(format_args!(
                    "the finished points are in {}; the same command resumes",
                    path.display()
                ));
            }
            return Ok(Status::Interrupted);
        }
        Err(error) => return Err(error.into()),
    };

    if let Some(columns) = columns {
        let mut sink = BufWriter::new(io::stdout().lock());
        columns.write(&results.warnings(), &mut sink).and_then(|()| sink.flush())?;
    } else if let Some(path) = &options.out {
        let points = args.shard.unwrap_or(Shard::WHOLE).size(plan.points());
        output::say(format_args!("{points} points in {}", path.display()))?;
    }
    if results.resumed > 0 {
        output::note(format_args!("resumed: {} points were already done", results.resumed));
    }
    // A shard is no judge of the whole: all of its few points may lie where the model fails.
    if args.shard.is_none() {
        results.check()?;
    }
    results.warnings().iter().for_each(output::warn);
    if let Some(path) = &args.plot {
        let findings = results.findings();
        findings.remarks.iter().for_each(output::note);
        save_pictures(
            path,
            findings.pictures.iter().take(if args.show.is_empty() { 1 } else { usize::MAX }),
        )?;
    }
    Ok(Status::Done)
}

/// Rows that are printed as they come.
enum Rows<'a> {
    /// In widths that are fixed beforehand.
    Aligned(Vec<usize>),
    Csv(CsvLines<'a>),
}

impl Rows<'_> {
    fn aligned(plan: &SweepPlan) -> Self {
        let widths = plan.headings().into_iter().zip(plan.cell_widths());
        Self::Aligned(widths.map(|(heading, cells)| heading.width().max(cells)).collect())
    }

    fn headings(&self, plan: &SweepPlan) -> String {
        match self {
            Self::Aligned(widths) => aligned(&plan.headings(), "", widths),
            Self::Csv(lines) => lines.header(),
        }
    }

    fn line(&self, plan: &SweepPlan, row: &Row) -> String {
        match self {
            Self::Aligned(widths) => {
                let entry = plan.entry(row);
                aligned(&entry.cells, &entry.remark, widths)
            }
            Self::Csv(lines) => lines.line(row),
        }
    }
}

fn aligned(cells: &[String], remark: &str, widths: &[usize]) -> String {
    let padded = cells.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}  "));
    format!("{}\n", text::printable((padded.collect::<String>() + remark).trim_end()))
}

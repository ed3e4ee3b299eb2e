//! `bancada sweep`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use bancada_study::{
    ChartSpec, JsonColumns, Lab, Overlay, Results, Shard, StudyError, Sweep, SweepOptions, SweepPlan, Vary,
};
use unicode_width::UnicodeWidthStr;

use super::study::present::{Subject, picture_path, save_pictures};
use crate::app::App;
use crate::model_args::Assignment;
use crate::output;
use crate::progress::ProgressLine;
use crate::status::Status;

/// Run a model over a grid, a list or a sample of parameter values
#[derive(clap::Args)]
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
    /// Write every scalar of every point to this file as the sweep goes, instead of printing rows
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
    #[arg(long, value_name = "FILE.svg|png", value_parser = picture_path)]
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

    fn options(&self) -> SweepOptions {
        SweepOptions {
            shard: self.shard,
            out: self.out.clone(),
            restart: self.restart,
            pictures: self.plot.is_some(),
        }
    }
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    // An overlay may be another device's data.
    let host = if args.overlay.is_empty() { app.host_for(&args.subject.model)? } else { app.host()? };
    let catalog = host.catalog();
    let plan = SweepPlan::new(&Lab::new(&catalog), &args.subject.run(&catalog)?, &args.sweep())?;
    let runner = host.runner(app.cancel_on_interrupt()?);

    let mut columns = app.json().then(|| JsonColumns::new(&plan));
    let rows = (columns.is_none() && args.out.is_none()).then(|| Rows::start(&plan)).transpose()?;
    let mut line = ProgressLine::start();
    let swept = plan.run(&runner, &args.options(), |row, progress, _| {
        if let Some(rows) = &rows {
            line.erase();
            let entry = plan.entry(row);
            rows.print(&entry.cells, &entry.remark)?;
        }
        line.show(progress);
        columns.as_mut().map_or(Ok(()), |columns| columns.push(row))
    });
    drop(line);
    let results = match swept {
        Ok(results) => results,
        Err(StudyError::Output(error)) => return Err(error.into()),
        Err(StudyError::Cancelled) => {
            if let Some(path) = &args.out {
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
    } else if let Some(path) = &args.out {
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

/// A table whose rows are printed as they come, in widths that are fixed beforehand.
struct Rows {
    widths: Vec<usize>,
}

impl Rows {
    fn start(plan: &SweepPlan) -> io::Result<Self> {
        let headings = plan.headings();
        let widths =
            headings.iter().zip(plan.cell_widths()).map(|(heading, cells)| heading.width().max(cells));
        let rows = Self { widths: widths.collect() };
        rows.print(&headings, "").map(|()| rows)
    }

    fn print(&self, cells: &[String], remark: &str) -> io::Result<()> {
        let padded = cells.iter().zip(&self.widths).map(|(cell, width)| format!("{cell:>width$}  "));
        output::say((padded.collect::<String>() + remark).trim_end())
    }
}

//! `bancada validate`.

use std::path::PathBuf;

use bancada_export::report;
use bancada_host::{Cancel, Fault};
use bancada_session::{Account, Evaluation, Section, SessionFile, Verdict};

use super::study::present::print_findings;
use crate::app::App;
use crate::output;
use crate::progress::ProgressLine;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  bancada validate sessions/electropump-calibration.toml
  bancada validate sessions/hot-wire.toml --report hot-wire.html

Exit status: 0 nothing failed; 1 a tolerance was missed, a fit did not converge or a data file has changed;
2 part of the session is wrong or missing; 3 a model failed. The rest of the session is run in any case.";

/// Rerun a session's comparisons, fits and studies, and give its verdict
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A session saved by the dashboard, or written by hand
    #[arg(value_name = "SESSION.toml")]
    session: PathBuf,
    /// Also write a page with the verdicts, plots, parameters and data checksums
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let opened = SessionFile::open(&args.session)?;
    let session = &opened.session;
    let is_empty = session.runs.is_empty()
        && session.compares.is_empty()
        && session.fits.is_empty()
        && session.studies.is_empty();
    anyhow::ensure!(
        !is_empty || !opened.problems.is_empty(),
        "{} has nothing to validate; add a [[run]], a [[data]] and a [[compare]], or save a session from the dashboard",
        args.session.display()
    );
    if let Some(path) = &args.report {
        report::check_path(path, &opened)?;
    }
    let host = app.host()?;
    let mut line = ProgressLine::start();
    let evaluation =
        opened.evaluate(&host.catalog(), &host.runner(Cancel::new()), &mut |doing| line.show(doing));
    drop(line);

    let account = evaluation.account();
    if app.json() {
        output::json(&evaluation.to_json(&account))?;
    }
    tell_of_data(&evaluation);
    for section in &account.sections {
        if !app.json() {
            print_section(section)?;
        }
        let title = &section.findings.title;
        section.findings.warnings.iter().for_each(|warning| output::warn(format_args!("{title}: {warning}")));
    }
    tell_of_troubles(&args, &account);
    if !app.json() {
        output::say(format_args!("{}: {}", account.verdict, account.tally()))?;
    }
    if let Some(path) = &args.report {
        report::save(path, &evaluation, &account)?;
        output::note(format_args!("wrote {}", path.display()));
    }
    Ok(match account.verdict {
        Verdict::Informative | Verdict::Unjudged | Verdict::Pass => Status::Done,
        Verdict::Fail => Status::CheckFailed,
        Verdict::BadInput => Status::Faulted(Fault::Input),
        Verdict::ModelFailed => Status::Faulted(Fault::Model),
    })
}

fn print_section(Section { verdict, context, findings }: &Section) -> std::io::Result<()> {
    let verdict = if *verdict == Verdict::Informative { String::new() } else { format!(": {verdict}") };
    output::say(format_args!("== {}{verdict}", findings.title))?;
    if !context.is_empty() {
        output::say(context)?;
    }
    output::say("")?;
    print_findings(findings)
}

fn tell_of_data(evaluation: &Evaluation) {
    for set in evaluation.data.iter().flatten().map(|loaded| &loaded.set) {
        set.warnings.iter().for_each(|warning| output::warn(format_args!("{}: {warning}", set.name)));
    }
}

fn tell_of_troubles(args: &Args, account: &Account) {
    for trouble in &account.troubles {
        let line = trouble.line.map(|line| format!(":{line}")).unwrap_or_default();
        output::error(&anyhow::anyhow!("{}{line}: {}", args.session.display(), trouble.message));
    }
}

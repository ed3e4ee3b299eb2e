//! What the study commands share: their subject, their progress line, and the printing of findings.

use std::path::{Path, PathBuf};

use bancada_export::save_picture;
use bancada_host::{Cancel, Catalog, Host, RunSpec};
use bancada_study::{Answer, Findings, Lab, Listing, Picture, Prepared, Study, StudyError};

use crate::app::App;
use crate::destination::Destinations;
use crate::model_args::ModelFlags;
use crate::output::{self, Table};
use crate::progress::ProgressLine;
use crate::status::Status;

// A command's usage line must put this first, because `--vary` takes all the words that follow it.
/// The run that a study starts from.
#[derive(clap::Args)]
pub struct Subject {
    /// As device/model, or a device for its first model
    pub model: String,
    #[command(flatten)]
    pub flags: ModelFlags,
}

impl Subject {
    pub fn run(&self, catalog: &Catalog) -> anyhow::Result<RunSpec> {
        let parameters = self.flags.resolve(catalog, &self.model)?;
        // Each --set is kept even where it equals this preset's value, as it must hold under the others too.
        let given = self
            .flags
            .set
            .iter()
            .filter_map(|set| Some((set.key.clone(), parameters.get(&set.key)?.clone())));
        Ok(RunSpec { set: given.collect(), ..parameters.to_spec() })
    }
}

/// Runs a part under a progress line, which starts with `label`.
pub fn answer(host: &Host, part: Prepared, label: &str) -> Result<Answer, StudyError> {
    let mut line = ProgressLine::start();
    part.run(&host.runner(Cancel::new()), &mut |progress, _| line.show(format_args!("{label}{progress}")))
}

/// The whole of a command that is a study of one part, which `ask` fills in.
pub fn run_one(
    app: &App,
    subject: &Subject,
    plot: Option<&Path>,
    ask: impl FnOnce(&mut Study),
) -> anyhow::Result<Status> {
    Destinations::of_picture(plot).check(app, subject.flags.files())?;
    let host = app.host_for(&subject.model)?;
    let catalog = host.catalog();
    let mut study = Study::of("", subject.run(&catalog)?);
    ask(&mut study);
    let answer = answer(&host, Lab::new(&catalog).prepare(&study)?.remove(0), "")?;
    if app.json() {
        output::json(&answer.json)?;
        answer.findings.remarks.iter().filter(|_| !answer.passed).for_each(output::warn);
    } else {
        print_findings(&answer.findings)?;
    }
    answer.findings.warnings.iter().for_each(output::warn);
    if let Some(path) = plot {
        save_pictures(path, &answer.findings.pictures)?;
    }
    Ok(Status::passed(answer.passed))
}

pub fn print_findings(findings: &Findings) -> std::io::Result<()> {
    let listings = findings.listings.iter().map(listing_text);
    let remarks = (!findings.remarks.is_empty()).then(|| findings.remarks.join("\n") + "\n");
    output::say(listings.chain(remarks).collect::<Vec<_>>().join("\n"))
}

fn listing_text(listing: &Listing) -> String {
    let table = Table::from(listing);
    if listing.caption.is_empty() { table.to_string() } else { format!("{}\n{table}", listing.caption) }
}

/// The first picture goes to `path`, and the next ones beside it, with -2, -3 and so on after its name.
pub fn save_pictures<'a>(path: &Path, pictures: impl IntoIterator<Item = &'a Picture>) -> anyhow::Result<()> {
    let pictures: Vec<_> = pictures.into_iter().collect();
    anyhow::ensure!(!pictures.is_empty(), "there is nothing to draw in {}", path.display());
    for (number, picture) in (1..).zip(&pictures) {
        let path = if number == 1 { path.to_owned() } else { with_suffix(path, &number.to_string()) };
        save_picture(&path, &picture.chart)?;
        output::note(format_args!("wrote {}: {}", path.display(), picture.chart.title()));
    }
    Ok(())
}

/// `plot.svg` as `plot-suffix.svg`.
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    // A study's name comes from a file, and must not lead to another folder.
    name.push(format!("-{}.", suffix.replace(|letter: char| !letter.is_alphanumeric(), "-")));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

//! The report of a session: one HTML page that needs no other file and runs no script.

mod page;
mod setup;

use std::path::{Path, PathBuf};

use bancada_session::{Account, Evaluation, Opened, Section, Verdict};

use crate::ExportError;
use page::Page;

#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    #[error("{} is the session or one of its data files; give the report another name", .0.display())]
    WouldOverwrite(PathBuf),
    #[error("{} exists and is not an HTML page; give the report another name, ending in .html", .0.display())]
    NotAPage(PathBuf),
    #[error("cannot write the report: there is no folder {}; create it, or choose another", .0.display())]
    NoFolder(PathBuf),
    #[error(transparent)]
    Export(#[from] ExportError),
}

/// Refuses at once what [`save`] would refuse after a long evaluation.
pub fn check_path(path: &Path, opened: &Opened) -> Result<(), ReportError> {
    if opened.uses_file(path) {
        return Err(ReportError::WouldOverwrite(path.to_owned()));
    }
    let is_page = |real: &Path| {
        real.extension()
            .is_some_and(|ending| ["html", "htm"].iter().any(|page| ending.eq_ignore_ascii_case(page)))
    };
    if path.canonicalize().is_ok_and(|real| !is_page(&real)) {
        return Err(ReportError::NotAPage(path.to_owned()));
    }
    match path.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir()) {
        Some(folder) => Err(ReportError::NoFolder(folder.to_owned())),
        None => Ok(()),
    }
}

pub fn save(path: &Path, evaluation: &Evaluation, account: &Account) -> Result<(), ReportError> {
    check_path(path, evaluation.opened)?;
    Ok(crate::save(path, html(evaluation, account).as_bytes())?)
}

fn html(evaluation: &Evaluation, account: &Account) -> String {
    let Opened { session, file, .. } = evaluation.opened;
    let file_name = file.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
    let title = if session.title.is_empty() {
        file_name.as_deref().unwrap_or("Validation report")
    } else {
        &session.title
    };
    let mut page = Page::new(title);
    page.banner(account.verdict, &account.tally());
    session.notes.split("\n\n").for_each(|paragraph| page.paragraph("", paragraph));
    page.list("troubles", &account.troubles);
    page.contents(
        account.sections.iter().map(|section| (section.verdict, &section.findings.title, &section.context)),
    );
    for (number, section) in account.sections.iter().enumerate() {
        result(&mut page, number, section);
    }
    setup::write(&mut page, evaluation);
    page.finish()
}

fn result(page: &mut Page, number: usize, Section { verdict, context, findings }: &Section) {
    page.section(Some(number), *verdict, &findings.title);
    page.paragraph("context", context);
    findings.listings.iter().for_each(|listing| page.table(listing));
    page.list("warnings", &findings.warnings);
    page.list("remarks", &findings.remarks);
    findings.pictures.iter().for_each(|picture| page.figure(&picture.chart));
}

impl Page {
    fn appendix(&mut self, title: &str) {
        self.section(None, Verdict::Informative, title);
    }
}

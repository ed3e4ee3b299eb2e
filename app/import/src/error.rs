//! Why a file could not be read, worded for the user. All of these are faults of the input.

use std::io;

use thiserror::Error;

use crate::limits;

/// A file that could not be imported.
#[derive(Debug, Error)]
#[error("{file}: {problem}")]
pub struct ImportError {
    pub file: String,
    pub problem: Problem,
}

impl ImportError {
    /// Whether the import stopped only because its monitor said so.
    pub fn is_cancelled(&self) -> bool {
        matches!(self.problem, Problem::Cancelled)
    }
}

/// What is wrong with a file, and what to try.
#[derive(Debug, Error)]
pub enum Problem {
    #[error("no such file; check the path")]
    NotFound,
    #[error("this is a folder; name a file in it")]
    Folder,
    #[error("cannot read it: {0}")]
    Io(io::Error),
    #[error("the file is empty")]
    Empty,
    #[error("this is {what}, not a table; {advice}")]
    Binary { what: &'static str, advice: &'static str },
    #[error("larger than the limit of {} GiB; split it", limits::FILE_BYTES >> 30)]
    TooLarge,
    #[error("a line is longer than the limit of {} MiB; is this a table of text?", limits::LINE_BYTES >> 20)]
    LineTooLong,
    #[error("{0} columns are more than the limit of {max}; the samples should run down the rows", max = limits::COLUMNS)]
    TooManyColumns(usize),
    #[error("more cells than the limit of {} million; split the file", limits::CELLS / 1_000_000)]
    TooManyCells,
    #[error("the header has {0} columns but the rows have only a few; give --header-line")]
    TooSparse(usize),
    #[error("the workbook unpacks to more than the limit of {} MiB; save the sheet as CSV", limits::WORKBOOK_BYTES >> 20)]
    WorkbookTooLarge,
    #[error("cannot open the workbook ({0}); save it again as xlsx or CSV")]
    Workbook(String),
    #[error("no sheet is named `{wanted}`; the workbook has {sheets}")]
    NoSuchSheet { wanted: String, sheets: String },
    #[error("no rows of numbers found{0}")]
    NoTable(&'static str),
    #[error(
        "line {line} has {cells} cells under {names} names, so its commas seem to be both separators and decimal \
         marks; export it again with semicolons or decimal points, or give --separator comma to read it as it is"
    )]
    CommaTwice { line: usize, cells: usize, names: usize },
    #[error("{option} {line}: {reason}")]
    BadLine { option: &'static str, line: usize, reason: &'static str },
    #[error("{option}: {source}")]
    Column { option: &'static str, source: ColumnError },
    #[error("cannot {step}: {reason}")]
    Step { step: String, reason: String },
    #[error(transparent)]
    Setting(#[from] SettingError),
    #[error("import cancelled")]
    Cancelled,
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::NotFound,
            io::ErrorKind::IsADirectory => Self::Folder,
            _ => Self::Io(error),
        }
    }
}

/// A name that picks out no column, or several.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub enum ColumnError {
    #[error("no column `{wanted}`{}; the columns are {}", suggestion(nearest), listed(columns))]
    Unknown { wanted: String, nearest: Option<String>, columns: Vec<String> },
    #[error("`{wanted}` could be {}; give the whole name", listed(matches))]
    Ambiguous { wanted: String, matches: Vec<String> },
    #[error("column `{0}` holds text, not numbers")]
    Text(String),
}

fn suggestion(nearest: &Option<String>) -> String {
    nearest.as_ref().map(|name| format!(" (did you mean `{name}`?)")).unwrap_or_default()
}

/// Quoted names, cut short when there are many.
pub(crate) fn listed(names: &[String]) -> String {
    const SHOWN: usize = 12;
    let shown: Vec<_> = names.iter().take(SHOWN).map(|name| format!("`{name}`")).collect();
    match names.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// A value that an import setting or a preparation step cannot take.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("cannot use `{found}`: expected {expected}")]
pub struct SettingError {
    pub found: String,
    pub expected: String,
}

impl SettingError {
    pub(crate) fn new(found: &str, expected: impl Into<String>) -> Self {
        Self { found: crate::text::clean(found).into_owned(), expected: expected.into() }
    }
}

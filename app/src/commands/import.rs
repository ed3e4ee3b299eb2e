//! `bancada import`.

mod flags;

use std::io;
use std::path::PathBuf;

use bancada_import::{Column, ColumnKind, DataSet, Guess};
use bancada_sdk::text;
pub use flags::ImportFlags;
use serde::Serialize;

use crate::app::App;
use crate::destination::Destinations;
use crate::output::{self, Table};
use crate::status::Status;

const DIGITS: usize = 7;

/// Show how a data file is read
#[derive(clap::Args)]
#[command(after_help = "Examples:
  bancada import log.csv
  bancada import log.txt --decimal comma --date-order day-first --unit T1=degC
  bancada import log.xlsx --crop 2min..40min --shift -2min --compute 'P=V*I' --out tidy.csv
  zcat log.csv.gz | bancada import - --json")]
pub struct Args {
    /// Delimited text, .lvm, TOA5, .cnv or .xlsx; - reads standard input
    data: PathBuf,
    /// Write the table as plain CSV; - writes it to standard output
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    #[command(flatten)]
    flags: ImportFlags,
}

pub fn run(args: Args, app: &App) -> anyhow::Result<Status> {
    let to = Destinations { table: args.out.as_deref(), ..Destinations::default() };
    to.check(app, [&args.data])?;
    let data = args.flags.load(&args.data)?;
    if to.prints_table() {
        data.write_csv(io::stdout().lock())?;
        return Ok(Status::Done);
    }
    if let Some(out) = &args.out {
        let mut table = Vec::new();
        data.write_csv(&mut table)?;
        bancada_export::save(out, &table)?;
    }
    if app.json() {
        output::json(&Report::of(&data))?
    } else {
        print_summary(&data)?
    }
    Ok(Status::Done)
}

fn print_summary(data: &DataSet) -> io::Result<()> {
    let kind = data.kind.map(|kind| format!(" ({kind})")).unwrap_or_default();
    let (rows, along) = (data.rows(), data.abscissa_column().label());
    let mut columns =
        Table::with_heading(["#", "column", "unit", "first", "last", "least", "most", "gaps"]).indented();
    for (index, column) in data.columns.iter().enumerate() {
        let start = [(index + 1).to_string(), column.name.clone(), column.unit.clone().unwrap_or_default()];
        columns.row(start.into_iter().chain(column_summary(column)));
    }
    let mut guesses = Table::default().indented();
    for guess in &data.guesses {
        let doubt = if guess.is_doubtful { "ambiguous: " } else { "" };
        guesses.row([
            format!("{} {}", guess.topic.flag(), as_argument(&guess.value)),
            format!("{doubt}{}", guess.reason),
        ]);
    }
    let plural = if rows == 1 { "" } else { "s" };
    output::say(format_args!("{}{kind}: {rows} row{plural} along {along}\n{columns}\nread with", data.name))?;
    output::say(guesses.to_string().trim_end())
}

/// A value as it would be typed at a shell.
fn as_argument(value: &str) -> String {
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || "-_.,:".contains(c));
    if is_plain { value.to_owned() } else { format!("'{}'", value.replace('\'', r"'\''")) }
}

/// The first, last, least and greatest number and the count of gaps, then where a time or text column starts.
fn column_summary(column: &Column) -> Vec<String> {
    let (least, most) = column.range().unzip();
    let ends = [column.numbers().next(), column.numbers().next_back(), least, most];
    let mut cells: Vec<_> =
        ends.map(|value| value.map(|value| text::number(value, DIGITS)).unwrap_or_default()).into();
    cells.push(if column.is_numeric() { column.gaps().to_string() } else { String::new() });
    let first_text = column.text.as_ref().and_then(|cells| cells.iter().find(|cell| !cell.is_empty()));
    cells.extend(first_text.map(|first| match column.kind {
        ColumnKind::Text => format!("text, such as {}", text::excerpt(first)),
        _ => format!("from {first}"),
    }));
    cells
}

#[derive(Serialize)]
struct Report<'a> {
    rows: usize,
    abscissa: &'a str,
    columns: Vec<ColumnReport<'a>>,
    warnings: &'a [String],
    guesses: Vec<GuessReport<'a>>,
    kind: Option<String>,
}

#[derive(Serialize)]
struct ColumnReport<'a> {
    name: &'a str,
    unit: Option<&'a str>,
    values: &'a [f64],
    gaps: usize,
    /// Only where runs stand side by side.
    #[serde(skip_serializing_if = "Option::is_none")]
    abscissa: Option<&'a str>,
    /// Only for a column of words, whose values are all null.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
struct GuessReport<'a> {
    option: &'static str,
    value: &'a str,
    reason: &'a str,
    ambiguous: bool,
}

impl<'a> Report<'a> {
    fn of(data: &'a DataSet) -> Self {
        let column = |column: &'a Column| ColumnReport {
            name: &column.name,
            unit: column.unit.as_deref(),
            values: &column.values,
            gaps: column.gaps(),
            abscissa: column.own_abscissa.map(|index| data.columns[index].name.as_str()),
            text: column.text.as_ref().filter(|_| !column.is_numeric()).map(|cells| cells.iter().collect()),
        };
        let guess = |guess: &'a Guess| GuessReport {
            option: guess.topic.flag(),
            value: &guess.value,
            reason: &guess.reason,
            ambiguous: guess.is_doubtful,
        };
        Self {
            rows: data.rows(),
            abscissa: &data.abscissa_column().name,
            columns: data.columns.iter().map(column).collect(),
            warnings: &data.warnings,
            guesses: data.guesses.iter().map(guess).collect(),
            kind: data.kind.map(|kind| kind.to_string()),
        }
    }
}

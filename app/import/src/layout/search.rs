//! Tries each separator on the first lines of a file, and keeps the one that gives the best table.

use std::ops::Range;

use super::header::Header;
use super::rows::{Row, split_rows};
use super::table::{Run, runs};
use crate::cell::{Dialect, Kind, spans, strip_stamp, unwrapped};
use crate::formats::Declared;
use crate::text::{records, trim};
use crate::{ImportSettings, Problem, Separator};

/// How many records are looked at first. Only a file with a long preamble needs more.
const SAMPLE: usize = 400;
/// Fewer, where lines are so long that these many bytes are reached.
const SAMPLE_BYTES: usize = 256 << 10;

/// The table that one separator gives.
pub(super) struct Candidate<'a> {
    pub dialect: Dialect,
    pub rows: Vec<Row<'a>>,
    pub run: Run,
    pub header: Header,
    others: Vec<Run>,
    score: f64,
}

/// Lines that the user or the file's own format has fixed.
#[derive(Clone, Copy)]
struct Given {
    names: Option<usize>,
    units: Option<usize>,
    first: Option<usize>,
}

impl Given {
    /// The line before which there is no data.
    fn start(self) -> Option<usize> {
        self.first.or(self.names.max(self.units).filter(|&line| line > 0).map(|line| line + 1))
    }
}

pub(super) fn search<'a>(
    head: &'a str,
    declared: &Declared,
    settings: &ImportSettings,
) -> Result<Candidate<'a>, Problem> {
    let given = Given {
        names: settings.header_line.or(declared.header_line),
        units: settings.units_line.or(declared.units_line),
        first: settings.first_line.or(declared.first_line),
    };
    let last = settings.last_line.unwrap_or(usize::MAX);
    let all: Vec<_> = records(head, 1).take_while(|&(line, _)| line <= last).collect();
    check_lines(settings, all.last().map_or(0, |record| record.0))?;
    let start = all.partition_point(|&(line, _)| line < given.start().unwrap_or(0));
    let separators =
        settings.separator.or(declared.separator).map_or(Separator::ALL.to_vec(), |one| vec![one]);
    let mut bytes = 0;
    let fits = all[start..].iter().take(SAMPLE).take_while(|record| {
        bytes += record.1.len();
        bytes < SAMPLE_BYTES
    });
    let mut size = fits.count().max(8);
    loop {
        let sample = &all[..all.len().min(start + size)];
        let is_stamped =
            sample.iter().filter(|(_, text)| strip_stamp(text).is_some()).count() * 2 > sample.len();
        // A separator that no line holds gives one column; the semicolon stands for all of those.
        let occurs = |separator: &&Separator| {
            let is_in = |(_, text): &(usize, &str)| trim(text).contains(char::from(separator.byte()));
            let has_blanks = |(_, text): &(usize, &str)| text.contains(char::is_whitespace);
            separators.len() == 1
                || match separator {
                    Separator::Semicolon => true,
                    Separator::Spaces => sample.iter().any(has_blanks),
                    _ => sample.iter().any(is_in),
                }
        };
        let plain =
            |separator| Dialect { is_stamped, cell_width: declared.cell_width, ..Dialect::plain(separator) };
        let is_wrapped = |(_, text): &&(usize, &str)| text.contains(',') && unwrapped(text).is_some();
        let may_be_wrapped = separators.contains(&Separator::Comma)
            && sample.iter().filter(is_wrapped).count() * 2 > sample.len();
        let wrapped = may_be_wrapped.then(|| Dialect { is_wrapped: true, ..plain(Separator::Comma) });
        let dialects = separators.iter().filter(occurs).map(|&separator| plain(separator)).chain(wrapped);
        let candidates = dialects.filter_map(|dialect| Candidate::new(sample, dialect, start, given));
        let best = candidates.reduce(|best, next| if next.beats(&best) { next } else { best });
        let is_settled = |best: &Candidate| {
            given.start().is_some() || best.run.rows.len() * 4 >= size && best.run.profile[0] != Kind::Text
        };
        if sample.len() == all.len() || best.as_ref().is_some_and(is_settled) {
            return best.ok_or(Problem::NoTable(match (given.start(), settings.separator) {
                (None, None) => {
                    "; the file needs at least one line of numbers between commas, semicolons, tabs or spaces"
                }
                _ => " with these import settings; check the separator and the line numbers",
            }));
        }
        size *= 8;
    }
}

fn check_lines(settings: &ImportSettings, lines: usize) -> Result<(), Problem> {
    let header = [("--header-line", settings.header_line), ("--units-line", settings.units_line)];
    for (option, line) in header.into_iter().chain([("--first-line", settings.first_line)]) {
        let Some(line) = line else { continue };
        let reason = if settings.last_line.is_some_and(|last| line > last) {
            "that is after --last-line"
        } else if line > lines {
            "the file ends before that line"
        } else if option != "--first-line" && settings.first_line.is_some_and(|first| line >= first) {
            "that is not above --first-line"
        } else {
            continue;
        };
        return Err(Problem::BadLine { option, line, reason });
    }
    Ok(())
}

impl<'a> Candidate<'a> {
    fn new(sample: &[(usize, &'a str)], mut dialect: Dialect, start: usize, given: Given) -> Option<Self> {
        let mut rows = split_rows(sample, &dialect);
        if dialect.separator == Separator::Spaces && !dialect.is_stamped {
            dialect.aligned = alignment(&rows[start..]);
            if !dialect.aligned.is_empty() {
                rows = split_rows(sample, &dialect);
            }
        }
        let mut others = runs(&rows, start);
        let rate = |run: &Run| {
            let header = Header::find(&rows, run, &dialect, given.names, given.units);
            let named = match &header.names {
                Some(names) if names.width() == run.width() || names.cells.len() == run.profile.len() => 3.0,
                Some(_) => 1.5,
                None => 1.0,
            };
            // Spaces also split what belongs together, and one column is what any absent separator gives.
            let is_weak = dialect.separator == Separator::Spaces || run.width() == 1;
            run.weight * named * if is_weak { 0.8 } else { 1.0 } * if dialect.is_wrapped { 0.7 } else { 1.0 }
        };
        if given.start().is_some() {
            // The table is the one at the given line, however large a later one is.
            let first = others.first()?;
            let is_header = |row: &Row| row.values() == 0 && !row.is_comment && first.is_spanned_by(row);
            let end = (first.rows.end..rows.len()).find(|&at| is_header(&rows[at])).unwrap_or(rows.len());
            // Nor is it the settings between two short segments.
            let has_words_first = first.profile[0] == Kind::Text;
            others.retain(|run| run.rows.start < end && (has_words_first || run.profile[0] != Kind::Text));
        }
        let heaviest = others.iter().map(|run| run.weight).fold(0.0, f64::max);
        let contenders = others.iter().enumerate().filter(|(_, run)| run.weight * 3.0 >= heaviest).take(20);
        let (at, score) = contenders.map(|(at, run)| (at, rate(run))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        let mut run = others.remove(at);
        if given.first.is_some() {
            run.rows.start = (start..run.rows.start)
                .find(|&at| !rows[at].is_comment && !rows[at].is_blank())
                .unwrap_or(run.rows.start);
        } else {
            run.extend_upwards(&rows, start);
        }
        if run.is_wordy() && dialect.separator != Separator::Spaces {
            run.fill_block(&rows, start);
        }
        let header = Header::find(&rows, &run, &dialect, given.names, given.units);
        // Prose has spaces and the odd number too.
        let is_prose =
            run.is_wordy() && run.rows.len() * 2 < rows[start..].iter().filter(|row| row.has_data()).count();
        if dialect.separator == Separator::Spaces && is_prose && given.start().is_none() {
            return None;
        }
        others.retain(|other| other.rows.end <= run.rows.start);
        Some(Self { dialect, rows, run, header, others, score })
    }

    fn beats(&self, other: &Self) -> bool {
        self.explains(other) || self.score > other.score && !other.explains(self)
    }

    /// Whether this table's header shows that the spaces in the same rows are inside cells. Splitting a time of an
    /// unknown form at its spaces gives more values, but wrong ones.
    fn explains(&self, spaced: &Self) -> bool {
        // `(x y z)` names the components of a vector.
        let is_one_name = |name: &String| {
            !(name.contains("  ") || name.contains('\t') || name.starts_with('(') && name.contains(' '))
        };
        let names_each_column =
            self.header.names.as_ref().is_some_and(|names| {
                names.width() == self.run.width() && names.cells.iter().all(is_one_name)
            });
        spaced.dialect.separator == Separator::Spaces
            && self.dialect.separator != Separator::Spaces
            && names_each_column
            && self.run.width() > 1
            && self.run.rows.len() > 1
            && self.run.rows.start <= spaced.run.rows.start
            && self.run.rows.end >= spaced.run.rows.end
    }

    /// The rows of the sample that are the table's.
    pub fn table_rows(&self) -> Vec<&Row<'a>> {
        let is_heading = |row: &Row| row.values() == 0 && !row.is_comment && self.run.is_spanned_by(row);
        let after = self.rows[self.run.rows.end..].iter().take_while(|row| !is_heading(row));
        let is_wordy = self.run.is_wordy();
        let is_own = |row: &&Row| {
            is_wordy && !row.is_comment && !row.is_blank() || row.has_data() && self.run.fits(row)
        };
        let mut within = self.rows[self.run.rows.clone()].iter();
        within
            .next()
            .into_iter()
            .chain(within.filter(is_own))
            .chain(after.filter(|row| row.has_data() && self.run.fits(row)))
            .collect()
    }

    /// How many columns to read: all that have a name, and those that more than a stray row reaches.
    pub fn width(&self, table: &[&Row]) -> usize {
        let mut widths: Vec<_> = table.iter().map(|row| row.width()).collect();
        widths.sort_unstable();
        let stray = if widths.len() > 2 { 1 + widths.len() / 100 } else { 0 };
        let named = self.header.names.as_ref().map_or(0, |names| names.width());
        let delimited = table.iter().map(|row| row.cells.len()).min().unwrap_or(0);
        named.max(delimited).max(widths.iter().rev().nth(stray).copied().unwrap_or(0))
    }

    /// The first line of a table of numbers above this one, which the user may have meant.
    pub fn other_table(&self) -> Option<usize> {
        let is_numbers = |run: &&Run| {
            run.rows.len() > 1
                && run.width() > 1
                && run.used().all(|column| run.profile[column] != Kind::Text)
        };
        self.others.iter().find(is_numbers).map(|run| self.rows[run.rows.start].line)
    }
}

/// Where the columns stand, if the fullest rows all have their words in the same places.
fn alignment(rows: &[Row]) -> Vec<Range<usize>> {
    let numeric = || {
        rows.iter()
            .filter(|row| row.has_data() && matches!(row.kind(0), Kind::Number | Kind::Quantity | Kind::Time))
    };
    let most = numeric().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut columns: Vec<Range<usize>> = Vec::new();
    let mut is_padded = false;
    for row in numeric().filter(|row| row.cells.len() == most) {
        let words = spans(row.text);
        if words.len() != most || row.text.contains('\t') {
            return Vec::new();
        }
        is_padded |= row.text.contains("  ");
        if columns.is_empty() {
            columns.clone_from(&words);
        }
        for (column, word) in columns.iter_mut().zip(words) {
            *column = column.start.min(word.start)..column.end.max(word.end);
        }
    }
    let are_apart = columns.windows(2).all(|pair| pair[0].end < pair[1].start);
    if is_padded && are_apart && most <= 200 { columns } else { Vec::new() }
}

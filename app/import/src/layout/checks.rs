//! Refuses or reports a table that was found, but is unlikely to be what the file means.

use super::heading::split_heading;
use super::rows::Row;
use super::search::Candidate;
use crate::cell::{Dialect, Kind, Splitter};
use crate::findings::Findings;
use crate::{Problem, Separator, Topic};

pub(super) fn check(found: &Candidate, table: &[&Row], findings: &mut Findings) -> Result<(), Problem> {
    check_has_rows(found, table, findings)?;
    check_commas(found, table, findings)?;
    check_shape(found, table, findings)
}

/// Rows that start with a word may be settings only, or columns lying on their side.
fn check_shape(found: &Candidate, table: &[&Row], findings: &mut Findings) -> Result<(), Problem> {
    if !matches!(found.run.profile[0], Kind::Text | Kind::Labelled(_)) {
        return Ok(());
    }
    let is_unnamed = found.header.names.is_none();
    let is_header = |row: &Row| {
        row.values() == 0
            && (row.filled() > found.run.width() || is_unnamed && row.text.contains([',', ';', '\t']))
    };
    let ends_with_header =
        found.rows.iter().rfind(|row| !row.is_blank() && !row.is_comment).is_some_and(is_header);
    if ends_with_header && found.run.width() <= 2 && findings.settings.first_line.is_none() {
        return Err(Problem::NoTable(" under the header"));
    }
    if is_unnamed
        && found.run.width() > 3 * table.len()
        && table.len() > 1
        && table[0].values() + 2 >= found.run.width()
    {
        findings.warn(
            "the samples seem to run along the lines; transpose the table so that each is a row".to_owned(),
        );
    }
    Ok(())
}

/// A log that has only its header yet has numbers too, in its title and its names.
fn check_has_rows(found: &Candidate, table: &[&Row], findings: &Findings) -> Result<(), Problem> {
    let last = found.rows.iter().rfind(|row| !row.is_blank()).map_or("", |row| row.text);
    let ends_with_names =
        [Separator::Comma, Separator::Semicolon, Separator::Tab].into_iter().any(|separator| {
            let cells = Splitter::new(&Dialect::plain(separator)).split(last).clone();
            cells.len() > 1
                && cells
                    .iter()
                    .all(|cell| !matches!(Kind::of(cell), Kind::Number | Kind::Quantity | Kind::Time))
                && cells.iter().any(|cell| Kind::of(cell) == Kind::Text && split_heading(cell).1.is_some())
        });
    let is_sample = matches!(found.run.profile[0], Kind::Number | Kind::Time) || table.len() > 2;
    match ends_with_names && !is_sample && findings.settings.first_line.is_none() {
        true => Err(Problem::NoTable(" under the header")),
        false => Ok(()),
    }
}

/// Commas between whole numbers may be separators, decimal marks, or both.
fn check_commas(found: &Candidate, table: &[&Row], findings: &mut Findings) -> Result<(), Problem> {
    let is_whole = |cell: &str| cell.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let numbers =
        || table.iter().flat_map(|row| row.cells.iter().zip(&row.kinds)).filter(|(_, k)| **k == Kind::Number);
    let is_comma = found.dialect.separator == Separator::Comma;
    let all_whole = numbers().all(|(cell, _)| is_whole(cell));
    match &found.header.names {
        Some(names) if is_comma && all_whole && findings.settings.separator.is_none() => {
            let mut overlong = table
                .iter()
                .filter(|row| row.width() > names.cells.len() && row.kind(row.width() - 1) == Kind::Number);
            let are_many = |count: usize| count * 3 > table.len() || count > 1 && count * 10 > table.len();
            if let Some(row) = overlong.next().filter(|_| are_many(1 + overlong.count())) {
                return Err(Problem::CommaTwice { line: row.line, cells: row.width(), names: names.width() });
            }
        }
        None if is_comma
            && all_whole
            && found.run.profile == [Kind::Number; 2]
            && !table[0].text.contains(", ") =>
        {
            let what = "each line may be two whole numbers or one with a decimal comma, and was read as two";
            findings.doubt(&Topic::Separator, what, Separator::Semicolon);
        }
        _ if !is_comma
            && found.run.width() == 1
            && table.iter().all(|row| row.text.contains(',') && !row.text.contains('"')) =>
        {
            let what =
                "each line may be one number with a decimal comma or two whole numbers, and was read as one";
            findings.doubt(&Topic::Separator, what, Separator::Comma);
        }
        _ => {}
    }
    Ok(())
}

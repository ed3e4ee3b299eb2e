//! Works out, from the first lines of a file, where its table is and how to read it.

mod checks;
mod columns;
mod decimal;
mod header;
mod heading;
mod listed;
mod notes;
mod rows;
mod search;
mod spaced;
mod table;

use bancada_sdk::manifest::DataKind;
use bancada_sdk::text::excerpt;
pub(crate) use columns::{Content, Letters, Plan};
pub(crate) use heading::split_heading;
use notes::Notes;
pub(crate) use notes::Sampling;
use rows::Row;
use search::Candidate;

use crate::cell::{Dialect, Kind};
use crate::findings::{Findings, counted};
use crate::formats::Declared;
use crate::guess::NONE;
use crate::{LineRole, Problem, Topic, limits};

/// All that is needed to read the rows.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub dialect: Dialect,
    pub plans: Vec<Plan>,
    pub first_line: usize,
    /// The number of cells that most rows have.
    pub usual_cells: usize,
    /// A full row of words is then a row like any other.
    pub is_wordy: bool,
    /// The header's lines with their text, by which it is known when it is written again.
    pub header: Vec<(usize, LineRole, String)>,
    /// The titles that stand over several columns each.
    groups: Vec<String>,
    pub sampling: Option<Sampling>,
    pub missing: Vec<f64>,
    pub kind: Option<DataKind>,
}

impl Layout {
    pub fn find(head: &str, declared: &Declared, findings: &mut Findings) -> Result<Self, Problem> {
        let mut found = search::search(head, declared, findings.settings)?;
        found.header.groups.take_if(|_| declared.format.is_some());
        let Candidate { dialect, rows, run, header, .. } = &found;
        let mut table = found.table_rows();
        let usual_cells = most_common(table.iter().map(|row| row.cells.len()));
        let first_line = first_line(&mut table, &found, usual_cells, declared, findings);
        let width = found.width(&table).max(declared.headings.len());
        if width > limits::COLUMNS {
            return Err(Problem::TooManyColumns(width));
        }
        report(&found, first_line, declared, findings);
        checks::check(&found, &table, findings)?;

        let mut headings = header.headings(width);
        headings.iter_mut().zip(&declared.headings).for_each(|(heading, given)| heading.clone_from(given));
        let mut notes = Notes::above(&rows[..run.rows.start]);
        if headings.iter().all(String::is_empty)
            && let Some(listed) =
                notes.headings(width).or_else(|| listed::headings(&rows[..run.rows.start], width))
        {
            headings = listed;
        }
        let mut beside = notes.add_beside(&table, &headings);
        beside.push(notes.add_from_header(header, run.width()));
        let planned =
            headings.iter().enumerate().map(|(at, heading)| columns::plan(at, heading, header, &table));
        let (mut plans, mut evidence): (Vec<_>, Vec<_>) = planned.unzip();
        for column in beside.into_iter().flatten().filter(|&column| column < width) {
            (plans[column].content, evidence[column]) = (Content::Skipped, Default::default());
        }
        for (plan, mark) in
            plans.iter_mut().zip(decimal::settle(&evidence, dialect.separator, declared.decimal, findings))
        {
            if let Content::Numbers(decimal) | Content::Text(decimal) = &mut plan.content {
                *decimal = mark;
            }
        }
        columns::reconsider_units(&mut plans, findings);
        notes.name_oscilloscope_axes(&mut plans);
        declared.amend(&mut plans, findings);

        let role = |line| {
            if header.units.as_ref().is_some_and(|u| u.line == line) {
                LineRole::Units
            } else {
                LineRole::Header
            }
        };
        let header_rows = rows.iter().filter(|row| header.tiers().any(|tier| tier.line == row.line));
        Ok(Self {
            dialect: dialect.clone(),
            plans,
            first_line,
            usual_cells,
            is_wordy: run.is_wordy(),
            header: header_rows.map(|row| (row.line, role(row.line), row.text.to_owned())).collect(),
            groups: header
                .groups
                .iter()
                .flat_map(|tier| &tier.cells)
                .filter(|cell| !cell.is_empty())
                .cloned()
                .collect(),
            sampling: declared.sampling.clone().or_else(|| notes.sampling()),
            missing: declared.missing.clone(),
            kind: notes.data_kind(),
        })
    }

    pub fn role(&self, line: usize) -> LineRole {
        let below_header = if line >= self.first_line { LineRole::Data } else { LineRole::Other };
        self.header.iter().find(|(own, ..)| *own == line).map_or(below_header, |&(_, role, _)| role)
    }

    /// A column's name without the title of the run that it belongs to.
    pub fn stem<'a>(&self, name: &'a str) -> &'a str {
        self.groups
            .iter()
            .filter_map(|group| name.strip_prefix(group)?.strip_prefix(' '))
            .min_by_key(|stem| stem.len())
            .unwrap_or(name)
    }
}

fn most_common(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts: Vec<_> = counts.collect();
    counts.sort_unstable();
    counts.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}

/// The table's first line. A capture that starts in mid-line has a first row whose cells would be shifted.
fn first_line(
    table: &mut Vec<&Row>,
    found: &Candidate,
    usual: usize,
    declared: &Declared,
    findings: &mut Findings,
) -> usize {
    if let Some(line) = findings.settings.first_line.or(declared.first_line) {
        return line;
    }
    let is_short =
        |&(at, row): &(usize, &&Row)| row.cells.len() < usual && (at == 0 || row.kinds.contains(&Kind::Text));
    let short = table.iter().enumerate().take_while(is_short).count();
    let are_odd_ones = short > 0
        && table.len() > short + 2
        && table[short..table.len() - 1].iter().filter(|row| row.cells.len() < usual).count() * 10
            < table.len();
    if are_odd_ones && found.header.names.is_none() {
        let (lines, first) = (counted(short, "line"), table[0].line);
        findings.warn(format!("left out {lines} from line {first}, with fewer cells than the rows after it"));
        table.drain(..short);
        return table[0].line;
    }
    let header_end = found.header.tiers().map(|tier| tier.line).max().unwrap_or(usize::MAX);
    let mut passed =
        found.rows[..found.run.rows.start].iter().filter(|row| row.line > header_end && row.has_data());
    if let Some(row) = passed.next() {
        findings.warn(format!(
            "left out line {}, between the header and the rows: {}",
            row.line,
            excerpt(row.text)
        ));
    }
    found.rows[found.run.rows.start].line
}

fn report(found: &Candidate, first_line: usize, declared: &Declared, findings: &mut Findings) {
    let because =
        |usual: &str| declared.format.map_or_else(|| usual.to_owned(), |format| format!("a {format} file"));
    let line = |tier: &Option<header::Tier>| {
        tier.as_ref().map_or_else(|| NONE.to_owned(), |tier| tier.line.to_string())
    };
    let header = &found.header;
    if !declared.is_workbook || declared.separator.is_none() {
        findings.guess(Topic::Separator, found.dialect.separator, because("it gives the most regular table"));
    }
    let names =
        if header.names.is_some() { "names above the first row" } else { "no names above the first row" };
    findings.guess(Topic::HeaderLine, line(&header.names), because(names));
    let units = if header.units.is_some() { "units under the names" } else { "no row of units" };
    findings.guess(Topic::UnitsLine, line(&header.units), because(units));
    findings.guess(Topic::FirstLine, first_line, because("the first row of the largest table"));
    if let Some(other) = found.other_table() {
        let what =
            format!("there is another table from line {other}, and the one from line {first_line} was read");
        findings.doubt(&Topic::FirstLine, &what, other);
    }
    if let Some(names) = header.names.as_ref().filter(|names| names.cells.len() < found.run.width()) {
        let (given, columns) = (counted(names.width(), "name"), found.run.width());
        findings.warn(format!(
            "line {} has {given} for {columns} columns; they were given from the left",
            names.line
        ));
    }
}

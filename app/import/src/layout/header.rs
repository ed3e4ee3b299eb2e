//! Finds the rows of names and units above a table.

use bancada_sdk::units::Unit;

use super::heading::{split_heading, unbracketed};
use super::rows::Row;
use super::spaced::ways_to_split;
use super::table::Run;
use crate::Separator;
use crate::abscissa::names_time;
use crate::cell::{Dialect, Kind};

/// How many rows above the data may belong to the header.
const TALLEST: usize = 12;
const UNIT_LABELS: &[&str] = &["unit", "units", "einheit", "unidade", "unidades"];
/// What fills a row of units where a column has none.
const FILLERS: &[&str] = &["unit", "units", "sequence", "value", "values", "#", "no.", "time"];

pub(super) fn is_filler(cell: &str) -> bool {
    FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}

/// One row of a header, with a cell for each column.
#[derive(Clone, Debug)]
pub(super) struct Tier {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Tier {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// A row of dashes says that no unit is known, while one dash among units marks a pure number.
    pub fn is_dashes(&self) -> bool {
        self.filled().all(|cell| cell == "-")
    }

    fn has_values(&self) -> bool {
        self.filled().any(|cell| Kind::of(cell).is_value())
    }

    fn has_repeats(&self) -> bool {
        let mut names: Vec<_> = self.filled().collect();
        names.sort_unstable();
        names.windows(2).any(|pair| pair[0] == pair[1])
    }

    fn is_labelled_units(&self) -> bool {
        UNIT_LABELS.contains(&self.cell(0).trim_end_matches(':').to_lowercase().as_str())
    }

    /// Whether this row gives the units of the names in `above`. Symbols such as `t,V` are names themselves.
    fn is_units_of(&self, above: &Tier, run: &Run) -> bool {
        if self.cells.iter().take(run.width()).any(|cell| cell != "1" && Kind::of(cell) == Kind::Number) {
            return false;
        }
        // A column of words has no unit to give.
        let telling = |&(column, cell): &(usize, &String)| {
            let is_blank = cell.is_empty() || cell == "#" || cell == "Value";
            !is_blank && Kind::of(cell) != Kind::Number && run.profile.get(column) != Some(&Kind::Text)
        };
        let words = || self.cells.iter().enumerate().filter(telling).map(|(_, cell)| cell.as_str());
        let is_unit = |cell: &&str| is_bare_unit(cell) && !is_symbol(cell) || unbracketed(cell).is_some();
        let has_symbol_for_time =
            self.cell(0) == "t" || names_time(self.cell(0)) && Unit::parse(self.cell(0)).is_err();
        let units = words().filter(is_unit).count();
        let is_named = above.width() >= self.width() && above.cells.iter().take(1).all(|c| !c.ends_with(':'));
        self.is_labelled_units()
            || units > 0 && units * 2 >= words().count() && is_named && !has_symbol_for_time
    }
}

/// A unit and no more. `T (K)` would also parse, as a product.
fn is_bare_unit(cell: &str) -> bool {
    let is_name = |before: &str| before.trim_end().ends_with(char::is_alphanumeric);
    let has_name = cell.split_once(['(', '[']).is_some_and(|(before, _)| is_name(before));
    !has_name && Unit::parse(unbracketed(cell).unwrap_or(cell)).is_ok()
}

/// A name such as `T`, `U` or `V2`, which only happens to spell a unit.
fn is_symbol(cell: &str) -> bool {
    let is_numbered =
        cell.ends_with(|c: char| c.is_ascii_digit()) && cell.len() == 2 && !cell.starts_with('m');
    matches!(cell, "t" | "U") || is_numbered
}

#[derive(Clone, Debug, Default)]
pub(super) struct Header {
    /// Names that each cover several columns, or the first half of names written in two rows.
    pub groups: Option<Tier>,
    pub names: Option<Tier>,
    pub units: Option<Tier>,
}

impl Header {
    /// The header above a run. Lines that are given are taken as they are; 0 is no line.
    pub fn find(
        rows: &[Row],
        run: &Run,
        dialect: &Dialect,
        names: Option<usize>,
        units: Option<usize>,
    ) -> Self {
        let given = |line: usize| {
            let row = rows.iter().find(|row| row.line == line)?;
            Some(tier(row, run, dialect).unwrap_or_else(|| Tier { line, cells: row.cells.clone() }))
        };
        let keyed = |key: &str| {
            let row = rows[..run.rows.start].iter().rfind(|row| row.cell(0).eq_ignore_ascii_case(key))?;
            let cells = std::iter::once(String::new()).chain(row.cells[1..].iter().cloned()).collect();
            Some(Tier { line: row.line, cells }).filter(|_| run.profile[0] == Kind::Empty)
        };
        // An oscilloscope keeps the first column for the keys of many rows of settings.
        if let Some(traces) = keyed("TraceName").filter(|_| names.is_none()) {
            return Self {
                groups: None,
                names: Some(traces),
                units: units.map_or_else(|| keyed("VUnit"), given),
            };
        }
        let mut stack = stack(&rows[..run.rows.start], run, dialect);
        stack.retain(|tier| Some(tier.line) != units);
        let found_units = (1..stack.len()).rev().find(|&at| {
            let above =
                names.and_then(|line| stack.iter().find(|tier| tier.line == line)).unwrap_or(&stack[at - 1]);
            units.is_none() && Some(stack[at].line) != names && stack[at].is_units_of(above, run)
        });
        let names_at = match (names, found_units) {
            (Some(line), _) => stack.iter().position(|tier| tier.line == line),
            (None, Some(at)) => {
                let last = &stack[stack.len() - 1];
                let has_names_below = at + 1 < stack.len() && names_time(last.cell(0)) && !last.has_repeats();
                if has_names_below { Some(stack.len() - 1) } else { names_among(&stack[..at]) }
            }
            (None, None) => names_among(&stack),
        };
        let groups = names_at.filter(|&at| at > 0 && found_units != Some(at - 1)).and_then(|at| {
            let (above, below) = (&stack[at - 1], &stack[at]);
            let is_as_full =
                above.filled().count() >= below.filled().count().max(3) && above.width() == below.width();
            let is_needed = below.has_repeats() || run.used().any(|column| below.cell(column).is_empty());
            (above.line + 1 == below.line && (is_needed || is_as_full && !above.has_values()))
                .then(|| above.clone())
        });
        Self {
            groups,
            names: names.map_or_else(|| names_at.map(|at| stack[at].clone()), given),
            units: units.map_or_else(|| found_units.map(|at| stack[at].clone()), given),
        }
    }

    pub fn tiers(&self) -> impl Iterator<Item = &Tier> {
        [&self.groups, &self.names, &self.units].into_iter().flatten()
    }

    /// The whole heading of each of `width` columns. A group's name carries on over the empty cells after it.
    pub fn headings(&self, width: usize) -> Vec<String> {
        let mut group = "";
        let heading = |column| {
            let name = self.names.as_ref().map_or("", |names| names.cell(column));
            let above = self.groups.as_ref().map_or("", |groups| groups.cell(column));
            group = if above.is_empty() && !name.is_empty() { group } else { above };
            if group == name { name.to_owned() } else { format!("{group} {name}").trim().to_owned() }
        };
        (0..width).map(heading).collect()
    }
}

/// The row of names: the lowest without numbers, passing over rows of ranges or gains below it.
fn names_among(stack: &[Tier]) -> Option<usize> {
    let last = stack.len().checked_sub(1)?;
    let is_alike = |tier: &Tier| tier.width() > 2 && tier.filled().skip(1).all(|cell| cell == tier.cell(1));
    let names_its_time = names_time(stack[last].cell(0));
    let is_names = |tier: &Tier| !tier.has_values() && !is_alike(tier) && tier.width() >= stack[last].width();
    stack.iter().rposition(is_names).filter(|_| !names_its_time).or(Some(last))
}

/// The rows just above the data that have a cell for most of its columns, from the top down.
fn stack(above: &[Row], run: &Run, dialect: &Dialect) -> Vec<Tier> {
    let written = || above.iter().rev().filter(|row| !row.is_blank() || is_dashes_for_units(row));
    let mut stack: Vec<Tier> = Vec::new();
    let mut notes = 0;
    for row in written().filter(|row| !row.is_comment).take(TALLEST) {
        match tier(row, run, dialect).filter(|tier| spans_run(tier, row, run, stack.last())) {
            Some(tier) if stack.last().is_none_or(|below| below.line - tier.line <= 2) => stack.push(tier),
            // A logger may print a message or two between its header and its first sample.
            None if stack.is_empty() && notes < 3 && dialect.separator != Separator::Spaces => notes += 1,
            _ => break,
        }
        // A list of names in brackets is the whole header.
        if row.text.starts_with("(\"") {
            break;
        }
    }
    // From further away, two words are more likely a setting than names.
    let is_sure = |tier: &Tier| {
        let starts_like_names = names_time(tier.cell(0)) || split_heading(tier.cell(0)).1.is_some();
        tier.width() >= run.width() && !tier.has_values() && (tier.width() > 2 || starts_like_names)
    };
    if notes > 0 && !stack.first().is_some_and(is_sure) {
        stack.clear();
    }
    let is_bare_units = |tier: &Tier| tier.filled().all(is_bare_unit);
    if stack
        .iter()
        .all(|tier| is_bare_units(tier) && !tier.filled().any(|cell| is_symbol(cell) || cell == "T"))
    {
        let top = stack.last().map_or(usize::MAX, |tier| tier.line);
        let comments = written().skip_while(|row| row.line >= top).take(3).take_while(|row| row.is_comment);
        let tiers = comments.map(|row| tier(row, run, dialect).filter(|tier| is_commented_names(tier, run)));
        stack.extend(tiers.skip_while(Option::is_none).map_while(|tier| tier));
    }
    stack.reverse();
    stack
}

/// `x  T @ t=0  T @ t=10` has names; `Length unit: m` and `dt=1 n=5` are settings.
fn is_commented_names(tier: &Tier, run: &Run) -> bool {
    let is_name = |cell: &str| match Kind::of(cell) {
        Kind::Labelled(_) => Kind::of(tier.cell(0)) == Kind::Text && tier.cell(0).len() < 20,
        kind => !kind.is_value() && !cell.ends_with(':'),
    };
    tier.width() == run.width() && tier.filled().all(is_name)
}

/// `-,-` under the names says that the columns have no unit; `---,---` is a rule.
fn is_dashes_for_units(row: &Row) -> bool {
    row.filled() > 1 && row.cells.iter().all(|cell| cell == "-")
}

fn spans_run(tier: &Tier, row: &Row, run: &Run, below: Option<&Tier>) -> bool {
    let kinds = tier.cells.iter().map(|cell| Kind::of(cell)).collect();
    let aligned = Row { cells: tier.cells.clone(), kinds, ..*row };
    let is_sparse_units = tier.cells.len() >= run.width().max(2) && tier.filled().all(is_bare_unit);
    let is_groups =
        below.is_some_and(Tier::has_repeats) && tier.filled().count() > 1 && !tier.cell(0).ends_with(':');
    let names_axis =
        below.is_none() && names_time(tier.cell(0)) || tier.cell(0).eq_ignore_ascii_case("x-axis");
    let has_numbers_for_names = names_axis && tier.width() == run.width();
    run.is_spanned_by(&aligned)
        || is_sparse_units
        || is_groups
        || has_numbers_for_names
        || tier.is_labelled_units()
}

/// A row's cells, one for each column. Between spaces, where names may hold spaces too, that takes some trying.
fn tier(row: &Row, run: &Run, dialect: &Dialect) -> Option<Tier> {
    // Fluent opens each curve with `((xy/key/label "name")`.
    if row.text.starts_with("((") && row.text.contains('"') {
        return None;
    }
    let mut cells = row.cells.clone();
    let stamp = usize::from(dialect.is_stamped);
    let text =
        crate::cell::strip_stamp(row.text).filter(|_| dialect.is_stamped).map_or(row.text, |(_, rest)| rest);
    if dialect.is_stamped {
        cells.remove(0);
    }
    let width = run.width().saturating_sub(stamp);
    if dialect.separator == Separator::Spaces || row.is_comment && cells.len() == 1 && width > 1 {
        // R writes no name over its row numbers.
        if text.starts_with('"') && cells.len() + 1 == width && run.profile[0] != Kind::Time {
            cells.insert(0, "row".to_owned());
        }
        let mut ways = ways_to_split(text, cells, dialect);
        // A date and a clock time may share one name.
        let shared = run.profile.windows(2).position(|pair| pair == [Kind::Time; 2]).filter(|_| stamp == 0);
        let exact = ways.iter().position(|way| way.len() == width);
        cells = ways.swap_remove(
            exact.or_else(|| ways.iter().position(|way| way.len() + 1 == width && shared.is_some()))?,
        );
        if let Some(at) = shared.filter(|_| exact.is_none()) {
            cells.insert(at, "date".to_owned());
        }
    }
    // The sketch's own header may or may not have a name for the monitor's time.
    if dialect.is_stamped && cells.iter().filter(|cell| !cell.is_empty()).count() <= width {
        cells.insert(0, String::new());
    }
    Some(Tier { line: row.line, cells })
}

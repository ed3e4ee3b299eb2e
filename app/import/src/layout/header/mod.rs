//! Finds the rows of names and units above a table.

mod stack;
mod tier;

use stack::{stack, tier};
pub(super) use tier::{Tier, is_filler};

use super::rows::Row;
use super::table::Run;
use crate::abscissa::names_time;
use crate::cell::{Dialect, Kind};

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
                let has_names_below = at + 1 < stack.len()
                    && names_time(last.cell(0))
                    && (!last.has_repeats() || last.cells[1..].contains(&last.cells[0]));
                if has_names_below { Some(stack.len() - 1) } else { names_among(&stack[..at]) }
            }
            (None, None) => names_among(&stack),
        };
        let groups = names_at.filter(|&at| at > 0 && found_units != Some(at - 1)).and_then(|at| {
            let (above, below) = (&stack[at - 1], &stack[at]);
            let is_as_full =
                above.filled().count() >= below.filled().count().max(3) && above.width() == below.width();
            let is_needed =
                above.tells_apart(below) || run.used().any(|column| below.cell(column).is_empty());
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

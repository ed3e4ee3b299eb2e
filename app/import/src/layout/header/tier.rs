//! One row of a header, and whether it holds names or units.

use std::collections::HashMap;

use bancada_sdk::units::Unit;

use crate::abscissa::names_time;
use crate::cell::Kind;
use crate::layout::heading::unbracketed;
use crate::layout::table::Run;

const UNIT_LABELS: &[&str] = &["unit", "units", "einheit", "unidade", "unidades"];
/// What fills a row of units where a column has none.
const FILLERS: &[&str] =
    &["unit", "units", "sequence", "value", "values", "#", "no.", "time", "vertical units"];

pub(crate) fn is_filler(cell: &str) -> bool {
    FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}

/// One row of a header, with a cell for each column.
#[derive(Clone, Debug)]
pub(crate) struct Tier {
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

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// A row of dashes says that no unit is known, while one dash among units marks a pure number.
    pub fn is_dashes(&self) -> bool {
        self.filled().all(|cell| cell == "-")
    }

    pub(super) fn has_values(&self) -> bool {
        self.filled().any(|cell| Kind::of(cell).is_value())
    }

    pub(super) fn has_repeats(&self) -> bool {
        let mut names: Vec<_> = self.filled().collect();
        names.sort_unstable();
        names.windows(2).any(|pair| pair[0] == pair[1])
    }

    /// Whether these titles, each carried on to the next, differ over two columns of one name in `below`.
    pub(super) fn tells_apart(&self, below: &Tier) -> bool {
        let (mut title, mut first_titles) = ("", HashMap::new());
        below.cells.iter().enumerate().any(|(column, name)| {
            title = Some(self.cell(column)).filter(|own| !own.is_empty()).unwrap_or(title);
            !name.is_empty() && *first_titles.entry(name).or_insert(title) != title
        })
    }

    pub(super) fn is_labelled_units(&self) -> bool {
        UNIT_LABELS.contains(&self.cell(0).trim_end_matches(':').to_lowercase().as_str())
    }

    /// Whether this row gives the units of the names in `above`. Symbols such as `t,V` are names themselves.
    pub(super) fn is_units_of(&self, above: &Tier, run: &Run) -> bool {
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
pub(super) fn is_bare_unit(cell: &str) -> bool {
    let is_name = |before: &str| before.trim_end().ends_with(char::is_alphanumeric);
    let has_name = cell.split_once(['(', '[']).is_some_and(|(before, _)| is_name(before));
    !has_name && Unit::parse(unbracketed(cell).unwrap_or(cell)).is_ok()
}

/// A name such as `T`, `U` or `V2`, which only happens to spell a unit.
pub(super) fn is_symbol(cell: &str) -> bool {
    let is_numbered =
        cell.ends_with(|c: char| c.is_ascii_digit()) && cell.len() == 2 && !cell.starts_with('m');
    matches!(cell, "t" | "U") || is_numbered
}

//! Collects the rows above a table that may belong to its header.

use super::tier::{Tier, is_bare_unit, is_symbol};
use crate::Separator;
use crate::abscissa::names_time;
use crate::cell::{Dialect, Kind};
use crate::layout::heading::split_heading;
use crate::layout::rows::Row;
use crate::layout::spaced::ways_to_split;
use crate::layout::table::Run;

/// How many rows above the data may belong to the header.
const TALLEST: usize = 12;

/// The rows just above the data that have a cell for most of its columns, from the top down.
pub(super) fn stack(above: &[Row], run: &Run, dialect: &Dialect) -> Vec<Tier> {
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
        let mut below: Option<Tier> = None;
        // Over a line of names, other comments only happen to have as many words.
        let belongs = |tier: &Tier| {
            let is_over = |below: Tier| {
                tier.line + 1 == below.line && (below.is_units_of(tier, run) || tier.tells_apart(&below))
            };
            below.replace(tier.clone()).is_none_or(is_over)
        };
        stack.extend(tiers.skip_while(Option::is_none).map_while(|tier| tier).take_while(belongs));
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
pub(super) fn tier(row: &Row, run: &Run, dialect: &Dialect) -> Option<Tier> {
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

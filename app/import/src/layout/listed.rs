//! Headings that a file lists among the lines above its table, in place of a row of names.

use super::rows::Row;
use crate::abscissa::names_time;
use crate::dataset::words;

pub(super) fn headings(above: &[Row], width: usize) -> Option<Vec<String>> {
    let fits = |headings: &Vec<String>| headings.len() == width;
    above.iter().filter_map(quoted).find(fits).or_else(|| probes(above, width).filter(fits))
}

/// Tecplot's `VARIABLES = "x", "T"` and Fluent's `(labels "x" "T")`.
fn quoted(row: &Row) -> Option<Vec<String>> {
    let (key, list) = row.text.split_once('"')?;
    let is_list = matches!(words(key).concat().as_str(), "variables" | "labels" | "columns");
    is_list.then(|| list.split('"').step_by(2).map(str::to_owned).collect())
}

/// OpenFOAM gives each probe a line, `# Probe 0 (x y z)`, and one column for each component of its field.
fn probes(above: &[Row], width: usize) -> Option<Vec<String>> {
    let time = above.last()?.text.split_whitespace().next().filter(|word| names_time(word))?;
    let names = above.iter().filter_map(|row| Some(row.text.split_once(" (")?.0));
    let names: Vec<_> = names.filter(|name| name.starts_with("Probe ")).collect();
    let components: &[&str] = if width == 1 + 3 * names.len() { &[" x", " y", " z"] } else { &[""] };
    let columns = names.iter().flat_map(|name| components.iter().map(move |part| format!("{name}{part}")));
    Some(std::iter::once(time.to_owned()).chain(columns).collect())
}

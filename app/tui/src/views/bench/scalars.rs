//! A run's single results.

use bancada_host::RunOutput;
use bancada_sdk::manifest::{ModelSpec, Quantity};
use bancada_sdk::text::{number, with_unit};
use bancada_sdk::units::pretty;
use ratatui::text::Line;

use crate::parts::text;
use crate::theme;

const WIDEST_RUN_NAME: usize = 20;

/// Each result with its value, the headline ones first.
pub fn ranked<'a>(model: &'a ModelSpec, output: &RunOutput) -> Vec<(&'a Quantity, f64)> {
    let mut scalars: Vec<_> = model.scalars.iter().zip(output.scalars.iter().copied()).collect();
    scalars.sort_by_key(|(quantity, _)| !quantity.headline);
    scalars
}

pub fn show(quantity: &Quantity, value: f64) -> String {
    if value.is_nan() || quantity.label(value).is_some() {
        quantity.show(value, 4)
    } else {
        with_unit(&number(value, 4), &pretty(&quantity.unit))
    }
}

/// As many results as fit whole in `cells`.
pub fn in_one_line(model: &ModelSpec, output: &RunOutput, cells: usize) -> String {
    let entries = ranked(model, output)
        .into_iter()
        .map(|(quantity, value)| format!("{} {}", quantity.key, show(quantity, value)));
    text::join_within(entries, " · ", cells)
}

/// A row for each run, the first in bold, with as many results from the `first` on as fit whole in `cells`.
pub fn side_by_side(
    model: &ModelSpec,
    runs: &[(&str, &RunOutput)],
    first: usize,
    cells: usize,
) -> Vec<Line<'static>> {
    let results: Vec<_> = runs.iter().map(|(_, output)| ranked(model, output)).collect();
    let names = || [""].into_iter().chain(runs.iter().map(|(name, _)| *name));
    let name_width = names().map(text::width).max().unwrap_or(0).min(WIDEST_RUN_NAME);
    let mut rows: Vec<_> = names().map(|name| format!(" {}", text::left(name, name_width))).collect();
    for index in first..results.iter().map(Vec::len).min().unwrap_or(0) {
        let quantity = results[0][index].0;
        let values = results.iter().map(|run| show(quantity, run[index].1));
        let column: Vec<_> = [quantity.key.clone()].into_iter().chain(values).collect();
        let width = column.iter().map(|cell| text::width(cell)).max().unwrap_or(0) + 2;
        if text::width(&rows[0]) + width > cells {
            break;
        }
        rows.iter_mut().zip(&column).for_each(|(row, cell)| *row += &text::right(cell, width));
    }
    let styles = [theme::MUTED, theme::STRONG].into_iter().chain(std::iter::repeat(theme::PLAIN));
    rows.into_iter().zip(styles).map(|(row, style)| Line::styled(row, style)).collect()
}

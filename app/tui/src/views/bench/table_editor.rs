//! The cells of a table parameter.

use bancada_sdk::manifest::{NumberSpec, ParameterKind, ParameterSpec, Quantity, Value};
use bancada_sdk::text::{exact, number, pretty_heading, round_to_digits};
use bancada_sdk::units::pretty;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::subject::Subject;
use crate::parts::{Prompt, Selection, draw_empty, draw_lines, text};
use crate::problem::{Outcome, Problem};
use crate::theme;

const ROW_NUMBER_WIDTH: usize = 5;

pub struct TableEditor {
    /// The parameter's key.
    pub key: String,
    pub rows: Selection,
    pub column: usize,
}

/// A table parameter as it is now.
pub struct Grid<'a> {
    pub key: &'a str,
    pub columns: &'a [Quantity],
    pub rows: &'a [Vec<f64>],
    is_of_durations: bool,
}

impl<'a> Grid<'a> {
    pub fn of(key: &str, subject: &'a Subject) -> Option<Self> {
        let index = subject.spec().parameter_index(key)?;
        let ParameterSpec { key, kind, .. } = &subject.spec().parameters[index];
        match (kind, subject.parameters.value(index)) {
            (ParameterKind::Table(spec), Value::Table(rows)) => {
                Some(Self { key, columns: &spec.columns, rows, is_of_durations: spec.durations })
            }
            _ => None,
        }
    }

    /// A row after `row`: half-way to the next, or a step beyond the last, so that the abscissa stays in order.
    pub fn with_row_after(&self, row: usize) -> Value {
        let mut rows = self.rows.to_vec();
        let mut added = rows.get(row).cloned().unwrap_or_else(|| vec![0.0; self.columns.len()]);
        match (row.checked_sub(1).and_then(|before| rows.get(before)), rows.get(row + 1)) {
            _ if self.is_of_durations || rows.is_empty() => {}
            (_, Some(next)) => {
                added.iter_mut().zip(next).for_each(|(cell, next)| *cell = cell.midpoint(*next))
            }
            (Some(before), None) => added[0] += added[0] - before[0],
            (None, None) => added[0] += 1.0,
        }
        added.iter_mut().for_each(|cell| *cell = round_to_digits(*cell, 12));
        rows.insert((row + 1).min(rows.len()), added);
        Value::Table(rows)
    }

    pub fn without_row(&self, row: usize) -> Value {
        let kept = self.rows.iter().enumerate().filter(|&(index, _)| index != row);
        Value::Table(kept.map(|(_, cells)| cells.clone()).collect())
    }

    /// `typed` may carry a unit.
    pub fn with_cell(&self, (row, column): (usize, usize), typed: &str) -> Outcome<Value> {
        let mut rows = self.rows.to_vec();
        if let (Some(cells), Some(Quantity { unit, absolute, .. })) =
            (rows.get_mut(row), self.columns.get(column))
        {
            let (unit, absolute) = (unit.clone(), *absolute);
            let any =
                NumberSpec { unit, absolute, default: 0.0, min: f64::MIN, max: f64::MAX, above_min: false };
            cells[column] = any.read(typed).map_err(Problem::new)?;
        }
        Ok(Value::Table(rows))
    }

    pub fn cell_prompt(&self, (row, column): (usize, usize)) -> Option<Prompt> {
        let (value, quantity) = (self.rows.get(row)?.get(column)?, &self.columns[column]);
        let title = format!("{}, row {}", pretty_heading(&quantity.key, &quantity.unit), row + 1);
        Some(Prompt::new(title).offering(exact(*value)).help(&quantity.help))
    }
}

impl TableEditor {
    pub fn new(key: String) -> Self {
        Self { key, rows: Selection::default(), column: 0 }
    }

    pub fn cell(&self) -> (usize, usize) {
        (self.rows.index, self.column)
    }

    fn column_widths(grid: &Grid) -> Vec<usize> {
        grid.columns.iter().map(|column| text::width(&column.key).clamp(9, 18) + 1).collect()
    }

    /// The width at which every column shows.
    pub fn natural_width(grid: &Grid) -> u16 {
        text::cells(ROW_NUMBER_WIDTH + Self::column_widths(grid).iter().sum::<usize>() + 1)
    }

    pub fn draw(&mut self, area: Rect, buffer: &mut Buffer, grid: &Grid) {
        let widths = Self::column_widths(grid);
        let fit = |first: usize, last: usize| {
            ROW_NUMBER_WIDTH + widths.iter().take(last + 1).skip(first).sum::<usize>() <= area.width.into()
        };
        let first = (0..self.column).find(|&first| fit(first, self.column)).unwrap_or(self.column);
        // A column that the edge would cut could show a wrong number.
        let shown = (first..widths.len()).take_while(|&last| last == first || fit(first, last));
        let [head, body] = Layout::vertical([Constraint::Length(2), Constraint::Fill(1)]).areas(area);
        let heading = |part: fn(&Quantity) -> String| -> String {
            let cells = shown.clone().map(|column| text::right(&part(&grid.columns[column]), widths[column]));
            " ".repeat(ROW_NUMBER_WIDTH) + &cells.collect::<String>()
        };
        let names = Line::styled(heading(|column| column.key.clone()), theme::HEADING);
        draw_lines(head, buffer, [names, Line::styled(heading(|column| pretty(&column.unit)), theme::MUTED)]);
        if grid.rows.is_empty() {
            draw_empty(body, buffer, "This table has no rows.", &[("n", "add one"), ("f", "load a file")]);
        }
        let window = self.rows.window(body, grid.rows.len());
        let lines = window.map(|row| {
            let cells = shown.clone().map(|column| {
                let style = if (row, column) == self.cell() { theme::SELECTED } else { theme::PLAIN };
                Span::styled(text::right(&number(grid.rows[row][column], 6), widths[column]), style)
            });
            let label = Span::styled(format!("{:ROW_NUMBER_WIDTH$}", row + 1), theme::MUTED);
            [label].into_iter().chain(cells).collect::<Line>()
        });
        draw_lines(body, buffer, lines);
    }
}

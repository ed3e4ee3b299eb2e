//! A heat map, whose shades grow denser as well as warmer, so that it reads without colour.

use std::ops::Range;

use bancada_figure::{Gauge, HeatMap, Ruler};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};

use super::dots::part;
use super::writing::{DIGITS, Sheet, width};
use super::{Glyphs, PlotState, axes};
use crate::theme;

const SHADES: [(char, char, Color); 8] = [
    ('░', '.', Color::Blue),
    ('░', ':', Color::Cyan),
    ('▒', '-', Color::Cyan),
    ('▒', '=', Color::Green),
    ('▓', '+', Color::Green),
    ('▓', '*', Color::Yellow),
    ('█', '#', Color::Yellow),
    ('█', '@', Color::Red),
];
const LABEL_DIGITS: usize = 4;

pub fn draw(map: &HeatMap, glyphs: Glyphs, state: &PlotState, area: Rect, buffer: &mut Buffer) {
    let mut sheet = Sheet { area, buffer };
    let is_empty = map.columns.is_empty() || map.rows.is_empty();
    if area.width < 12 || area.height < 6 || is_empty {
        let reason = if is_empty { "nothing to plot" } else { "no room to plot" };
        return sheet.write_centred(area, area.y + area.height / 2, reason, theme::MUTED);
    }
    let (x, y) = (Gauge::new(&map.x, &state.view), Gauge::new(&map.y, &state.view));
    let values = map.value_ruler(&state.view);
    let cursor = state.cell.filter(|(column, row)| *column < map.columns.len() && *row < map.rows.len());

    let rows = Division::new(map.rows.len(), area.height - 5);
    let y_ticks =
        rows.ticks(if map.rows.len() <= 12 { 1 } else { 2 }, |row| y.text(map.rows[row], LABEL_DIGITS));
    let y_ticks: Vec<_> = y_ticks.into_iter().map(|(up, label)| (rows.length - 1 - up, label)).collect();
    let gutter = y_ticks.iter().map(|(_, label)| width(label)).max().unwrap_or(0).min(area.width / 3) + 1;
    let columns = Division::new(map.columns.len(), area.width - gutter);
    let plot = Rect::new(area.x + gutter, area.y + 2, columns.length, rows.length);
    let place = |(column, row): (usize, usize)| {
        let (across, up) = (columns.cells_of(column), rows.cells_of(row));
        Rect::new(plot.x + across.start, plot.bottom() - up.end, across.len() as u16, up.len() as u16)
    };

    draw_scale(&mut sheet, &values, glyphs);
    sheet.write(area.x, area.y + 1, &y.title(), theme::STRONG);
    for cell in rows.shown().flat_map(|row| columns.shown().map(move |column| (column, row))) {
        let (symbol, style) = shade(values.fraction(map.value_at(cell.0, cell.1)), glyphs);
        place(cell).positions().for_each(|at| sheet.put(at.x, at.y, symbol, style));
        state.drawn.borrow_mut().cells.push((place(cell), cell));
    }
    let marked = map.highlight.filter(|(column, row)| *column < map.columns.len() && *row < map.rows.len());
    for (cell, symbol) in [(cursor, '+'), (marked, glyphs.highlight())] {
        if let Some(cell) = cell.map(place) {
            let text = if cell.width >= 3 { format!(" {symbol} ") } else { symbol.to_string() };
            let style = if Some(cell) == cursor.map(place) { theme::SELECTED } else { theme::STRONG };
            sheet.write_centred(cell, cell.y + cell.height / 2, &text, style);
        }
    }
    axes::draw_y(&mut sheet, plot, &y_ticks, glyphs);
    let x_label = |column: usize| x.text(map.columns[column], LABEL_DIGITS);
    let widest = columns.shown().map(|column| width(&x_label(column))).max().unwrap_or(0);
    axes::draw_x(&mut sheet, plot, &columns.ticks(widest.min(16) + 2, x_label), glyphs);

    let reading = |gauge: &Gauge, value: f64| match value {
        _ if value.is_nan() => "no result".to_owned(),
        _ => format!("{} = {}", gauge.label(), gauge.quantity(value, DIGITS)),
    };
    let (caption, style) = cursor.map_or((x.title(), theme::STRONG), |(column, row)| {
        let (across, up) = (reading(&x, map.columns[column]), reading(&y, map.rows[row]));
        (format!("{across}, {up}: {}", reading(&values.gauge, map.value_at(column, row))), theme::HEADING)
    });
    sheet.write_centred(area, plot.bottom() + 2, &caption, style);
}

fn shade(fraction: f64, glyphs: Glyphs) -> (char, Style) {
    if !fraction.is_finite() {
        return (' ', theme::PLAIN);
    }
    let (unicode, ascii, colour) = SHADES[part(fraction, SHADES.len())];
    (glyphs.pick(unicode, ascii), Style::new().fg(colour))
}

fn draw_scale(sheet: &mut Sheet, values: &Ruler, glyphs: Glyphs) {
    let (y, end_value) =
        (sheet.area.y, |fraction| values.gauge.text(values.value_at(fraction), LABEL_DIGITS));
    let mut x = sheet.write(sheet.area.x, y, &axes::title(values, false), theme::STRONG);
    x = sheet.write(x + 3, y, &end_value(0.0), theme::PLAIN) + 1;
    let steps = SHADES.len() as u16 * 2;
    for step in 0..steps {
        let (symbol, style) = shade((f64::from(step) + 0.5) / f64::from(steps), glyphs);
        sheet.put(x + step, y, symbol, style);
    }
    sheet.write(x + steps + 1, y, &end_value(1.0), theme::PLAIN);
}

/// A map's columns or rows spread over the screen's. Where they outnumber those, some are not shown.
#[derive(Clone, Copy)]
struct Division {
    count: usize,
    length: u16,
}

impl Division {
    fn new(count: usize, length: u16) -> Self {
        Self { count, length }
    }

    fn start_of(self, index: usize) -> u16 {
        (index * usize::from(self.length) / self.count) as u16
    }

    fn cells_of(self, index: usize) -> Range<u16> {
        self.start_of(index)..self.start_of(index + 1).max(self.start_of(index) + 1)
    }

    fn shown(self) -> impl Iterator<Item = usize> {
        (0..self.count).filter(move |index| self.start_of(*index) < self.start_of(index + 1))
    }

    /// A label at the middle of every few, at least `spacing` apart.
    fn ticks(self, spacing: u16, label: impl Fn(usize) -> String) -> Vec<(u16, String)> {
        let stride = (usize::from(spacing) * self.count).div_ceil(usize::from(self.length));
        let middle = |cells: Range<u16>| (cells.start + cells.end - 1) / 2;
        (0..self.count).step_by(stride).map(|index| (middle(self.cells_of(index)), label(index))).collect()
    }
}

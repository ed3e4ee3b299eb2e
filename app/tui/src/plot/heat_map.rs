//! A heat map, whose shades grow denser as well as warmer, so that it reads without colour.

use std::ops::Range;

use bancada_figure::{Gauge, HeatMap, MapPoint, Ruler};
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
    let sight = map.sight(&state.view);
    let cursor = state.cell.filter(|cell| sight.contains(*cell));
    let title = |gauge: &Gauge, division: Division| {
        let zoomed = if state.view.axis(&gauge.axis).range.is_some() { ", zoomed" } else { "" };
        format!("{}{zoomed}{}", gauge.title(), division.shortfall())
    };

    let rows = Division::new(&sight.rows, area.height - 5);
    let y_ticks = rows.ticks(if rows.count <= 12 { 1 } else { 2 }, |row| y.text(map.rows[row], LABEL_DIGITS));
    let y_ticks: Vec<_> = y_ticks.into_iter().map(|(up, label)| (rows.length - 1 - up, label)).collect();
    let gutter = y_ticks.iter().map(|(_, label)| width(label)).max().unwrap_or(0).min(area.width / 3) + 1;
    let columns = Division::new(&sight.columns, area.width - gutter);
    let plot = Rect::new(area.x + gutter, area.y + 2, columns.length, rows.length);
    let place = |(column, row): (usize, usize)| {
        let (across, up) = (columns.cells_of(column), rows.cells_of(row));
        Rect::new(plot.x + across.start, plot.bottom() - up.end, across.len() as u16, up.len() as u16)
    };

    draw_scale(&mut sheet, &values, glyphs);
    for cell in rows.shown().flat_map(|row| columns.shown().map(move |column| (column, row))) {
        let (symbol, style) = shade(values.fraction(map.value_at(cell.0, cell.1)), glyphs);
        place(cell).positions().for_each(|at| sheet.put(at.x, at.y, symbol, style));
        state.drawn.borrow_mut().cells.push((place(cell), cell));
    }
    let points: Vec<_> = map.points_in(&sight).collect();
    let marked = map.highlight.filter(|cell| sight.contains(*cell));
    let marks = (points.iter().map(|(point, cell)| (*cell, glyphs.data_marker(point.role, 0))))
        .chain(cursor.map(|cell| (cell, '+')))
        .chain(marked.map(|cell| (cell, glyphs.highlight())));
    for (cell, symbol) in marks {
        let style = if Some(cell) == cursor { theme::SELECTED } else { theme::STRONG };
        let cell = place(cell);
        let text = if cell.width >= 3 { format!(" {symbol} ") } else { symbol.to_string() };
        sheet.write_centred(cell, cell.y + cell.height / 2, &text, style);
    }
    let end = sheet.write(area.x, area.y + 1, &title(&y, rows), theme::STRONG);
    let legend = point_legend(&points, cursor.or(marked), [&x, &y, &values.gauge], glyphs);
    sheet.write(end + 3, area.y + 1, &legend, theme::PLAIN);
    axes::draw_y(&mut sheet, plot, &y_ticks, glyphs);
    let x_label = |column: usize| x.text(map.columns[column], LABEL_DIGITS);
    let widest = columns.shown().map(|column| width(&x_label(column))).max().unwrap_or(0);
    axes::draw_x(&mut sheet, plot, &columns.ticks(widest.min(16) + 2, x_label), glyphs);

    let reading = |gauge: &Gauge, value: f64| match value {
        _ if value.is_nan() => "no result".to_owned(),
        _ => format!("{} = {}", gauge.label(), gauge.quantity(value, DIGITS)),
    };
    let (caption, style) = cursor.map_or((title(&x, columns), theme::STRONG), |(column, row)| {
        let (across, up) = (reading(&x, map.columns[column]), reading(&y, map.rows[row]));
        (format!("{across}, {up}: {}", reading(&values.gauge, map.value_at(column, row))), theme::HEADING)
    });
    sheet.write_centred(area, plot.bottom() + 2, &caption, style);
}

/// The values of the points in the chosen cell; failing those, what each marker stands for.
fn point_legend(
    points: &[(&MapPoint, (usize, usize))],
    chosen: Option<(usize, usize)>,
    [x, y, value]: [&Gauge; 3],
    glyphs: Glyphs,
) -> String {
    let name = |point: &MapPoint| format!("{} {}", glyphs.data_marker(point.role, 0), point.role.word());
    let reading = |point: &MapPoint| {
        let (across, up) = (x.quantity(point.x, LABEL_DIGITS), y.quantity(point.y, LABEL_DIGITS));
        format!("{} {} at {across}, {up}", name(point), value.quantity(point.value, DIGITS))
    };
    let read = points.iter().filter(|(_, cell)| Some(*cell) == chosen);
    let mut entries: Vec<_> = read.map(|(point, _)| reading(point)).collect();
    if entries.is_empty() {
        entries = points.iter().map(|(point, _)| name(point)).collect();
        entries.dedup();
    }
    entries.join("  ")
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
    first: usize,
    count: usize,
    length: u16,
}

impl Division {
    fn new(in_sight: &Range<usize>, length: u16) -> Self {
        Self { first: in_sight.start, count: in_sight.len(), length }
    }

    fn start_of(self, index: usize) -> u16 {
        ((index - self.first) * usize::from(self.length) / self.count) as u16
    }

    fn cells_of(self, index: usize) -> Range<u16> {
        self.start_of(index)..self.start_of(index + 1).max(self.start_of(index) + 1)
    }

    fn shown(self) -> impl Iterator<Item = usize> {
        (self.first..self.first + self.count)
            .filter(move |index| self.start_of(*index) < self.start_of(index + 1))
    }

    fn shortfall(self) -> String {
        let Self { count, length, .. } = self;
        if count > length.into() { format!(" ({length} of {count} shown)") } else { String::new() }
    }

    /// A label at the middle of every few, at least `spacing` apart.
    fn ticks(self, spacing: u16, label: impl Fn(usize) -> String) -> Vec<(u16, String)> {
        let stride = (usize::from(spacing) * self.shown().count()).div_ceil(usize::from(self.length));
        let middle = |cells: Range<u16>| (cells.start + cells.end - 1) / 2;
        self.shown().step_by(stride).map(|index| (middle(self.cells_of(index)), label(index))).collect()
    }
}

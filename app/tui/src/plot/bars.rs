//! Horizontal bars: tornado charts, and rankings with intervals.

use bancada_figure::{Bar, BarChart, Ruler, Span};
use bancada_sdk::text::printable;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::dots::part;
use super::writing::{Sheet, width};
use super::{Glyphs, PlotState, axes};
use crate::theme;

/// A fill for each group, so that groups differ by more than colour.
const FILLS: [(char, char); 3] = [('█', '#'), ('▒', '='), ('░', ':')];
const FIGURE_DIGITS: usize = 4;

pub fn draw(chart: &BarChart, glyphs: Glyphs, state: &PlotState, area: Rect, buffer: &mut Buffer) {
    let mut sheet = Sheet { area, buffer };
    if area.width < 12 || area.height < 4 || chart.rows.is_empty() {
        let reason = if chart.rows.is_empty() { "nothing to plot" } else { "no room to plot" };
        return sheet.write_centred(area, area.y + area.height / 2, reason, theme::MUTED);
    }
    let ruler = chart.value_ruler(&state.view);
    let cursor = state.cell.map(|(_, row)| row.min(chart.rows.len() - 1));
    let lines: Vec<_> = chart.rows.iter().map(|(_, bars)| lines_of(chart, bars, &ruler)).collect();
    let widest_label = chart.rows.iter().map(|(label, _)| width(label)).max().unwrap_or(0);
    let widest_figures = lines.iter().flatten().map(|line| width(&line.figures) + 1).max().unwrap_or(0);
    let gutter = widest_label.min(area.width / 3) + 2;
    let figures = if widest_figures <= area.width / 3 { widest_figures } else { 0 };

    let room = usize::from(area.height - 3);
    let per_row = lines.iter().map(Vec::len).max().unwrap_or(1).clamp(1, room);
    let pitch = per_row + usize::from(chart.rows.len() * (per_row + 1) <= room + 1);
    let count = ((room + pitch - per_row) / pitch).min(chart.rows.len());
    let first = cursor.map_or(0, |row| (row + 1).saturating_sub(count));
    let height = (count * pitch - (pitch - per_row)) as u16;
    let plot = Rect::new(area.x + gutter, area.y + 1, area.width - gutter - figures, height);

    draw_heading(&mut sheet, chart, &ruler, chart.rows.len() - count, glyphs);
    axes::draw_y(&mut sheet, plot, &[], glyphs);
    let track = Track { ruler: &ruler, plot, baseline: chart.baseline, glyphs };
    if track.column(chart.baseline) > plot.x {
        let x = track.column(chart.baseline);
        (plot.top()..plot.bottom()).for_each(|y| sheet.put(x, y, glyphs.pick('╎', ':'), theme::MUTED));
    }
    for (row, top) in (first..first + count).zip((plot.y..).step_by(pitch)) {
        let style = if cursor == Some(row) { theme::SELECTED } else { theme::PLAIN };
        sheet.write_before(plot.x - 2, top, &printable(&chart.rows[row].0), style);
        for (line, y) in lines[row].iter().zip(top..plot.bottom()) {
            line.bars.iter().for_each(|(group, bar)| track.draw(&mut sheet, y, *group, *bar));
            sheet.write(plot.right() + 1, y, &line.figures, theme::PLAIN);
        }
        state.drawn.borrow_mut().cells.push((Rect::new(area.x, top, area.width, per_row as u16), (0, row)));
    }
    axes::draw_x(&mut sheet, plot, &axes::x_ticks(&ruler, plot.width), glyphs);
}

/// The bars on one line of the screen, each with its group, and their values in writing.
struct Line {
    bars: Vec<(usize, Bar)>,
    figures: String,
}

fn lines_of(chart: &BarChart, bars: &[Bar], ruler: &Ruler) -> Vec<Line> {
    let text = |value| ruler.gauge.text(value, FIGURE_DIGITS);
    let figures = |bar: &Bar| match bar.interval {
        Some(Span { low, high }) => format!("{} ({} to {})", text(bar.value), text(low), text(high)),
        None => text(bar.value),
    };
    let grouped = bars.iter().copied().enumerate();
    if !chart.is_tornado {
        return grouped
            .map(|(group, bar)| Line { bars: vec![(group, bar)], figures: figures(&bar) })
            .collect();
    }
    vec![Line {
        bars: chart.longest_first(bars),
        figures: bars.iter().map(figures).collect::<Vec<_>>().join(" | "),
    }]
}

fn fill(group: usize, glyphs: Glyphs) -> char {
    let (unicode, ascii) = FILLS[group % FILLS.len()];
    glyphs.pick(unicode, ascii)
}

fn draw_heading(sheet: &mut Sheet, chart: &BarChart, ruler: &Ruler, rows_left_out: usize, glyphs: Glyphs) {
    let y = sheet.area.y;
    let mut x = sheet.write(sheet.area.x, y, &axes::title(ruler, false), theme::STRONG) + 1;
    for (group, name) in chart.groups.iter().enumerate() {
        x = sheet.write(x + 2, y, &String::from_iter([fill(group, glyphs); 2]), theme::curve(group));
        x = sheet.write(x + 1, y, &printable(name), theme::PLAIN);
    }
    if rows_left_out > 0 {
        sheet.write(x + 2, y, &format!("+{rows_left_out} more rows"), theme::MUTED);
    }
}

struct Track<'a> {
    ruler: &'a Ruler,
    plot: Rect,
    baseline: f64,
    glyphs: Glyphs,
}

impl Track<'_> {
    fn column(&self, value: f64) -> u16 {
        self.plot.x + part(self.ruler.fraction(value), usize::from(self.plot.width)) as u16
    }

    fn draw(&self, sheet: &mut Sheet, y: u16, group: usize, bar: Bar) {
        if !bar.value.is_finite() {
            return;
        }
        let (start, end) = (self.column(self.baseline), self.column(bar.value));
        let filled = if end < start {
            end..start
        } else {
            start + u16::from(start > self.plot.x)..end + u16::from(end > start)
        };
        filled.clone().for_each(|x| sheet.put(x, y, fill(group, self.glyphs), theme::curve(group)));
        let Some(interval) = bar.interval else { return };
        let (low, high) = (self.column(interval.low), self.column(interval.high));
        for x in (low..=high).filter(|_| low < high) {
            let symbol = match x {
                _ if x == low => self.glyphs.pick('├', '|'),
                _ if x == high => self.glyphs.pick('┤', '|'),
                _ => self.glyphs.pick('─', '-'),
            };
            let over_bar = theme::curve(group).patch(theme::SELECTED);
            sheet.put(x, y, symbol, if filled.contains(&x) { over_bar } else { theme::STRONG });
        }
    }
}

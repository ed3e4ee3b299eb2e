//! Axis lines, ticks and their labels.

use bancada_figure::{Ruler, Tick};
use ratatui::layout::Rect;

use super::Glyphs;
use super::dots::part;
use super::writing::{Sheet, shortened, width};
use crate::theme;

const WIDEST_X_LABEL: u16 = 16;

/// Ticks for a y axis so many rows high, each with its row from the top, and never two in one row.
pub fn y_ticks(ruler: &Ruler, rows: u16) -> Vec<(u16, String)> {
    let row = |tick: &Tick| rows.saturating_sub(1 + part(tick.fraction, usize::from(rows)) as u16);
    let ticks = ruler.ticks(usize::from(rows / 2).min(10));
    let mut placed: Vec<_> = ticks.into_iter().map(|tick| (row(&tick), tick.label)).collect();
    placed.dedup_by_key(|(row, _)| *row);
    placed
}

pub fn x_ticks(ruler: &Ruler, columns: u16) -> Vec<(u16, String)> {
    let room = |label: &str| f64::from(width(label).min(WIDEST_X_LABEL) + 2);
    let per_tick = if ruler.gauge.axis.is_integer { 4 } else { 8 };
    let ticks = ruler.ticks_with_room(f64::from(columns), usize::from(columns / per_tick), room);
    ticks.into_iter().map(|tick| (part(tick.fraction, usize::from(columns)) as u16, tick.label)).collect()
}

/// Draws in the columns to the left of `plot`.
pub fn draw_y(sheet: &mut Sheet, plot: Rect, ticks: &[(u16, String)], glyphs: Glyphs) {
    let x = plot.x.saturating_sub(1);
    for y in plot.top()..plot.bottom() {
        sheet.put(x, y, glyphs.pick('│', '|'), theme::MUTED);
    }
    for (row, label) in ticks {
        sheet.put(x, plot.y + row, glyphs.pick('┤', '+'), theme::MUTED);
        sheet.write_before(x, plot.y + row, label, theme::PLAIN);
    }
}

/// Draws in the two rows under `plot`. A label that would touch its neighbour is left out.
pub fn draw_x(sheet: &mut Sheet, plot: Rect, ticks: &[(u16, String)], glyphs: Glyphs) {
    let y = plot.bottom();
    sheet.put(plot.x.saturating_sub(1), y, glyphs.pick('└', '+'), theme::MUTED);
    for x in plot.left()..plot.right() {
        sheet.put(x, y, glyphs.pick('─', '-'), theme::MUTED);
    }
    let mut free = sheet.area.x;
    for (column, label) in ticks {
        let label = shortened(label, WIDEST_X_LABEL);
        let last_start = sheet.area.right().saturating_sub(width(&label));
        let start = (plot.x + column).saturating_sub(width(&label) / 2).min(last_start);
        if start >= free {
            sheet.put(plot.x + column, y, glyphs.pick('┬', '+'), theme::MUTED);
            free = sheet.write(start, y + 1, &label, theme::PLAIN) + 1;
        }
    }
}

/// An axis' title, with what is unusual about it.
pub fn title(ruler: &Ruler, is_zoomed: bool) -> String {
    let notes = [(ruler.gauge.is_log(), ", log"), (is_zoomed, ", zoomed")];
    notes
        .into_iter()
        .filter(|(applies, _)| *applies)
        .fold(ruler.gauge.title(), |title, (_, note)| title + note)
}

//! Lays out a figure: stacked panels, each under its legend, over one x axis.

use bancada_figure::{Figure, Ruler};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::legend::Legend;
use super::marks::Marks;
use super::writing::{DIGITS, Sheet, width};
use super::{Glyphs, PlotState, axes};
use crate::theme;

/// A panel needs its heading and two rows of curves.
const LEAST_PANEL_ROWS: u16 = 3;
/// From this height on, the x axis' title has a row of its own.
const ROOMY: u16 = 16;

pub fn draw(figure: &Figure, glyphs: Glyphs, state: &PlotState, area: Rect, buffer: &mut Buffer) {
    let mut sheet = Sheet { area, buffer };
    let foot = if area.height >= ROOMY { 3 } else { 2 };
    if area.width < 12 || area.height < foot + LEAST_PANEL_ROWS || figure.panels.is_empty() {
        let reason = if figure.panels.is_empty() { "nothing to plot" } else { "no room to plot" };
        return sheet.write_centred(area, area.y + area.height / 2, reason, theme::MUTED);
    }
    let x = state.x_ruler(figure);
    let heights = share_rows(figure, state.selected_panel(figure), area.height - foot);
    let left_out = figure.panels.len() - heights.len();

    let mut top = area.y;
    let mut panels = Vec::new();
    for (index, height) in heights {
        let needed = figure.panels[index].y_ruler(&state.view, &x);
        let legend = Legend::new(figure, index, (&x, &needed), glyphs, state).wrapped(area.width, height);
        let rows = height - legend.rows();
        let y = state.steadied(Some(index), rows, needed);
        panels.push((index, top, legend, rows, axes::y_ticks(&y, rows), y));
        top += height;
    }
    let labels = panels.iter().flat_map(|(.., ticks, _)| ticks).map(|(_, label)| width(label));
    // Four columns suit most labels, so the curves seldom shift sideways.
    let gutter = labels.max().unwrap_or(0).max(4).min(area.width / 2) + 1;

    let mut plot = Rect::new(area.x + gutter, area.y, area.width - gutter, 0);
    for (index, top, legend, rows, ticks, y) in panels {
        plot = Rect { y: top + legend.rows(), height: rows, ..plot };
        axes::draw_y(&mut sheet, plot, &ticks, glyphs);
        let marks = Marks { panel: &figure.panels[index], x: &x, y: &y, area: plot, glyphs, state };
        let has_shared_markers = marks.draw(&mut sheet);
        legend.draw(&mut sheet, top, has_shared_markers, state);
        state.drawn.borrow_mut().panels.push((plot, index));
    }
    axes::draw_x(&mut sheet, plot, &axes::x_ticks(&x, plot.width), glyphs);
    if left_out > 0 {
        let note = format!(" +{left_out} panel{} ", if left_out > 1 { "s" } else { "" });
        sheet.write(plot.x, plot.bottom(), &note, theme::MUTED);
    }
    let style = if state.cursor.is_some() { theme::HEADING } else { theme::STRONG };
    if foot == 3 {
        sheet.write_centred(plot, area.bottom() - 1, &caption(&x, state), style);
    } else {
        sheet.write_before(area.right(), plot.bottom(), &format!(" {}", caption(&x, state)), style);
    }
}

/// The x axis' title, or where the cursors are.
fn caption(x: &Ruler, state: &PlotState) -> String {
    let title = axes::title(x, state.view.axis(&x.gauge.axis).range.is_some());
    let Some(cursor) = state.cursor else { return title };
    // Zoomed far in, neighbouring columns differ only in later digits.
    let digits = DIGITS.max(((cursor.abs() / x.window().width()).log10() + 4.0).min(15.0) as usize);
    let reading = format!("{} = {}", x.gauge.label(), x.gauge.quantity(cursor, digits));
    match state.mark {
        Some(mark) => {
            let (step, from) = (x.gauge.difference(mark, cursor, DIGITS), x.gauge.quantity(mark, digits));
            format!("{reading} ({step} from {from})")
        }
        None => reading,
    }
}

/// The panels that fit, which include the selected one, with their heights.
fn share_rows(figure: &Figure, selected: usize, rows: u16) -> Vec<(usize, u16)> {
    let count = figure.panels.len().min(usize::from(rows / LEAST_PANEL_ROWS));
    let first = (selected + 1).saturating_sub(count);
    let mut heights: Vec<_> = (first..first + count).map(|index| (index, LEAST_PANEL_ROWS)).collect();
    for _ in 0..rows - count as u16 * LEAST_PANEL_ROWS {
        let fullness = |(index, height): &(usize, u16)| {
            f64::from(height - 2) / f64::from(figure.panels[*index].weight.max(1))
        };
        if let Some((_, height)) = heights.iter_mut().min_by(|a, b| fullness(a).total_cmp(&fullness(b))) {
            *height += 1;
        }
    }
    heights
}

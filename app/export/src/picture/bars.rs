//! Horizontal bars, with their intervals.

use bancada_figure::{BarChart, Ink, Span, Tick, View};

use super::axes::{self, AXIS, RIGHT_EDGE};
use super::legend::{self, Entry};
use super::scene::{Colour, MARGIN, Pen, Scene};

const BAR_HEIGHT: f64 = 16.0;
const ROW_GAP: f64 = 12.0;

pub fn lay_out(scene: &mut Scene, chart: &BarChart, view: &View) {
    let ruler = chart.value_ruler(view).padded(0.03);
    let lines =
        if chart.is_tornado { 1 } else { chart.rows.iter().map(|(_, bars)| bars.len()).max().unwrap_or(1) };
    let (rows, pitch) = (chart.rows.len().max(1) as f64, lines as f64 * BAR_HEIGHT + ROW_GAP);
    let label = |(row, (label, _)): (usize, &(String, _))| Tick {
        fraction: 1.0 - (row as f64 + 0.5) / rows,
        label: label.clone(),
    };
    let labels: Vec<_> = chart.rows.iter().enumerate().map(label).collect();
    let left = MARGIN + axes::label_room(&labels);
    let entry = |(group, label): (usize, &String)| Entry {
        label: label.clone(),
        patch: Some((colour(group), 1.0)),
        ..Entry::default()
    };
    legend::draw(scene, left, chart.groups.iter().enumerate().map(entry).collect());

    let frame = scene.frame(left, RIGHT_EDGE, rows * pitch);
    let ticks = axes::x_ticks(&ruler, frame.width);
    axes::draw_grid(scene, frame, &ticks, &[]);
    // A value that has no place on a log axis lies to the left of it.
    let x = |value: f64| {
        frame
            .at(
                Some(ruler.fraction(value)).filter(|at| !at.is_nan()).map_or(0.0, |at| at.clamp(0.0, 1.0)),
                0.0,
            )
            .0
    };
    for (row, (_, bars)) in chart.rows.iter().enumerate() {
        for (group, bar) in chart.longest_first(bars) {
            let line = if chart.is_tornado { 0.0 } else { group as f64 };
            let top = frame.top + row as f64 * pitch + ROW_GAP / 2.0 + line * BAR_HEIGHT;
            let (start, end, bottom) = (x(chart.baseline), x(bar.value), top + BAR_HEIGHT);
            scene.fill(
                vec![vec![(start, top), (end, top), (end, bottom), (start, bottom)]],
                colour(group),
                1.0,
            );
            if let Some(Span { low, high }) = bar.interval {
                let middle = top + BAR_HEIGHT / 2.0;
                let cap = |value: f64| vec![(x(value), middle - 4.0), (x(value), middle + 4.0)];
                scene.stroke(
                    vec![vec![(x(low), middle), (x(high), middle)], cap(low), cap(high)],
                    Pen::solid(Colour::TEXT, 1.2),
                );
            }
        }
    }
    scene.stroke(vec![vec![(x(chart.baseline), frame.top), (x(chart.baseline), frame.bottom())]], AXIS);
    axes::draw_frame(scene, frame, &ticks, &labels);
    axes::draw_foot(scene, frame, &ticks, &ruler.gauge.title());
}

/// Every other group is paler, so that they differ in grey as well.
fn colour(group: usize) -> Colour {
    Colour::of(Ink::Palette(group)).towards(Colour::PAPER, if group % 2 == 1 { 0.45 } else { 0.1 })
}

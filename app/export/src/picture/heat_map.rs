//! A heat map beside its scale.

use bancada_figure::{Gauge, HeatMap, Tick, View};

use super::axes::{self, RIGHT_EDGE};
use super::legend::{self, Entry};
use super::marker::Marker;
use super::scene::{Colour, Frame, LINE_HEIGHT, MARGIN, Pen, Scene, TEXT_SIZE};

const HEIGHT: f64 = 360.0;
const SCALE_WIDTH: f64 = 14.0;
/// From dark to light, so that it reads in grey as well.
const RAMP: [[u8; 3]; 5] = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
/// Neighbours overlap by this much of a pixel, or the paper would show between them.
const OVERLAP: f64 = 0.6;

pub fn lay_out(scene: &mut Scene, map: &HeatMap, view: &View) {
    let (x, y, values) = (Gauge::new(&map.x, view), Gauge::new(&map.y, view), map.value_ruler(view));
    let (y_title, value_title) =
        (axes::upright_lines(&y.title(), HEIGHT), axes::upright_lines(&values.gauge.title(), HEIGHT));
    let (y_ticks, value_ticks) =
        (cell_ticks(&map.rows, &y, HEIGHT, |_| LINE_HEIGHT), axes::y_ticks(&values, HEIGHT));
    let left = MARGIN + y_title.len() as f64 * LINE_HEIGHT + axes::label_room(&y_ticks);
    let scale_left = RIGHT_EDGE - value_title.len() as f64 * LINE_HEIGHT - SCALE_WIDTH;
    let has_blanks = map.values.iter().any(|value| !values.fraction(*value).is_finite());
    let blank = Entry { label: "no result".to_owned(), patch: Some((Colour::GRID, 1.0)), ..Entry::default() };
    legend::draw(scene, left, has_blanks.then_some(blank).into_iter().collect());
    scene.height += 4.0;
    let frame = scene.frame(left, scale_left - axes::label_room(&value_ticks) - 16.0, HEIGHT);

    let (columns, rows) = (map.columns.len(), map.rows.len());
    for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row))) {
        let fraction = values.fraction(map.value_at(column, row));
        let colour = if fraction.is_finite() { shade(fraction) } else { Colour::GRID };
        scene.fill(vec![cell(frame, (column, columns), (row, rows))], colour, 1.0);
    }
    if let Some((column, row)) = map.highlight.filter(|(column, row)| *column < columns && *row < rows) {
        let centre = frame.at(middle(column, columns), middle(row, rows));
        scene.stroke(vec![vec![centre]], Pen::solid(Colour::PAPER, 15.0));
        Marker::Ring.draw(scene, &[centre], Colour::TEXT);
        Marker::Dot(5.0).draw(scene, &[centre], Colour::TEXT);
    }
    let x_ticks = cell_ticks(&map.columns, &x, frame.width, |label| axes::label_width(label) + TEXT_SIZE);
    axes::draw_frame(scene, frame, &x_ticks, &y_ticks);
    axes::draw_upright(scene, &y_title, MARGIN, frame);

    let scale = Frame { left: scale_left, width: SCALE_WIDTH, ..frame };
    for step in 0..90 {
        scene.fill(vec![cell(scale, (0, 1), (step, 90))], shade(middle(step, 90)), 1.0);
    }
    axes::draw_frame(scene, scale, &[], &value_ticks);
    axes::draw_upright(scene, &value_title, scale_left + SCALE_WIDTH + 8.0, scale);
    axes::draw_foot(scene, frame, &x_ticks, &x.title());
}

fn middle(index: usize, count: usize) -> f64 {
    (index as f64 + 0.5) / count as f64
}

fn cell(frame: Frame, column: (usize, usize), row: (usize, usize)) -> Vec<(f64, f64)> {
    let edges = |(index, count): (usize, usize), length: f64| {
        (index as f64 / count as f64, ((index + 1) as f64 / count as f64 + OVERLAP / length).min(1.0))
    };
    frame.part(edges(column, frame.width), edges(row, frame.height))
}

fn shade(fraction: f64) -> Colour {
    let place = fraction.clamp(0.0, 1.0) * (RAMP.len() - 1) as f64;
    let below = (place as usize).min(RAMP.len() - 2);
    Colour(RAMP[below]).towards(Colour(RAMP[below + 1]), place - below as f64)
}

/// A label on every cell, or on every few where they would not fit.
fn cell_ticks(positions: &[f64], gauge: &Gauge, length: f64, room_for: impl Fn(&str) -> f64) -> Vec<Tick> {
    let tick = |(index, position): (usize, &f64)| Tick {
        fraction: middle(index, positions.len()),
        label: gauge.text(*position, 4),
    };
    let ticks: Vec<_> = positions.iter().enumerate().map(tick).collect();
    let room = ticks.iter().map(|tick| room_for(&tick.label)).fold(0.0, f64::max);
    let stride = (room * ticks.len() as f64 / length).ceil() as usize;
    ticks.into_iter().step_by(stride.max(1)).collect()
}

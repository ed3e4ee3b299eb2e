//! A heat map beside its scale.

use bancada_figure::{Gauge, HeatMap, Role, Tick, View};

use super::axes::{self, RIGHT_EDGE};
use super::legend::{self, Entry};
use super::marker::Marker;
use super::scene::{Colour, Frame, LINE_HEIGHT, MARGIN, Pen, Point, Scene, TEXT_SIZE};

const HEIGHT: f64 = 360.0;
const SCALE_WIDTH: f64 = 14.0;
/// From dark to light, so that it reads in grey as well.
const RAMP: [[u8; 3]; 5] = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
/// Neighbours overlap by this much of a pixel, or the paper would show between them.
const OVERLAP: f64 = 0.6;

pub fn lay_out(scene: &mut Scene, map: &HeatMap, view: &View) {
    let (x, y, values) = (Gauge::new(&map.x, view), Gauge::new(&map.y, view), map.value_ruler(view));
    let sight = map.sight(view);
    let (y_title, value_title) =
        (axes::upright_lines(&y.title(), HEIGHT), axes::upright_lines(&values.gauge.title(), HEIGHT));
    let (y_ticks, value_ticks) = (
        cell_ticks(&map.rows[sight.rows.clone()], &y, HEIGHT, |_| LINE_HEIGHT),
        axes::y_ticks(&values, HEIGHT),
    );
    let left = MARGIN + y_title.len() as f64 * LINE_HEIGHT + axes::label_room(&y_ticks);
    let scale_left = RIGHT_EDGE - value_title.len() as f64 * LINE_HEIGHT - SCALE_WIDTH;
    let has_blanks =
        sight.cells().any(|(column, row)| !values.fraction(map.value_at(column, row)).is_finite());
    let blank = Entry { label: "no result".to_owned(), patch: Some((Colour::GRID, 1.0)), ..Entry::default() };
    let mut roles: Vec<_> = map.points_in(&sight).map(|(point, _)| point.role).collect();
    roles.dedup();
    legend::draw(
        scene,
        left,
        roles.into_iter().map(point_entry).chain(has_blanks.then_some(blank)).collect(),
    );
    scene.height += 4.0;
    let frame = scene.frame(left, scale_left - axes::label_room(&value_ticks) - 16.0, HEIGHT);

    let (columns, rows) = (sight.columns.len(), sight.rows.len());
    let (first_column, first_row) = (sight.columns.start, sight.rows.start);
    let colour_of =
        |value| Some(values.fraction(value)).filter(|at| at.is_finite()).map_or(Colour::GRID, shade);
    for (column, row) in sight.cells() {
        let outline = cell(frame, (column - first_column, columns), (row - first_row, rows));
        scene.fill(vec![outline], colour_of(map.value_at(column, row)), 1.0);
    }
    let centre_of = |(column, row): (f64, f64)| {
        let (across, up) = (column - first_column as f64 + 0.5, row - first_row as f64 + 0.5);
        frame.at(across / columns as f64, up / rows as f64)
    };
    for (point, _) in map.points_in(&sight) {
        if let Some(place) = map.place_of(point) {
            draw_point(scene, centre_of(place), point.role, colour_of(point.value));
        }
    }
    if let Some((column, row)) = map.highlight.filter(|cell| sight.contains(*cell)) {
        let centre = centre_of((column as f64, row as f64));
        scene.stroke(vec![vec![centre]], Pen::solid(Colour::PAPER, 15.0));
        Marker::Ring.draw(scene, &[centre], Colour::TEXT);
        Marker::Dot(5.0).draw(scene, &[centre], Colour::TEXT);
    }
    let x_ticks = cell_ticks(&map.columns[sight.columns.clone()], &x, frame.width, |label| {
        axes::label_width(label) + TEXT_SIZE
    });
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

fn point_entry(role: Role) -> Entry {
    let shape = Marker::Shape { sides: if role == Role::Measured { 0 } else { 4 }, is_hollow: true };
    let label = format!("{}, filled with the colour of its value", role.word());
    Entry { label, marker: Some((shape, Colour::TEXT)), ..Entry::default() }
}

/// A disc for a measurement and a diamond for other data, with a rim that shows on any shade.
fn draw_point(scene: &mut Scene, (x, y): Point, role: Role, colour: Colour) {
    for (radius, colour) in [(9.0, Colour::PAPER), (7.5, Colour::TEXT), (6.0, colour)] {
        if role == Role::Measured {
            Marker::Dot(1.6 * radius).draw(scene, &[(x, y)], colour);
        } else {
            let corners = vec![(x, y - radius), (x + radius, y), (x, y + radius), (x - radius, y)];
            scene.fill(vec![corners], colour, 1.0);
        }
    }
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

//! Frames, grids, ticks and axis titles.

use bancada_figure::{Ruler, Tick};

use super::font;
use super::scene::{Anchor, Colour, Frame, LINE_HEIGHT, MARGIN, Pen, Scene, TEXT_SIZE, WIDTH};

pub const AXIS: Pen = Pen::solid(Colour::TEXT, 0.8);
const GRID: Pen = Pen::solid(Colour::GRID, 0.8);
const TICK: f64 = 4.0;
const WIDEST_LABEL: f64 = 150.0;
/// Leaves room for half of the last label under the frame.
pub const RIGHT_EDGE: f64 = WIDTH - 2.0 * MARGIN;

/// With a true minus sign, and cut if it is very long.
fn typeset(label: &str) -> String {
    let is_number = label.parse::<f64>().is_ok();
    font::shortened(
        &if is_number { label.replace('-', "−") } else { label.to_owned() },
        TEXT_SIZE,
        WIDEST_LABEL,
    )
}

pub fn label_width(label: &str) -> f64 {
    font::width(&typeset(label), TEXT_SIZE)
}

pub fn x_ticks(ruler: &Ruler, width: f64) -> Vec<Tick> {
    let most = if ruler.gauge.axis.is_integer { 24 } else { 10 };
    ruler.ticks_with_room(width, most, |label| label_width(label) + TEXT_SIZE)
}

pub fn y_ticks(ruler: &Ruler, height: f64) -> Vec<Tick> {
    ruler.ticks(((height / 32.0) as usize).clamp(5, 9))
}

/// The room that labels take beside a frame.
pub fn label_room<'a>(ticks: impl IntoIterator<Item = &'a Tick>) -> f64 {
    ticks.into_iter().map(|tick| label_width(&tick.label)).fold(0.0, f64::max) + 2.0 * TICK
}

/// The lines of a title that runs up the side of a frame.
pub fn upright_lines(title: &str, height: f64) -> Vec<String> {
    let mut lines = font::wrapped(title, TEXT_SIZE, height + TEXT_SIZE);
    // The unit comes last, and matters more than the middle of a long name.
    if lines.len() > 3 {
        lines.drain(2..lines.len() - 1);
        lines[1].push('…');
    }
    lines
}

pub fn draw_upright(scene: &mut Scene, lines: &[String], left: f64, frame: Frame) {
    for (index, line) in lines.iter().enumerate() {
        scene.text(
            line,
            (left + (index as f64 + 0.4) * (LINE_HEIGHT - 3.0), frame.at(0.0, 0.5).1),
            Anchor::Upright,
        );
    }
}

pub fn draw_grid(scene: &mut Scene, frame: Frame, x: &[Tick], y: &[Tick]) {
    let upright = x.iter().map(|tick| vec![frame.at(tick.fraction, 0.0), frame.at(tick.fraction, 1.0)]);
    let level = y.iter().map(|tick| vec![frame.at(0.0, tick.fraction), frame.at(1.0, tick.fraction)]);
    scene.stroke(upright.chain(level).collect(), GRID);
}

/// The frame, the marks of both axes and the labels of y.
pub fn draw_frame(scene: &mut Scene, frame: Frame, x: &[Tick], y: &[Tick]) {
    let mut outline = frame.part((0.0, 1.0), (0.0, 1.0));
    outline.push(outline[0]);
    let below = x.iter().map(|tick| frame.at(tick.fraction, 0.0)).map(|(x, y)| vec![(x, y), (x, y + TICK)]);
    let beside = y.iter().map(|tick| frame.at(0.0, tick.fraction)).map(|(x, y)| vec![(x, y), (x - TICK, y)]);
    scene.stroke(below.chain(beside).chain([outline]).collect(), AXIS);
    for tick in y {
        scene.text(
            &typeset(&tick.label),
            (frame.left - 1.8 * TICK, frame.at(0.0, tick.fraction).1),
            Anchor::End,
        );
    }
}

/// The labels and title of x, which end the page.
pub fn draw_foot(scene: &mut Scene, frame: Frame, ticks: &[Tick], title: &str) {
    for tick in ticks {
        let x = frame.at(tick.fraction, 0.0).0.min(WIDTH - 2.0 - label_width(&tick.label) / 2.0);
        scene.text(&typeset(&tick.label), (x, frame.bottom() + 14.0), Anchor::Middle);
    }
    let title = font::shortened(title, TEXT_SIZE, frame.width);
    scene.text(&title, (frame.at(0.5, 0.0).0, frame.bottom() + 34.0), Anchor::Middle);
    scene.height = frame.bottom() + 40.0 + MARGIN;
}

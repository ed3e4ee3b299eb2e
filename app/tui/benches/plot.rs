//! The time to draw one frame of a million noisy samples on a screen of 200 by 60.
//!
//! Each is a first frame, which has to thin the samples, unless its name says that it is redrawn.

use bancada_figure::{Axis, Chart, Figure, Panel, Role, Samples, Series, Style};
use bancada_tui::plot::{Glyphs, Plot, PlotAction, PlotState};
use divan::Bencher;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

const SAMPLES: usize = 1_000_000;
const SCREEN: Rect = Rect::new(0, 0, 200, 60);

fn main() {
    divan::main();
}

fn time() -> Vec<f64> {
    (0..SAMPLES).map(|index| index as f64 * 0.01).collect()
}

fn signal(period: f64, noise: f64) -> Vec<f64> {
    let mut random = ChaCha8Rng::seed_from_u64(period as u64);
    time().iter().map(|time| 50.0 + 30.0 * (time / period).sin() + noise * random.random::<f64>()).collect()
}

fn panel(role: Role, style: Style, x: Vec<f64>, y: Vec<f64>) -> Panel {
    Panel::new(Axis::new("temperature", "degC")).with_series(Series::new("", role, style, Samples::new(x, y)))
}

fn chart(panels: Vec<Panel>) -> Chart {
    Chart::Figure(Figure { panels, ..Figure::new("", Axis::new("time", "s")) })
}

fn frame(bencher: Bencher, panels: Vec<Panel>, actions: &[PlotAction]) {
    let (chart, mut state, mut buffer) = (chart(panels), PlotState::default(), Buffer::empty(SCREEN));
    actions.iter().for_each(|action| state.apply(*action, &chart));
    bencher.bench_local(|| Plot::new(&chart, Glyphs::Braille).render(SCREEN, &mut buffer, &state.clone()));
}

fn later_frame(bencher: Bencher, panels: Vec<Panel>) {
    let (chart, state, mut buffer) = (chart(panels), PlotState::default(), Buffer::empty(SCREEN));
    let mut draw = || Plot::new(&chart, Glyphs::Braille).render(SCREEN, &mut buffer, &state);
    draw();
    bencher.bench_local(draw);
}

#[divan::bench(args = [Style::Line, Style::Points])]
fn million_samples(bencher: Bencher, style: Style) {
    frame(bencher, vec![panel(Role::Measured, style, time(), signal(900.0, 2.0))], &[]);
}

#[divan::bench(args = [Style::Line, Style::Points])]
fn zoomed_on_a_log_axis_with_cursors(bencher: Bencher, style: Style) {
    let actions = [PlotAction::ZoomIn, PlotAction::ToggleLogY, PlotAction::ToggleMark];
    frame(bencher, vec![panel(Role::Measured, style, time(), signal(900.0, 2.0))], &actions);
}

#[divan::bench(args = [Style::Line, Style::Points])]
fn one_column_against_another(bencher: Bencher, style: Style) {
    frame(bencher, vec![panel(Role::Measured, style, signal(700.0, 2.0), signal(900.0, 2.0))], &[]);
}

#[divan::bench(args = [Style::Line, Style::Points])]
fn one_column_against_another_redrawn(bencher: Bencher, style: Style) {
    later_frame(bencher, vec![panel(Role::Measured, style, signal(700.0, 2.0), signal(900.0, 2.0))]);
}

fn comparison() -> Vec<Panel> {
    let model = Series::line("", Role::Simulated, time(), signal(900.0, 0.0));
    let overlay = panel(Role::Measured, Style::Points, time(), signal(900.0, 2.0)).with_series(model);
    vec![overlay, panel(Role::Error, Style::Points, time(), signal(1e9, 2.0))]
}

#[divan::bench]
fn model_measurement_and_error_of_a_million_each(bencher: Bencher) {
    frame(bencher, comparison(), &[]);
}

#[divan::bench]
fn model_measurement_and_error_redrawn(bencher: Bencher) {
    later_frame(bencher, comparison());
}

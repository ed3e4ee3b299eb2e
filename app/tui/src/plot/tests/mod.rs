mod behaviour;
mod looks;
mod robustness;

use bancada_figure::{Axis, Band, BandKind, Bar, BarChart, Chart, Figure, HeatMap, Panel, Role, Series};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::{Glyphs, Plot, PlotAction, PlotState};

fn draw(chart: &Chart, state: &PlotState, glyphs: Glyphs, (width, height): (u16, u16)) -> Buffer {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
    Plot::new(chart, glyphs).render(buffer.area, &mut buffer, state);
    buffer
}

fn text(buffer: &Buffer) -> String {
    let line = |y: u16| {
        let mut line = String::new();
        while line.width() < usize::from(buffer.area.width) {
            line += buffer[(line.width() as u16, y)].symbol();
        }
        line.trim_end().to_owned() + "\n"
    };
    (0..buffer.area.height).map(line).collect()
}

fn screen(chart: &Chart, state: &PlotState) -> String {
    text(&draw(chart, state, Glyphs::Braille, (78, 20)))
}

fn after(chart: &Chart, actions: &[PlotAction]) -> PlotState {
    let mut state = PlotState::default();
    for action in actions {
        screen(chart, &state);
        state.apply(*action, chart);
    }
    state
}

fn sampled(count: usize, value: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..count).map(|index| value(index as f64)).collect()
}

fn alone(series: Series) -> Chart {
    Figure::new("", Axis::new("time", "s"))
        .with_panel(Panel::new(Axis::new("level", "V")).with_series(series))
        .into()
}

/// A model that rises by `gain` over a noisy log of 800 s, with its error.
fn overlay(gain: f64) -> Chart {
    let model = |time: f64| 23.0 + gain * (1.0 - (-time / 150.0).exp());
    let log = |time: f64| 23.0 + 39.0 * (1.0 - (-time / 155.0).exp()) + 0.2 * (time * 0.9).sin();
    let time = sampled(801, |time| time);
    let temperature = Panel::new(Axis::new("temperature", "degC"))
        .with_series(Series::line("sensor", Role::Simulated, time.clone(), sampled(801, model)))
        .with_series(Series::points("T1", Role::Measured, time.clone(), sampled(801, log)));
    let error = Panel::strip(Axis::new("error", "K").difference(true))
        .with_series(Series::line("", Role::Error, time, sampled(801, |time| model(time) - log(time))))
        .with_band(Band::new("±1 K", BandKind::Tolerance, [0.0, 800.0], [-1.0; 2], [1.0; 2]));
    Figure::new("Step", Axis::new("time", "s")).with_panel(temperature).with_panel(error).into()
}

fn bench_points() -> Chart {
    let tests = ["冷水", "température", "hot", "dry"].map(String::from).to_vec();
    let rows = [0.0, 1.0, 2.0, 3.0];
    let panel = Panel::new(Axis::new("巻線", "degC"))
        .with_series(Series::points("model", Role::Simulated, rows, [61.0, 80.0, 96.0, 118.0]))
        .with_series(
            Series::points("rig", Role::Measured, rows, [66.0, 80.2, 104.0, 110.0]).with_error_bars([8.0; 4]),
        );
    Figure::new("", Axis::of_categories("test", tests)).with_panel(panel).into()
}

fn hysteresis() -> Chart {
    let angle = |step: f64| step * std::f64::consts::TAU / 200.0;
    let (x, y) =
        (sampled(201, |step| 70.0 + 30.0 * angle(step).cos()), |step| 2.0 + 2.0 * (angle(step) - 0.5).cos());
    let panel = Panel::new(Axis::new("strain", "%"))
        .with_series(Series::line("now", Role::Simulated, x.clone(), sampled(201, y)))
        .with_series(Series::line("before", Role::Pinned, x, sampled(201, |step| 0.6 * y(step))));
    Figure::new("", Axis::new("temperature", "degC")).with_panel(panel).into()
}

fn prediction() -> Chart {
    let (x, curve) =
        (sampled(50, |step| 1.0 + step * 20.0), |scale: f64| sampled(50, |step| scale * (1.0 + step).sqrt()));
    let panel = Panel::new(Axis::new("power", "W"))
        .with_series(Series::line("net", Role::Simulated, x.clone(), curve(1.0)))
        .with_band(Band::new("95 %", BandKind::Prediction, x, curve(0.7), curve(1.3)))
        .with_highlight(481.0, 5.0, "best");
    Figure::new("", Axis::new("flow", "kg/h")).with_panel(panel).into()
}

fn heat_map() -> Chart {
    let mut values = sampled(48, |cell| (cell % 8.0) * (cell / 8.0).floor());
    values[9] = f64::NAN;
    Chart::HeatMap(HeatMap {
        x: Axis::new("current", "A"),
        y: Axis::new("flow", "kg/h"),
        value: Axis::new("power", "W"),
        columns: sampled(8, |column| 0.5 + column * 0.25),
        rows: sampled(6, |row| 10.0 + row * 10.0),
        values,
        highlight: Some((7, 5)),
        ..HeatMap::default()
    })
}

fn bars(is_tornado: bool) -> Chart {
    let bar = |value: f64| {
        if is_tornado { Bar::new(value) } else { Bar::new(value).with_interval(value - 4.0, value + 4.0) }
    };
    let row = |label: &str, low, high| (label.to_owned(), vec![bar(low), bar(high)]);
    Chart::Bars(BarChart {
        value: Axis::new("peak", "degC"),
        baseline: if is_tornado { 100.0 } else { 0.0 },
        groups: vec!["low".into(), "high".into()],
        is_tornado,
        rows: vec![row("current", 82.0, 121.0), row("mass", 106.0, 95.0), row("area", 101.0, 103.0)],
        ..BarChart::default()
    })
}

fn gallery() -> [Chart; 7] {
    [overlay(39.0), bench_points(), hysteresis(), prediction(), heat_map(), bars(true), bars(false)]
}

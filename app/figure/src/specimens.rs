//! Made-up charts of every kind, for the tests of whatever draws them.

use crate::{
    Axis, Band, BandKind, Bar, BarChart, Chart, Figure, HeatMap, MapPoint, Panel, Role, Rule, Samples,
    Series, Style,
};

pub fn sampled(count: usize, value: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..count).map(|index| value(index as f64)).collect()
}

/// A model that rises by `gain` over a noisy log of 800 s, with its error.
pub fn overlay(gain: f64) -> Chart {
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

pub fn bench_points() -> Chart {
    let tests = ["冷水", "température", "hot", "dry"].map(String::from).to_vec();
    let rows = [0.0, 1.0, 2.0, 3.0];
    let panel = Panel::new(Axis::new("巻線", "degC"))
        .with_series(Series::points("model", Role::Simulated, rows, [61.0, 80.0, 96.0, 118.0]))
        .with_series(
            Series::points("rig", Role::Measured, rows, [66.0, 80.2, 104.0, 110.0]).with_error_bars([8.0; 4]),
        );
    Figure::new("", Axis::of_categories("test", tests)).with_panel(panel).into()
}

pub fn hysteresis() -> Chart {
    let angle = |step: f64| step * std::f64::consts::TAU / 200.0;
    let (x, y) =
        (sampled(201, |step| 70.0 + 30.0 * angle(step).cos()), |step| 2.0 + 2.0 * (angle(step) - 0.5).cos());
    let panel = Panel::new(Axis::new("strain", "%"))
        .with_series(Series::line("now", Role::Simulated, x.clone(), sampled(201, y)))
        .with_series(Series::line("before", Role::Pinned, x, sampled(201, |step| 0.6 * y(step))));
    Figure::new("", Axis::new("temperature", "degC")).with_panel(panel).into()
}

pub fn prediction() -> Chart {
    let (x, curve) =
        (sampled(50, |step| 1.0 + step * 20.0), |scale: f64| sampled(50, |step| scale * (1.0 + step).sqrt()));
    let panel = Panel::new(Axis::new("power", "W"))
        .with_series(Series::line("net", Role::Simulated, x.clone(), curve(1.0)))
        .with_band(Band::new("95 %", BandKind::Prediction, x, curve(0.7), curve(1.3)))
        .with_highlight(481.0, 5.0, "best");
    Figure::new("", Axis::new("flow", "kg/h")).with_panel(panel).into()
}

pub fn heat_map() -> Chart {
    let mut values = sampled(48, |cell| (cell % 8.0) * (cell / 8.0).floor());
    values[9] = f64::NAN;
    Chart::from(HeatMap {
        x: Axis::new("current", "A"),
        y: Axis::new("flow", "kg/h"),
        value: Axis::new("power", "W"),
        columns: sampled(8, |column| 0.5 + column * 0.25),
        rows: sampled(6, |row| 10.0 + row * 10.0),
        values,
        highlight: Some((7, 5)),
        points: [(1.0, 40.0, 7.0), (2.2, 50.0, 26.5)]
            .map(|(x, y, value)| MapPoint { x, y, value, role: Role::Measured })
            .into(),
        ..HeatMap::default()
    })
}

pub fn bars(is_tornado: bool) -> Chart {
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

pub fn gallery() -> [Chart; 7] {
    [overlay(39.0), bench_points(), hysteresis(), prediction(), heat_map(), bars(true), bars(false)]
}

const AWKWARD: [f64; 12] = [
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    1.7e308,
    -1.7e308,
    5e-324,
    0.0,
    -1.0,
    1.0,
    1.0 + 1e-15,
    1e-300,
    1e9,
];

/// One chart of each kind, full of extreme numbers and hostile names.
pub fn awkward_charts(seed: u64) -> [Chart; 3] {
    let count = (seed % 6) as usize;
    let mut state = seed;
    let mut number = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        AWKWARD[(state >> 33) as usize % AWKWARD.len()]
    };
    let mut numbers = || (0..count).map(|_| number()).collect::<Vec<_>>();
    let name = "\u{1b}[2J温度\n".repeat(count * 3);
    let mut panel = Panel::new(Axis::new(&name, "degC"))
        .with_band(Band::new(&name, BandKind::Tolerance, numbers(), numbers(), numbers()))
        .with_band(Band::new("", BandKind::Prediction, numbers(), numbers(), numbers()));
    for style in [Style::Line, Style::Points, Style::LinePoints] {
        let series = Series::new(&name, Role::Measured, style, Samples::new(numbers(), numbers()));
        panel = panel.with_series(series.with_error_bars(numbers()));
    }
    panel.rules = numbers().into_iter().map(|at| Rule::horizontal(at, &name)).collect();
    let figure =
        Figure::new("", Axis::new(&name, "s")).with_panel(panel).with_panel(Panel::strip(Axis::default()));
    let map = HeatMap {
        columns: numbers(),
        rows: numbers(),
        values: numbers(),
        highlight: Some((2, 2)),
        points: numbers()
            .into_iter()
            .map(|x| MapPoint { x, y: x, value: x, role: Role::Published })
            .collect(),
        ..HeatMap::default()
    };
    let row = numbers().into_iter().map(|value| Bar::new(value).with_interval(0.0, value)).collect();
    let bars = BarChart {
        rows: vec![(name, row); count],
        is_tornado: count.is_multiple_of(2),
        ..BarChart::default()
    };
    [figure.into(), map.into(), bars.into()]
}

use bancada_figure::{Rule, Samples, Style};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::plot::KEYS;

const GLYPHS: [Glyphs; 3] = [Glyphs::Braille, Glyphs::Blocks, Glyphs::Ascii];
const AWKWARD: [f64; 12] = [
    f64::NAN,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::MAX,
    f64::MIN,
    5e-324,
    0.0,
    -1.0,
    1.0,
    1.0 + 1e-15,
    1e-300,
    1e9,
];

fn awkward_charts(random: &mut ChaCha8Rng) -> [Chart; 3] {
    let count = random.random_range(0..6);
    let mut numbers = || (0..count).map(|_| *AWKWARD.choose(random).unwrap()).collect::<Vec<_>>();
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
        ..HeatMap::default()
    };
    let row = numbers().into_iter().map(|value| Bar::new(value).with_interval(0.0, value)).collect();
    let bars = BarChart { rows: vec![(name, row); count], is_tornado: count % 2 == 0, ..BarChart::default() };
    [figure.into(), map.into(), bars.into()]
}

#[test]
fn every_chart_stays_inside_an_area_of_any_size() {
    for chart in gallery() {
        let state = after(&chart, &[PlotAction::ToggleMark, PlotAction::CursorRight]);
        for (width, height) in
            [0, 1, 2, 11, 12, 13, 20, 40].into_iter().flat_map(|w| (0..18).map(move |h| (w, h)))
        {
            let area = Rect::new(2, 1, width, height);
            let mut buffer = Buffer::empty(Rect::new(0, 0, width + 4, height + 2));
            Plot::new(&chart, Glyphs::Braille).render(area, &mut buffer, &state);
            assert!(buffer.area.positions().all(|at| area.contains(at) || buffer[at].symbol() == " "));
        }
    }
}

#[test]
fn no_numbers_names_or_keys_break_a_plot() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let awkward: Vec<_> = (0..100).flat_map(|_| awkward_charts(&mut random)).collect();
    for chart in awkward.into_iter().chain(gallery()) {
        let mut state = PlotState::default();
        for _ in 0..20 {
            state.apply(KEYS.choose(&mut random).unwrap().action, &chart);
            let size = (random.random_range(0..50), random.random_range(0..20));
            let buffer = draw(&chart, &state, *GLYPHS.choose(&mut random).unwrap(), size);
            assert!(!buffer.content.iter().any(|cell| cell.symbol().contains(char::is_control)));
        }
    }
}

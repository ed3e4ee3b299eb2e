use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::PlotAction::*;
use super::*;
use crate::plot::Pick;
use crate::theme;

fn y_labels(screen: &str) -> Vec<String> {
    screen.lines().filter_map(|line| line.split_once('┤')).map(|(label, _)| label.trim().to_owned()).collect()
}

fn is_dots(symbol: char) -> bool {
    ('\u{2801}'..='\u{28ff}').contains(&symbol)
}

fn mouse(state: &mut PlotState, chart: &Chart, kind: MouseEventKind, (column, row): (u16, u16)) -> bool {
    screen(chart, state);
    state.mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }, chart)
}

#[test]
fn a_measurement_shows_under_an_identical_curve_with_or_without_colour() {
    let (x, y) = (sampled(900, |x| x), sampled(900, f64::sqrt));
    let panel = Panel::new(Axis::default())
        .with_series(Series::points("log", Role::Measured, x.clone(), y.clone()))
        .with_series(Series::line("model", Role::Simulated, x, y));
    let chart = Figure::default().with_panel(panel).into();
    let buffer = draw(&chart, &PlotState::default(), Glyphs::Braille, (78, 20));
    let curve = buffer.content.iter().filter(|cell| cell.symbol().chars().any(is_dots));
    let (model, log): (Vec<_>, Vec<_>) = curve.partition(|cell| Some(cell.fg) == theme::curve(0).fg);
    assert!(model.len() > 20 && log.len() > 20, "{} and {} cells", model.len(), log.len());
    assert!(text(&buffer).matches('●').count() > 10);
}

#[test]
fn a_spike_survives_and_a_gap_stays_open() {
    let level = |x: f64| match x as usize {
        33_333 => 9.0,
        60_000..70_000 => f64::NAN,
        _ => 1.0,
    };
    let chart = alone(Series::line("", Role::Measured, sampled(100_000, |x| x), sampled(100_000, level)));
    let screen = screen(&chart, &PlotState::default());
    assert!(screen.lines().any(|line| line.contains("8┤") && line.chars().any(is_dots)), "{screen}");
    let lowest = screen.lines().rfind(|line| line.chars().any(is_dots)).unwrap();
    assert_eq!(lowest.split(|symbol| !is_dots(symbol)).filter(|run| !run.is_empty()).count(), 2, "{screen}");
}

#[test]
fn a_nudge_moves_the_curve_and_not_the_axis() {
    let state = PlotState::default();
    let first = screen(&overlay(45.0), &state);
    let nudged = screen(&overlay(44.0), &state);
    assert_ne!(first, nudged);
    assert_eq!(y_labels(&first), y_labels(&nudged));
    assert_ne!(y_labels(&first), y_labels(&screen(&overlay(200.0), &state)));
}

#[test]
fn the_cursors_read_values_and_differences_in_the_display_unit() {
    let chart = alone(Series::points("probe", Role::Measured, [0.0, 60.0, 180.0], [1.0, 2.0, 4.5]));
    let screen = screen(&chart, &after(&chart, &[ToggleMark, CursorRight, NextUnitX, NextUnitY]));
    assert!(screen.contains("probe (measured) 4500 (+2500 mV)"), "{screen}");
    assert!(screen.contains("time = 3 min (+2 min from 1 min)"), "{screen}");
}

#[test]
fn zooming_out_and_resetting_both_give_the_whole_plot_back() {
    let chart = overlay(39.0);
    let whole = screen(&chart, &PlotState::default());
    assert_ne!(screen(&chart, &after(&chart, &[ZoomIn])), whole);
    assert_eq!(screen(&chart, &after(&chart, &[ZoomIn, PanLeft, ZoomOut])), whole);
    assert_eq!(screen(&chart, &after(&chart, &[ZoomIn, ZoomInY, PanUp, ToggleMark, Reset])), whole);
}

#[test]
fn panning_stops_at_the_end_of_the_data() {
    let chart = overlay(39.0);
    let state = after(&chart, &[ZoomIn, PanRight, PanRight, PanRight, PanRight]);
    assert_eq!(state.view.axes["time [s]"].range, Some([400.0, 800.0]));
}

#[test]
fn a_heat_map_zooms_about_the_cursor_and_follows_it() {
    let chart = heat_map();
    let range = |actions: &[_], axis: &str| after(&chart, actions).view.axes[axis].range;
    assert_eq!(range(&[ZoomIn], "current [A]"), Some([1.5, 2.25]));
    assert_eq!(range(&[ZoomIn, PanDown], "flow [kg/h]"), Some([30.0, 50.0]));
    let leftwards = [[ToggleCursor, ZoomIn].as_slice(), &[CursorLeft; 5]].concat();
    assert_eq!(range(&leftwards, "current [A]"), Some([1.0, 1.75]));
    assert_eq!(y_labels(&screen(&chart, &after(&chart, &[ZoomIn]))), ["60", "50", "40"]);
    assert!(after(&chart, &[ZoomIn, PanLeft, ZoomOut]).view.is_default());
}

#[test]
fn a_heat_map_with_more_rows_than_room_says_so_and_labels_those_that_it_shows() {
    let low = text(&draw(&heat_map(), &PlotState::default(), Glyphs::Braille, (60, 8)));
    assert!(low.contains("3 of 6 shown"), "{low}");
    assert_eq!(y_labels(&low), ["60", "40", "20"]);
}

#[test]
fn the_cursor_reads_a_point_on_a_heat_map() {
    let screen = screen(&heat_map(), &after(&heat_map(), &[ToggleCursor, CursorDown]));
    assert!(
        screen.contains("● measured 26.5 W at 2.2 A, 50 kg/h") && screen.contains("power = 28 W"),
        "{screen}"
    );
}

fn lines_called(names: &[&str]) -> Chart {
    let line = |name: &&str| Series::line(*name, Role::Simulated, [0.0, 1.0], [0.0, 1.0]);
    let panel =
        Panel { series: names.iter().map(line).collect(), ..Panel::new(Axis::new("temperature", "degC")) };
    Figure::new("", Axis::new("time", "s")).with_panel(panel).into()
}

#[test]
fn a_narrow_legend_still_tells_its_curves_apart() {
    let narrow =
        |chart: &Chart, actions| text(&draw(chart, &after(chart, actions), Glyphs::Braille, (40, 7)));
    let short = narrow(&lines_called(&["sea_temperature", "tube_temperature", "wax.temperature"]), &[]);
    assert!(
        ["sea", "tube", "wax"].iter().all(|name| short.contains(name)) && !short.contains('…'),
        "{short}"
    );
    let alike = narrow(&lines_called(&["solid_at_the_inlet_10", "solid_at_the_inlet_50"]), &[]);
    assert!(alike.contains("_10") && alike.contains("_50"), "{alike}");
    let many = lines_called(&["first", "second", "third", "fourth", "fifth", "sixth", "seventh"]);
    assert!(!narrow(&many, &[]).contains("seventh") && narrow(&many, &[NextCurve; 7]).contains("seventh"));
}

#[test]
fn a_panel_that_has_no_room_is_counted() {
    let low = text(&draw(&overlay(39.0), &PlotState::default(), Glyphs::Braille, (60, 6)));
    assert!(low.contains("+1 panel"), "{low}");
}

#[test]
fn the_cursor_picks_samples_cells_and_rows() {
    let picked = |chart: Chart, actions| after(&chart, actions).picked(&chart);
    assert_eq!(picked(bench_points(), &[]), None);
    let last = Pick::Sample { panel: 0, series: 0, index: 3 };
    assert_eq!(picked(bench_points(), &[CursorRight; 6]), Some(last));
    assert_eq!(
        picked(heat_map(), &[ToggleCursor, CursorLeft, CursorDown]),
        Some(Pick::Cell { column: 6, row: 4 })
    );
    assert_eq!(picked(bars(true), &[CursorDown; 9]), Some(Pick::Row(2)));
}

#[test]
fn the_mouse_hides_reads_and_zooms() {
    let (chart, mut state) = (overlay(39.0), PlotState::default());
    let click = MouseEventKind::Down(MouseButton::Left);
    assert!(mouse(&mut state, &chart, click, (24, 0)));
    assert!(state.view.hidden.contains("sensor (simulated)"));
    assert!(mouse(&mut state, &chart, click, (41, 5)));
    assert_eq!(state.cursor(), Some(400.0));
    assert!(mouse(&mut state, &chart, MouseEventKind::ScrollUp, (41, 5)));
    assert_eq!(state.view.axes["time [s]"].range.unwrap().map(f64::round), [80.0, 720.0]);
    assert!(!mouse(&mut state, &chart, click, (100, 5)));
}

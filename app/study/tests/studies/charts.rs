use bancada_figure::{Chart, Figure, Role};
use bancada_study::{Picture, Place};

use crate::rig::{answer, refusal};

fn picture(sweep: &str) -> Picture {
    answer(&format!("sweep = [{{ {sweep} }}]")).findings.pictures.remove(0)
}

fn figure(chart: Chart) -> Figure {
    let Chart::Figure(figure) = chart else { panic!("not a figure: {chart:?}") };
    figure
}

#[test]
fn one_parameter_draws_a_line_in_rising_order() {
    let picture = picture("vary = ['width=3,1,2']");
    assert_eq!(picture.entry_at(Place::Sample { panel: 0, series: 0, index: 2 }), Some(0));
    let panel = figure(picture.marking(0)).panels.remove(0);
    assert_eq!(panel.series[0].samples.y(), [10.0, 20.0, 30.0]);
    assert_eq!(panel.highlight.unwrap().y, 30.0);
}

#[test]
fn two_parameters_draw_a_heat_map_or_lines() {
    let Chart::HeatMap(map) = picture("vary = ['width=1,2,95', 'height=5,7']").chart else { panic!() };
    assert_eq!(map.value_at(1, 1), 14.0);
    assert!(map.value_at(2, 0).is_nan());

    let lines = figure(picture("vary = ['width=1,2', 'height=5,7'], plot = ['area vs height']").chart);
    let second = &lines.panels[0].series[1];
    assert_eq!((second.name.as_str(), second.samples.y()), ("width 2 mm", [10.0, 14.0].as_slice()));
}

#[test]
fn a_family_shows_a_dozen_curves_from_end_to_end() {
    let family = figure(picture("vary = ['width=1..50:50'], plot = ['history.temperature']").chart);
    let ends: Vec<_> = family.panels[0].series.iter().map(|series| series.samples.y()[10]).collect();
    assert_eq!((ends.len(), ends[0], ends[11]), (12, 30.0, 520.0));
}

#[test]
fn an_overlay_is_converted_and_keeps_to_the_sweeps_conditions() {
    let chart = picture("vary = ['width=5..25:3'], overlay = [{ data = 'rig/areas' }]").chart;
    let points = figure(chart).panels.remove(0).series.remove(1);
    assert_eq!((points.role, points.samples.x()), (Role::Published, [10.0, 20.0].as_slice()));
    assert!((points.samples.y()[1] - 210.0).abs() < 1e-9);
}

#[test]
fn an_overlay_turns_a_heat_map_into_lines() {
    let chart = picture("vary = ['height=10,50', 'width=5..25:3'], overlay = [{ data = 'rig/areas' }]").chart;
    assert_eq!(figure(chart).panels[0].series[2].samples.x(), [10.0, 20.0, 20.0]);
}

#[test]
fn an_overlay_finds_its_place_among_categories() {
    let chart = picture("vary = ['preset=tall,plain'], overlay = [{ data = 'rig/areas' }]").chart;
    assert_eq!(figure(chart).panels[0].series[1].samples.x(), [1.0, 0.0]);
}

#[test]
fn a_picture_that_cannot_be_drawn_is_refused_before_any_run() {
    for (sweep, advice) in [
        ("plot = ['aera']", "did you mean `area`"),
        ("plot = ['area, history.temperature']", "a picture each"),
        ("plot = ['area vs height']", "only while it is varied"),
        ("plot = ['history.temperature vs width']", "no column `width`"),
        ("overlay = [{ data = 'rig/ramp' }]", "--map COLUMN=KEY"),
        (
            "overlay = [{ data = 'rig/ramp', map = { time = 'width', temperature = 'area' } }]",
            "cannot be area",
        ),
    ] {
        let message = refusal(&format!("sweep = [{{ vary = ['width=1,2'], {sweep} }}]"));
        assert!(message.contains(advice), "{sweep}: {message}");
    }
}

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::*;

fn ruler(axis: Axis, low: f64, high: f64) -> Ruler {
    let gauge = Gauge::new(&axis, &View::default());
    let positions = gauge.positions(Span::new(low, high));
    Ruler::new(gauge, positions)
}

fn labels(ruler: &Ruler, most: usize) -> String {
    ruler.ticks(most).into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn ticks_are_round_and_as_short_as_they_can_be() {
    let linear = |low, high| labels(&ruler(Axis::default(), low, high), 5);
    assert_eq!(linear(22.8, 61.3), "30 40 50 60");
    assert_eq!(linear(-0.31, 0.3), "-0.2 0 0.2");
    assert_eq!(linear(0.0, 3.4e7), "0 1e7 2e7 3e7");
    assert_eq!(linear(1.0e-5, 1.3e-5), "1.0e-5 1.1e-5 1.2e-5 1.3e-5");
    assert_eq!(linear(1e9, 1e9 + 1.0), "1000000000.0 1000000000.5 1000000001.0");
    assert_eq!(linear(5.0, 5.0), "4.8 4.9 5.0 5.1 5.2");
    assert_eq!(labels(&ruler(Axis::default().integer(), 1.0, 3.0), 9), "1 2 3");
}

#[test]
fn log_ticks_thin_out_as_the_decades_grow() {
    let log = |low, high| labels(&ruler(Axis::default().log(), low, high), 7);
    assert_eq!(log(20.0, 50.0), "20 25 30 35 40 45 50");
    assert_eq!(log(0.1, 10.0), "0.1 0.2 0.5 1 2 5 10");
    assert_eq!(log(1.0, 1e4), "1 10 100 1000 10000");
    assert_eq!(log(1e-9, 1e9), "1e-5 1e0 1e5");
}

#[test]
fn a_temperature_and_a_difference_change_unit_differently() {
    let in_fahrenheit = |axis: Axis| {
        let mut view = View::default();
        view.change_axis(&axis, |choice| choice.unit = Some("degF".into()));
        Gauge::new(&axis, &view).quantity(10.0, 4)
    };
    assert_eq!(in_fahrenheit(Axis::new("water", "degC")), "50 °F");
    assert_eq!(in_fahrenheit(Axis::new("error", "K").difference(true)), "18 °F");
    assert_eq!(in_fahrenheit(Axis::new("time", "s")), "10 s");
}

#[test]
fn a_cursor_reads_both_sides_of_a_loop_and_nothing_in_a_gap() {
    let read = |x: &[f64], y: &[f64], at| Samples::new(x, y).crossings(at).collect::<Vec<_>>();
    assert_eq!(read(&[0.0, 2.0, 0.0], &[0.0, 2.0, 6.0], 1.0), [1.0, 4.0]);
    assert!(read(&[0.0, 1.0, 2.0], &[0.0, f64::NAN, 2.0], 0.5).is_empty());
    assert!(read(&[0.0, 1.0], &[0.0, 1.0], 1.5).is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_label_is_the_value_at_the_middle_of_its_row(low in -1e4..1e4, width in 1e-3..1e4, rows in 5u16..60) {
        let fitted = ruler(Axis::default(), low, low + width).fitted_to_cells(rows);
        prop_assert!(fitted.span().covers(Span::new(low, low + width)));
        prop_assert!(fitted.span().width() < 2.6 * width);
        let ticks = fitted.ticks(10);
        prop_assert!(ticks.len() >= 2);
        for tick in ticks {
            let middle = ((tick.fraction * f64::from(rows)).floor() + 0.5) / f64::from(rows);
            prop_assert!((tick.label.parse::<f64>().unwrap() - fitted.value_at(middle)).abs() < 1e-6 * width);
        }
    }

    #[test]
    fn thinning_keeps_each_columns_extremes_and_bridges_no_gap(
        y in prop::collection::vec(prop_oneof![40 => -1.0..1.0, 1 => Just(f64::NAN)], 2..400),
        columns in 1usize..12,
    ) {
        let x: Vec<f64> = (0..y.len()).map(|index| index as f64 + 0.37).collect();
        let (along, up) = (ruler(Axis::default(), 0.0, y.len() as f64), ruler(Axis::default(), -1.0, 1.0));
        let stretches = thin_line(&Samples::new(x.clone(), y.clone()), &along, &up, columns);
        for pair in stretches.iter().flat_map(|stretch| stretch.windows(2)) {
            prop_assert!(y[pair[0].index..=pair[1].index].iter().all(|value| value.is_finite()));
        }
        for column in 0..columns {
            let is_here = |index: &usize| (along.fraction(x[*index]) * columns as f64) as usize == column;
            let kept = stretches.iter().flatten().map(|spot| spot.index).filter(is_here);
            let all = (0..y.len()).filter(is_here);
            prop_assert_eq!(Span::of(kept.map(|index| y[index])), Span::of(all.map(|index| y[index])));
        }
    }

    #[test]
    fn passing_over_boxes_changes_no_answer(
        steps in prop::collection::vec((-1.0..1.0, prop_oneof![200 => -1.0..1.0, 1 => Just(f64::NAN)]), 1..900),
        drift in prop_oneof![Just(0.0), Just(1.0)],
        at in -5.0..300.0f64,
    ) {
        let x: Vec<f64> = steps.iter().scan(0.0, |x, (step, _): &(f64, f64)| { *x += step + drift; Some(*x) }).collect();
        let samples = Samples::new(x, steps.iter().map(|(_, y)| *y).collect::<Vec<_>>());
        let (along, up) = (ruler(Axis::default(), -4.0, 250.0), ruler(Axis::default(), -0.9, 1.0));
        let all = || samples.finite(0..samples.len()).filter(|(_, x, _)| along.window().contains(*x));

        let mut seen = std::collections::HashSet::new();
        let cell = |x, y| ((along.fraction(x) * 7.0) as usize, (up.fraction(y) * 3.0) as usize);
        let firsts: Vec<_> = all().filter(|(_, x, y)| *y >= -0.9 && seen.insert(cell(*x, *y))).map(|point| point.0).collect();
        prop_assert_eq!(thin_points(&samples, &along, &up, 7, 3).iter().map(|spot| spot.index).collect::<Vec<_>>(), firsts);

        let extent = samples.extent_within(along.window(), Span::EVERYTHING);
        prop_assert_eq!(extent.map(|(_, y)| y), Span::of(all().map(|(_, _, y)| y)));

        let nearest = all().min_by(|a, b| (a.1 - at).abs().total_cmp(&(b.1 - at).abs()));
        prop_assert_eq!(samples.nearest(at, along.window()), nearest.map(|point| point.0));
    }
}

use bancada_host::Cancel;
use bancada_session::{Basis, SessionFile};
use insta::assert_snapshot;

use crate::keys::Key;
use crate::testing::Harness;
use crate::testing::devices::engine;

fn compare_view() -> Harness {
    let mut harness = Harness::example();
    harness.keys("3");
    harness
}

/// Frees two parameters, holds the points out, and fits.
fn fitted() -> Harness {
    let mut harness = Harness::example();
    harness.keys("ffconductance\n\ntime_constant\n↓↓\n").assert_shows("held out").keys("f");
    harness
}

fn rmse(harness: &Harness, index: usize) -> f64 {
    let compared = harness.app.workspace().compared(index).unwrap().current().unwrap();
    compared.comparison.channels[0].statistics.rmse
}

#[test]
fn every_pane_wide_and_narrow() {
    assert_snapshot!("verdicts_120x40", compare_view().screen());
    assert_snapshot!("verdicts_80x24", compare_view().sized(80, 24).screen());
    assert_snapshot!("side_by_side_80x24", compare_view().sized(80, 24).keys("aeco\n").screen());
    assert_snapshot!("fit_set_up_80x24", compare_view().sized(80, 24).keys("ffroom\n").screen());
    assert_snapshot!("fit_80x24", fitted().sized(80, 24).screen());
    assert_snapshot!("fit_160x48", fitted().sized(160, 48).screen());
}

#[test]
fn without_data_it_says_what_to_do() {
    let mut harness = Harness::with_session("format = 1\n[[run]]\nname = 'oven'\nmodel = 'oven'");
    harness.keys("3").assert_shows("open a data file").keys("tfa\n");
    assert!(!harness.app.workspace().is_dirty());
}

#[test]
fn a_tolerance_decides_the_verdict_and_a_wrong_unit_is_refused() {
    let mut harness = compare_view();
    harness.assert_shows("PASS").keys("t2 mm\n").assert_shows("› 2 mm").assert_shows("length");
    harness.press(Key::Ctrl('u')).keys("2 K\n").assert_shows("FAIL");
    harness.keys("t").press(Key::Ctrl('u')).keys("\n").assert_shows("No verdict without a tolerance");
    harness.keys("uu").assert_shows("PASS");
}

#[test]
fn uncertainties_are_set_and_what_is_unknown_is_told() {
    let mut harness = compare_view();
    harness.keys("\nmeasurement unc\n1 K\n").assert_shows("twice the validation uncertainty");
    harness.keys("\nparameter unc\npower\n10 %\n").assert_shows("100 % of the errors");
    harness.keys("i").assert_shows("Standard uncertainties").assert_shows("not taken as zero");
}

#[test]
fn a_condition_belongs_to_one_measurement() {
    let mut harness = compare_view();
    let before = [0, 1].map(|index| rmse(&harness, index));
    harness.keys("↓\nown cond\nroom\n290 K\n");
    assert_eq!(rmse(&harness, 0), before[0]);
    assert!(rmse(&harness, 1) < before[1]);
}

#[test]
fn runs_side_by_side_are_ranked_and_judged_alike() {
    let mut harness = compare_view();
    harness.keys("aeco\n").assert_shows("1     oven").assert_shows("2     eco");
    let overlaid = harness.screen();
    assert_ne!(harness.keys("m").screen(), overlaid);
    harness.press(Key::BackTab).keys("t100 K\n").assert_lacks("FAIL");
    harness.keys("\t↓x").assert_shows("Only one run");
}

#[test]
fn a_fit_changes_nothing_until_it_is_applied_and_can_be_undone() {
    let mut harness = fitted();
    let before = rmse(&harness, 0);
    harness.assert_shows("Converged, not applied").assert_shows("95 % interval").assert_shows("held out");
    assert!(harness.session().runs[0].spec.set.is_empty());

    harness.keys("a").assert_shows("Converged, applied");
    assert!(rmse(&harness, 0) < before / 5.0);
    let session = harness.session();
    assert_eq!(
        [0, 1].map(|index| session.basis(&session.compares[index])),
        [Basis::Calibrated, Basis::Prediction]
    );

    harness.keys("u").assert_shows("not applied");
    assert_eq!(rmse(&harness, 0), before);
}

#[test]
fn fitted_values_are_not_passed_off_as_anything_else() {
    let mut harness = fitted();
    harness.keys("a2D").assert_shows("would pass for unfitted");
    assert_eq!(harness.session().fits.len(), 1);
    harness.keys("1/conductance\n\n").assert_shows("all 2 data sets").keys("5\n");
    let session = harness.session();
    assert!(session.compares.iter().all(|compare| session.basis(compare) == Basis::Adjusted));
}

#[test]
fn a_result_that_was_never_applied_is_not_lost_in_silence() {
    let mut harness = fitted().sized(200, 40);
    let path = harness.path("oven.toml");
    harness.keys("S").give_path(&path).assert_shows("the session lacks it");
    harness.keys("q").assert_shows("quit without it").keys("⎋as").assert_lacks("the session lacks it");
}

#[test]
fn parameters_that_cannot_be_told_apart_get_a_warning() {
    compare_view().keys("ffconductance\n\npower\nf").assert_shows("cannot be told");
}

#[test]
fn bounds_hold_and_empty_ones_are_refused() {
    let mut harness = compare_view();
    harness.keys("ffconductance\n↑\n9..2\n").assert_shows("no room");
    harness.press(Key::Ctrl('u')).keys("1..5.1\nfa").assert_shows("bound");
    assert_eq!(harness.app.workspace().parameters("oven").unwrap().number("conductance"), Some(5.1));
}

#[test]
fn keys_are_answered_during_a_fit_and_it_can_be_stopped() {
    let mut harness = compare_view();
    harness.keys("ffconductance\n");
    harness.holds_jobs = true;
    harness.keys("f").assert_shows("Fitting").keys("1").assert_lacks("Fitting").keys("3⎋");
    harness.holds_jobs = false;
    harness.settle().assert_lacks("Fitting").assert_lacks("Converged");
    harness.keys("f").assert_shows("Converged");
}

#[test]
fn a_saved_session_reruns_to_the_dashboards_numbers() {
    let mut harness = fitted();
    let path = harness.path("oven.toml");
    harness.keys("aS").give_path(&path);

    let (opened, engine) = (SessionFile::open(&path).unwrap(), engine());
    let evaluation = opened.evaluate(&engine.catalog(), &engine.runner(Cancel::new()), &mut |_| {});
    assert_eq!(opened.session, *harness.session());
    for (index, comparison) in evaluation.compares.iter().enumerate() {
        assert_eq!(comparison.as_ref().unwrap().channels[0].statistics.rmse, rmse(&harness, index));
    }
    let refitted = evaluation.fits[0].as_ref().unwrap();
    assert!((refitted.fitted[0].channels[0].statistics.rmse / rmse(&harness, 0) - 1.0).abs() < 1e-6);
}

#[test]
fn the_report_and_the_curves_are_written() {
    let mut harness = compare_view();
    let (report, curves) = (harness.path("oven.html"), harness.path("oven.csv"));
    harness.keys("r").give_path(&report).assert_shows("PASS: 1 passed").keys("e").give_path(&curves);
    assert!(std::fs::read_to_string(report).unwrap().contains("oven against log"));
    assert_eq!(std::fs::read_to_string(curves).unwrap().lines().count(), 8);
}

#[test]
fn a_missing_file_spoils_only_its_own_row() {
    let mut harness = Harness::with_session(
        "format = 1\nrun = [{ name = 'oven', model = 'oven' }]\n\
         data = [{ name = 'gone', path = 'gone.csv' }, { name = 'log', reference = 'oven/log' }]\n\
         compare = [{ run = 'oven', data = 'gone' }, { run = 'oven', data = 'log', tolerance = 20 }]",
    );
    harness.keys("3").assert_shows("gone.csv is not there").assert_shows("PASS");
    harness.keys("↓").assert_shows("against log");
}

#[test]
fn each_pane_gives_the_command_that_repeats_it() {
    let mut harness = Harness::example().sized(200, 40);
    harness
        .keys("/room\n\n25\n3aeco\ny")
        .assert_shows("--set room=25")
        .assert_shows("--versus oven/warm_up,eco,room=20");
    harness
        .keys("⎋ffconductance\n↑\n1..9\ny")
        .assert_shows("bancada fit oven/warm_up oven/log --set room=25");
    harness.assert_shows("--free conductance=1..9");
}

#[test]
fn the_set_up_says_how_to_hold_data_out_and_home_and_end_reach_its_ends() {
    let mut harness = Harness::example();
    harness.keys("f").assert_shows("enter holds out");
    harness.press(Key::End).keys("\n").assert_shows("Fits of oven").keys("⎋");
    harness.press(Key::Home).keys("\n").assert_shows("Let the fit change");
}

#[test]
fn an_applied_fit_can_be_read_again_on_a_narrow_screen() {
    let mut harness = fitted().sized(80, 24);
    harness.keys("a⎋").assert_shows("i shows it").keys("i").assert_shows("95 % interval");
}

#[test]
fn data_without_the_fits_columns_is_not_offered_to_it() {
    let mut harness = Harness::with_session(
        "format = 1
        run = [{ name = 'oven', model = 'oven' }]
        data = [
            { name = 'log', reference = 'oven/log' },
            { name = 'twin', reference = 'oven/log' },
            { name = 'stranger', reference = 'oven/points' },
        ]
        compare = [{ run = 'oven', data = 'log', channels = [{ column = 'temperature', output = 'temperature' }] }]",
    );
    harness.keys("f").assert_shows("twin").assert_lacks("stranger");
}

use std::sync::Arc;

use bancada_analysis::least_squares::Ending;
use bancada_analysis::{AnalysisError, Bound, FitOutcome, Trial, fit};
use bancada_host::{Cancel, Fault};

use crate::rig::*;

/// Repeatable scatter, even between -0.1 and 0.1.
fn scatter(time: f64) -> f64 {
    0.2 * ((time * 12.9898 + 1.0).sin() * 43758.5453).rem_euclid(1.0) - 0.1
}

/// A block with a resistance of 3 K/W and a lag of 30 s.
fn heating(room: f64) -> String {
    log("time [s],temperature [degC]", |time| [time, room + rise(30.0, 30.0, time) + scatter(time)])
}

fn trial(settings: &str, csv: &str, toml: &str) -> Trial {
    Trial {
        name: "log".into(),
        parameters: block(settings),
        data: Arc::new(data(csv)),
        mapping: mapping(toml),
    }
}

fn try_fit(spec: &str, fitted: &[Trial], holdout: &[Trial]) -> Result<FitOutcome, AnalysisError> {
    fit(&host(), &toml::from_str(spec).expect("a valid fit"), fitted, holdout, &mut |_| {})
}

fn fitted(spec: &str, settings: &str, csv: &str) -> FitOutcome {
    try_fit(spec, &[trial(settings, csv, "")], &[]).unwrap_or_else(|error| panic!("{error}"))
}

const BOTH: &str = "free = ['resistance', 'lag']";

#[track_caller]
fn assert_finds(outcome: &FitOutcome, truth: &[f64]) {
    assert!(outcome.converged(), "{:?}", outcome.warnings);
    for (fitted, truth) in outcome.parameters.iter().zip(truth) {
        assert_near(fitted.value, *truth, 0.01 * truth.abs());
    }
}

#[test]
fn recovers_the_truth_with_intervals_and_a_band_that_hold_it() {
    let outcome = fitted(BOTH, "", &heating(20.0));
    assert_finds(&outcome, &[3.0, 30.0]);
    let [low, high] = outcome.parameters[1].ci95;
    assert!(low < 30.0 && 30.0 < high && high - low < 1.0, "{low} to {high}");
    assert!(outcome.correlations[0][1] > 0.5 && outcome.before[0].statistics.rmse > 1.0);
    let curves = &outcome.fitted[0].channels[0].curves;
    let band = curves.prediction.as_ref().unwrap();
    assert!(curves.error.iter().zip(band.iter()).all(|(error, width)| error.abs() < *width && *width < 0.15));
    assert!(outcome.runs < 25, "{} runs", outcome.runs);
}

#[test]
fn fits_points() {
    let outcome = fitted(
        "free = ['resistance', 'room']",
        "",
        "power [W],settled [degC]\n1,28.1\n2,30.9\n3,33.9\n4,37.1\n",
    );
    assert_finds(&outcome, &[3.0, 25.0]);
    // s² = 0.04/2 and Σ(x - x̄)² = 5.
    assert_near(outcome.parameters[0].stderr, 0.004_f64.sqrt(), 1e-6);
}

#[test]
fn points_that_are_rows_of_a_log_are_corrected_for_drift_too() {
    let csv =
        log("power [W],settled [degC]", |row| [row, 20.0 + 3.0 * row + (row / 8.0).sin() + scatter(row)]);
    let slope = &fitted("free = ['resistance']", "", &csv).parameters[0];
    assert!(slope.stderr > 3.0 * slope.stderr_uncorrected, "{slope:?}");
}

#[test]
fn files_share_values_keep_their_own_and_held_out_ones_have_no_say() {
    let files =
        [trial("", &heating(15.0), ""), Trial { name: "warm".into(), ..trial("", &heating(25.0), "") }];
    let unseen = [trial("room=30", &heating(32.0), "tolerance = 1")];
    let outcome = try_fit(&format!("{BOTH}\nfree_each = ['room']"), &files, &unseen).unwrap();
    assert_finds(&outcome, &[3.0, 30.0, 15.0, 25.0]);
    assert_eq!(outcome.parameters[3].label, "room@warm");
    let prediction = &outcome.holdout[0].channels[0];
    assert_near(prediction.statistics.bias, -2.0, 0.05);
    assert!(prediction.curves.prediction.is_some() && outcome.passed() == Some(false));
    assert_says(&try_fit(BOTH, &files[..1], &files[..1]).unwrap().warnings, "so it is no test");
}

#[test]
fn finds_when_the_logger_was_started() {
    for delay in [7.3, -12.0] {
        let csv = log("time [s],rise [K]", |time| [time, rise(30.0, 30.0, time - delay)]);
        let outcome = fitted("free = ['resistance', 'lag', 'time_offset']", "", &csv);
        assert_finds(&outcome, &[3.0, 30.0, -delay]);
        assert!(outcome.fitted[0].channels[0].overlap.outside >= 8);
    }
}

#[test]
fn weights_and_uncertainties_decide_between_channels_that_disagree() {
    let csv = "time [s],a [degC],b [degC]\n0,20,30\n";
    for (a, b, room) in [("weight = 1", "weight = 4", 28.0), ("uncertainty = 1", "uncertainty = 2", 22.0)] {
        let channel = |column, extra| format!("{{ column = '{column}', output = 'temperature', {extra} }}");
        let toml = format!("channels = [{}, {}]", channel("a", a), channel("b", b));
        assert_finds(&try_fit("free = ['room']", &[trial("", csv, &toml)], &[]).unwrap(), &[room]);
    }
}

#[test]
fn a_robust_loss_shrugs_off_spikes() {
    let spike = |time: f64| if time % 10.0 == 5.0 { 40.0 } else { 0.0 };
    let csv = log("time [s],rise [K]", |time| [time, rise(30.0, 30.0, time) + scatter(time) + spike(time)]);
    assert!(fitted(BOTH, "", &csv).parameters[1].value < 27.0);
    let robust = fitted(&format!("{BOTH}\nloss = 'huber'"), "", &csv);
    assert_finds(&robust, &[3.0, 30.0]);
    assert_says(&robust.notes, "ordinary errors off: 10.");
    assert!(
        robust.fitted[0].channels[0].curves.prediction.as_ref().unwrap().iter().all(|width| *width < 0.3)
    );
}

#[test]
fn more_starts_escape_a_local_minimum_and_repeat_with_their_seed() {
    let csv = log("time [s],hum [V]", |time| [time, (0.7 * time).sin() + scatter(time)]);
    assert!(fitted("free = ['pitch']", "", &csv).parameters[0].value < 0.5);
    let spec = "free = ['pitch=0.1..0.9']\nstarts = 20\nseed = 5";
    let outcome = fitted(spec, "", &csv);
    assert_finds(&outcome, &[0.7]);
    assert_eq!(outcome.parameters, fitted(spec, "", &csv).parameters);
}

#[test]
fn says_in_words_what_the_data_cannot_settle() {
    let outcome = fitted("free = ['resistance', 'lag=1..25', 'pitch', 'power']", "", &heating(20.0));
    assert_says(&outcome.warnings, "lag sits at its upper bound, 25 s");
    assert_says(&outcome.warnings, "pitch has no effect");
    assert_says(&outcome.warnings, "power cannot be told from resistance");
    assert_says(&outcome.warnings, "autocorrelated");
    assert_eq!(outcome.parameters[1].at_bound, Some(Bound::Upper));
    assert!(outcome.parameters[3].stderr.is_nan());
    assert!((5.0..20.0).contains(&outcome.parameters[3].value), "it must not drift along the flat valley");
}

#[test]
fn failed_runs_do_not_end_the_fit() {
    let rescued = fitted(BOTH, "resistance=10 breaks_at=3.1", &heating(20.0));
    assert_finds(&rescued, &[3.0, 30.0]);
    assert_says(&rescued.warnings, "it broke");
    assert_eq!(fitted(BOTH, "breaks_at=2.5", &heating(20.0)).ending, Ending::Blocked);
    let hopeless = try_fit(BOTH, &[trial("breaks_at=0", &heating(20.0), "")], &[]);
    assert_eq!(hopeless.unwrap_err().fault(), Fault::Model);
}

#[test]
fn stopping_keeps_the_best_so_far() {
    let cancel = Cancel::new();
    let mut seen = Vec::new();
    let files = [trial("", &heating(20.0), "")];
    let outcome =
        fit(&host().runner(cancel.clone()), &toml::from_str(BOTH).unwrap(), &files, &[], &mut |progress| {
            seen.push((progress.values()[0].1, progress.comparisons()[0].channels[0].statistics.rmse));
            if seen.len() == 2 {
                cancel.cancel();
            }
        })
        .unwrap();
    assert_eq!(outcome.ending, Ending::Stopped);
    assert!(seen[1].1 < seen[0].1);
    assert_eq!((outcome.parameters[0].value, outcome.fitted[0].channels[0].statistics.rmse), seen[1]);
}

#[test]
fn a_stop_at_any_step_keeps_values_and_curves_that_belong_together() {
    let csv = "time [s],rise [K]\n10,8.6\n30,18.9\n60,26\n100,28.9\n";
    let spec = toml::from_str("free = ['resistance', 'lag', 'power']\nstarts = 2").unwrap();
    let mut least = f64::INFINITY;
    for last_step in 1..25 {
        let cancel = Cancel::new();
        let outcome =
            fit(&host().runner(cancel.clone()), &spec, &[trial("", csv, "")], &[], &mut |progress| {
                if progress.steps == last_step {
                    cancel.cancel();
                }
            });
        let rmse = outcome.unwrap().fitted[0].channels[0].statistics.rmse;
        assert!(rmse <= 1.001 * least, "step {last_step}: {rmse} after {least}");
        least = least.min(rmse);
    }
}

#[test]
fn a_fit_that_makes_no_sense_is_refused() {
    let series = heating(20.0);
    for (spec, csv, words) in [
        ("", series.as_str(), "nothing is free"),
        ("free = ['lagg']", &series, "did you mean `lag`"),
        ("free = ['heaters']", &series, "cannot be fitted"),
        ("free = ['lag', 'lag']", &series, "twice"),
        ("free = ['lag=9..3']", &series, "no room"),
        ("free = ['lag=1 W..2 W']", &series, "cannot convert"),
        ("free = ['lag']\nstarts = 0", &series, "starts"),
        ("free = ['power']", "power [W],settled [degC]\n1,22\n2,24\n", "sets it"),
        (BOTH, "time [s],rise [K]\n10,5\n", "2 values cannot be fitted to 1"),
        (BOTH, "time [s],rise [K]\n200,5\n300,5\n", "nothing to fit"),
    ] {
        let error = try_fit(spec, &[trial("", csv, "")], &[]).unwrap_err();
        assert!(error.to_string().contains(words) && error.fault() == Fault::Input, "{spec}: {error}");
    }
}

#[test]
fn a_fit_that_pushes_most_samples_off_the_run_fails() {
    let csv = log("time [s],rise [K]", |time| [time, 20.0 + scatter(time)]);
    let outcome = try_fit("free = ['time_offset=0..90']", &[trial("", &csv, "tolerance = 5")], &[]).unwrap();
    assert_eq!((outcome.fitted[0].passed, outcome.passed()), (Some(true), Some(false)));
    assert_says(&outcome.warnings, "of the 101 samples");
}

#[test]
fn what_a_fit_takes_as_given_is_pointed_out() {
    let files =
        [15.0, 25.0].map(|room| trial("", &heating(room), "parameter_uncertainties = { power = '2 %' }"));
    let outcome =
        try_fit(&format!("{BOTH}\nfree_each = ['room']"), &files, &[trial("", &heating(30.0), "")]).unwrap();
    assert_says(&outcome.warnings, "predicted with the preset's 20");
    assert_says(&outcome.notes, "uncertainty of power enters the validation uncertainty only");
}

#[test]
fn a_misfit_at_a_bound_does_not_narrow_the_intervals() {
    for bound in [2.5, 2.9, 2.99] {
        let outcome = fitted(&format!("free = ['resistance=1..{bound}', 'lag']"), "", &heating(20.0));
        assert!(outcome.parameters.iter().any(|fitted| fitted.stderr >= 0.999 * fitted.stderr_uncorrected));
    }
}

#[test]
fn measurements_that_are_fitted_twice_are_pointed_out() {
    let warnings = |second_room: f64| {
        let second = trial(&format!("room={second_room}"), &heating(second_room), "");
        try_fit(BOTH, &[trial("", &heating(20.0), ""), second], &[]).unwrap().warnings
    };
    assert_says(&warnings(20.0), "count twice");
    assert!(!warnings(25.0).concat().contains("count twice"));
}

#[test]
fn a_files_own_setting_of_a_shared_value_is_not_dropped_in_silence() {
    let (first, own) = (trial("", &heating(20.0), ""), trial("room=25 lag=99", &heating(25.0), ""));
    for (fitted, holdout) in [(vec![first.clone(), own.clone()], vec![]), (vec![first], vec![own])] {
        let warnings = try_fit(BOTH, &fitted, &holdout).unwrap().warnings;
        assert_says(&warnings, "its own lag, 99 s, which is not used");
        assert!(!warnings.concat().contains("its own room"));
    }
}

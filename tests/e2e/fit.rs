//! `bancada fit`.

use crate::compare::{HEATER_MAPPING, WINDING, line, step_log};
use crate::support::{Lab, assert_near, repository, shared};

const FREE: &str = "--free heat_capacity --free conductance --free sensor_lag";

fn heater(files: &[&str], flags: &str) -> Vec<String> {
    line("fit example-heater", files, &format!("{HEATER_MAPPING} {flags}"))
}

/// The same heater on three days.
fn lab_with_logs() -> Lab {
    let lab = Lab::new();
    for (name, ambient) in [("mild.csv", 23.0), ("cold.csv", 15.0), ("warm.csv", 30.0)] {
        lab.write(name, step_log(7.0, 0.04, 20.0, ambient));
    }
    lab
}

#[test]
fn several_files_are_fitted_at_once_and_a_held_out_one_is_reported_apart() {
    let lab = lab_with_logs();
    let flags = format!(
        "{FREE} --set-for cold ambient_temperature=15 --holdout warm.csv --set-for warm.csv ambient_temperature=30 \
         --tolerance 0.1K --plot fit.svg --save fit.toml"
    );
    let report = lab.json(heater(&["mild.csv", "cold.csv"], &flags));
    for (key, truth) in [("heat_capacity", 7.0), ("conductance", 0.04), ("sensor_lag", 20.0)] {
        let fitted = &report["parameters"][key];
        assert_near(&fitted["value"], truth, 1e-3 * truth);
        assert!(
            fitted["stderr"].as_f64() > Some(0.0) && fitted["ci95"][0].as_f64() < fitted["ci95"][1].as_f64()
        );
    }
    assert_eq!((&report["converged"], &report["passed"]), (&true.into(), &true.into()));
    assert_eq!(
        (&report["channels"][1]["data"], &report["holdout"][0]["data"]),
        (&"cold.csv".into(), &"warm.csv".into())
    );
    assert!(lab.read("fit.svg").contains("held-out warm.csv"));
    lab.run(line("validate", &["fit.toml"], "")).ends_with(0).prints("PASS");
}

#[test]
fn every_file_that_follows_holdout_is_held_out() {
    let report = lab_with_logs().json(heater(&["mild.csv"], &format!("{FREE} --holdout cold.csv warm.csv")));
    assert_eq!(["channels", "holdout"].map(|key| report[key].as_array().unwrap().len()), [1, 2]);
}

#[test]
fn a_failed_prediction_or_an_unfinished_search_is_a_failed_check() {
    let lab = lab_with_logs();
    let fit = |flags| lab.run(heater(&["mild.csv"], &format!("{FREE} {flags}"))).ends_with(1);
    fit("--holdout warm.csv --tolerance 1K")
        .prints("Prediction of held-out warm.csv")
        .prints("overall: FAIL");
    fit("--max-iterations 1").prints("did NOT converge");
}

#[test]
fn a_simpler_variant_is_fitted_too_and_ranked_by_aic() {
    let report = lab_with_logs().json(heater(&["mild.csv"], &format!("{FREE} --versus sensor_lag=10")));
    assert_eq!(report["versus"][0]["parameters"].as_object().unwrap().len(), 2);
    let aic = |place: usize| report["ranking"][place]["aic"].as_f64().unwrap();
    assert!(report["ranking"][1]["label"] == "sensor_lag=10" && aic(1) > aic(0) + 10.0);
}

#[test]
fn mistakes_say_what_to_do() {
    let lab = lab_with_logs();
    for (flags, words) in [
        ("", "--free"),
        ("--free conductanse", "did you mean `conductance`"),
        ("--free conductance=3", "KEY=LO..HI"),
        ("--free conductance=20..30", "no room"),
        ("--free conductance --loss l2", "huber"),
        ("--free conductance --set-for hot.csv sensor_lag=3", "not a file of this fit"),
    ] {
        lab.run(heater(&["mild.csv"], flags)).ends_with(2).complains(words);
    }
}

#[test]
fn the_pump_calibrated_at_low_head_predicts_the_tests_at_high_head() {
    let lab = Lab::new();
    let all = std::fs::read_to_string(repository(WINDING)).unwrap();
    for (name, other_pressure) in [("low.csv", ",0.24"), ("high.csv", ",0.12")] {
        lab.write(
            name,
            all.lines().filter(|row| !row.ends_with(other_pressure)).collect::<Vec<_>>().join("\n"),
        );
    }
    let before = lab.json(line("compare electropump", &["high.csv"], ""));
    assert_near(&before["channels"][0]["rmse"], 3.30, 0.005);
    let report = lab.json(line("fit electropump", &["low.csv"], "--free mass_factor --holdout high.csv"));
    assert_near(&report["parameters"]["mass_factor"]["value"], 0.867, 0.0005);
    assert_near(&report["parameters"]["mass_factor"]["stderr"], 0.10, 0.005);
    assert_near(&report["holdout"][0]["rmse"], 1.63, 0.005);
}

#[test]
#[ignore = "needs ../shared"]
fn a_real_step_test_is_fitted_and_its_repeat_predicted() {
    let [first, second] = [1, 2].map(|run| shared(&format!("measured/tclab/step-50-run{run}.csv")));
    let flags =
        format!("{FREE} --set ambient_temperature=22.84 --set-for step-50-run2 ambient_temperature=24.13");
    let report = Lab::new().json(heater(&[&first, "--holdout", &second], &flags));
    assert_near(&report["parameters"]["heat_capacity"]["value"], 6.13, 0.005);
    assert_near(&report["parameters"]["conductance"]["value"], 0.0410, 0.00005);
    assert_near(&report["parameters"]["sensor_lag"]["value"], 14.9, 0.05);
    assert_near(&report["channels"][0]["rmse"], 0.157, 0.0005);
    assert_near(&report["holdout"][0]["rmse"], 0.71, 0.005);
    assert!(report["warnings"].to_string().contains("autocorrelated"));

    let flags = format!("{FREE} --free power_per_percent --set ambient_temperature=22.84");
    Lab::new()
        .run(heater(&[&first], &flags))
        .ends_with(0)
        .complains("power_per_percent cannot be told from heat_capacity and conductance");
}

use bancada_analysis::{Candidate, ComparisonKind, Overlap, compare, rank};
use bancada_host::Fault;
use bancada_import::{ImportSettings, StepKind, import_bytes};
use bancada_sdk::manifest::Value;

use crate::rig::*;

fn warm_by(excess: f64) -> String {
    log("time [s],temperature [degC]", |time| [time, 20.0 + rise(20.0, 20.0, time) + excess])
}

#[test]
fn the_error_is_simulated_minus_measured_in_any_units() {
    let in_other_units = log("time [min],temperature [degF],rise [degF]", |time| {
        let rise = 1.8 * (rise(20.0, 20.0, time) + 1.0);
        [time / 60.0, 68.0 + rise, rise]
    });
    for csv in [warm_by(1.0), in_other_units] {
        for channel in compared(&csv, "").channels {
            assert_eq!((channel.statistics.n, channel.error_unit.as_str()), (101, "K"));
            assert_near(channel.statistics.bias, -1.0, 1e-9);
            assert_near(channel.statistics.max_error, 1.0, 1e-9);
        }
    }
}

#[test]
fn a_column_without_a_unit_is_taken_in_the_outputs_and_says_so() {
    assert_says(
        &compared("time,temperature\n0,20\n", "").notes,
        "temperature has no unit; it is taken in °C",
    );
}

#[test]
fn tolerances_decide_the_verdict_channel_by_channel() {
    let verdict = |toml| compared(&warm_by(1.0), toml).passed;
    assert_eq!(verdict(""), None);
    assert_eq!(verdict("tolerance = '1 K'"), Some(true));
    assert_eq!(verdict("tolerance = '1.7 degF'"), Some(false));
    assert_eq!(verdict("tolerance = '5 %'"), Some(true));
    assert_eq!(verdict("tolerance = '4 %'"), Some(false));
    let own =
        "tolerance = 0.1\nchannels = [{ column = 'temperature', output = 'temperature', tolerance = 2 }]";
    assert_eq!(verdict(own), Some(true));
    assert!(try_compare("", &warm_by(1.0), "tolerance = '1 W'").is_err());
}

#[test]
fn nothing_is_extrapolated_and_no_overlap_never_passes() {
    let partly = compared("time [s],rise [K]\n-5,0\n0,0\n10,\n100,20\n101,20\n", "tolerance = 1");
    assert_eq!(partly.channels[0].overlap, Overlap { share: 0.5, outside: 2, gaps: 1, missing: 0 });
    assert_says(&partly.warnings, "2 of 4 samples of rise lie outside");
    for toml in ["", "tolerance = 1e9"] {
        assert_eq!(compared("time [s],rise [K]\n200,20\n300,20\n", toml).passed, Some(false));
    }
}

#[test]
fn a_time_offset_moves_the_data_onto_the_models_clock() {
    let late = log("time [s],rise [K]", |time| [time + 600.0, rise(20.0, 20.0, time)]);
    let channel = &compared(&late, "time_offset = '-10 min'").channels[0];
    assert_eq!(channel.statistics.n, 101);
    assert_near(channel.statistics.rmse, 0.0, 1e-12);
}

#[test]
fn any_monotone_column_can_be_the_abscissa() {
    let channel = &compared("storing [mW],rise [K]\n1000,18\n5000,11\n", "").channels[0];
    assert_near(channel.curves.error[0], 0.0, 1e-9);
    assert_near(channel.curves.error[1], -1.0, 1e-9);
    let error = try_compare("", "hum [V],rise [K]\n0,1\n0.5,2\n", "x = 'hum'").unwrap_err();
    assert!(error.to_string().contains("hum turns back"), "{error}");
}

#[test]
fn a_column_drives_a_table_and_switches_it_on() {
    let csv = "t [min],P [mW],T [K]\n0,0,293.15\n0.5,,298.15\n1,5000,303.15\n";
    let comparison =
        compared(csv, "drives = { P = 'load' }\nchannels = [{ column = 'T', output = 'temperature' }]");
    assert_near(comparison.channels[0].statistics.rmse, 0.0, 1e-9);
    assert_says(&comparison.notes, "supply is set to logged");
    assert_says(&comparison.notes, "rows bridged in load");
}

#[test]
fn points_set_numbers_integers_flags_and_choices_row_by_row() {
    let csv = "power [mW],heaters,fan,supply,settled [degC]\n5000,1,no,steady,31\n5000,4,yes,steady,40\n,1,no,steady,9\n";
    let comparison = compared(csv, "");
    assert_eq!(comparison.kind, ComparisonKind::Points);
    assert_eq!(comparison.channels[0].curves.error[..2], [-1.0, 0.0]);
    assert_eq!(comparison.channels[0].overlap.gaps, 1);
    assert_eq!(comparison.parameters_of_row(1).unwrap().number("heaters"), Some(4.0));
    let error = try_compare("", "power [W],settled [degC]\n5,30\n500,40\n", "").unwrap_err();
    assert!(error.to_string().starts_with("log.csv, data row 2: power cannot be"), "{error}");
}

#[test]
fn a_point_that_the_model_misses_fails_the_verdict() {
    let never = compared("power [W],time_to_limit [s]\n1,30\n30,13.86\n", "tolerance = 1");
    assert_eq!((never.passed, never.channels[0].overlap.missing), (Some(false), 1));
    let csv = "resistance [K/W],settled [degC]\n1,30\n4,60\n";
    let broken = try_compare("breaks_at=3", csv, "tolerance = 1").unwrap();
    assert_eq!((broken.passed, broken.failure), (Some(false), Some(Fault::Model)));
    assert_says(&broken.warnings, "row 2: rig/block");
    assert_eq!(try_compare("breaks_at=0", csv, "").unwrap_err().fault(), Fault::Model);
}

#[test]
fn uncertainties_combine_in_quadrature_and_the_unknown_is_listed() {
    let csv = "power [W],settled [degF],u\n10,104,5.4\n20,176,5.4\n";
    let toml = "parameter_uncertainties = { power = '2 W' }
        channels = [{ column = 'settled', output = 'settled', uncertainty = { column = 'u' } }]";
    let validation = compared(csv, toml).channels[0].validation.clone().unwrap();
    assert_near(validation.measurement.unwrap(), 3.0, 1e-9);
    assert_near(validation.input.unwrap(), 4.0, 1e-9);
    assert_near(validation.combined, 5.0, 1e-9);
    assert_eq!((validation.numerical, validation.within), (None, 0.5));
    assert_says(&validation.unknown, "numerical");
    assert_says(&validation.unknown, "resistance");
}

#[test]
fn candidates_are_ranked_on_the_samples_that_all_reach() {
    let csv = warm_by(1.0);
    let far = compared(&csv, "time_offset = 500");
    let (plain, close) = (compared(&csv, ""), try_compare("room=20.99", &csv, "").unwrap());
    let (short, stub) = (compared(&csv, "time_offset = 40"), compared(&csv, "time_offset = 90"));
    let entries = [("far", &far), ("stub", &stub), ("plain", &plain), ("close", &close), ("short", &short)];
    let ranks = rank(&entries.map(|(label, comparison)| Candidate { label, comparison, fitted: Some(1) }));
    let order: Vec<_> = ranks.iter().map(|rank| (rank.label.as_str(), rank.n)).collect();
    assert_eq!(order, [("close", 61), ("plain", 61), ("short", 61), ("far", 0), ("stub", 0)]);
    assert_near(ranks[1].aic.unwrap(), 2.0, 1e-9);
}

#[test]
fn a_measurement_without_its_conditions_counts_against_the_overlap() {
    let comparison = compared("power [W],settled [degC]\n10,40\n,50\n20,60\n30,80\n40,\n", "");
    assert_near(comparison.channels[0].overlap.share, 0.75, 1e-12);
    assert_says(&comparison.warnings, "1 of the measurements of settled lack");
}

#[test]
fn an_excluded_span_still_drives_the_model() {
    let csv = log("time [s],P [W],rise [K]", |time| [time, (time - 50.0).abs(), 0.0]);
    let prepare = [(StepKind::Exclude, "40..60"), (StepKind::Scale, "P=2")]
        .map(|(kind, text)| kind.parse(text).unwrap());
    let settings = ImportSettings { prepare: prepare.into(), ..ImportSettings::default() };
    let data = import_bytes("log.csv", csv.as_bytes(), &settings).unwrap();
    let comparison = compare(&host(), &block(""), &data, &mapping("drives = { P = 'load' }")).unwrap();
    let Some(Value::Table(load)) = comparison.parameters_of_row(0).unwrap().get("load") else { panic!() };
    assert_eq!((comparison.channels[0].statistics.n, &load[45][..]), (80, &[45.0, 10.0][..]));
}

#[test]
fn a_drive_that_has_lost_its_beginning_is_pointed_out() {
    let notes = |start: u32| {
        let csv = format!("time [s],P [W],rise [K]\n{start},1,2\n70,2,4\n100,3,6\n");
        compared(&csv, "drives = { P = 'load' }").notes
    };
    assert_says(&notes(40), "driven only from 40 s");
    assert!(!notes(1).concat().contains("driven only"));
}

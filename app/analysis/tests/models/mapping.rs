use bancada_analysis::{AnalysisError, infer, table_from_data};
use bancada_sdk::manifest::Value;

use crate::rig::*;

fn inferred(settings: &str, csv: &str) -> Result<String, AnalysisError> {
    let (parameters, data) = (block(settings), data(csv));
    let found = infer(&parameters, &data, &mapping(""))?;
    assert_eq!(infer(&parameters, &data, &found)?, found, "inferring again must change nothing");
    let channels = found.channels.iter().map(|channel| format!("{}={}", channel.column, channel.output));
    let inputs = found.params.iter().chain(&found.drives).map(|(column, key)| format!("{column}>{key}"));
    Ok(found.x.iter().cloned().chain(channels).chain(inputs).collect::<Vec<_>>().join(" "))
}

#[test]
fn names_and_units_that_leave_one_reading_are_enough() {
    for (settings, heading, expected) in [
        ("", "Time [s],Temperature [K],other [bar]", "Time Temperature=temperature"),
        ("", "t [min],U [mV],p [bar]", "t U=hum"),
        ("", "power [W],room [degC],Settled [degC]", "Settled=settled power>power room>room"),
        ("supply=logged", "time,input,rise", "time rise=rise input>load"),
    ] {
        assert_eq!(inferred(settings, &format!("{heading}\n0,5,2\n1,4,1\n2,6,3\n")).unwrap(), expected);
    }
}

#[test]
fn a_log_stays_a_series_when_a_constant_column_sets_a_parameter() {
    let csv = log("time [s],rise [K],power [W]", |time| [time, rise(8.0, 20.0, time), 4.0]);
    let comparison = compared(&csv, "params = { power = 'power' }");
    assert_eq!(comparison.channels.len(), 1);
    assert_near(comparison.channels[0].statistics.rmse, 0.0, 1e-9);
    assert!(comparison.notes.is_empty(), "{:?}", comparison.notes);
}

#[test]
fn a_value_that_goes_unused_is_pointed_out() {
    let with_power =
        |power: fn(f64) -> f64| log("time [s],rise [K],power [W]", |time| [time, 1.0, power(time)]);
    assert_says(&compared(&with_power(|_| 4.0), "").notes, "does not set the parameter power");
    assert_says(&compared(&with_power(|time| time), "").notes, "keeps one value");
    let points = try_compare("power=3", "power [W],settled [degC]\n1,22\n2,24\n", "").unwrap();
    assert_says(&points.notes, "the value given to it is not used");
}

#[test]
fn a_drive_may_name_a_tables_column_alone() {
    let csv = log("time [s],rise [K],P [W]", |time| [time, 2.0 * time, time]);
    assert_near(compared(&csv, "drives = { P = 'input' }").channels[0].statistics.rmse, 0.0, 1e-9);
}

#[test]
fn an_ambiguous_file_is_refused_with_the_choices() {
    let error = inferred("", "time [s],T1 [degC],T2 [degC]\n0,1,2\n1,2,3\n").unwrap_err();
    assert!(matches!(error, AnalysisError::Ambiguous(_)));
    assert!(error.to_string().contains("could be temperature, rise, settled"), "{error}");
}

#[test]
fn a_mapping_that_cannot_work_says_why() {
    let csv = "time [s],T [degC],P [W]\n0,20,1\n2,21,2\n1,22,3\n";
    let to = |output: &str| format!("channels = [{{ column = 'T', output = '{output}' }}]");
    for (toml, words) in [
        (to("temperatur"), "did you mean `temperature`"),
        (to("storing"), "cannot convert"),
        (to("rise").replace("'T'", "'Tee'"), "no column `Tee`"),
        (to("rise") + "\nparams = { P = 'power' }", "must be constant"),
        (to("rise") + "\ndrives = { P = 'power' }", "power is not a table"),
        (to("rise") + "\ndrives = { P = 'load' }", "data row 3: time goes back"),
        (to("settled") + "\nparams = { P = 'load' }", "--drive"),
        (to("settled") + "\ntime_offset = 1", "no clock"),
        (to("rise").replace(']', ", { column = 'T', output = 'settled' }]"), "separately"),
    ] {
        let error = try_compare("", csv, &toml).unwrap_err().to_string();
        assert!(error.contains(words), "{toml}: {error}");
    }
}

#[test]
fn a_table_is_read_by_name_by_unit_by_order_or_as_told() {
    let parameters = block("");
    let read = |csv: &str, columns: &[&str]| {
        let columns: Vec<String> = columns.iter().map(|name| name.to_string()).collect();
        table_from_data(parameters.spec("load").unwrap(), &data(csv), &columns).map(|table| table.value)
    };
    let expected = Value::Table(vec![vec![0.0, 2.0], vec![60.0, 3.0]]);
    assert_eq!(read("input,x,time\n2,9,0\n3,9,60\n", &[]).unwrap(), expected);
    assert_eq!(read("P [mW],t [min]\n2000,0\n3000,1\n", &[]).unwrap(), expected);
    assert_eq!(read("0,2\n60,3\n", &[]).unwrap(), expected);
    assert_eq!(read("a,b,c\n0,7,2\n60,7,3\n", &["a", "c"]).unwrap(), expected);
    assert!(read("a,b,c\n0,7,2\n60,7,3\n", &[]).is_err());
}

#[test]
fn a_series_runs_along_the_seconds_that_the_importer_made_of_its_time() {
    for (heading, start, step) in [
        ("time", 1_709_337_300_000_000_000_u64, 10_000_000_000),
        ("time", 20_240_301_235_500, 10),
        ("Time", 1_709_337_300, 10),
    ] {
        let rows: String = (0..6).map(|row| format!("{},{}\n", start + row * step, 20 + row)).collect();
        let comparison = compared(&format!("{heading},temperature [degC]\n{rows}"), "");
        assert_eq!(comparison.channels[0].curves.x[..], [0.0, 10.0, 20.0, 30.0, 40.0, 50.0], "from {start}");
    }
}

#[test]
fn a_rise_is_not_silently_taken_for_a_temperature() {
    let csv = |unit: &str, level: f64| {
        log(&format!("time [s],T [{unit}]"), |time| [time, level + rise(20.0, 20.0, time)])
    };
    let to = |output: &str| format!("channels = [{{ column = 'T', output = '{output}' }}]");
    for unit in ["Δ°C", "delta degF", "ΔK"] {
        let error = try_compare("", &csv(unit, 0.0), &to("temperature")).unwrap_err().to_string();
        assert!(error.contains("is a difference"), "{error}");
        assert_eq!(compared(&csv(unit, 0.0), "").channels[0].output, "rise");
    }
    assert_says(&compared(&csv("K", 0.0), &to("temperature")).notes, "if it is a rise");
    for (unit, level, output) in
        [("K", 293.15, "temperature"), ("C", 20.0, "temperature"), ("K", 0.0, "rise")]
    {
        let comparison = compared(&csv(unit, level), &to(output));
        assert!(comparison.notes.is_empty(), "{:?}", comparison.notes);
        assert_near(comparison.channels[0].statistics.rmse, 0.0, 1e-9);
    }
}

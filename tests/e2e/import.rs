//! The `import` side of the real binary.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use bancada_import::{ImportSettings, Topic};
use serde_json::{Value, json};

use crate::support::{Finished, Lab, PROGRAM, shared};

const LOG: &str = "Prüfstand 2\nDatum;Uhrzeit;U [V];I [mA]\n30.03.2024;23:59:00;12,5;400\n\
                   31.03.2024;00:00:00;12;3276,7\n31.03.2024;00:01:00;11,5;200\n";

fn lab() -> Lab {
    let lab = Lab::new();
    lab.write("log.csv", LOG);
    lab
}

fn column<'a>(report: &'a Value, name: &str) -> &'a Value {
    report["columns"].as_array().unwrap().iter().find(|column| column["name"] == name).unwrap()
}

#[test]
fn json_has_the_promised_keys_in_any_locale_and_zone() {
    let lab = lab();
    let mut command = lab.command(["import", "log.csv", "--json"]);
    let report =
        Finished::of(command.env("LC_ALL", "de_DE.UTF-8").env("TZ", "Europe/Lisbon")).ends_with(0).json();
    assert_eq!((&report["rows"], &report["abscissa"]), (&json!(3), &json!("Uhrzeit")));
    assert_eq!(column(&report, "Uhrzeit")["values"], json!([0.0, 60.0, 120.0]));
    assert_eq!(
        *column(&report, "I"),
        json!({"name": "I", "unit": "mA", "values": [400.0, null, 200.0], "gaps": 1})
    );
    assert!(report["warnings"][0].as_str().unwrap().contains("3276.7"));
}

#[test]
fn the_summary_shows_each_guess_as_its_flag() {
    let finished = lab().run(["import", "log.csv"]).ends_with(0).complains("1 in `I`");
    finished.prints("3 rows along Uhrzeit [s]").prints("--separator semicolon").prints("--header-line 2");
}

#[test]
fn steps_apply_in_the_order_of_their_flags() {
    let lab = lab();
    let times = |steps: [&str; 4]| {
        column(&lab.json([&["import", "log.csv"], &steps[..]].concat()), "Uhrzeit")["values"].clone()
    };
    assert_eq!(times(["--crop", "1min..", "--shift", "-60"]), json!([0.0, 60.0]));
    assert_eq!(times(["--shift", "-60", "--crop", "1min.."]), json!([60.0]));
}

#[test]
fn settings_turn_back_into_the_flags_that_give_them() {
    let mut settings = ImportSettings::default();
    let overrides = [
        (Topic::HeaderLine, "none"),
        (Topic::FirstLine, "4"),
        (Topic::Missing, "none"),
        (Topic::Unit("4".into()), "A"),
    ];
    overrides.iter().for_each(|(topic, value)| settings.set(topic, value).unwrap());
    settings.prepare.push("compute I [A]='4'/2".parse().unwrap());
    let report =
        lab().json(["import".to_owned(), "log.csv".to_owned()].into_iter().chain(settings.to_arguments()));
    assert_eq!(column(&report, "I")["values"], json!([1638.35, 100.0]));
    assert_eq!(column(&report, "column 4")["unit"], "A");
}

#[test]
fn standard_input_becomes_tidy_csv() {
    let lab = lab();
    let mut command = lab.command(["import", "-", "--compute", "P=U*I", "--out", "tidy.csv"]);
    Finished::of(command.stdin(File::open(lab.path("log.csv")).unwrap())).ends_with(0);
    let tidy = "Datum,Uhrzeit [s],U [V],I [mA],P [mW]\n30.03.2024,0,12.5,400,5000\n31.03.2024,60,12,,\n31.03.2024,120,11.5,200,2300\n";
    assert_eq!(lab.read("tidy.csv"), tidy);
    assert_eq!(lab.json(["import", "tidy.csv"])["abscissa"], "Uhrzeit");
}

#[test]
fn the_measurement_is_never_written_to() {
    let lab = lab();
    fs::hard_link(lab.path("log.csv"), lab.path("other.csv")).unwrap();
    lab.run(["import", "log.csv", "--out", "other.csv"]).ends_with(2).complains("never written to");
    assert_eq!(lab.read("log.csv"), LOG);
}

#[test]
fn bad_input_ends_with_status_2() {
    let lab = lab();
    lab.write("empty.csv", "");
    lab.run(["import", "absent.csv"]).ends_with(2).complains("absent.csv: no such file");
    lab.run(["import", "empty.csv"]).ends_with(2).complains("empty");
    lab.run(["import", "log.csv", "--decimal", "both"]).ends_with(2).complains("one of point, comma");
    lab.run(["import", "log.csv", "--unit", "U=furlong"]).ends_with(2).complains("unknown unit");
    lab.run(["import", "log.csv", "--compute", "P=U*"]).ends_with(2).complains("at character 3");
}

#[test]
fn escape_sequences_in_a_header_do_not_reach_the_terminal() {
    let lab = Lab::new();
    lab.write("log.csv", "t,\u{1b}]0;title\u{7}T [\u{9b}2J]\n0,1.5\n1,\u{1b}c\n");
    for flags in [&[][..], &["--json"], &["--out", "-"]] {
        let finished = lab.run([&["import", "log.csv"], flags].concat()).ends_with(0);
        assert!(!(finished.stdout + &finished.stderr).contains(['\u{1b}', '\u{7}', '\u{9b}']), "{flags:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_public_measurement_opens_with_all_its_rows() {
    let entries = |folder: PathBuf| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        entries(shared("measured").into()).filter(|path| path.is_dir()).flat_map(entries).collect();
    assert!(files.len() > 30);
    for file in files {
        let text = String::from_utf8_lossy(&fs::read(&file).unwrap()).into_owned();
        let is_row = |line: &&str| {
            line.trim_start_matches([' ', '"']).starts_with(|c: char| c.is_ascii_digit() || c == '-')
        };
        let report = Lab::new().json(["import".as_ref(), file.as_os_str()]);
        assert_eq!(report["rows"], text.lines().filter(is_row).count(), "{}", file.display());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_instrument_exports_read_right_with_no_options() {
    let lab = Lab::new();
    let mut tool = Command::new("python3");
    tool.arg(shared("tools/check-imports")).arg(PROGRAM).envs(lab.environment());
    tool.args([shared("bench-files"), shared("bench-files/small")]);
    Finished::of(&mut tool).ends_with(0).prints("files read right");
}

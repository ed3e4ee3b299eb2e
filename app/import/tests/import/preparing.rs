//! Preparation steps, computed columns, and settings as sessions save them.

use bancada_import::{DataSet, ImportSettings, Topic, import_bytes};

use crate::support::{read, read_with, settings, shown, values};

const FILE: &str = "t [s],V [V],I [mA],T1 [°C],T 2 [K],rise [K]\n0,2,500,30,293.15,1\n60,4,0,40,298.15,2\n120,6,,50,303.15,3\n";

fn steps(typed: &[&str]) -> ImportSettings {
    ImportSettings { prepare: typed.iter().map(|step| step.parse().unwrap()).collect(), ..Default::default() }
}

fn prepared(typed: &[&str]) -> DataSet {
    read_with(FILE, &steps(typed))
}

#[test]
fn steps_apply_in_order_and_convert_their_units() {
    let column = |typed: &[&str], name| values(prepared(typed).column(name).unwrap());
    assert_eq!(column(&["crop 1min..", "shift -1 min"], "t"), "0 60");
    assert_eq!(column(&["shift -60", "crop 60.."], "V"), "6");
    assert_eq!(column(&["exclude 30..90"], "V"), "2 6");
    assert_eq!(column(&["scale V=0.5", "offset V=500 mV"], "V"), "1.5 2.5 3.5");
    assert_eq!(column(&["offset T1=-2 K"], "T1"), "28 38 48");
}

#[test]
fn runs_side_by_side_are_cut_along_their_own_times() {
    let data = read_with("t,T,t,T\n0,1.5,1,5\n1,2.5,2,6\n2,3.5,3,7\n", &steps(&["crop ..1", "shift 10"]));
    assert_eq!(shown(&data), "t: 10 11 | T: 1.5 2.5 | t_2: 11 _ | T_2: 5 _");
}

#[test]
fn a_computed_column_gets_its_unit() {
    let cases = [
        ("y=V*I", "y [mW]: 1000 0 _"),
        ("y=V/I", "y [kOhm]: 0.004 _ _"),
        ("y=T1-'T 2'", "y [K]: 10 15 20"),
        ("y=(T1+T_2)/2", "y [°C]: 25 32.5 40"),
        ("y=T1-rise", "y [°C]: 29 38 47"),
        ("y=rise+T1", "y [°C]: 31 42 53"),
        ("y [W]=V^2/8", "y [W]: 0.5 2 4.5"),
        ("y=-2^2 + 2*3 - 8/4/2 + max(abs(-V), 3)", "y [V]: 4 5 7"),
        ("y=sqrt(V*V)", "y: 2 4 6"),
    ];
    for (step, expected) in cases {
        let data = prepared(&[&format!("compute {step}")]);
        let column = data.column("y").unwrap();
        assert_eq!(format!("{}: {}", column.label(), values(column)), expected, "{step}");
    }
    assert!(prepared(&["compute P [W]=V*I"]).warnings.iter().any(|warning| warning.contains("give mW")));
}

#[test]
fn a_step_that_cannot_be_taken_says_why() {
    let refusal = |step| import_bytes("f", FILE.as_bytes(), &steps(&[step])).unwrap_err().to_string();
    assert!(refusal("crop 500..").contains("t [s] runs from 0 to 120"));
    assert!(refusal("crop 5..1").contains("ends before it starts"));
    assert!(refusal("shift 2 kg").contains("cannot convert"));
    assert!(refusal("compute y=V+I").contains("cannot convert"));
    assert!(refusal("compute y=V*J").contains("no column `J`"));
    let typo = |step: &str| step.parse::<bancada_import::Step>().unwrap_err().to_string();
    assert!(typo("compute y=V*(I").contains("a closing bracket at character 5"));
    assert!(typo(&format!("compute y={}V", "(".repeat(500))).contains("fewer nested"));
    assert!(typo("crop 5").contains("FROM..TO"));
}

#[test]
fn settings_keep_their_form_in_a_session() {
    let text = r#"
        separator = "semicolon"
        header_line = 0
        date_order = "day-first"
        interval = "5 min"
        missing = [-9999.0]
        units = { T = "degC" }
        prepare = [
            { step = "crop", from = 10, to = "2 min" },
            { step = "compute", name = "P", expression = "V*I" },
        ]"#;
    let mut expected = settings(&[
        (Topic::Separator, ";"),
        (Topic::HeaderLine, "none"),
        (Topic::DateOrder, "dmy"),
        (Topic::Interval, "5 min"),
        (Topic::Missing, "-9999"),
        (Topic::Unit("T".to_owned()), "degC"),
    ]);
    expected.prepare = steps(&["crop 10..2 min", "compute P=V*I"]).prepare;
    assert_eq!(toml::from_str::<ImportSettings>(text).unwrap(), expected);
    assert_eq!(toml::from_str::<ImportSettings>(&toml::to_string(&expected).unwrap()).unwrap(), expected);
    assert!(toml::from_str::<ImportSettings>("seperator = \"tab\"").is_err());
    assert_eq!(toml::to_string(&ImportSettings::default()).unwrap(), "");
}

#[test]
fn what_is_written_reads_back_equal() {
    let mut written = Vec::new();
    read(FILE).write_csv(&mut written).unwrap();
    assert_eq!(shown(&read(written)), shown(&read(FILE)));
}

//! Every way to write time gives seconds.

use bancada_import::{DataSet, Topic};

use crate::support::{check, read_with, settings, values};

fn abscissa(data: &DataSet) -> String {
    values(data.abscissa_column())
}

/// Checks a column of instants, written with `|` between rows.
#[track_caller]
fn check_instants(cases: &[(&str, &str, &str)]) {
    let file = |instants: &str| format!("when;T\n{};20,5\n", instants.replace('|', ";20,5\n"));
    let files: Vec<_> = cases.iter().map(|case| file(case.0)).collect();
    check(
        &files.iter().zip(cases).map(|(file, case)| (file.as_str(), case.1, case.2)).collect::<Vec<_>>(),
        abscissa,
    );
}

#[test]
fn clock_times_and_durations() {
    check_instants(&[
        ("23:59:30|00:00:00|00:00:30,5", "0 30 60.5", ""),
        ("11:59:00 PM|12:01:00 AM|12:01:00 p.m.", "0 120 43320", ""),
        ("12:59:50|01:00:00|01:00:10", "0 10 20", "every 12 h"),
        ("0:00.0|0:59.5|2:52.1", "0 59.5 172.1", ""),
        ("59:58.0|59:59.0|00:00.0", "0 1 2", "every 1 h"),
        ("59:58|59:59|1:00:00", "0 1 2", ""),
        ("23:00:00|25:00:00|100:00:00", "0 7200 277200", ""),
        ("10:00:00:250|10:00:01:500", "0 1.25", ""),
        ("0 days 23:00:00|1 days 01:00:00", "0 7200", ""),
        ("00:00:10|00:00:00|23:59:50|23:59:40", "0 -10 -20 -30", "goes backwards"),
        ("10:00:00|10:00:02|10:00:01|10:00:01", "0 2 1 1", "repeats its instant"),
        ("10:00|10:30", "0 1800", "give --clock m:ss"),
        ("0:00|0:30", "0 30", "give --clock h:mm"),
        ("10h30|11h00", "0 1800", ""),
    ]);
}

#[test]
fn dates_in_any_order() {
    check_instants(&[
        ("2024-02-28 23:00|2024-03-01 01:00", "0 93600", ""),
        ("2024-10-27T02:30:00+02:00|2024-10-27T02:30:00+01:00|2024-10-27T02:30:00.5Z", "0 3600 7200.5", ""),
        ("31.12.2023 23:59:59|01.01.2024 00:00:01", "0 2", ""),
        ("03/04/21 23:00|04/04/21 00:00", "0 3600", ""),
        ("03/04/21 11:00 PM|03/05/21 12:00 AM", "0 3600", ""),
        ("21/03/04 23:00|21/03/05 00:00", "0 3600", ""),
        ("12/01/2024|13/01/2024", "0 86400", ""),
        ("01/02/2024|01/03/2024", "0 86400", "give --date-order day-first"),
        ("28-Feb-2023 23:00:00|01-Mar-2023 00:00:00", "0 3600", ""),
        ("Jan 31, 2024 11:00 PM|Feb 1, 2024 1:00 AM", "0 7200", ""),
        ("Mon Jan 15 10:00:00 2024|Tue Jan 16 10:00:00 2024", "0 86400", ""),
        ("20240115_235959|20240116_000001", "0 2", ""),
        ("2024-01-15_10-00-00|2024-01-15_10-00-05", "0 5", ""),
        ("2019-05-26 23:00:00|2019-05-26 24:00:00|2019-05-27 01:00:00", "0 3600 7200", ""),
        ("2024-01-15 23:00|2024-01-16|2024-01-16 01:00", "0 3600 7200", ""),
        ("2024-01-15 10:00|2024-02-30 10:00|2024-01-15 10:02", "0 _ 120", "no time"),
    ]);
    let day_first = settings(&[(Topic::DateOrder, "day-first")]);
    assert_eq!(abscissa(&read_with("when,T\n01/02/2024,1\n01/03/2024,2\n", &day_first)), "0 2505600");
}

#[test]
fn time_split_over_columns_or_given_in_numbers() {
    check(
        &[
            (
                "Date,Time,Fractional Seconds,V\n05/26/2023,23:59:59,.75,1\n05/27/2023,00:00:00,.25,2\n",
                "0 0.5",
                "",
            ),
            ("Time,Date,V\n10:00,2024-01-01,1.5\n10:00,2024-01-02,2\n", "0 86400", ""),
            ("Date,V,Time\n2024-01-01,1.5,10:00:00\n2024-01-03,2,10:00:01\n", "0 172801", ""),
            ("Data;Hora UTC;T\n2026/01/01;2300 UTC;1\n2026/01/02;0000 UTC;2\n", "0 3600", ""),
            (
                "Data;Hora (UTC);T\n01/01/2026;2300;1\n02/01/2026;0000;2\n02/01/2026;0100;2\n",
                "0 3600 7200",
                "",
            ),
            ("Year,Month,Day,Hour,Minute,T\n2023,12,31,23,50,1.5\n2024,1,1,0,0,2\n", "0 600", ""),
            ("timestamp T\n2024-01-01 23:59:59 20.5\n2024-01-02 00:00:01 21\n", "0 2", ""),
            ("timestamp,T\n20240115235959,1.5\n20240116000001,2\n", "0 2", ""),
            ("timestamp,T\n1700000000000,1.5\n1700000000250,2\n", "0 0.25", "Unix time in ms"),
            ("Date,T\n45000.5,1.5\n45000.75,2\n", "0 21600", "serial dates"),
            ("Time (mm:ss),T\n10:00,1.5\n10:30,2\n", "0 30", ""),
            (
                "10:00:00.000 -> boot\n10:00:01.000 -> A,B\n10:00:02.000 -> 1.5,2\n10:00:04.500 -> 1.5,3\n",
                "0 2.5",
                "",
            ),
            ("[10:00:02.000] T:1.5 H:2\n[10:00:04.500] T:1.5 H:3\n", "0 2.5", ""),
        ],
        abscissa,
    );
}

#[test]
fn time_from_a_start_and_an_increment() {
    check(
        &[
            (
                "X,CH1,Start,Increment,\nSequence,Volt,-1.0e+00,5.0e-01,\n0,1.5,\n1,2.5,\n2,2,\n",
                "-1 -0.5 0",
                "",
            ),
            ("Sample rate: 10 Hz\nV\n1.5\n2.5\n1\n0\n", "0 0.1 0.2 0.3", ""),
            ("Interval,00:01:00\nA,B\n1.5,2\n2.5,1\n", "0 60", ""),
            ("Interval,10\nA,B\n1.5,2\n2.5,1\n", "0 10", "has no unit"),
            ("Scan rate: 10 mV/s\nE,I\n1.5,2\n2.5,1\n", "1.5 2.5", ""),
            ("# interval = decibars: 1\np,T\n3.0,22.5\n4.0,22\n", "3 4", ""),
            ("Sample rate: 10 Hz\nTime,V\n0,1.5\n0.25,2\n", "0 0.25", ""),
        ],
        abscissa,
    );
    assert_eq!(abscissa(&read_with("V\n1.5\n2\n", &settings(&[(Topic::Interval, "2 min")]))), "0 120");
}

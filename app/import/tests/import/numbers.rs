//! Decimal marks, thousands marks and gaps.

use bancada_import::{DataSet, Topic};

use crate::support::{check, read, read_with, settings, values};

fn second_column(data: &DataSet) -> String {
    values(&data.columns[1])
}

#[test]
fn numbers_in_every_spelling() {
    check(
        &[
            ("t;P\n0;,8\n1;-9,8382e-002\n2;1.105,5\n", "0.8 -0.098382 1105.5", ""),
            ("t,P\n0,\"1,105.5\"\n1,\"2,000\"\n2,.5\n", "1105.5 2000 0.5", ""),
            ("t;P\n0;1 105,5\n1;2\u{202f}000\n2;1'000,25\n", "1105.5 2000 1000.25", ""),
            ("t,P\n0,−1.5\n1,2.5-\n2,(3.5)\n3,+1.0D+02\n4,１２\n", "-1.5 -2.5 -3.5 100 12", ""),
            ("t;P\n0,5;1,250\n1;2,500\n", "1.25 2.5", ""),
            ("t;P\n0.5;1,25\n1.5;2,5\n", "1.25 2.5", ""),
            ("t;P\n0,5;990\n1;1.105\n", "990 1105", ""),
            ("t;P\n0;21.5\n1;21,7\n", "21.5 21.7", ""),
        ],
        second_column,
    );
}

#[test]
fn an_ambiguous_mark_names_the_flag_that_settles_it() {
    check(
        &[
            ("t;P\n0;1.105\n1;2.250\n", "1.105 2.25", "give --decimal comma"),
            ("t;P\n0;990\n1;1.105\n", "990 1105", "give --decimal point"),
            ("t,P\n0,\"1,105\"\n1,\"2,250\"\n", "1.105 2.25", "give --decimal point"),
            ("t;P\n0,5;1.105\n1;2.250\n", "1105 2250", "give --decimal point"),
            ("21,5\n22,7\n", "5 7", "give --separator semicolon"),
        ],
        second_column,
    );
    let settled = read_with("t;P\n0;1.105\n1;2.250\n", &settings(&[(Topic::Decimal, "comma")]));
    assert_eq!((second_column(&settled).as_str(), settled.warnings.len()), ("1105 2250", 0));
    assert_eq!(values(&read("T\n21,5\n22,7\n").columns[0]), "21.5 22.7");
}

#[test]
fn what_first_shows_far_down_is_read_too() {
    let start: String = (0..6000).map(|row| format!("{row};0;\n")).collect();
    let data = read(format!("t;P;late\n{start}6000;1,250;2,5\n"));
    assert_eq!([1, 2].map(|column| data.columns[column].values[6000]), [1.25, 2.5]);
    let data = read(format!("t,P\n{}6000,\"1,250\"\n", start.replace(';', ",")));
    assert_eq!(data.columns[1].values[6000], 1250.0);
    assert!(data.warnings[0].contains("on line 6002"), "{:?}", data.warnings);
}

#[test]
fn no_reading_is_a_gap_that_keeps_its_row() {
    let words =
        ["", "NaN", "NA", "#N/A", "#DIV/0!", "---", "-", "OL", "+OVER", "Open", "-inf", "1.#QNAN", "****"];
    let marks = ["9.9E+37", "-9.91e37", "3276.7", "-9999", "-127.00", "32767", "999.9"];
    for mark in words.into_iter().chain(marks) {
        let data = read(format!("t,T\n0,{mark}\n1,20.5\n2,{mark}\n3,21\n"));
        assert_eq!(second_column(&data), "_ 20.5 _ 21", "{mark}");
        assert_eq!(data.warnings.last().unwrap(), "gaps, which keep their rows: 2 in `T`");
    }
}

#[test]
fn a_reading_that_equals_a_mark_is_kept() {
    check(
        &[
            ("x,n\n0,9997\n1,9998\n2,9999\n", "9997 9998 9999", ""),
            ("x,T\n0,-20.5\n1,-127\n2,-196\n", "-20.5 -127 -196", ""),
            ("x,F\n0,0\n1,600.5\n2,999.9\n", "0 600.5 999.9", ""),
            ("x,T\n0,20.5\n1,2x.5\n2,21\n", "20.5 _ 21", "on line 3: `2x.5`"),
        ],
        second_column,
    );
    let file = "t,T\n0,20.5\n1,-9999\n2,85\n";
    assert_eq!(second_column(&read_with(file, &settings(&[(Topic::Missing, "none")]))), "20.5 -9999 85");
    assert_eq!(second_column(&read_with(file, &settings(&[(Topic::Missing, "-9999,85")]))), "20.5 _ _");
}

#[test]
fn numbers_that_are_lost_or_left_as_text_are_reported() {
    check(
        &[
            ("t;V\n0;1.234.567\n1;0.987654\n", "1234567 0.987654", "took its decimal point"),
            ("t,T\n0,Bad\n1,Bad\n2,21.5\n", "_ _ 21.5", "2 cells with no number"),
            ("f,Z\n1,1.5+2.5i\n2,1.5-3.5i\n", "_ _", "kept as text"),
        ],
        second_column,
    );
}

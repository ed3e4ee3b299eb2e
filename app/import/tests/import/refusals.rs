//! What is not a table gets a clear refusal, and what is hostile stays text.

use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::Path;

use bancada_import::{
    ImportSettings, Progress, Topic, Unwatched, csv_text, import_bytes, import_file, import_reader, limits,
};

use crate::support::{read, settings};

#[test]
fn each_refusal_names_its_cause() {
    let noise: Vec<u8> = (0..5000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    let wide = "1.5,".repeat(limits::COLUMNS + 1);
    let long = "7".repeat(limits::LINE_BYTES + 1);
    let sparse = format!("{}\n{}\n{}", "a,".repeat(500), "1.5,".repeat(500), "1\n".repeat(5000));
    let cases: [(&[u8], &str); 13] = [
        (b"Style,Standard\nCount,5594\nCapacity,100\nIndex,Reading,Unit\n", "no rows of numbers"),
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (&noise, "binary data"),
        (b"%PDF-1.7\n1 0 obj\n", "PDF"),
        (b"PK\x03\x04 cut short", "cannot open the workbook"),
        (b"{\"t\": [\n1,\n2]}", "JSON"),
        (b"t,T\n", "no rows of numbers"),
        (b"Notes on the rig\nnothing was logged\n", "no rows of numbers"),
        (b"t,T\n0,20,5\n1,21\n2,22,25\n", "line 2 has 3 cells under 2 names"),
        (wide.as_bytes(), "columns are more than the limit"),
        (long.as_bytes(), "a line is longer"),
        (sparse.as_bytes(), "only a few"),
    ];
    for (file, words) in cases {
        let result = import_bytes("log.csv", file, &ImportSettings::default());
        let message = result.map(|data| data.warnings).expect_err(words).to_string();
        assert!(message.starts_with("log.csv: ") && message.contains(words), "{message}");
    }
}

#[test]
fn a_wrong_setting_or_path_says_what_is_wrong() {
    let refusal = |topic, value| {
        import_bytes("f", b"t,T\n0,1.5\n", &settings(&[(topic, value)])).unwrap_err().to_string()
    };
    assert!(refusal(Topic::HeaderLine, "9").contains("--header-line 9: the file ends before"));
    assert!(refusal(Topic::Abscissa, "x").contains("the columns are `t`, `T`"));
    assert!(refusal(Topic::Interval, "3 kg").contains("a time above zero"));
    assert!(refusal(Topic::Separator, "tab").contains("check the separator"));
    let open =
        |path| import_file(Path::new(path), &ImportSettings::default(), &Unwatched).unwrap_err().to_string();
    assert!(open("absent.csv").contains("no such file"));
    assert!(open(".").contains("folder"));
}

#[test]
fn an_endless_stream_is_refused_or_cancelled() {
    let defaults = ImportSettings::default();
    assert!(import_reader("zeros", io::repeat(0), &defaults, &Unwatched).is_err());

    struct Rows;
    impl Read for Rows {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.iter_mut().zip(b"1.5,2.5\n".iter().cycle()).for_each(|(to, from)| *to = *from);
            Ok(buffer.len())
        }
    }
    let stop = |progress: Progress| {
        if progress.bytes_read > 1_500_000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    assert!(import_reader("rows", Rows, &defaults, &stop).unwrap_err().is_cancelled());
}

#[test]
fn escape_sequences_reach_nothing_that_is_shown() {
    let data =
        read("t,T\u{1b}]0;x\u{7} [\u{9b}2J],note\n0,1.5,\u{1b}c\u{202e}\n\u{1b}c\n1,x\u{1b}c,ok\n2,2.5,ok\n");
    let everything = format!("{:?}", (&data.columns, &data.warnings, &data.guesses, &data.head));
    assert_eq!(data.rows(), 3);
    for escaped in ["\\u{1b}", "\\u{7}", "\\u{9b}", "\\u{202e}"] {
        assert!(!everything.contains(escaped), "{escaped} in {everything}");
    }
}

#[test]
fn formulas_are_exported_as_text() {
    let mut written = Vec::new();
    read("t,=1+1 [V],note\n0,-1.5,@SUM(A1)\n1,,\"+x, y\"\n").write_csv(&mut written).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), "t,'=1+1 [V],note\n0,-1.5,'@SUM(A1)\n1,,\"'+x, y\"\n");
    assert_eq!(["-3", "-", "-A1", " =A1"].map(csv_text), ["-3", "-", "'-A1", "' =A1"]);
}

#[test]
fn a_failed_write_keeps_its_kind() {
    let data = read(format!("t,T\n{}", "0.125,20.5\n".repeat(2000)));
    assert_eq!(data.write_csv(&mut [0; 100][..]).unwrap_err().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn numbers_in_a_title_or_in_names_are_no_rows() {
    for file in [
        "\"Plot Title: 152\"\n\"#\",\"Date Time, GMT+01:00\",\"Temp, °C (S/N: 7)\"\n",
        "\"Start Time: now\"\n\"Scan Rate: 1.5\"\n\"Sample\",\"Time (s)\"\n",
        "\"\",\"Channel 12 Ave. (V)\",\"Channel 13 Ave. (V)\"\n",
        "08:53:33.904 -> Time[s], T[degC]\n",
    ] {
        let error = import_bytes("file", file.as_bytes(), &ImportSettings::default()).unwrap_err();
        assert!(error.to_string().contains("no rows of numbers"), "{error}");
    }
}

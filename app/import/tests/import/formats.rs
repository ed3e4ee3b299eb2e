//! Formats that declare themselves, and tiny files that other importers got wrong.

use std::io::{Cursor, Write};
use std::path::Path;

use bancada_import::{ImportSettings, Topic, Unwatched, checksum_file, import_bytes, import_file};
use zip::write::SimpleFileOptions;

use crate::support::{read, read_with, settings, shown};

#[test]
fn small_files_that_other_importers_got_wrong() {
    let cases = [
        ("comma-in-name.csv", "t: 0 1 | Temp, coil: 40 41"),
        ("daylight-saving.csv", "when [s]: 0 3600 7200 | T: 20 21 22"),
        ("degree-byte.csv", "t: 0 1 | Motor [°C]: 55 56"),
        ("empty-channel.lvm", "X_Value [s]: 0 1 | A: 1.5 2.5 | B: _ _ | C: 7 8 | Comment: _ _"),
        ("iso-zulu.csv", "when [s]: 0 2.5 | V: 1 2"),
        ("leading-blanks.csv", "column 1: 0 1 2 | column 2: _ _ 8 | column 3: 5 6 7"),
        ("locale.csv", "t: 0 1 | T: 31.75 32.25"),
        ("overload-mark.csv", "t: 0 1 2 | V: 12 _ 14"),
        ("thousands-dot.csv", "t: 0 1 2 | P: 870.5 990 1105.5"),
        ("two-digit-year.csv", "Date Time [s]: 0 3600 7200 | T: 10 11 12"),
    ];
    for (name, expected) in cases {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import/small").join(name);
        let data = import_file(&path, &ImportSettings::default(), &Unwatched).unwrap();
        assert_eq!(shown(&data), expected);
        assert_eq!(data.checksum, checksum_file(&path).unwrap());
    }
}

#[test]
fn labview_segments_with_time_from_their_headers() {
    let segment = |start: &str, rows: &str| {
        format!(
            "\t\nChannels\t2\t\nSamples\t2\t2\t\nY_Unit_Label\tN\tm/s^2\t\nX0\t{start}\t{start}\t\n\
             Delta_X\t0,500\t0,500\t\n***End_of_Header***\t\t\nX_Value\tF\ta\n{rows}"
        )
    };
    let start = "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\n***End_of_Header***\t\n";
    let file = |later: &str| {
        [start, &segment("1,0", "\t1,250\t2\n\t1,500\t3\n"), &segment(later, "\t1,750\t4\n")].concat()
    };
    let table = |times: &str| format!("X_Value [s]: {times} | F [N]: 1.25 1.5 1.75 | a [m/s^2]: 2 3 4");
    assert_eq!(shown(&read(file("9,0000000000000000E+0"))), table("1 1.5 9"));
    assert_eq!(shown(&read(file("1,0"))), table("1 1.5 2"));

    let saved_again =
        file("9,0").replace("1,750", "1,75").replace(',', ".").replace("Separator\t.", "Separator\t,");
    assert_eq!(shown(&read(saved_again)), table("1 1.5 9"));
    let two_rates = read(file("9,0").replace("0,500\t0,500", "0,500\t0,250"));
    assert!(two_rates.warnings[0].contains("different Delta_X"), "{:?}", two_rates.warnings);
}

#[test]
fn campbell_toa5() {
    let file = "\"TOA5\",\"mast\",\"CR1000\"\n\"TIMESTAMP\",\"RECORD\",\"T_Avg\"\n\"TS\",\"RN\",\"Deg C\"\n\"\",\"\",\"Avg\"\n\
                \"2024-01-01 00:00:00\",7,\"NAN\"\n\"2024-01-01 00:10:00\",8,4.5\n";
    assert_eq!(shown(&read(file)), "TIMESTAMP [s]: 0 600 | RECORD: 7 8 | T_Avg [Deg C]: _ 4.5");
}

#[test]
fn seabird_cast_with_columns_that_touch() {
    let file = "* Sea-Bird SBE 9 Data File:\n# name 0 = prDM: Pressure [db]\n# name 1 = t090C: Temperature [ITS-90, deg C]\n\
                # name 2 = flag:\n# interval = decibars: 1\n# bad_flag = -9.990e-29\n*END*\n\
                \x20     1.000    27.4365  0.000e+00\n      2.000 -9.990e-29  0.000e+00\n      3.000-1234.56789  0.000e+00\n";
    assert_eq!(
        shown(&read(file)),
        "Pressure [db]: 1 2 3 | Temperature [deg C]: 27.4365 _ -1234.56789 | flag: 0 0 0"
    );
}

/// A workbook of named sheets, each given as the XML of its rows. Style 1 is a date and time.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: String| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    };
    let (mut listed, mut related) = (String::new(), String::new());
    for (id, (name, rows)) in sheets.iter().enumerate() {
        listed += &format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#);
        related += &format!(
            r#"<Relationship Id="r{id}" Type="{RELATIONS}/worksheet" Target="worksheets/{id}.xml"/>"#
        );
        add(
            &format!("xl/worksheets/{id}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
    }
    let root =
        format!(r#"<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>"#);
    add("_rels/.rels", format!("<Relationships>{root}</Relationships>"));
    add(
        "xl/workbook.xml",
        format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>"#),
    );
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>"));
    add(
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#.into(),
    );
    archive.finish().unwrap().into_inner()
}

pub fn logged_workbook() -> Vec<u8> {
    let word = |at: &str, text: &str| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let notes = format!(r#"<row r="1">{}<c r="B1"><v>7</v></c></row>"#, word("A1", "Run"));
    let log = format!(
        r#"<row r="2">{}{}{}</row>
        <row r="3"><c r="B3" s="1"><v>45000.5</v></c><c r="C3"><v>1.234</v></c>{}</row>
        <row r="4"><c r="B4" s="1"><v>45001</v></c><c r="C4" t="e"><v>#DIV/0!</v></c></row>"#,
        word("B2", "when"),
        word("C2", "p (bar)"),
        word("D2", "typed"),
        word("D3", "2,5"),
    );
    workbook(&[("Notes", &notes), ("Log", &log)])
}

#[test]
fn a_workbook_gives_its_fullest_sheet() {
    let book = logged_workbook();
    assert_eq!(shown(&read(&book)), "when [s]: 0 43200 | p [bar]: 1.234 _ | typed: 2.5 _");
    assert_eq!(shown(&read_with(&book, &settings(&[(Topic::Sheet, "notes")]))), "column 2: 7");
    let error = import_bytes("book", &book, &settings(&[(Topic::Sheet, "Data")])).unwrap_err();
    assert!(error.to_string().contains("the workbook has `Notes`, `Log`"), "{error}");
}

#[test]
fn a_workbook_may_hold_a_text_file_unsplit() {
    let lines =
        ["TOA5,mast", "TIMESTAMP,T", "TS,Deg C", ",Avg", "2024-01-01 00:00,4.5", "2024-01-01 00:10,5"];
    let row = |(line, row)| {
        format!(r#"<row r="{row}"><c r="A{row}" t="inlineStr"><is><t>{line}</t></is></c></row>"#)
    };
    let rows: String = lines.into_iter().zip(1..).map(row).collect();
    assert_eq!(shown(&read(workbook(&[("Log", &rows)]))), "TIMESTAMP [s]: 0 600 | T [Deg C]: 4.5 5");
}

#[test]
fn a_workbook_past_a_limit_is_refused() {
    let refusal =
        |book: &[u8]| import_bytes("book", book, &ImportSettings::default()).unwrap_err().to_string();
    let far_corner =
        r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    assert!(refusal(&workbook(&[("Wide", far_corner)])).contains("16384 columns"));

    const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
    const UNPACKED_SIZE_OFFSET: usize = 24;
    let mut book = logged_workbook();
    let size = book.windows(4).position(|bytes| bytes == DIRECTORY_ENTRY).unwrap() + UNPACKED_SIZE_OFFSET;
    book[size..size + 4].copy_from_slice(&(1_u32 << 30).to_le_bytes());
    assert!(refusal(&book).contains("unpacks to more than"));
}

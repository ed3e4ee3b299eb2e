//! Tables in random dialects read back equal, and no damage makes a parser panic.

use bancada_import::{Expression, ImportSettings, Step, import_bytes};
use bancada_sdk::units::{Conversion, Reading, Unit, parse_quantity, pretty};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::formats::logged_workbook;
use crate::support::{read, read_with, shown};

const HEADINGS: [(&str, &str); 5] =
    [("Time", "s"), ("Wärme", "°C"), ("Inlet flow", "kg/h"), ("U", "mV"), ("k", "W/(m K)")];

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16,
    Latin1,
}

#[derive(Clone, Copy, Debug)]
enum Units {
    Square,
    Round,
    OwnRow,
}

#[derive(Clone, Debug)]
struct Dialect {
    separator: &'static str,
    has_decimal_comma: bool,
    has_exponents: bool,
    is_quoted: bool,
    gap: &'static str,
    units: Units,
    preamble: &'static str,
    line_end: &'static str,
    encoding: Encoding,
}

fn dialects() -> impl Strategy<Value = Dialect> {
    let parts = (
        select(&[",", ", ", ";", "\t", "|", "   "][..]),
        any::<[bool; 3]>(),
        select(&["", "NaN", "#N/A", "OPEN", "9.9E+37"][..]),
        select(&[Units::Square, Units::Round, Units::OwnRow][..]),
        select(&["", "# rig 2, run 7\n", "Heat run\n\n", "Gain: 10\nRange: 2.5\n\n"][..]),
        select(&["\n", "\r\n", "\r", "\r\r\n"][..]),
        select(&[Encoding::Utf8, Encoding::Utf8WithMark, Encoding::Utf16, Encoding::Latin1][..]),
    );
    parts.prop_map(
        |(
            separator,
            [has_decimal_comma, has_exponents, is_quoted],
            gap,
            units,
            preamble,
            line_end,
            encoding,
        )| {
            let gap = if gap.is_empty() && separator == "   " { "-" } else { gap };
            Dialect {
                separator,
                has_decimal_comma,
                has_exponents,
                is_quoted,
                gap,
                units,
                preamble,
                line_end,
                encoding,
            }
        },
    )
}

/// Rows that start with a time. Quarters are exact in any notation, and never have three decimals.
fn tables(rows: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Vec<Option<f64>>>> {
    let cell = || prop::option::weighted(0.9, (-400..400).prop_map(|quarters| f64::from(quarters) / 4.0));
    let cells = (1..HEADINGS.len()).prop_flat_map(move |width| {
        prop::collection::vec(prop::collection::vec(cell(), width), rows.clone())
    });
    cells.prop_map(|rows| {
        rows.into_iter().zip(0..).map(|(row, n)| [vec![Some(f64::from(n) + 0.5)], row].concat()).collect()
    })
}

fn write(table: &[Vec<Option<f64>>], dialect: &Dialect) -> Vec<u8> {
    let line = |cells: Vec<String>| {
        let needs_quotes =
            |cell: &str| dialect.is_quoted || dialect.separator.starts_with(',') && cell.contains(',');
        let cells: Vec<_> = cells
            .into_iter()
            .map(|cell| if needs_quotes(&cell) { format!("\"{cell}\"") } else { cell })
            .collect();
        cells.join(dialect.separator) + "\n"
    };
    let header = |cell: fn(&str, &str) -> String| {
        line(HEADINGS[..table[0].len()].iter().map(|(name, unit)| cell(name, unit)).collect())
    };
    let mut text = dialect.preamble.to_owned();
    text += &match dialect.units {
        Units::Square => header(|name, unit| format!("{name} [{unit}]")),
        Units::Round => header(|name, unit| format!("{name} ({unit})")),
        Units::OwnRow => header(|name, _| name.to_owned()) + &header(|_, unit| unit.to_owned()),
    };
    let number = |cell: &Option<f64>| {
        let text = cell.map_or(dialect.gap.to_owned(), |v| {
            if dialect.has_exponents { format!("{v:.5E}") } else { v.to_string() }
        });
        if dialect.has_decimal_comma { text.replace('.', ",") } else { text }
    };
    text.extend(table.iter().map(|row| line(row.iter().map(number).collect())));
    let text = text.replace('\n', dialect.line_end);
    match dialect.encoding {
        Encoding::Utf8 => text.into_bytes(),
        Encoding::Utf8WithMark => format!("\u{feff}{text}").into_bytes(),
        Encoding::Utf16 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Encoding::Latin1 => text.chars().map(|letter| letter as u8).collect(),
    }
}

fn expected(table: &[Vec<Option<f64>>]) -> String {
    let column = |(index, (name, unit)): (usize, &(&str, &str))| {
        let cells: Vec<_> =
            table.iter().map(|row| row[index].map_or("_".to_owned(), |value| value.to_string())).collect();
        format!("{name} [{unit}]: {}", cells.join(" "))
    };
    HEADINGS[..table[0].len()].iter().enumerate().map(column).collect::<Vec<_>>().join(" | ")
}

/// Edits that replace a few bytes with pieces that mean something to the parsers, or with any byte.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, Vec<u8>)>> {
    const PIECES: &[&str] = &[
        "",
        "\n",
        "\r",
        "\"",
        ",",
        ";",
        "\t",
        " ",
        ":",
        "-",
        ".",
        "/",
        "(",
        ")",
        "[",
        "]",
        "#",
        "e",
        "°",
        "²",
        "日",
        "^",
        "0",
        "99999999999999999999",
        "12:30",
        "1/2/03",
        " PM",
        "Time",
        "\n\n",
        "->",
        "\u{1b}[",
        "=",
    ];
    let piece = prop_oneof![4 => select(PIECES).prop_map(|piece| piece.as_bytes().to_vec()), 1 => any::<[u8; 1]>().prop_map(Vec::from)];
    prop::collection::vec((any::<Index>(), 0..4_usize, piece), 1..8)
}

fn edited(original: &[u8], edits: Vec<(Index, usize, Vec<u8>)>) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for (place, length, piece) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..(start + length).min(bytes.len()), piece);
    }
    bytes
}

const SAMPLES: &[&str] = &[
    "Title\nDate;Time;ms;T [°C]\n01/02/24;23:59:59;250;1.105,5\n02/02/24;00:00:01;500;,5\nMean;;;3\n",
    "X,CH1,Start,Increment,\nSequence,Volt,-1e-3,5e-6,\n0,1.5,\n1,2.5,\n",
    "10:00:00.000 -> A[V], B\n10:00:01.000 -> T:1.5 V, 2\n10:00:02.000 -> T:2.5 V, 3\n",
    "% t (s)   Electric potential\n  0.5     1.5\n  1.5\n  2.5     3.5\n",
    "Run 1,,Run 2,\nX,Y,X,Y\n\"0\",1,\"a\nb\",2\n1,2,,\n",
    "Length,3,,0.0,1.5\nHorizontal Units,s,,0.5,2.5\n,,,1.0,3.5\n",
    "year month day hour T\n2024 1 31 23 1.5\n2024 2 1 0 2\n",
    "when,v,unit\nJan 5 2024 1:00 PM +01:00,1,mV\n20240105T130000Z,2,V\n",
    "LabVIEW Measurement\t\nY_Unit_Label\tN\nX0\t0\nDelta_X\t0,5\nX_Value\tF\tComment\n\t1,5\n\t2,5\n",
    "\"TOA5\",\"x\"\n\"TIMESTAMP\",\"T\"\n\"TS\",\"C\"\n\"\",\"Avg\"\n\"2024-01-01 00:00:00\",7\n",
    "* Sea-Bird\n# name 0 = p: P [db]\n# name 1 = t: T [C]\n# interval = seconds: 1\n*END*\n      1.000     27.436\n",
];

fn seeded(cases: u32) -> Config {
    // PROPTEST_CASES asks for a longer search.
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(cases);
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_table_in_any_dialect_reads_back_equal(table in tables(1..12), dialect in dialects()) {
        let file = write(&table, &dialect);
        let data = read(&file);
        prop_assert_eq!(shown(&data), expected(&table), "{}", String::from_utf8_lossy(&file));
        let pinned = ImportSettings::default().with_guesses(&data.guesses);
        prop_assert_eq!(shown(&read_with(&file, &pinned)), expected(&table), "{:?}", pinned);
    }

    #[test]
    fn a_damaged_file_gives_a_sound_table_or_an_error(sample in select(SAMPLES), edits in edits()) {
        let file = edited(sample.as_bytes(), edits);
        if let Ok(data) = import_bytes("file", &file, &ImportSettings::default()) {
            prop_assert!(data.rows() > 0 && data.abscissa_column().is_numeric());
            for (index, column) in data.columns.iter().enumerate() {
                prop_assert_eq!(column.values.len(), data.rows());
                prop_assert_eq!(data.column_index(&column.name), Ok(index));
                prop_assert!(column.numbers().all(f64::is_finite) && !column.label().contains(char::is_control));
            }
        }
    }

    #[test]
    fn a_damaged_workbook_gives_rows_or_an_error(edits in edits()) {
        let result = import_bytes("book", &edited(&logged_workbook(), edits), &ImportSettings::default());
        prop_assert!(result.map_or(true, |data| data.rows() > 0));
    }

    #[test]
    fn a_damaged_unit_is_refused_or_converts_to_its_pretty_form(
        unit in select(&["W/(m^2 K)", "1e-6 Pa s", "deg C", "10⁻⁶ K⁻¹", "kJ/kg.K", "uOhm m2", "1.5 mm"][..]),
        edits in edits(),
    ) {
        let text = String::from_utf8_lossy(&edited(unit.as_bytes(), edits)).into_owned();
        prop_assert!(parse_quantity(&text).map_or(true, |(value, _)| value.is_finite()));
        if Unit::parse(&text).is_ok() {
            let conversion = Conversion::between(&text, &pretty(&text), Reading::Absolute);
            prop_assert!(conversion.is_ok_and(|conversion| conversion.is_identity()), "{text:?} as {:?}", pretty(&text));
        }
    }

    #[test]
    fn a_damaged_expression_is_refused_or_evaluated(edits in edits()) {
        let expression = String::from_utf8_lossy(&edited(b"max(V*'I', -1.5e3)^2 / (V + 1)", edits)).into_owned();
        let is_valid = Expression::parse(&expression).is_ok();
        let prepare = vec![Step::Compute { name: "y".to_owned(), unit: None, expression }];
        let result = import_bytes("file", b"V [V],I [A]\n1.5,0\n", &ImportSettings { prepare, ..Default::default() });
        prop_assert!(result.map_or(true, |data| is_valid && data.columns.len() == 3));
    }
}

#[test]
fn a_table_of_many_blocks_reads_back_equal() {
    let table: Vec<_> = (0..30_000)
        .map(|n| vec![Some(f64::from(n) + 0.5), (n % 97 > 0).then_some(f64::from(n % 400) / 4.0)])
        .collect();
    for (line_end, encoding, is_quoted) in
        [("\r\r\n", Encoding::Utf16, false), ("\r", Encoding::Latin1, true)]
    {
        let (separator, gap, units, preamble) = (";", "", Units::OwnRow, "");
        let dialect = Dialect {
            separator,
            has_decimal_comma: true,
            has_exponents: true,
            is_quoted,
            gap,
            units,
            preamble,
            line_end,
            encoding,
        };
        assert!(shown(&read(write(&table, &dialect))) == expected(&table), "{dialect:?}");
    }
}

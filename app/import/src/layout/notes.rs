//! Reads what the lines above and beside a table say about it: its kind, its sampling and its units.

use std::ops::Range;

use bancada_sdk::manifest::DataKind;
use bancada_sdk::units::{Conversion, Reading, Unit};

use super::columns::{Content, Plan};
use super::header::Header;
use super::heading::split_heading;
use super::rows::Row;
use crate::abscissa::names_time;
use crate::cell::{Annotated, Kind, Numeral};
use crate::dataset::words;
use crate::text::clean;
use crate::time::Stamp;

const INTERVALS: &[&str] = &[
    "sample interval",
    "sampling interval",
    "sample period",
    "sampling period",
    "logging interval",
    "log interval",
    "scan interval",
    "time interval",
    "interval",
    "increment",
    "x increment",
    "xincrement",
    "xincr",
    "tinc",
    "hresolution",
    "time increment",
    "time step",
    "delta t",
    "delta x",
    "dt",
    "intervalo",
    "intervall",
    "abtastintervall",
];
const RATES: &[&str] = &[
    "sample rate",
    "sampling rate",
    "samplerate",
    "scan rate",
    "sampling frequency",
    "sample frequency",
    "abtastrate",
];
const STARTS: &[&str] = &["start", "x0", "t0", "x start", "xstart", "xzero", "x origin", "hoffset"];

/// Samples taken at even steps, in a file that has no column of times.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sampling {
    pub start: f64,
    pub interval: f64,
    pub unit: Option<String>,
    /// The setting that said so.
    pub source: String,
    /// The setting has no unit, and seconds or hertz are only the likeliest.
    pub is_unit_assumed: bool,
    /// The key of the setting with which each later segment gives its own start.
    pub segment_key: Option<&'static str>,
}

/// Settings as keys and values.
pub(super) struct Notes(Vec<(String, String)>);

impl Notes {
    pub fn above(rows: &[Row]) -> Self {
        let pair = |row: &Row| {
            let text = row.text.trim_matches(['"', ',', ';', ' ']);
            match text.split_once([':', '=']).filter(|(key, _)| !key.contains([',', ';', '\t'])) {
                Some((key, value)) => {
                    (key.to_owned(), value.trim_matches([',', ';', '\t', ' ', '"']).to_owned())
                }
                None => (
                    row.cell(0).to_owned(),
                    row.cells.get(1..).unwrap_or_default().join(" ").trim().to_owned(),
                ),
            }
        };
        Self(rows.iter().map(pair).collect())
    }

    /// Adds the settings that stand beside the samples, and returns their columns. Each channel may have its own.
    pub fn add_beside(&mut self, rows: &[&Row], headings: &[String]) -> Vec<Range<usize>> {
        let Some(first) = side_columns(rows, headings) else {
            return Vec::new();
        };
        let has_same_keys = |&at: &usize| rows.iter().all(|row| row.cell(at) == row.cell(first.start));
        let starts = (first.start..headings.len()).filter(has_same_keys);
        let blocks: Vec<_> = starts.map(|at| at..at + first.len()).collect();
        for columns in &blocks {
            let value =
                |row: &Row| columns.clone().skip(1).map(|at| row.cell(at)).collect::<Vec<_>>().join(" ");
            self.0.extend(rows.iter().map(|row| (row.cell(columns.start).into(), value(row).trim().into())));
        }
        blocks
    }

    /// Adds the settings that stand in the header, as `name=number` or name over number, and returns their columns.
    pub fn add_from_header(&mut self, header: &Header, table_width: usize) -> Range<usize> {
        let Some(names) = &header.names else {
            return 0..0;
        };
        let Some(units) = &header.units else {
            let pairs = names.cells.iter().skip(table_width).map_while(|cell| cell.split_once('='));
            let before = self.0.len();
            self.0.extend(pairs.map(|(key, value)| (key.to_owned(), value.trim().to_owned())));
            return table_width..table_width + self.0.len() - before;
        };
        let count =
            (table_width..units.width()).take_while(|&at| Numeral::parse(units.cell(at)).is_some()).count();
        let columns = table_width..table_width + count;
        self.0.extend(columns.clone().map(|at| (names.cell(at).to_owned(), units.cell(at).to_owned())));
        columns
    }

    /// The first setting with one of these keys: its key as written, and its value.
    pub fn get(&self, keys: &[&str]) -> Option<(&str, &str)> {
        self.all(keys).into_iter().next()
    }

    fn all(&self, keys: &[&str]) -> Vec<(&str, &str)> {
        let matches =
            |key: &str| key.len() < 60 && keys.contains(&words(&split_heading(key).0).join(" ").as_str());
        self.0
            .iter()
            .filter(|(key, value)| !value.is_empty() && matches(key))
            .map(|(k, v)| (k.trim(), v.as_str()))
            .collect()
    }

    /// A setting in `unit`, which is also what a bare number is taken in.
    fn quantity(&self, keys: &[&str], unit: &str) -> Option<(&str, f64)> {
        let (key, value) = self.get(keys)?;
        // It may be given again over each channel.
        let once = value.split(' ').next().filter(|first| value.split(' ').all(|other| other == *first));
        let value = once.unwrap_or(value);
        if let Some(seconds) = Stamp::parse(value).and_then(Stamp::duration).filter(|_| keys == INTERVALS) {
            return Some((key, seconds));
        }
        let found = Annotated::split(value).filter(|found| found.label.is_none())?;
        let in_key = split_heading(key).1;
        let written = found
            .unit
            .or(in_key.as_deref())
            .unwrap_or(unit)
            .replace("Sa/s", "Hz")
            .replace("S/s", "Hz")
            .replace('S', "s");
        let conversion = Conversion::between(&written, unit, Reading::Difference).ok()?;
        Some((key, conversion.apply(found.numeral.value(None))))
    }

    pub fn sampling(&self) -> Option<Sampling> {
        let rate = || self.quantity(RATES, "Hz").map(|(key, rate)| (key, 1.0 / rate));
        let (key, interval) = self.quantity(INTERVALS, "s").or_else(rate)?;
        let start = self.quantity(STARTS, "s").map_or(0.0, |(_, start)| start);
        let is_bare = self.get(INTERVALS).or(self.get(&["scan rate"])).is_some_and(|(key, value)| {
            Numeral::parse(value).is_some()
                && split_heading(key).1.is_none()
                && !["inc", "resolution"].iter().any(|word| key.to_lowercase().contains(word))
        });
        let (unit, source) = (Some("s".to_owned()), clean(key).into_owned());
        let sampling =
            Sampling { start, interval, unit, source, is_unit_assumed: is_bare, segment_key: None };
        (interval > 0.0 && interval.is_finite() && start.is_finite()).then_some(sampling)
    }

    /// The headings of a table that lists them above itself, as in `Column 1: Time (s)` or `Sig1 Time (min)`.
    pub fn headings(&self, width: usize) -> Option<Vec<String>> {
        let heading = |number: usize| {
            let is_key = |key: &str| {
                let key = words(key).concat();
                ["column", "col", "sig", "signal"]
                    .iter()
                    .any(|word| key.strip_prefix(word) == Some(&number.to_string()))
            };
            self.0.iter().find(|(key, _)| is_key(key)).map(|(_, heading)| heading.clone())
        };
        (1..=width).map(heading).collect()
    }

    /// An oscilloscope gives the units of its axes, and the name of a lone channel, among its settings. Where those
    /// come again for each channel, so does the time.
    pub fn name_oscilloscope_axes(&self, plans: &mut [Plan]) {
        let first_word =
            |(_, value): &(&str, &str)| clean(value.split(' ').next().unwrap_or(value)).into_owned();
        let horizontal = self.all(&["horizontal units", "horizontal unit"]);
        let (vertical, sources) = (self.all(&["vertical units", "vertical unit"]), self.all(&["source"]));
        let mut numeric: Vec<_> =
            plans.iter_mut().filter(|plan| matches!(plan.content, Content::Numbers(_))).collect();
        let size = if numeric.len() == 2 * horizontal.len() { 2 } else { numeric.len().max(1) };
        // A lone column holds the samples, and their times follow from the interval.
        let traces = numeric.chunks_mut(size).filter(|trace| trace.len() > 1);
        for (at, (trace, horizontal)) in traces.zip(&horizontal).enumerate() {
            // Any other unit there is that of the screen's divisions, not of the column.
            if first_word(horizontal).eq_ignore_ascii_case("s") {
                for (_, x) in trace.iter_mut().enumerate().filter(|(at, x)| *at == 0 || names_time(&x.name)) {
                    x.unit.get_or_insert_with(|| "s".to_owned());
                    x.name = if x.name.is_empty() { "time" } else { &x.name }.to_owned();
                }
            }
            if first_word(horizontal) == "Hz" && trace[0].name.is_empty() {
                (trace[0].name, trace[0].unit) = ("frequency".to_owned(), Some("Hz".to_owned()));
            }
            let units = vertical.get(at).map_or("", |(_, units)| units).split([' ', ':']);
            let units = units.filter(|unit| Unit::parse(unit).is_ok_and(|unit| !unit.is_dimensionless()));
            for (channel, unit) in trace[1..].iter_mut().filter(|plan| !names_time(&plan.name)).zip(units) {
                channel.unit.get_or_insert_with(|| unit.to_owned());
                if channel.name.is_empty() {
                    channel.name = sources.get(at).map(first_word).unwrap_or_default();
                }
            }
        }
    }

    pub fn data_kind(&self) -> Option<DataKind> {
        use DataKind::{Datasheet, Measured, PropertyTable, PublishedSimulation, Synthetic};
        let said = words(self.get(&["kind"])?.1).join(" ");
        let kinds = [Measured, PublishedSimulation, Datasheet, PropertyTable, Synthetic];
        kinds.into_iter().find(|kind| said.starts_with(&kind.to_string()))
    }
}

/// Columns of keys and values that end while the table goes on, or that an empty column sets apart from it.
fn side_columns(rows: &[&Row], headings: &[String]) -> Option<Range<usize>> {
    const LONGEST: usize = 40;
    let length =
        |column: usize| rows.iter().rposition(|row| row.kind(column) != Kind::Empty).map_or(0, |at| at + 1);
    let is_void = |column: usize| length(column) == 0 && headings.get(column).is_none_or(String::is_empty);
    let is_keys = |column: usize| {
        let cells =
            || rows.iter().take(LONGEST).map(|row| row.kind(column)).filter(|&kind| kind != Kind::Empty);
        (1..=LONGEST).contains(&length(column))
            && cells().all(|kind| kind == Kind::Text)
            && length(column + 1) > 0
    };
    let keys = (0..headings.len()).find(|&at| (at == 0 || is_void(at - 1)) && is_keys(at))?;
    let is_short = |column: usize| length(column) > 0 && length(column) <= length(keys);
    let end = (keys..headings.len()).find(|&column| !is_short(column)).unwrap_or(headings.len());
    let is_apart =
        if keys == 0 { headings[0].is_empty() && end < headings.len() } else { length(keys) < rows.len() };
    (is_apart && (2..=3).contains(&(end - keys))).then_some(keys..end)
}

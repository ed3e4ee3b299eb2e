//! Tables as one line of text, so that a case is a file and what it should read as.

use bancada_import::{Column, DataSet, ImportSettings, Topic, import_bytes};

pub fn read(file: impl AsRef<[u8]>) -> DataSet {
    read_with(file, &ImportSettings::default())
}

pub fn read_with(file: impl AsRef<[u8]>, settings: &ImportSettings) -> DataSet {
    import_bytes("file", file.as_ref(), settings).unwrap_or_else(|error| panic!("{error}"))
}

pub fn settings(overrides: &[(Topic, &str)]) -> ImportSettings {
    let mut settings = ImportSettings::default();
    overrides.iter().for_each(|(topic, value)| settings.set(topic, value).unwrap());
    settings
}

/// `t [s]: 0 1 | T: 20 _`, with `_` for a gap. Text columns are left out.
pub fn shown(data: &DataSet) -> String {
    let column = |column: &Column| format!("{}: {}", column.label(), values(column));
    data.columns.iter().filter(|column| column.is_numeric()).map(column).collect::<Vec<_>>().join(" | ")
}

pub fn values(column: &Column) -> String {
    let value = |value: &f64| if value.is_nan() { "_".to_owned() } else { value.to_string() };
    column.values.iter().map(value).collect::<Vec<_>>().join(" ")
}

/// Checks files against what they should show and against words of a warning. With no words, only gaps may be
/// reported. Every failure is listed.
#[track_caller]
pub fn check(cases: &[(&str, &str, &str)], show: impl Fn(&DataSet) -> String) {
    let fault = |&(file, expected, warning): &(&str, &str, &str)| {
        let data = match import_bytes("file", file.as_bytes(), &ImportSettings::default()) {
            Ok(data) => data,
            Err(error) => return Some(format!("{file:?}\n  {error}")),
        };
        let is_warned = match warning {
            "" => data.warnings.iter().all(|found| found.starts_with("gaps")),
            _ => data.warnings.iter().any(|found| found.contains(warning)),
        };
        let found = show(&data);
        (found != expected || !is_warned).then(|| {
            format!("{file:?}\n  read   {found} {:?}\n  wanted {expected} {warning:?}", data.warnings)
        })
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

//! A table with a row for each sensor and instant, as scanners and databases write it.

use bancada_sdk::text::exact;

use crate::cell::without_current_type;
use crate::dataset::words;
use crate::findings::Findings;
use crate::text::clean;
use crate::{Column, ColumnKind, limits};

const KEYS: &[&str] = &[
    "channel",
    "ch",
    "kanal",
    "canal",
    "sensor",
    "sensor id",
    "entity id",
    "tag",
    "tagname",
    "varname",
    "field",
];
const READINGS: &[&str] = &["reading", "value", "varvalue", "state", "wert", "messwert", "valor"];
const UNITS: &[&str] = &["unit", "units", "einheit", "unidade"];
const MOST_CHANNELS: usize = 200;

/// Adds a column for each sensor, with gaps in the rows of the others.
pub(super) fn separate(columns: &mut Vec<Column>, findings: &mut Findings) {
    let named =
        |any: &[&str]| columns.iter().find(|column| any.contains(&words(&column.name).join(" ").as_str()));
    let (Some(key), Some(readings)) = (named(KEYS), named(READINGS).filter(|column| column.is_numeric()))
    else {
        return;
    };
    let Some(channels) = channels(key, readings, named(UNITS)) else {
        return;
    };
    findings.warn(format!(
        "`{}` mixes the readings of each `{}`, so each also has a column of its own, such as `{}`",
        readings.name, key.name, channels[0].name
    ));
    columns.extend(channels);
}

fn channels(key: &Column, readings: &Column, units: Option<&Column>) -> Option<Vec<Column>> {
    let rows = readings.values.len();
    let mut found: Vec<(String, Option<&str>, Vec<f64>)> = Vec::new();
    for (row, &value) in readings.values.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
        let name = match key.text_at(row) {
            Some(name) => clean(name).into_owned(),
            // A field that is a number is a magnetic one.
            None if key.values[row].fract() == 0.0 && !key.name.eq_ignore_ascii_case("field") => {
                format!("{} {}", key.name, exact(key.values[row]))
            }
            None => return None,
        };
        let unit =
            units.and_then(|units| units.text_at(row)).map(without_current_type).or(readings.unit.as_deref());
        let at =
            found.iter().position(|channel| channel.0 == name && channel.1 == unit).unwrap_or(found.len());
        if at == found.len() {
            // Each channel comes at least twice, and all of them must fit in the memory.
            if at == MOST_CHANNELS.min(rows / 2) || (at + 1) * rows > limits::CELLS {
                return None;
            }
            found.push((name, unit, vec![f64::NAN; rows]));
        }
        found[at].2[row] = value;
    }
    let are_several = found.iter().any(|channel| channel.0 != found[0].0);
    let column = |(name, unit, values): (String, Option<&str>, Vec<f64>)| Column {
        kind: ColumnKind::Number,
        ..Column::computed(&name, unit.filter(|unit| !unit.is_empty()).map(clean).as_deref(), values)
    };
    are_several.then(|| found.into_iter().map(column).collect())
}

//! LabVIEW measurement files (.lvm).

use super::Declared;
use crate::Separator;
use crate::cell::Numeral;
use crate::layout::Sampling;
use crate::text::lines;

pub(super) fn declared(head: &str) -> Option<Declared> {
    let header = lines(head).position(|line| line.starts_with("X_Value"))?;
    let after_title = lines(head).nth(header)?.get("X_Value".len()..)?;
    let separator: Separator = after_title.get(..1)?.parse().ok()?;
    let mark = char::from(separator.byte());
    // The settings of the channels stand above their columns.
    let setting = |key: &str| {
        let line = lines(head).take(header).filter(|line| line.split(mark).next() == Some(key)).last();
        line.map(|line| line.split(mark).map(str::trim).collect::<Vec<_>>()).unwrap_or_default()
    };
    let number = |key| Some(Numeral::parse(setting(key).get(1)?)?.value(None));
    let is_time = setting("X_Dimension").get(1).is_none_or(|dimension| *dimension == "Time");
    let x_label = setting("X_Unit_Label").get(1).copied().filter(|label| !label.is_empty());
    let x_unit = if is_time { Some("s") } else { x_label }.map(str::to_owned);

    let labels = setting("Y_Unit_Label");
    let unit = |(column, name): (usize, &str)| match name.trim() {
        "X_Value" => Some((column, x_unit.clone()?)),
        _ => Some((column, labels.get(column).filter(|label| !label.is_empty())?.to_string())),
    };
    let sampling = number("Delta_X").filter(|interval| *interval > 0.0).map(|interval| Sampling {
        start: number("X0").unwrap_or(0.0),
        interval,
        unit: x_unit.clone(),
        source: "Delta_X".to_owned(),
        is_unit_assumed: false,
    });
    Some(Declared {
        format: Some("LabVIEW"),
        separator: Some(separator),
        decimal: setting("Decimal_Separator").get(1).and_then(|mark| mark.parse().ok()),
        header_line: Some(header + 1),
        units_line: Some(0),
        units: lines(head).nth(header)?.split(mark).enumerate().filter_map(unit).collect(),
        sampling,
        ..Declared::default()
    })
}

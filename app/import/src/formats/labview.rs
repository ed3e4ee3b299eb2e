//! LabVIEW measurement files (.lvm).

use super::Declared;
use crate::Separator;
use crate::cell::{Dialect, Numeral, Splitter};
use crate::layout::Sampling;
use crate::text::lines;

pub(super) fn declared(head: &str) -> Option<Declared> {
    // A spreadsheet may have put every cell in quotes.
    let header = lines(head).position(|line| line.trim_start_matches('"').starts_with("X_Value"))?;
    let after_title = lines(head).nth(header)?.split_once("X_Value")?.1.trim_start_matches('"');
    let separator: Separator = after_title.get(..1)?.parse().ok()?;
    let dialect = Dialect::plain(separator);
    let cells = |line| Splitter::new(&dialect).split(line).iter().map(str::to_owned).collect::<Vec<_>>();
    let above: Vec<_> = lines(head).take(header).map(cells).collect();
    // The settings of the channels stand above their columns.
    let setting = |key: &str| {
        let line = above.iter().rfind(|cells| cells.first().is_some_and(|first| first == key));
        line.into_iter().flatten().map(String::as_str).collect::<Vec<_>>()
    };
    let number = |key| Some(Numeral::parse(setting(key).get(1)?)?.value(None));
    let is_time = setting("X_Dimension").get(1).is_none_or(|dimension| *dimension == "Time");
    let x_label = setting("X_Unit_Label").get(1).copied().filter(|label| !label.is_empty());
    let x_unit = if is_time { Some("s") } else { x_label }.map(str::to_owned);

    let labels = setting("Y_Unit_Label");
    let unit = |(column, name): (usize, String)| match name.as_str() {
        "X_Value" => Some((column, x_unit.clone()?)),
        _ => Some((column, labels.get(column).filter(|label| !label.is_empty())?.to_string())),
    };
    let sampling = number("Delta_X").filter(|interval| *interval > 0.0).map(|interval| Sampling {
        start: number("X0").unwrap_or(0.0),
        interval,
        unit: x_unit.clone(),
        source: "Delta_X".to_owned(),
        is_unit_assumed: false,
        segment_key: Some("X0"),
    });
    let intervals = setting("Delta_X");
    let has_other_rates = intervals.iter().skip(2).any(|other| !other.is_empty() && *other != intervals[1])
        && setting("X_Columns").get(1) != Some(&"Multi");
    Some(Declared {
        warning: has_other_rates
            .then_some("the channels have different Delta_X, and `X_Value` holds for the first only"),
        format: Some("LabVIEW"),
        separator: Some(separator),
        decimal: setting("Decimal_Separator").get(1).and_then(|mark| mark.parse().ok()),
        header_line: Some(header + 1),
        units_line: Some(0),
        units: cells(lines(head).nth(header)?).into_iter().enumerate().filter_map(unit).collect(),
        sampling,
        ..Declared::default()
    })
}

//! Sea-Bird converted casts (.cnv).

use bancada_sdk::units::{Conversion, Reading};

use super::Declared;
use crate::layout::Sampling;
use crate::text::lines;
use crate::{Decimal, Separator};

pub(super) fn declared(head: &str) -> Option<Declared> {
    let end = lines(head).position(|line| line.starts_with("*END*"))?;
    let settings = || lines(head).take(end).filter_map(|line| line.strip_prefix("# ")?.split_once(" = "));
    let setting = |wanted: &str| settings().find(|(key, _)| *key == wanted).map(|(_, value)| value.trim());
    // `# name 2 = t090C: Temperature [ITS-90, deg C]` has a code, then the words.
    let heading = |(_, value): (&str, &str)| {
        let (code, words) = value.split_once(':').unwrap_or((value, ""));
        if words.trim().is_empty() { code } else { words }.trim().to_owned()
    };
    let headings: Vec<_> = settings().filter(|(key, _)| key.starts_with("name ")).map(heading).collect();
    let interval = setting("interval").and_then(|value| {
        let (unit, amount) = value.split_once(':')?;
        Some(Conversion::between(unit, "s", Reading::Difference).ok()?.apply(amount.trim().parse().ok()?))
    });
    (!headings.is_empty()).then(|| Declared {
        format: Some("Sea-Bird"),
        separator: Some(Separator::Spaces),
        cell_width: Some(11),
        decimal: Some(Decimal::Point),
        header_line: Some(0),
        units_line: Some(0),
        first_line: Some(end + 2),
        headings,
        sampling: interval.map(|interval| Sampling {
            interval,
            unit: Some("s".to_owned()),
            source: "interval".to_owned(),
            ..Sampling::default()
        }),
        missing: setting("bad_flag").and_then(|flag| flag.parse().ok()).into_iter().collect(),
        ..Declared::default()
    })
}

//! Files that say what they are. Each reader only tells the general table finder what it could not know.

mod labview;
mod seabird;
pub(crate) mod workbook;

use bancada_sdk::text::excerpt;
use bancada_sdk::units::{Conversion, Reading};

use crate::findings::Findings;
use crate::layout::{Plan, Sampling};
use crate::text::{clean, lines, trim};
use crate::{Decimal, Separator};

/// What a file declares about its table. The user's settings go before it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub format: Option<&'static str>,
    pub is_workbook: bool,
    pub separator: Option<Separator>,
    pub cell_width: Option<usize>,
    pub decimal: Option<Decimal>,
    pub header_line: Option<usize>,
    pub units_line: Option<usize>,
    pub first_line: Option<usize>,
    /// In place of a header line's.
    pub headings: Vec<String>,
    /// Units by column, in place of the header's; an empty one says that there is none.
    pub units: Vec<(usize, String)>,
    pub sampling: Option<Sampling>,
    /// Numbers that mean "no reading".
    pub missing: Vec<f64>,
    pub warning: Option<&'static str>,
}

impl Declared {
    pub fn by(head: &str) -> Self {
        let first = trim(lines(head).next().unwrap_or_default()).trim_matches('"');
        let declared = if first.starts_with("LabVIEW Measurement") {
            labview::declared(head)
        } else if first.starts_with("TOA5") {
            Some(campbell(head))
        } else if first.starts_with('*') {
            seabird::declared(head)
        } else {
            // Excel's own way to name the separator.
            let separator = first.strip_prefix("sep=").and_then(|mark| mark.get(..1)?.parse().ok());
            Some(Self { separator, ..Self::default() })
        };
        declared.unwrap_or_default()
    }

    pub fn amend(&self, plans: &mut [Plan], findings: &mut Findings) {
        if let Some(warning) = self.warning {
            findings.warn(warning.to_owned());
        }
        for (column, unit) in &self.units {
            if let Some(plan) = plans.get_mut(*column) {
                let differs = |own: &&str| {
                    !unit.is_empty() && Conversion::between(own, unit, Reading::Absolute).is_err()
                };
                if let Some(own) = plan.unit.as_deref().filter(differs) {
                    findings.warn(format!(
                        "`{}` is headed {own} but declared in {}, which was taken; --unit gives it another",
                        plan.name,
                        excerpt(unit)
                    ));
                }
                plan.unit = Some(clean(unit).into_owned()).filter(|unit| !unit.is_empty());
            }
        }
    }
}

/// Campbell Scientific's TOA5: station, names, units and processing, then the rows.
fn campbell(head: &str) -> Declared {
    let units =
        lines(head).nth(2).unwrap_or_default().split([',', ';', '\t']).map(|unit| unit.trim_matches('"'));
    Declared {
        format: Some("Campbell TOA5"),
        header_line: Some(2),
        units_line: Some(3),
        first_line: Some(5),
        // TS and RN mark the timestamp and the record number.
        units: units
            .enumerate()
            .filter(|(_, unit)| ["TS", "RN"].contains(unit))
            .map(|(at, _)| (at, String::new()))
            .collect(),
        ..Declared::default()
    }
}

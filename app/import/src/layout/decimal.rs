//! Settles the decimal mark of each column: by its own numbers, then by the rest of the table.

use bancada_sdk::text::excerpt;

use crate::cell::Numeral;
use crate::findings::Findings;
use crate::{Decimal, Separator, Topic};

/// What the numbers of one column, or of all, say.
#[derive(Clone, Debug, Default)]
pub(super) struct Evidence {
    points: usize,
    commas: usize,
    /// A number such as 1,500 and its mark.
    open: Option<(String, Decimal)>,
    /// A whole number below a thousand, which suggests that a mark on the others groups thousands.
    has_hundreds: bool,
    /// A number such as 1.234.567.
    dotted: Option<String>,
}

impl Evidence {
    pub fn add(&mut self, cell: &str, numeral: Numeral) {
        if self.dotted.is_none() && numeral.proves() == Some(Decimal::Comma) && !cell.contains(',') {
            self.dotted = Some(cell.to_owned());
        }
        match (numeral.proves(), numeral.lone_mark()) {
            (Some(Decimal::Point), _) => self.points += 1,
            (Some(Decimal::Comma), _) => self.commas += 1,
            (None, Some(mark)) => drop(self.open.get_or_insert_with(|| (cell.to_owned(), mark))),
            (None, None) => self.has_hundreds |= (100.0..1000.0).contains(&numeral.value(None).abs()),
        }
    }

    fn verdict(&self) -> Option<Decimal> {
        (self.points + self.commas > 0).then_some(if self.commas > self.points {
            Decimal::Comma
        } else {
            Decimal::Point
        })
    }
}

fn other(mark: Decimal) -> Decimal {
    if mark == Decimal::Point { Decimal::Comma } else { Decimal::Point }
}

/// The mark of each column; none where no number shows it, and a lone mark will then be a decimal one.
pub(super) fn settle(
    columns: &[Evidence],
    separator: Separator,
    declared: Option<Decimal>,
    findings: &mut Findings,
) -> Vec<Option<Decimal>> {
    let (points, commas) =
        columns.iter().fold((0, 0), |sum, column| (sum.0 + column.points, sum.1 + column.commas));
    let table = Evidence { points, commas, ..Evidence::default() }.verdict();
    // A spreadsheet rewrites the numbers, but not the line that declares their mark.
    let shown = table.or_else(|| columns.iter().find_map(|column| Some(column.open.as_ref()?.1)));
    let declared = declared.filter(|&mark| shown.is_none_or(|shown| shown == mark));
    if let Some(mark) = findings.settings.decimal.or(declared) {
        findings.guess(Topic::Decimal, mark, "the file says so");
        return vec![Some(mark); columns.len()];
    }
    let mut dotted = columns.iter().filter_map(|column| column.dotted.as_deref());
    if let Some(cell) = dotted.find(|cell| points > 0 || cell.matches('.').count() > 2) {
        findings.warn(format!(
            "{} was read as a whole number; if a spreadsheet took its decimal point for a thousands mark, the \
             value is lost, so import the file that the instrument wrote",
            excerpt(cell)
        ));
    }
    let mut marks = Vec::new();
    for column in columns {
        let mark = column.verdict().or_else(|| match (&column.open, table) {
            (Some((_, lone)), None) if column.has_hundreds && is_foreign(*lone, separator) => {
                Some(other(*lone))
            }
            (Some((_, lone)), None) => Some(*lone),
            _ => table,
        });
        if let Some(mark) = mark {
            findings.guess(Topic::Decimal, mark, "from the numbers");
        }
        if let (Some((example, lone)), Some(mark), None) = (&column.open, mark, column.verdict()) {
            let is_thousands = mark != *lone;
            let is_unsure = match table {
                Some(_) => is_thousands && !column.has_hundreds,
                None => {
                    column.has_hundreds
                        || is_foreign(*lone, separator)
                        || separator == Separator::Tab && *lone == Decimal::Comma
                }
            };
            if is_unsure {
                let taken = if is_thousands { "a thousands mark" } else { "a decimal mark" };
                let what = format!(
                    "the {lone} in {example} may mark decimals or thousands, and was read as {taken}"
                );
                findings.doubt(&Topic::Decimal, &what, other(mark));
            }
        }
        marks.push(mark);
    }
    if marks.iter().all(Option::is_none) {
        findings.guess(Topic::Decimal, "auto", "only whole numbers so far");
    }
    marks
}

/// Whether a mark is not the decimal mark that usually goes with a separator.
fn is_foreign(mark: Decimal, separator: Separator) -> bool {
    matches!((mark, separator), (Decimal::Comma, Separator::Comma) | (Decimal::Point, Separator::Semicolon))
}

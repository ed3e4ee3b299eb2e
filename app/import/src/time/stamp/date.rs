//! Dates, in numbers or with the month's name.

use super::scanner::Scanner;
use crate::DateOrder;

/// Three-letter starts of the months in English, Portuguese, German, Spanish and French.
const MONTHS: [&[&str]; 12] = [
    &["jan", "jän", "ene"],
    &["feb", "fev", "fév"],
    &["mar", "mär", "mrz"],
    &["apr", "abr", "avr"],
    &["may", "mai"],
    &["jun"],
    &["jul"],
    &["aug", "ago", "aoû"],
    &["sep", "set"],
    &["oct", "out", "okt"],
    &["nov"],
    &["dec", "dez", "dic", "déc"],
];
const WEEKDAYS: &[&str] = &["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
/// German and Portuguese weekdays, which must be whole words to be told from months.
const SHORT_WEEKDAYS: &[&str] =
    &["mo", "di", "mi", "do", "fr", "sa", "so", "seg", "ter", "qua", "qui", "sex", "sáb", "dom"];

/// The three numbers of a date in the order written, and that order if the cell alone shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Date {
    pub fields: [u16; 3],
    pub order: Option<DateOrder>,
}

impl Date {
    /// Days since 1970 in the Gregorian calendar, if there is such a day.
    pub fn days(self, order: DateOrder) -> Option<i32> {
        let [a, b, c] = self.fields.map(i32::from);
        let (year, month, day) = match self.order.unwrap_or(order) {
            DateOrder::YearFirst => (a, b, c),
            DateOrder::DayFirst => (c, b, a),
            DateOrder::MonthFirst => (c, a, b),
        };
        let year = match year {
            0..70 => year + 2000,
            70..100 => year + 1900,
            _ => year,
        };
        // Years that start in March end with the leap day.
        let first_of = |month: i32| {
            let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
            365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
        };
        let length = if month == 12 { 31 } else { first_of(month + 1) - first_of(month) };
        let exists = (1600..2500).contains(&year) && (1..=12).contains(&month) && (1..=length).contains(&day);
        exists.then(|| first_of(month) + day - 1)
    }
}

impl Scanner<'_> {
    pub fn month(&mut self) -> Option<u16> {
        let word = self.word();
        let index = MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start)))?;
        self.skip(" ./-");
        Some(index as u16 + 1)
    }

    pub fn skip_weekday(&mut self) {
        let is_weekday = |word: &String| {
            WEEKDAYS.iter().any(|day| word.starts_with(day)) || SHORT_WEEKDAYS.contains(&word.as_str())
        };
        if self.attempt(|scanner| Some(scanner.word()).filter(is_weekday)).is_some() {
            self.skip(" ,.");
        }
    }

    pub fn date(&mut self) -> Option<Date> {
        self.skip_weekday();
        if let Some(month) = self.attempt(Self::month) {
            let day = self.field()?;
            self.skip(" ,/-");
            return Some(Date { fields: [month, day, self.field()?], order: Some(DateOrder::MonthFirst) });
        }
        let first = self.field()?;
        let year_first = (first > 99).then_some(DateOrder::YearFirst);
        let mark = self.one_of("-/. ")?;
        self.skip(if mark == '.' { " " } else { "" });
        if let Some(month) = self.attempt(Self::month) {
            let order = year_first.or(Some(DateOrder::DayFirst));
            return Some(Date { fields: [first, month, self.field()?], order });
        }
        let second = self.field().filter(|_| mark != ' ')?;
        self.one_of("-/.").filter(|&again| again == mark)?;
        let before = self.0.len();
        let third = self.field()?;
        // 1.2.3 is a version; and dates with points are never written month first.
        let has_year = year_first.is_some() || before - self.0.len() > 1;
        let dotted = (mark == '.' && third > 99).then_some(DateOrder::DayFirst);
        has_year.then_some(Date { fields: [first, second, third], order: year_first.or(dotted) })
    }
}

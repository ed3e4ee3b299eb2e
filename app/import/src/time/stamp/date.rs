//! Dates, in numbers or with the month's name.

use super::scanner::Scanner;
use crate::DateOrder::{self, DayFirst, MonthFirst, YearFirst};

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

/// The three numbers of a date in the order written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Date {
    pub fields: [u16; 3],
    /// The orders that its spelling allows. Of two, the first is the custom.
    pub orders: &'static [DateOrder],
}

impl Date {
    pub fn year_first(fields: [u16; 3]) -> Self {
        Self { fields, orders: &[YearFirst] }
    }

    /// The date that lies so many days after the start of 1970.
    pub fn after_epoch(days: u16) -> Option<Self> {
        let year = 1970 + days / 366;
        let mut months =
            [year + 1, year].into_iter().flat_map(|year| (1..=12).rev().map(move |month| (year, month)));
        months.find_map(|(year, month)| {
            let into_month = i32::from(days) - Self::year_first([year, month, 1]).days(YearFirst)?;
            Some(Self::year_first([year, month, u16::try_from(into_month).ok()? + 1]))
        })
    }

    /// Days since 1970 in the Gregorian calendar, if there is such a day.
    pub fn days(self, order: DateOrder) -> Option<i32> {
        let [a, b, c] = self.fields.map(i32::from);
        let (year, month, day) = match if self.orders.contains(&order) { order } else { self.orders[0] } {
            YearFirst => (a, b, c),
            DayFirst => (c, b, a),
            MonthFirst => (c, a, b),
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
            return Some(Date { fields: [month, day, self.field()?], orders: &[MonthFirst] });
        }
        let first = self.field()?;
        let mark = self.one_of("-/. ")?;
        self.skip(if mark == '.' { " " } else { "" });
        if let Some(month) = self.attempt(Self::month) {
            let fields = [first, month, self.field()?];
            let orders: &[_] = match fields {
                [(100..), ..] => &[YearFirst],
                [.., (100..)] => &[DayFirst],
                _ => &[DayFirst, YearFirst],
            };
            return Some(Date { fields, orders });
        }
        let second = self.field().filter(|_| mark != ' ')?;
        self.one_of("-/.").filter(|&again| again == mark)?;
        let before = self.0.len();
        let third = self.field()?;
        let orders = match (first, third) {
            (100.., _) => &[YearFirst],
            (_, 100..) if mark == '.' => &[DayFirst, MonthFirst][..],
            _ => DateOrder::ALL,
        };
        // 1.2.3 is a version.
        let has_year = first > 99 || before - self.0.len() > 1;
        has_year.then_some(Date { fields: [first, second, third], orders })
    }
}

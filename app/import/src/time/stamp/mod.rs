//! Reads one date, clock time or duration. What a cell leaves open is settled later, for its whole column.

mod clock;
mod date;
mod scanner;

pub(crate) use clock::{Clock, DAY};
pub(crate) use date::Date;
use scanner::Scanner;

use crate::DateOrder;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp {
    pub date: Option<Date>,
    pub clock: Option<Clock>,
    /// Seconds east of Greenwich.
    pub offset: i32,
}

impl Stamp {
    /// The seconds of a time such as `00:00:10`.
    pub fn duration(self) -> Option<f64> {
        match (self.date, self.clock?) {
            (None, Clock::Seconds(seconds)) => Some(seconds),
            _ => None,
        }
    }

    /// A clock time written with points, such as `10.15.30`, which alone may also be a date.
    pub fn dotted_clock(cell: &str) -> Option<Self> {
        let is_dotted = cell.len() == 8 && cell.as_bytes()[2] == b'.' && cell.as_bytes()[5] == b'.';
        is_dotted
            .then(|| Self::scan(&cell.replace('.', ":")))
            .flatten()
            .filter(|stamp| stamp.duration() < Some(DAY))
    }

    pub fn parse(cell: &str) -> Option<Self> {
        Self::scan(cell).or_else(|| Self::dotted_clock(cell)).or_else(|| Self::scan(&respelled(cell)?))
    }

    fn scan(cell: &str) -> Option<Self> {
        // JavaScript spells out the zone after its offset, and an apostrophe keeps a spreadsheet off the cell.
        let cell =
            cell.split_once(" (").filter(|(time, _)| time.contains("GMT")).map_or(cell, |(time, _)| time);
        let cell = cell.strip_prefix('\'').unwrap_or(cell);
        if !(4..=60).contains(&cell.len()) {
            return None;
        }
        let mut scanner = Scanner(cell);
        let (date, clock) = if let Some(clock) = scanner.attempt(Scanner::duration) {
            (None, Some(clock))
        } else if let Some((date, clock)) = scanner.attempt(Scanner::compact) {
            (date, Some(clock))
        } else if let Some((date, clock)) = scanner.attempt(Scanner::year_last) {
            (Some(date), Some(clock))
        } else {
            let date = scanner.attempt(Scanner::date);
            scanner.skip(if date.is_some() { " T,_-@" } else { "" });
            let clock = scanner.attempt(|scanner| scanner.clock(date.is_some()));
            scanner.skip(" ,");
            (date.or_else(|| scanner.attempt(Scanner::date)), clock)
        };
        let offset = if clock.is_some() { scanner.attempt(Scanner::zone).unwrap_or(0) } else { 0 };
        let exists = date.is_none_or(|date| DateOrder::ALL.iter().any(|&order| date.days(order).is_some()));
        (scanner.0.is_empty() && exists && (date.is_some() || clock.is_some())).then_some(Self {
            date,
            clock,
            offset,
        })
    }
}

/// The usual spelling of `2m10s`, `10h30min00s`, `days:h:m:s:ms`, and of Korean, Chinese and Japanese dates and times.
fn respelled(cell: &str) -> Option<String> {
    const HALVES: [(&str, &str); 6] =
        [("오전", "AM"), ("오후", "PM"), ("上午", "AM"), ("下午", "PM"), ("午前", "AM"), ("午後", "PM")];
    if cell.len() > 60 {
        return None;
    }
    if cell.contains('h') && (cell.contains("min") || cell.contains("m ")) {
        return Some(cell.replace("min", "m").replace("h ", "h").replace("m ", "m"));
    }
    if cell.matches(':').count() == 4 {
        return Some(cell.replacen(':', ".", 1));
    }
    if cell.contains('年') {
        let plain = cell.replace(['年', '月'], "/").replace(['時', '时', '分'], ":").replace('日', " ");
        let plain = plain.trim_end_matches([' ', ':', '秒']);
        return respelled(plain).or_else(|| Some(plain.to_owned()));
    }
    if let Some((minutes, seconds)) = cell.strip_suffix('s').and_then(|rest| rest.split_once('m')) {
        return Some(format!("{minutes}:{seconds}{}", if seconds.contains('.') { "" } else { ".0" }));
    }
    HALVES
        .iter()
        .find(|(word, _)| cell.contains(word))
        .map(|(word, half)| format!("{} {half}", cell.replace(word, "").trim()))
}

impl Scanner<'_> {
    /// `Mon Jan 15 10:00:00 2024`, with or without a zone before the year.
    fn year_last(&mut self) -> Option<(Date, Clock)> {
        self.skip_weekday();
        let (month, day) = (self.month()?, self.field()?);
        self.skip(" ");
        let clock = self.clock(true)?;
        self.attempt(Self::zone);
        self.skip(" ");
        Some((Date { fields: [month, day, self.field()?], orders: &[DateOrder::MonthFirst] }, clock))
    }

    /// `20240115T100000`, `20240115_100000` and `0100 UTC`.
    fn compact(&mut self) -> Option<(Option<Date>, Clock)> {
        let first = self.digits();
        let part = |text: &str, at: usize| text.get(at..at + 2).and_then(|pair| pair.parse::<u16>().ok());
        let seconds = |text: &str| {
            let (hours, minutes, seconds) = (part(text, 0)?, part(text, 2)?, part(text, 4).unwrap_or(0));
            let is_valid = matches!(text.len(), 4 | 6) && hours <= 24 && minutes < 60 && seconds <= 60;
            is_valid.then(|| f64::from(hours) * 3600.0 + f64::from(minutes * 60 + seconds))
        };
        if matches!(self.0.trim_start(), "UTC" | "GMT" | "Z") {
            return Some((None, Clock::Seconds(seconds(first)?)));
        }
        self.one_of("T_- ").filter(|_| first.len() == 8)?;
        let fields = [first[..4].parse().ok()?, part(first, 4)?, part(first, 6)?];
        let clock = self.attempt(|scanner| scanner.clock(true));
        let clock = clock
            .or_else(|| Some(Clock::Seconds(seconds(self.digits())? + self.fraction().unwrap_or(0.0))))?;
        Some((Some(Date::year_first(fields)), clock))
    }
}

//! Reads one date, clock time or duration. What a cell leaves open is settled later, for its whole column.

use crate::DateOrder;

pub(crate) const DAY: f64 = 86_400.0;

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
/// Names of zones that change with the season, as hours east of Greenwich.
#[rustfmt::skip]
const ZONES: &[(&str, i32)] = &[
    ("z", 0), ("utc", 0), ("gmt", 0), ("wet", 0), ("west", 1), ("bst", 1), ("cet", 1), ("cest", 2), ("mez", 1),
    ("mesz", 2), ("eet", 2), ("eest", 3), ("brt", -3), ("est", -5), ("edt", -4), ("cst", -6), ("cdt", -5),
    ("mst", -7), ("mdt", -6), ("pst", -8), ("pdt", -7), ("brst", -2), ("msk", 3), ("jst", 9), ("kst", 9), ("sgt", 8), ("hkt", 8),
    ("aest", 10), ("aedt", 11), ("nzst", 12), ("nzdt", 13),
];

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clock {
    /// Seconds since midnight, or since a start.
    Seconds(f64),
    /// Hours and minutes, or minutes and seconds: `12:30` is 750 of the smaller unit.
    TwoFields(f64),
}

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

#[derive(Clone, Copy)]
struct Scanner<'a>(&'a str);

impl<'a> Scanner<'a> {
    /// Moves on only if `read` succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut trial = *self;
        let found = read(&mut trial)?;
        *self = trial;
        Some(found)
    }

    fn take(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(|c| !keep(c)).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    fn skip(&mut self, any: &str) {
        self.take(|c| any.contains(c) || c == '\u{202f}' && any.contains(' '));
    }

    fn one_of(&mut self, any: &str) -> Option<char> {
        let first = self.0.chars().next().filter(|&c| any.contains(c))?;
        self.0 = &self.0[first.len_utf8()..];
        Some(first)
    }

    fn digits(&mut self) -> &'a str {
        self.take(|c| c.is_ascii_digit())
    }

    fn number(&mut self, most_digits: usize) -> Option<u32> {
        Some(self.digits()).filter(|digits| digits.len() <= most_digits)?.parse().ok()
    }

    fn field(&mut self) -> Option<u16> {
        Some(self.digits()).filter(|digits| matches!(digits.len(), 1 | 2 | 4))?.parse().ok()
    }

    fn word(&mut self) -> String {
        self.take(char::is_alphabetic).to_lowercase()
    }

    fn month(&mut self) -> Option<u16> {
        let word = self.word();
        let index = MONTHS.iter().position(|starts| starts.iter().any(|start| word.starts_with(start)))?;
        self.skip(" ./-");
        Some(index as u16 + 1)
    }

    fn skip_weekday(&mut self) {
        let is_weekday = |word: &String| {
            WEEKDAYS.iter().any(|day| word.starts_with(day)) || SHORT_WEEKDAYS.contains(&word.as_str())
        };
        if self.attempt(|scanner| Some(scanner.word()).filter(is_weekday)).is_some() {
            self.skip(" ,.");
        }
    }

    fn date(&mut self) -> Option<Date> {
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

    /// `Mon Jan 15 10:00:00 2024`, with or without a zone before the year.
    fn year_last(&mut self) -> Option<(Date, Clock)> {
        self.skip_weekday();
        let (month, day) = (self.month()?, self.field()?);
        self.skip(" ");
        let clock = self.clock(true)?;
        self.attempt(Self::zone);
        self.skip(" ");
        Some((Date { fields: [month, day, self.field()?], order: Some(DateOrder::MonthFirst) }, clock))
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
        Some((Some(Date { fields, order: Some(DateOrder::YearFirst) }), clock))
    }

    /// A clock time after a count of days: `2 days 01:00:00`, `2d 01:00:00`, `2.01:00:00`.
    fn duration(&mut self) -> Option<Clock> {
        let days = self.number(4)?;
        if self.one_of(".").is_none() {
            self.skip(" ");
            self.0.starts_with('d').then(|| self.word())?;
            self.skip(" ,");
        }
        match self.clock(false)? {
            Clock::Seconds(seconds) => Some(Clock::Seconds(f64::from(days) * DAY + seconds)),
            Clock::TwoFields(_) => None,
        }
    }

    fn fraction(&mut self) -> Option<f64> {
        self.attempt(|scanner| {
            scanner.one_of(".,")?;
            let digits = scanner.digits();
            let kept = &digits[..digits.len().min(15)];
            Some(kept.parse::<u64>().ok()? as f64 / 10f64.powi(kept.len() as i32))
        })
    }

    fn sixtieths(&mut self, marks: &str) -> Option<f64> {
        self.attempt(|scanner| {
            scanner.one_of(marks)?;
            scanner.number(2).filter(|&value| value <= 60).map(f64::from)
        })
    }

    fn clock(&mut self, follows_date: bool) -> Option<Clock> {
        let marks = if follows_date { ":.-h" } else { ":h" };
        let sign = if !follows_date && self.one_of("-").is_some() { -1.0 } else { 1.0 };
        let first = f64::from(self.number(6)?);
        let mark = &self.0[..self.0.ceil_char_boundary(1.min(self.0.len()))];
        let second = self.sixtieths(marks)?;
        let third = self.sixtieths(if mark == "h" { "m" } else { mark });
        let milliseconds = |scanner: &mut Self| scanner.one_of(":").and_then(|_| scanner.number(3));
        let fraction = self.fraction().or_else(|| Some(f64::from(self.attempt(milliseconds)?) / 1000.0));
        if mark == "h" {
            self.one_of("s");
        }
        let half = self.attempt(Self::half_of_day);
        if half.is_some() && first > 12.0 {
            return None;
        }
        let hours = half.map_or(first, |half| first % 12.0 + half);
        Some(match (third, fraction) {
            (None, Some(fraction)) if !follows_date => {
                Clock::Seconds(sign * (first * 60.0 + second + fraction))
            }
            (None, None) if !follows_date && half.is_none() && mark == ":" => {
                Clock::TwoFields(sign * (first * 60.0 + second))
            }
            (None, Some(fraction)) => Clock::Seconds(hours * 3600.0 + (second + fraction) * 60.0),
            _ => Clock::Seconds(
                sign * (hours * 3600.0 + second * 60.0 + third.unwrap_or(0.0) + fraction.unwrap_or(0.0)),
            ),
        })
    }

    /// The hours that AM or PM adds.
    fn half_of_day(&mut self) -> Option<f64> {
        self.skip(" ");
        let half = self.one_of("aApP")?;
        self.skip(". ");
        self.one_of("mM")?;
        self.skip(".");
        Some(if half.eq_ignore_ascii_case(&'p') { 12.0 } else { 0.0 })
    }

    /// `Z`, `CEST`, `+01:00`, `GMT-0300`.
    fn zone(&mut self) -> Option<i32> {
        self.skip(" ");
        let name = self.word();
        let named = ZONES.iter().find(|(known, _)| *known == name).map(|(_, hours)| hours * 3600);
        let Some(sign) = self.one_of("+-") else {
            return named;
        };
        let digits = Some(self.digits()).filter(|digits| matches!(digits.len(), 1 | 2 | 4))?;
        let value: i32 = digits.parse().ok()?;
        let (hours, minutes) = if digits.len() == 4 {
            (value / 100, value % 100)
        } else {
            (value, self.sixtieths(":").unwrap_or(0.0) as i32)
        };
        // Go repeats the offset as a name.
        self.attempt(|scanner| {
            scanner.one_of(" ")?;
            Some(scanner.take(|c| c.is_ascii_uppercase())).filter(|name| name.len() > 2)
        });
        let is_offset = hours <= 14 && (name.is_empty() || named == Some(0));
        is_offset.then_some((hours * 3600 + minutes * 60) * if sign == '-' { -1 } else { 1 })
    }
}

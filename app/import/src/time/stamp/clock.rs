//! Clock times, durations and zones.

use super::scanner::Scanner;

pub(crate) const DAY: f64 = 86_400.0;

/// Names of zones that change with the season, as hours east of Greenwich.
#[rustfmt::skip]
const ZONES: &[(&str, i32)] = &[
    ("z", 0), ("utc", 0), ("gmt", 0), ("wet", 0), ("west", 1), ("bst", 1), ("cet", 1), ("cest", 2), ("mez", 1),
    ("mesz", 2), ("eet", 2), ("eest", 3), ("brt", -3), ("est", -5), ("edt", -4), ("cst", -6), ("cdt", -5),
    ("mst", -7), ("mdt", -6), ("pst", -8), ("pdt", -7), ("brst", -2), ("msk", 3), ("jst", 9), ("kst", 9), ("sgt", 8), ("hkt", 8),
    ("aest", 10), ("aedt", 11), ("nzst", 12), ("nzdt", 13),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Clock {
    /// Seconds since midnight, or since a start.
    Seconds(f64),
    /// Hours and minutes, or minutes and seconds: `12:30` is 750 of the smaller unit.
    TwoFields(f64),
}

impl Scanner<'_> {
    /// A clock time after a count of days: `2 days 01:00:00`, `2d 01:00:00`, `2.01:00:00`.
    pub fn duration(&mut self) -> Option<Clock> {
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

    pub fn fraction(&mut self) -> Option<f64> {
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

    pub fn clock(&mut self, follows_date: bool) -> Option<Clock> {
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
    pub fn zone(&mut self) -> Option<i32> {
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

//! Numbers as they are written, with either decimal mark.

use std::borrow::Cow;

use bancada_sdk::units::Unit;

use crate::Decimal;

/// A number as it reads with a decimal point and with a decimal comma. At least one reading exists.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Numeral {
    point: Option<f64>,
    comma: Option<f64>,
}

impl Numeral {
    pub fn parse(cell: &str) -> Option<Self> {
        Self::plain(cell).or_else(|| Self::in_any_form(cell))
    }

    /// Most cells: `-12` or `21.53`. With three decimals the point might mark thousands.
    fn plain(cell: &str) -> Option<Self> {
        let unsigned = cell.strip_prefix('-').unwrap_or(cell);
        let is_decimal =
            |(whole, fraction): (&str, &str)| is_digits(whole) && is_digits(fraction) && fraction.len() != 3;
        let is_whole = is_digits(unsigned);
        let is_plain =
            cell.len() <= 20 && (is_whole || split_at_mark(unsigned, b'.').is_some_and(is_decimal));
        let point = is_plain.then(|| cell.parse().ok())?;
        Some(Self { point, comma: point.filter(|_| is_whole) })
    }

    fn in_any_form(cell: &str) -> Option<Self> {
        if cell.len() > 400 || cell.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let cell = plain_characters(before_remark(cell));
        let (sign, unsigned) = split_sign(&cell);
        if !unsigned.bytes().all(|byte| byte.is_ascii_digit() || b"+-.,' eEdD".contains(&byte)) {
            return None;
        }
        let (mantissa, exponent) = unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
        let is_exponent = is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent));
        // 1D5 is a name; Fortran writes 1.0D+05 or 1.0d5.
        let is_name =
            unsigned.contains(['d', 'D']) && !exponent.starts_with(['+', '-']) && !mantissa.contains('.');
        if !is_exponent || is_name {
            return None;
        }
        let reading =
            |decimal, thousands| read(mantissa, exponent, decimal, thousands).map(|value| sign * value);
        let point = reading(b'.', b',');
        let comma = if is_digits(mantissa) { point } else { reading(b',', b'.') };
        (point.is_some() || comma.is_some()).then_some(Self { point, comma })
    }

    /// The value in a column with a known decimal mark. Where none is known, a lone mark is a decimal one.
    pub fn value(self, decimal: Option<Decimal>) -> f64 {
        let value = match decimal.or(self.lone_mark()) {
            Some(Decimal::Comma) => self.comma.or(self.point),
            _ => self.point.or(self.comma),
        };
        value.unwrap_or(f64::NAN)
    }

    /// The decimal mark that this number proves: `1,5` does, `1,500` and `15` do not.
    pub fn proves(self) -> Option<Decimal> {
        match (self.point, self.comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// The mark of a number such as `1,500`, which may be a decimal or a thousands mark.
    pub fn lone_mark(self) -> Option<Decimal> {
        let (point, comma) = self.point.zip(self.comma).filter(|(point, comma)| point != comma)?;
        Some(if point.abs() < comma.abs() { Decimal::Point } else { Decimal::Comma })
    }
}

/// Without a comment or an uncertainty after the number.
fn before_remark(cell: &str) -> &str {
    // Setting up the searches would take longer than reading the number.
    if cell.is_ascii() && !cell.as_bytes().contains(&b'#') {
        return cell;
    }
    cell.split_once(" # ").or_else(|| cell.split_once('±')).map_or(cell, |(number, _)| number.trim_end())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Typographic signs, narrow spaces and full-width digits as ASCII.
fn plain_characters(cell: &str) -> Cow<'_, str> {
    if cell.is_ascii() {
        return cell.into();
    }
    let plain = |c: char| match c {
        '−' | '–' | '‐' | '‑' => '-',
        '\u{a0}' | '\u{202f}' | '\u{2009}' => ' ',
        '’' => '\'',
        '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ => c,
    };
    cell.chars().map(plain).collect::<String>().into()
}

/// Takes off a sign in front, a minus behind, or an accountant's brackets.
fn split_sign(cell: &str) -> (f64, &str) {
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    let bracketed = || cell.strip_prefix('(')?.strip_suffix(')');
    match cell.strip_prefix('-').or_else(|| cell.strip_suffix('-')).or_else(bracketed) {
        Some(unsigned) => (-1.0, unsigned.trim_start()),
        None => (1.0, cell.strip_prefix('+').unwrap_or(cell).trim_start()),
    }
}

fn read(mantissa: &str, exponent: &str, decimal: u8, thousands: u8) -> Option<f64> {
    let (whole, fraction) = split_at_mark(mantissa, decimal).unwrap_or((mantissa, ""));
    let is_whole = is_digits(whole) || is_grouped(whole, thousands) && exponent == "0";
    let is_valid = if fraction.is_empty() {
        // "1," is a cell with its separator still on; "1." is how some programs write one.
        is_whole && !mantissa.ends_with(',')
    } else {
        is_digits(fraction) && (is_whole || whole.is_empty())
    };
    if !is_valid {
        return None;
    }
    let mut digits = String::with_capacity(mantissa.len() + exponent.len() + 3);
    digits.extend(whole.chars().filter(char::is_ascii_digit));
    digits.extend([".", fraction, "e", exponent]);
    digits.parse().ok()
}

/// As `split_once`, but quicker on a few bytes.
fn split_at_mark(text: &str, mark: u8) -> Option<(&str, &str)> {
    text.bytes().position(|byte| byte == mark).map(|at| (&text[..at], &text[at + 1..]))
}

fn is_grouped(whole: &str, thousands: u8) -> bool {
    [thousands, b' ', b'\''].into_iter().any(|mark| {
        split_at_mark(whole, mark).is_some_and(|(first, rest)| {
            let is_first = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
            is_first && rest.split(char::from(mark)).all(|group| group.len() == 3 && is_digits(group))
        })
    })
}

/// A number that ends in an SI prefix, such as `4.7k`, and the prefix's power of ten.
pub(crate) fn prefixed(cell: &str) -> Option<(Numeral, i32)> {
    const POWERS: [(char, i32); 8] =
        [('p', -12), ('n', -9), ('u', -6), ('µ', -6), ('m', -3), ('k', 3), ('M', 6), ('G', 9)];
    let (number, power) =
        POWERS.iter().find_map(|&(prefix, power)| Some((cell.strip_suffix(prefix)?, power)))?;
    Some((Numeral::parse(number).filter(|_| !number.ends_with(' '))?, power))
}

/// `mV` of a meter's `mV DC`.
pub(crate) fn without_current_type(unit: &str) -> &str {
    unit.trim_end_matches(" DC").trim_end_matches(" AC")
}

/// A number with a label before it, a unit after it, or both: `T1=21.5 °C`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Annotated<'a> {
    pub label: Option<&'a str>,
    pub numeral: Numeral,
    pub unit: Option<&'a str>,
}

impl<'a> Annotated<'a> {
    pub fn parse(cell: &'a str) -> Option<Self> {
        Self::split(cell).filter(|found| found.unit.is_none_or(|unit| Unit::parse(unit).is_ok()))
    }

    /// As `parse`, without the cost of checking the unit.
    pub fn split(cell: &'a str) -> Option<Self> {
        if let Some(numeral) = Numeral::parse(cell) {
            return Some(Self { label: None, numeral, unit: None });
        }
        let (label, rest) = match cell.split_once([':', '=']) {
            Some((label, rest)) if label.starts_with(char::is_alphabetic) => {
                (Some(label.trim()), rest.trim())
            }
            _ => (None, cell),
        };
        if let Some(number) = rest.strip_suffix("'C").or_else(|| rest.strip_suffix("*C")) {
            return Some(Self { label, numeral: Numeral::parse(number.trim_end())?, unit: Some("°C") });
        }
        // The unit starts at the first letter that is not the E of an exponent.
        let is_exponent = |at: usize, c: char| {
            matches!(c, 'e' | 'E')
                && rest[at + 1..].starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
        };
        let starts_unit =
            |&(at, c): &(usize, char)| (c.is_alphabetic() || "°℃%€".contains(c)) && !is_exponent(at, c);
        let (number, unit) =
            rest.split_at(rest.char_indices().find(starts_unit).map_or(rest.len(), |(at, _)| at));
        let numeral = Numeral::parse(number.trim_end())?;
        Some(Self { label, numeral, unit: Some(without_current_type(unit)).filter(|unit| !unit.is_empty()) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_reads_what_the_long_way_does() {
        let cells = ["0", "-12", "007", "21.5", "-0.25", "1.1050", "12345.678901"];
        assert!(
            cells
                .iter()
                .all(|cell| Numeral::plain(cell).is_some_and(|own| Some(own) == Numeral::in_any_form(cell)))
        );
        assert!(
            ["1.105", "1.", ".5", "--1", "1.2.3", "1e3", "", "-"]
                .iter()
                .all(|cell| Numeral::plain(cell).is_none())
        );
    }
}

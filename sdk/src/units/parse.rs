//! The grammar of units. A product binds tighter than a quotient: `J/kg K` is `J/(kg K)`.

use super::dimension::{NONE, Size};
use super::{Unit, UnitError, names};

const LONGEST_UNIT: usize = 120;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) fn unit(text: &str) -> Result<Unit, UnitError> {
    let text = text.trim();
    if text.len() > LONGEST_UNIT {
        let start: String = text.chars().take(20).collect();
        return Err(UnitError::Malformed { unit: format!("{start}…"), reason: "it is too long" });
    }
    let plain = |size| Unit { size, ice_point: None, logarithm: None };
    if matches!(text, "" | "-" | "–" | "—") {
        return Ok(plain(Size::ONE));
    }
    let spelling = normalise(text);
    if is_logarithm(&spelling) {
        return Ok(Unit { logarithm: Some(spelling), ..plain(Size::ONE) });
    }
    let mut parser = Parser { unit: text, rest: &spelling };
    let size = parser.quotient()?;
    if !parser.rest.is_empty() {
        return Err(parser.malformed("a bracket is closed that was not opened"));
    }
    let name = spelling.trim_matches(['(', ')', '[', ']', ' ', '.']);
    let ice_point = names::size_of(name).and_then(|_| names::ice_point(name, size));
    Ok(Unit { ice_point, ..plain(size) })
}

fn is_logarithm(spelling: &str) -> bool {
    matches!(spelling, "dB" | "dBm" | "dBV" | "dBA" | "pH")
        || ["ln(", "log(", "log10("]
            .iter()
            .any(|start| spelling.starts_with(start) && spelling.ends_with(')'))
}

/// Brings look-alike characters and names of several words to one spelling.
fn normalise(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            'º' | '˚' | '∘' => plain.push('°'),
            '℃' => plain.push_str("°C"),
            '℉' => plain.push_str("°F"),
            '\u{212a}' => plain.push('K'),
            '\u{2126}' => plain.push('Ω'),
            'μ' => plain.push('µ'),
            'Δ' | '∆' => plain.push_str("delta "),
            '⁻' | '−' => plain.push('-'),
            '·' | '⋅' | '×' | '•' | '_' => plain.push(' '),
            _ => match SUPERSCRIPTS.chars().position(|digit| digit == character) {
                Some(digit) => {
                    if plain.ends_with("10") || plain.ends_with("10-") {
                        plain.insert(plain.trim_end_matches('-').len(), '^');
                    }
                    plain.push_str(&digit.to_string());
                }
                None => plain.push(character),
            },
        }
    }
    let plain = if plain == "*C" || plain == "*F" { plain.replace('*', "°") } else { plain };
    let plain = plain.replace("**", "^").replace("H2O", "Water").replace(" Water", "Water");
    let mut words: Vec<String> = Vec::new();
    // What follows "at" is a condition, as in "m3/s at inlet".
    for word in plain.split_whitespace().take_while(|word| *word != "at") {
        let previous = words.last().map(|last| last.to_lowercase()).unwrap_or_default();
        match (words.last_mut(), joined(&previous, word)) {
            (Some(last), Some(both)) => *last = both,
            _ if matches!(word, "per" | "por" | "pro") => words.push("/".to_owned()),
            _ => words.push(word.to_owned()),
        }
    }
    if words.is_empty() { plain } else { words.join(" ") }
}

/// Two words that are one name: `deg C`, `degrees Celsius`, `% RH`, `V DC`.
fn joined(previous: &str, word: &str) -> Option<String> {
    let lower = word.to_lowercase();
    let name = lower.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_scale = matches!(name, "c" | "f" | "k" | "r" | "celsius" | "fahrenheit");
    match previous {
        "deg" | "deg." | "degree" | "degrees" | "grau" | "graus" | "grad" | "°" if is_scale => {
            Some(format!("deg{word}"))
        }
        "delta" => Some(format!("delta{word}")),
        "%" if matches!(name, "rh" | "ur" | "rf" | "vol" | "wt") => Some("%".to_owned()),
        "vol" | "vol." | "wt" | "wt." if word == "%" => Some("%".to_owned()),
        "v" | "a" if matches!(word, "DC" | "AC" | "dc" | "ac" | "rms") => Some(previous.to_uppercase()),
        "mm" | "in" if word == "Hg" => Some(format!("{previous}hg")),
        _ => None,
    }
}

struct Parser<'a> {
    unit: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn malformed(&self, reason: &'static str) -> UnitError {
        UnitError::Malformed { unit: self.unit.to_owned(), reason }
    }

    fn eat(&mut self, any: &[char]) -> bool {
        self.rest.strip_prefix(any).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !keep(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn multiply(&self, size: Size, by: Size, power: i16) -> Result<Size, UnitError> {
        size.times(by, power).ok_or_else(|| self.malformed("its powers are too large"))
    }

    fn quotient(&mut self) -> Result<Size, UnitError> {
        let mut size = if self.rest.starts_with('/') { Size::ONE } else { self.product(false)? };
        while self.eat(&['/']) {
            let divisor = self.product(true)?;
            size = self.multiply(size, divisor, -1)?;
        }
        Ok(size)
    }

    fn product(&mut self, is_divisor: bool) -> Result<Size, UnitError> {
        self.take_while(|c| c == ' ');
        let mut size = Size::ONE;
        loop {
            let factor = self.factor(is_divisor)?;
            let power = self.power()?;
            size = self.multiply(size, factor, power)?;
            self.take_while(|c| matches!(c, ' ' | '*' | '.'));
            if self.rest.is_empty() || self.rest.starts_with(['/', ')', ']']) {
                return Ok(size);
            }
            self.eat(&['-']);
        }
    }

    fn factor(&mut self, is_divisor: bool) -> Result<Size, UnitError> {
        if self.eat(&['(', '[']) {
            let inner = self.quotient()?;
            return if self.eat(&[')', ']']) {
                Ok(inner)
            } else {
                Err(self.malformed("a bracket is not closed"))
            };
        }
        if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            return self.power_of_ten();
        }
        let name = self.take_while(|c| c.is_alphabetic() || "°%‰€$£".contains(c));
        if name.is_empty() {
            return Err(self.malformed("the name of a unit is missing"));
        }
        // In W/mK and J/kgK the K is a factor of its own.
        let before_kelvin = ["K", "°C"].iter().find_map(|end| name.strip_suffix(end)).filter(|_| is_divisor);
        let split = before_kelvin.and_then(names::size_of).zip(names::size_of("K"));
        split
            .and_then(|(first, kelvin)| first.times(kelvin, 1))
            .or_else(|| names::size_of(name))
            .ok_or_else(|| UnitError::Unknown { unit: self.unit.to_owned(), name: name.to_owned() })
    }

    fn power_of_ten(&mut self) -> Result<Size, UnitError> {
        let (number, rest) = self.rest.split_at(number_length(self.rest));
        self.rest = rest;
        let scientific = number.parse::<f64>().map(|value| format!("{value:e}")).unwrap_or_default();
        let decade = scientific.strip_prefix("1e").and_then(|decade| decade.parse().ok());
        let decade = decade.ok_or_else(|| self.malformed("a number in a unit must be a power of ten"))?;
        Ok(Size::new(1.0, decade, NONE))
    }

    /// `^2`, `^(-1)`, `2`, `-1`, or 1 when there is none.
    fn power(&mut self) -> Result<i16, UnitError> {
        let has_caret = self.eat(&['^']);
        let is_bracketed = has_caret && self.eat(&['(', '{']);
        let digits = self.rest.strip_prefix('-').unwrap_or(self.rest);
        if !has_caret && !digits.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(1);
        }
        let sign = if self.eat(&['-']) { -1 } else { 1 };
        let power =
            self.take_while(|c| c.is_ascii_digit()).parse::<i16>().ok().filter(|p| (1..=30).contains(p));
        let is_closed = !is_bracketed || self.eat(&[')', '}']);
        let power =
            power.filter(|_| is_closed).ok_or_else(|| self.malformed("a power must be a small integer"))?;
        Ok(sign * power)
    }
}

/// The length of the decimal number that `text` starts with. The E of `5EUR` is not part of it.
fn number_length(text: &str) -> usize {
    let digits_from = |start: usize| start + text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let sign_from = |start: usize| start + usize::from(text[start..].starts_with(['+', '-']));
    let mut end = digits_from(sign_from(0));
    if text[end..].starts_with('.') {
        end = digits_from(end + 1);
    }
    if text[end..].starts_with(['e', 'E']) {
        let exponent = sign_from(end + 1);
        if digits_from(exponent) > exponent {
            end = digits_from(exponent);
        }
    }
    end
}

/// Splits a text such as `0.5 mm` or `5%` into its number and its unit, if it has one.
///
/// The unit is checked when it is converted, so that a unit known only to one plugin still matches itself.
pub fn parse_quantity(text: &str) -> Result<(f64, Option<&str>), UnitError> {
    let text = text.trim();
    let (sign, unsigned) = text.strip_prefix('−').map_or((1.0, text), |rest| (-1.0, rest));
    let (number, rest) = unsigned.split_at(number_length(unsigned));
    if rest.strip_prefix(',').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
        return Err(UnitError::DecimalComma { text: text.to_owned() });
    }
    match number.parse::<f64>() {
        Ok(value) if value.is_finite() && !rest.starts_with(['.', '_']) => {
            Ok((sign * value, Some(rest.trim()).filter(|unit| !unit.is_empty())))
        }
        _ => Err(UnitError::NotANumber { text: text.to_owned() }),
    }
}

//! Wording that messages and tables share: numbers, units, suggestions and other people's text.

use std::borrow::Cow;

use crate::units;

/// `value` to `digits` significant digits, without trailing zeros, with an exponent only where it is
/// very large or small.
///
/// ```
/// use bancada_sdk::text::number;
/// assert_eq!([number(3.38421, 3), number(123456.7, 3), number(2.5e-7, 3)], ["3.38", "123457", "2.5e-7"]);
/// ```
pub fn number(value: f64, digits: usize) -> String {
    let rounded = round_to_digits(value, digits);
    // Zeros in place of whole digits would take the same room and say less.
    if (10f64.powi(digits as i32)..1e7).contains(&rounded.abs()) {
        format!("{value:.0}")
    } else {
        exact(rounded)
    }
}

/// The shortest text that reads back as exactly `value`.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e7).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// `value` rounded to `digits` significant decimal digits.
pub fn round_to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

fn is_pure_number(unit: &str) -> bool {
    matches!(unit, "" | "-")
}

/// `3.4 K`, or just `3.4` for a pure number.
pub fn with_unit(number: &str, unit: &str) -> String {
    if is_pure_number(unit) { number.to_owned() } else { format!("{number} {unit}") }
}

/// `time [s]`, or just the name for a pure number.
pub fn heading(name: &str, unit: &str) -> String {
    if is_pure_number(unit) { name.to_owned() } else { format!("{name} [{unit}]") }
}

/// As [`heading`], with the unit in its printed form: `temperature [°C]`.
pub fn pretty_heading(name: &str, unit: &str) -> String {
    heading(name, &units::pretty(unit))
}

/// `text` with everything that could steer a terminal or reorder a line made harmless.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |letter: char| {
        letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let defuse = |letter: char| match letter {
        '\t' | '\n' | '\r' => ' ',
        _ if steers(letter) => '\u{fffd}',
        _ => letter,
    };
    Cow::Owned(text.chars().map(defuse).collect())
}

/// As [`printable`], keeping the line breaks.
pub fn printable_lines(text: &str) -> String {
    text.lines().map(printable).collect::<Vec<_>>().join("\n")
}

/// The start of `text`, quoted and printable, for a message that says what was found.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let start: String = text.chars().take(LONGEST).collect();
    format!("`{}{}`", printable(&start), if start.len() < text.len() { "…" } else { "" })
}

/// The candidate that `word` is most likely a slip for, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed: Vec<char> = word.to_lowercase().chars().take(100).collect();
    let typed_text: String = typed.iter().collect();
    let slips_allowed = 1 + typed.len() / 4;
    let distance = |candidate: &'a str| {
        let lower = candidate.to_lowercase();
        let slips = edit_distance(&typed, &lower.chars().collect::<Vec<_>>());
        let is_part = typed.len() >= 3 && lower.contains(&typed_text);
        (slips <= slips_allowed || is_part).then_some((slips, candidate))
    };
    candidates
        .into_iter()
        .filter_map(distance)
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, candidate)| candidate)
}

/// What to say after "there is no `word`": the nearest candidate, or else a list of them.
pub fn advice<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    const LISTED: usize = 12;
    let candidates: Vec<&str> = candidates.into_iter().collect();
    let advice = match nearest(word, candidates.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if candidates.is_empty() => "there are none".to_owned(),
        None if candidates.len() <= LISTED => format!("choose from {}", candidates.join(", ")),
        None => {
            format!("choose from {} and {} more", candidates[..LISTED].join(", "), candidates.len() - LISTED)
        }
    };
    printable(&advice).into_owned()
}

/// Insertions, deletions, replacements and swaps of neighbours.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut cost: Vec<Vec<usize>> = (0..=a.len()).map(|i| (i..=i + b.len()).collect()).collect();
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replace = cost[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            cost[i][j] = replace.min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                cost[i][j] = cost[i][j].min(cost[i - 2][j - 2] + 1);
            }
        }
    }
    cost[a.len()][b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_close() {
        let keys = ["current", "water_temperature", "on_time"];
        assert_eq!(nearest("curent", keys), Some("current"));
        assert_eq!(nearest("Cuurent", keys), Some("current"));
        assert_eq!(nearest("water", keys), Some("water_temperature"));
        assert_eq!(nearest("voltage", keys), None);
        assert_eq!(advice("voltage", keys), "choose from current, water_temperature, on_time");
    }

    #[test]
    fn control_characters_never_survive() {
        let shown = printable("T\u{1b}[2J\u{9b}\u{7}\u{202e}\n°C");
        assert!(!shown.contains(char::is_control) && !shown.contains('\u{202e}'));
        assert!(shown.ends_with(" °C"));
    }

    #[test]
    fn exact_text_reads_back() {
        for value in [0.1 + 0.2, -3e-10, 1e9, 123456.789, f64::MAX] {
            assert_eq!(exact(value).parse(), Ok(value));
        }
    }
}

//! Splits a line of names between spaces, where the names may hold spaces too.

use crate::cell::{Dialect, spans};

/// The likeliest first. `words` are the line's cells as a row of data would have them.
pub(super) fn ways_to_split(text: &str, words: Vec<String>, dialect: &Dialect) -> Vec<Vec<String>> {
    if text.contains('"') {
        return vec![words];
    }
    let owned = |parts: Vec<&str>| {
        parts.iter().map(|p| p.trim()).filter(|p| !p.is_empty()).map(str::to_owned).collect()
    };
    let mut with_units: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let is_open = |name: &String| name.matches(['(', '[']).count() > name.matches([')', ']']).count();
        match with_units.last_mut() {
            Some(name) if word.starts_with(['(', '[', '/']) || name.ends_with('/') || is_open(name) => {
                *name = format!("{name} {word}");
            }
            _ => with_units.push(word.to_owned()),
        }
    }
    let mut by_place = vec![String::new(); dialect.aligned.len()];
    for (span, word) in spans(text).into_iter().zip(text.split_whitespace()) {
        let distance = |at: &usize| {
            let column = &dialect.aligned[*at];
            column.start.saturating_sub(span.end) + span.start.saturating_sub(column.end)
        };
        if let Some(nearest) = (0..by_place.len()).min_by_key(distance) {
            by_place[nearest] = format!("{} {word}", by_place[nearest]).trim().to_owned();
        }
    }
    by_place.retain(|name| !name.is_empty());
    let wide: Vec<_> = text.split('\t').flat_map(|part| part.split("  ")).collect();
    let crowded = wide.iter().flat_map(|part| after_units(part)).collect();
    vec![owned(wide), with_units, words, crowded, owned(text.split([',', ';']).collect()), by_place]
}

/// Long names that ran together, as in `T (K), Point: 1 Heat flux (W)`: each ends at a bracket or a number.
fn after_units(text: &str) -> Vec<String> {
    let is_complete =
        |name: &str| name.contains(')') && name.ends_with(|c: char| c == ')' || c.is_ascii_digit());
    let mut names: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match names.last_mut() {
            Some(name) if !(is_complete(name) && word.starts_with(char::is_alphabetic)) => {
                *name = format!("{name} {word}");
            }
            _ => names.push(word.to_owned()),
        }
    }
    names
}

//! Between spaces, a word is not always a cell: numbers may touch, and a label belongs with its number.

use bancada_sdk::units::Unit;

use super::{Annotated, Numeral, is_gap};

/// Numbers touch only where one fills its field, so a shorter one after a dash is the end of a range.
const NARROWEST_FIELD: usize = 7;

/// The numbers in a word such as `1.0E+00-2.0E+00`, or else the word.
pub(super) fn apart(word: &str) -> impl Iterator<Item = &str> {
    let pieces = move || {
        let mut rest = word;
        std::iter::from_fn(move || {
            let touch =
                rest.as_bytes().windows(2).position(|pair| pair[0].is_ascii_digit() && pair[1] == b'-');
            let piece;
            (piece, rest) = rest.split_at(touch.map_or(rest.len(), |at| at + 1));
            Some(piece).filter(|piece| !piece.is_empty())
        })
    };
    let is_field = |piece: &str| piece.len() >= NARROWEST_FIELD && piece.contains('.');
    let do_touch = pieces().count() > 1
        && pieces().skip(1).all(is_field)
        && pieces().all(|piece| Numeral::parse(piece).is_some());
    do_touch.then(pieces).into_iter().flatten().chain((!do_touch).then_some(word))
}

/// The cells of a line such as `Heat index: 20.8 C  Voltage = 1.2 V`, each a label, its number and its unit.
pub(super) fn labelled(line: &str) -> Option<Vec<String>> {
    let ends_label = |word: &str| word.ends_with([':', '=']);
    let is_number = |word: &str| Annotated::split(word).is_some();
    let words: Vec<_> =
        line.split_ascii_whitespace().any(ends_label).then(|| line.split_ascii_whitespace().collect())?;
    let (mut cells, mut waiting, mut at) = (Vec::new(), 0, 0);
    while at < words.len() {
        let reading =
            words.get(at + 1).filter(|next| ends_label(words[at]) && (is_number(next) || is_gap(next)));
        if let Some(&reading) = reading {
            let is_unit = |word: &&&str| {
                (word.ends_with("*C") || Unit::parse(word).is_ok() && !is_number(word))
                    && !ends_label(word)
                    && !matches!(words.get(at + 3), Some(&("=" | ":")))
            };
            let end = at + 2 + usize::from(words.get(at + 2).filter(is_unit).is_some());
            cells.push(if is_gap(reading) { reading.to_owned() } else { words[waiting..end].join(" ") });
            (waiting, at) = (end, end);
        } else {
            at += 1;
            let word = words[at - 1];
            if is_number(word) || !word.starts_with(char::is_alphabetic) && !ends_label(word) {
                cells.extend(words[waiting..at].iter().map(|&word| word.to_owned()));
                waiting = at;
            }
        }
    }
    cells.extend(words[waiting..].iter().map(|&word| word.to_owned()));
    Some(cells)
}

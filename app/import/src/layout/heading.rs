//! Splits a column's heading into its name and its unit.

use bancada_sdk::units::Unit;

use crate::dataset::words;

/// Units that convert to nothing, but are units all the same.
const OTHER_UNITS: &[&str] = &[
    "psu", "ntu", "a.u.", "a.u", "au", "arb", "arb.", "units", "ppt", "barg", "psig", "lsb", "px", "bit",
    "bits",
];
/// Short units that are no one's name for a column.
const PLAIN_UNITS: &[&str] =
    &["K", "s", "ms", "us", "mV", "mA", "kg", "kW", "mW", "mm", "cm", "Hz", "mT", "ml", "mL"];
/// After the name of a quantity, the letters that can only be its unit: `temp_C`, but not `sensor_C`.
const LETTERS: &[(&[&str], &[&str])] = &[
    (&["temp"], &["C", "K", "F", "c", "k", "f"]),
    (&["time", "tempo", "zeit", "elapsed", "duration"], &["h", "d", "min"]),
    (&["curr", "corrente", "strom"], &["A"]),
    (&["volt", "tens", "spannung"], &["V"]),
    (&["power", "pot", "leistung"], &["W"]),
    (&["force", "forç", "kraft", "thrust"], &["N"]),
    (&["energ"], &["J", "Wh"]),
    (&["press", "druck"], &["Pa"]),
    (&["depth", "position", "length", "height", "distance"], &["m"]),
    (&["mass", "weight"], &["g"]),
    (&["field"], &["T"]),
];

/// What is inside brackets that enclose the whole cell.
pub(super) fn unbracketed(cell: &str) -> Option<&str> {
    let inside = |(open, close)| cell.strip_prefix(open)?.strip_suffix(close);
    [('[', ']'), ('(', ')'), ('<', '>')].into_iter().find_map(inside).map(str::trim)
}

fn is_known(text: &str) -> bool {
    let is_number_or_word =
        text.chars().all(|c| c.is_ascii_digit()) || ["each", "cycle", "sample"].contains(&text);
    // T1 and V2 are channels; only lengths are squared or cubed alone.
    let is_channel =
        text.len() == 2 && text.ends_with(|c: char| c.is_ascii_digit()) && !text.starts_with('m');
    !is_number_or_word && !is_channel && Unit::parse(text).is_ok()
}

/// A known unit, or something that is written like one.
fn looks_like_unit(text: &str) -> bool {
    let parts = || text.split('/').map(str::trim);
    let is_quotient =
        parts().count() == 2 && text.len() <= 16 && parts().any(|part| part.len() > 1 && is_known(part));
    is_known(text)
        || is_quotient
        || text.starts_with(['°', '%'])
        || OTHER_UNITS.contains(&text.to_lowercase().as_str())
}

/// The name and, if the heading has one, the unit. A heading that is only a unit is both.
pub(crate) fn split_heading(heading: &str) -> (String, Option<String>) {
    let narrow = |c| match c {
        '（' => '(',
        '）' => ')',
        '［' | '【' => '[',
        '］' | '】' => ']',
        _ => c,
    };
    let heading: String = heading.chars().map(narrow).collect();
    let heading = heading.split_whitespace().collect::<Vec<_>>().join(" ");
    let found = foreign(&heading)
        .or_else(|| after_slash(&heading))
        .or_else(|| in_brackets(&heading))
        .or_else(|| after_comma(&heading));
    let Some((name, unit)) =
        found.or_else(|| alone(&heading)).or_else(|| last_word(&heading)).or_else(|| in_camel_case(&heading))
    else {
        return (heading, None);
    };
    let name = name.trim_matches([' ', '_', ',', ':', '/']);
    (
        if name.is_empty() { unit } else { name }.to_owned(),
        Some(unit.to_owned()).filter(|unit| !unit.is_empty()),
    )
}

/// `T [°C]`, `T (°C) inlet`, `Temperature [ITS-90, deg C]`. Square brackets hold a unit even if it is unknown.
fn in_brackets(heading: &str) -> Option<(String, &str)> {
    let (mut depth, mut start) = (0_usize, 0);
    let mut groups = Vec::new();
    for (at, character) in heading.char_indices() {
        match character {
            '(' | '[' | '{' => (start, depth) = (if depth == 0 { at } else { start }, depth + 1),
            ')' | ']' | '}' if depth == 1 => {
                groups.push((start, at));
                depth = 0;
            }
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    let unit_in = |&(open, close): &(usize, usize), is_unit: &dyn Fn(&str) -> bool| {
        let inside = heading[open + 1..close].trim();
        let unit =
            [inside, inside.rsplit(',').next()?.trim()].into_iter().rev().find(|text| is_unit(text))?;
        Some((format!("{} {}", heading[..open].trim(), heading[close + 1..].trim()).replace(" ,", ","), unit))
    };
    groups.retain(|&(open, close)| !is_argument(&heading[..open], &heading[open..=close]));
    let is_square = |&&(open, _): &&(usize, usize)| heading[open..].starts_with('[');
    let not_index = |text: &str| text == "1" || !text.chars().all(|c| c.is_ascii_digit()) || text.is_empty();
    let square = |is_unit: &dyn Fn(&str) -> bool| {
        groups.iter().filter(is_square).rev().find_map(|g| unit_in(g, is_unit))
    };
    square(&is_known)
        .or_else(|| groups.iter().rev().find_map(|group| unit_in(group, &looks_like_unit)))
        .or_else(|| square(&|text| not_index(text) && text != "1"))
}

/// In `der(h)`, `max(T)`, `v(t)` and `m[1,2]` the brackets belong to the name.
fn is_argument(name: &str, brackets: &str) -> bool {
    let ends_with = |any: &[&str]| any.iter().any(|word| name.to_lowercase().ends_with(word));
    match brackets {
        _ if name == "der" => true,
        "(T)" => ends_with(&["average", "min", "max", "sum", "integrate", "mean"]),
        "(t)" => name.chars().count() == 1,
        _ => brackets.contains(',') && brackets.chars().all(|c| c.is_ascii_digit() || "[], ".contains(c)),
    }
}

/// `T/°C`, `DSC/(uV/mg)`, `t / s`; but `J/mol K` and `m/s` are units as a whole.
fn after_slash(heading: &str) -> Option<(String, &str)> {
    let (name, unit) = heading.split_once('/')?;
    let (name, unit) = (name.trim(), unit.trim());
    let last = name.rsplit([' ', '_']).next().unwrap_or(name);
    let is_rate = Unit::parse(unit.trim_end_matches(['2', '²', '^'])).is_ok_and(|unit| unit.is_time());
    let is_numerator = match last {
        "J" | "W" | "N" | "1" | "%" => last == name || last != "1",
        "m" | "l" | "L" | "g" | "K" | "U" => is_rate,
        _ => last.chars().count() > 1 && !last.starts_with('d') && is_known(last),
    };
    // `(Q-Qo)/C` and `Re(Z)/Ohm`.
    let is_enclosed = name.ends_with(')') && (name.starts_with('(') || in_brackets(name).is_none());
    if name.contains(['(', '[', ',']) && !is_enclosed || is_numerator && is_known(&format!("{last}/{unit}")) {
        return None;
    }
    let unit = unbracketed(unit).filter(|inside| is_known(inside)).unwrap_or(unit);
    (!unit.is_empty() && is_known(unit) && unit != "T" || unit == "T" && name == "B")
        .then(|| (name.to_owned(), unit))
}

/// `Temp, °C (serial number)` and `Temperatur in °C`.
fn after_comma(heading: &str) -> Option<(String, &str)> {
    let (before, note) = heading.split_at(heading.find(" (").unwrap_or(heading.len()));
    let (name, unit) = [", ", " in ", " em "].iter().find_map(|mark| before.rsplit_once(mark))?;
    let is_per_known = unit.split_once('/').is_some_and(|(_, per)| per.len() > 1 && is_known(per));
    (is_known(unit) || is_per_known && !unit.contains(' '))
        .then(|| (format!("{name}{note}"), unit.trim()))
        .filter(|(_, unit)| !unit.is_empty())
}

fn is_unmistakable(text: &str) -> bool {
    let is_word = text.chars().count() > 2
        && text.chars().all(char::is_alphabetic)
        && !text.eq_ignore_ascii_case("min");
    let is_marked = text.contains(['°', 'º', '℃', '%', 'Ω', 'µ']) || PLAIN_UNITS.contains(&text);
    !["N.º", "Nº", "N°"].contains(&text)
        && Unit::parse(text)
            .is_ok_and(|unit| is_marked || (is_word || text.contains('/')) && !unit.is_dimensionless())
}

fn alone(heading: &str) -> Option<(String, &str)> {
    if heading.eq_ignore_ascii_case("millis") {
        return Some((heading.to_owned(), "ms"));
    }
    (is_unmistakable(heading) && !heading.contains('_') && (heading.contains('/') || !heading.contains(' ')))
        .then(|| (heading.to_owned(), heading))
}

/// `Temperature °C` and `time_s`. A name with underscores stays whole, as programs refer to it.
fn last_word(heading: &str) -> Option<(String, &str)> {
    let before_slash = heading.split('/').next().unwrap_or(heading).trim_end();
    let at = before_slash.rfind([' ', '_']).or_else(|| heading.find(['°', '%']).filter(|&at| at > 0))?;
    let (stem, unit) = (&heading[..at], heading[at..].trim_start_matches([' ', '_']));
    let stem_words = words(stem);
    let suits_stem = LETTERS.iter().any(|(starts, letters)| {
        letters.contains(&unit)
            && stem_words.iter().any(|word| starts.iter().any(|start| word.starts_with(start)))
    });
    let unit = match unit {
        "c" => "C",
        "k" => "K",
        "f" => "F",
        _ => unit,
    };
    let is_noun =
        ["meter", "volt", "day", "year", "hour", "second", "seconds", "grad", "turn", "std", "tag", "pascal"];
    let is_unit = suits_stem
        || is_unmistakable(unit) && unit != "K" && !is_noun.contains(&unit.to_lowercase().as_str());
    let is_seconds = unit.eq_ignore_ascii_case("seconds") && crate::abscissa::names_time(stem);
    let name = if heading[at..].starts_with('_') || heading.len() - at == 2 { heading } else { stem };
    (is_unit || is_seconds).then(|| (name.to_owned(), unit))
}

/// `Durée (mn)` and `Время, мин`: French and Russian symbols, given as the international ones.
fn foreign(heading: &str) -> Option<(String, &str)> {
    #[rustfmt::skip]
    const SYMBOLS: &[(&str, &str)] = &[
        ("mn", "min"), ("мс", "ms"), ("с", "s"), ("сек", "s"), ("мин", "min"), ("ч", "h"), ("К", "K"),
        ("°С", "°C"), ("В", "V"), ("мВ", "mV"), ("А", "A"), ("мА", "mA"), ("Вт", "W"), ("Ом", "Ohm"),
    ];
    let (name, unit) = heading.trim_end_matches([')', ']']).rsplit_once(['(', '[', ','])?;
    SYMBOLS.iter().find(|(own, _)| *own == unit.trim()).map(|&(_, symbol)| (name.to_owned(), symbol))
}

/// `timeMs` and `tempF`, as sketches name their variables, and an oscilloscope's `CH1V`.
fn in_camel_case(heading: &str) -> Option<(String, &str)> {
    if let [b'C', b'H', b'1'..=b'8', b'V' | b'A'] = heading.as_bytes() {
        return Some((heading.to_owned(), &heading[3..]));
    }
    let unit = match heading.split_at(heading.find(|c: char| c.is_uppercase())?) {
        ("time" | "elapsed", "Ms" | "Millis") => "ms",
        ("time" | "elapsed", "S" | "Sec") => "s",
        ("time" | "elapsed", "Min") => "min",
        ("temp" | "temperature", scale @ ("C" | "F" | "K")) => scale,
        _ => return None,
    };
    Some((heading.to_owned(), unit))
}

//! What `--vary` says, before any model is known.

use std::str::FromStr;

use super::SyntaxError;

/// One direction of a study, as typed: `current=0.6..1:5`, `rule=a,b`, `k=0.2+-0.02` or a bare key.
/// Parameters that move together are joined by `&`.
#[derive(Clone, Debug, PartialEq)]
pub struct Vary {
    text: String,
    pub(crate) tracks: Vec<Track>,
}

/// The values of one parameter. No item means all that the parameter allows.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Track {
    pub key: String,
    pub items: Vec<Item>,
}

/// Numbers stay text here, because they may carry units that only the model can convert.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    One(String),
    Range { low: String, high: String, count: Option<u64>, logarithmic: bool },
    Normal { mean: String, deviation: String },
}

text_form!(Vary);

impl Vary {
    /// The parameters that it moves.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.tracks.iter().map(|track| track.key.as_str())
    }
}

impl FromStr for Vary {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let tracks = text.split('&').map(track).collect::<Result<_, _>>().map_err(|problem| {
            SyntaxError::new(text, problem, "KEY=LO..HI, KEY=LO..HI:N, KEY=LO..HI:N:log or KEY=A,B,C")
        })?;
        Ok(Self { text: text.trim().to_owned(), tracks })
    }
}

fn track(text: &str) -> Result<Track, String> {
    let (key, values) = match text.split_once('=') {
        Some((key, values)) => (key.trim(), Some(values)),
        None => (text.trim(), None),
    };
    if key.is_empty() || key.contains(char::is_whitespace) || key.contains("..") {
        return Err("it does not start with a parameter's key".into());
    }
    let items =
        values.into_iter().flat_map(|values| values.split(',')).map(item).collect::<Result<_, _>>()?;
    Ok(Track { key: key.to_owned(), items })
}

fn item(text: &str) -> Result<Item, String> {
    if let Some((mean, deviation)) = text.split_once("+-").or_else(|| text.split_once('±')) {
        return Ok(Item::Normal { mean: word(mean)?, deviation: word(deviation)? });
    }
    let Some((low, rest)) = text.split_once("..") else {
        if text.contains(':') {
            return Err("a count after `:` needs a range before it".into());
        }
        return word(text).map(Item::One);
    };
    if rest.starts_with('.') || rest.contains("..") {
        return Err("a range has two ends, with two dots between them".into());
    }
    let mut fields = rest.split(':').map(str::trim);
    let high = fields.next().unwrap_or_default();
    let (mut count, mut logarithmic) = (None, false);
    for field in fields {
        match field {
            "log" if !logarithmic => logarithmic = true,
            _ if count.is_none() => count = Some(point_count(field)?),
            _ => return Err(format!("`{field}` is one field too many")),
        }
    }
    Ok(Item::Range { low: word(low)?, high: word(high)?, count, logarithmic })
}

fn word(text: &str) -> Result<String, String> {
    match text.trim() {
        "" => Err("a value is missing".into()),
        word => Ok(word.to_owned()),
    }
}

/// Read as a float, so that `1e6` counts, and a count past `u64` is still refused for its size.
fn point_count(text: &str) -> Result<u64, String> {
    match text.parse::<f64>() {
        Ok(count) if count >= 1.0 && count.fract() == 0.0 => Ok(count as u64),
        _ => Err(format!("`{text}` is not a number of points (a whole number from 1, and not a step)")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn items(text: &str) -> Vec<Item> {
        text.parse::<Vary>().unwrap().tracks.remove(0).items
    }

    fn range(low: &str, high: &str, count: Option<u64>, logarithmic: bool) -> Item {
        Item::Range { low: low.into(), high: high.into(), count, logarithmic }
    }

    #[test]
    fn reads_ranges_lists_and_their_mixture() {
        assert_eq!(items("d=0.3 mm..1 mm:8"), [range("0.3 mm", "1 mm", Some(8), false)]);
        assert_eq!(items("t=-5..-1"), [range("-5", "-1", None, false)]);
        assert_eq!(items("n=1..1e3:4:log"), [range("1", "1e3", Some(4), true)]);
        assert_eq!(items("h=0, 600..7000:9"), [Item::One("0".into()), range("600", "7000", Some(9), false)]);
        assert_eq!(items("k=2+-0.1"), [Item::Normal { mean: "2".into(), deviation: "0.1".into() }]);
        assert_eq!(items("rule"), []);
    }

    #[test]
    fn joins_parameters_that_move_together() {
        let vary: Vary = "count=1,4 & diameter=48,24".parse().unwrap();
        assert_eq!(vary.keys().collect::<Vec<_>>(), ["count", "diameter"]);
    }

    #[test]
    fn refuses_what_has_no_single_reading() {
        for text in ["", "=1", "a=", "a=1,,2", "a=1..", "a=1...2", "a=1..2:0", "a=1..2:0.1", "a=1:3", "1..2"]
        {
            assert!(text.parse::<Vary>().is_err(), "{text}");
        }
    }
}

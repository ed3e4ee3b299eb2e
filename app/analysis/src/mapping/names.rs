//! How a heading in a file is matched with a key of a model.

/// Words that say what a column is without saying which one.
const FILLERS: [&str; 6] = ["t", "temp", "temperature", "measured", "meas", "of"];

fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

/// The same but for case, spaces and punctuation: `Water temperature` and `water_temperature`.
pub(crate) fn same_name(heading: &str, key: &str) -> bool {
    words(heading).collect::<String>() == words(key).collect::<String>()
}

/// The same words but for fillers and order: `T sensor` and `sensor_temperature`.
pub(crate) fn alike(heading: &str, key: &str) -> bool {
    let telling = |name| {
        let mut words: Vec<String> = words(name).filter(|word| !FILLERS.contains(&word.as_str())).collect();
        words.sort();
        words
    };
    let heading = telling(heading);
    !heading.is_empty() && heading == telling(key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_match_keys_by_their_telling_words() {
        assert!(same_name("Water Temperature", "water_temperature"));
        assert!(alike("T_sensor", "sensor_temperature") && alike("winding temp.", "winding"));
        assert!(!alike("T", "sensor_temperature") && !alike("winding", "winding_max"));
    }
}

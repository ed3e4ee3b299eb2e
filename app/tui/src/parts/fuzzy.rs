//! Finding things by a few of their letters.

/// The indices of the `(name, description)` pairs that match every word of `query`, best first. A word
/// may skip letters within one word of a name, but must stand whole in a description, where anything else would match.
pub fn rank<'a>(query: &str, candidates: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<usize> {
    let query = query.to_lowercase();
    let mut matches: Vec<(usize, usize)> = (candidates.into_iter().enumerate())
        .filter_map(|(index, (name, description))| {
            let (name, description) = (name.to_lowercase(), description.to_lowercase());
            let costs = query.split_whitespace().map(|word| cost(word, &name, &description));
            Some((costs.sum::<Option<usize>>()?, index))
        })
        .collect();
    matches.sort_unstable();
    matches.into_iter().map(|(_, index)| index).collect()
}

fn cost(word: &str, name: &str, description: &str) -> Option<usize> {
    let starts_a_word = |at: usize| !name[..at].ends_with(char::is_alphanumeric);
    let abbreviates = |whole: &str| {
        let mut letters = whole.chars();
        word.chars().all(|wanted| letters.any(|letter| letter == wanted))
    };
    let singular = word.strip_suffix('s').filter(|stem| stem.len() > 2);
    let tests = [
        name == word,
        name.starts_with(word),
        name.match_indices(word).any(|(at, _)| starts_a_word(at)),
        name.contains(word),
        description.contains(word),
        singular.is_some_and(|stem| name.contains(stem)),
        name.split_whitespace().any(abbreviates),
    ];
    tests.iter().position(|&holds| holds)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [(&str, &str); 4] = [
        ("water_temperature", ""),
        ("on_time", "How long the current flows"),
        ("current_limit", ""),
        ("current", ""),
    ];

    #[test]
    fn closer_matches_come_first() {
        assert_eq!(rank("Current", NAMES), [3, 2, 1]);
        assert_eq!(rank("wtemp", NAMES), [0]);
        assert_eq!(rank("limit cur", NAMES), [2]);
    }

    #[test]
    fn a_sentence_matches_by_its_words_and_not_by_scattered_letters() {
        let commands =
            [("Quit at once, keeping its work for the start", ""), ("Show it in another unit", "")];
        assert_eq!(rank("units", commands), [1]);
    }

    #[test]
    fn an_empty_query_keeps_the_order() {
        assert_eq!(rank("", NAMES), [0, 1, 2, 3]);
    }
}

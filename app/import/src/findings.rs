//! Collects the guesses and warnings of one import.

use crate::{Guess, ImportSettings, Topic};

/// More than this many warnings would hide each other.
const MOST_WARNINGS: usize = 40;
/// The value of a guess that came out differently for different columns.
const BY_COLUMN: &str = "auto";

pub(crate) struct Findings<'a> {
    pub settings: &'a ImportSettings,
    guesses: Vec<Guess>,
    warnings: Vec<String>,
}

impl<'a> Findings<'a> {
    pub fn new(settings: &'a ImportSettings) -> Self {
        Self { settings, guesses: Vec::new(), warnings: Vec::new() }
    }

    pub fn guess(&mut self, topic: Topic, value: impl ToString, reason: impl Into<String>) -> &mut Guess {
        let value = value.to_string();
        let index = self.guesses.iter().position(|guess| guess.topic == topic).unwrap_or_else(|| {
            let is_overridden = self.settings.overrides(&topic);
            self.guesses.push(Guess {
                value: value.clone(),
                reason: if is_overridden { "as set".to_owned() } else { reason.into() },
                is_doubtful: false,
                is_overridden,
                choices: topic.fixed_choices().iter().map(|&choice| choice.to_owned()).collect(),
                topic,
            });
            self.guesses.len() - 1
        });
        let guess = &mut self.guesses[index];
        if guess.value != value {
            (guess.value, guess.reason) = (BY_COLUMN.to_owned(), "differs between columns".to_owned());
        }
        guess
    }

    /// Says what is ambiguous about a guess already made, and which value of its flag gives the other reading.
    pub fn doubt(&mut self, topic: &Topic, what: &str, other: impl ToString) {
        let guess = self.guesses.iter_mut().find(|guess| guess.topic == *topic);
        if let Some(guess) = guess.filter(|guess| !guess.is_overridden && !guess.is_doubtful) {
            guess.is_doubtful = true;
            self.warn(format!(
                "ambiguous: {what}; if that is wrong, give {} {}",
                topic.flag(),
                other.to_string()
            ));
        }
    }

    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    pub fn finish(mut self) -> (Vec<Guess>, Vec<String>) {
        if self.warnings.len() > MOST_WARNINGS {
            let more = self.warnings.len() - MOST_WARNINGS;
            self.warnings.truncate(MOST_WARNINGS);
            self.warnings.push(format!("and {more} more warnings"));
        }
        (self.guesses, self.warnings)
    }
}

/// "1 row", "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

//! Which outputs a picture shows.

use std::str::FromStr;

use super::SyntaxError;

/// One picture of a sweep, as typed: `power`, `power, losses vs flow` or `history.stroke`.
#[derive(Clone, Debug, PartialEq)]
pub struct ChartSpec {
    text: String,
    pub(crate) outputs: Vec<String>,
    pub(crate) against: Option<String>,
}

text_form!(ChartSpec);

impl FromStr for ChartSpec {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let (outputs, against) = match text.split_once(" vs ") {
            Some((outputs, against)) => (outputs, Some(against.trim().to_owned())),
            None => (text, None),
        };
        let outputs: Vec<_> = outputs.split(',').map(|output| output.trim().to_owned()).collect();
        if outputs.iter().chain(&against).any(String::is_empty) {
            return Err(SyntaxError::new(text, "a name is missing", "OUTPUT, 'A, B' or 'A, B vs X'"));
        }
        Ok(Self { text: text.trim().to_owned(), outputs, against })
    }
}

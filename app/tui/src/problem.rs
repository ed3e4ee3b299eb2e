//! What went wrong, in words for the user.

use std::fmt;

/// Any error converts into one with `?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem(String);

/// A refusal shows in the status line; or, for an answer to a prompt, in that prompt, which stays open.
pub type Outcome<T = ()> = Result<T, Problem>;

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self(crate::advice::in_keys(&error.to_string()))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

//! What went wrong, in words for the user.

use std::fmt;

/// Any error converts into one with `?`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    text: String,
    is_cancellation: bool,
}

/// A refusal shows in the status line; or, for an answer to a prompt, in that prompt, which stays open.
pub type Outcome<T = ()> = Result<T, Problem>;

impl Problem {
    pub fn new(message: impl Into<String>) -> Self {
        Self { text: message.into(), is_cancellation: false }
    }

    /// A result is missing only because the user stopped its job.
    pub fn cancellation() -> Self {
        Self { text: "This was cancelled; ctrl-e starts it again.".to_owned(), is_cancellation: true }
    }

    pub fn is_cancellation(&self) -> bool {
        self.is_cancellation
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

impl<E: std::error::Error> From<E> for Problem {
    fn from(error: E) -> Self {
        Self::new(crate::advice::in_keys(&error.to_string()))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

//! How a model says that it has no answer.

use std::fmt;

/// Why a model stopped without results.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The parameters contradict each other. Name them, and say what to change.
    Invalid(String),
    /// The parameters are sound but the calculation has no answer, as in a thermal runaway.
    Failed(String),
    /// The host no longer wants the answer. It comes from [`Context::progress`](crate::Context::progress).
    Cancelled,
}

/// What a model returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An [`Error::Invalid`].
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    /// An [`Error::Failed`].
    pub fn failed(message: impl Into<String>) -> Self {
        Self::Failed(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(message) | Self::Failed(message) => f.write_str(message),
            Self::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl std::error::Error for Error {}

/// Returns [`Error::Invalid`] with a formatted message unless the condition holds.
#[macro_export]
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {{
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::Invalid(format!($($message)+)));
        }
    }};
}

//! A running model's line to the host.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use crate::{Error, Result};

/// What a model says while it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MessageKind {
    /// The results need care.
    Warning,
    /// The results need a word of explanation.
    Note,
    /// For the plugin's author.
    Log,
}

/// Whoever hears a running model.
pub trait Listener {
    /// Hears the share done, from 0 to 1. Returns whether the run should go on.
    fn progress(&self, fraction: f64) -> bool;

    /// Hears a message.
    fn message(&self, kind: MessageKind, text: &str);
}

/// Progress, warnings and cancelling, and what the host wants of this run.
///
/// `Context::default()` has no host, for calling a model directly in a test.
#[derive(Default)]
pub struct Context<'a> {
    pub(crate) listener: Option<&'a dyn Listener>,
    pub(crate) abscissae: &'a [f64],
    pub(crate) scalars_only: bool,
    warnings: RefCell<Vec<String>>,
}

impl<'a> Context<'a> {
    pub(crate) fn new(listener: &'a dyn Listener, abscissae: &'a [f64], scalars_only: bool) -> Self {
        Self { listener: Some(listener), abscissae, scalars_only, warnings: RefCell::default() }
    }

    /// Reports the share done, from 0 to 1, and returns [`Error::Cancelled`] if the run is no longer
    /// wanted. A call costs a few tens of nanoseconds; make one at least every few milliseconds. The host
    /// takes a run that stays silent for long as hung.
    pub fn progress(&self, fraction: f64) -> Result<()> {
        if self.listener.is_none_or(|listener| listener.progress(fraction)) {
            Ok(())
        } else {
            Err(Error::Cancelled)
        }
    }

    /// Tells the user at once that the results need care. A repeated warning is shown once.
    pub fn warn(&self, text: impl Into<String>) {
        let text = text.into();
        if !self.warnings.borrow().contains(&text) {
            self.say(MessageKind::Warning, &text);
            self.warnings.borrow_mut().push(text);
        }
    }

    /// Explains the results, as in which of two definitions they follow.
    pub fn note(&self, text: impl AsRef<str>) {
        self.say(MessageKind::Note, text.as_ref());
    }

    /// Writes a line to the log and the dashboard's Jobs view.
    pub fn log(&self, text: impl AsRef<str>) {
        self.say(MessageKind::Log, text.as_ref());
    }

    /// The warnings so far.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.borrow().clone()
    }

    /// Where the host would like rows of the model's first table, rising, so that a fit does not suffer from
    /// interpolation. Usually empty. A model may ignore them or add rows of its own; it must not run past
    /// its own end for them.
    pub fn abscissae(&self) -> &[f64] {
        self.abscissae
    }

    /// False when only scalars will be read, as in a sweep. The model may then leave its tables empty.
    pub fn wants_tables(&self) -> bool {
        !self.scalars_only
    }

    fn say(&self, kind: MessageKind, text: &str) {
        if let Some(listener) = self.listener {
            listener.message(kind, text);
        }
    }
}

//! Undo and redo, by whole snapshots: results follow from the session, so nothing else need be undone.

use std::collections::VecDeque;

use bancada_session::Session;

const DEPTH: usize = 200;

struct Step {
    label: String,
    session: Session,
}

#[derive(Default)]
pub(super) struct History {
    past: VecDeque<Step>,
    future: Vec<Step>,
    /// Whether the last step may still take in more of its kind.
    is_open: bool,
}

impl History {
    /// A gradual change, such as one nudge of many, joins the step before it if that has the same label.
    pub fn record(&mut self, label: String, before: Session, is_gradual: bool) {
        self.future.clear();
        let continues =
            is_gradual && self.is_open && self.past.back().is_some_and(|step| step.label == label);
        self.is_open = is_gradual;
        if !continues {
            self.past.push_back(Step { label, session: before });
            self.past.drain(..self.past.len().saturating_sub(DEPTH));
        }
    }

    pub fn close_step(&mut self) {
        self.is_open = false;
    }

    /// Returns the label of what was undone.
    pub fn undo(&mut self, session: &mut Session) -> Option<String> {
        let mut step = self.past.pop_back()?;
        std::mem::swap(session, &mut step.session);
        self.close_step();
        Some(self.future.push_mut(step).label.clone())
    }

    pub fn redo(&mut self, session: &mut Session) -> Option<String> {
        let mut step = self.future.pop()?;
        std::mem::swap(session, &mut step.session);
        Some(self.past.push_back_mut(step).label.clone())
    }
}

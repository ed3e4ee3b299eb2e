//! How the results of jobs, dialogs and timers find their way back to whoever asked.

use std::any::Any;

use crate::view::Screen;

/// One open session, with its own views.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeskId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Address {
    Shell,
    Workspace(DeskId),
    View(DeskId, Screen),
}

/// The recipient knows the type of its own messages.
pub struct Envelope {
    pub to: Address,
    pub message: Box<dyn Any + Send>,
}

impl Address {
    pub fn desk(self) -> Option<DeskId> {
        match self {
            Self::Shell => None,
            Self::Workspace(desk) | Self::View(desk, _) => Some(desk),
        }
    }

    pub fn wrap(self, message: impl Any + Send) -> Envelope {
        Envelope { to: self, message: Box::new(message) }
    }
}

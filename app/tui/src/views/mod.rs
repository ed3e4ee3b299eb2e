//! The dashboard's screens.

mod bench;
mod compare;
mod data;
mod devices;
mod jobs;
mod study;

use crate::view::{AnyView, Screen};

pub(crate) fn create(screen: Screen) -> Box<dyn AnyView> {
    match screen {
        Screen::Bench => Box::<bench::BenchView>::default(),
        Screen::Data => Box::<data::DataView>::default(),
        Screen::Compare => Box::<compare::CompareView>::default(),
        Screen::Study => Box::<study::StudyView>::default(),
        Screen::Jobs => Box::<jobs::JobsView>::default(),
        Screen::Devices => Box::<devices::DevicesView>::default(),
    }
}

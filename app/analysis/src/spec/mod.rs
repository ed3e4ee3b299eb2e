//! What the user asks for, as it is typed on the command line and kept in sessions.

mod amount;
mod fit;
mod mapping;

pub use amount::{Amount, Margin, SpecError, Uncertainty};
pub use fit::{FitSpec, Free, Loss, TIME_OFFSET};
pub use mapping::{Channel, Mapping};

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

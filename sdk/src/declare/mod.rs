//! Declares parameters and results once, as typed structs. See [`parameters!`](crate::parameters),
//! [`outputs!`](crate::outputs), [`row!`](crate::row) and [`choice!`](crate::choice).

mod inputs;
mod macros;
mod outputs;

pub use inputs::{
    Choice, Declared, Input, Parameters, Values, choice, family, flag, integer, number, shared, table,
};
pub use outputs::{Output, Outputs, Reported, Row, Scalar, Written, included, quantities, quantity, rows};

/// Where a field stands in its struct. The macros fill it in.
#[doc(hidden)]
pub struct Site {
    pub key: &'static str,
    pub doc: &'static str,
    pub group: &'static str,
}

impl Site {
    fn name(&self, key: &mut String, help: &mut String) {
        if key.is_empty() {
            self.key.trim_start_matches("r#").clone_into(key);
        }
        if help.is_empty() {
            self.doc.trim().clone_into(help);
        }
    }
}

//! What an axis measures.

/// How numbers are spread along an axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    #[default]
    Linear,
    /// Values that are not positive become gaps.
    Log,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub label: String,
    /// As models spell it (`degC`); empty for a pure number.
    pub unit: String,
    /// Whether values are differences, which change unit without an offset (an error of 2 K is 3.6 °F).
    pub is_difference: bool,
    pub scale: Scale,
    /// Names for the positions 0, 1, 2... Empty on a numeric axis.
    pub categories: Vec<String>,
    /// Whether only whole numbers make sense as ticks (a row number, a count).
    pub is_integer: bool,
}

impl Axis {
    /// An axis of absolute values.
    pub fn new(label: impl Into<String>, unit: impl Into<String>) -> Self {
        Self { label: label.into(), unit: unit.into(), ..Self::default() }
    }

    /// An axis whose positions 0, 1, 2... carry these names.
    pub fn of_categories(label: impl Into<String>, categories: Vec<String>) -> Self {
        Self { label: label.into(), categories, is_integer: true, ..Self::default() }
    }

    pub fn difference(self, is_difference: bool) -> Self {
        Self { is_difference, ..self }
    }

    pub fn log(self) -> Self {
        Self { scale: Scale::Log, ..self }
    }

    pub fn integer(self) -> Self {
        Self { is_integer: true, ..self }
    }
}

//! A closed interval of numbers.

/// The numbers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    /// The fractions of an axis that are in sight, with room so that rounding does not push out the very
    /// samples that set its range.
    pub const PANEL: Self = Self { low: -1e-9, high: 1.0 + 1e-9 };

    pub(crate) const EVERYTHING: Self = Self { low: f64::MIN, high: f64::MAX };

    /// The span between two numbers given in either order.
    pub fn new(a: f64, b: f64) -> Self {
        Self { low: a.min(b), high: a.max(b) }
    }

    /// The smallest span that holds every finite value, if there is one.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
        for value in values.into_iter().filter(|value| value.is_finite()) {
            low = if value < low { value } else { low };
            high = if value > high { value } else { high };
        }
        (low <= high).then_some(Self { low, high })
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn covers(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn meets(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The number a fraction of the way from `low` to `high`.
    pub fn at(self, fraction: f64) -> f64 {
        self.low + fraction * self.width()
    }
}

/// Whether a fraction of an axis is in sight, give or take rounding.
#[inline]
pub fn is_in_sight(fraction: f64) -> bool {
    Span::PANEL.contains(fraction)
}

//! Evenly spaced nodes, on which interpolation needs no search.

use bancada_sdk::prelude::*;

#[derive(Clone, Copy)]
pub struct Grid {
    pub first: f64,
    pub last: f64,
    pub count: usize,
    /// Intervals per unit of the abscissa.
    pub density: f64,
    spacing: f64,
}

/// A point between node `index` and the next.
#[derive(Clone, Copy)]
pub struct Place {
    pub index: usize,
    pub fraction: f64,
}

impl Grid {
    pub fn new(first: f64, last: f64, count: usize) -> Self {
        let spacing = (last - first) / (count - 1) as f64;
        Self { first, last, count, density: 1.0 / spacing, spacing }
    }

    pub fn node(&self, index: usize) -> f64 {
        if index + 1 == self.count { self.last } else { self.first + f64::from(index as u32) * self.spacing }
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator + use<> {
        linspace(self.first, self.last, self.count)
    }

    /// A point outside the grid counts as the nearer end.
    pub fn locate(&self, x: f64) -> Place {
        let position = (x - self.first) * self.density;
        let index = (position as u32).min(self.count as u32 - 2);
        Place { index: index as usize, fraction: (position - f64::from(index)).clamp(0.0, 1.0) }
    }
}

impl Place {
    /// Interpolates linearly in the values that `at_node` gives.
    #[inline]
    pub fn blend(self, mut at_node: impl FnMut(usize) -> f64) -> f64 {
        let below = at_node(self.index);
        below + self.fraction * (at_node(self.index + 1) - below)
    }
}

/// The smallest and the largest of `values`.
pub fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let none = (f64::INFINITY, f64::NEG_INFINITY);
    values.into_iter().fold(none, |(least, most), value| (least.min(value), most.max(value)))
}

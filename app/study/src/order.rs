//! Bookkeeping for points that finish out of order.

use std::collections::BTreeMap;
use std::iter::Peekable;

/// A set of points, at one bit each.
pub(crate) struct PointSet(Vec<u64>);

impl PointSet {
    pub fn new(total: u64) -> Self {
        Self(vec![0; total.div_ceil(64) as usize])
    }

    pub fn contains(&self, point: u64) -> bool {
        self.0[(point / 64) as usize] & 1 << (point % 64) != 0
    }

    /// Returns whether the point is new.
    pub fn insert(&mut self, point: u64) -> bool {
        let is_new = !self.contains(point);
        self.0[(point / 64) as usize] |= 1 << (point % 64);
        is_new
    }
}

/// Holds back what arrives early until its turn comes.
pub(crate) struct Reorder<T, Points: Iterator> {
    expected: Peekable<Points>,
    early: BTreeMap<u64, T>,
}

impl<T, Points: Iterator<Item = u64>> Reorder<T, Points> {
    pub fn new(expected: Points) -> Self {
        Self { expected: expected.peekable(), early: BTreeMap::new() }
    }

    /// Takes one item in, and gives out all whose turn has now come.
    pub fn push(&mut self, point: u64, item: T) -> impl Iterator<Item = T> {
        self.early.insert(point, item);
        std::iter::from_fn(|| {
            let item = self.early.remove(self.expected.peek()?)?;
            self.expected.next();
            Some(item)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_leave_in_the_expected_order() {
        let mut reorder = Reorder::new([1, 3, 5].into_iter());
        assert_eq!(reorder.push(3, 'b').collect::<String>(), "");
        assert_eq!(reorder.push(1, 'a').collect::<String>(), "ab");
        assert_eq!(reorder.push(5, 'c').collect::<String>(), "c");
    }
}

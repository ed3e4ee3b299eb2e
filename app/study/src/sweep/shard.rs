//! One of several disjoint parts of a sweep.

use std::fmt;
use std::str::FromStr;

use crate::SyntaxError;

/// Part K of N holds every Nth point from the Kth, so that a slow corner of a grid is shared out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    first: u64,
    parts: u64,
}

impl Shard {
    pub const WHOLE: Self = Self { first: 0, parts: 1 };

    /// The part, out of `parts`, that holds `point`.
    pub(crate) fn holding(point: u64, parts: u64) -> Self {
        Self { first: point % parts, parts }
    }

    pub(crate) fn holds(self, point: u64) -> bool {
        point % self.parts == self.first
    }

    /// Its points in a sweep of `total`, counted from zero.
    pub(crate) fn points(self, total: u64) -> impl Iterator<Item = u64> {
        (0..self.size(total)).map(move |step| self.first + step * self.parts)
    }

    pub fn size(self, total: u64) -> u64 {
        total.saturating_sub(self.first).div_ceil(self.parts)
    }
}

impl FromStr for Shard {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let refuse = |problem| SyntaxError::new(text, problem, "K/N with K from 1 to N, such as 2/8");
        let (part, parts) = text
            .split_once('/')
            .and_then(|(part, parts)| Some((part.trim().parse::<u64>().ok()?, parts.trim().parse().ok()?)))
            .ok_or_else(|| refuse("it is not two whole numbers"))?;
        if !(1..=parts).contains(&part) {
            return Err(refuse("there is no such part"));
        }
        Ok(Self { first: part - 1, parts })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.first + 1, self.parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_are_disjoint_and_make_up_the_whole() {
        for (total, parts) in [(10, 1), (10, 3), (12, 4), (2, 5)] {
            let shards = (1..=parts).map(|part| format!("{part}/{parts}").parse::<Shard>().unwrap());
            let mut points: Vec<_> = shards.flat_map(|shard| shard.points(total)).collect();
            points.sort_unstable();
            assert!(points.into_iter().eq(0..total), "{total} points in {parts} parts");
        }
    }

    #[test]
    fn refuses_a_part_that_does_not_exist() {
        for text in ["0/4", "5/4", "1/0", "3", "-1/4", "a/b"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}

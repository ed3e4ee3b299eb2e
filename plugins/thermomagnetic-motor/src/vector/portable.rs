//! Lanes as a plain array, which the compiler maps to whatever vectors the target has.

use std::ops::{Add, Div, Mul, Sub};

use super::{LANES, Lanes, Nodes, Table};

/// Eight numbers in memory, filling one cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Block(pub [f64; LANES]);

/// A block from an expression for each lane. Unlike a closure, it is sure to be inlined.
macro_rules! block {
    ($lane:ident => $value:expr) => {{
        let mut block = Block([0.0; LANES]);
        let mut $lane = 0;
        while $lane < LANES {
            block.0[$lane] = $value;
            $lane += 1;
        }
        block
    }};
}

macro_rules! operator {
    ($name:ident, $method:ident, $sign:tt) => {
        impl $name for Block {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                block!(lane => self.0[lane] $sign other.0[lane])
            }
        }

        impl $name<f64> for Block {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                block!(lane => self.0[lane] $sign other)
            }
        }
    };
}

operator!(Add, add, +);
operator!(Sub, sub, -);
operator!(Mul, mul, *);
operator!(Div, div, /);

impl Block {
    #[inline(always)]
    pub fn sum(self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

impl Lanes for Block {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn load(block: &Block) -> Self {
        *block
    }

    #[inline(always)]
    fn store(self) -> Block {
        self
    }

    #[inline(always)]
    fn clamp(self, least: f64, most: f64) -> Self {
        let raised = block!(lane => if self.0[lane] > least { self.0[lane] } else { least });
        block!(lane => if raised.0[lane] < most { raised.0[lane] } else { most })
    }

    #[inline(always)]
    fn previous(self, before: Self) -> Self {
        let [a, b, c, d, e, f, g, _] = self.0;
        Self([before.0[LANES - 1], a, b, c, d, e, f, g])
    }

    #[inline(always)]
    fn next(self, after: Self) -> Self {
        let [_, b, c, d, e, f, g, h] = self.0;
        Self([b, c, d, e, f, g, h, after.0[0]])
    }

    #[inline(always)]
    fn unzip(Self(a): Self, Self(b): Self) -> (Self, Self) {
        (
            Self([a[0], a[2], a[4], a[6], b[0], b[2], b[4], b[6]]),
            Self([a[1], a[3], a[5], a[7], b[1], b[3], b[5], b[7]]),
        )
    }

    #[inline(always)]
    fn zip(Self(a): Self, Self(b): Self) -> (Self, Self) {
        (
            Self([a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]]),
            Self([a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7]]),
        )
    }

    #[inline(always)]
    fn neighbours(table: &Table, nodes: &Nodes) -> (Self, Self) {
        (block!(lane => table[nodes.index(lane)]), block!(lane => table[nodes.index(lane) + 1]))
    }
}

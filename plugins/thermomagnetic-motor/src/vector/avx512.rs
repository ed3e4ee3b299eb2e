//! Lanes as one AVX-512 register.
//!
//! [`Wide`] is private and is named only in [`run`], so its methods execute only where AVX-512F was detected.

#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::ops::{Add, Div, Mul, Sub};

use super::{Block, Kernel, Lanes, Nodes, Table};

#[target_feature(enable = "avx512f")]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Wide>()
}

#[derive(Clone, Copy)]
struct Wide(__m512d);

macro_rules! operator {
    ($name:ident, $method:ident, $intrinsic:ident) => {
        impl $name for Wide {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: AVX-512F is present wherever `Wide` is used.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        }

        impl $name<f64> for Wide {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::splat(other))
            }
        }
    };
}

operator!(Add, add, _mm512_add_pd);
operator!(Sub, sub, _mm512_sub_pd);
operator!(Mul, mul, _mm512_mul_pd);
operator!(Div, div, _mm512_div_pd);

impl Wide {
    /// Picks from the sixteen numbers of `first` and `second`.
    #[inline(always)]
    fn pick(first: Self, second: Self, [a, b, c, d, e, f, g, h]: [i64; 8]) -> Self {
        // SAFETY: AVX-512F is present wherever `Wide` is used.
        Self(unsafe { _mm512_permutex2var_pd(first.0, _mm512_setr_epi64(a, b, c, d, e, f, g, h), second.0) })
    }

    /// The pairs of entries that start at four of `nodes`. Four short loads beat a gather instruction.
    #[inline(always)]
    fn pairs(table: &Table, nodes: &Nodes, [a, b, c, d]: [usize; 4]) -> Self {
        let start = table.as_ptr();
        // SAFETY: AVX-512F is present wherever `Wide` is used. An index is at most `Nodes::MASK` and a table
        // is two longer than that, so each load of two numbers stays inside it.
        Self(unsafe {
            let low = _mm256_loadu2_m128d(start.add(nodes.index(b)), start.add(nodes.index(a)));
            let high = _mm256_loadu2_m128d(start.add(nodes.index(d)), start.add(nodes.index(c)));
            _mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high)
        })
    }
}

impl Lanes for Wide {
    #[inline(always)]
    fn splat(value: f64) -> Self {
        // SAFETY: AVX-512F is present wherever `Wide` is used.
        Self(unsafe { _mm512_set1_pd(value) })
    }

    #[inline(always)]
    fn load(block: &Block) -> Self {
        // SAFETY: both types are eight f64, for which every bit pattern is valid.
        Self(unsafe { std::mem::transmute::<Block, __m512d>(*block) })
    }

    #[inline(always)]
    fn store(self) -> Block {
        // SAFETY: both types are eight f64, for which every bit pattern is valid.
        unsafe { std::mem::transmute::<__m512d, Block>(self.0) }
    }

    #[inline(always)]
    fn clamp(self, least: f64, most: f64) -> Self {
        // SAFETY: AVX-512F is present wherever `Wide` is used.
        Self(unsafe { _mm512_min_pd(_mm512_max_pd(self.0, Self::splat(least).0), Self::splat(most).0) })
    }

    #[inline(always)]
    fn previous(self, before: Self) -> Self {
        Self::pick(before, self, [7, 8, 9, 10, 11, 12, 13, 14])
    }

    #[inline(always)]
    fn next(self, after: Self) -> Self {
        Self::pick(self, after, [1, 2, 3, 4, 5, 6, 7, 8])
    }

    #[inline(always)]
    fn unzip(first: Self, second: Self) -> (Self, Self) {
        (
            Self::pick(first, second, [0, 2, 4, 6, 8, 10, 12, 14]),
            Self::pick(first, second, [1, 3, 5, 7, 9, 11, 13, 15]),
        )
    }

    #[inline(always)]
    fn zip(even: Self, odd: Self) -> (Self, Self) {
        (
            Self::pick(even, odd, [0, 8, 1, 9, 2, 10, 3, 11]),
            Self::pick(even, odd, [4, 12, 5, 13, 6, 14, 7, 15]),
        )
    }

    #[inline(always)]
    fn neighbours(table: &Table, nodes: &Nodes) -> (Self, Self) {
        // With the pairs dealt out like this, they come apart without crossing 128-bit lanes.
        let (even, odd) = (Self::pairs(table, nodes, [0, 2, 4, 6]), Self::pairs(table, nodes, [1, 3, 5, 7]));
        (
            Self::pick(even, odd, [0, 8, 2, 10, 4, 12, 6, 14]),
            Self::pick(even, odd, [1, 9, 3, 11, 5, 13, 7, 15]),
        )
    }
}

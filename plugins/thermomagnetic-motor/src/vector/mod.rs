//! Arithmetic on eight cells at once, with the instruction set chosen at run time.
//!
//! A [`Kernel`] is written once against [`Lanes`]. Every instruction set does the same IEEE operations in the
//! same order, without fused multiply-add, so all give the same bits.
//!
//! Code reached from a kernel must be `#[inline(always)]` and hold its vector work outside closures: only
//! what is inlined into the entry points below is compiled for the wider instructions.

#[cfg(target_arch = "x86_64")]
mod avx512;
mod polynomial;
mod portable;
mod tridiagonal;

use std::ops::{Add, Div, Mul, Sub};

pub use polynomial::Polynomial;
pub use portable::Block;
pub use tridiagonal::Tridiagonal;

pub const LANES: usize = 8;

/// Values that [`Lanes::neighbours`] reads. The length lets a mask stand in for a bounds check.
pub type Table = [f64; Nodes::MASK + 2];

/// Eight numbers in registers.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn splat(value: f64) -> Self;

    fn load(block: &Block) -> Self;

    fn store(self) -> Block;

    /// NaN becomes `least`.
    fn clamp(self, least: f64, most: f64) -> Self;

    /// Each lane's predecessor, given the block before.
    fn previous(self, before: Self) -> Self;

    /// Each lane's successor, given the block after.
    fn next(self, after: Self) -> Self;

    /// The even and the odd members of sixteen numbers.
    fn unzip(first: Self, second: Self) -> (Self, Self);

    /// Undoes [`Lanes::unzip`].
    fn zip(even: Self, odd: Self) -> (Self, Self);

    /// The entries of `table` at `nodes`, and the entries after those.
    fn neighbours(table: &Table, nodes: &Nodes) -> (Self, Self);
}

/// Eight indices into a [`Table`], each kept in the low bits of a number near 2^52. Adding 2^52 rounds to a
/// whole number on any processor, with no conversion instruction.
#[derive(Clone, Copy, Default)]
pub struct Nodes(Block);

impl Nodes {
    const MASK: usize = 1023;
    const SHIFT: f64 = (1_u64 << 52) as f64;

    /// Splits positions into the node below, at most `last`, and the distance from it.
    #[inline(always)]
    pub fn below<L: Lanes>(position: L, last: usize) -> (Self, L) {
        let shifted = (position - 0.5).clamp(0.0, last as f64) + Self::SHIFT;
        (Self(shifted.store()), position - (shifted - Self::SHIFT))
    }

    #[inline(always)]
    pub fn index(&self, lane: usize) -> usize {
        self.0.0[lane].to_bits() as usize & Self::MASK
    }
}

/// A calculation that any instruction set can run.
pub trait Kernel {
    type Output;

    fn run<L: Lanes>(self) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(Level);

#[derive(Clone, Copy, Debug)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl InstructionSet {
    /// From the slowest, which every processor has, to the fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512f")),
        ];
        levels.into_iter().filter_map(|(level, present)| present.then_some(Self(level)))
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self(Level::Portable))
    }

    #[allow(unsafe_code)]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Level::Portable => run_portable(kernel),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this level, after detecting AVX2.
            Level::Avx2 => unsafe { run_avx2(kernel) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this level, after detecting AVX-512F.
            Level::Avx512 => unsafe { avx512::run(kernel) },
        }
    }
}

#[inline(never)]
fn run_portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Block>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Block>()
}

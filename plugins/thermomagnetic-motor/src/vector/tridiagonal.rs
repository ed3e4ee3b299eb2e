//! Tridiagonal systems by cyclic reduction.
//!
//! Ordinary elimination waits for a division in every row. Here each level drops the odd rows of the one
//! before, all independently, until one block is left. The systems must be diagonally dominant.

use bancada_sdk::numeric::solve_tridiagonal;

use super::{Block, LANES, Lanes};

/// Rows scaled to `x[i] = value[i] + west[i] x[i-1] + east[i] x[i+1]`. Solving puts `x` in `value`.
#[derive(Clone, Copy, Default)]
struct Rows<V = Block> {
    west: V,
    east: V,
    value: V,
}

pub struct Tridiagonal {
    /// Each level but the last has an even number of blocks; a spare block stays zero.
    levels: Vec<Vec<Rows>>,
}

impl Tridiagonal {
    pub fn new(blocks: usize) -> Self {
        let sizes = std::iter::successors(Some(blocks), |&size| (size > 1).then(|| size.div_ceil(2)));
        let level = |size: usize| vec![Rows::default(); if size > 1 { size.next_multiple_of(2) } else { 1 }];
        Self { levels: sizes.map(level).collect() }
    }

    /// Sets one block of `diagonal x[i] = known + west x[i-1] + east x[i+1]`. Beyond the ends `x` is zero.
    #[inline(always)]
    pub fn set<L: Lanes>(&mut self, block: usize, diagonal: L, known: L, west: L, east: L) {
        self.levels[0][block] = Rows::scaled(diagonal, known, west, east);
    }

    #[inline(always)]
    pub fn solution<L: Lanes>(&self, block: usize) -> L {
        L::load(&self.levels[0][block].value)
    }

    #[inline(always)]
    pub fn solve<L: Lanes>(&mut self) {
        let last = self.levels.len() - 1;
        for level in 0..last {
            let (fine, coarse) = self.levels.split_at_mut(level + 1);
            reduce::<L>(&fine[level], &mut coarse[0]);
        }
        let Rows { west, east, value } = &mut self.levels[last][0];
        solve_tridiagonal(&(*west * -1.0).0, &mut [1.0; LANES], &(*east * -1.0).0, &mut value.0);
        for level in (0..last).rev() {
            let (fine, coarse) = self.levels.split_at_mut(level + 1);
            substitute::<L>(&mut fine[level], &coarse[0]);
        }
    }
}

impl Rows {
    #[inline(always)]
    fn scaled<L: Lanes>(diagonal: L, known: L, west: L, east: L) -> Self {
        let scale = L::splat(1.0) / diagonal;
        Self { west: (west * scale).store(), east: (east * scale).store(), value: (known * scale).store() }
    }

    /// The even and the odd rows of two blocks.
    #[inline(always)]
    fn unzip<L: Lanes>([first, second]: &[Self; 2]) -> (Rows<L>, Rows<L>) {
        let west = L::unzip(L::load(&first.west), L::load(&second.west));
        let east = L::unzip(L::load(&first.east), L::load(&second.east));
        let value = L::unzip(L::load(&first.value), L::load(&second.value));
        (
            Rows { west: west.0, east: east.0, value: value.0 },
            Rows { west: west.1, east: east.1, value: value.1 },
        )
    }
}

/// Puts each odd row into the even rows on both sides of it.
#[inline(always)]
fn reduce<L: Lanes>(fine: &[Rows], coarse: &mut [Rows]) {
    let zero = L::splat(0.0);
    let mut before = Rows { west: zero, east: zero, value: zero };
    for (pair, reduced) in fine.as_chunks().0.iter().zip(coarse) {
        let (row, right) = Rows::unzip::<L>(pair);
        let left = Rows {
            west: right.west.previous(before.west),
            east: right.east.previous(before.east),
            value: right.value.previous(before.value),
        };
        *reduced = Rows::scaled(
            L::splat(1.0) - row.west * left.east - row.east * right.west,
            row.value + row.west * left.value + row.east * right.value,
            row.west * left.west,
            row.east * right.east,
        );
        before = right;
    }
}

/// Finds the odd unknowns from the even ones.
#[inline(always)]
fn substitute<L: Lanes>(fine: &mut [Rows], coarse: &[Rows]) {
    let mut after = L::splat(0.0);
    for (pair, solved) in fine.as_chunks_mut().0.iter_mut().zip(coarse).rev() {
        let (even, (_, row)) = (L::load(&solved.value), Rows::unzip::<L>(pair));
        let (first, second) = L::zip(even, row.value + row.west * even + row.east * even.next(after));
        (pair[0].value, pair[1].value) = (first.store(), second.store());
        after = even;
    }
}

#[test]
fn it_recovers_a_known_solution_at_every_size_and_again_when_reused() {
    for blocks in 1..=21 {
        let x = |i: usize| if (1..=blocks * LANES).contains(&i) { (i as f64).sin() } else { 0.0 };
        let mut system = Tridiagonal::new(blocks);
        for east in [40.0, -0.3] {
            let along = |block: usize, f: &dyn Fn(usize) -> f64| {
                Block(std::array::from_fn(|lane| f(block * LANES + lane + 1)))
            };
            let west = |i: usize| 30.0 + (i as f64).cos();
            for block in 0..blocks {
                let known = along(block, &|i| 72.0 * x(i) - west(i) * x(i - 1) - east * x(i + 1));
                system.set(block, Block::splat(72.0), known, along(block, &west), Block::splat(east));
            }
            system.solve::<Block>();
            for block in 0..blocks {
                let error = system.solution::<Block>(block) - along(block, &x);
                assert!(error.0.iter().all(|error| error.abs() < 1e-13), "{blocks} blocks");
            }
        }
    }
}

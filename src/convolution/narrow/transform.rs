//! The transform of one row, whose length is a power of two, down to single residues.
//!
//! It runs depth first and without bit reversal. Passes take two levels at a time. A leaf of eight vectors takes the
//! rest in registers: three levels between vectors, and then those between the lanes of each pair.
//!
//! The way back is the transpose of the way forward, so one table serves both. It leaves coefficient i at index −i.

use super::field::{Field, Twiddle};
use super::table::{Table, Twiddles};
use crate::arch::narrow::Narrow;
use crate::parallel::for_chunks;

/// The vectors in a leaf.
pub(super) const LEAF: usize = 8;
/// A block of up to this many residues stays in the first cache, and is finished level by level.
const CACHED: usize = 4096;

/// Fills a part of a row, given the index of its first residue.
pub(super) type Fill<'a> = &'a (dyn Fn(&mut [u32], usize) + Sync);

pub(super) struct Transform<'a, N, const LAZY: bool> {
    pub(super) lanes: N,
    pub(super) table: &'a Table,
    /// Blocks of at least this many residues are shared among threads.
    pub(super) fork_len: usize,
}

impl<N: Narrow, const LAZY: bool> Transform<'_, N, LAZY> {
    /// From tight coefficients to values below p.
    pub(super) fn forward(&self, row: &mut [u32]) {
        self.split(row, 0);
    }

    /// From the tight values that `fill` gives to tight coefficients, times the length, at their negated indices.
    pub(super) fn inverse(&self, row: &mut [u32], fill: Fill<'_>) {
        self.merge(row, 0, fill);
    }

    /// The parts into which a pass cuts a block of `len` residues. Only a whole row is ever cut in two.
    fn radix(len: usize) -> usize {
        if (len / (LEAF * N::LANES)).trailing_zeros() % 2 == 1 { 2 } else { 4 }
    }

    /// Transforms block `index` of the level whose blocks have this length.
    fn split(&self, block: &mut [u32], index: usize) {
        let (len, radix) = (block.len(), Self::radix(block.len()));
        if len > CACHED.min(self.fork_len).max(LEAF * N::LANES) {
            self.pass::<true>(block, len, index);
            let part = |child: usize, part: &mut [u32]| self.split(part, radix * index + child);
            return for_chunks(len >= self.fork_len, block, len / radix, part);
        }
        let mut part_len = len;
        while part_len > LEAF * N::LANES {
            self.pass::<true>(block, part_len, index << (len.ilog2() - part_len.ilog2()));
            part_len >>= Self::radix(part_len) / 2;
        }
        self.leaves::<true>(block, index * len / (LEAF * N::LANES));
    }

    /// The transpose of [`Self::split`].
    fn merge(&self, block: &mut [u32], index: usize, fill: Fill<'_>) {
        let (len, radix) = (block.len(), Self::radix(block.len()));
        if len > CACHED.min(self.fork_len).max(LEAF * N::LANES) {
            let part = |child: usize, part: &mut [u32]| self.merge(part, radix * index + child, fill);
            for_chunks(len >= self.fork_len, block, len / radix, part);
            return self.pass::<false>(block, len, index);
        }
        fill(block, index * len);
        self.leaves::<false>(block, index * len / (LEAF * N::LANES));
        let mut part_len = LEAF * N::LANES;
        while part_len < len {
            part_len = len.min(4 * part_len);
            self.pass::<false>(block, part_len, index << (len.ilog2() - part_len.ilog2()));
        }
    }

    /// One pass over each block of `len` residues. The first is block `first` of its level.
    fn pass<const FORWARD: bool>(&self, blocks: &mut [u32], len: usize, first: usize) {
        let (lanes, prime, twiddles) = (self.lanes, self.table.prime, self.table.twiddles());
        lanes.run(
            #[inline(always)]
            move || {
                let (field, mut blocks) = (Field::<N, LAZY>::new(lanes, prime), N::vectors_mut(blocks));
                if Self::radix(len) == 2 {
                    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
                    for (x, y) in low.iter_mut().zip(high) {
                        (*x, *y) = field.plain_butterfly(*x, *y);
                    }
                    return;
                }
                let mut index = first;
                while let Some(block) = blocks.split_off_mut(..len / N::LANES) {
                    let (low, high) = block.split_at_mut(block.len() / 2);
                    let ((a, b), (c, d)) = (low.split_at_mut(low.len() / 2), high.split_at_mut(high.len() / 2));
                    let columns = a.iter_mut().zip(b).zip(c).zip(d);
                    let (own, children) = (twiddles.under::<1>(index), twiddles.under::<2>(index));
                    let w = [field.splat(own.get(0)), field.splat(children.get(0)), field.splat(children.get(1))];
                    if index == 0 {
                        for (((a, b), c), d) in columns {
                            [*a, *b, *c, *d] = first_network::<N, LAZY, FORWARD>(field, [*a, *b, *c, *d], w[2]);
                        }
                    } else {
                        for (((a, b), c), d) in columns {
                            [*a, *b, *c, *d] = network::<N, LAZY, FORWARD>(field, [*a, *b, *c, *d], w);
                        }
                    }
                    index += 1;
                }
            },
        );
    }

    /// Finishes each leaf, or starts it on the way back. The first is block `first` of its level.
    fn leaves<const FORWARD: bool>(&self, leaves: &mut [u32], first: usize) {
        let (lanes, prime, twiddles) = (self.lanes, self.table.prime, self.table.twiddles());
        lanes.run(
            #[inline(always)]
            move || {
                let field = Field::<N, LAZY>::new(lanes, prime);
                for (vectors, index) in N::vectors_mut(leaves).as_chunks_mut().0.iter_mut().zip(first..) {
                    let mut leaf = Leaf::<N, LAZY, FORWARD> { field, twiddles, index, x: *vectors };
                    leaf.run();
                    *vectors = leaf.x;
                }
            },
        );
    }
}

/// Two levels, given the twiddles of the block and of its children.
#[inline(always)]
fn network<N: Narrow, const LAZY: bool, const FORWARD: bool>(
    field: Field<N, LAZY>,
    [mut a, mut b, mut c, mut d]: [N::Vector; 4],
    w: [Twiddle<N::Vector>; 3],
) -> [N::Vector; 4] {
    if FORWARD {
        ((a, c), (b, d)) = (field.butterfly::<true>((a, c), w[0]), field.butterfly::<true>((b, d), w[0]));
    }
    ((a, b), (c, d)) = (field.butterfly::<FORWARD>((a, b), w[1]), field.butterfly::<FORWARD>((c, d), w[2]));
    if !FORWARD {
        ((a, c), (b, d)) = (field.butterfly::<false>((a, c), w[0]), field.butterfly::<false>((b, d), w[0]));
    }
    [a, b, c, d]
}

/// [`network`] on block 0, where every twiddle but the `last` is 1. The values are tight, and the first stays so.
#[inline(always)]
fn first_network<N: Narrow, const LAZY: bool, const FORWARD: bool>(
    field: Field<N, LAZY>,
    [a, b, c, d]: [N::Vector; 4],
    last: Twiddle<N::Vector>,
) -> [N::Vector; 4] {
    if FORWARD {
        let (even, odd) = (field.add(a, c), field.add(b, d));
        let (c, d) = field.butterfly::<true>((field.sub(a, c), field.sub(b, d)), last);
        [field.add(even, odd), field.sub(even, odd), c, d]
    } else {
        let ((a, b), (c, d)) = (field.plain_butterfly(a, b), field.butterfly::<false>((c, d), last));
        let ((a, c), (b, d)) = (field.plain_butterfly(a, c), field.plain_butterfly(b, d));
        [a, b, c, d]
    }
}

/// Block `index` of the level whose blocks are [`LEAF`] vectors long.
struct Leaf<'a, N: Narrow, const LAZY: bool, const FORWARD: bool> {
    field: Field<N, LAZY>,
    twiddles: Twiddles<'a>,
    index: usize,
    x: [N::Vector; LEAF],
}

impl<N: Narrow, const LAZY: bool, const FORWARD: bool> Leaf<'_, N, LAZY, FORWARD> {
    #[inline(always)]
    fn run(&mut self) {
        if FORWARD {
            self.between_vectors::<1>();
            self.between_vectors::<2>();
            self.between_vectors::<4>();
            self.between_lanes::<2, 8>();
            self.between_lanes::<4, 16>();
            self.between_lanes::<8, 32>();
            self.between_lanes::<16, 64>();
            for x in &mut self.x {
                *x = self.field.canonical(self.field.tighten(*x));
            }
        } else {
            self.between_lanes::<16, 64>();
            self.between_lanes::<8, 32>();
            self.between_lanes::<4, 16>();
            self.between_lanes::<2, 8>();
            self.between_vectors::<4>();
            self.between_vectors::<2>();
            self.between_vectors::<1>();
        }
    }

    /// The level at which the leaf is `BLOCKS` blocks.
    #[inline(always)]
    fn between_vectors<const BLOCKS: usize>(&mut self) {
        let (twiddles, half, x) = (self.twiddles.under::<BLOCKS>(self.index), LEAF / 2 / BLOCKS, &mut self.x);
        for pair in 0..LEAF / 2 {
            let (i, w) = (pair + pair / half * half, self.field.splat(twiddles.get(pair / half)));
            (x[i], x[i + half]) = self.field.butterfly::<FORWARD>((x[i], x[i + half]), w);
        }
    }

    /// The level, if there is one, at which each pair of vectors is `BLOCKS` blocks, and the leaf is `ALL`.
    #[inline(always)]
    fn between_lanes<const BLOCKS: usize, const ALL: usize>(&mut self) {
        if const { BLOCKS > N::LANES } {
            return;
        }
        let (lanes, twiddles) = (self.field.lanes, self.twiddles.under::<ALL>(self.index));
        for pair in 0..LEAF / 2 {
            let w = Twiddle {
                value: lanes.spread::<BLOCKS>(&twiddles.value.as_chunks().0[pair]),
                quotient: lanes.spread::<BLOCKS>(&twiddles.quotient.as_chunks().0[pair]),
            };
            let (a, b) = (self.x[2 * pair], self.x[2 * pair + 1]);
            (self.x[2 * pair], self.x[2 * pair + 1]) = if FORWARD {
                self.field.butterfly::<true>(lanes.zip::<BLOCKS>(a, b), w)
            } else {
                let (a, b) = self.field.butterfly::<false>((a, b), w);
                lanes.unzip::<BLOCKS>(a, b)
            };
        }
    }
}

//! The transform of one row, whose length is a power of two, down to single residues.
//!
//! It runs depth first and without bit reversal. Passes take two levels at a time. A leaf of eight vectors takes the
//! rest in registers: three levels between vectors, and then those between the lanes of each pair.
//!
//! The way back is the transpose of the way forward, so one table serves both. It leaves coefficient i at index −i.

use super::field::Field;
use super::networks::{self, LEAF, Leaf};
use super::table::Table;
use crate::arch::narrow::Narrow;
use crate::parallel::for_chunks;

/// A block of up to this many residues stays in the first cache, and is finished level by level.
const CACHED: usize = 4096;

/// Fills a part of a row, given the index of its first residue.
pub(super) type Fill<'a> = &'a (dyn Fn(&mut [u32], usize) + Sync);

pub(super) struct Transform<'a, N, const ROOM: u8> {
    pub(super) lanes: N,
    pub(super) table: &'a Table,
    /// Blocks of at least this many residues are shared among threads.
    pub(super) fork_len: usize,
}

impl<N: Narrow, const ROOM: u8> Transform<'_, N, ROOM> {
    /// From tight coefficients to values. A row longer than a leaf may be `half` full: its upper half then counts as 0.
    pub(super) fn forward(&self, row: &mut [u32], half: bool) {
        self.split(row, 0, half);
    }

    /// From the tight values that `fill` gives to coefficients, times the length, at their negated indices. They are
    /// not reduced.
    pub(super) fn inverse(&self, row: &mut [u32], fill: Fill<'_>) {
        self.merge(row, 0, fill, true);
    }

    /// The parts into which a pass cuts a block of `len` residues. Only a whole row is ever cut in two.
    fn radix(len: usize) -> usize {
        if (len / (LEAF * N::LANES)).trailing_zeros() % 2 == 1 { 2 } else { 4 }
    }

    /// Transforms block `index` of the level whose blocks have this length. `edge` is for its first pass.
    fn split(&self, block: &mut [u32], index: usize, edge: bool) {
        let (len, radix) = (block.len(), Self::radix(block.len()));
        if len > CACHED.min(self.fork_len).max(LEAF * N::LANES) {
            self.pass::<true>(block, len, index, edge);
            let part = |child: usize, part: &mut [u32]| self.split(part, radix * index + child, false);
            return for_chunks(len >= self.fork_len, block, len / radix, part);
        }
        let mut part_len = len;
        while part_len > LEAF * N::LANES {
            self.pass::<true>(block, part_len, index << (len.ilog2() - part_len.ilog2()), edge && part_len == len);
            part_len >>= Self::radix(part_len) / 2;
        }
        self.leaves::<true>(block, index * len / (LEAF * N::LANES));
    }

    /// The transpose of [`Self::split`].
    fn merge(&self, block: &mut [u32], index: usize, fill: Fill<'_>, edge: bool) {
        let (len, radix) = (block.len(), Self::radix(block.len()));
        if len > CACHED.min(self.fork_len).max(LEAF * N::LANES) {
            let part = |child: usize, part: &mut [u32]| self.merge(part, radix * index + child, fill, false);
            for_chunks(len >= self.fork_len, block, len / radix, part);
            return self.pass::<false>(block, len, index, edge);
        }
        fill(block, index * len);
        self.leaves::<false>(block, index * len / (LEAF * N::LANES));
        let mut part_len = LEAF * N::LANES;
        while part_len < len {
            part_len = len.min(4 * part_len);
            self.pass::<false>(block, part_len, index << (len.ilog2() - part_len.ilog2()), edge && part_len == len);
        }
    }

    /// One pass over each block of `len` residues. The first is block `first` of its level. Only a whole row
    /// can be at an `edge`, as [`networks::first_pass`] has it.
    fn pass<const FORWARD: bool>(&self, blocks: &mut [u32], len: usize, first: usize, edge: bool) {
        let (lanes, prime, twiddles) = (self.lanes, self.table.prime, self.table.twiddles());
        lanes.run(
            #[inline(always)]
            move || {
                let (field, mut blocks) = (Field::<N, ROOM>::new(lanes, prime), N::vectors_mut(blocks));
                if Self::radix(len) == 2 {
                    let (low, high) = blocks.split_at_mut(blocks.len() / 2);
                    if FORWARD && edge {
                        return high.copy_from_slice(low);
                    }
                    for (x, y) in low.iter_mut().zip(high) {
                        (*x, *y) = (if FORWARD { field.add(*x, *y) } else { lanes.add(*x, *y) }, field.sub(*x, *y));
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
                    macro_rules! sweep {
                        ($network:ident($($argument:expr),+)) => {
                            for (((a, b), c), d) in columns {
                                let x = [*a, *b, *c, *d];
                                [*a, *b, *c, *d] = networks::$network::<N, ROOM, FORWARD>(field, x, $($argument),+);
                            }
                        };
                    }
                    match (index, edge) {
                        (0, true) => sweep!(first_pass(w[2], true)),
                        (0, false) => sweep!(first_pass(w[2], false)),
                        _ => sweep!(pass(w)),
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
                let field = Field::<N, ROOM>::new(lanes, prime);
                for (vectors, index) in N::vectors_mut(leaves).as_chunks_mut().0.iter_mut().zip(first..) {
                    let mut leaf = Leaf::<N, ROOM, FORWARD> { field, twiddles, index, x: *vectors };
                    leaf.run();
                    *vectors = leaf.x;
                }
            },
        );
    }
}

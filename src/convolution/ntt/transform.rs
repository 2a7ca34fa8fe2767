//! The transform modulo one prime, for any vector type.
//!
//! It runs depth first, and the forward pass, the pointwise step and the inverse pass are one recursion, so a block
//! is finished while it is in the cache. There is no bit reversal.

use super::butterflies::{self, shared_twiddles};
use super::leaf::{Leaves, MAX_LEAF_LEN, Pointwise};
use super::table::Table;
use crate::arch::{Field, Lanes, MAX_LANES};
use crate::context::Context;
use crate::parallel::{for_chunks, join};

/// Room for four leaves.
pub(super) const SCRATCH_WORDS: usize = 4 * MAX_LEAF_LEN * MAX_LANES;

pub(super) struct Transform<'a, L: Lanes> {
    lanes: L,
    field: L::Field,
    table: &'a Table,
    pointwise: Pointwise<'a>,
    /// In vectors, as is `fork_len`.
    leaf_len: usize,
    /// Work on at least this much is shared among threads.
    fork_len: usize,
    /// The vectors of a row that are imported at a time.
    strip_len: usize,
}

impl<'a, L: Lanes> Transform<'a, L> {
    pub(super) fn new(cx: &Context, lanes: L, table: &'a Table, len: usize, pointwise: Pointwise<'a>) -> Self {
        let field = lanes.run(
            #[inline(always)]
            || L::Field::new(lanes, table.modulus),
        );
        let fork_len = if cx.forks(len) { (cx.thresholds.parallel / L::LANES).max(2) } else { usize::MAX };
        let (degree, strip_len) = (len >> (len.ilog2() - 2), cx.thresholds.strip_len[0] / L::LANES);
        Self { lanes, field, table, pointwise, leaf_len: 8 * degree, fork_len, strip_len }
    }

    /// Fills `out` from `source`, folded or padded to its length. `scratch` has [`SCRATCH_WORDS`], or is empty.
    pub(super) fn run(&self, out: &mut [u64], source: &[u64], scratch: &mut [u64]) {
        let source = Some(source).filter(|_| !matches!(self.pointwise, Pointwise::Sum { .. }));
        let scratch = if scratch.is_empty() { &mut [] } else { L::vectors_mut(scratch) };
        self.block(L::vectors_mut(out), 0, source, scratch);
    }

    #[inline(never)]
    fn block_with_own_scratch(&self, block: &mut [L::Vector], index: usize, source: Option<&[u64]>) {
        self.block(block, index, source, &mut [self.lanes.splat(0); 4 * MAX_LEAF_LEN]);
    }

    fn leaves(&self, leaves: &mut [L::Vector], first: usize, count: usize, scratch: &mut [L::Vector]) {
        let Self { lanes, ref field, table, pointwise, leaf_len, .. } = *self;
        Leaves { lanes, field, table, degree: leaf_len / 8, first, count }.process(leaves, pointwise, scratch);
    }

    /// Fills `out`, which starts at vector `start` of a transform of `len` vectors.
    fn import(&self, out: &mut [L::Vector], source: &[u64], start: usize, len: usize) {
        let source = source.get(start * L::LANES..).unwrap_or_default();
        self.lanes.run(
            #[inline(always)]
            || self.import_words(out, source, len * L::LANES),
        );
    }

    /// Sets word i of `out` to the sum of the words of `source` at i, i + `period` and so on.
    #[inline(always)]
    fn import_words(&self, out: &mut [L::Vector], source: &[u64], period: usize) {
        let (lanes, field) = (self.lanes, self.field);
        out.get_mut(source.len() / L::LANES..).unwrap_or_default().fill(lanes.splat(0));
        for (turn, words) in source.chunks(period).enumerate() {
            let whole = words.chunks_exact(L::LANES);
            let mut last = [0; MAX_LANES];
            last[..whole.remainder().len()].copy_from_slice(whole.remainder());
            if let Some(x) = out.get_mut(whole.len()) {
                *x = field.add::<true>(*x, field.import(lanes.load(&last)));
            }
            for (x, words) in out.iter_mut().zip(whole) {
                let residues = field.import(lanes.load(words));
                *x = if turn == 0 { residues } else { field.add::<true>(*x, residues) };
            }
        }
    }

    /// Processes block `index` of the level whose blocks have this length, after filling it from `source` if given.
    /// `scratch` is empty until one thread has the block to itself.
    fn block(&self, block: &mut [L::Vector], index: usize, source: Option<&[u64]>, scratch: &mut [L::Vector]) {
        if scratch.is_empty() && (block.len() < self.fork_len || block.len() <= 4 * self.leaf_len) {
            self.block_with_own_scratch(block, index, source);
        } else if block.len() == self.leaf_len {
            source.into_iter().for_each(|source| self.import(block, source, 0, self.leaf_len));
            self.leaves(block, index, 1, scratch);
        } else if (block.len().trailing_zeros() - self.leaf_len.trailing_zeros()) % 2 == 1 {
            self.split::<2>(block, index, source, scratch);
        } else {
            self.split::<4>(block, index, source, scratch);
        }
    }

    fn split<const RADIX: usize>(
        &self,
        block: &mut [L::Vector],
        index: usize,
        source: Option<&[u64]>,
        scratch: &mut [L::Vector],
    ) {
        let part_len = block.len() / RADIX;
        match source {
            Some(source) => self.first_pass::<RADIX>(parts(block), source, 0, part_len),
            None if matches!(self.pointwise, Pointwise::Sum { .. }) => {}
            // Only a whole transform is ever cut in two.
            None if const { RADIX == 4 } => self.pass::<4, true>(parts(block), index),
            None => unreachable!("a whole transform has a source"),
        }
        if part_len == self.leaf_len {
            self.leaves(block, RADIX * index, RADIX, scratch);
        } else if block.len() >= self.fork_len {
            for_chunks(true, block, part_len, |child, part| self.block(part, RADIX * index + child, None, &mut []));
        } else {
            for (child, part) in parts::<_, RADIX>(block).into_iter().enumerate() {
                self.block(part, RADIX * index + child, None, scratch);
            }
        }
        if !matches!(self.pointwise, Pointwise::Keep(_)) {
            self.pass::<RADIX, false>(parts(block), index);
        }
    }

    /// Imports the columns from `start` of rows `stride` apart, and splits each strip of them while it is in the cache.
    fn first_pass<const RADIX: usize>(
        &self,
        mut rows: [&mut [L::Vector]; RADIX],
        source: &[u64],
        start: usize,
        stride: usize,
    ) {
        let len = rows[0].len();
        if len > self.strip_len || len >= self.fork_len {
            let right = rows.each_mut().map(|row| row.split_off_mut(len / 2..).unwrap_or_default());
            join(
                len >= self.fork_len,
                || self.first_pass(rows, source, start, stride),
                || self.first_pass(right, source, start + len / 2, stride),
            );
            return;
        }
        // Rows that are plain words or plain zeros are read as they are split. The others are imported first.
        let wraps = source.len() > RADIX * stride * L::LANES;
        let mut plain = [None; RADIX];
        for (index, row) in rows.iter_mut().enumerate() {
            let words = source.get((start + index * stride) * L::LANES..).unwrap_or_default();
            plain[index] = words.get(..len * L::LANES).or(words.is_empty().then_some(words)).filter(|_| !wraps);
            if plain[index].is_none() {
                self.import(row, source, start + index * stride, RADIX * stride);
            }
        }
        self.sweep::<RADIX, true, true>(rows, 0, plain);
    }

    /// Applies the network of block `index` across equally long `rows`.
    fn pass<const RADIX: usize, const FORWARD: bool>(&self, mut rows: [&mut [L::Vector]; RADIX], index: usize) {
        let len = rows[0].len();
        if len >= self.fork_len {
            let right = rows.each_mut().map(|row| row.split_off_mut(len / 2..).unwrap_or_default());
            join(true, || self.pass::<RADIX, FORWARD>(rows, index), || self.pass::<RADIX, FORWARD>(right, index));
        } else if const { RADIX == 2 } || index == 0 {
            self.sweep::<RADIX, FORWARD, true>(rows, index, [None; RADIX]);
        } else {
            self.sweep::<RADIX, FORWARD, false>(rows, index, [None; RADIX]);
        }
    }

    /// The first forward pass takes a row from its entry in `sources` if there is one, and as zeros if that is empty.
    fn sweep<const RADIX: usize, const FORWARD: bool, const FIRST: bool>(
        &self,
        mut rows: [&mut [L::Vector]; RADIX],
        index: usize,
        sources: [Option<&[u64]>; RADIX],
    ) {
        self.lanes.run(
            #[inline(always)]
            move || {
                let (field, len) = (self.field, rows[0].len());
                let twiddles = if FORWARD { &self.table.forward } else { &self.table.inverse };
                let w = shared_twiddles(self.lanes, field, RADIX, &twiddles.shared, index);
                for row in &rows {
                    assert!(row.len() == len);
                }
                for column in 0..len {
                    let mut x = [self.lanes.splat(0); RADIX];
                    for part in 0..RADIX {
                        match sources[part].filter(|_| FORWARD && FIRST) {
                            None => x[part] = rows[part][column],
                            Some([]) => {}
                            Some(words) => x[part] = field.import(self.lanes.load(&words[column * L::LANES..])),
                        }
                    }
                    match (FORWARD, FIRST) {
                        (true, true) => butterflies::forward_first::<L>(field, RADIX, &mut x, &w),
                        (true, false) => butterflies::forward::<L, false>(field, RADIX, &mut x, &w),
                        (false, true) => butterflies::inverse_first::<L>(field, RADIX, &mut x, &w),
                        (false, false) => butterflies::inverse::<L, false>(field, RADIX, &mut x, &w),
                    }
                    for (&value, row) in x.iter().zip(&mut rows) {
                        row[column] = value;
                    }
                }
            },
        );
    }
}

/// Cuts a slice into `COUNT` equal parts.
#[inline(always)]
pub(super) fn parts<T, const COUNT: usize>(mut whole: &mut [T]) -> [&mut [T]; COUNT] {
    let len = whole.len() / COUNT;
    core::array::from_fn(|_| whole.split_off_mut(..len).unwrap_or_default())
}

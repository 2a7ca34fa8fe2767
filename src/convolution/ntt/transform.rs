//! The transform modulo one prime, for any vector type.
//!
//! It runs depth first, and the forward pass, the pointwise step and the inverse pass are one recursion, so a block
//! is finished while it is in the cache. There is no bit reversal.

use super::butterflies::{self, shared_twiddles};
use super::leaf::{Leaves, MAX_LEAF_LEN, Pointwise};
use super::table::Table;
use crate::arch::{Field, Lanes, MAX_LANES};
use crate::context::Context;
use crate::parallel::{both, for_chunks};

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
        } else {
            self.split(block, index, source, scratch);
        }
    }

    fn split(&self, block: &mut [L::Vector], index: usize, source: Option<&[u64]>, scratch: &mut [L::Vector]) {
        let levels = block.len().trailing_zeros() - self.leaf_len.trailing_zeros();
        let (radix, part_len) = if levels % 2 == 1 { (2, block.len() / 2) } else { (4, block.len() / 4) };
        match source {
            Some(source) => self.first_pass(&mut parts(block, part_len), source, 0, part_len),
            None if matches!(self.pointwise, Pointwise::Sum { .. }) => {}
            None => self.pass(&mut parts(block, part_len), index, true),
        }
        if part_len == self.leaf_len {
            self.leaves(block, radix * index, radix, scratch);
        } else if block.len() >= self.fork_len {
            for_chunks(true, block, part_len, |child, part| self.block(part, radix * index + child, None, &mut []));
        } else {
            for child in 0..radix {
                self.block(&mut block[child * part_len..][..part_len], radix * index + child, None, scratch);
            }
        }
        if !matches!(self.pointwise, Pointwise::Keep(_)) {
            self.pass(&mut parts(block, part_len), index, false);
        }
    }

    /// Imports the columns from `start` of rows `stride` apart, and splits each strip of them while it is in the cache.
    fn first_pass(&self, rows: &mut Rows<'_, L>, source: &[u64], start: usize, stride: usize) {
        let (len, radix) = (rows[0].len(), radix::<L>(rows));
        if len > self.strip_len || len >= self.fork_len {
            let mut right = right_halves(rows);
            let left = &mut || self.first_pass(rows, source, start, stride);
            let right = &mut || self.first_pass(&mut right, source, start + len / 2, stride);
            if len >= self.fork_len {
                return both(left, right);
            }
            left();
            return right();
        }
        // Rows that are plain words or plain zeros are read as they are split. The others are imported first.
        let wraps = source.len() > radix * stride * L::LANES;
        let mut plain = [None; 4];
        for index in 0..radix {
            let words = source.get((start + index * stride) * L::LANES..).unwrap_or_default();
            plain[index] = words.get(..len * L::LANES).or(words.is_empty().then_some(words)).filter(|_| !wraps);
            if plain[index].is_none() {
                self.import(rows[index], source, start + index * stride, radix * stride);
            }
        }
        if radix == 2 {
            self.sweep::<2, true, true>(rows, 0, &plain)
        } else {
            self.sweep::<4, true, true>(rows, 0, &plain)
        }
    }

    /// Applies the network of block `index` across `rows`. Only a whole transform is ever cut in two, and its forward
    /// pass is the first.
    fn pass(&self, rows: &mut Rows<'_, L>, index: usize, forward: bool) {
        if rows[0].len() >= self.fork_len {
            let mut right = right_halves(rows);
            return both(&mut || self.pass(rows, index, forward), &mut || self.pass(&mut right, index, forward));
        }
        let sweep = match (forward, index) {
            (true, 0) => Self::sweep::<4, true, true>,
            (true, _) => Self::sweep::<4, true, false>,
            (false, 0) if radix::<L>(rows) == 2 => Self::sweep::<2, false, true>,
            (false, 0) => Self::sweep::<4, false, true>,
            (false, _) => Self::sweep::<4, false, false>,
        };
        sweep(self, rows, index, &[None; 4]);
    }

    /// The first forward pass takes a row from its entry in `sources` if there is one, and as zeros if that is empty.
    fn sweep<const RADIX: usize, const FORWARD: bool, const FIRST: bool>(
        &self,
        [a, b, c, d]: &mut Rows<'_, L>,
        index: usize,
        sources: &[Option<&[u64]>; 4],
    ) {
        self.lanes.run(
            #[inline(always)]
            move || {
                let (field, len, sources) = (self.field, a.len(), *sources);
                let rows: Rows<'_, L> = [a, b, c, d];
                let twiddles = if FORWARD { &self.table.forward } else { &self.table.inverse };
                let w = shared_twiddles(self.lanes, field, RADIX, &twiddles.shared, index);
                for part in 0..RADIX {
                    assert!(rows[part].len() == len);
                }
                for column in 0..len {
                    let mut x = [self.lanes.splat(0); 8];
                    for part in 0..RADIX {
                        if const { FORWARD && FIRST }
                            && let Some(words) = sources[part]
                        {
                            if !words.is_empty() {
                                x[part] = field.import(self.lanes.load(&words[column * L::LANES..]));
                            }
                        } else {
                            x[part] = rows[part][column];
                        }
                    }
                    if const { FORWARD && FIRST } {
                        butterflies::forward_first::<L, RADIX>(field, &mut x, &w);
                    } else if const { FORWARD } {
                        butterflies::forward::<L, RADIX, false>(field, &mut x, &w);
                    } else if const { FIRST } {
                        butterflies::inverse_first::<L, RADIX>(field, &mut x, &w);
                    } else {
                        butterflies::inverse::<L, RADIX, false>(field, &mut x, &w);
                    }
                    for part in 0..RADIX {
                        rows[part][column] = x[part];
                    }
                }
            },
        );
    }
}

/// Four equally long rows, or two and two empty ones.
type Rows<'a, L> = [&'a mut [<L as Lanes>::Vector]; 4];

fn radix<L: Lanes>(rows: &Rows<'_, L>) -> usize {
    if rows[3].is_empty() { 2 } else { 4 }
}

fn right_halves<'a, T>(rows: &mut [&'a mut [T]; 4]) -> [&'a mut [T]; 4] {
    let middle = rows[0].len() / 2;
    cut_off(rows, middle)
}

/// Removes and returns what each of `rows` has from `middle` on.
pub(super) fn cut_off<'a, T>([a, b, c, d]: &mut [&'a mut [T]; 4], middle: usize) -> [&'a mut [T]; 4] {
    let cut = |row: &mut &'a mut [T]| row.split_off_mut(middle..).unwrap_or_default();
    [cut(a), cut(b), cut(c), cut(d)]
}

/// Cuts a slice into up to four parts of `len`. The others are empty.
#[inline]
pub(super) fn parts<T>(mut whole: &mut [T], len: usize) -> [&mut [T]; 4] {
    let mut next = || whole.split_off_mut(..len).unwrap_or_default();
    [next(), next(), next(), next()]
}

//! The bottom of the transform: 8m vectors, where m is the degree of the final factors.
//!
//! A leaf is split into one block for each lane and transposed. Three more levels then run with a twiddle to each
//! lane, and leave eight factors of m vectors. Kept transforms stay in this transposed order. With one lane there is
//! nothing to split or transpose.
//!
//! Each of those stages needs all of the one before, so sibling leaves go through each together and fill the waits.

use super::butterflies::{self, Twiddle, shared_twiddles};
use super::table::{LEAF_TWIDDLES, Table, Twiddles};
use crate::arch::memory::prefetch;
use crate::arch::{Constant, Field, Lanes, MAX_LANES};
use crate::convolution::Term;

/// The vectors in the longest leaf.
pub(super) const MAX_LEAF_LEN: usize = 8 * 7;

/// What to do with a transformed operand.
#[derive(Clone, Copy)]
pub(super) enum Pointwise<'a> {
    /// Multiply it by this scale, and leave it transformed.
    Keep(Constant),
    /// Multiply it by this kept transform, and transform back.
    Multiply(&'a [u64]),
    /// Multiply it by itself and by this scale, and transform back.
    Square(Constant),
    /// There is no operand. Sum the products of these kept transforms from word `start`, multiply by `scale`, and
    /// transform back.
    Sum { terms: &'a [Term<'a>], start: usize, scale: Constant },
}

/// Consecutive leaves.
pub(super) struct Leaves<'a, L: Lanes> {
    pub(super) lanes: L,
    pub(super) field: &'a L::Field,
    pub(super) table: &'a Table,
    pub(super) degree: usize,
    /// The index of the first, and how many there are.
    pub(super) first: usize,
    pub(super) count: usize,
}

impl<L: Lanes> Leaves<'_, L> {
    /// Transforms `leaves`, applies `pointwise`, and transforms back unless the result is to be kept.
    pub(super) fn process(&self, leaves: &mut [L::Vector], pointwise: Pointwise<'_>, scratch: &mut [L::Vector]) {
        let (scratch, offset) = (&mut scratch[..leaves.len()], 8 * self.degree * self.first);
        if !matches!(pointwise, Pointwise::Sum { .. }) {
            self.descend(leaves, scratch);
        }
        match pointwise {
            Pointwise::Keep(scale) => return self.rescale(leaves, scratch, scale),
            Pointwise::Multiply(kept) => self.multiply(scratch, &[], &L::vectors(kept)[offset..]),
            Pointwise::Square(scale) => {
                self.rescale(leaves, scratch, scale);
                self.multiply(scratch, &[], leaves);
            }
            Pointwise::Sum { terms, start, scale } => {
                for (position, term) in terms.iter().enumerate() {
                    let [a, b] = term.factors;
                    let (a, b) = (&L::vectors(&a.words[start..])[offset..], &L::vectors(&b.words[start..])[offset..]);
                    if position == 0 && !term.negative {
                        self.multiply(leaves, a, b);
                        continue;
                    }
                    if position == 0 {
                        leaves.fill(self.lanes.splat(0));
                    }
                    self.multiply(scratch, a, b);
                    self.accumulate(leaves, scratch, term.negative);
                }
                self.rescale(scratch, leaves, scale);
            }
        }
        self.ascend(leaves, scratch);
    }

    /// Sets `out` to `x` times `scale`, in the form of kept residues. Those are as small as a convolution leaves them.
    fn rescale(&self, out: &mut [L::Vector], x: &[L::Vector], scale: Constant) {
        self.lanes.run(
            #[inline(always)]
            || {
                let (field, scale) = (*self.field, self.field.constant(scale));
                for (out, &x) in out.iter_mut().zip(x) {
                    *out = field.keep(field.mul(x, scale));
                }
            },
        );
    }

    /// Adds or subtracts tight residues.
    fn accumulate(&self, sums: &mut [L::Vector], x: &[L::Vector], negative: bool) {
        self.lanes.run(
            #[inline(always)]
            || {
                let field = *self.field;
                for (sum, &x) in sums.iter_mut().zip(x) {
                    *sum = if negative { field.tighten(field.sub(*sum, x)) } else { field.add::<true>(*sum, x) };
                }
            },
        );
    }

    /// The table words of each leaf's last three levels.
    #[inline(always)]
    fn words<'t>(&self, twiddles: &'t Twiddles) -> &'t [[L::Vector; LEAF_TWIDDLES]] {
        &L::vectors(&twiddles.leaves).as_chunks().0[self.first..][..self.count]
    }

    /// With one lane, the first stage is only a copy.
    fn descend(&self, leaves: &[L::Vector], out: &mut [L::Vector]) {
        self.lanes.run(
            #[inline(always)]
            || {
                let (lanes, field, degree, twiddles) = (self.lanes, *self.field, self.degree, &self.table.forward);
                let columns = 8 / L::LANES * degree;
                for leaf in 0..self.count {
                    let w = shared_twiddles(lanes, field, L::LANES, &twiddles.shared, self.first + leaf);
                    let rows = rows(&leaves[8 * degree * leaf..], L::LANES, columns);
                    for (column, square) in (0..columns).zip(out[8 * degree * leaf..].chunks_exact_mut(L::LANES)) {
                        let mut x = [rows[0][column]; MAX_LANES];
                        for row in 1..L::LANES {
                            x[row] = rows[row][column];
                        }
                        butterflies::across_lanes::<L, true>(field, &mut x, &w);
                        lanes.transpose(&mut x);
                        square.copy_from_slice(&x[..L::LANES]);
                    }
                }
                self.within_lanes::<true>(field, twiddles, out);
            },
        );
    }

    fn ascend(&self, leaves: &mut [L::Vector], factors: &mut [L::Vector]) {
        self.lanes.run(
            #[inline(always)]
            || {
                let (lanes, field, degree, twiddles) = (self.lanes, *self.field, self.degree, &self.table.inverse);
                self.within_lanes::<false>(field, twiddles, factors);
                let columns = 8 / L::LANES * degree;
                for leaf in 0..self.count {
                    let w = shared_twiddles(lanes, field, L::LANES, &twiddles.shared, self.first + leaf);
                    let rows = rows_mut(&mut leaves[8 * degree * leaf..], L::LANES, columns);
                    for (column, square) in (0..columns).zip(factors[8 * degree * leaf..].chunks_exact(L::LANES)) {
                        let mut x = [square[0]; MAX_LANES];
                        x[..L::LANES].copy_from_slice(square);
                        lanes.transpose(&mut x);
                        butterflies::across_lanes::<L, false>(field, &mut x, &w);
                        for row in 0..L::LANES {
                            rows[row][column] = x[row];
                        }
                    }
                }
            },
        );
    }

    /// The three levels that have a twiddle to each lane.
    #[inline(always)]
    fn within_lanes<const FORWARD: bool>(&self, field: L::Field, twiddles: &Twiddles, blocks: &mut [L::Vector]) {
        let degree = self.degree;
        for (leaf, words) in self.words(twiddles).iter().enumerate() {
            let mut w: [Twiddle<L>; LEAF_TWIDDLES] = [field.twiddle(words[0]); _];
            for slot in 1..LEAF_TWIDDLES {
                w[slot] = field.twiddle(words[slot]);
            }
            let rows = rows_mut(&mut blocks[8 * degree * leaf..], 8, degree);
            for term in 0..degree {
                let mut x = [rows[0][term]; 8];
                for row in 1..8 {
                    x[row] = rows[row][term];
                }
                if const { !FORWARD } {
                    butterflies::inverse::<L, 8, false>(field, &mut x, &w);
                } else if const { L::LANES == 8 } {
                    butterflies::forward::<L, 8, true>(field, &mut x, &w);
                } else {
                    butterflies::forward::<L, 8, false>(field, &mut x, &w);
                }
                for row in 0..8 {
                    rows[row][term] = x[row];
                }
            }
        }
    }

    /// Sets `x` to `first` times `kept`, or to itself times `kept` if `first` is empty.
    fn multiply(&self, x: &mut [L::Vector], first: &[L::Vector], kept: &[L::Vector]) {
        match self.degree {
            4 => self.convolve::<4>(x, first, kept),
            5 => self.convolve::<5>(x, first, kept),
            6 => self.convolve::<6>(x, first, kept),
            _ => self.convolve::<7>(x, first, kept),
        }
    }

    /// The products are modulo X^M − w and X^M + w, for each twiddle w of the last level.
    ///
    /// Kept transforms are read in bursts, which the CPU's own prefetching does not keep ahead of. So `first` and
    /// `kept` may go on past the leaves, and what follows is asked for.
    fn convolve<const M: usize>(&self, x: &mut [L::Vector], first: &[L::Vector], kept: &[L::Vector]) {
        self.lanes.run(
            #[inline(always)]
            || {
                let (field, words) = (*self.field, self.words(&self.table.forward));
                let (first, kept) = (first.as_chunks::<M>().0, kept.as_chunks::<M>().0);
                let x = x.as_chunks_mut::<M>().0;
                for position in 0..x.len().min(kept.len()) {
                    let (factor, other) = (&mut x[position], &kept[position]);
                    prefetch(kept.get(position + 8));
                    prefetch(first.get(position + 8));
                    let twist = field.twiddle(words[position / 8][3 + position / 2 % 4]);
                    let mut product = *first.get(position).unwrap_or(factor);
                    field.convolve(&mut product, other, if position % 2 == 0 { twist } else { field.negate(twist) });
                    *factor = product;
                }
            },
        );
    }
}

/// The first `count` rows of `len` vectors. The others are empty.
#[inline(always)]
fn rows<V>(mut vectors: &[V], count: usize, len: usize) -> [&[V]; 8] {
    let mut rows: [&[V]; 8] = Default::default();
    for row in &mut rows[..count] {
        (*row, vectors) = vectors.split_at(len);
    }
    rows
}

#[inline(always)]
fn rows_mut<V>(mut vectors: &mut [V], count: usize, len: usize) -> [&mut [V]; 8] {
    let mut rows: [&mut [V]; 8] = Default::default();
    for row in &mut rows[..count] {
        (*row, vectors) = vectors.split_at_mut(len);
    }
    rows
}

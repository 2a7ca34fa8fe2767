//! The bottom of the transform: 8m vectors, where m is the degree of the final factors.
//!
//! A leaf is split into one block for each lane and transposed. Three more levels then run with a twiddle to each
//! lane, and leave eight factors of m vectors. Kept transforms stay in this transposed order. With one lane there is
//! nothing to split or transpose.

use super::butterflies::{self, Twiddle, shared_twiddles};
use super::table::{LEAF_TWIDDLES, Table, Twiddles};
use crate::arch::memory::prefetch;
use crate::arch::{Constant, Field, Lanes, MAX_LANES};
use crate::convolution::Term;

/// Room for the longest leaf.
pub(super) type LeafScratch<L> = [<L as Lanes>::Vector; 8 * 7];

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

/// Transforms leaf `index`, applies `pointwise`, and transforms back unless the result is to be kept.
pub(super) fn process<L: Lanes>(
    lanes: L,
    (field, table): (&L::Field, &Table),
    leaf: &mut [L::Vector],
    index: usize,
    pointwise: Pointwise<'_>,
    scratch: &mut LeafScratch<L>,
) {
    let (len, twists) = (leaf.len(), &leaf_words::<L>(&table.forward, index)[3..]);
    let scratch = &mut scratch[..len];
    let multiply = |x: &mut [L::Vector], first: Option<&[L::Vector]>, kept: &[L::Vector]| match len / 8 {
        4 => convolve::<L, 4>(lanes, field, twists, x, first, kept),
        5 => convolve::<L, 5>(lanes, field, twists, x, first, kept),
        6 => convolve::<L, 6>(lanes, field, twists, x, first, kept),
        _ => convolve::<L, 7>(lanes, field, twists, x, first, kept),
    };
    if !matches!(pointwise, Pointwise::Sum { .. }) {
        lanes.run(
            #[inline(always)]
            || descend(lanes, *field, &table.forward, index, leaf, scratch),
        );
    }
    match pointwise {
        Pointwise::Keep(scale) => return rescale(lanes, field, leaf, scratch, scale),
        Pointwise::Multiply(kept) => multiply(scratch, None, &L::vectors(kept)[index * len..]),
        Pointwise::Square(scale) => {
            rescale(lanes, field, leaf, scratch, scale);
            multiply(scratch, None, leaf);
        }
        Pointwise::Sum { terms, start, scale } => {
            for (position, term) in terms.iter().enumerate() {
                let [a, b] = term.factors;
                let [a, b] = [L::vectors(&a.words[start..]), L::vectors(&b.words[start..])];
                let (a, b) = (&a[index * len..], &b[index * len..]);
                if position == 0 && !term.negative {
                    multiply(leaf, Some(a), b);
                    continue;
                }
                if position == 0 {
                    leaf.fill(lanes.splat(0));
                }
                multiply(scratch, Some(a), b);
                accumulate(lanes, field, leaf, scratch, term.negative);
            }
            rescale(lanes, field, scratch, leaf, scale);
        }
    }
    lanes.run(
        #[inline(always)]
        || ascend(lanes, *field, &table.inverse, index, leaf, scratch),
    );
}

/// Sets `out` to `x` times `scale`, in the form of kept residues. Those are as small as a convolution leaves them.
fn rescale<L: Lanes>(lanes: L, field: &L::Field, out: &mut [L::Vector], x: &[L::Vector], scale: Constant) {
    lanes.run(
        #[inline(always)]
        || {
            let (field, scale) = (*field, field.constant(scale));
            for (out, &x) in out.iter_mut().zip(x) {
                *out = field.keep(field.mul(x, scale));
            }
        },
    );
}

/// Adds or subtracts tight residues.
fn accumulate<L: Lanes>(lanes: L, field: &L::Field, sums: &mut [L::Vector], x: &[L::Vector], negative: bool) {
    lanes.run(
        #[inline(always)]
        || {
            let field = *field;
            for (sum, &x) in sums.iter_mut().zip(x) {
                *sum = if negative { field.tighten(field.sub(*sum, x)) } else { field.add::<true>(*sum, x) };
            }
        },
    );
}

#[inline(always)]
fn leaf_words<L: Lanes>(twiddles: &Twiddles, index: usize) -> &[L::Vector; LEAF_TWIDDLES] {
    &L::vectors(&twiddles.leaves).as_chunks().0[index]
}

#[inline(always)]
fn lane_twiddles<L: Lanes>(field: L::Field, twiddles: &Twiddles, index: usize) -> [Twiddle<L>; LEAF_TWIDDLES] {
    let words = leaf_words::<L>(twiddles, index);
    let mut expanded = [field.twiddle(words[0]); LEAF_TWIDDLES];
    for (twiddle, &word) in expanded.iter_mut().zip(words) {
        *twiddle = field.twiddle(word);
    }
    expanded
}

/// Reads `count` vectors, `stride` apart.
#[inline(always)]
fn gather<V: Copy>(from: &[V], start: usize, stride: usize, count: usize) -> [V; MAX_LANES] {
    let mut x = [from[start]; MAX_LANES];
    for (row, value) in x[..count].iter_mut().enumerate() {
        *value = from[start + row * stride];
    }
    x
}

#[inline(always)]
fn scatter<V: Copy>(to: &mut [V], start: usize, stride: usize, x: &[V]) {
    for (row, &value) in x.iter().enumerate() {
        to[start + row * stride] = value;
    }
}

#[inline(always)]
fn descend<L: Lanes>(
    lanes: L,
    field: L::Field,
    twiddles: &Twiddles,
    index: usize,
    leaf: &[L::Vector],
    out: &mut [L::Vector],
) {
    let w = shared_twiddles(lanes, field, L::LANES, &twiddles.shared, index);
    let columns = leaf.len() / L::LANES;
    for (column, square) in out.chunks_exact_mut(L::LANES).enumerate().filter(|_| L::LANES > 1) {
        let mut x = gather(leaf, column, columns, L::LANES);
        butterflies::forward::<L, false>(field, L::LANES, &mut x, &w);
        lanes.transpose(&mut x);
        scatter(square, 0, 1, &x[..L::LANES]);
    }

    let w = lane_twiddles::<L>(field, twiddles, index);
    let degree = out.len() / 8;
    for term in 0..degree {
        let mut x = gather(if L::LANES > 1 { out } else { leaf }, term, degree, 8);
        if L::LANES == 8 {
            butterflies::forward::<L, true>(field, 8, &mut x, &w);
        } else {
            butterflies::forward::<L, false>(field, 8, &mut x, &w);
        }
        scatter(out, term, degree, &x);
    }
}

#[inline(always)]
fn ascend<L: Lanes>(
    lanes: L,
    field: L::Field,
    twiddles: &Twiddles,
    index: usize,
    leaf: &mut [L::Vector],
    factors: &mut [L::Vector],
) {
    let w = lane_twiddles::<L>(field, twiddles, index);
    let degree = factors.len() / 8;
    for term in 0..degree {
        let mut x = gather(factors, term, degree, 8);
        butterflies::inverse::<L, false>(field, 8, &mut x, &w);
        scatter(if L::LANES > 1 { factors } else { leaf }, term, degree, &x);
    }
    if L::LANES == 1 {
        return;
    }

    let w = shared_twiddles(lanes, field, L::LANES, &twiddles.shared, index);
    let columns = leaf.len() / L::LANES;
    for (column, square) in factors.chunks_exact(L::LANES).enumerate() {
        let mut x = gather(square, 0, 1, L::LANES);
        lanes.transpose(&mut x);
        butterflies::inverse::<L, true>(field, L::LANES, &mut x, &w);
        scatter(leaf, column, columns, &x[..L::LANES]);
    }
}

/// Sets `x` to `first`, or else itself, times `kept`, modulo X^M − w and X^M + w for each w in `twists`.
///
/// Kept transforms are read in bursts, which the CPU's own prefetching does not keep ahead of. So `first` and `kept`
/// may go on past the leaf, and what follows is asked for.
fn convolve<L: Lanes, const M: usize>(
    lanes: L,
    field: &L::Field,
    twists: &[L::Vector],
    x: &mut [L::Vector],
    first: Option<&[L::Vector]>,
    kept: &[L::Vector],
) {
    lanes.run(
        #[inline(always)]
        || {
            let field = *field;
            let (first, kept) = (first.unwrap_or_default().as_chunks::<M>().0, kept.as_chunks::<M>().0);
            let pairs = x.as_chunks_mut::<M>().0.as_chunks_mut::<2>().0.iter_mut().zip(kept.as_chunks::<2>().0);
            for (index, ((factors, others), &twist)) in pairs.zip(twists).enumerate() {
                let mut twist = field.twiddle(twist);
                for side in 0..2 {
                    let position = 2 * index + side;
                    kept.get(position + 8).into_iter().for_each(|next| prefetch(next));
                    first.get(position + 8).into_iter().for_each(|next| prefetch(next));
                    let mut factor = *first.get(position).unwrap_or(&factors[side]);
                    field.convolve(&mut factor, &others[side], twist);
                    (factors[side], twist) = (factor, field.negate(twist));
                }
            }
        },
    );
}

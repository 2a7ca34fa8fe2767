//! Schoolbook division over `Zn`, which is also the seed of a series inverse.
//!
//! Let c_0 = 1/b_d and c_t = −b_(d−t)/b_d. Then q_i = c_0·a_(i+d) + c_1·q_(i+1) + c_2·q_(i+2) + …: one sum of products
//! and one reduction. For i < 0 the same sum, over the coefficients of q that exist, is r_(i+d)/b_d. The sums for i and
//! i − 1 are formed side by side, since they share their terms.

mod lanes;
mod unrolled;

use self::lanes::MARGIN;
use self::unrolled::MAX_LEN;
use super::packed::Packed;
use crate::Error;
use crate::arch::narrow::halves_mut;
use crate::arch::{Portable, Rows, with_rows};
use crate::context::Context;
use crate::ring::{Sums, Zn, sum_words};
use crate::scratch::with_scratch;
use crate::trace::Path;

/// The leading coefficient of a divisor, and its inverse.
#[derive(Clone, Copy)]
pub(super) struct Leading {
    pub(super) coeff: u64,
    pub(super) inverse: u64,
}

impl Leading {
    /// The weights that take a coefficient of the divisor to its c_t, of the dividend to its term, and of a sum to the
    /// remainder. The c_t are multiplied by R, so the results are not.
    #[inline(always)]
    fn weights<const WORDS: u8>(self, sums: Sums<WORDS>) -> [u64; 3] {
        let scale = sums.weight(sums.negated_second_form(self.inverse));
        [scale, sums.weight(sums.form(self.inverse)), sums.weight(sums.form(self.coeff))]
    }
}

/// Whether the recurrence should go on into the remainder. If not, that is a product of its own.
#[inline(always)]
pub(super) fn takes_remainder(cx: &Context, zn: &Zn, q_len: usize, r_len: usize) -> bool {
    // On words, it must not scale much more of the divisor than the quotient needs.
    let short = r_len < cx.thresholds.poly.separate_remainder[usize::from(zn.is_wide())] && r_len <= 2 * q_len;
    short || fills_vectors(cx, zn, q_len, r_len + 1)
}

/// Whether a division of these lengths runs on vectors.
#[inline(always)]
pub(super) fn fills_vectors(cx: &Context, zn: &Zn, q_len: usize, divisor_len: usize) -> bool {
    let (thresholds, terms) = (&cx.thresholds.poly, q_len.min(divisor_len));
    terms >= thresholds.vector_division && terms.saturating_mul(q_len) >= thresholds.vector_work && !zn.is_wide()
}

/// Turns `q` from the top of a dividend into the quotient, and `r`, unless it is empty, from the rest into the
/// remainder. `lower` gives the divisor's coefficients from below the leading one downwards.
#[inline(always)]
pub(super) fn divide<'a>(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    leading: Leading,
    lower: impl ExactSizeIterator<Item = &'a u64> + Clone,
) -> Result<(), Error> {
    // The most terms in a sum for the quotient, and the coefficients of `lower` that matter.
    let terms = (lower.len() + 1).min(q.len());
    let len = (terms - 1).max(r.len());
    if q.len().max(r.len() + 1) <= cx.thresholds.poly.unrolled.min(MAX_LEN) && q.len() <= 2 * terms {
        in_straight_line(zn, [q, r], leading, lower.take(len));
        return Ok(());
    }
    if fills_vectors(cx, zn, q.len(), terms)
        && let Some(packed) = Packed::new(zn)
    {
        return on_lanes(cx, (zn, packed), [q, r], leading, lower.take(len));
    }
    with_scratch(2 * (len + 1), |scratch| {
        let weights = scratch.as_chunks_mut().0;
        weights[1..].iter_mut().zip(lower).for_each(|([slot, _], &coeff)| *slot = coeff);
        Division { zn, q, r, weights, leading }.run(cx, terms);
        Ok(())
    })
}

/// For at most [`MAX_LEN`] coefficients of the quotient, and fewer of `lower`.
#[inline(always)]
fn in_straight_line<'a>(
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    leading: Leading,
    lower: impl ExactSizeIterator<Item = &'a u64>,
) {
    let (mut padded, len) = ([0; MAX_LEN], lower.len());
    padded.iter_mut().zip(lower).for_each(|(slot, &coeff)| *slot = coeff);
    let terms = 1 + len.min(q.len());
    let divide = match sum_words(zn.word(), terms) {
        1 => unrolled::divide::<1>,
        2 => unrolled::divide::<2>,
        _ => unrolled::divide::<3>,
    };
    divide(zn, [q, r], leading, (&mut padded, len), terms);
}

fn on_lanes<'a>(
    cx: &Context,
    (zn, packed): (&Zn, Packed),
    results: [&mut [u64]; 2],
    leading: Leading,
    lower: impl ExactSizeIterator<Item = &'a u64> + Clone,
) -> Result<(), Error> {
    cx.reach(Path::PolyVectorDivision);
    let (len, mut inverse) = (lower.len(), [0; MAX_LEN]);
    with_scratch(len.div_ceil(2) + MARGIN, |scratch| {
        let negated = &mut halves_mut(scratch)[..len + 2 * MARGIN];
        negated[..MARGIN].fill(0);
        negated[MARGIN + len..].fill(0);
        let slots = negated[MARGIN..][..len].iter_mut().rev();
        slots.zip(lower.clone()).for_each(|(slot, &coeff)| *slot = packed.modulus() - coeff as u32);

        let terms = lanes::inverse_len(cx);
        inverse[terms - 1] = 1;
        in_straight_line(zn, [&mut inverse[..terms], &mut []], leading, lower.take(terms - 1));
        lanes::divide(cx, packed, results, negated, &inverse[..terms]);
        Ok(())
    })
}

struct Division<'a> {
    zn: &'a Zn,
    q: &'a mut [u64],
    r: &'a mut [u64],
    /// Entry t > 0 starts with b_(d−t), as far as that matters. It becomes c_t and c_(t+1).
    weights: &'a mut [[u64; 2]],
    leading: Leading,
}

impl Division<'_> {
    /// `terms` is the most in a sum for the quotient.
    #[inline]
    fn run(&mut self, cx: &Context, terms: usize) {
        let (zn, terms) = (self.zn, terms + usize::from(self.r.len() >= terms));
        match sum_words(zn.word(), terms) {
            1 => Rows::enter(
                Portable,
                #[inline(always)]
                || self.by_pairs(Sums::<1>::montgomery(zn, terms)),
            ),
            2 => with_rows!(cx.backend, _rows => self.by_pairs(Sums::<2>::montgomery(zn, terms))),
            _ => with_rows!(cx.backend, _rows => self.by_pairs(Sums::<3>::montgomery(zn, terms))),
        }
    }

    #[inline(always)]
    fn by_pairs<const WORDS: u8>(&mut self, sums: Sums<WORDS>) {
        let (q, r, weights) = (&mut *self.q, &mut *self.r, &mut *self.weights);
        let ([scale, unit, leading], mut first) = (self.leading.weights(sums), 0);
        for pair in weights[1..].iter_mut().rev() {
            let own = sums.weight(sums.mul(pair[0], scale));
            (*pair, first) = ([own, first], own);
        }

        let mut rest = q.len();
        if rest % 2 == 1 {
            rest -= 1;
            q[rest] = sums.mul(q[rest], unit);
        }
        while rest >= 2 {
            rest -= 2;
            let Some(([lower, upper], known)) = q[rest..].split_first_chunk_mut() else { break };
            let [upper_sum, mut lower_sum] = pair_sums(sums, [*upper, *lower], unit, known, &weights[1..]);
            *upper = sums.reduce(upper_sum);
            sums.add(&mut lower_sum, *upper, first);
            *lower = sums.reduce(lower_sum);
        }

        let mut above = 0;
        for pair in r.rchunks_mut(2) {
            let coeffs = [pair[pair.len() - 1], pair[0]];
            let [upper_sum, lower_sum] = pair_sums(sums, coeffs, unit, q, &weights[above + 1..]);
            pair[0] = sums.mul(sums.reduce(lower_sum), leading);
            pair[pair.len() - 1] = sums.mul(sums.reduce(upper_sum), leading);
            above += 2;
        }
    }
}

/// Each of `coeffs` times `unit`, plus the products of `known` with that one of the `weights`, as far as both reach.
#[inline(always)]
fn pair_sums<const WORDS: u8>(
    sums: Sums<WORDS>,
    coeffs: [u64; 2],
    unit: u64,
    known: &[u64],
    weights: &[[u64; 2]],
) -> [[u64; 3]; 2] {
    let (mut upper, mut lower) = ([0; 3], [0; 3]);
    sums.add(&mut upper, coeffs[0], unit);
    sums.add(&mut lower, coeffs[1], unit);
    // The newest enter last, so that the rest need not wait for them.
    for index in (0..known.len().min(weights.len())).rev() {
        sums.add(&mut upper, known[index], weights[index][0]);
        sums.add(&mut lower, known[index], weights[index][1]);
    }
    [upper, lower]
}

//! The schoolbook quotient over `Zn`, which is also the seed of a series inverse.
//!
//! Let c_0 = 1/b_d and c_t = −b_(d−t)/b_d. Then q_i = c_0·a_(i+d) + c_1·q_(i+1) + c_2·q_(i+2) + …: one sum of products
//! and one reduction. The sums for q_i and q_(i−1) are formed side by side, since they share their other terms.

use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::ring::{Ring, Sums, Zn, sum_words};
use crate::scratch::with_scratch;

/// Turns `q` from the top of a dividend into the quotient. `lower` gives the divisor's coefficients from below the
/// leading one downwards, and `unit` is the inverse of the leading one.
#[inline]
pub(super) fn quotient<'a>(
    cx: &Context,
    zn: &Zn,
    q: &mut [u64],
    lower: impl ExactSizeIterator<Item = &'a u64>,
    unit: u64,
) -> Result<(), Error> {
    with_scratch(2 * (lower.len() + 1).min(q.len()), |scratch| {
        let weights = scratch.as_chunks_mut().0;
        weights[1..].iter_mut().zip(lower).for_each(|([slot, _], &coeff)| *slot = coeff);
        solve(cx, zn, q, weights, unit);
        Ok(())
    })
}

/// Entry t > 0 of `weights` starts with b_(d−t), as far as that matters.
fn solve(cx: &Context, zn: &Zn, q: &mut [u64], weights: &mut [[u64; 2]], unit: u64) {
    let (modulus, terms) = (zn.word(), weights.len());
    match sum_words(modulus, terms) {
        1 => by_pairs(zn, Sums::<1>::montgomery(modulus, terms), q, weights, unit),
        2 => with_rows!(cx.backend, _rows => by_pairs(zn, Sums::<2>::montgomery(modulus, terms), q, weights, unit)),
        _ => with_rows!(cx.backend, _rows => by_pairs(zn, Sums::<3>::montgomery(modulus, terms), q, weights, unit)),
    }
}

#[inline(always)]
fn by_pairs<const WORDS: u8>(zn: &Zn, sums: Sums<WORDS>, q: &mut [u64], weights: &mut [[u64; 2]], unit: u64) {
    // Entry t becomes c_t and c_(t+1). They are multiplied by R, so the quotient is not.
    let unit = sums.form(unit);
    let (scale, unit) = (sums.weight(zn.neg(&sums.form(unit))), sums.weight(unit));
    let mut above = 0;
    for pair in weights[1..].iter_mut().rev() {
        let own = sums.weight(sums.mul(pair[0], scale));
        (*pair, above) = ([own, above], own);
    }

    let mut end = q.len();
    if end % 2 == 1 {
        end -= 1;
        q[end] = sums.mul(q[end], unit);
    }
    while end > 0 {
        end -= 2;
        let count = weights.len().min(q.len() - end - 1);
        let (terms, mut upper, mut lower) = (&mut q[end..][..=count], [0; 3], [0; 3]);
        sums.add(&mut lower, terms[0], unit);
        sums.add(&mut upper, terms[1], unit);
        // The newest enter last, so that the rest need not wait for them.
        for (&term, weights) in terms[2..].iter().zip(&weights[1..count]).rev() {
            sums.add(&mut upper, term, weights[0]);
            sums.add(&mut lower, term, weights[1]);
        }
        terms[1] = sums.reduce(upper);
        sums.add(&mut lower, terms[1], above);
        terms[0] = sums.reduce(lower);
    }
}

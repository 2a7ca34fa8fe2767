//! Schoolbook division over `Zn`, which is also the seed of a series inverse.
//!
//! Let c_0 = 1/b_d and c_t = −b_(d−t)/b_d. Then q_i = c_0·a_(i+d) + c_1·q_(i+1) + c_2·q_(i+2) + …: one sum of products
//! and one reduction. For i < 0 the same sum, over the coefficients of q that exist, is r_(i+d)/b_d. The sums for i and
//! i − 1 are formed side by side, since they share their terms.

mod unrolled;

use self::unrolled::MAX_LEN;
use crate::Error;
use crate::arch::{Portable, Rows, with_rows};
use crate::context::Context;
use crate::ring::{Sums, Zn, sum_words};
use crate::scratch::with_scratch;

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

/// Turns `q` from the top of a dividend into the quotient, and `r`, unless it is empty, from the rest into the
/// remainder. `lower` gives the divisor's coefficients from below the leading one downwards.
#[inline(always)]
pub(super) fn divide<'a>(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    leading: Leading,
    lower: impl ExactSizeIterator<Item = &'a u64>,
) -> Result<(), Error> {
    let terms = (lower.len() + 1).min(q.len());
    let len = (terms - 1).max(r.len());
    if q.len().max(r.len() + 1) <= cx.thresholds.poly.unrolled.min(MAX_LEN) && q.len() <= 2 * terms {
        let (mut padded, terms) = ([0; MAX_LEN], terms + usize::from(r.len() >= terms));
        padded.iter_mut().zip(lower).take(len).for_each(|(slot, &coeff)| *slot = coeff);
        let divide = match sum_words(zn.word(), terms) {
            1 => unrolled::divide::<1>,
            2 => unrolled::divide::<2>,
            _ => unrolled::divide::<3>,
        };
        divide(zn, [q, r], leading, (&mut padded, len), terms);
        return Ok(());
    }
    with_scratch(2 * (len + 1), |scratch| {
        let weights = scratch.as_chunks_mut().0;
        weights[1..].iter_mut().zip(lower).for_each(|([slot, _], &coeff)| *slot = coeff);
        Division { zn, q, r, weights, leading }.run(cx, terms);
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

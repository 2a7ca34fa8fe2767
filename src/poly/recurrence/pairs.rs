//! The recurrence on words, for any modulus. The sums for i and i − 1 are formed side by side, since they share their
//! terms.

use super::{Leading, Lower};
use crate::Error;
use crate::arch::{Portable, Rows, with_rows};
use crate::context::Context;
use crate::ring::{Sums, Zn, sum_words};
use crate::scratch::with_scratch;

/// As [`super::divide`], where `q` and `r` start with the dividend's coefficients.
#[cfg_attr(on_demand, inline)]
pub(super) fn divide(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    leading: Leading,
    lower: Lower<'_>,
) -> Result<(), Error> {
    with_scratch(2 * (lower.len() + 1), |scratch| {
        let (weights, terms) = (scratch.as_chunks_mut().0, (lower.len() + 1).min(q.len()));
        weights[1..].iter_mut().enumerate().for_each(|(index, [slot, _])| *slot = lower.get(index));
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
    #[cfg_attr(on_demand, inline)]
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

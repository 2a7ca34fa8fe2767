//! The schoolbook quotient over `Zn`, which is also the seed of a series inverse.
//!
//! q_i = (a_(i+d) − b_(d−1)·q_(i+1) − …) / b_d. With the divisor scaled, that is one sum of products and one reduction.

use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::ring::{Ring, Sums, Zn, needs_carry};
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
    let terms = (lower.len() + 1).min(q.len()).max(2);
    with_scratch(terms, |divisor| {
        divisor[..2].fill(0);
        divisor[1..].iter_mut().rev().zip(lower).for_each(|(slot, &coeff)| *slot = coeff);
        solve(cx, zn, q, divisor, unit);
        Ok(())
    })
}

/// `divisor` is a zero under as many of the lower coefficients as matter.
fn solve(cx: &Context, zn: &Zn, q: &mut [u64], divisor: &mut [u64], unit: u64) {
    let (modulus, terms, units) = (zn.word(), divisor.len(), [unit, zn.neg(&unit)]);
    if needs_carry(modulus, terms) {
        with_rows!(cx.backend, _rows => by_pairs(Sums::<true>::montgomery(modulus, terms), q, divisor, units));
    } else {
        with_rows!(cx.backend, _rows => by_pairs(Sums::<false>::montgomery(modulus, terms), q, divisor, units));
    }
}

/// Two sums share each known coefficient. The newest enter last, so that the rest need not wait for them.
#[inline(always)]
fn by_pairs<const CARRY: bool>(sums: Sums<CARRY>, q: &mut [u64], divisor: &mut [u64], [unit, negated]: [u64; 2]) {
    let (unit, scale) = (sums.form(unit), sums.form(sums.form(negated)));
    for coeff in &mut divisor[1..] {
        *coeff = sums.mul(*coeff, scale);
    }
    let (mut end, next) = (q.len(), divisor[divisor.len() - 1]);
    if end % 2 == 1 {
        end -= 1;
        q[end] = sums.mul(q[end], unit);
    }
    while let ([.., lower, upper], known) = q.split_at_mut(end) {
        let count = known.len().min(divisor.len() - 1);
        let [mut second, mut first] = sums.opposed_pair(&known[..count], &divisor[divisor.len() - 1 - count..]);
        sums.add(&mut first, *upper, unit);
        sums.add(&mut second, *lower, unit);
        *upper = sums.reduce(first);
        sums.add(&mut second, *upper, next);
        *lower = sums.reduce(second);
        end -= 2;
    }
}

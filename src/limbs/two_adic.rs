//! Division from the low end, modulo a power of B, and the 2-adic backend of the Newton driver.
//!
//! This is the paper's series arithmetic with B for x, and carries. An odd number has an inverse modulo every B^l, and
//! all results are exact.

use super::mul::{Multiplier, Products};
use crate::Error;
use crate::arch::{Portable, Rows, with_rows, word_inverse};
use crate::carry::{add_limb, copy_padded, negate, sub_assign};
use crate::context::Context;
use crate::convolution::Shape;
use crate::convolution::limbs::Plan;
use crate::newton::{Backend, Newton, seed_below};
use crate::scratch::Buffer;
use crate::trace::Path;

/// Replaces `x` by `x`/`odd` modulo B^`x.len()`, where `odd` is no longer than `x`.
#[inline]
pub(super) fn divide(cx: &Context, x: &mut [u64], odd: &[u64]) -> Result<(), Error> {
    if odd.len() < cx.thresholds.two_adic_newton {
        schoolbook(cx, x, odd);
        return Ok(());
    }
    by_inverse(cx, x, odd)
}

/// A length within an eighth of `len` at which [`divide`] fills its transforms. Each wants a limb more than its
/// precision, hence the margin.
pub(super) fn good_len(cx: &Context, len: usize) -> usize {
    let period = Plan::offer(cx, Shape::single([len, len / 2], len - len / 10)).period;
    if len < cx.thresholds.two_adic_newton.max(512) { len } else { period - period / 64 }
}

/// Hensel's division: each limb of the quotient is the one that clears the lowest limb left.
fn schoolbook(cx: &Context, x: &mut [u64], odd: &[u64]) {
    cx.reach(Path::TwoAdicSchoolbook);
    with_rows!(cx.backend, rows => clear_limbs(rows, x, odd));
}

/// Finds the quotient's negative first, because adding a row is faster than subtracting one.
#[inline(always)]
fn clear_limbs(rows: impl Rows, x: &mut [u64], odd: &[u64]) {
    let minus_inverse = word_inverse(odd[0]).wrapping_neg();
    let whole_rows = x.len() - odd.len();
    for index in 0..whole_rows {
        let (row, above) = x[index..].split_at_mut(odd.len());
        let multiple = row[0].wrapping_mul(minus_inverse);
        let _modulo_the_length = add_limb(above, rows.add_mul_row(row, odd, multiple, 0));
        row[0] = multiple;
    }
    // The other rows shrink, and a new length each time would be slow. So eight at a time are cut into a triangle of
    // fixed shape and eight tails of one length.
    let mut rest = &mut x[whole_rows..];
    while !rest.is_empty() {
        let (head, tail) = rest.split_at_mut(rest.len().min(8));
        let carries = triangle(head, odd, minus_inverse);
        for index in 0..if tail.is_empty() { 0 } else { 8 } {
            let _modulo_the_length = rows.add_mul_row(tail, &odd[8 - index..], head[index], carries[index]);
        }
        rest = tail;
    }
    negate(x);
}

/// Clears up to eight limbs, and returns what each row carries past them.
#[inline(always)]
fn triangle(x: &mut [u64], odd: &[u64], minus_inverse: u64) -> [u64; 8] {
    let mut carries = [0; 8];
    macro_rules! unrolled {
        ($($len:literal)+) => {$(
            if let (Some(row), Some(odd)) = (x.last_chunk_mut::<$len>(), odd.first_chunk()) {
                let multiple = row[0].wrapping_mul(minus_inverse);
                carries[8 - $len] = Portable.add_mul_array(row, odd, multiple, 0);
                row[0] = multiple;
            }
        )+};
    }
    unrolled!(8 7 6 5 4 3 2 1);
    carries
}

/// Inverts to half the length only, and finds the quotient in two halves (Karp and Markstein).
fn by_inverse(cx: &Context, x: &mut [u64], odd: &[u64]) -> Result<(), Error> {
    let (len, half, work) = (x.len(), x.len().div_ceil(2), &mut Buffer::default());
    let inverse = inverse(cx, odd, half, Newton::default())?;
    let inverse =
        Multiplier::new(cx, &inverse, Products { other_len: half, out_len: half, period: 2 * half, count: 2 })?;
    let (low, high) = x.split_at_mut(half);
    let below = low[half - 1];
    low.copy_from_slice(inverse.low(work, low, half)?);

    let quotient =
        Multiplier::new(cx, low, Products { other_len: odd.len(), out_len: len, period: len + 1, count: 1 })?;
    let _modulo_the_length = sub_assign(high, quotient.middle(work, odd, below, len)?);
    high.copy_from_slice(inverse.low(work, high, len - half)?);
    Ok(())
}

/// 1/`odd` modulo B^`len`.
fn inverse(cx: &Context, odd: &[u64], len: usize, newton: Newton) -> Result<Buffer, Error> {
    newton.run(&mut TwoAdic { cx, odd }, len)
}

/// At precision l the approximation is the l limbs of 1/`odd` modulo B^l.
struct TwoAdic<'a> {
    cx: &'a Context,
    odd: &'a [u64],
}

impl TwoAdic<'_> {
    fn low(&self, len: usize) -> &[u64] {
        &self.odd[..len.min(self.odd.len())]
    }
}

impl Backend for TwoAdic<'_> {
    type Approximation = Buffer;

    fn seed_precision(&self, target: usize) -> usize {
        seed_below(self.cx.thresholds.two_adic_seed, target)
    }

    fn seed(&mut self, precision: usize) -> Result<Buffer, Error> {
        let mut inverse = Buffer::new(precision)?;
        copy_padded(&mut inverse, &[1]);
        schoolbook(self.cx, &mut inverse, self.low(precision));
        Ok(inverse)
    }

    /// If f·g = 1 + e·B^`from`, then g·(2 − f·g) = g − g·e·B^`from`: the old limbs stay, and the new ones are −g·e.
    fn step(&mut self, inverse: &mut Buffer, from: usize, to: usize) -> Result<(), Error> {
        self.cx.reach(Path::TwoAdicStep);
        let (mut next, work) = (Buffer::new(to)?, &mut Buffer::default());
        let (old, new) = next.split_at_mut(from);
        old.copy_from_slice(inverse);
        let g = Multiplier::new(self.cx, old, Products { other_len: to, out_len: to, period: to + 1, count: 2 })?;
        new.copy_from_slice(g.middle(work, self.low(to), u64::from(from == 1), to)?);
        new.copy_from_slice(g.low(work, new, to - from)?);
        negate(new);
        *inverse = next;
        Ok(())
    }

    fn truncate(&mut self, inverse: &mut Buffer, _from: usize, to: usize) {
        inverse.truncate(to);
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::newton::Schedule;
    use crate::testing::{Random, big, cases};

    #[test]
    fn a_number_times_its_inverse_is_one_under_every_schedule() {
        let random = &mut Random(2);
        for cx in Context::all() {
            for _ in 0..cases(60) {
                let (len, odd_len) = (random.len(1200), random.len(1200));
                let mut odd = random.limbs(odd_len);
                odd[0] |= 1;
                for schedule in [Schedule::Doubling, Schedule::Truncated, Schedule::Halving] {
                    let inverse = inverse(&cx, &odd, len, Newton::new(schedule)).unwrap();
                    assert_eq!(inverse.len(), len);
                    assert_eq!((big(&inverse) * big(&odd) - 1u8) & big(&vec![u64::MAX; len]), BigUint::ZERO);
                }
            }
        }
    }
}

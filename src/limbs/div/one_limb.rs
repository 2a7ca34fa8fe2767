//! Division by one limb.

use core::hint::select_unpredictable;

use crate::arch::Rows;
use crate::limbs::add::{add_assign, add_limb, funnel_left, no_carry};
use crate::word::{OneWord, mul_wide, rare, split, wide};

/// Dividends shorter than this do not repay a reciprocal.
const RECIPROCAL_FROM: usize = 8;

/// Sets `q` to the quotient of the equally long, non-empty `a`, and returns the remainder.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    if a.len() >= RECIPROCAL_FROM {
        return rows.enter(
            #[inline(always)]
            || folding(rows, q, a, divisor),
        );
    }
    let mut remainder = 0;
    for (q, &limb) in q.iter_mut().zip(a).rev() {
        (*q, remainder) = rows.divide_wide(remainder, limb, divisor);
    }
    remainder
}

/// Keeps a two-limb remainder and folds its top limb down with B² = (B + v)·d + fold. Only that one product lies on
/// the chain from limb to limb; the quotient is summed beside it.
#[inline(always)]
fn folding(rows: impl Rows, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    let (len, shift) = (a.len(), divisor.leading_zeros());
    let q = &mut q[..len];
    let word = OneWord::new(rows, divisor << shift);
    let (d, v) = (word.divisor, word.reciprocal);
    let fold = d.wrapping_mul(v).wrapping_neg();

    let (mut high, mut low) = (funnel_left(0, a[len - 1], shift), funnel_left(a[len - 1], a[len - 2], shift));
    // The quotient so far, at the limbs one and two above the next.
    let (mut q_low, mut q_high) = (0u64, 0u64);
    for index in (0..len - 1).rev() {
        let next = funnel_left(a[index], if index > 0 { a[index - 1] } else { 0 }, shift);
        let (sum, overflow) = mul_wide(high, fold).overflowing_add(wide(low, next));
        let (product_high, product_low) = split(mul_wide(high, v));
        let pending = u128::from(q_low) + u128::from(high) + u128::from(product_high) + u128::from(overflow);
        let (finished, carry) = q_high.overflowing_add(split(pending).0);
        if let Some((limb, above)) = q[index + 1..].get_mut(1..).and_then(<[u64]>::split_first_mut) {
            *limb = finished;
            if carry {
                rare();
                no_carry(add_limb(above, 1));
            }
        }
        (q_high, q_low) = (pending as u64, product_low);
        // An overflow is worth B², of which B·d has gone to the quotient. The sum is then below B·d, so the rest fits.
        (high, low) = split(sum);
        high = select_unpredictable(overflow, high.wrapping_sub(d), high);
    }
    (q[0], q[1]) = (q_low, q_high);
    let (last, remainder) = word.div_rem(if high >= d { high - d } else { high }, low);
    no_carry(add_assign(q, &[last, u64::from(high >= d)]));
    remainder >> shift
}

/// The remainder alone. Powers of B modulo the divisor fold four limbs at a time into a three-limb sum.
#[inline(always)]
pub(super) fn rem(rows: impl Rows, a: &[u64], divisor: u64) -> u64 {
    let reduce = |limbs: &[u64]| limbs.iter().rfold(0, |rest, &limb| rows.divide_wide(rest, limb, divisor).1);
    if a.len() < 2 * RECIPROCAL_FROM {
        return reduce(a);
    }
    let mut powers = [1 % divisor; 7];
    for exponent in 1..powers.len() {
        powers[exponent] = rows.divide_wide(powers[exponent - 1], 0, divisor).1;
    }
    let (chunks, top) = a.as_chunks::<4>();
    let mut sum = [reduce(top), 0, 0];
    for chunk in chunks.iter().rev() {
        let (mut low, mut overflows) = (wide(chunk[1], chunk[0]), 0);
        for (limb, &power) in [chunk[2], chunk[3], sum[0], sum[1], sum[2]].into_iter().zip(&powers[2..]) {
            let overflow;
            (low, overflow) = low.overflowing_add(mul_wide(limb, power));
            overflows += u64::from(overflow);
        }
        sum = [low as u64, split(low).0, overflows];
    }
    reduce(&sum)
}

//! Division by two limbs, normalised, with the partial remainder in two registers.

use core::hint::select_unpredictable;

use super::head::Head;
use crate::arch::Rows;
use crate::thresholds::Thresholds;
use crate::word::{funnel_left, funnel_right, mul_wide, rare, split, wide};

/// Divides `a`, which has `q.len()` + 1 ≥ 2 limbs.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, thresholds: &Thresholds, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) {
    let shift = b[1].leading_zeros();
    let (high, low) = (funnel_left(b[1], b[0], shift), b[0] << shift);
    if thresholds.fast_divider && q.len() < thresholds.word_reciprocal[1] {
        return by_steps(
            q,
            r,
            a,
            (wide(high, low), shift),
            #[inline(always)]
            |top, next| trial_step(rows, top, next, wide(high, low)),
        );
    }
    rows.enter(
        #[inline(always)]
        || {
            let head = Head::new(rows, thresholds.fast_divider, &[low, high | 1 << 63]);
            by_steps(
                q,
                r,
                a,
                (wide(high, low), shift),
                #[inline(always)]
                |top, next| reciprocal_step(rows, head, top, next, wide(high, low)),
            );
        },
    );
}

#[inline(always)]
fn by_steps(
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    (divisor, shift): (u128, u32),
    step: impl Fn(u128, u64) -> (u64, u128),
) {
    let a = &a[..=q.len()];
    let (mut next, top) = (a[q.len() - 1], a[q.len()]);
    let mut remainder = wide(funnel_left(0, top, shift), funnel_left(top, next, shift));
    let mut len = q.len();
    // More often than not the top limb of the quotient is 0 or 1, and needs no step.
    if remainder >> 64 == 0 {
        let below = a.get(len.wrapping_sub(2)).copied().unwrap_or(0);
        let top = wide(remainder as u64, funnel_left(next, below, shift));
        let (less, short) = top.overflowing_sub(divisor);
        (q[len - 1], remainder) = (u64::from(!short), select_unpredictable(short, top, less));
        (len, next) = (len - 1, below);
    }
    for index in (0..len).rev() {
        let below = a.get(index.wrapping_sub(1)).copied().unwrap_or(0);
        (q[index], remainder) = step(remainder, funnel_left(next, below, shift));
        next = below;
    }
    let (high, low) = split(remainder);
    (r[0], r[1]) = (funnel_right(high, low, shift), high >> shift);
}

/// As [`trial_step`], to which it leaves the doubtful limbs.
#[inline(always)]
fn reciprocal_step(rows: impl Rows, head: Head, top: u128, next: u64, divisor: u128) -> (u64, u128) {
    let (high, middle) = split(top);
    match head.quotient(high, middle, next) {
        (quotient, false) => (quotient, wide(middle, next).wrapping_sub(divisor.wrapping_mul(quotient.into()))),
        _ => {
            rare();
            trial_step(rows, top, next, divisor)
        }
    }
}

/// Divides `top` above `next` by the normalised `divisor` > `top`. The trial limb is at most 2 too large.
#[inline(always)]
fn trial_step(rows: impl Rows, top: u128, next: u64, divisor: u128) -> (u64, u128) {
    let ((high, middle), (divisor_high, divisor_low)) = (split(top), split(divisor));
    if high >= divisor_high {
        rare();
        // The remainder for B − 1 is divisor − deficit, and the deficit is below B², so below two divisors.
        let deficit = wide(divisor_low - middle, 0) - u128::from(next);
        let (remainder, negative) = divisor.overflowing_sub(deficit);
        return (u64::MAX - u64::from(negative), remainder.wrapping_add(if negative { divisor } else { 0 }));
    }
    let (trial, rest) = rows.divide_wide(high, middle, divisor_high);
    let (remainder, negative) = wide(rest, next).overflowing_sub(mul_wide(trial, divisor_low));
    let (remainder, restored) = remainder.overflowing_add(select_unpredictable(negative, divisor, 0));
    if negative != restored {
        rare();
        return (trial - 2, remainder.wrapping_add(divisor));
    }
    (trial - u64::from(negative), remainder)
}

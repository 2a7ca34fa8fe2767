//! Division by two limbs, normalised, with the partial remainder in two registers.

use core::hint::select_unpredictable;

use super::unreduced;
use crate::arch::{Rows, Unreduced, sub_with_borrow};
use crate::thresholds::Thresholds;
use crate::word::{OneWord, funnel_left, funnel_right, mul_add_wide, mul_wide, rare, split, wide};

/// Divides `a`, which has `q.len()` + 1 ≥ 2 limbs.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, thresholds: &Thresholds, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) {
    let fast = thresholds.fast_divider;
    if q.len() >= thresholds.word_reciprocal[1] {
        let (divisor, shift) = normalised(b);
        let prepared = (divisor, shift, reciprocal(OneWord::with(rows, fast, split(divisor).0), divisor as u64));
        if q.len() < thresholds.word_unreduced[1] || !unreduced(rows, q, r, a, prepared) {
            by_reciprocal(q, r, a, prepared);
        }
    } else if fast {
        let high = split(normalised(b).0).0;
        by_trials(
            q,
            r,
            a,
            b,
            #[inline(always)]
            |top, next| rows.divide_wide(top, next, high),
        );
    } else {
        let high = OneWord::by_products(split(normalised(b).0).0);
        by_trials(
            q,
            r,
            a,
            b,
            #[inline(always)]
            |top, next| high.div_rem(top, next),
        );
    }
}

/// `divide` divides two limbs by the high one of the normalised divisor.
#[inline(always)]
fn by_trials(q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], divide: impl Fn(u64, u64) -> (u64, u64) + Copy) {
    let (divisor, shift) = normalised(b);
    by_steps(
        q,
        r,
        a,
        (divisor, shift),
        #[inline(always)]
        |top, next| trial_step(divide, top, next, divisor),
    );
}

#[inline(always)]
fn normalised(b: &[u64]) -> (u128, u32) {
    let shift = b[1].leading_zeros();
    (wide(funnel_left(b[1], b[0], shift), b[0] << shift), shift)
}

/// The normalised divisor, its shift and its reciprocal.
type Prepared = (u128, u32, u64);

#[inline(always)]
fn by_reciprocal(q: &mut [u64], r: &mut [u64], a: &[u64], (divisor, shift, reciprocal): Prepared) {
    by_steps(
        q,
        r,
        a,
        (divisor, shift),
        #[inline(always)]
        |top, next| reciprocal_step(reciprocal, top, next, divisor),
    );
}

/// Returns false if it gives up.
#[inline(always)]
fn unreduced(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], (divisor, shift, reciprocal): Prepared) -> bool {
    rows.enter(
        #[inline(always)]
        move || {
            let limbs = |value: u128| [value as u64, (value >> 64) as u64];
            let rest = limbs(divisor.wrapping_mul(wide(1, reciprocal)).wrapping_neg());
            let remainder = unreduced::div_rem(
                rows,
                &Unreduced { divisor: limbs(divisor), reciprocal, rest },
                (q, a, shift),
                #[inline(always)]
                |[middle, high], low| reciprocal_step(reciprocal, wide(high, middle), low, divisor),
            );
            remainder.map(|remainder| (r[1], r[0]) = split(remainder >> shift)).is_some()
        },
    )
}

#[inline(always)]
fn by_steps(
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    (divisor, shift): (u128, u32),
    step: impl Fn(u128, u64) -> (u64, u128),
) {
    let a = &a[..q.len() + 1];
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

/// ⌊(B³ − 1) / divisor⌋ − B, from that of its high limb, by Möller and Granlund's Algorithm 6.
#[inline(always)]
fn reciprocal(word: OneWord, low: u64) -> u64 {
    let high = word.divisor;
    let (residue, once) = (word.reciprocal.wrapping_mul(high)).overflowing_add(low);
    let twice = once & (residue >= high);
    let residue =
        residue.wrapping_sub(select_unpredictable(once, high, 0)).wrapping_sub(select_unpredictable(twice, high, 0));
    let reciprocal = word.reciprocal - u64::from(once) - u64::from(twice);
    let (upper, lower) = split(mul_wide(reciprocal, low));
    let (residue, once) = residue.overflowing_add(upper);
    if once & (wide(residue, lower) >= wide(high, low)) {
        rare();
        return reciprocal - 2;
    }
    reciprocal - u64::from(once)
}

/// As [`trial_step`], by their Algorithm 5.
#[inline(always)]
fn reciprocal_step(reciprocal: u64, top: u128, next: u64, divisor: u128) -> (u64, u128) {
    let ((high, middle), (divisor_high, divisor_low)) = (split(top), split(divisor));
    let (estimate, fraction) = mul_add_wide(high, reciprocal, (high, middle));
    // Word by word, so that the compiler keeps the choice last.
    let (product_high, product_low) = split(mul_wide(estimate, divisor_low));
    let (low, borrow) = sub_with_borrow(next, product_low, false);
    let high = sub_with_borrow(middle.wrapping_sub(estimate.wrapping_mul(divisor_high)), product_high, borrow).0;
    let (less_low, borrow) = sub_with_borrow(low, divisor_low, false);
    let less_high = sub_with_borrow(high, divisor_high, borrow).0;
    let fits = less_high < fraction;
    let quotient = estimate.wrapping_add(fits.into());
    let remainder = wide(select_unpredictable(fits, less_high, high), select_unpredictable(fits, less_low, low));
    if remainder >= divisor {
        rare();
        return (quotient + 1, remainder - divisor);
    }
    (quotient, remainder)
}

/// Divides `top` above `next` by the normalised `divisor` > `top`. The trial limb is at most 2 too large.
#[inline(always)]
fn trial_step(divide: impl Fn(u64, u64) -> (u64, u64), top: u128, next: u64, divisor: u128) -> (u64, u128) {
    let ((high, middle), (divisor_high, divisor_low)) = (split(top), split(divisor));
    if high >= divisor_high {
        rare();
        // The remainder for B − 1 is divisor − deficit, and the deficit is below B², so below two divisors.
        let deficit = wide(divisor_low - middle, 0) - u128::from(next);
        let (remainder, negative) = divisor.overflowing_sub(deficit);
        return (u64::MAX - u64::from(negative), remainder.wrapping_add(if negative { divisor } else { 0 }));
    }
    let (trial, rest) = divide(high, middle);
    let (remainder, negative) = wide(rest, next).overflowing_sub(mul_wide(trial, divisor_low));
    let (remainder, restored) = remainder.overflowing_add(select_unpredictable(negative, divisor, 0));
    if negative != restored {
        rare();
        return (trial - 2, remainder.wrapping_add(divisor));
    }
    (trial - u64::from(negative), remainder)
}

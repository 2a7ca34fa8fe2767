//! Square roots a limb at a time.
//!
//! With the root s and remainder r of the limbs so far, and two more limbs x and y, the next limb is the largest q
//! with q·(2sB + q) ≤ rB² + xB + y. As in [`super::square`], it is ⌊(rB + x) / 2s⌋ or one less. From the third limb on,
//! that quotient is estimated from above by the top two limbs of s, to within 1. So a row is added back at most
//! twice, and almost never.

use crate::arch::{Rows, add_with_carry};
use crate::carry::{no_carry, sub_assign, sub_limb};
use crate::limbs::div::{Head, add_mul_top_first};
use crate::word::{OneWord, funnel_right, mul_wide, rare, split, wide};

/// The root of `x` ≥ 2^62.
#[inline(always)]
fn one_limb(x: u64) -> u64 {
    // The real root less 1 is off by far under 1/2, so it rounds to the root or to one less. Adding 2^52 rounds it.
    #[cfg(feature = "std")]
    let low = (((x >> 2) as i64 as f64).sqrt() * 2.0 + ((1u64 << 52) - 1) as f64).to_bits() as u32;
    #[cfg(not(feature = "std"))]
    let low = x.isqrt() as u32;
    let low = u64::from(low);
    low + u64::from(x - low * low > 2 * low)
}

/// The root of `x` ≥ 2^126, and its remainder, by one step of Heron's rule on halves of a limb.
#[inline(always)]
fn two_limbs(x: u128) -> (u64, u128) {
    let (high, low) = split(x);
    let half = one_limb(high);
    let quotient = ((high - half * half) << 31 | low >> 33) / half;
    let estimate = half << 32 | quotient.min(u32::MAX.into());
    let root = estimate - u64::from(mul_wide(estimate, estimate) > x);
    (root, x - mul_wide(root, root))
}

/// The root's second limb and remainder, from its first limb, that limb's remainder and two more limbs.
#[inline(always)]
fn second_limb(rows: impl Rows, fast_divider: bool, first: u64, remainder: u128, next: [u64; 2]) -> (u64, [u64; 3]) {
    let (high, low) = ((remainder >> 1) as u64, funnel_right(remainder as u64, next[1], 1));
    let (quotient, rest) = if high < first {
        let (quotient, rest) = if fast_divider {
            rows.divide_wide(high, low, first)
        } else {
            OneWord::by_products(first).div_rem(high, low)
        };
        (quotient, u128::from(rest))
    } else {
        rare();
        (u64::MAX, u128::from(low) + u128::from(first))
    };
    let rest = rest << 1 | u128::from(next[1] & 1);
    let (low, borrow) = wide(rest as u64, next[0]).overflowing_sub(mul_wide(quotient, quotient));
    let top = ((rest >> 64) as u64).wrapping_sub(borrow.into());
    // All ones if the remainder is negative. Then the root s loses 1, and the remainder gains 2s − 1.
    let negative = ((top as i64) >> 63) as u64;
    let second = quotient.wrapping_add(negative);
    let (middle, low) = split(low);
    let (low, carry) = add_with_carry(low, (second << 1 | 1) & negative, false);
    let (middle, carry) = add_with_carry(middle, (first << 1 | second >> 63) & negative, carry);
    (second, [low, middle, top.wrapping_sub(negative).wrapping_add(carry.into())])
}

/// Sets the n limbs of `root` from the 2n of `x`, of which the top one is at least B/4. The remainder takes the place
/// of the low n + 1 limbs of `x`.
#[inline(always)]
pub(super) fn sqrt_rem(rows: impl Rows, fast_divider: bool, root: &mut [u64], x: &mut [u64]) {
    let len = root.len();
    let (first, remainder) = two_limbs(wide(x[2 * len - 1], x[2 * len - 2]));
    if len == 1 {
        (root[0], (x[1], x[0])) = (first, split(remainder));
        return;
    }
    let top = 2 * len - 4;
    let (second, remainder) = second_limb(rows, fast_divider, first, remainder, [x[top], x[top + 1]]);
    if len == 2 {
        x[..3].copy_from_slice(&remainder);
        return root.copy_from_slice(&[second, first]);
    }

    // Adding a row is faster than subtracting one, so the remainder is complemented. `root` holds 2s less its top bit.
    x[top..top + 3].copy_from_slice(&remainder.map(|limb| !limb));
    (root[len - 1], root[len - 2]) = split(wide(first, second) << 1);
    let (head, mut high) = (Head::new(rows, fast_divider, &[second, first | 1 << 63]), !remainder[2]);
    high = next_limb(rows, head, first, &mut root[len - 3..][..3], &mut x[2 * len - 6..], high);
    if len > 3 {
        high = next_limb(rows, head, first, &mut root[len - 4..][..4], &mut x[2 * len - 8..], high);
        for index in (0..len - 4).rev() {
            high = next_limb(rows, head, first, &mut root[index..], &mut x[2 * index..], high);
        }
    }
    x[len] = !high;
    let mut above = 1;
    for (limb, rest) in root.iter_mut().zip(&mut x[..len]).rev() {
        (*limb, above, *rest) = (funnel_right(above, *limb, 1), *limb, !*rest);
    }
}

/// Finds the lowest limb of `twice_root`. The complemented remainder is `high` above the limbs of `x` from the third
/// on, and the new one starts at the first. Returns its top limb.
#[inline(always)]
fn next_limb(rows: impl Rows, head: Head, first: u64, twice_root: &mut [u64], x: &mut [u64], high: u64) -> u64 {
    let len = twice_root.len();
    let (middle, window) = (x[len], &mut x[..len]);
    (window[0], window[1]) = (!window[0], !window[1]);
    let half = (!funnel_right(high, middle, 1), !funnel_right(middle, window[len - 1], 1));
    let (mut limb, may_be_short) = head.quotient(half.0, half.1, 0);
    if may_be_short || half.0 >= first {
        rare();
        limb = if half.0 >= first { u64::MAX } else { limb.saturating_add(1) };
    }

    twice_root[0] = limb;
    let high = middle.wrapping_add(limb).wrapping_add(add_mul_top_first(rows, window, twice_root, limb, 0));
    twice_root[0] = limb << 1;
    twice_root[1] |= limb >> 63;
    if high as i64 >= 0 { add_back(window, high, twice_root) } else { high }
}

/// Lowers the root until the remainder, whose complement is `high` above `window`, is not negative. Returns `high`.
#[cold]
fn add_back(window: &mut [u64], mut high: u64, twice_root: &mut [u64]) -> u64 {
    for _ in 0..2 {
        if high as i64 >= 0 {
            // (s − 1)² = s² − (2s − 1).
            no_carry(sub_limb(twice_root, 1));
            high = high.wrapping_sub(1 + u64::from(sub_assign(window, twice_root)));
            no_carry(sub_limb(twice_root, 1));
        }
    }
    debug_assert!((high as i64) < 0, "a limb of the root has left its error bound");
    high
}

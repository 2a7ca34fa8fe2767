//! Square roots a limb at a time.
//!
//! With the root s and remainder r of the limbs so far, and two more limbs x and y, the next limb is the largest q
//! with q·(2sB + q) ≤ rB² + xB + y. As in [`super::square`], it is ⌊(rB + x) / 2s⌋ or one less. That quotient is
//! estimated from above by the top two limbs of s, to within 1. So a row is added back at most twice, and after the
//! second limb almost never.

use crate::arch::Rows;
use crate::limbs::add::{sub_assign, sub_limb};
use crate::word::{OneWord, funnel_right, mul_wide, rare, split, wide};

/// The root of `x` ≥ 2^126, and its remainder.
#[inline(always)]
fn two_limbs(x: u128) -> (u64, u128) {
    let (high, low) = split(x);
    let half = high.isqrt();
    // One step of Heron's rule on halves of a limb.
    let quotient = ((high - half * half) << 31 | low >> 33) / half;
    let estimate = half << 32 | quotient.min(u32::MAX.into());
    let root = estimate - u64::from(mul_wide(estimate, estimate) > x);
    (root, x - mul_wide(root, root))
}

/// Sets the n limbs of `root` from the 2n of `x`, of which the top one is at least B/4. The remainder takes the place
/// of the low n + 1 limbs of `x`.
#[inline(always)]
pub(super) fn sqrt_rem(rows: impl Rows, root: &mut [u64], x: &mut [u64]) {
    let len = root.len();
    let (first, remainder) = two_limbs(wide(x[2 * len - 1], x[2 * len - 2]));
    (x[2 * len - 1], x[2 * len - 2]) = split(remainder);
    if len == 1 {
        root[0] = first;
        return;
    }

    // Adding a row is faster than subtracting one, so `x` is complemented. `root` holds 2s without its top bit.
    x.iter_mut().for_each(|limb| *limb = !*limb);
    root[len - 1] = first << 1;
    let (word, mut second) = (OneWord::new(rows, first), 0);
    for index in (0..len - 1).rev() {
        let (row, window) = (&mut root[index..], &mut x[2 * index..index + len + 2]);
        let &mut [.., low, middle, high] = window else { unreachable!() };
        let (high, low) = (!funnel_right(high, middle, 1), !funnel_right(middle, low, 1));
        let mut limb = estimate(word, second, high, low);

        row[0] = limb;
        let (window, top) = window.split_at_mut(row.len());
        let carry = rows.add_mul_row(window, row, limb, 0);
        top[0] = top[0].wrapping_add(limb).wrapping_add(carry);
        let carry;
        (row[0], carry) = limb.overflowing_add(limb);
        row[1] |= u64::from(carry);
        let mut corrections = 0;
        while top[0] as i64 >= 0 {
            rare();
            corrections += 1;
            debug_assert!(corrections <= 2, "a limb of the root has left its error bound");
            // (s − 1)² = s² − (2s − 1).
            let _top_bit_stays = sub_limb(row, 1);
            top[0] = top[0].wrapping_sub(1 + u64::from(sub_assign(window, row)));
            let _top_bit_stays = sub_limb(row, 1);
            limb -= 1;
        }
        if index == len - 2 {
            second = limb;
        }
    }
    x[..=len].iter_mut().for_each(|limb| *limb = !*limb);
    for index in 0..len {
        root[index] = funnel_right(root.get(index + 1).copied().unwrap_or(1), root[index], 1);
    }
}

/// The quotient limb of a number that starts with `high` and `low` by one that starts with `word` and `second`, or 1
/// more. A quotient of B or more gives B − 1.
#[inline(always)]
fn estimate(word: OneWord, second: u64, high: u64, low: u64) -> u64 {
    let (quotient, remainder) = if high < word.divisor {
        word.div_rem(high, low)
    } else {
        rare();
        (u64::MAX, low.saturating_add(word.divisor))
    };
    let excess = split(mul_wide(quotient, second)).0.saturating_sub(remainder);
    // Taking 1 off the quotient takes the divisor off the excess, and perhaps 1 more.
    quotient - u64::from(excess > 0) - u64::from(excess > word.divisor.saturating_add(1))
}

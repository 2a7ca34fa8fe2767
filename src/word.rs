//! Arithmetic on single words. Division goes through a precomputed reciprocal, after N. Möller and T. Granlund,
//! *Improved division by invariant integers* (2011). B = 2^64.

use core::hint::select_unpredictable;

use crate::arch::{Rows, add_with_carry};

#[inline(always)]
pub(crate) fn wide(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The high and the low word.
#[inline(always)]
pub(crate) fn split(value: u128) -> (u64, u64) {
    ((value >> 64) as u64, value as u64)
}

#[inline(always)]
pub(crate) fn mul_wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Adds a·b to a three-word sum, lowest word first.
#[inline(always)]
pub(crate) fn add_product(sum: &mut [u64; 3], a: u64, b: u64) {
    let (high, low) = split(mul_wide(a, b));
    let mut carry;
    (sum[0], carry) = sum[0].overflowing_add(low);
    (sum[1], carry) = add_with_carry(sum[1], high, carry);
    sum[2] += u64::from(carry);
}

/// The high word of (`high`, `low`) shifted left by `shift` < 64.
#[inline(always)]
pub(crate) fn funnel_left(high: u64, low: u64, shift: u32) -> u64 {
    high << shift | (low >> 1) >> (63 - shift)
}

/// The low word of (`high`, `low`) shifted right by `shift` < 64.
#[inline(always)]
pub(crate) fn funnel_right(high: u64, low: u64, shift: u32) -> u64 {
    low >> shift | (high << 1) << (63 - shift)
}

/// Marks the branch that calls it as one that random operands almost never take.
#[cold]
#[inline(always)]
pub(crate) fn rare() {}

/// A divisor whose top bit is set, with ⌊(B² − 1) / divisor⌋ − B.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct OneWord {
    pub(crate) divisor: u64,
    pub(crate) reciprocal: u64,
}

impl OneWord {
    #[inline(always)]
    pub(crate) fn new(rows: impl Rows, divisor: u64) -> Self {
        Self { divisor, reciprocal: rows.divide_wide(!divisor, u64::MAX, divisor).0 }
    }

    /// Quotient and remainder of (`high`, `low`), where `high` is below the divisor.
    #[inline(always)]
    pub(crate) fn div_rem(self, high: u64, low: u64) -> (u64, u64) {
        debug_assert!(high < self.divisor);
        let (estimate, fraction) = split(mul_wide(high, self.reciprocal) + wide(high, low));
        let product = estimate.wrapping_mul(self.divisor);
        // The remainders for the estimate and for one more, side by side.
        let (larger, smaller) = (low.wrapping_sub(product), low.wrapping_sub(self.divisor).wrapping_sub(product));
        let fits = smaller <= fraction;
        let (quotient, remainder) = (estimate.wrapping_add(fits.into()), select_unpredictable(fits, smaller, larger));
        if remainder >= self.divisor {
            rare();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

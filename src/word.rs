//! Division by one and by two words through a precomputed reciprocal, after N. Möller and T. Granlund,
//! *Improved division by invariant integers* (2011). B = 2^64.

use core::hint::select_unpredictable;

use crate::arch::Rows;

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
        let (estimate, fraction) = split(mul_wide(high, self.reciprocal).wrapping_add(wide(high + 1, low)));
        let remainder = low.wrapping_sub(estimate.wrapping_mul(self.divisor));
        let too_large = remainder > fraction;
        let quotient = estimate.wrapping_sub(too_large.into());
        let remainder = select_unpredictable(too_large, remainder.wrapping_add(self.divisor), remainder);
        if remainder >= self.divisor {
            rare();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

/// A two-word divisor whose top bit is set, with ⌊(B³ − 1) / divisor⌋ − B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TwoWords {
    pub(crate) divisor: u128,
    reciprocal: u64,
}

impl TwoWords {
    #[inline(always)]
    pub(crate) fn new(rows: impl Rows, high: u64, low: u64) -> Self {
        // The reciprocal is the quotient of (!high, !low, B − 1). Its top-word estimate is at most 2 too large.
        let divisor = wide(high, low);
        let (estimate, rest) = rows.divide_wide(!high, !low, high);
        let (excess, exact) = mul_wide(estimate, low).overflowing_sub(wide(rest, u64::MAX));
        let corrections = u64::from(!exact & (excess > 0)) + u64::from(!exact & (excess > divisor));
        Self { divisor, reciprocal: estimate - corrections }
    }

    /// Quotient and remainder of (`top`, `low`), where `top` is below the divisor.
    #[inline(always)]
    pub(crate) fn div_rem(self, top: u128, low: u64) -> (u64, u128) {
        debug_assert!(top < self.divisor);
        let ((high, middle), (divisor_high, divisor_low)) = (split(top), split(self.divisor));
        let (estimate, fraction) = split(mul_wide(high, self.reciprocal).wrapping_add(top));
        let remainder = wide(middle, low).wrapping_sub(self.divisor).wrapping_sub(mul_wide(estimate, divisor_low));
        let remainder = remainder.wrapping_sub(wide(estimate.wrapping_mul(divisor_high), 0));
        let too_large = split(remainder).0 >= fraction;
        let quotient = estimate.wrapping_add((!too_large).into());
        let remainder = remainder.wrapping_add(select_unpredictable(too_large, self.divisor, 0));
        if remainder >= self.divisor {
            rare();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

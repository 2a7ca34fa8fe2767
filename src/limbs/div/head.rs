//! Quotient limbs from a two-limb reciprocal of the divisor's top. Nothing but those top bits is ever normalised.
//!
//! Scale the divisor by a power of two to x in [1/2, 1), and the partial remainder by the same to y < B·x. The head
//! holds ρ with 1/x − 208/B² < 1 + ρ ≤ 1/x. Three products give y·(1 + ρ) with one limb of fraction. The error in ρ
//! costs under 208 units of that limb, cutting y to two limbs under 2, and the dropped partial products under 3.
//! So the integer part is the quotient limb, or one less when the fraction is within 256 of overflowing.

use crate::arch::Rows;
use crate::word::{OneWord, funnel_left, mul_add_wide, mul_wide, rare, split, wide};

/// What schoolbook division keeps of a divisor of two or more limbs. It serves its top three or more limbs too.
#[derive(Clone, Copy, Debug)]
pub(in crate::limbs) struct Head {
    shift: u32,
    /// ρ·B², high limb first.
    reciprocal: (u64, u64),
}

impl Head {
    #[inline(always)]
    pub(in crate::limbs) fn new(rows: impl Rows, fast_divider: bool, divisor: &[u64]) -> Self {
        let len = divisor.len();
        let shift = divisor[len - 1].leading_zeros();
        let high = funnel_left(divisor[len - 1], divisor[len - 2], shift);
        let low = funnel_left(divisor[len - 2], if len > 2 { divisor[len - 3] } else { 0 }, shift);

        // With w = B + v and δ = the divisor's fraction below `high`, B/x = w + (rest + 1 − w·δ) / (high + δ).
        let (v, rest) = if fast_divider {
            rows.divide_wide(!high, u64::MAX, high)
        } else {
            let word = OneWord::by_products(high);
            (word.reciprocal, word.rest())
        };
        let quarter_residual = (rest >> 2) as i64 - (low >> 2) as i64 - (split(mul_wide(v, low)).0 >> 2) as i64;
        let quarter_w = (1 << 62 | v >> 2) as i64;
        // That second term is below 4, and this is B times it to within 80: 22 from the residual, 48 from the factor.
        let correction = (i128::from(quarter_residual) * i128::from(quarter_w)) >> 60;
        if v < 8 {
            rare();
            return Self { shift, reciprocal: split(wide(v, 0).saturating_add_signed(correction - 128)) };
        }
        Self { shift, reciprocal: split(wide(v - 1, 128u64.wrapping_neg()).wrapping_add_signed(correction)) }
    }

    /// The quotient limb for a partial remainder with these top limbs, and whether it may be one too small.
    #[inline(always)]
    pub(in crate::limbs) fn quotient(self, top: u64, second: u64, third: u64) -> (u64, bool) {
        let (high, low) = (funnel_left(top, second, self.shift), funnel_left(second, third, self.shift));
        let (v_high, v_low) = self.reciprocal;
        let (quotient, fraction) = mul_add_wide(high, v_high, (high, low));
        let (corners, carry) = split(mul_wide(high, v_low)).0.overflowing_add(split(mul_wide(low, v_high)).0);
        let (quotient, fraction) = split(wide(quotient, fraction) + wide(carry.into(), corners));
        (quotient, fraction > u64::MAX - 256)
    }
}

//! Arithmetic on single words. Division goes through a precomputed reciprocal, after N. Möller and T. Granlund,
//! *Improved division by invariant integers* (2011). B = 2^64.

use core::hint::select_unpredictable;

pub(crate) use crate::arch::mul_wide;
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

/// a·b + `addend` modulo B², high words first. In `u128`, the compiler would take out a factor that they share, at the
/// price of a second product.
#[inline(always)]
pub(crate) fn mul_add_wide(a: u64, b: u64, addend: (u64, u64)) -> (u64, u64) {
    let (high, low) = split(mul_wide(a, b));
    let (low, carry) = low.overflowing_add(addend.1);
    (add_with_carry(high, addend.0, carry).0, low)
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

/// Shifts limbs left as they pass from the top down. It takes one rotation for each, where shifts would take two
/// counts.
pub(crate) struct Shifter {
    shift: u32,
    /// The bits that a limb passes to the one above.
    mask: u64,
    /// What the last limb keeps.
    pub(crate) kept: u64,
}

impl Shifter {
    /// For `shift` < 64.
    #[inline(always)]
    pub(crate) fn new(shift: u32) -> Self {
        Self { shift, mask: (1 << shift) - 1, kept: 0 }
    }

    /// The shifted limb above `limb`.
    #[inline(always)]
    pub(crate) fn above(&mut self, limb: u64) -> u64 {
        let turned = limb.rotate_left(self.shift);
        let passed = turned & self.mask;
        core::mem::replace(&mut self.kept, turned - passed) | passed
    }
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

    /// By the CPU's divider if that is `fast`, and by products if not.
    #[inline(always)]
    pub(crate) fn with(rows: impl Rows, fast: bool, divisor: u64) -> Self {
        if fast { Self::new(rows, divisor) } else { Self::by_products(divisor) }
    }

    /// Without the integer divider: 48 bits from a division of doubles, and one Newton step.
    ///
    /// Let x = 2^112/`divisor`, which is at most 2^49. The doubles are off by under 0.2, so the whole number w below is
    /// short of x by 0.3 to 1.7. With e = 2^112 − w·`divisor`, that shortfall is e·x/2^112. Putting w for x gives it in
    /// units of 2^−62, and less than 2^16 of them too low. So its top 16 bits of fraction are right, unless those below
    /// are about to carry.
    #[inline(always)]
    pub(crate) fn by_products(divisor: u64) -> Self {
        debug_assert!(divisor >> 63 == 1);
        if cfg!(fast_doubles) {
            let truncated = f64::from_bits(((1023 + 62) << 52) + (divisor >> 11));
            // Adding 2^52 rounds, and leaves w in the low bits. This is w·2^15.
            let seed = ((1u128 << 112) as f64 / truncated + ((1u64 << 52) - 1) as f64).to_bits() << 15;
            let half_residual = !(mul_wide(seed, divisor) >> 16) as u64;
            let shortfall = split(mul_wide(half_residual, seed)).0;
            if (shortfall >> 14) as u32 <= u32::MAX - 4 {
                return Self { divisor, reciprocal: (seed << 1).wrapping_add(shortfall >> 46) };
            }
            rare();
        }
        Self { divisor, reciprocal: Self::from_table(divisor) }
    }

    /// Algorithm 2 of the paper: 11 bits from a table, Newton steps to 21, 34 and 64, and one correction.
    fn from_table(divisor: u64) -> u64 {
        static SEEDS: [u16; 256] = {
            let (mut seeds, mut index) = ([0; 256], 0);
            while index < 256 {
                seeds[index] = (((1 << 19) - (3 << 8)) / (256 + index as u32)) as u16;
                index += 1;
            }
            seeds
        };
        let (v0, top) = (u64::from(SEEDS[usize::from((divisor >> 55) as u8)]), (divisor >> 24) + 1);
        let v1 = (v0 << 11) - 1 - ((v0 * v0 * top) >> 40);
        let v2 = (v1 << 13) + ((v1 * ((1 << 60) - v1 * top)) >> 47);
        let odd = divisor & 1;
        let error = (v2 >> 1 & odd.wrapping_neg()).wrapping_sub(v2.wrapping_mul((divisor >> 1) + odd));
        let v3 = (v2 << 31).wrapping_add(split(mul_wide(v2, error)).0 >> 1);
        v3.wrapping_sub(divisor).wrapping_sub(mul_add_wide(v3, divisor, (0, divisor)).0)
    }

    /// What B² − 1 leaves after that many divisors.
    #[inline(always)]
    pub(crate) fn rest(self) -> u64 {
        !self.reciprocal.wrapping_mul(self.divisor)
    }

    /// Quotient and remainder of (`high`, `low`), where `high` is below the divisor.
    #[inline(always)]
    pub(crate) fn div_rem(self, high: u64, low: u64) -> (u64, u64) {
        debug_assert!(high < self.divisor);
        let (estimate, fraction) = mul_add_wide(high, self.reciprocal, (high + 1, low));
        let smaller = low.wrapping_sub(estimate.wrapping_mul(self.divisor));
        let over = smaller > fraction;
        let (quotient, remainder) = (
            estimate.wrapping_sub(over.into()),
            select_unpredictable(over, smaller.wrapping_add(self.divisor), smaller),
        );
        if remainder >= self.divisor {
            rare();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn reciprocals_by_products_are_exact_at_both_ends_of_every_table_entry() {
        let random = &mut Random(1);
        for entry in 256..512 {
            for _ in 0..200 {
                let offset = random.word() >> (9 + random.below(55));
                for divisor in [entry << 55 | offset, entry << 55 | (((1 << 55) - 1) - offset)] {
                    let word = OneWord::by_products(divisor);
                    assert_eq!(word.reciprocal, (u128::MAX / u128::from(divisor)) as u64, "{divisor}");
                    assert_eq!(word.reciprocal, OneWord::from_table(divisor));
                    assert_eq!(u128::from(word.rest()), u128::MAX % u128::from(divisor));
                }
            }
        }
    }

    /// B²/d is closest to a whole number where d divides B² − 1 or a neighbour of it, and near either end of the range.
    #[test]
    fn reciprocals_by_products_are_exact_where_the_fraction_is_about_to_carry() {
        let factors = [3, 5, 17, 257, 641, 65_537, 274_177, 6_700_417, 67_280_421_310_721u128];
        let product =
            |subset: usize| (0..9).filter(|bit| subset >> bit & 1 == 1).map(|bit| factors[bit]).product::<u128>();
        let whole = (0..512).map(product).filter_map(|divisor| u64::try_from(divisor).ok());
        let ends = (0..40).flat_map(|bits| [(1 << 63) + (1 << bits), 0u64.wrapping_sub(1 << bits)]);
        for middle in whole.map(|divisor| divisor << divisor.leading_zeros()).chain(ends) {
            for divisor in middle.saturating_sub(3).max(1 << 63)..=middle.saturating_add(3) {
                assert_eq!(
                    OneWord::by_products(divisor).reciprocal,
                    (u128::MAX / u128::from(divisor)) as u64,
                    "{divisor}"
                );
            }
        }
    }
}

//! Powers modulo one limb.
//!
//! The exponent is read from its low end, so that the products run beside the chain of squares and add no time to it.
//! The odd part of the modulus has Montgomery's products, and its power of two has the machine's own.

use core::hint::select_unpredictable;

use crate::arch::{Rows, word_inverse};
use crate::word::{mul_wide, split};

/// `base` is below `modulus`, and the exponent's top limb is not zero.
#[inline(always)]
pub(super) fn power(rows: impl Rows, base: u64, exponent: &[u64], modulus: u64) -> u64 {
    let twos = modulus.trailing_zeros();
    let odd = modulus >> twos;
    let inverse = word_inverse(odd);
    // a·b/B, from 0 to `odd` − 1, if a·b < B·`odd`.
    let product = |a: u64, b: u64| {
        let (high, low) = split(mul_wide(a, b));
        let (difference, borrow) = high.overflowing_sub(split(mul_wide(low.wrapping_mul(inverse), odd)).0);
        select_unpredictable(borrow, difference.wrapping_add(odd), difference)
    };

    // Only the squares carry the factor B, so the power needs no conversion.
    let mut square = rows.divide_wide(if twos == 0 { base } else { base % odd }, 0, odd).1;
    let (mut power, mut low_square, mut low_power) = (u64::from(odd > 1), base, 1u64);
    for (index, &limb) in exponent.iter().enumerate() {
        for bit in 0..if index + 1 < exponent.len() { 64 } else { 64 - limb.leading_zeros() } {
            let (is_set, factor) = (limb >> bit & 1 == 1, square);
            square = product(square, square);
            power = select_unpredictable(is_set, product(power, factor), power);
            if twos > 0 {
                low_power = low_power.wrapping_mul(select_unpredictable(is_set, low_square, 1));
                low_square = low_square.wrapping_mul(low_square);
            }
        }
    }
    power + odd * (low_power.wrapping_sub(power).wrapping_mul(inverse) & ((1 << twos) - 1))
}

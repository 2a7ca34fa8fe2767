//! Powers modulo one limb, and modulo an odd number of two.
//!
//! The exponent is read from its low end, so that the products run beside the chain of squares and add no time to it.
//! The odd part of the modulus has Montgomery's products, and its power of two has the machine's own.

use core::hint::select_unpredictable;

use crate::arch::{Rows, word_inverse};
use crate::word::{mul_wide, split, wide};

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

/// `square` is the base times B², reduced by the odd `modulus` > 1. The exponent's top limb is not zero.
#[inline(always)]
pub(super) fn double_power(mut square: u128, exponent: &[u64], modulus: u128) -> u128 {
    let seed = u128::from(word_inverse(modulus as u64));
    let inverse = seed.wrapping_mul(2u128.wrapping_sub(seed.wrapping_mul(modulus)));
    let product = |a: u128, b: u128| {
        let (high, low) = mul_double(a, b);
        let (difference, borrow) = high.overflowing_sub(mul_double(low.wrapping_mul(inverse), modulus).0);
        difference.wrapping_add(select_unpredictable(borrow, modulus, 0))
    };
    let mut power = 1;
    for (index, &limb) in exponent.iter().enumerate() {
        for bit in 0..if index + 1 < exponent.len() { 64 } else { 64 - limb.leading_zeros() } {
            let factor = square;
            square = product(square, square);
            power = select_unpredictable(limb >> bit & 1 == 1, product(power, factor), power);
        }
    }
    power
}

/// The high and the low half of a·b.
#[inline(always)]
fn mul_double(a: u128, b: u128) -> (u128, u128) {
    let ((a1, a0), (b1, b0)) = (split(a), split(b));
    let (carry, lowest) = split(mul_wide(a0, b0));
    let (first, middle) = split(mul_wide(a0, b1) + u128::from(carry));
    let (second, middle) = split(mul_wide(a1, b0) + u128::from(middle));
    (mul_wide(a1, b1) + u128::from(first) + u128::from(second), wide(middle, lowest))
}

//! Sums of products of residues, two side by side, and their reduction.
//!
//! For an odd modulus a reduction is Montgomery's, which is half as long and divides by R. R is 2^64 if every sum is
//! below 2^64 times the modulus, and otherwise 2^128. For plain residues R is 1.

use core::hint::select_unpredictable;

use crate::arch::word_inverse;
use crate::convolution::residues::Modulus;
use crate::word::{add_product, mul_wide, split, wide};

/// Three words, lowest first.
pub(crate) type Sum = [u64; 3];

/// Arithmetic on sums of a stated number of products. `CARRY` must be what [`needs_carry`] says for that number.
#[derive(Clone, Copy)]
pub(crate) struct Sums<const CARRY: bool> {
    modulus: Modulus,
    /// 1/modulus modulo 2^64, unless R is 1.
    inverse: u64,
    /// The words in R.
    words: u8,
}

/// Whether a sum of `terms` products may need its third word.
#[inline(always)]
pub(crate) fn needs_carry(modulus: &Modulus, terms: usize) -> bool {
    // A product has twice as many spare bits as the modulus.
    terms as u64 > 1 << (2 * modulus.shift).min(63)
}

impl<const CARRY: bool> Sums<CARRY> {
    #[inline(always)]
    pub(crate) fn plain(modulus: &Modulus) -> Self {
        Self { modulus: *modulus, inverse: 0, words: 0 }
    }

    /// With the fastest reduction that the modulus allows.
    #[inline(always)]
    pub(crate) fn montgomery(modulus: &Modulus, terms: usize) -> Self {
        if modulus.value.is_multiple_of(2) {
            return Self::plain(modulus);
        }
        let words = if modulus.value.checked_mul(terms as u64).is_some() { 1 } else { 2 };
        Self { modulus: *modulus, inverse: word_inverse(modulus.value), words }
    }

    /// x·R.
    #[inline(always)]
    pub(crate) fn form(&self, x: u64) -> u64 {
        (0..self.words).fold(x, |x, _| self.modulus.reduce_pair((x, 0)))
    }

    #[inline(always)]
    pub(crate) fn add(&self, sum: &mut Sum, a: u64, b: u64) {
        if CARRY {
            add_product(sum, a, b);
        } else {
            (sum[1], sum[0]) = split(wide(sum[1], sum[0]) + mul_wide(a, b));
        }
    }

    /// The sums of the products of `falling`, taken downwards, with `rising` and with `rising` from its second on.
    #[inline(always)]
    pub(crate) fn opposed_pair(&self, falling: &[u64], rising: &[u64]) -> [Sum; 2] {
        let (mut sums, mut lower) = ([[0; 3]; 2], rising[0]);
        for (&x, &upper) in falling.iter().rev().zip(&rising[1..=falling.len()]) {
            self.add(&mut sums[0], x, lower);
            self.add(&mut sums[1], x, upper);
            lower = upper;
        }
        sums
    }

    /// a·b/R.
    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let (high, low) = split(mul_wide(a, b));
        self.reduce([low, high, 0])
    }

    /// `sum`/R.
    #[inline(always)]
    pub(crate) fn reduce(&self, [low, middle, top]: Sum) -> u64 {
        let (modulus, top) = (&self.modulus, if CARRY { top } else { 0 });
        let (high, low) = match self.words {
            0 if CARRY => return modulus.reduce_pair((modulus.reduce_pair((modulus.reduce(top), middle)), low)),
            0 => return modulus.reduce_wide(wide(middle, low)),
            1 => (middle, low),
            // A slice has under 2^61 words, so this is below 2^62 times the modulus.
            _ => split(wide(top, middle) + u128::from(modulus.value - self.multiple(low))),
        };
        let multiple = self.multiple(low);
        let (difference, negative) = high.overflowing_sub(multiple);
        select_unpredictable(negative, high.wrapping_add(modulus.value).wrapping_sub(multiple), difference)
    }

    /// The high word of the multiple of the modulus whose low word is `low`.
    #[inline(always)]
    fn multiple(&self, low: u64) -> u64 {
        split(mul_wide(low.wrapping_mul(self.inverse), self.modulus.value)).0
    }
}

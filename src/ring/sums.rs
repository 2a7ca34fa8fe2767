//! Sums of products of residues, two side by side, and their reduction.
//!
//! For an odd modulus a reduction is Montgomery's, which is half as long and divides by R. R is 2^64 if every sum is
//! below 2^64 times the modulus, and otherwise 2^128. For plain residues R is 1. If every sum fits one word, R is
//! −2^64: the residue of a sum s is then the high word of m·n, where m·n ≡ s modulo 2^64. Weights that carry the factor
//! 1/n modulo 2^64 sum to m itself.

use core::hint::select_unpredictable;

use super::zn::Zn;
use crate::convolution::residues::Modulus;
use crate::word::{add_product, mul_wide, split, wide};

/// Three words, lowest first.
pub(crate) type Sum = [u64; 3];

/// Arithmetic on sums of a stated number of products. They have `WORDS` words, or 2 if [`sum_words`] says 1
/// and the residues are plain.
#[derive(Clone, Copy)]
pub(crate) struct Sums<const WORDS: u8> {
    modulus: Modulus,
    /// 1/modulus modulo 2^64, unless R is 1.
    inverse: u64,
    /// 2^128 and 2^192, likewise.
    powers: [u64; 2],
    /// The words in R.
    words: u8,
}

/// The words that a sum of `terms` products needs. It is 1 only for an odd modulus.
#[inline(always)]
pub(crate) fn sum_words(modulus: &Modulus, terms: usize) -> u8 {
    match mul_wide(modulus.value - 1, modulus.value - 1).checked_mul(terms as u128).map(split) {
        Some((0, _)) if modulus.value % 2 == 1 => 1,
        Some(_) => 2,
        None => 3,
    }
}

impl<const WORDS: u8> Sums<WORDS> {
    #[inline(always)]
    pub(crate) fn plain(modulus: &Modulus) -> Self {
        Self { modulus: *modulus, inverse: 0, powers: [0; 2], words: 0 }
    }

    /// With the fastest reduction that the modulus allows.
    #[inline(always)]
    pub(crate) fn montgomery(zn: &Zn, terms: usize) -> Self {
        let modulus = zn.word();
        if WORDS > 1 && modulus.value.is_multiple_of(2) {
            return Self::plain(modulus);
        }
        let words = if WORDS == 1 || modulus.value.checked_mul(terms as u64).is_some() { 1 } else { 2 };
        Self { modulus: *modulus, inverse: zn.1.inverse, powers: zn.1.powers, words }
    }

    /// For an odd modulus, with two reductions for three words. Fewer words take one, so the modulus times the number
    /// of terms must then fit a word.
    #[inline(always)]
    pub(crate) fn fixed(zn: &Zn) -> Self {
        Self { modulus: *zn.word(), inverse: zn.1.inverse, powers: zn.1.powers, words: if WORDS == 3 { 2 } else { 1 } }
    }

    /// x·R.
    #[inline(always)]
    pub(crate) fn form(&self, x: u64) -> u64 {
        match self.words {
            0 => x,
            1 => self.mul(x, self.weight(self.powers[0])),
            _ => self.modulus.mul(x, self.powers[0]),
        }
    }

    /// −x·R², for x other than 0.
    #[inline(always)]
    pub(crate) fn negated_second_form(&self, x: u64) -> u64 {
        match self.words {
            1 if WORDS == 1 => self.mul(x, self.weight(self.powers[1])),
            1 => self.mul(self.modulus.value - x, self.powers[1]),
            _ => self.form(self.form(self.modulus.value - x)),
        }
    }

    /// The residue `x` as the second factor of a product.
    #[inline(always)]
    pub(crate) fn weight(&self, x: u64) -> u64 {
        if WORDS == 1 { x.wrapping_mul(self.inverse) } else { x }
    }

    #[inline(always)]
    pub(crate) fn add(&self, sum: &mut Sum, a: u64, b: u64) {
        match WORDS {
            1 => sum[0] = sum[0].wrapping_add(a.wrapping_mul(b)),
            2 => (sum[1], sum[0]) = split(wide(sum[1], sum[0]) + mul_wide(a, b)),
            _ => add_product(sum, a, b),
        }
    }

    /// The sums of the products of `falling`, taken downwards, with `rising` and with `rising` from its second on.
    #[inline(always)]
    pub(crate) fn opposed_pair(&self, falling: &[u64], rising: &[u64]) -> [Sum; 2] {
        let (mut sums, mut lower) = ([[0; 3]; 2], rising[0]);
        for (&x, &upper) in falling.iter().rev().zip(&rising[1..falling.len() + 1]) {
            self.add(&mut sums[0], x, lower);
            self.add(&mut sums[1], x, upper);
            lower = upper;
        }
        sums
    }

    /// a·b/R, where b is a weight.
    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        let (high, low) = split(mul_wide(a, b));
        self.reduce([low, high, 0])
    }

    /// `sum`/R.
    #[inline(always)]
    pub(crate) fn reduce(&self, [low, middle, top]: Sum) -> u64 {
        if WORDS == 1 {
            return split(mul_wide(low, self.modulus.value)).0;
        }
        let (modulus, top) = (&self.modulus, if WORDS == 3 { top } else { 0 });
        let (high, low) = match self.words {
            0 if WORDS == 3 => return modulus.reduce_pair((modulus.reduce_pair((modulus.reduce(top), middle)), low)),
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

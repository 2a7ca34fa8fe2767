//! A word as a modulus, with the reciprocal that reduces by it.

use crate::arch::Constant;
use crate::word::{OneWord, funnel_left, mul_wide, split};

/// Any number from 2 up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub(crate) value: u64,
    /// The modulus shifted left by `shift`, to set its top bit.
    normalised: OneWord,
    pub(crate) shift: u32,
}

impl Modulus {
    pub(crate) fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        Self { value, normalised: OneWord::by_products(value << shift), shift }
    }

    #[inline(always)]
    pub(crate) fn reduce(&self, word: u64) -> u64 {
        if word < self.value { word } else { self.reduce_pair((0, word)) }
    }

    /// The residue of (`high`, `low`), where `high` is below the modulus.
    #[inline(always)]
    pub(crate) fn reduce_pair(&self, (high, low): (u64, u64)) -> u64 {
        self.normalised.div_rem(funnel_left(high, low, self.shift), low << self.shift).1 >> self.shift
    }

    #[inline(always)]
    pub(crate) fn reduce_wide(&self, value: u128) -> u64 {
        let (high, low) = split(value);
        self.reduce_pair((self.reduce(high), low))
    }

    /// A residue times any word.
    #[inline(always)]
    pub(crate) fn mul(&self, residue: u64, word: u64) -> u64 {
        self.reduce_pair(split(mul_wide(residue, word)))
    }

    /// The residue `value` as a fixed multiplier.
    #[inline]
    pub(crate) fn constant(&self, value: u64) -> Constant {
        Constant { value, quotient: self.normalised.div_rem(value << self.shift, 0).0 }
    }
}

/// Fixed multipliers for sums of N words that take one reduction.
#[derive(Clone, Copy)]
pub(crate) struct Weights<const N: usize> {
    modulus: Modulus,
    /// Reduced, and shifted as the modulus is.
    normalised: [u64; N],
}

impl<const N: usize> Weights<N> {
    #[inline(always)]
    pub(crate) fn new(modulus: Modulus, weights: [u128; N]) -> Self {
        let mut normalised = [0; N];
        for (normalised, weight) in normalised.iter_mut().zip(weights) {
            let reduced = if weight < u128::from(modulus.value) { weight as u64 } else { modulus.reduce_wide(weight) };
            *normalised = reduced << modulus.shift;
        }
        Self { modulus, normalised }
    }

    /// The weighted sum of `words`, whose plain sum must be below 2^64.
    #[inline(always)]
    pub(crate) fn sum(&self, words: [u64; N]) -> u64 {
        let (high, low) =
            split(words.into_iter().zip(self.normalised).map(|(word, weight)| mul_wide(word, weight)).sum());
        self.modulus.normalised.div_rem(high, low).1 >> self.modulus.shift
    }
}

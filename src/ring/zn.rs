//! The integers modulo a word.

use core::fmt;
use core::hint::select_unpredictable;

use super::private::{Token, Words};
use super::{Ring, word_inverse};
use crate::Error;
use crate::arch::{Constant, Portable};
use crate::word::{OneWord, add_product, funnel_left, mul_wide, split};

/// The integers modulo any number from 2 to 2^64 − 1, prime or not. Canonical elements are below the modulus.
///
/// ```
/// use quorem::ring::{Ring, Zn};
///
/// let ring = Zn::new(10)?;
/// assert_eq!(ring.mul(&7, &8), 6);
/// assert_eq!((ring.inverse(&3), ring.inverse(&4)), (Some(7), None));
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Zn {
    modulus: u64,
    /// The modulus shifted left by `shift`, to set its top bit.
    normalised: OneWord,
    shift: u32,
}

impl Zn {
    /// The integers modulo `modulus`.
    ///
    /// # Errors
    /// [`Error::ModulusTooSmall`] for 0 and 1.
    ///
    /// ```
    /// assert_eq!(quorem::ring::Zn::new(1), Err(quorem::Error::ModulusTooSmall));
    /// ```
    pub fn new(modulus: u64) -> Result<Self, Error> {
        if modulus < 2 {
            return Err(Error::ModulusTooSmall);
        }
        let shift = modulus.leading_zeros();
        Ok(Self { modulus, normalised: OneWord::new(Portable, modulus << shift), shift })
    }

    /// The modulus.
    ///
    /// ```
    /// assert_eq!(quorem::ring::Zn::new(10)?.modulus(), 10);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// Whether a product of two elements may exceed a word.
    #[inline]
    pub(crate) fn is_wide(&self) -> bool {
        self.modulus > 1 << 32
    }

    /// The residue of (`high`, `low`), where `high` is below the modulus.
    #[inline(always)]
    pub(super) fn reduce_pair(&self, (high, low): (u64, u64)) -> u64 {
        self.normalised.div_rem(funnel_left(high, low, self.shift), low << self.shift).1 >> self.shift
    }

    #[inline(always)]
    fn reduce_wide(&self, value: u128) -> u64 {
        let (high, low) = split(value);
        self.reduce_pair((self.reduce(high), low))
    }

    /// The element `value` as a fixed multiplier.
    #[inline]
    pub(crate) fn constant(&self, value: u64) -> Constant {
        Constant { value, quotient: self.normalised.div_rem(value << self.shift, 0).0 }
    }
}

impl Ring for Zn {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &self.modulus.wrapping_sub(*b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b).wrapping_add(select_unpredictable(a < b, self.modulus, 0))
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(mul_wide(*a, *b))
    }

    #[inline]
    fn inverse(&self, a: &u64) -> Option<u64> {
        word_inverse::modulo(self.reduce(*a), self.modulus)
    }

    #[inline(always)]
    fn reduce(&self, a: u64) -> u64 {
        if a < self.modulus { a } else { self.reduce_pair((0, a)) }
    }

    #[inline(always)]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        // A product has twice as many spare bits as the modulus.
        if pairs.size_hint().1.is_some_and(|terms| terms as u64 <= 1 << (2 * self.shift).min(63)) {
            let mut sum = 0u128;
            for (&a, &b) in pairs {
                sum = sum.wrapping_add(mul_wide(a, b));
            }
            return self.reduce_wide(sum);
        }
        let mut sum = [0; 3];
        for (&a, &b) in pairs {
            add_product(&mut sum, a, b);
        }
        self.reduce_pair((self.reduce_pair((self.reduce(sum[2]), sum[1])), sum[0]))
    }

    #[inline(always)]
    fn words(&self, _: Token) -> Option<Words<u64>> {
        Some(Words { zn: *self, view: |words| words, view_mut: |words| words, elements: |words| words })
    }
}

/// Fixed multipliers for sums of N words that take one reduction.
#[derive(Clone, Copy)]
pub(crate) struct Weights<const N: usize> {
    zn: Zn,
    /// Reduced, and shifted as the modulus is.
    normalised: [u64; N],
}

impl<const N: usize> Weights<N> {
    #[inline(always)]
    pub(crate) fn new(zn: Zn, weights: [u128; N]) -> Self {
        let mut normalised = [0; N];
        for (normalised, weight) in normalised.iter_mut().zip(weights) {
            *normalised =
                if weight < u128::from(zn.modulus) { weight as u64 } else { zn.reduce_wide(weight) } << zn.shift;
        }
        Self { zn, normalised }
    }

    /// The weighted sum of `words`, whose plain sum must be below 2^64.
    #[inline(always)]
    pub(crate) fn sum(&self, words: [u64; N]) -> u64 {
        let (high, low) =
            split(words.into_iter().zip(self.normalised).map(|(word, weight)| mul_wide(word, weight)).sum());
        self.zn.normalised.div_rem(high, low).1 >> self.zn.shift
    }
}

impl fmt::Debug for Zn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Zn").field(&self.modulus).finish()
    }
}

//! The integers modulo a word.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::hint::select_unpredictable;

use super::private::{Token, Words};
use super::{Ring, word_inverse};
use crate::Error;
use crate::convolution::residues::Modulus;
use crate::word::{add_product, mul_wide};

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
#[derive(Clone, Copy)]
pub struct Zn(Modulus, pub(super) Montgomery);

/// What Montgomery's reduction needs of an odd modulus.
#[derive(Clone, Copy)]
pub(super) struct Montgomery {
    /// 1/modulus modulo 2^64.
    pub(super) inverse: u64,
    /// 2^128 and 2^192, reduced.
    pub(super) powers: [u64; 2],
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
        let word = Modulus::new(modulus);
        let square = word.reduce_pair((word.reduce_pair((1, 0)), 0));
        let powers = [square, word.reduce_pair((square, 0))];
        Ok(Self(word, Montgomery { inverse: crate::arch::word_inverse(modulus | 1), powers }))
    }

    /// The modulus.
    ///
    /// ```
    /// assert_eq!(quorem::ring::Zn::new(10)?.modulus(), 10);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.0.value
    }

    /// Whether elements are too large for the kernels on 32-bit lanes.
    #[inline]
    pub(crate) fn is_wide(&self) -> bool {
        self.0.value > 1 << 31
    }

    /// The modulus with its reciprocal.
    #[inline(always)]
    pub(crate) fn word(&self) -> &Modulus {
        &self.0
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
        self.sub(a, &self.0.value.wrapping_sub(*b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b).wrapping_add(select_unpredictable(a < b, self.0.value, 0))
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.reduce_wide(mul_wide(*a, *b))
    }

    #[inline]
    fn inverse(&self, a: &u64) -> Option<u64> {
        word_inverse::modulo(self.reduce(*a), self.0.value, self.1.inverse)
    }

    #[inline(always)]
    fn reduce(&self, a: u64) -> u64 {
        self.0.reduce(a)
    }

    #[inline(always)]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        // A product has twice as many spare bits as the modulus.
        if pairs.size_hint().1.is_some_and(|terms| terms as u64 <= 1 << (2 * self.0.shift).min(63)) {
            let mut sum = 0u128;
            for (&a, &b) in pairs {
                sum = sum.wrapping_add(mul_wide(a, b));
            }
            return self.0.reduce_wide(sum);
        }
        let mut sum = [0; 3];
        for (&a, &b) in pairs {
            add_product(&mut sum, a, b);
        }
        self.0.reduce_pair((self.0.reduce_pair((self.reduce(sum[2]), sum[1])), sum[0]))
    }

    #[inline(always)]
    fn words(&self, _: Token) -> Option<Words<u64>> {
        Some(Words {
            zn: *self,
            view: |words| words,
            view_mut: |words| words,
            elements: |words| words,
            vector: |words| words,
        })
    }
}

impl PartialEq for Zn {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.value == other.0.value
    }
}

impl Eq for Zn {}

impl Hash for Zn {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.value.hash(state);
    }
}

impl fmt::Debug for Zn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Zn").field(&self.0.value).finish()
    }
}

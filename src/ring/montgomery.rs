//! `Zn` for an odd modulus in Montgomery's form, whose reduction is half as long.

use core::hint::select_unpredictable;

use super::{Ring, Zn};
use crate::arch::word_inverse;
use crate::word::{add_product, mul_wide, split, wide};

/// The word x stands for x/R. With `WIDE`, R = 2^128 and sums may be of any length, stated once. Otherwise R = 2^64, and a sum has at most
/// 2^64 / modulus products.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Montgomery<const WIDE: bool> {
    zn: Zn,
    /// 1/modulus modulo 2^64.
    inverse: u64,
    /// Whether a sum may need a third word.
    overflows: bool,
}

impl<const WIDE: bool> Montgomery<WIDE> {
    /// `None` unless the modulus is odd, and sums of `terms` products fit.
    #[inline(always)]
    pub(crate) fn new(zn: Zn, terms: usize) -> Option<Self> {
        let fits = WIDE || zn.modulus().checked_mul(terms as u64).is_some();
        let overflows = mul_wide(zn.modulus(), zn.modulus()).checked_mul(terms as u128).is_none();
        (zn.modulus() % 2 == 1 && fits).then(|| Self { zn, inverse: word_inverse(zn.modulus()), overflows })
    }

    /// x·R.
    #[inline(always)]
    pub(crate) fn form(&self, x: u64) -> u64 {
        let once = self.zn.reduce_pair((x, 0));
        if WIDE { self.zn.reduce_pair((once, 0)) } else { once }
    }

    /// The high word of the multiple of the modulus whose low word is `low`.
    #[inline(always)]
    fn multiple(&self, low: u64) -> u64 {
        split(mul_wide(low.wrapping_mul(self.inverse), self.zn.modulus())).0
    }

    /// `sum`/2^64, where the high word is below the modulus.
    #[inline(always)]
    fn reduce_sum(&self, sum: u128) -> u64 {
        let (high, low) = split(sum);
        let multiple = self.multiple(low);
        let (difference, negative) = high.overflowing_sub(multiple);
        select_unpredictable(negative, high.wrapping_add(self.zn.modulus()).wrapping_sub(multiple), difference)
    }
}

impl<const WIDE: bool> Ring for Montgomery<WIDE> {
    type Elem = u64;

    #[inline(always)]
    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.form(1)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.zn.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.zn.sub(a, b)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.dot(core::iter::once((a, b)))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.zn.inverse(a).map(|inverse| self.form(self.form(inverse)))
    }

    #[inline(always)]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let mut sum = [0; 3];
        if WIDE && self.overflows {
            for (&a, &b) in pairs {
                add_product(&mut sum, a, b);
            }
        } else {
            let mut short = 0;
            for (&a, &b) in pairs {
                short += mul_wide(a, b);
            }
            if !WIDE {
                return self.reduce_sum(short);
            }
            (sum[1], sum[0]) = split(short);
        }
        // A slice has under 2^61 words, so this is below 2^62 times the modulus.
        self.reduce_sum(wide(sum[2], sum[1]) + u128::from(self.zn.modulus() - self.multiple(sum[0])))
    }
}

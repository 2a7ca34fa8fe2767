//! [`Fast`]: the type, its powers and its text. Its operators are in [`ops`], and the num traits in `num`.

mod convert;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod digits;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod inherent;
mod left;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "gmp"))]
mod num;
mod ops;
#[cfg(all(test, feature = "num-bigint"))]
mod tests;
mod words;

use alloc::string::String;
use core::fmt;
use core::ops::{Deref, DerefMut};
use core::str::FromStr;

use super::operand::{BigInteger, Build, Source};
use super::space::Space;
use super::{from_str_radix, or_panic, square, to_str_radix};
use crate::Error;

/// A big integer whose products, divisions, gcds, powers, roots, printing and parsing are quorem's.
///
/// It has the standard operators, on owned and borrowed values and with primitives, and the traits of num-traits and
/// num-integer, so generic code such as `num_rational::Ratio<Fast<BigInt>>` works unchanged. Sums, shifts, bit
/// operations, and the shortest products and quotients are left to `T`.
///
/// `T`'s own methods are there through `Deref`. They run at `T`'s speed and return `T`. With num-bigint the slow ones
/// are `sqrt`, `cbrt`, `nth_root`, `checked_mul` and `checked_div`: import `num_integer::Roots`, or
/// `num_traits::{CheckedMul, CheckedDiv}`, and the same calls are quorem's and return a `Fast<T>`.
///
/// `/` and `%` truncate, and panic on a zero divisor.
///
/// ```
/// type BigInt = quorem::Fast<num_bigint::BigInt>;
///
/// let a: BigInt = "-1000000000000000000000000000007".parse()?;
/// let b = BigInt::from(10).pow(15);
/// assert_eq!((&a / &b).to_string(), "-1000000000000000");
/// assert_eq!(format!("{:#06x}", a % b * 3), "-0x015");
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "ref-cast", derive(ref_cast::RefCast))]
#[repr(transparent)]
pub struct Fast<T>(pub T);

// These hide the methods of the same names that `Deref` would find.
impl<T: BigInteger> Fast<T> {
    /// `self` to the power `exponent`, where 0⁰ = 1.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Fast};
    /// assert_eq!(Fast(BigInt::from(-2)).pow(7), Fast::from(-128));
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        self.power(exponent.into())
    }

    /// The text that [`to_str_radix`] gives.
    ///
    /// # Panics
    /// If the radix is not from 2 to 36.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Fast};
    /// assert_eq!(Fast(BigInt::from(-35)).to_str_radix(36), "-z");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn to_str_radix(&self, radix: u32) -> String {
        or_panic(to_str_radix(&self.0, radix))
    }

    fn power(&self, exponent: u128) -> Self {
        if let Some(power) = words::pow(self, exponent) {
            return power;
        }
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Self::from_sign_and_limbs(false, &[1]);
        };
        (0..top_bit).rev().fold(self.clone(), |power, bit| {
            let squared = Self(square(&power.0));
            if exponent >> bit & 1 == 1 { squared * self } else { squared }
        })
    }
}

impl<T: Source> Source for Fast<T> {
    const LENDS_LIMBS: bool = T::LENDS_LIMBS;

    #[inline(always)]
    fn has_minus_sign(&self) -> bool {
        self.0.has_minus_sign()
    }

    #[inline(always)]
    fn limb_count(&self) -> usize {
        self.0.limb_count()
    }

    #[inline(always)]
    fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
        self.0.read_limbs(space)
    }

    #[inline(always)]
    fn magnitude_as<M: 'static>(&self) -> Option<&M> {
        self.0.magnitude_as()
    }
}

impl<T: Build> Build for Fast<T> {
    const HOLDS_NEGATIVES: bool = T::HOLDS_NEGATIVES;

    #[inline(always)]
    fn from_sign_and_limbs(negative: bool, magnitude: &[u64]) -> Self {
        Self(T::from_sign_and_limbs(negative, magnitude))
    }

    #[inline(always)]
    fn divides_natively(a: &impl Source, b: &impl Source) -> bool {
        T::divides_natively(a, b)
    }

    #[inline(always)]
    fn native_div_rem(a: &impl Source, b: &impl Source) -> (Self, Self) {
        let (q, r) = T::native_div_rem(a, b);
        (Self(q), Self(r))
    }

    #[inline(always)]
    fn native_product(a: &Self, b: &Self) -> Option<Self> {
        T::native_product(a, b).map(Self)
    }
}

impl<T> Deref for Fast<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Fast<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: BigInteger> FromStr for Fast<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        from_str_radix(text, 10).map(Self)
    }
}

macro_rules! format_in_radix {
    ($($format:ident: $radix:literal, $prefix:literal, $upper_case:literal;)*) => {$(
        impl<T: BigInteger> fmt::$format for Fast<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut text = self.to_str_radix($radix);
                if $upper_case {
                    text.make_ascii_uppercase();
                }
                let negative = self.has_minus_sign();
                f.pad_integral(!negative, $prefix, &text[usize::from(negative)..])
            }
        }
    )*};
}
format_in_radix! {
    Display: 10, "", false;
    Debug: 10, "", false;
    Binary: 2, "0b", false;
    Octal: 8, "0o", false;
    LowerHex: 16, "0x", false;
    UpperHex: 16, "0x", true;
}

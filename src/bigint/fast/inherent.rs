//! What [`Fast`] has only around num-bigint's types: their constructors, and methods that hide slow ones of theirs.
//!
//! A method that hides another keeps its signature, and hands it any input that it would refuse, so panics stay the
//! same too. Everything is `inline` so that only programs that call it compile it.

use alloc::vec::Vec;

use super::{Fast, digits};
use crate::Error;
use crate::bigint::operand::Source;
use crate::bigint::{from_str_radix, mod_inverse, mod_pow, or_panic};

/// A doc example that asserts that its two expressions are equal.
macro_rules! example {
    ($found:expr, $expected:expr) => {
        concat!(
            "```\n# use {num_bigint::{BigInt, BigUint, Sign}, quorem::Fast};\nassert_eq!(",
            stringify!($found),
            ", ",
            stringify!($expected),
            ");\n```"
        )
    };
}

/// Constructors that only wrap the one of the same name, each with the arguments and the value of its example.
macro_rules! constructors {
    ($T:ident: $($name:ident($($argument:ident: $Type:ty),*): $example:tt == $value:literal;)*) => {$(
        #[doc = concat!("Wraps [`", stringify!($T), "::", stringify!($name), "`].")]
        #[doc = example!(Fast::<$T>::$name $example.to_string(), $value)]
        #[inline]
        #[must_use]
        pub fn $name($($argument: $Type),*) -> Self {
            Self($T::$name($($argument),*))
        }
    )*};
}

/// The items whose signatures do not depend on the sign.
macro_rules! either_sign {
    ($T:ident, $Small:ty) => {
        #[doc = concat!("Wraps [`", stringify!($T), "::new_const`].")]
        #[doc = example!(const { Fast::<$T>::new_const(7) }.to_string(), "7")]
        #[inline]
        #[must_use]
        pub const fn new_const(value: $Small) -> Self {
            Self($T::new_const(value))
        }

        /// Reads text as [`from_str_radix`] does. Panics if the radix is not from 2 to 36.
        #[doc = example!(Fast::<$T>::parse_bytes(b"ff", 16), Some(255u8.into()))]
        #[inline]
        #[must_use]
        pub fn parse_bytes(text: &[u8], radix: u32) -> Option<Self> {
            let value = from_str_radix(core::str::from_utf8(text).ok()?, radix);
            value.ok().or_else(|| $T::parse_bytes(text, radix).map(Self))
        }

        /// `self` to the power `exponent`, modulo `modulus` and with its sign, by [`mod_pow`]. Not constant time.
        ///
        /// Panics if the exponent is negative or the modulus is zero.
        #[doc = example!(Fast($T::from(2u8)).modpow(&10u8.into(), &1000u16.into()), 24u8.into())]
        #[inline]
        #[must_use]
        pub fn modpow(&self, exponent: &$T, modulus: &$T) -> $T {
            if exponent.has_minus_sign() || modulus.limb_count() == 0 {
                return self.0.modpow(exponent, modulus);
            }
            with_sign_of(modulus, or_panic(mod_pow(&self.0, exponent, modulus)))
        }

        /// The inverse of `self` modulo `modulus` and with its sign, if there is one, by [`mod_inverse`].
        ///
        /// Panics if the modulus is zero.
        #[doc = example!(Fast($T::from(3u8)).modinv(&7u8.into()), Some(5u8.into()))]
        #[inline]
        #[must_use]
        pub fn modinv(&self, modulus: &$T) -> Option<$T> {
            // Modulo ±1 num-bigint's answer depends on the signs, and can be the modulus itself.
            if modulus.bits() <= 1 {
                return self.0.modinv(modulus);
            }
            match mod_inverse(&self.0, modulus) {
                Err(Error::NotInvertible) => None,
                inverse => Some(with_sign_of(modulus, or_panic(inverse))),
            }
        }
    };
}

/// The residue from 0 up to |modulus|, moved to the modulus's side of zero.
#[inline]
fn with_sign_of<T: crate::BigInteger>(modulus: &T, mut residue: T) -> T {
    if modulus.has_minus_sign() && residue.limb_count() != 0 {
        residue += modulus;
    }
    residue
}

macro_rules! unsigned {
    () => {
        impl Fast<BigUint> {
            either_sign!(BigUint, u32);

            constructors! { BigUint:
                new(digits: Vec<u32>): (vec![0, 1]) == "4294967296";
                from_slice(digits: &[u32]): (&[0, 1]) == "4294967296";
                from_bytes_be(bytes: &[u8]): (&[1, 2]) == "258";
                from_bytes_le(bytes: &[u8]): (&[1, 2]) == "513";
            }

            /// Reads digits, highest first, if each is under the radix. Panics unless that is from 2 to 256.
            #[doc = example!(Fast::<BigUint>::from_radix_be(&[1, 2], 58), Some(60u8.into()))]
            #[inline]
            #[must_use]
            pub fn from_radix_be(digits: &[u8], radix: u32) -> Option<Self> {
                digits::join(digits, radix, true).or_else(|| BigUint::from_radix_be(digits, radix)).map(Self)
            }

            /// [`from_radix_be`](Self::from_radix_be) with the lowest digit first.
            #[doc = example!(Fast::<BigUint>::from_radix_le(&[1, 2], 58), Some(117u8.into()))]
            #[inline]
            #[must_use]
            pub fn from_radix_le(digits: &[u8], radix: u32) -> Option<Self> {
                digits::join(digits, radix, false).or_else(|| BigUint::from_radix_le(digits, radix)).map(Self)
            }

            /// The digits in a radix from 2 to 256, highest first.
            #[doc = example!(Fast(BigUint::from(60u8)).to_radix_be(58), [1, 2])]
            #[inline]
            #[must_use]
            pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
                let mut digits = self.to_radix_le(radix);
                digits.reverse();
                digits
            }

            /// The digits in a radix from 2 to 256, lowest first.
            #[doc = example!(Fast(BigUint::from(60u8)).to_radix_le(58), [2, 1])]
            #[inline]
            #[must_use]
            pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
                digits::split(&self.0, radix).unwrap_or_else(|| self.0.to_radix_le(radix))
            }
        }
    };
}

macro_rules! signed {
    () => {
        impl Fast<BigInt> {
            /// −1.
            #[doc = example!(Fast::<BigInt>::NEG_ONE, Fast::from(-1))]
            pub const NEG_ONE: Self = Self(BigInt::NEG_ONE);

            either_sign!(BigInt, i32);

            constructors! { BigInt:
                new(sign: Sign, digits: Vec<u32>): (Sign::Minus, vec![0, 1]) == "-4294967296";
                from_slice(sign: Sign, digits: &[u32]): (Sign::Minus, &[0, 1]) == "-4294967296";
                from_bytes_be(sign: Sign, bytes: &[u8]): (Sign::Minus, &[1, 2]) == "-258";
                from_bytes_le(sign: Sign, bytes: &[u8]): (Sign::Minus, &[1, 2]) == "-513";
                from_signed_bytes_be(bytes: &[u8]): (&[255, 0]) == "-256";
                from_signed_bytes_le(bytes: &[u8]): (&[0, 255]) == "-256";
            }

            /// The number with this sign and magnitude, which may be wrapped or not.
            #[doc = example!(Fast::<BigInt>::from_biguint(Sign::Minus, BigUint::from(7u8)), Fast::from(-7))]
            #[inline]
            #[must_use]
            pub fn from_biguint(sign: Sign, magnitude: impl Into<Fast<BigUint>>) -> Self {
                Self(BigInt::from_biguint(sign, magnitude.into().0))
            }

            /// The sign and the magnitude.
            #[doc = example!(Fast(BigInt::from(-7)).into_parts(), (Sign::Minus, 7u8.into()))]
            #[inline]
            #[must_use]
            pub fn into_parts(self) -> (Sign, Fast<BigUint>) {
                let (sign, magnitude) = self.0.into_parts();
                (sign, Fast(magnitude))
            }

            /// The same number in the unsigned type, unless it is negative.
            #[doc = example!(Fast(BigInt::from(7)).into_biguint(), Some(7u8.into()))]
            #[inline]
            #[must_use]
            pub fn into_biguint(self) -> Option<Fast<BigUint>> {
                self.0.into_biguint().map(Fast)
            }

            /// Reads digits, highest first, if each is under the radix. Panics unless that is from 2 to 256.
            #[doc = example!(Fast::<BigInt>::from_radix_be(Sign::Minus, &[1, 2], 58), Some(Fast::from(-60)))]
            #[inline]
            #[must_use]
            pub fn from_radix_be(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
                Some(Self::from_biguint(sign, Fast::<BigUint>::from_radix_be(digits, radix)?))
            }

            /// [`from_radix_be`](Self::from_radix_be) with the lowest digit first.
            #[doc = example!(Fast::<BigInt>::from_radix_le(Sign::Minus, &[1, 2], 58), Some(Fast::from(-117)))]
            #[inline]
            #[must_use]
            pub fn from_radix_le(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
                Some(Self::from_biguint(sign, Fast::<BigUint>::from_radix_le(digits, radix)?))
            }

            /// The sign, and the digits in a radix from 2 to 256, highest first.
            #[doc = example!(Fast(BigInt::from(-60)).to_radix_be(58), (Sign::Minus, vec![1, 2]))]
            #[inline]
            #[must_use]
            pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
                let (sign, mut digits) = self.to_radix_le(radix);
                digits.reverse();
                (sign, digits)
            }

            /// The sign, and the digits in a radix from 2 to 256, lowest first.
            #[doc = example!(Fast(BigInt::from(-60)).to_radix_le(58), (Sign::Minus, vec![2, 1]))]
            #[inline]
            #[must_use]
            pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
                digits::split(&self.0, radix).map_or_else(|| self.0.to_radix_le(radix), |digits| (self.sign(), digits))
            }
        }
    };
}

macro_rules! for_version {
    ($module:ident, $version:ident) => {
        mod $module {
            use ::$version::{BigInt, BigUint, Sign};

            use super::*;

            unsigned!();
            signed!();
        }
    };
}

#[cfg(feature = "num-bigint")]
for_version!(num_05, num_bigint);
#[cfg(feature = "num-bigint-04")]
for_version!(num_04, num_bigint_04);

//! The constants and methods that have one signature in both integer types.

use alloc::string::String;

use num_integer::Roots;
use quorem::Fast;

use crate::types::{Layers, Wrap};
use crate::{BigInt, BigUint, U32Digits, U64Digits};

macro_rules! methods {
    ($T:ident, $Small:ty) => {
        impl $T {
            /// 0.
            #[doc = example!($T::ZERO, 0u8.into())]
            pub const ZERO: Self = Self::new_const(0);

            /// 1.
            #[doc = example!($T::ONE, 1u8.into())]
            pub const ONE: Self = Self::new_const(1);

            /// A small value, where a constant is needed.
            #[doc = example!(const { $T::new_const(7) }, 7u8.into())]
            #[inline]
            pub const fn new_const(value: $Small) -> Self {
                Self(Fast::<storage::$T>::new_const(value))
            }

            /// Reads text, if it is an integer. Panics unless the radix is from 2 to 36.
            #[doc = example!($T::parse_bytes(b"ff", 16), Some(255u8.into()))]
            pub fn parse_bytes(text: &[u8], radix: u32) -> Option<Self> {
                Fast::<storage::$T>::parse_bytes(text, radix).wrap()
            }

            /// Text in lower case. Panics unless the radix is from 2 to 36.
            #[doc = example!($T::from(255u8).to_str_radix(16), "ff")]
            pub fn to_str_radix(&self, radix: u32) -> String {
                if (2..=36).contains(&radix) { self.0.to_str_radix(radix) } else { self.stored().to_str_radix(radix) }
            }

            /// The 32-bit words of the magnitude, lowest first.
            #[doc = example!($T::from(1u64 << 32).iter_u32_digits().len(), 2)]
            #[inline]
            pub fn iter_u32_digits(&self) -> U32Digits<'_> {
                U32Digits(self.stored().iter_u32_digits())
            }

            /// The 64-bit words of the magnitude, lowest first.
            #[doc = example!($T::from(1u64 << 32).iter_u64_digits().len(), 1)]
            #[inline]
            pub fn iter_u64_digits(&self) -> U64Digits<'_> {
                U64Digits(self.stored().iter_u64_digits())
            }

            /// The length of the magnitude in binary, which is 0 for zero.
            #[doc = example!($T::from(8u8).bits(), 4)]
            #[inline]
            pub fn bits(&self) -> u64 {
                self.stored().bits()
            }

            /// How many times 2 divides `self`, unless that is zero.
            #[doc = example!($T::from(24u8).trailing_zeros(), Some(3))]
            #[inline]
            pub fn trailing_zeros(&self) -> Option<u64> {
                self.stored().trailing_zeros()
            }

            /// The bit of weight 2^`place` in two's complement.
            #[doc = example!($T::from(4u8).bit(2), true)]
            #[inline]
            pub fn bit(&self, place: u64) -> bool {
                self.stored().bit(place)
            }

            /// Writes the bit of weight 2^`place` in two's complement.
            #[doc = example!({ let mut x = $T::ONE; x.set_bit(2, true); x }, 5u8.into())]
            #[inline]
            pub fn set_bit(&mut self, place: u64, value: bool) {
                self.0.0.set_bit(place, value);
            }

            /// `self` to the power `exponent`, where 0⁰ = 1.
            #[doc = example!($T::from(3u8).pow(4), 81u8.into())]
            pub fn pow(&self, exponent: u32) -> Self {
                Fast::pow(&self.0, exponent).wrap()
            }

            /// `self` to the power `exponent`, modulo `modulus` and with its sign. Not constant time.
            ///
            /// Panics if the exponent is negative or the modulus is zero.
            #[doc = example!($T::from(2u8).modpow(&10u8.into(), &1000u16.into()), 24u8.into())]
            pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
                self.0.modpow(exponent.stored(), modulus.stored()).wrap()
            }

            /// The inverse modulo `modulus` and with its sign, if there is one. Panics if the modulus is zero.
            #[doc = example!($T::from(3u8).modinv(&7u8.into()), Some(5u8.into()))]
            pub fn modinv(&self, modulus: &Self) -> Option<Self> {
                self.0.modinv(modulus.stored()).wrap()
            }

            /// The square root, rounded down. Panics if `self` is negative.
            #[doc = example!($T::from(99u8).sqrt(), 9u8.into())]
            pub fn sqrt(&self) -> Self {
                Roots::sqrt(&self.0).wrap()
            }

            /// The cube root, rounded towards zero.
            #[doc = example!($T::from(99u8).cbrt(), 4u8.into())]
            pub fn cbrt(&self) -> Self {
                Roots::cbrt(&self.0).wrap()
            }

            /// The root of degree `n`, rounded towards zero. Panics if `n` is 0, or is even while `self` is negative.
            #[doc = example!($T::from(99u8).nth_root(4), 3u8.into())]
            pub fn nth_root(&self, n: u32) -> Self {
                Roots::nth_root(&self.0, n).wrap()
            }
        }
    };
}
methods!(BigUint, u32);
methods!(BigInt, i32);

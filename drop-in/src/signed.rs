//! The methods that are [`BigInt`]'s alone.

use alloc::vec::Vec;

use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};
use quorem::Fast;

use crate::types::{Layers, Wrap, wrap_borrowed};
use crate::{BigInt, BigUint, Sign};

impl BigInt {
    /// −1.
    #[doc = example!(BigInt::NEG_ONE, (-1).into())]
    pub const NEG_ONE: Self = Self::new_const(-1);

    /// The number with this sign and these 32-bit words, lowest first.
    #[doc = example!(BigInt::new(Sign::Minus, vec![7, 0]), (-7).into())]
    #[inline]
    pub fn new(sign: Sign, words: Vec<u32>) -> Self {
        storage::BigInt::new(sign.stored(), words).wrap()
    }

    /// [`new`](Self::new) from borrowed words.
    #[doc = example!(BigInt::from_slice(Sign::Minus, &[7, 0]), (-7).into())]
    #[inline]
    pub fn from_slice(sign: Sign, words: &[u32]) -> Self {
        storage::BigInt::from_slice(sign.stored(), words).wrap()
    }

    /// [`from_slice`](Self::from_slice) in the memory of `self`.
    #[doc = example!(x, 7.into(), after "let mut x = BigInt::ONE;\nx.assign_from_slice(Sign::Plus, &[7]);")]
    #[inline]
    pub fn assign_from_slice(&mut self, sign: Sign, words: &[u32]) {
        self.0.0.assign_from_slice(sign.stored(), words);
    }

    /// The number with this sign and magnitude. It is zero if either says so.
    #[doc = example!(BigInt::from_biguint(Sign::NoSign, BigUint::ONE), BigInt::ZERO)]
    #[inline]
    pub fn from_biguint(sign: Sign, magnitude: BigUint) -> Self {
        storage::BigInt::from_biguint(sign.stored(), magnitude.stored()).wrap()
    }

    /// The number with this sign and these bytes, highest first.
    #[doc = example!(BigInt::from_bytes_be(Sign::Minus, &[1, 2]), (-258).into())]
    #[inline]
    pub fn from_bytes_be(sign: Sign, bytes: &[u8]) -> Self {
        storage::BigInt::from_bytes_be(sign.stored(), bytes).wrap()
    }

    /// The sign, and the bytes of the magnitude, highest first.
    #[doc = example!(BigInt::from(-258).to_bytes_be(), (Sign::Minus, vec![1, 2]))]
    #[inline]
    pub fn to_bytes_be(&self) -> (Sign, Vec<u8>) {
        self.stored().to_bytes_be().wrap()
    }

    /// Reads two's complement, highest byte first.
    #[doc = example!(BigInt::from_signed_bytes_be(&[255, 0]), (-256).into())]
    #[inline]
    pub fn from_signed_bytes_be(bytes: &[u8]) -> Self {
        storage::BigInt::from_signed_bytes_be(bytes).wrap()
    }

    /// The shortest two's complement, highest byte first.
    #[doc = example!(BigInt::from(-256).to_signed_bytes_be(), [255, 0])]
    #[inline]
    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        self.stored().to_signed_bytes_be()
    }

    /// [`BigUint::from_radix_be`] with a sign.
    #[doc = example!(BigInt::from_radix_be(Sign::Minus, &[1, 2], 58), Some((-60).into()))]
    #[inline]
    pub fn from_radix_be(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
        Fast::<storage::BigInt>::from_radix_be(sign.stored(), digits, radix).wrap()
    }

    /// The sign, and [`BigUint::to_radix_be`] of the magnitude.
    #[doc = example!(BigInt::from(-60).to_radix_be(58), (Sign::Minus, vec![1, 2]))]
    #[inline]
    pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
        self.0.to_radix_be(radix).wrap()
    }

    /// The number with this sign and these bytes, lowest first.
    #[doc = example!(BigInt::from_bytes_le(Sign::Minus, &[2, 1]), (-258).into())]
    #[inline]
    pub fn from_bytes_le(sign: Sign, bytes: &[u8]) -> Self {
        storage::BigInt::from_bytes_le(sign.stored(), bytes).wrap()
    }

    /// The sign, and the bytes of the magnitude, lowest first.
    #[doc = example!(BigInt::from(-258).to_bytes_le(), (Sign::Minus, vec![2, 1]))]
    #[inline]
    pub fn to_bytes_le(&self) -> (Sign, Vec<u8>) {
        self.stored().to_bytes_le().wrap()
    }

    /// Reads two's complement, lowest byte first.
    #[doc = example!(BigInt::from_signed_bytes_le(&[0, 255]), (-256).into())]
    #[inline]
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        storage::BigInt::from_signed_bytes_le(bytes).wrap()
    }

    /// The shortest two's complement, lowest byte first.
    #[doc = example!(BigInt::from(-256).to_signed_bytes_le(), [0, 255])]
    #[inline]
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        self.stored().to_signed_bytes_le()
    }

    /// [`BigUint::from_radix_le`] with a sign.
    #[doc = example!(BigInt::from_radix_le(Sign::Minus, &[2, 1], 58), Some((-60).into()))]
    #[inline]
    pub fn from_radix_le(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
        Fast::<storage::BigInt>::from_radix_le(sign.stored(), digits, radix).wrap()
    }

    /// The sign, and [`BigUint::to_radix_le`] of the magnitude.
    #[doc = example!(BigInt::from(-60).to_radix_le(58), (Sign::Minus, vec![2, 1]))]
    #[inline]
    pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
        self.0.to_radix_le(radix).wrap()
    }

    /// The sign, and the 32-bit words of the magnitude, lowest first.
    #[doc = example!(BigInt::from(-1i64 << 32).to_u32_digits(), (Sign::Minus, vec![0, 1]))]
    #[inline]
    pub fn to_u32_digits(&self) -> (Sign, Vec<u32>) {
        self.stored().to_u32_digits().wrap()
    }

    /// The sign, and the 64-bit words of the magnitude, lowest first.
    #[doc = example!(BigInt::from(-1i64 << 32).to_u64_digits(), (Sign::Minus, vec![1 << 32]))]
    #[inline]
    pub fn to_u64_digits(&self) -> (Sign, Vec<u64>) {
        self.stored().to_u64_digits().wrap()
    }

    /// Which side of zero `self` is on.
    #[doc = example!(BigInt::ZERO.sign(), Sign::NoSign)]
    #[inline]
    pub fn sign(&self) -> Sign {
        self.stored().sign().wrap()
    }

    /// The absolute value, without a copy.
    #[doc = example!(BigInt::NEG_ONE.magnitude(), &BigUint::ONE)]
    #[inline]
    pub fn magnitude(&self) -> &BigUint {
        wrap_borrowed(self.stored().magnitude())
    }

    /// The sign and the absolute value.
    #[doc = example!(BigInt::NEG_ONE.into_parts(), (Sign::Minus, BigUint::ONE))]
    #[inline]
    pub fn into_parts(self) -> (Sign, BigUint) {
        self.stored().into_parts().wrap()
    }

    /// The same number in the unsigned type, unless it is negative.
    #[doc = example!(BigInt::NEG_ONE.into_biguint(), None)]
    #[inline]
    pub fn into_biguint(self) -> Option<BigUint> {
        self.stored().into_biguint().wrap()
    }

    /// [`into_biguint`](Self::into_biguint) of a copy.
    #[doc = example!(BigInt::ONE.to_biguint(), Some(BigUint::ONE))]
    #[inline]
    pub fn to_biguint(&self) -> Option<BigUint> {
        self.stored().to_biguint().wrap()
    }

    /// The sum, which always exists.
    #[doc = example!(BigInt::from(7).checked_add(&2.into()), Some(9.into()))]
    #[inline]
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        CheckedAdd::checked_add(self, other)
    }

    /// The difference, which always exists.
    #[doc = example!(BigInt::from(7).checked_sub(&2.into()), Some(5.into()))]
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        CheckedSub::checked_sub(self, other)
    }

    /// The product, which always exists.
    #[doc = example!(BigInt::from(7).checked_mul(&2.into()), Some(14.into()))]
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        CheckedMul::checked_mul(self, other)
    }

    /// The quotient, rounded towards zero, unless `other` is zero.
    #[doc = example!(BigInt::from(7).checked_div(&2.into()), Some(3.into()))]
    #[inline]
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        CheckedDiv::checked_div(self, other)
    }
}

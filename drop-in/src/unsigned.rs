//! The methods that are [`BigUint`]'s alone.

use alloc::vec::Vec;

use quorem::Fast;

use crate::BigUint;
use crate::types::{Layers, Wrap};

impl BigUint {
    /// The number with these 32-bit words, lowest first.
    #[doc = example!(BigUint::new(vec![7, 0]), 7u8.into())]
    #[inline]
    pub fn new(words: Vec<u32>) -> Self {
        storage::BigUint::new(words).wrap()
    }

    /// [`new`](Self::new) from borrowed words.
    #[doc = example!(BigUint::from_slice(&[7, 0]), 7u8.into())]
    #[inline]
    pub fn from_slice(words: &[u32]) -> Self {
        storage::BigUint::from_slice(words).wrap()
    }

    /// [`from_slice`](Self::from_slice) in the memory of `self`.
    #[doc = example!(x, 7u8.into(), after "let mut x = BigUint::ONE;\nx.assign_from_slice(&[7]);")]
    #[inline]
    pub fn assign_from_slice(&mut self, words: &[u32]) {
        self.0.0.assign_from_slice(words);
    }

    /// The number with these bytes, highest first.
    #[doc = example!(BigUint::from_bytes_be(&[1, 2]), 258u16.into())]
    #[inline]
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        storage::BigUint::from_bytes_be(bytes).wrap()
    }

    /// The bytes, highest first. Zero has one.
    #[doc = example!(BigUint::from(258u16).to_bytes_be(), [1, 2])]
    #[inline]
    pub fn to_bytes_be(&self) -> Vec<u8> {
        self.stored().to_bytes_be()
    }

    /// Reads digits, highest first, if each is under the radix. Panics unless that is from 2 to 256.
    #[doc = example!(BigUint::from_radix_be(&[1, 2], 58), Some(60u8.into()))]
    #[inline]
    pub fn from_radix_be(digits: &[u8], radix: u32) -> Option<Self> {
        Fast::<storage::BigUint>::from_radix_be(digits, radix).wrap()
    }

    /// The digits in a radix from 2 to 256, highest first. Zero has one.
    #[doc = example!(BigUint::from(60u8).to_radix_be(58), [1, 2])]
    #[inline]
    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        self.0.to_radix_be(radix)
    }

    /// The number with these bytes, lowest first.
    #[doc = example!(BigUint::from_bytes_le(&[2, 1]), 258u16.into())]
    #[inline]
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        storage::BigUint::from_bytes_le(bytes).wrap()
    }

    /// The bytes, lowest first. Zero has one.
    #[doc = example!(BigUint::from(258u16).to_bytes_le(), [2, 1])]
    #[inline]
    pub fn to_bytes_le(&self) -> Vec<u8> {
        self.stored().to_bytes_le()
    }

    /// Reads digits, lowest first, if each is under the radix. Panics unless that is from 2 to 256.
    #[doc = example!(BigUint::from_radix_le(&[2, 1], 58), Some(60u8.into()))]
    #[inline]
    pub fn from_radix_le(digits: &[u8], radix: u32) -> Option<Self> {
        Fast::<storage::BigUint>::from_radix_le(digits, radix).wrap()
    }

    /// The digits in a radix from 2 to 256, lowest first. Zero has one.
    #[doc = example!(BigUint::from(60u8).to_radix_le(58), [2, 1])]
    #[inline]
    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        self.0.to_radix_le(radix)
    }

    /// The 32-bit words, lowest first. Zero has none.
    #[doc = example!(BigUint::from(1u64 << 32).to_u32_digits(), [0, 1])]
    #[inline]
    pub fn to_u32_digits(&self) -> Vec<u32> {
        self.stored().to_u32_digits()
    }

    /// The 64-bit words, lowest first. Zero has none.
    #[doc = example!(BigUint::from(1u64 << 32).to_u64_digits(), [1 << 32])]
    #[inline]
    pub fn to_u64_digits(&self) -> Vec<u64> {
        self.stored().to_u64_digits()
    }

    /// How many ones lie below the lowest zero bit.
    #[doc = example!(BigUint::from(0b1011u8).trailing_ones(), 2)]
    #[inline]
    pub fn trailing_ones(&self) -> u64 {
        self.stored().trailing_ones()
    }

    /// How many bits are set.
    #[doc = example!(BigUint::from(0b1011u8).count_ones(), 3)]
    #[inline]
    pub fn count_ones(&self) -> u64 {
        self.stored().count_ones()
    }
}

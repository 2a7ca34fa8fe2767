//! Conversion between limbs and digits in a radix from 2 to 36.
//!
//! A *chunk* is a run of as many digits as always fit in a limb, 19 in decimal, and the *base* is the radix to that
//! power. A number of c chunks fits in c limbs, so one slice can hold either form, and each conversion has two stages:
//! [`digits`] goes between text and chunks, and [`tree`] between chunks and limbs, in place. When the radix is a power
//! of two, [`bits`] takes the place of the tree.

mod bits;
mod digits;
mod leaf;
mod tree;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod values;

use alloc::string::String;

use crate::Error;
use crate::carry::{copy_padded, trimmed};
use crate::context::Context;
use crate::word::OneWord;

/// A radix and the constants that follow from it.
#[derive(Clone, Copy)]
pub(crate) struct Radix {
    radix: u64,
    chunk_digits: usize,
    /// `radix^chunk_digits`, wrapped to 0 if that is 2^64.
    base: u64,
    /// ⌊log₂ base⌋.
    chunk_bits: u32,
    /// The base, shifted until its top bit is set.
    normalised: OneWord,
}

/// Decimal code is compiled against these constants.
const DECIMAL: Radix = Radix::compute(10);

static RADICES: [Radix; 35] = {
    let mut table = [DECIMAL; 35];
    let mut index = 0;
    while index < table.len() {
        table[index] = Radix::compute(index as u64 + 2);
        index += 1;
    }
    table
};

impl Radix {
    #[inline]
    pub(crate) fn new(radix: u32) -> Result<&'static Self, Error> {
        RADICES.get(radix.wrapping_sub(2) as usize).ok_or(Error::InvalidRadix { radix })
    }

    const fn compute(radix: u64) -> Self {
        let chunk_digits = (1u128 << 64).ilog(radix as u128);
        let base = (radix as u128).pow(chunk_digits);
        let normalised = base << base.leading_zeros() >> 64;
        Self {
            radix,
            chunk_digits: chunk_digits as usize,
            base: base as u64,
            chunk_bits: base.ilog2(),
            normalised: OneWord { divisor: normalised as u64, reciprocal: (u128::MAX / normalised) as u64 },
        }
    }

    /// Enough chunks for any number of `len` limbs.
    #[inline]
    pub(crate) fn chunks_for_limbs(&self, len: usize) -> usize {
        // A chunk holds at least 64·8/9 bits. The rough bound saves short numbers a division.
        if len <= 8 { len + 1 } else { self.chunks_for_bits(len as u64 * 64) }
    }

    #[inline]
    fn chunks_for_bits(&self, bits: u64) -> usize {
        bits.div_ceil(self.chunk_bits.into()) as usize
    }

    #[inline]
    pub(crate) fn chunks_for_digits(&self, len: usize) -> usize {
        if len <= self.chunk_digits { len.min(1) } else { len.div_ceil(self.chunk_digits) }
    }

    /// A sign if `negative`, then the digits of `x`.
    /// `chunks` is working space of `chunks_for_limbs(x.len())` limbs.
    pub(crate) fn print_in(
        &self,
        cx: &Context,
        negative: bool,
        x: &[u64],
        chunks: &mut [u64],
    ) -> Result<String, Error> {
        if self.radix.is_power_of_two() {
            bits::unpack(chunks, x, self.chunk_bits);
        } else {
            copy_padded(chunks, x);
            tree::split(cx, self, chunks)?;
        }
        digits::write(self, negative, trimmed(chunks))
    }

    /// The same for one limb, with no working space.
    pub(crate) fn print_limb(&self, negative: bool, limb: u64) -> Result<String, Error> {
        if limb < self.radix {
            let digit = char::from(digits::ALPHABET[limb as usize]);
            return Ok(if negative { String::from_iter(['-', digit]) } else { String::from(digit) });
        }
        let (chunks, len) = match self.base {
            base if base != 0 && limb >= base => ([limb % base, limb / base], 2),
            _ => ([limb, 0], 1),
        };
        digits::write(self, negative, &chunks[..len])
    }

    /// Sets `x`, of `chunks_for_digits(digits.len())` limbs, to the value of the ASCII `digits`.
    /// Returns false if some byte is not a digit.
    pub(crate) fn parse_in(&self, cx: &Context, x: &mut [u64], digits: &[u8]) -> Result<bool, Error> {
        if !digits::read(self, x, digits) {
            return Ok(false);
        }
        if self.radix.is_power_of_two() {
            bits::pack(x, self.chunk_bits);
        } else {
            tree::join(cx, self, x)?;
        }
        Ok(true)
    }
}

//! Kernels for gcd and modular powers.

#[cfg(x86_kernels)]
mod binary;
#[cfg(x86_kernels)]
mod blocks;
#[cfg(x86_kernels)]
mod halves;
#[cfg(x86_kernels)]
mod ifma;
#[cfg(x86_kernels)]
mod montgomery;
#[cfg(not(x86_kernels))]
mod no_vectors;
#[cfg(x86_kernels)]
mod wide_halves;

#[cfg(x86_kernels)]
pub(crate) use montgomery::Digits;
#[cfg(not(x86_kernels))]
pub(crate) use no_vectors::Digits;

use super::Portable;

/// The digits in a block, which is the unit of [`Digits`].
pub(crate) const BLOCK: usize = 8;
/// How many more bits the blocks must have than the modulus.
pub(crate) const SPARE_BITS: u64 = 4;

/// An odd modulus m in n aligned blocks of digits, with V for the radix of the blocks.
#[cfg_attr(not(x86_kernels), allow(dead_code))]
pub(crate) struct BlockModulus<'a> {
    pub(crate) modulus: &'a [u64],
    /// 1/V modulo m.
    pub(crate) fold: &'a [u64],
    /// −1/m modulo V, in one block.
    pub(crate) minus_inverse: &'a [u64],
    /// Room for n blocks.
    pub(crate) low: &'a mut [u64],
}

/// The loops of the binary gcd. A step replaces the greater of two odd numbers by the odd part of their difference.
pub(crate) trait BinarySteps: Copy {
    /// The gcd of two odd words.
    #[inline(always)]
    fn odd_gcd(self, mut a: u64, mut b: u64) -> u64 {
        while a != b {
            (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
        }
        a
    }

    /// Steps until both numbers fit a word, or their low words are equal. At first they do not both fit.
    #[inline(always)]
    fn narrow(self, mut a: u128, mut b: u128) -> (u128, u128) {
        while (a | b) >> 64 != 0 && a as u64 != b as u64 {
            let twos = (a as u64).wrapping_sub(b as u64).trailing_zeros() % 64;
            (a, b) = (a.abs_diff(b) >> twos, a.min(b));
        }
        (a, b)
    }
}

impl BinarySteps for Portable {}

//! Products of polynomials modulo 2 that are packed in words.

#![deny(unsafe_code)]

use super::{Portable, mul_wide};

pub(crate) trait Carryless: Copy {
    /// Calls `body` with the instruction set enabled. Only code inlined into `body` benefits.
    fn with_instructions<T>(self, body: impl FnOnce() -> T) -> T;

    /// The low and the high word of the product.
    fn product(self, a: u64, b: u64) -> [u64; 2];
}

impl Carryless for Portable {
    #[inline(always)]
    fn with_instructions<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    /// Every fifth bit of a word makes at most 13 terms, so the carries of an integer product stay in the gaps.
    fn product(self, a: u64, b: u64) -> [u64; 2] {
        const FIFTHS: u128 = (u128::MAX >> 3) / 31 * 32 + 1;
        let mut product = 0;
        for place in 0..5 {
            let part = |word: u64, first: u32| word & (FIFTHS as u64) << (first % 5);
            let sum = (0..5).fold(0, |sum, first| sum ^ mul_wide(part(a, first), part(b, 5 + place - first)));
            product |= sum & FIFTHS << place;
        }
        [product as u64, (product >> 64) as u64]
    }
}

/// Evaluates `$body` with `$token` bound to the backend's [`Carryless`] token, and compiles it for that.
macro_rules! with_carryless {
    ($backend:expr, $token:ident => $body:expr) => {
        match $backend {
            #[cfg(x86_kernels)]
            $crate::arch::Backend { pclmul: Some($token), .. } => $token.with_instructions(
                #[inline(always)]
                || $body,
            ),
            _ => {
                let $token = $crate::arch::Portable;
                $token.with_instructions(
                    #[inline(always)]
                    || $body,
                )
            }
        }
    };
}
pub(crate) use with_carryless;

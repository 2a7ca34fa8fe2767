//! What an instruction set must supply for the complex transform, and for products in radix 2^48.

#![deny(unsafe_code)]

use super::MAX_LANES;

/// A vector of 64-bit words that are also doubles. Methods are fast only inside [`Doubles::run`], and those that
/// [`Lanes`](super::Lanes) has too mean the same.
pub(crate) trait Doubles: Copy {
    type Vector: Copy;
    /// 2, 4 or 8.
    const LANES: usize;
    /// Whether [`Doubles::mul_add`] and [`Doubles::mul_sub_from`] round once.
    const FUSED: bool;

    fn run<T>(self, body: impl FnOnce() -> T) -> T;
    fn vectors(words: &[u64]) -> &[Self::Vector];
    fn vectors_mut(words: &mut [u64]) -> &mut [Self::Vector];
    fn splat(self, word: u64) -> Self::Vector;
    fn load(self, words: &[u64]) -> Self::Vector;
    fn store(self, words: &mut [u64], vector: Self::Vector);
    fn transpose(self, rows: &mut [Self::Vector; MAX_LANES]);

    fn add_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// For `bits` < 64, as is [`Doubles::shr`].
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, rounded once or twice.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b, rounded once or twice.
    fn mul_sub_from(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
}

#[cfg(any(x86_kernels, neon_kernels))]
mod fused {
    use crate::arch::float::Floats;
    use crate::arch::{Lanes, MAX_LANES};

    macro_rules! delegate {
        ($($source:ident::$name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
            #[inline(always)]
            fn $name(self, $($argument: $type),*) -> $result {
                $source::$name(self, $($argument),*)
            }
        )+};
    }

    impl<L: Floats> super::Doubles for L {
        type Vector = L::Vector;
        const LANES: usize = L::LANES;
        const FUSED: bool = true;

        #[inline(always)]
        fn run<T>(self, body: impl FnOnce() -> T) -> T {
            Lanes::run(self, body)
        }

        #[inline(always)]
        fn vectors(words: &[u64]) -> &[L::Vector] {
            <L as Lanes>::vectors(words)
        }

        #[inline(always)]
        fn vectors_mut(words: &mut [u64]) -> &mut [L::Vector] {
            <L as Lanes>::vectors_mut(words)
        }

        delegate! {
            Lanes::splat(word: u64) -> L::Vector;
            Lanes::load(words: &[u64]) -> L::Vector;
            Lanes::store(words: &mut [u64], vector: L::Vector) -> ();
            Lanes::transpose(rows: &mut [L::Vector; MAX_LANES]) -> ();
            Lanes::add_words(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::and(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::xor(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::shl(a: L::Vector, bits: u32) -> L::Vector;
            Floats::shr(a: L::Vector, bits: u32) -> L::Vector;
            Floats::add(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::sub(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::mul(a: L::Vector, b: L::Vector) -> L::Vector;
            Floats::mul_add(a: L::Vector, b: L::Vector, c: L::Vector) -> L::Vector;
            Floats::mul_sub_from(a: L::Vector, b: L::Vector, c: L::Vector) -> L::Vector;
        }
    }
}

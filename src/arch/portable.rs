//! The backend in plain safe Rust: a vector is one word.
//!
//! Tight residues lie in [0, 2p), and loose ones are any word. Shoup's product takes any word to [0, 2p). A forward
//! butterfly adds at most 2p < 2^51 to the bound on its inputs, so the at most 28 levels of a transform stay below
//! 2^57 with no reduction. A sum of seven products of those with kept residues, which are below p, is below
//! 2^64·p, so one Montgomery reduction makes it tight.

#![deny(unsafe_code)]

use core::hint::select_unpredictable;

use super::{Constant, Field, Lanes, MAX_LANES, Rows, mul_wide, word_inverse};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

impl Rows for Portable {
    #[inline(never)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }
}

impl Lanes for Portable {
    type Vector = u64;
    type Field = WordField;
    const LANES: usize = 1;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn vectors(words: &[u64]) -> &[u64] {
        words
    }

    #[inline(always)]
    fn vectors_mut(words: &mut [u64]) -> &mut [u64] {
        words
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], vector: u64) {
        words[0] = vector;
    }

    #[inline(always)]
    fn transpose(self, _: &mut [u64; MAX_LANES]) {}

    #[inline(always)]
    fn add_words(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn mul_halves(self, a: u64, factor: u32) -> u64 {
        u64::from(a as u32) * u64::from(factor)
    }

    #[inline(always)]
    fn halves(self, a: u64) -> (u64, u64) {
        (u64::from(a as u32), a >> 32)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WordField {
    p: u64,
    /// 1/p mod 2^64, if p is odd.
    inverse: u64,
}

#[inline(always)]
fn mul_high(a: u64, b: u64) -> u64 {
    (mul_wide(a, b) >> 64) as u64
}

/// From [0, 2·bound) to [0, bound).
#[inline(always)]
fn fold(x: u64, bound: u64) -> u64 {
    select_unpredictable(x < bound, x, x.wrapping_sub(bound))
}

impl Field<Portable> for WordField {
    type Twiddle = Constant;
    const MONTGOMERY_BITS: u32 = 64;

    #[inline(always)]
    fn new(_: Portable, modulus: u64) -> Self {
        Self { p: modulus, inverse: word_inverse(modulus | 1) }
    }

    #[inline(always)]
    fn table_word(constant: Constant, _: u64) -> u64 {
        constant.quotient
    }

    #[inline(always)]
    fn twiddle(self, quotient: u64) -> Constant {
        Constant { value: mul_high(quotient, self.p) + 1, quotient }
    }

    #[inline(always)]
    fn constant(self, constant: Constant) -> Constant {
        constant
    }

    #[inline(always)]
    fn negate(self, w: Constant) -> Constant {
        Constant { value: self.p - w.value, quotient: !w.quotient }
    }

    #[inline(always)]
    fn import_small(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn import(self, word: u64) -> u64 {
        word - (word >> 50) * self.p
    }

    #[inline(always)]
    fn export(self, x: u64) -> u64 {
        fold(x, self.p)
    }

    #[inline(always)]
    fn add<const REDUCE: bool>(self, x: u64, y: u64) -> u64 {
        fold(x + y, 2 * self.p)
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        x + 2 * self.p - y
    }

    #[inline(always)]
    fn tighten(self, x: u64) -> u64 {
        fold(x, 2 * self.p)
    }

    #[inline(always)]
    fn mul(self, x: u64, w: Constant) -> u64 {
        w.mul_lazy(x, self.p)
    }

    #[inline(always)]
    fn forward<const REDUCE: bool>(self, x: u64, y: u64, w: Constant) -> (u64, u64) {
        let product = self.mul(y, w);
        (x + product, self.sub(x, product))
    }

    #[inline(always)]
    fn keep(self, x: u64) -> u64 {
        self.export(x)
    }

    #[inline(always)]
    fn convolve<const M: usize>(self, x: &mut [u64; M], kept: &[u64; M], twist: Constant) {
        let mut terms = *x;
        for k in (0..M).rev() {
            let mut sum = 0u128;
            for i in 0..M {
                sum += mul_wide(terms[i], kept[(M + k - i) % M]);
            }
            x[k] = (sum >> 64) as u64 + self.p - mul_high((sum as u64).wrapping_mul(self.inverse), self.p);
            terms[k] = self.mul(terms[k], twist);
        }
    }
}

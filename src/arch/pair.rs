//! Two doubles in plain safe Rust, which the compiler puts in one register where the target has such registers.

#![deny(unsafe_code)]

use super::{Doubles, MAX_LANES};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair;

/// Defines a method by what it does to one lane.
macro_rules! lanewise {
    ($($name:ident($($argument:ident),+ $(; $bits:ident)?) $view:path => $result:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: [u64; 2]),+ $(, $bits: u32)?) -> [u64; 2] {
            [{ $(let $argument = $view($argument[0]);)+ $result }, { $(let $argument = $view($argument[1]);)+ $result }]
        }
    )+};
}

impl Doubles for Pair {
    type Vector = [u64; 2];
    const LANES: usize = 2;
    const FUSED: bool = false;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn vectors(words: &[u64]) -> &[[u64; 2]] {
        words.as_chunks().0
    }

    #[inline(always)]
    fn vectors_mut(words: &mut [u64]) -> &mut [[u64; 2]] {
        words.as_chunks_mut().0
    }

    #[inline(always)]
    fn splat(self, word: u64) -> [u64; 2] {
        [word; 2]
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> [u64; 2] {
        [words[0], words[1]]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64], vector: [u64; 2]) {
        words[..2].copy_from_slice(&vector);
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [[u64; 2]; MAX_LANES]) {
        (rows[0][1], rows[1][0]) = (rows[1][0], rows[0][1]);
    }

    lanewise! {
        add_words(a, b) u64::from => a.wrapping_add(b);
        and(a, b) u64::from => a & b;
        xor(a, b) u64::from => a ^ b;
        shl(a; bits) u64::from => a << bits;
        shr(a; bits) u64::from => a >> bits;
        add(a, b) f64::from_bits => (a + b).to_bits();
        sub(a, b) f64::from_bits => (a - b).to_bits();
        mul(a, b) f64::from_bits => (a * b).to_bits();
        mul_add(a, b, c) f64::from_bits => (a * b + c).to_bits();
        mul_sub_from(a, b, c) f64::from_bits => (c - a * b).to_bits();
    }
}

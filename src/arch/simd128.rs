//! WebAssembly's SIMD: two doubles. It has no fused multiply-add, so it serves only the complex transform.

use core::arch::wasm32::*;

use super::lanes::plain_word_access;
use super::{Doubles, MAX_LANES};

/// Needs no detection: an engine without SIMD refuses the whole module.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128;

/// Defines a method as an intrinsic.
macro_rules! operations {
    ($($name:ident($second:ty) = $intrinsic:ident;)+) => {$(
        #[inline(always)]
        fn $name(self, a: v128, b: $second) -> v128 {
            $intrinsic(a, b)
        }
    )+};
}

impl Doubles for Simd128 {
    type Vector = v128;
    const LANES: usize = 2;
    const FUSED: bool = false;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> v128 {
        u64x2_splat(word)
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [v128; MAX_LANES]) {
        (rows[0], rows[1]) = (u64x2_shuffle::<0, 2>(rows[0], rows[1]), u64x2_shuffle::<1, 3>(rows[0], rows[1]));
    }

    operations! {
        add_words(v128) = u64x2_add;
        and(v128) = v128_and;
        xor(v128) = v128_xor;
        shl(u32) = u64x2_shl;
        shr(u32) = u64x2_shr;
        add(v128) = f64x2_add;
        sub(v128) = f64x2_sub;
        mul(v128) = f64x2_mul;
    }

    #[inline(always)]
    fn mul_add(self, a: v128, b: v128, c: v128) -> v128 {
        f64x2_add(f64x2_mul(a, b), c)
    }

    #[inline(always)]
    fn mul_sub_from(self, a: v128, b: v128, c: v128) -> v128 {
        f64x2_sub(c, f64x2_mul(a, b))
    }
}

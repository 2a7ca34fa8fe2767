//! SSE2, which every x86-64 CPU has: two doubles. It has no fused multiply-add, so it serves only the complex
//! transform.

use core::arch::x86_64::*;

use crate::arch::lanes::{intrinsics, plain_word_access};
use crate::arch::{Doubles, MAX_LANES};

/// Needs no detection: these kernels are compiled only for targets that have it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sse2;

/// Defines a method as an intrinsic of two vectors, or of a vector and a count of bits.
macro_rules! operations {
    ($($name:ident = $intrinsic:ident),+; by bits $($shift:ident = $shift_intrinsic:ident),+) => {
        $(#[inline(always)]
        fn $name(self, a: __m128d, b: __m128d) -> __m128d {
            intrinsics!(self, $intrinsic(a, b))
        })+

        $(#[inline(always)]
        fn $shift(self, a: __m128d, bits: u32) -> __m128d {
            intrinsics!(self, _mm_castsi128_pd($shift_intrinsic(_mm_castpd_si128(a), _mm_cvtsi32_si128(bits as i32))))
        })+
    };
}

impl Doubles for Sse2 {
    type Vector = __m128d;
    const LANES: usize = 2;
    const FUSED: bool = false;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> __m128d {
        intrinsics!(self, _mm_set1_pd(f64::from_bits(word)))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m128d; MAX_LANES]) {
        (rows[0], rows[1]) = intrinsics!(self, (_mm_unpacklo_pd(rows[0], rows[1]), _mm_unpackhi_pd(rows[0], rows[1])));
    }

    #[inline(always)]
    fn add_words(self, a: __m128d, b: __m128d) -> __m128d {
        intrinsics!(self, _mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b))))
    }

    operations! {
        and = _mm_and_pd, xor = _mm_xor_pd, add = _mm_add_pd, sub = _mm_sub_pd, mul = _mm_mul_pd;
        by bits shl = _mm_sll_epi64, shr = _mm_srl_epi64
    }

    #[inline(always)]
    fn mul_add(self, a: __m128d, b: __m128d, c: __m128d) -> __m128d {
        self.add(self.mul(a, b), c)
    }

    #[inline(always)]
    fn mul_sub_from(self, a: __m128d, b: __m128d, c: __m128d) -> __m128d {
        self.sub(c, self.mul(a, b))
    }
}

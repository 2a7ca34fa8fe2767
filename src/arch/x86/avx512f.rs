//! AVX-512 without IFMA: eight double-precision lanes.

use core::arch::x86_64::*;

use super::Avx2;
use crate::arch::float::{FloatField, Floats};
use crate::arch::lanes::{intrinsics, plain_word_access};
use crate::arch::{Lanes, MAX_LANES};

token! {
    /// Proof that the CPU has the AVX-512 of Skylake servers.
    Avx512f: "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx2", "fma", "bmi1", "bmi2", "lzcnt"
}

impl Avx512f {
    /// For a token that implies these features.
    pub(super) const IMPLIED: Self = Self(());

    /// The token for vectors of four.
    #[inline(always)]
    pub(crate) fn half_width(self) -> Avx2 {
        Avx2::IMPLIED
    }
}

/// Applies a floating-point intrinsic to vectors of words.
macro_rules! on_floats {
    ($token:expr, $intrinsic:ident($($argument:ident),+)) => {
        intrinsics!($token, _mm512_castpd_si512($intrinsic($(_mm512_castsi512_pd($argument)),+)))
    };
}

impl Lanes for Avx512f {
    type Vector = __m512i;
    type Field = FloatField<Self>;
    const LANES: usize = 8;

    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        intrinsics!(self, _mm512_set1_epi64(word as i64))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m512i; MAX_LANES]) {
        intrinsics!(self, {
            for i in [0, 2, 4, 6] {
                let (a, b) = (rows[i], rows[i + 1]);
                (rows[i], rows[i + 1]) = (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
            }
            for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                let (a, b) = (rows[i], rows[j]);
                (rows[i], rows[j]) = (_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b));
            }
        })
    }

    #[inline(always)]
    fn add_words(self, a: __m512i, b: __m512i) -> __m512i {
        intrinsics!(self, _mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn mul_halves(self, a: __m512i, factor: u32) -> __m512i {
        intrinsics!(self, _mm512_mul_epu32(a, _mm512_set1_epi32(factor as i32)))
    }

    #[inline(always)]
    fn halves(self, a: __m512i) -> (__m512i, __m512i) {
        intrinsics!(self, (_mm512_and_si512(a, self.splat(u32::MAX.into())), _mm512_srli_epi64::<32>(a)))
    }
}

impl Floats for Avx512f {
    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        on_floats!(self, _mm512_add_pd(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        on_floats!(self, _mm512_sub_pd(a, b))
    }

    #[inline(always)]
    fn mul(self, a: __m512i, b: __m512i) -> __m512i {
        on_floats!(self, _mm512_mul_pd(a, b))
    }

    #[inline(always)]
    fn mul_add(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        on_floats!(self, _mm512_fmadd_pd(a, b, c))
    }

    #[inline(always)]
    fn mul_sub_from(self, a: __m512i, b: __m512i, c: __m512i) -> __m512i {
        on_floats!(self, _mm512_fnmadd_pd(a, b, c))
    }

    #[inline(always)]
    fn add_if_negative(self, a: __m512i, b: __m512i) -> __m512i {
        intrinsics!(self, {
            let (a, b) = (_mm512_castsi512_pd(a), _mm512_castsi512_pd(b));
            _mm512_castpd_si512(_mm512_mask_add_pd(a, _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, _mm512_setzero_pd()), a, b))
        })
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        intrinsics!(self, _mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        intrinsics!(self, _mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn shl(self, a: __m512i, bits: u32) -> __m512i {
        intrinsics!(self, _mm512_sllv_epi64(a, self.splat(bits.into())))
    }

    #[inline(always)]
    fn shr(self, a: __m512i, bits: u32) -> __m512i {
        intrinsics!(self, _mm512_srlv_epi64(a, self.splat(bits.into())))
    }
}

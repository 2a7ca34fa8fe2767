//! AVX2 with FMA: four double-precision lanes.

use core::arch::x86_64::*;

use crate::arch::float::{FloatField, Floats};
use crate::arch::lanes::{intrinsics, plain_word_access};
use crate::arch::{Lanes, MAX_LANES};

token! {
    /// Proof that the CPU has AVX2 and FMA.
    Avx2: "avx2", "fma", "bmi1", "bmi2"
}

impl Avx2 {
    /// For a token that implies these features.
    pub(super) const IMPLIED: Self = Self(());
}

/// Applies an integer intrinsic to vectors of doubles.
macro_rules! on_words {
    ($token:expr, $intrinsic:path, $($argument:ident),+) => {
        intrinsics!($token, _mm256_castsi256_pd($intrinsic($(_mm256_castpd_si256($argument)),+)))
    };
}

impl Lanes for Avx2 {
    type Vector = __m256d;
    type Field = FloatField<Self>;
    const LANES: usize = 4;

    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        intrinsics!(self, _mm256_castsi256_pd(_mm256_set1_epi64x(word as i64)))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m256d; MAX_LANES]) {
        intrinsics!(self, {
            let (even_top, odd_top) = (_mm256_unpacklo_pd(rows[0], rows[1]), _mm256_unpackhi_pd(rows[0], rows[1]));
            let (even_end, odd_end) = (_mm256_unpacklo_pd(rows[2], rows[3]), _mm256_unpackhi_pd(rows[2], rows[3]));
            rows[0] = _mm256_permute2f128_pd::<0x20>(even_top, even_end);
            rows[1] = _mm256_permute2f128_pd::<0x20>(odd_top, odd_end);
            rows[2] = _mm256_permute2f128_pd::<0x31>(even_top, even_end);
            rows[3] = _mm256_permute2f128_pd::<0x31>(odd_top, odd_end);
        })
    }

    #[inline(always)]
    fn add_words(self, a: __m256d, b: __m256d) -> __m256d {
        on_words!(self, _mm256_add_epi64, a, b)
    }

    #[inline(always)]
    fn mul_halves(self, a: __m256d, factor: u32) -> __m256d {
        intrinsics!(
            self,
            _mm256_castsi256_pd(_mm256_mul_epu32(_mm256_castpd_si256(a), _mm256_set1_epi32(factor as i32)))
        )
    }

    #[inline(always)]
    fn halves(self, a: __m256d) -> (__m256d, __m256d) {
        let mask = self.splat(u32::MAX.into());
        (on_words!(self, _mm256_and_si256, a, mask), on_words!(self, _mm256_srli_epi64::<32>, a))
    }
}

impl Floats for Avx2 {
    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        intrinsics!(self, _mm256_add_pd(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        intrinsics!(self, _mm256_sub_pd(a, b))
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        intrinsics!(self, _mm256_mul_pd(a, b))
    }

    #[inline(always)]
    fn mul_add(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d {
        intrinsics!(self, _mm256_fmadd_pd(a, b, c))
    }

    #[inline(always)]
    fn mul_sub_from(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d {
        intrinsics!(self, _mm256_fnmadd_pd(a, b, c))
    }

    #[inline(always)]
    fn add_if_negative(self, a: __m256d, b: __m256d) -> __m256d {
        self.add(a, intrinsics!(self, _mm256_and_pd(b, _mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd()))))
    }

    #[inline(always)]
    fn xor(self, a: __m256d, b: __m256d) -> __m256d {
        intrinsics!(self, _mm256_xor_pd(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m256d, b: __m256d) -> __m256d {
        intrinsics!(self, _mm256_and_pd(a, b))
    }

    #[inline(always)]
    fn shl(self, a: __m256d, bits: u32) -> __m256d {
        let bits = self.splat(bits.into());
        on_words!(self, _mm256_sllv_epi64, a, bits)
    }

    #[inline(always)]
    fn shr(self, a: __m256d, bits: u32) -> __m256d {
        let bits = self.splat(bits.into());
        on_words!(self, _mm256_srlv_epi64, a, bits)
    }
}

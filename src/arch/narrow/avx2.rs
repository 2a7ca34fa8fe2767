//! Eight lanes, on AVX2. The first [`Narrow::zip`] gives each block half a vector, and the others stay within halves.

use core::arch::x86_64::*;

use super::{Narrow, plain_lane_access};
use crate::arch::lanes::intrinsics;
use crate::arch::x86::Avx2;

#[derive(Clone, Copy)]
pub(crate) struct Eight(pub(crate) Avx2);

impl Eight {
    /// Copies each odd lane to the even one below it.
    #[inline(always)]
    fn odd(self, a: __m256i) -> __m256i {
        intrinsics!(self, _mm256_shuffle_epi32::<0xf5>(a))
    }

    /// The lower halves of both vectors, and the upper halves.
    #[inline(always)]
    fn exchange(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
        intrinsics!(self, (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b)))
    }
}

impl Narrow for Eight {
    type Vector = __m256i;
    /// The even lanes, then the odd.
    type Wide = [__m256i; 2];
    const LANES: usize = 8;

    plain_lane_access! {
        add = _mm256_add_epi32, sub = _mm256_sub_epi32, mul = _mm256_mullo_epi32;
        wide add_wide = _mm256_add_epi64, sub_wide = _mm256_sub_epi64
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m256i {
        intrinsics!(self, _mm256_set1_epi32(value as i32))
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> (__m256i, __m256i) {
        let lanes = super::halves(&words[..8]);
        let (a, b) = self.exchange(self.load(lanes), self.load(&lanes[8..]));
        self.unzip::<8>(a, b)
    }

    #[inline(always)]
    fn store_words_reversed(self, words: &mut [u64], low: __m256i, high: __m256i) {
        let (words, order) = (&mut words[..8], self.load(&[7, 6, 3, 2, 5, 4, 1, 0]));
        let (low, high) =
            intrinsics!(self, (_mm256_permutevar8x32_epi32(low, order), _mm256_permutevar8x32_epi32(high, order)));
        let (first, second) = self.zip::<8>(low, high);
        // SAFETY: the slice is exactly two vectors long.
        unsafe { words.as_mut_ptr().cast::<[__m256i; 2]>().write_unaligned([first, second]) }
    }

    #[inline(always)]
    fn fold(self, a: __m256i, bound: __m256i) -> __m256i {
        intrinsics!(self, _mm256_min_epu32(a, _mm256_sub_epi32(a, bound)))
    }

    #[inline(always)]
    fn shift_right(self, a: __m256i, bits: u32) -> __m256i {
        intrinsics!(self, _mm256_srlv_epi32(a, _mm256_set1_epi32(bits as i32)))
    }

    #[inline(always)]
    fn shift_right_signed(self, a: __m256i, bits: u32) -> __m256i {
        intrinsics!(self, _mm256_srav_epi32(a, _mm256_set1_epi32(bits as i32)))
    }

    #[inline(always)]
    fn select(self, [a, b]: [__m256i; 2], less: __m256i, other: __m256i) -> __m256i {
        intrinsics!(self, _mm256_blendv_epi8(less, other, _mm256_cmpeq_epi32(_mm256_min_epu32(a, b), b)))
    }

    #[inline(always)]
    fn splat_wide(self, value: u64) -> [__m256i; 2] {
        [intrinsics!(self, _mm256_set1_epi64x(value as i64)); 2]
    }

    #[inline(always)]
    fn mul_wide(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        let (a_odd, b_odd) = (self.odd(a), self.odd(b));
        intrinsics!(self, [_mm256_mul_epu32(a, b), _mm256_mul_epu32(a_odd, b_odd)])
    }

    #[inline(always)]
    fn mul_wide_signed(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        let (a_odd, b_odd) = (self.odd(a), self.odd(b));
        intrinsics!(self, [_mm256_mul_epi32(a, b), _mm256_mul_epi32(a_odd, b_odd)])
    }

    #[inline(always)]
    fn mul_run(self, values: &[u32], factor: u32) -> [__m256i; 2] {
        let (even, odd, factor) = (self.load(values), self.load(&values[1..]), self.splat(factor));
        intrinsics!(self, [_mm256_mul_epu32(even, factor), _mm256_mul_epu32(odd, factor)])
    }

    #[inline(always)]
    fn multiple(self, [even, odd]: [__m256i; 2], inverse: __m256i, modulus: __m256i) -> [__m256i; 2] {
        let (even, odd) = intrinsics!(self, (_mm256_mul_epu32(even, inverse), _mm256_mul_epu32(odd, inverse)));
        intrinsics!(self, [_mm256_mul_epu32(even, modulus), _mm256_mul_epu32(odd, modulus)])
    }

    #[inline(always)]
    fn fold_wide(self, [even, odd]: [__m256i; 2], bound: u32) -> [__m256i; 2] {
        let [bound, _] = self.splat_wide(u64::from(bound) << 32);
        [self.fold(even, bound), self.fold(odd, bound)]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m256i; 2]) -> __m256i {
        intrinsics!(self, _mm256_blend_epi32::<0xaa>(even, _mm256_shuffle_epi32::<0xa0>(odd)))
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m256i; 2]) -> __m256i {
        let even = self.odd(even);
        intrinsics!(self, _mm256_blend_epi32::<0xaa>(even, odd))
    }

    #[inline(always)]
    fn zip<const BLOCKS: usize>(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
        if BLOCKS == 2 {
            return self.exchange(a, b);
        }
        intrinsics!(self, (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)))
    }

    #[inline(always)]
    fn unzip<const BLOCKS: usize>(self, a: __m256i, b: __m256i) -> (__m256i, __m256i) {
        if BLOCKS == 2 {
            return self.exchange(a, b);
        }
        intrinsics!(self, {
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            (_mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b)), _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(a, b)))
        })
    }

    #[inline(always)]
    fn spread<const BLOCKS: usize>(self, values: &[u32; BLOCKS]) -> __m256i {
        let pair = |index: usize| (u64::from(values[index + 1]) << 32 | u64::from(values[index])) as i64;
        let (lower, upper) = match BLOCKS {
            2 => (self.splat(values[0]), self.splat(values[1])),
            4 => intrinsics!(self, (_mm256_set1_epi64x(pair(0)), _mm256_set1_epi64x(pair(2)))),
            _ => return self.load(values),
        };
        intrinsics!(self, _mm256_blend_epi32::<0xf0>(lower, upper))
    }
}

//! Sixteen lanes, on AVX-512. Each [`Narrow::zip`] is a perfect shuffle, so lane i belongs to block i mod `BLOCKS`.

use core::arch::x86_64::*;

use super::{Narrow, plain_lane_access};
use crate::arch::lanes::intrinsics;
use crate::arch::x86::Avx512f;

#[derive(Clone, Copy)]
pub(crate) struct Sixteen(pub(crate) Avx512f);

const INTERLEAVE: [[u32; 16]; 2] = [
    [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23],
    [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31],
];
const DEINTERLEAVE: [[u32; 16]; 2] = [
    [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30],
    [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31],
];
const REVERSED_WORDS: [[u32; 16]; 2] = [
    [15, 31, 14, 30, 13, 29, 12, 28, 11, 27, 10, 26, 9, 25, 8, 24],
    [7, 23, 6, 22, 5, 21, 4, 20, 3, 19, 2, 18, 1, 17, 0, 16],
];

/// The mask of the even lanes, hidden from the compiler, which would turn a masked shuffle into a slower permutation.
#[inline(always)]
fn even_lanes() -> u16 {
    let mut mask = 0x5555u32;
    // SAFETY: there is no instruction.
    unsafe { core::arch::asm!("/* {0:e} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags)) };
    mask as u16
}

impl Sixteen {
    #[inline(always)]
    fn permute(self, [first, second]: &[[u32; 16]; 2], a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        let (first, second) = (self.load(first), self.load(second));
        intrinsics!(self, (_mm512_permutex2var_epi32(a, first, b), _mm512_permutex2var_epi32(a, second, b)))
    }

    /// Copies each odd lane to the even one below it.
    #[inline(always)]
    fn odd(self, a: __m512i) -> __m512i {
        intrinsics!(self, _mm512_shuffle_epi32::<0xf5>(a))
    }
}

impl Narrow for Sixteen {
    type Vector = __m512i;
    /// The even lanes, then the odd.
    type Wide = [__m512i; 2];
    const LANES: usize = 16;

    plain_lane_access! {
        add = _mm512_add_epi32, sub = _mm512_sub_epi32, mul = _mm512_mullo_epi32;
        wide add_wide = _mm512_add_epi64, sub_wide = _mm512_sub_epi64
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m512i {
        intrinsics!(self, _mm512_set1_epi32(value as i32))
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> (__m512i, __m512i) {
        let lanes = super::halves(&words[..16]);
        self.unzip::<16>(self.load(lanes), self.load(&lanes[16..]))
    }

    #[inline(always)]
    fn store_words_reversed(self, words: &mut [u64], low: __m512i, high: __m512i) {
        let (words, (first, second)) = (&mut words[..16], self.permute(&REVERSED_WORDS, low, high));
        // SAFETY: the slice is exactly two vectors long.
        unsafe { words.as_mut_ptr().cast::<[__m512i; 2]>().write_unaligned([first, second]) }
    }

    #[inline(always)]
    fn fold(self, a: __m512i, bound: __m512i) -> __m512i {
        intrinsics!(self, _mm512_min_epu32(a, _mm512_sub_epi32(a, bound)))
    }

    #[inline(always)]
    fn shift_right(self, a: __m512i, bits: u32) -> __m512i {
        intrinsics!(self, _mm512_srlv_epi32(a, _mm512_set1_epi32(bits as i32)))
    }

    #[inline(always)]
    fn shift_right_signed(self, a: __m512i, bits: u32) -> __m512i {
        intrinsics!(self, _mm512_srav_epi32(a, _mm512_set1_epi32(bits as i32)))
    }

    #[inline(always)]
    fn select(self, [a, b]: [__m512i; 2], less: __m512i, other: __m512i) -> __m512i {
        intrinsics!(self, _mm512_mask_mov_epi32(other, _mm512_cmplt_epu32_mask(a, b), less))
    }

    #[inline(always)]
    fn splat_wide(self, value: u64) -> [__m512i; 2] {
        [intrinsics!(self, _mm512_set1_epi64(value as i64)); 2]
    }

    #[inline(always)]
    fn mul_wide(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        let (a_odd, b_odd) = (self.odd(a), self.odd(b));
        intrinsics!(self, [_mm512_mul_epu32(a, b), _mm512_mul_epu32(a_odd, b_odd)])
    }

    #[inline(always)]
    fn mul_wide_signed(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        let (a_odd, b_odd) = (self.odd(a), self.odd(b));
        intrinsics!(self, [_mm512_mul_epi32(a, b), _mm512_mul_epi32(a_odd, b_odd)])
    }

    #[inline(always)]
    fn mul_run(self, values: &[u32], factor: u32) -> [__m512i; 2] {
        let (even, odd, factor) = (self.load(values), self.load(&values[1..]), self.splat(factor));
        intrinsics!(self, [_mm512_mul_epu32(even, factor), _mm512_mul_epu32(odd, factor)])
    }

    #[inline(always)]
    fn multiple(self, [even, odd]: [__m512i; 2], inverse: __m512i, modulus: __m512i) -> [__m512i; 2] {
        let (even, odd) = (self.mul(even, inverse), self.mul(odd, inverse));
        intrinsics!(self, [_mm512_mul_epu32(even, modulus), _mm512_mul_epu32(odd, modulus)])
    }

    #[inline(always)]
    fn fold_wide(self, [even, odd]: [__m512i; 2], bound: u32) -> [__m512i; 2] {
        let [bound, _] = self.splat_wide(u64::from(bound) << 32);
        [self.fold(even, bound), self.fold(odd, bound)]
    }

    #[inline(always)]
    fn low(self, [even, odd]: [__m512i; 2]) -> __m512i {
        intrinsics!(self, _mm512_mask_shuffle_epi32::<0xa0>(even, 0xaaaa, odd))
    }

    #[inline(always)]
    fn high(self, [even, odd]: [__m512i; 2]) -> __m512i {
        let mask = even_lanes();
        intrinsics!(self, _mm512_mask_shuffle_epi32::<0xf5>(odd, mask, even))
    }

    #[inline(always)]
    fn zip<const BLOCKS: usize>(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        self.permute(&INTERLEAVE, a, b)
    }

    #[inline(always)]
    fn unzip<const BLOCKS: usize>(self, a: __m512i, b: __m512i) -> (__m512i, __m512i) {
        self.permute(&DEINTERLEAVE, a, b)
    }

    #[inline(always)]
    fn spread<const BLOCKS: usize>(self, values: &[u32; BLOCKS]) -> __m512i {
        let start = values.as_ptr();
        // SAFETY: the token proves the instructions, and each arm reads `BLOCKS` values.
        unsafe {
            match BLOCKS {
                2 => _mm512_set1_epi64(start.cast::<i64>().read_unaligned()),
                4 => _mm512_broadcast_i32x4(start.cast::<__m128i>().read_unaligned()),
                8 => _mm512_broadcast_i64x4(start.cast::<__m256i>().read_unaligned()),
                _ => self.load(values),
            }
        }
    }
}

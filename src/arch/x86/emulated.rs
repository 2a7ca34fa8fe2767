//! Stand-ins for the IFMA and VBMI intrinsics, so that a CPU with only AVX-512 F, DQ, BW and VL can test the kernels
//! that use them. They are compiled only if `QUOREM_EMULATE_IFMA=1` is set during the build, and then hide the real
//! ones.

use core::arch::x86_64::*;
use core::array::from_fn;
use core::mem::transmute;

#[target_feature(enable = "avx512f")]
fn low_bits<const BITS: u32>(a: __m512i) -> __m512i {
    _mm512_and_si512(a, _mm512_set1_epi64((1 << BITS) - 1))
}

#[target_feature(enable = "avx512f,avx512dq")]
#[inline(never)]
pub(super) fn _mm512_madd52lo_epu64(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
    _mm512_add_epi64(sum, low_bits::<52>(_mm512_mullo_epi64(a, b)))
}

/// By halves of 26 bits.
#[target_feature(enable = "avx512f")]
#[inline(never)]
pub(super) fn _mm512_madd52hi_epu64(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
    let (a0, a1) = (low_bits::<26>(a), low_bits::<26>(_mm512_srli_epi64::<26>(a)));
    let (b0, b1) = (low_bits::<26>(b), low_bits::<26>(_mm512_srli_epi64::<26>(b)));
    let middle = _mm512_add_epi64(_mm512_mul_epu32(a0, b1), _mm512_mul_epu32(a1, b0));
    let middle = _mm512_add_epi64(middle, _mm512_srli_epi64::<26>(_mm512_mul_epu32(a0, b0)));
    _mm512_add_epi64(sum, _mm512_add_epi64(_mm512_mul_epu32(a1, b1), _mm512_srli_epi64::<26>(middle)))
}

/// The vector whose byte i is `byte` of i, byte i of `control`, and the words of `data`.
#[inline(always)]
fn by_bytes(control: __m512i, data: __m512i, byte: impl Fn(usize, u8, &[u64; 8]) -> u8) -> __m512i {
    // SAFETY: these types are all 64 bytes, and every bit pattern is valid in each.
    unsafe {
        let (control, data) = (transmute::<__m512i, [u8; 64]>(control), transmute::<__m512i, [u64; 8]>(data));
        transmute::<[u8; 64], __m512i>(from_fn(|index| byte(index, control[index], &data)))
    }
}

#[target_feature(enable = "avx512f")]
#[inline(never)]
pub(super) fn _mm512_permutexvar_epi8(sources: __m512i, a: __m512i) -> __m512i {
    by_bytes(sources, a, |_, source, words| words[usize::from(source) / 8 % 8].to_le_bytes()[usize::from(source) % 8])
}

#[target_feature(enable = "avx512f")]
#[inline(never)]
pub(super) fn _mm512_multishift_epi64_epi8(shifts: __m512i, a: __m512i) -> __m512i {
    by_bytes(shifts, a, |index, shift, words| words[index / 8].rotate_right(shift.into()) as u8)
}

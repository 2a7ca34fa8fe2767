//! Conversion between limbs and vectors of eight digits in radix 2^52. A vector holds 52 bytes of the number.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use super::avx512::{Avx512, DIGIT_MASK};
#[cfg(emulated_ifma)]
use super::emulated::{_mm512_multishift_epi64_epi8, _mm512_permutexvar_epi8};
use crate::arch::lanes::intrinsics;
use crate::arch::{Lanes, RADIX52_MAX_LIMBS};

pub(in crate::arch) const VECTOR_BITS: usize = 8 * 52;
pub(in crate::arch) const VECTOR_BYTES: usize = VECTOR_BITS / 8;

/// The vectors needed for `limbs` limbs.
pub(in crate::arch) const fn vector_count(limbs: usize) -> usize {
    (8 * limbs).div_ceil(VECTOR_BYTES)
}

/// Stack space for the longest operand, which costs nothing until it is filled.
pub(in crate::arch) struct Stack([MaybeUninit<__m512i>; vector_count(RADIX52_MAX_LIMBS)]);

impl Stack {
    #[inline(always)]
    pub(in crate::arch) fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; vector_count(RADIX52_MAX_LIMBS)])
    }

    /// Sets the first `len` vectors and lends them out.
    #[inline(always)]
    pub(in crate::arch) fn fill(&mut self, len: usize, mut vector: impl FnMut(usize) -> __m512i) -> &mut [__m512i] {
        for (index, slot) in self.0[..len].iter_mut().enumerate() {
            slot.write(vector(index));
        }
        // SAFETY: the loop has initialised these `len` vectors.
        unsafe { core::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), len) }
    }

    /// The digits of `limbs`, which must not be longer than [`RADIX52_MAX_LIMBS`].
    #[inline(always)]
    pub(in crate::arch) fn digits(&mut self, cpu: Avx512, limbs: &[u64]) -> &[__m512i] {
        let reader = Reader::new(cpu, limbs, 0);
        self.fill(
            vector_count(limbs.len()),
            #[inline(always)]
            |index| reader.vector(index),
        )
    }
}

/// A mask of those of the 64 bytes from `start` that lie inside `limbs`.
#[inline(always)]
fn bytes_inside(limbs: &[u64], start: isize) -> u64 {
    let lowest = |count: isize| if count >= 64 { u64::MAX } else { (1 << count.max(0)) - 1 };
    lowest(size_of_val(limbs) as isize - start) & !lowest(-start)
}

/// Reads the digits of ⌊limbs · 2^-offset⌋. The top 12 bits of each word are not cleared.
pub(in crate::arch) struct Reader<'a> {
    cpu: Avx512,
    limbs: &'a [u64],
    first_byte: isize,
    bytes: __m512i,
    shifts: __m512i,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub(in crate::arch) fn new(cpu: Avx512, limbs: &'a [u64], offset: isize) -> Self {
        let starts = cpu.add(cpu.load(&[0, 52, 104, 156, 208, 260, 312, 364]), cpu.splat(offset as u64 & 7));
        // Copies each word's start / 8 to its eight bytes.
        let spread = intrinsics!(cpu, _mm512_multishift_epi64_epi8(_mm512_set1_epi8(3), starts));
        let bytes = cpu.add(spread, cpu.splat(0x0706_0504_0302_0100));
        Self { cpu, limbs, first_byte: offset >> 3, bytes, shifts: cpu.and(starts, cpu.splat(7)) }
    }

    #[inline(always)]
    pub(in crate::arch) fn vector(&self, index: usize) -> __m512i {
        let start = self.first_byte + (index * VECTOR_BYTES) as isize;
        let inside = bytes_inside(self.limbs, start);
        let source = self.limbs.as_ptr().cast::<i8>().wrapping_offset(start);
        // SAFETY: the token proves the instruction, which reads only the bytes in the mask: those inside the slice.
        let raw = unsafe { _mm512_maskz_loadu_epi8(inside, source) };
        intrinsics!(self.cpu, _mm512_srlv_epi64(_mm512_permutexvar_epi8(self.bytes, raw), self.shifts))
    }
}

/// Turns column sums of any size into digits, lowest vector first.
pub(in crate::arch) struct Carries {
    cpu: Avx512,
    previous_overflow: __m512i,
    ripple: u32,
}

impl Carries {
    #[inline(always)]
    pub(in crate::arch) fn new(cpu: Avx512) -> Self {
        Self { cpu, previous_overflow: cpu.zero(), ripple: 0 }
    }

    #[inline(always)]
    pub(in crate::arch) fn propagate(&mut self, columns: __m512i) -> __m512i {
        let cpu = self.cpu;
        let overflow = cpu.shr::<52>(columns);
        let sums = cpu.add(cpu.digit(columns), cpu.align::<7>(overflow, self.previous_overflow));
        self.previous_overflow = overflow;

        let generate = intrinsics!(cpu, _mm512_cmpgt_epu64_mask(sums, cpu.splat(DIGIT_MASK)));
        if u32::from(generate) | self.ripple == 0 {
            return sums;
        }
        cpu.digit(cpu.ripple(sums, generate, DIGIT_MASK, &mut self.ripple))
    }
}

impl Avx512 {
    /// Adds one to each lane that a carry reaches. The lanes in `generate` start a carry, lanes equal to `full` pass
    /// one on, and `carry` enters at the bottom and leaves at the top. One integer addition traces them all.
    #[inline(always)]
    pub(in crate::arch) fn ripple(self, sums: __m512i, generate: u8, full: u64, carry: &mut u32) -> __m512i {
        let pass = u32::from(intrinsics!(self, _mm512_cmpeq_epu64_mask(sums, self.splat(full))));
        let reached = ((u32::from(generate) << 1 | *carry) + pass) ^ pass;
        *carry = reached >> 8;
        intrinsics!(self, _mm512_mask_add_epi64(sums, reached as u8, sums, self.splat(1)))
    }

    /// Writes digits below 2^52 from byte `start` of `limbs`, as far as they lie inside. It may clobber the 12 bytes
    /// after them. Returns the lowest 64 bits of the digits.
    #[inline(always)]
    pub(in crate::arch) fn write_digits(self, limbs: &mut [u64], start: isize, digits: __m512i) -> u64 {
        /// For each packed byte, where it lies among the even digits, or among the odd ones shifted by four bits.
        /// Byte 7 is zero.
        const fn sources(odd: usize) -> [u64; 8] {
            let mut words = [0; 8];
            let mut byte: usize = 0;
            while byte < 64 {
                let (pair, within) = (byte / 13, (byte % 13).wrapping_sub(6 * odd));
                let source = if pair < 4 && within < 7 { 16 * pair + 8 * odd + within } else { 7 };
                words[byte / 8] |= (source as u64) << (byte % 8 * 8);
                byte += 1;
            }
            words
        }
        let packed = intrinsics!(self, {
            let shifted = _mm512_sllv_epi64(digits, self.load(&[0, 4, 0, 4, 0, 4, 0, 4]));
            let even = _mm512_permutexvar_epi8(self.load(&const { sources(0) }), shifted);
            self.or(even, _mm512_permutexvar_epi8(self.load(&const { sources(1) }), shifted))
        });
        let inside = bytes_inside(limbs, start);
        // SAFETY: the token proves the instruction, which writes only the bytes in the mask: those inside the slice.
        unsafe { _mm512_mask_storeu_epi8(limbs.as_mut_ptr().cast::<i8>().wrapping_offset(start), inside, packed) };
        intrinsics!(self, _mm_cvtsi128_si64(_mm512_castsi512_si128(packed))) as u64
    }
}

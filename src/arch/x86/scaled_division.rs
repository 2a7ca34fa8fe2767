//! Schoolbook quotients in radix β = 2^52, eight digits at a time, with no trial digit and no correction.
//!
//! The divisor is scaled, as Svoboda proposed, until its top nine digits are all ones. Shift it to D, with
//! β^(N−9)/8 ≤ D < β^(N−9)/4 for a multiple N of 8, and take v within 2 below β^N/D. Then vD = β^N − C with
//! 0 < C < β^(N−9), and the real quotient Q = W/D satisfies
//!
//! ```text
//! Q = (vW + QC) / β^N.
//! ```
//!
//! A digit of Q adds only to columns at least nine below its own. So, from the top, the next eight columns and the
//! one under them are complete, and their sums *are* the next eight digits: each is a column's low 52 bits plus the
//! overflow of the column under it. Such a digit may reach 2^52. The multiplier ignores that bit, so C is then added
//! once more in its place.
//!
//! # Error
//!
//! Every term is non-negative, and the only approximations drop terms or round a truncated divisor up, so the
//! estimate never exceeds Q. It falls short by less than 1 for the truncated divisor, 1 for each of the at most 131
//! tiles on the highest dropped diagonal, and 2^12 + 1 for the columns under the units: under 2^13 in all.
//! A divisor rounded up keeps C positive if C has two vectors or more. One vector serves only an estimate of one
//! vector, which never reads C.
//!
//! A column holds at most three terms for each of 1,024 digits and 20 from vW, and 4,096 fit.

use core::arch::x86_64::*;

use super::avx512::{Avx512, DIGIT_MASK};
use super::digits::{Carries, Reader, Stack, VECTOR_BITS, VECTOR_BYTES, vector_count};
use super::tiles::Diagonal;
use crate::arch::Lanes;
use crate::arch::lanes::intrinsics;

/// The zero bits above D in the vectors that hold it and C: the top digit, and two more.
const HEADROOM: usize = 54;

fn bit_len(divisor: &[u64]) -> usize {
    64 * divisor.len() - divisor[divisor.len() - 1].leading_zeros() as usize
}

impl Avx512 {
    /// The words that [`Avx512::scale_divisor`] must fill to serve estimates of up to `estimate_len` limbs.
    #[inline]
    pub(crate) fn scaled_len(self, divisor: &[u64], estimate_len: usize) -> usize {
        let bits = 64 * divisor.len().min(estimate_len + 2) - divisor[divisor.len() - 1].leading_zeros() as usize;
        8 * (2 + (bits + HEADROOM).div_ceil(VECTOR_BITS))
    }

    /// Fills the aligned `scaled` with v, in two vectors, and C.
    ///
    /// With T the divisor's top 512 bits, `reciprocal` is ⌊2^1022 / T⌋ − 2^40.
    pub(crate) fn scale_divisor(self, scaled: &mut [u64], divisor: &[u64], reciprocal: &[u64; 8]) {
        self.with_features(
            #[inline(always)]
            || {
                let (v, complement) = Self::vectors_mut(scaled).split_at_mut(2);
                let reader = Reader::new(self, reciprocal, 40);
                (v[0], v[1]) = (self.digit(reader.vector(0)), self.digit(reader.vector(1)));

                let offset = (bit_len(divisor) + HEADROOM) as isize - (VECTOR_BITS * complement.len()) as isize;
                let reader = Reader::new(self, divisor, offset);
                // C = −vD = v·!D + v in these vectors. Leaving out the last v rounds a truncated divisor up.
                let (mut spilled, mut second) = if offset > 0 { (self.zero(), self.zero()) } else { (v[0], v[1]) };
                let (mut carries, mut previous) = (Carries::new(self), self.zero());
                for (index, digits) in complement.iter_mut().enumerate() {
                    let inverted = self.xor(reader.vector(index), self.splat(DIGIT_MASK));
                    let mut diagonal = Diagonal::new(self);
                    diagonal.add::<8>(&v[0], inverted);
                    diagonal.add::<2>(&v[1], previous);
                    let (lower, upper) = diagonal.columns();
                    *digits = carries.propagate(self.add(lower, spilled));
                    (spilled, second, previous) = (self.add(upper, second), self.zero(), inverted);
                }
            },
        );
    }

    /// Estimates Q = `top` · 2^(64(n − 1)) / divisor from below, to within 2^13. Returns the estimate's lowest limb,
    /// and sets `block` to the others.
    ///
    /// The divisor has n limbs, the highest being `divisor_top`. Q must fit, and `block` has fewer than
    /// `RADIX52_MAX_LIMBS` limbs.
    pub(crate) fn estimate_quotient(self, block: &mut [u64], top: &[u64], scaled: &[u64], divisor_top: u64) -> u64 {
        self.with_features(
            #[inline(always)]
            || {
                // Vector i + 2 of this reading, times v, lies on diagonal i of Q.
                let shift = VECTOR_BITS - HEADROOM - 64 + divisor_top.leading_zeros() as usize;
                let mut stack = Stack::new();
                let quotient = stack.fill(
                    vector_count(block.len() + 1),
                    #[inline(always)]
                    |_| self.zero(),
                );
                self.quotient_digits(quotient, &Reader::new(self, top, -(shift as isize)), scaled);

                let mut carries = Carries::new(self);
                let guard = self.write_digits(block, -8, carries.propagate(quotient[0]));
                for (index, &digits) in quotient.iter().enumerate().skip(1) {
                    self.write_digits(block, (index * VECTOR_BYTES - 8) as isize, carries.propagate(digits));
                }
                guard
            },
        )
    }

    /// Solves the recurrence. The vectors of `quotient` not yet reached hold the extra multiples of C, at first zero.
    #[inline(always)]
    fn quotient_digits(self, quotient: &mut [__m512i], dividend: &Reader<'_>, scaled: &[u64]) {
        let [v_low, v_high, complement @ .., complement_top] = Self::vectors(scaled) else { unreachable!() };
        let len = quotient.len();
        // The column sums of vectors `next` and `next` − 1.
        let (mut upper, mut lower) = (self.zero(), self.zero());
        let mut dividend_above = self.zero();
        for next in (1..len + 2).rev() {
            let mut diagonal = Diagonal::new(self);
            let dividend_here = dividend.vector(next - 1);
            diagonal.add::<8>(v_low, dividend_above);
            diagonal.add::<2>(v_high, dividend_here);
            dividend_above = dividend_here;

            if next < len {
                diagonal.add_all(&quotient[next + 1..], complement);
                lower = self.add(lower, self.add(diagonal.take_top(), quotient[next - 1]));
                let digits = self.add(self.digit(upper), self.shr::<52>(self.align::<7>(upper, lower)));
                quotient[next] = digits;
                let overflowed = intrinsics!(self, _mm512_test_epi64_mask(digits, self.splat(1 << 52)));
                if overflowed != 0 {
                    quotient[next - 1] = lower;
                    add_complements(&mut quotient[..next], overflowed, &scaled[16..]);
                    lower = quotient[next - 1];
                }
                diagonal.add::<7>(complement_top, digits);
            }
            let (low_columns, high_columns) = diagonal.columns();
            (upper, lower) = (self.add(lower, high_columns), low_columns);
        }
        quotient[0] = self.add(self.digit(upper), self.shr::<52>(self.align::<7>(upper, self.zero())));
    }
}

/// Adds C to the columns for each lane of the vector above them whose digit reached 2^52.
#[cold]
fn add_complements(columns: &mut [__m512i], lanes: u8, complement: &[u64]) {
    // SAFETY: every bit pattern is both a valid vector and valid words, and vectors are aligned for words.
    let (_, columns, _) = unsafe { columns.align_to_mut::<u64>() };
    let digits = &complement[..complement.len() - 1];
    for lane in (0..8).filter(|lane| lanes >> lane & 1 == 1) {
        let end = columns.len() + lane - 8;
        let count = end.min(digits.len());
        for (column, digit) in columns[end - count..end].iter_mut().zip(&digits[digits.len() - count..]) {
            *column += digit;
        }
    }
}

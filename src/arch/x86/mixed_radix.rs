//! The last step of the Chinese remainder theorem, on vectors: for integers, and for wide moduli.

use core::arch::x86_64::*;

use super::avx512::{Avx512, DIGIT_MASK};
use crate::arch::lanes::intrinsics;
use crate::arch::{Constant, Lanes};

impl Avx512 {
    /// Overwrites the first of up to four rows of digits below 2^50 with their weighted sum modulo any `modulus`.
    pub(crate) fn reduce_mixed_radix<const COUNT: usize>(
        self,
        digits: [&mut [u64]; COUNT],
        weights: &[Constant; 4],
        modulus: u64,
    ) {
        let rows = digits.map(Self::vectors_mut);
        self.with_features(
            #[inline(always)]
            move || {
                let (weights, len) = (*weights, rows[0].len());
                assert!(rows.iter().all(|row| row.len() == len));
                for column in 0..len {
                    let mut digits = [self.zero(); COUNT];
                    for row in 0..COUNT {
                        digits[row] = rows[row][column];
                    }
                    rows[0][column] = self.weighted_sum(digits, &weights, modulus);
                }
            },
        );
    }

    /// The weighted sum of up to four `digits` modulo any `modulus`. Each is below 2^52, and together below 3·2^52.
    ///
    /// The weights' quotients give the sum over the modulus with 52 bits of fraction, less than 2^-10 short. So its
    /// integer part leaves the right remainder, unless the fraction is that close to 1. In that case the remainder is
    /// within a 2^10th of the modulus, and the top bit of their difference is its sign.
    #[inline(always)]
    pub(super) fn weighted_sum<const COUNT: usize>(
        self,
        digits: [__m512i; COUNT],
        weights: &[Constant],
        modulus: u64,
    ) -> __m512i {
        let (mut sum, mut quotient, mut fraction, modulus) =
            (self.zero(), self.zero(), self.zero(), self.splat(modulus));
        for row in 0..COUNT {
            let (digit, weight) = (digits[row], weights[row]);
            let (high, low) = (self.splat(weight.quotient >> 12), self.splat(weight.quotient << 40));
            sum = self.add(sum, self.mul_words(digit, self.splat(weight.value)));
            quotient = self.add_high(quotient, digit, high);
            fraction = self.add_high(self.add_low(fraction, digit, high), digit, low);
        }
        let remainder = self.sub(sum, self.mul_words(self.add(quotient, self.shr::<52>(fraction)), modulus));
        let excess = self.sub(remainder, modulus);
        intrinsics!(self, {
            let close = _mm512_cmpgt_epu64_mask(self.digit(fraction), self.splat(DIGIT_MASK - (1 << 42)));
            _mm512_mask_mov_epi64(remainder, _mm512_mask_cmpge_epi64_mask(close, excess, self.zero()), excess)
        })
    }

    /// Overwrites `v0` with the limbs of `carry` + Σ (v0\[i] + p0·v1\[i] + p0·p1·v2\[i])·2^(64i), and returns what
    /// is carried out. Digits and primes are below 2^50, `carry` is below 2^100, and the slices are whole vectors.
    pub(crate) fn carry_mixed_radix(self, [v0, v1, v2]: [&mut [u64]; 3], [p0, p1]: [u64; 2], carry: u128) -> u128 {
        self.with_features(
            #[inline(always)]
            || {
                let weight = u128::from(p0) * u128::from(p1);
                let (weight_low, weight_high) =
                    (self.splat(weight as u64 & DIGIT_MASK), self.splat((weight >> 52) as u64));
                let p0 = self.splat(p0);
                // What the vector below passes up: second words, third words, and the overflows of their sums.
                let (mut middles, mut tops) = (self.splat(carry as u64), self.splat((carry >> 64) as u64));
                tops = self.align::<1>(tops, self.zero());
                let (mut overflows, mut ripple) = (self.zero(), 0);

                let digits = Self::vectors_mut(v0).iter_mut().zip(Self::vectors(v1)).zip(Self::vectors(v2));
                for ((v0, &v1), &v2) in digits {
                    let d0 = self.add_low(self.add_low(*v0, v1, p0), v2, weight_low);
                    let d1 = self.add_high(self.add_high(self.shr::<52>(d0), v1, p0), v2, weight_low);
                    let d1 = self.add_low(d1, v2, weight_high);
                    let d2 = self.add_high(self.shr::<52>(d1), v2, weight_high);

                    let low = self.or(self.digit(d0), self.shl::<52>(d1));
                    let middle = self.or(self.shr::<12>(self.digit(d1)), self.shl::<40>(d2));
                    let top = self.shr::<24>(d2);

                    let sum = self.add(low, self.align::<7>(middle, middles));
                    let overflow = intrinsics!(self, _mm512_maskz_set1_epi64(_mm512_cmplt_epu64_mask(sum, low), 1));
                    let small = self.add(self.align::<6>(top, tops), self.align::<7>(overflow, overflows));
                    *v0 = self.add(sum, small);
                    let generate = intrinsics!(self, _mm512_cmplt_epu64_mask(*v0, small));
                    if u32::from(generate) | ripple != 0 {
                        *v0 = self.ripple(*v0, generate, u64::MAX, &mut ripple);
                    }
                    (middles, tops, overflows) = (middle, top, overflow);
                }

                let mut words = [[0; 8]; 3];
                for (words, vector) in words.iter_mut().zip([middles, tops, overflows]) {
                    self.store(words, vector);
                }
                let [middles, tops, overflows] = words;
                (u128::from(tops[7]) << 64 | u128::from(middles[7]))
                    + u128::from(tops[6] + overflows[7] + u64::from(ripple))
            },
        )
    }
}

//! Schoolbook products of polynomials whose coefficients are words, cut into 52 bits and 12.
//!
//! A coefficient of the product is left as three sums, of weights 1, 2^52 and 2^104. A row adds under 5·2^52 to them
//! together, so [`RADIX52_MAX_ROWS`](crate::arch::RADIX52_MAX_ROWS) rows keep their total below 2^64.
//!
//! The third sum is not formed. The products of the words' top 52 bits give the whole coefficient over 2^76, short by
//! under 3 for each row. Less the second sum over 2^24, that is within 2^11 of 2^28 times the third.

use core::arch::x86_64::*;

use super::avx512::Avx512;
use crate::arch::{Constant, Lanes};

impl Avx512 {
    /// Sets `out` to the coefficients from `from` on, modulo `modulus`, in the product of `rows` with what `padded`
    /// holds between eight zeros on either side. The `weights` are 1, 2^52 and 2^104.
    pub(crate) fn columns(
        self,
        out: &mut [u64],
        [rows, padded]: [&[u64]; 2],
        from: usize,
        weights: [Constant; 3],
        modulus: u64,
    ) {
        self.with_features(
            #[inline(always)]
            move || {
                for (out, first) in out.chunks_mut(8).zip((from..).step_by(8)) {
                    // Row i meets the eight words of `padded` from `first` + 8 − i.
                    let start = (first + 17).saturating_sub(padded.len());
                    let rows = rows.get(start..rows.len().min(first + 8)).unwrap_or_default();
                    let runs = &padded[first + 9 - start - rows.len()..][..rows.len() + 7];
                    let [low, middle, top] =
                        if modulus > 1 << 52 { self.wide_rows(rows, runs) } else { self.short_rows(rows, runs) };
                    let middle = self.add(middle, self.shr::<52>(low));
                    let digits = [self.digit(low), self.digit(middle), self.add(top, self.shr::<52>(middle))];
                    let (residues, mask) = (self.weighted_sum(digits, &weights, modulus), 0xff >> (8 - out.len()));
                    // SAFETY: the token proves the instruction, and the mask covers just the words of `out`.
                    unsafe { _mm512_mask_storeu_epi64(out.as_mut_ptr().cast(), mask, residues) };
                }
            },
        );
    }

    /// The last row meets the first eight words of `runs`, and each earlier row starts one word higher.
    #[inline(always)]
    fn wide_rows(self, rows: &[u64], runs: &[u64]) -> [__m512i; 3] {
        let mut sums = [self.zero(); 5];
        for (index, &coeff) in rows.iter().rev().enumerate() {
            let (x, y) = (self.splat(coeff), self.load(&runs[index..]));
            (sums[0], sums[1]) = (self.add_low(sums[0], x, y), self.add_high(sums[1], x, y));
            sums[2] = self.add_low(sums[2], x, self.shr::<52>(y));
            sums[3] = self.add_low(sums[3], self.shr::<52>(x), y);
            sums[4] = self.add_high(sums[4], self.shr::<12>(x), self.shr::<12>(y));
        }
        let middle = self.add(sums[1], self.add(sums[2], sums[3]));
        let top = self.sub(self.add(sums[4], self.splat(1 << 27)), self.shr::<24>(middle));
        [sums[0], middle, self.shr::<28>(top)]
    }

    /// The same for words below 2^52. Two sets of sums take turns, so that a row need not wait for the one before.
    #[inline(always)]
    fn short_rows(self, rows: &[u64], runs: &[u64]) -> [__m512i; 3] {
        let (mut this, mut other) = ([self.zero(); 2], [self.zero(); 2]);
        for (index, &coeff) in rows.iter().rev().enumerate() {
            let (x, y) = (self.splat(coeff), self.load(&runs[index..]));
            (this, other) = (other, [self.add_low(this[0], x, y), self.add_high(this[1], x, y)]);
        }
        [self.add(this[0], other[0]), self.add(this[1], other[1]), self.zero()]
    }
}

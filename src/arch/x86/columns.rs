//! Schoolbook products of polynomials whose coefficients are words, cut into 52 bits and 12.
//!
//! A coefficient of the product is left as three sums, of weights 1, 2^52 and 2^104. A row adds under 5·2^52 to them
//! together, so [`RADIX52_MAX_ROWS`](crate::arch::RADIX52_MAX_ROWS) rows keep their total below 2^64.

use core::arch::x86_64::*;

use super::avx512::Avx512;
use crate::arch::Lanes;

impl Avx512 {
    /// Sets `out` to `finish` of the sums for each coefficient of `rows`·`long` from `from` on. Without `WIDE`, the
    /// words must be below 2^52.
    pub(crate) fn columns<const WIDE: bool>(
        self,
        out: &mut [u64],
        [rows, long]: [&[u64]; 2],
        from: usize,
        finish: impl Fn([u64; 3]) -> u64,
    ) {
        self.with_features(
            #[inline(always)]
            move || {
                for (out, first) in out.chunks_mut(8).zip((from..).step_by(8)) {
                    // Row i meets the eight words of `long` from `first` − i. Between the edges, all eight exist.
                    let row_at = |index: usize| index.min(rows.len());
                    let (start, end) = (row_at((first + 1).saturating_sub(long.len())), row_at(first + 8));
                    let whole_end = row_at(first + 1);
                    let whole_start = row_at((first + 8).saturating_sub(long.len())).min(whole_end);

                    let mut sums = [self.zero(); 7];
                    for index in start..whole_start {
                        self.add_row::<WIDE>(&mut sums, rows[index], self.load_clipped(long, (first - index) as isize));
                    }
                    if whole_start < whole_end {
                        let runs = long[first + 1 - whole_end..first + 8 - whole_start].windows(8).rev();
                        for (&coeff, run) in rows[whole_start..whole_end].iter().zip(runs) {
                            self.add_row::<WIDE>(&mut sums, coeff, self.load(run));
                        }
                    }
                    for index in whole_end..end {
                        self.add_row::<WIDE>(
                            &mut sums,
                            rows[index],
                            self.load_clipped(long, first as isize - index as isize),
                        );
                    }

                    let mut words = [[0; 8]; 3];
                    self.store(&mut words[0], sums[0]);
                    self.store(&mut words[1], self.add(sums[1], self.add(sums[2], sums[3])));
                    self.store(&mut words[2], self.add(sums[4], self.add(sums[5], sums[6])));
                    for (lane, out) in out.iter_mut().enumerate() {
                        *out = finish([words[0][lane], words[1][lane], words[2][lane]]);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn add_row<const WIDE: bool>(self, sums: &mut [__m512i; 7], coeff: u64, y: __m512i) {
        let x = self.splat(coeff);
        (sums[0], sums[1]) = (self.add_low(sums[0], x, y), self.add_high(sums[1], x, y));
        if WIDE {
            let (x_top, y_top) = (self.shr::<52>(x), self.shr::<52>(y));
            (sums[2], sums[4]) = (self.add_low(sums[2], x, y_top), self.add_high(sums[4], x, y_top));
            (sums[3], sums[5]) = (self.add_low(sums[3], x_top, y), self.add_high(sums[5], x_top, y));
            sums[6] = self.add_low(sums[6], x_top, y_top);
        }
    }

    /// The eight words from `start` > −8, with zeros for those outside the slice.
    #[inline(always)]
    fn load_clipped(self, words: &[u64], start: isize) -> __m512i {
        let lowest = |count: isize| (1u32 << count.clamp(0, 8)) - 1;
        let inside = lowest(words.len() as isize - start) & !lowest(-start);
        // SAFETY: the token proves the instruction, which reads only the words in the mask: those inside the slice.
        unsafe { _mm512_maskz_loadu_epi64(inside as u8, words.as_ptr().wrapping_offset(start).cast()) }
    }
}

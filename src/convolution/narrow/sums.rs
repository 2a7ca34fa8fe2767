//! Sums of products of transforms, with one reduction for many terms.

use super::field::Field;
use super::prime::Prime;
use crate::arch::narrow::Narrow;

/// The vectors that are summed side by side.
const WIDTH: usize = 4;
/// The most products that any field sums at once.
const MAX_TERMS: usize = 12;

/// Adds up products in `out`, divided by 2^32 and tight. The factors are values of the transform.
pub(super) struct Sum<'a, N: Narrow, const ROOM: u8> {
    lanes: N,
    prime: Prime,
    out: &'a mut [u32],
    /// Whether `out` holds a sum yet.
    started: bool,
    /// Products that wait for their reduction, and the sign that they share.
    waiting: [[&'a [[N::Vector; WIDTH]]; 2]; MAX_TERMS],
    count: usize,
    negative: bool,
}

impl<'a, N: Narrow, const ROOM: u8> Sum<'a, N, ROOM> {
    #[inline(always)]
    pub(super) fn new(lanes: N, prime: Prime, out: &'a mut [u32]) -> Self {
        Self { lanes, prime, out, started: false, waiting: [[&[]; 2]; MAX_TERMS], count: 0, negative: false }
    }

    /// Each factor starts with the values that `out` stands for.
    #[inline(always)]
    pub(super) fn push(&mut self, [x, y]: [&'a [u32]; 2], negative: bool) {
        if self.count == Field::<N, ROOM>::MAX_TERMS || self.count > 0 && negative != self.negative {
            self.flush();
        }
        let (x, y) = (N::vectors(&x[..self.out.len()]), N::vectors(&y[..self.out.len()]));
        (self.waiting[self.count], self.negative) = ([x.as_chunks().0, y.as_chunks().0], negative);
        self.count += 1;
    }

    /// Brings `out` up to date.
    #[inline(never)]
    pub(super) fn flush(&mut self) {
        let Self { lanes, prime, started, negative, .. } = *self;
        let (out, factors) = (N::vectors_mut(self.out).as_chunks_mut::<WIDTH>().0, &self.waiting[..self.count]);
        lanes.run(
            #[inline(always)]
            move || {
                let field = Field::<N, ROOM>::new(lanes, prime);
                for (column, out) in out.iter_mut().enumerate() {
                    let mut sums = [lanes.splat_wide(0); WIDTH];
                    for [x, y] in factors {
                        let (x, y) = (&x[column], &y[column]);
                        for side in 0..WIDTH {
                            sums[side] = lanes.add_wide(sums[side], field.mul_wide(x[side], y[side]));
                        }
                    }
                    for side in 0..WIDTH {
                        let mut sum = field.reduce_sum(sums[side]);
                        if negative {
                            sum = field.tighten(field.sub(lanes.splat(0), sum));
                        }
                        out[side] = if started { field.add(out[side], sum) } else { sum };
                    }
                }
            },
        );
        (self.started, self.count) = (true, 0);
    }
}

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
                        for ((sum, &x), &y) in sums.iter_mut().zip(&x[column]).zip(&y[column]) {
                            *sum = lanes.add_wide(*sum, field.mul_wide(x, y));
                        }
                    }
                    for (out, sum) in out.iter_mut().zip(sums) {
                        let mut sum = field.reduce_sum(sum);
                        if negative {
                            sum = field.tighten(field.sub(lanes.splat(0), sum));
                        }
                        *out = if started { field.add(*out, sum) } else { sum };
                    }
                }
            },
        );
        (self.started, self.count) = (true, 0);
    }
}

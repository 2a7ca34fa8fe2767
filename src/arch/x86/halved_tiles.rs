//! One level of Karatsuba's product over [`tiles`](super::tiles), on column sums, so that carries are propagated once.
//!
//! With h vectors in a half, X = 2^(416h), and x0 + x1 = s + cX, y0 + y1 = t + dX for bits c and d,
//!
//! ```text
//! x·y = x0·y0 + (st + (ct + ds)·X + cd·X² − x0·y0 − x1·y1)·X + x1·y1·X².
//! ```
//!
//! A column of one product has at most 16h ≤ 336 terms below 2^52. Every column gets 2^62 − 2^10, so none is negative
//! or overflows. With 2^10 more in the lowest, those offsets sum to a multiple of the power of two that ends the
//! product.

use core::arch::x86_64::__m512i;

use super::avx512::Avx512;
use super::digits::{Carries, Reader, Stack, VECTOR_BYTES, vector_count};
use super::tiles::Diagonal;
use crate::arch::{Lanes, RADIX52_HALVED_MAX_LIMBS};

impl Avx512 {
    /// Sets `out` to `long`·`short`, and is as long as both. `long` has at most [`RADIX52_HALVED_MAX_LIMBS`] limbs.
    pub(crate) fn mul_by_halves(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        assert!(short.len() <= long.len() && long.len() <= RADIX52_HALVED_MAX_LIMBS);
        self.with_features(
            #[inline(always)]
            || {
                let (half, square) = (vector_count(long.len()).div_ceil(2), core::ptr::eq(long, short));
                let (mut x_stack, mut y_stack, mut column_stack) = (Stack::new(), Stack::new(), Stack::new());
                let x = Halves::new(self, &mut x_stack, long, half);
                let y = if square { x } else { Halves::new(self, &mut y_stack, short, half) };

                let (mut part, mut index, mut spilled) = (0, 0, self.zero());
                let columns = column_stack.fill(
                    6 * half,
                    #[inline(always)]
                    |_| {
                        let diagonal = if square {
                            Diagonal::of_square(self, x.parts[part], index)
                        } else {
                            Diagonal::of_product(self, x.parts[part], y.parts[part], index)
                        };
                        (part, index) = if index + 1 == 2 * half { (part + 1, 0) } else { (part, index + 1) };
                        let (lower, upper) = diagonal.columns();
                        self.add(lower, core::mem::replace(&mut spilled, upper))
                    },
                );

                let (outer, middle) = columns.split_at_mut(4 * half);
                for (index, sum) in middle.iter_mut().enumerate() {
                    *sum = self.sub(*sum, self.add(outer[index], outer[2 * half + index]));
                }
                for ((sum, &s), &t) in middle[half..].iter_mut().zip(x.parts[2]).zip(y.parts[2]) {
                    *sum = self.add(*sum, self.add(self.and(t, x.carry), self.and(s, y.carry)));
                }
                for (sum, &middle) in outer[half..].iter_mut().zip(&*middle) {
                    *sum = self.add(*sum, middle);
                }
                let lowest = self.load(&[1, 0, 0, 0, 0, 0, 0, 0]);
                outer[3 * half] = self.add(outer[3 * half], self.and(lowest, self.and(x.carry, y.carry)));
                outer[0] = self.add(outer[0], self.shl::<10>(lowest));

                let (mut carries, offset) = (Carries::new(self), self.splat((1 << 62) - (1 << 10)));
                for (index, &sum) in outer[..vector_count(out.len())].iter().enumerate() {
                    self.write_digits(out, (index * VECTOR_BYTES) as isize, carries.propagate(self.add(sum, offset)));
                }
            },
        );
    }
}

#[derive(Clone, Copy)]
struct Halves<'a> {
    /// The low half, the high one without its zero vectors, and their sum modulo X.
    parts: [&'a [__m512i]; 3],
    /// All ones if the sum carries.
    carry: __m512i,
}

impl<'a> Halves<'a> {
    #[inline(always)]
    fn new(cpu: Avx512, stack: &'a mut Stack, limbs: &[u64], half: usize) -> Self {
        let reader = Reader::new(cpu, limbs, 0);
        let vectors = stack.fill(
            3 * half,
            #[inline(always)]
            |index| if index < 2 * half { cpu.digit(reader.vector(index)) } else { cpu.zero() },
        );
        let (low, rest) = vectors.split_at_mut(half);
        let ((high, sums), mut carries) = (rest.split_at_mut(half), Carries::new(cpu));
        for ((sum, &low), &high) in sums.iter_mut().zip(&*low).zip(&*high) {
            *sum = carries.propagate(cpu.add(low, high));
        }
        let carry = cpu.sub(cpu.zero(), cpu.pick(cpu.zero(), carries.propagate(cpu.zero())));
        Self { parts: [low, &high[..vector_count(limbs.len()).saturating_sub(half).max(1)], sums], carry }
    }
}

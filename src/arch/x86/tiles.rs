//! Schoolbook multiplication in radix 2^52, in tiles of eight digits by eight.
//!
//! Vectors i and j of the operands make a tile on diagonal i + j, which covers that vector of the product and the
//! next. A whole diagonal is summed before any lane moves, so every load is aligned and no carry is propagated.
//! A column receives two terms below 2^52 for each digit of the shorter operand: at most 2 · 1,024, and 4,096 fit.

use core::arch::x86_64::*;

use super::avx512::Avx512;
use super::digits::{Carries, Stack, VECTOR_BYTES, vector_count};
use crate::arch::Lanes;
use crate::arch::lanes::intrinsics;

/// A sum of tiles. Lane l of `sums[s]` belongs to column s + l.
pub(in crate::arch) struct Diagonal {
    cpu: Avx512,
    sums: [__m512i; 9],
}

impl Diagonal {
    #[inline(always)]
    pub(in crate::arch) fn new(cpu: Avx512) -> Self {
        Self { cpu, sums: [cpu.zero(); 9] }
    }

    /// Adds the product of `y` and the lowest `ROWS` digits of `x`.
    #[inline(always)]
    pub(in crate::arch) fn add<const ROWS: usize>(&mut self, x: &__m512i, y: __m512i) {
        let cpu = self.cpu;
        // SAFETY: a vector is eight words, and is aligned at least as well as they are.
        let digits = unsafe { &*core::ptr::from_ref(x).cast::<[u64; 8]>() };
        for (sum, &digit) in self.sums.iter_mut().zip(&digits[..ROWS]) {
            *sum = cpu.add_low(*sum, cpu.splat(digit), y);
        }
        for (sum, &digit) in self.sums[1..].iter_mut().zip(&digits[..ROWS]) {
            *sum = cpu.add_high(*sum, cpu.splat(digit), y);
        }
    }

    /// Adds the tiles of `xs` taken upwards with `ys` taken downwards, until either ends.
    #[inline(always)]
    pub(in crate::arch) fn add_all(&mut self, xs: &[__m512i], ys: &[__m512i]) {
        for (x, &y) in xs.iter().zip(ys.iter().rev()) {
            self.add::<8>(x, y);
        }
    }

    /// Removes and returns the one sum that reaches the top lane of the upper vector.
    #[inline(always)]
    pub(in crate::arch) fn take_top(&mut self) -> __m512i {
        core::mem::replace(&mut self.sums[8], self.cpu.zero())
    }

    /// The sixteen column sums, as the lower vector and the upper.
    #[inline(always)]
    pub(in crate::arch) fn columns(self) -> (__m512i, __m512i) {
        let (cpu, sums) = (self.cpu, self.sums);
        macro_rules! rotated {
            ($($shift:literal)+) => { [$(cpu.align::<{ 8 - $shift }>(sums[$shift], sums[$shift])),+] };
        }
        let (mut lower, mut upper) = ([sums[0], cpu.zero()], [sums[8], cpu.zero()]);
        for (index, rotated) in rotated!(1 2 3 4 5 6 7).into_iter().enumerate() {
            let (stays, chain) = (0xfe << index, index % 2);
            lower[chain] = intrinsics!(cpu, _mm512_mask_add_epi64(lower[chain], stays, lower[chain], rotated));
            upper[chain] = intrinsics!(cpu, _mm512_mask_add_epi64(upper[chain], !stays, upper[chain], rotated));
        }
        (cpu.add(lower[0], lower[1]), cpu.add(upper[0], upper[1]))
    }

    /// Diagonal `index` of the square of `xs`: the tiles off the middle come in equal pairs.
    #[inline(always)]
    pub(in crate::arch) fn of_square(cpu: Avx512, xs: &[__m512i], index: usize) -> Self {
        let mut diagonal = Self::new(cpu);
        let top = index.min(xs.len() - 1);
        diagonal.add_all(xs.get(index - top..index.div_ceil(2)).unwrap_or_default(), &xs[..=top]);
        for sum in &mut diagonal.sums {
            *sum = cpu.add(*sum, *sum);
        }
        if let (0, Some(middle)) = (index % 2, xs.get(index / 2)) {
            diagonal.add::<8>(middle, *middle);
        }
        diagonal
    }

    #[inline(always)]
    pub(in crate::arch) fn of_product(cpu: Avx512, xs: &[__m512i], ys: &[__m512i], index: usize) -> Self {
        let mut diagonal = Self::new(cpu);
        let top = index.min(ys.len() - 1);
        diagonal.add_all(xs.get(index - top..).unwrap_or_default(), &ys[..=top]);
        diagonal
    }
}

impl Avx512 {
    /// Sets `out` to a·b modulo 2^(64·`out.len()`). The operands have 1 to `RADIX52_MAX_LIMBS` limbs.
    pub(crate) fn mul_low(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        self.with_features(
            #[inline(always)]
            || {
                let (mut a_stack, mut b_stack) = (Stack::new(), Stack::new());
                let xs = a_stack.digits(self, a);
                let ys = if core::ptr::eq(a, b) { None } else { Some(b_stack.digits(self, b)) };
                let (mut carries, mut spilled) = (Carries::new(self), self.zero());
                for index in 0..vector_count(out.len()) {
                    let diagonal = match ys {
                        Some(ys) => Diagonal::of_product(self, xs, ys, index),
                        None => Diagonal::of_square(self, xs, index),
                    };
                    let (lower, upper) = diagonal.columns();
                    self.write_digits(
                        out,
                        (index * VECTOR_BYTES) as isize,
                        carries.propagate(self.add(lower, spilled)),
                    );
                    spilled = upper;
                }
            },
        );
    }
}

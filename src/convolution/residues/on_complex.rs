//! Residues through the complex transform, modulo x^period + 1, wherever its error bound proves the result exact.
//!
//! A residue is centred, so that its magnitude is at most n/2. For n ≤ 2^16 it is then one digit. For n ≤ 2^31 it is
//! cut into a low half of k bits, centred too, and a high half. A zero follows them, so that the three digits of a
//! product's coefficient do not overlap the next one's.

use core::ops::Range;

use super::modulus::{Modulus, Weights};
use crate::Error;
use crate::arch::{Field, Lanes, with_lanes};
use crate::context::Context;
use crate::convolution::fft::{self, Digits};
use crate::convolution::{Convolution, Product, Shape, Spectrum};
use crate::scratch::Buffer;
use crate::trace::Path;

/// Coefficients are read in runs of this many words.
const RUN: usize = 16;
/// No digit of an exact product reaches this magnitude.
const LARGEST_DIGIT: u64 = 1 << 47;

/// How residues lie in the transform.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub(super) words: usize,
    /// The bits of a low half, if residues are cut.
    pub(super) half: Option<u32>,
}

impl Layout {
    /// The shortest that serves `shape` exactly, if any does.
    pub(super) fn new(cx: &Context, modulus: u64, shape: Shape) -> Option<Self> {
        let half = (modulus > 1 << 16).then(|| ((modulus - 1).ilog2() + 1).div_ceil(2));
        let words = match half {
            None => fft::words_from(cx, shape.period.div_ceil(4))?,
            Some(_) if modulus > 1 << 31 => return None,
            Some(_) => {
                let least = fft::words_from(cx, 0)?.max(shape.period.div_ceil(4).checked_next_power_of_two()?);
                fft::words_from(cx, least.checked_mul(3)?)?
            }
        };
        let layout = Self { words, half };
        fft::is_exact(cx.backend, words, shape.terms, layout.squares(modulus, shape.lens)).then_some(layout)
    }

    pub(super) fn period(self) -> usize {
        if self.half.is_some() { 4 * self.words / 3 } else { 4 * self.words }
    }

    pub(super) fn digits_each(self) -> usize {
        if self.half.is_some() { 3 } else { 1 }
    }

    /// Bounds the sums of the squares of the digits.
    fn squares(self, modulus: u64, lens: [usize; 2]) -> [f64; 2] {
        let each = match self.half {
            None => (modulus / 2).pow(2),
            Some(bits) => (1 << (2 * bits - 2)) + ((modulus >> (bits + 1)) + 1).pow(2),
        };
        lens.map(|len| len.min(self.period()) as f64 * each as f64)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    plan: fft::Plan,
    layout: Layout,
    modulus: Modulus,
}

impl Plan {
    pub(super) fn new(cx: &Context, modulus: &Modulus, layout: Layout) -> Result<Self, Error> {
        cx.reach(Path::PolyComplexProduct);
        Ok(Self { plan: fft::Plan::new(cx, layout.words)?, layout, modulus: *modulus })
    }

    /// The digits of `operand`, in `room`, which is as long as the transform has words.
    #[cfg_attr(on_demand, inline)]
    fn digits<'a>(&self, cx: &Context, operand: &[u64], room: &'a mut [u64]) -> Result<Digits<'a>, Error> {
        let (n, period, mut folded) = (self.modulus.value, self.period(), Buffer::default());
        let mut operand = operand;
        if operand.len() > period {
            let sum = folded.at_least(period)?;
            sum.copy_from_slice(&operand[..period]);
            for (turn, run) in operand.chunks(period).enumerate().skip(1) {
                for (sum, &term) in sum.iter_mut().zip(run) {
                    *sum = self.modulus.reduce(*sum + if turn % 2 == 1 { n - term } else { term });
                }
            }
            operand = sum;
        }
        let words = &mut room[..operand.len().div_ceil(4) * self.layout.digits_each()];
        let ((whole, tail), mut last) = (operand.as_chunks::<4>(), [[0; 4]]);
        last[0][..tail.len()].copy_from_slice(tail);
        let (first, second) = words.split_at_mut(whole.len() * self.layout.digits_each());
        for (words, residues) in [(first, whole), (second, &last[..])] {
            with_lanes!(cx.backend, lanes => pack(lanes, n, self.layout.half, words, residues));
        }
        Ok(Digits::Signed(words))
    }
}

fn pack(lanes: impl Lanes, n: u64, half: Option<u32>, words: &mut [u64], residues: &[[u64; 4]]) {
    let centred = move |x: u64| (if x >= n.div_ceil(2) { x.wrapping_sub(n) } else { x }) as i32;
    lanes.run(
        #[inline(always)]
        move || {
            let Some(bits) = half else {
                for (word, &[a, b, c, d]) in words.iter_mut().zip(residues) {
                    let digit = |x: u64| u64::from(centred(x) as u16);
                    *word = digit(a) | digit(b) << 16 | digit(c) << 32 | digit(d) << 48;
                }
                return;
            };
            let pair = |x: u64| {
                let high = (centred(x) + (1 << (bits - 1))) >> bits;
                u64::from((centred(x) - (high << bits)) as u16) | u64::from(high as u16) << 16
            };
            for (words, &[a, b, c, d]) in words.as_chunks_mut().0.iter_mut().zip(residues) {
                *words = [pair(a) | pair(b) << 48, pair(b) >> 16 | pair(c) << 32, pair(d) << 16];
            }
        },
    );
}

/// Reduces signed digits, of which there are whole vectors. Adding `offset` makes them positive.
fn reduce<L: Lanes>(lanes: L, modulus: &Modulus, offset: u64, digits: &mut [u64]) {
    let (n, one) = (modulus.value, modulus.constant(1));
    lanes.run(
        #[inline(always)]
        move || {
            let field = L::Field::new(lanes, n);
            for x in L::vectors_mut(digits) {
                let positive = field.import_small(lanes.add_words(*x, lanes.splat(offset)));
                *x = field.export(field.mul(positive, field.constant(one)));
            }
        },
    );
}

impl Convolution for Plan {
    fn period(&self) -> usize {
        self.layout.period()
    }

    #[cfg_attr(on_demand, inline)]
    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        self.plan.keep(cx, self.digits(cx, operand, &mut Buffer::new(self.layout.words)?)?, operand.len())
    }

    #[cfg_attr(on_demand, inline)]
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        let (words, each, modulus) = (self.layout.words, self.layout.digits_each(), &self.modulus);
        let read = each * range.start / (4 * RUN) * RUN..(each * range.end).div_ceil(4 * RUN) * RUN;
        let room = work.at_least(self.plan.space() + words.max(4 * read.len()))?;
        let (space, out) = room.split_at_mut(self.plan.space());
        let digits = match product {
            Product::Kept(kept, other) => fft::Product::Kept(kept, self.digits(cx, other, out)?),
            Product::Square(operand) => fft::Product::Square(self.digits(cx, operand, out)?),
            Product::Sum(terms) => fft::Product::Sum(terms),
        };
        let (lens, terms) = product.extent();
        let bound = fft::error_bound(cx.backend, words, terms, self.layout.squares(modulus.value, lens));
        assert!(bound < 0.5, "the product is larger than the shape that its plan was made for");
        let coefficients = self.plan.multiply(cx, space, digits, bound);

        // A run lies in one half of the period.
        let (out, middle) = (&mut out[..4 * read.len()], (words / 2).clamp(read.start, read.end));
        let (lower, upper) = out.as_chunks_mut().0.split_at_mut(middle - read.start);
        for (start, run) in [(read.start, lower), (middle, upper)].into_iter().filter(|(_, run)| !run.is_empty()) {
            coefficients.read(start, run);
        }
        let skipped = each * range.start - 4 * read.start;
        let offset = LARGEST_DIGIT + modulus.value - modulus.reduce(LARGEST_DIGIT);
        let Some(bits) = self.layout.half else {
            with_lanes!(cx.backend, lanes => reduce(lanes, modulus, offset, out));
            return Ok(&mut out[skipped..][..range.len()]);
        };
        let weights = Weights::new(*modulus, [1, 1 << bits, 1 << (2 * bits)]);
        for index in 0..range.len() {
            out[index] = weights.sum([0, 1, 2].map(|digit| out[skipped + 3 * index + digit].wrapping_add(offset)));
        }
        Ok(&mut out[..range.len()])
    }
}

//! Limbs through the complex transform, modulo B^period + 1, in the widest digits that are provably exact.
//!
//! Digits are balanced, so coefficients have either sign, and an operand may have one digit more than its limbs fill.
//! A product therefore stays inside the period only if its factors' lengths sum to less.
//!
//! A coefficient is under 2^47, so the carry into a word is under 2^36 either way, and so is the carry out of the
//! period, which wraps around. A window starts two limbs early, without that carry. It is then exact unless the limb
//! under it is 0 or all ones, and in that case the whole period is summed. So every window is exactly that of the least
//! residue.

use core::ops::{Range, RangeInclusive};

use super::{Choice, packing};
use crate::Error;
use crate::arch::{Doubles, with_doubles};
use crate::carry::{add_assign, add_limb, sub_assign, sub_limb};
use crate::context::Context;
use crate::convolution::fft::{self, Coefficients, Digits};
use crate::convolution::{Convolution, Offer, Product, Shape, Spectrum};
use crate::scratch::Buffer;

pub(super) const WIDTHS: RangeInclusive<u32> = 12..=16;

/// The words whose carries are held at a time.
const RUN: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Complex {
    plan: fft::Plan,
    bits: u32,
}

/// Bounds the sums of the squares of the digits. Two digits more cover the first digit's excess and the last one.
#[inline]
fn squares(lens: [usize; 2], words: usize, bits: u32) -> [f64; 2] {
    let per_limb = [64.0 / 12.0, 64.0 / 13.0, 64.0 / 14.0, 64.0 / 15.0, 4.0][bits as usize - 12];
    lens.map(|len| {
        ((f64::from(len.min(words) as u32) * per_limb).min(f64::from(4 * words as u32)) + 2.0)
            * f64::from(1u32 << (2 * bits - 2))
    })
}

impl Complex {
    #[inline]
    pub(super) fn offer(cx: &Context, shape: Shape) -> Option<Offer<Choice>> {
        Self::widest(cx, shape, fft::words_from)
    }

    pub(super) fn shorter(cx: &Context, shape: Shape) -> Option<Offer<Choice>> {
        Self::widest(cx, shape, fft::shorter_words)
    }

    /// `length` turns the words that the shape's period takes into a length of the transform.
    #[inline]
    fn widest(cx: &Context, shape: Shape, length: impl Fn(&Context, usize) -> Option<usize>) -> Option<Offer<Choice>> {
        let mut words = length(cx, shape.period)?;
        for bits in WIDTHS.rev() {
            if bits < 16 {
                words = length(cx, shape.period.saturating_mul(16).div_ceil(bits as usize))?;
            }
            let allowed = bits == 12 || words >> (16 - bits) < cx.thresholds.complex_narrowing;
            if allowed && fft::is_exact(cx.backend, words, shape.terms, squares(shape.lens, words, bits)) {
                let packing = if bits < 16 { cx.thresholds.weights.complex_packing as f32 * 1e-3 } else { 0.0 };
                return Some(Offer {
                    period: words / 16 * bits as usize,
                    transform: fft::transform_cost(cx, words) + packing * words as f32,
                    pointwise: fft::pointwise_cost(cx, words),
                    choice: Choice::Complex { words, bits },
                });
            }
        }
        None
    }

    pub(super) fn new(cx: &Context, words: usize, bits: u32) -> Result<Self, Error> {
        Ok(Self { plan: fft::Plan::new(cx, words)?, bits })
    }

    /// The digits of `operand`, which is first folded in `spare` if it is longer than the period. `words` has room for
    /// its words, if a digit is narrow.
    fn digits<'a>(&self, operand: &'a [u64], spare: &'a mut Buffer, words: &'a mut [u64]) -> Result<Digits<'a>, Error> {
        let (period, bits) = (self.period(), self.bits);
        let (limbs, excess) = match operand.split_at_checked(period) {
            Some((low, high @ [_, ..])) => {
                let folded = spare.at_least(period + 1)?;
                folded[..period].copy_from_slice(low);
                let overflow = add_turns(&mut folded[..period], high, period);
                reduce(folded, overflow);
                (&folded[..period], folded[period])
            }
            _ => (operand, 0),
        };
        if bits == 16 {
            return Ok(Digits::Balanced { words: limbs, bits, excess });
        }
        let words = &mut words[..packing::word_count(limbs.len(), bits)];
        packing::unpack(words, limbs, bits);
        Ok(Digits::Balanced { words, bits, excess })
    }

    /// The coefficients of `product`, and room for period + 1 limbs.
    fn multiply<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
    ) -> Result<(Coefficients<'w>, &'w mut [u64]), Error> {
        let (words, spare) = (self.plan.words(), &mut Buffer::default());
        let (space, limbs) = work.at_least(self.plan.space() + words + 1)?.split_at_mut(self.plan.space());
        let (lens, terms) = product.extent();
        let digits = match product {
            Product::Kept(kept, other) => fft::Product::Kept(kept, self.digits(other, spare, limbs)?),
            Product::Square(operand) => fft::Product::Square(self.digits(operand, spare, limbs)?),
            Product::Sum(terms) => fft::Product::Sum(terms),
        };
        let bound = fft::error_bound(cx.backend, words, terms, squares(lens, words, self.bits));
        assert!(bound < 0.5, "the product is larger than the shape that its plan was made for");
        Ok((self.plan.multiply(cx, space, digits, bound), &mut limbs[..=self.period()]))
    }

    /// Sums the coefficients of whole groups of 16 words into their places in `limbs`. Returns what is carried out.
    fn sum(&self, cx: &Context, coefficients: Coefficients<'_>, limbs: &mut [u64], groups: Range<usize>) -> i64 {
        let (bits, half) = (self.bits, self.plan.words() / 2);
        let offset = Coefficients::carry_offset(bits);
        // The carries are one word further up than the words that they come from.
        let (mut carries, mut start) = ([offset; RUN + 1], 16 * groups.start);
        while start < 16 * groups.end {
            let len = RUN.min(16 * groups.end - start).min(if start < half { half - start } else { RUN });
            let out = &mut limbs[start / 16 * bits as usize..][..len / 16 * bits as usize];
            let carry = if bits == 16 {
                coefficients.carried(start, bits, offset, out, &mut carries[1..]);
                with_doubles!(cx.backend, doubles => add_carries(doubles, out, &carries[..len]))
            } else {
                let low = &mut [0; RUN][..len];
                coefficients.carried(start, bits, offset, low, &mut carries[1..]);
                packing::pack_sum(out, low, &carries[..len], 0, bits)
            };
            carries[0] = carries[len] + carry;
            start += len;
        }
        carries[0].wrapping_sub(offset) as i64
    }

    pub(super) fn difference<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        [low, high]: [&[u64]; 2],
        product: Product<'_>,
    ) -> Result<&'w mut [u64], Error> {
        let ((coefficients, limbs), period) = (self.multiply(cx, work, product)?, self.period());
        let overflow = self.sum(cx, coefficients.negated(), limbs, 0..self.plan.words() / 16)
            + add_turns(&mut limbs[..period], low, 0)
            + add_turns(&mut limbs[..period], high, low.len());
        reduce(limbs, overflow);
        Ok(limbs)
    }
}

impl Convolution for Complex {
    fn period(&self) -> usize {
        self.plan.words() / 16 * self.bits as usize
    }

    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        let (spare, mut words) = (&mut Buffer::default(), Buffer::default());
        let count = if self.bits == 16 { 0 } else { packing::word_count(operand.len().min(self.period()), self.bits) };
        self.plan.keep(cx, self.digits(operand, spare, words.at_least(count)?)?, operand.len())
    }

    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        let ((coefficients, limbs), [a, b]) = (self.multiply(cx, work, product)?, product.extent().0);
        let (group_len, wraps) = (self.bits as usize, a + b >= self.period());
        let (first, end) = (range.start.saturating_sub(2) / group_len, range.end.div_ceil(group_len));
        if range.start >= 2 || !wraps {
            self.sum(cx, coefficients, limbs, first..end);
            if first == 0 && !wraps || !matches!(limbs[range.start - 1], 0 | u64::MAX) {
                return Ok(&mut limbs[range]);
            }
        }
        let overflow = self.sum(cx, coefficients, limbs, 0..self.plan.words() / 16);
        reduce(limbs, overflow);
        Ok(&mut limbs[range])
    }
}

/// Adds words under 2^63, and returns the carry. They are so small that a sum seldom overflows, so vectors can add
/// them.
fn add_carries(doubles: impl Doubles, limbs: &mut [u64], words: &[u64]) -> u64 {
    let overflows = doubles.run(
        #[inline(always)]
        || {
            limbs.iter_mut().zip(words).fold(
                0,
                #[inline(always)]
                |overflows, (limb, &word)| {
                    let before = core::mem::replace(limb, limb.wrapping_add(word));
                    overflows | before & !*limb
                },
            )
        },
    );
    // From the top, so that a carry changes only limbs that have been looked at.
    let overflowed = (0..if overflows >> 63 == 1 { limbs.len() } else { 0 }).rev();
    overflowed.map(|index| u64::from(limbs[index] < words[index] && add_limb(&mut limbs[index + 1..], 1))).sum()
}

/// `acc += a·B^shift` modulo B^n + 1, where n = `acc.len()`, but for the multiple of B^n that is returned.
fn add_turns(acc: &mut [u64], mut a: &[u64], mut shift: usize) -> i64 {
    let (mut overflow, mut negative) = (0, false);
    while !a.is_empty() {
        if let Some(room @ [_, ..]) = acc.get_mut(shift..) {
            let piece = a.split_off(..a.len().min(room.len())).unwrap_or_default();
            overflow += if negative { -i64::from(sub_assign(room, piece)) } else { add_assign(room, piece).into() };
        }
        (shift, negative) = (shift.saturating_sub(acc.len()), !negative);
    }
    overflow
}

/// Sets n + 1 `limbs` to the least residue modulo B^n + 1 of their low n plus `overflow`·B^n.
fn reduce(limbs: &mut [u64], overflow: i64) {
    let [low @ .., top] = limbs else { return };
    // B^n counts as −1, so a borrow out of the low limbs adds 1, and a carry out of them takes 1 off.
    *top = u64::from(if overflow >= 0 {
        sub_limb(low, overflow.unsigned_abs()) && add_limb(low, 1)
    } else {
        !add_limb(low, overflow.unsigned_abs() - 1) && add_limb(low, 1)
    });
}

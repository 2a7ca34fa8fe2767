//! Division by reversal (Algorithm 2), a block of the quotient at a time.
//!
//! Let g = 1/rev(b) mod x^k, and let t be the top k coefficients of the partial remainder. The next k coefficients of
//! the quotient are rev(rev(t)·g mod x^k). Reversal commutes with products, so they are the high half of t·rev(g), and
//! only the divisor and its inverse are ever reversed, always at their stated lengths. With one block this is
//! Algorithm 2 as printed; two or three need a shorter inverse and cost less.

use alloc::vec::Vec;

use super::method::Method;
use super::product::{Kept, Work, window};
use super::slices::{collect, update};
use super::{recursive, schoolbook, series};
use crate::Error;
use crate::context::Context;
use crate::newton::Newton;
use crate::ring::Ring;
use crate::scratch::filled;
use crate::trace::Path;

/// A quotient and a remainder, untrimmed. The remainder is empty if it was not asked for.
pub(super) type Parts<E> = (Vec<E>, Vec<E>);

/// The inverse of the leading coefficient of the trimmed `divisor`.
pub(super) fn leading_unit<R: Ring>(ring: &R, divisor: &[R::Elem]) -> Result<R::Elem, Error> {
    ring.inverse(divisor.last().ok_or(Error::DivisionByZero)?).ok_or(Error::LeadingCoefficientNotUnit)
}

/// Divides by the trimmed `b`, whose leading coefficient has the inverse `unit`.
pub(super) fn div_rem<R: Ring>(
    cx: &Context,
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
) -> Result<Parts<R::Elem>, Error> {
    let Some(quotient_len @ 1..) = (a.len() + 1).checked_sub(b.len()) else {
        return Ok((Vec::new(), collect(a.iter().take(if remainder { a.len() } else { 0 }).cloned())?));
    };
    // Only as many top coefficients of the divisor as the quotient has bear on it.
    let unused = if remainder { 0 } else { b.len().saturating_sub(quotient_len) };
    let (a, b) = (&a[unused..], &b[unused..]);
    match Method::choose(cx, ring, b.len(), quotient_len, 1, remainder) {
        Some(method) => Blocks::new(cx, ring, b, unit, method)?.div_rem(cx, ring, [a, b], remainder),
        None if ring.elements_grow() => recursive::div_rem(cx, ring, [a, b], unit, remainder),
        None => schoolbook::div_rem(cx, ring, [a, b], unit, remainder),
    }
}

/// What the block loop keeps of a divisor.
pub(super) struct Blocks<E> {
    pub(super) block_len: usize,
    /// rev(g), to the length of a block. It is emptied if its transform is kept.
    reciprocal: Vec<E>,
    kept_reciprocal: Kept,
    kept_divisor: Kept,
}

impl<E: Clone> Blocks<E> {
    pub(super) fn new<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        b: &[E],
        unit: &E,
        method: Method,
    ) -> Result<Self, Error> {
        let Method { block_len, estimate_period, remainder_period } = method;
        let mut reciprocal = {
            let reversed = collect(b.iter().rev().take(block_len).cloned())?;
            series::inverse(cx, ring, &reversed, unit.clone(), block_len, Newton::default())?
        };
        reciprocal.reverse();
        let kept_reciprocal = Kept::new(cx, ring, &reciprocal, block_len, estimate_period)?;
        if kept_reciprocal.period().is_some() {
            reciprocal = Vec::new();
        }
        Ok(Self {
            block_len,
            reciprocal,
            kept_reciprocal,
            kept_divisor: Kept::new(cx, ring, b, block_len, remainder_period)?,
        })
    }

    /// Divides `a`, which is at least as long as `b`.
    pub(super) fn div_rem<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        cx.reach(Path::PolyBlockDivision);
        let (mut q, work) = (filled(ring.zero(), a.len() + 1 - b.len())?, &mut Work::default());
        let r = match self.kept_divisor.period() {
            Some(period) => self.with_running_remainder(cx, ring, work, &mut q, [a, b], (period, remainder))?,
            None => self.with_final_remainder(cx, ring, work, &mut q, [a, b], remainder)?,
        };
        Ok((q, r))
    }

    /// Replaces the top coefficients of a partial remainder by the block of the quotient that they determine.
    fn solve<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        block: &mut [E],
    ) -> Result<(), Error> {
        let high_half = self.block_len - 1..self.block_len - 1 + block.len();
        block.clone_from_slice(self.kept_reciprocal.window(cx, ring, work, [&self.reciprocal, block], high_half)?);
        Ok(())
    }

    /// Forms only the top of each partial remainder, so that no coefficient is reduced twice.
    fn with_final_remainder<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        q: &mut [E],
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Vec<E>, Error> {
        let degree = b.len() - 1;
        for start in (0..q.len()).step_by(self.block_len).rev() {
            let (block, known) = {
                let rest = &mut q[start..];
                rest.split_at_mut(self.block_len.min(rest.len()))
            };
            block.clone_from_slice(&a[start + degree..][..block.len()]);
            if !known.is_empty() {
                let product = window(cx, ring, work, [known, b], degree.saturating_sub(block.len())..degree)?;
                let untouched = block.len() - product.len();
                update(cx, &mut block[untouched..], &*product, |coeff, product| ring.sub(coeff, product));
            }
            self.solve(cx, ring, work, block)?;
        }
        if !remainder {
            return Ok(Vec::new());
        }
        let product = window(cx, ring, work, [q, b], 0..degree)?;
        update(cx, product, a, |product, coeff| ring.sub(coeff, product));
        collect(product.iter().cloned())
    }

    /// Updates the whole remainder after each block, by a product that wraps around at `period`.
    fn with_running_remainder<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        q: &mut [E],
        [a, b]: [&[E]; 2],
        (period, remainder): (usize, bool),
    ) -> Result<Vec<E>, Error> {
        let (degree, block_len) = (b.len() - 1, self.block_len);
        let mut r = collect(a[q.len()..].iter().cloned())?;
        for (index, block) in q.chunks_mut(block_len).enumerate().rev() {
            // The partial remainder is `low` under `r`. The block first holds its top.
            let low = &a[index * block_len..][..block.len()];
            let (from_low, from_r) = block.split_at_mut(low.len().saturating_sub(degree));
            from_low.clone_from_slice(&low[low.len() - from_low.len()..]);
            from_r.clone_from_slice(&r[degree - from_r.len()..]);
            self.solve(cx, ring, work, block)?;
            if index == 0 && !remainder {
                return Ok(Vec::new());
            }

            // The new remainder has degree below the period, so it is unchanged modulo x^period − 1.
            let product = self.kept_divisor.window(cx, ring, work, [b, block], 0..degree)?;
            let (under_low, under_r) = product.split_at_mut(low.len().min(degree));
            update(cx, under_low, low, |product, coeff| ring.sub(coeff, product));
            update(cx, under_r, &r, |product, coeff| ring.sub(coeff, product));
            for start in (period..low.len() + degree).step_by(period) {
                let from_low = low.get(start..).unwrap_or_default();
                let (under_low, under_r) = product.split_at_mut(from_low.len().min(degree));
                update(cx, under_low, from_low, |sum, coeff| ring.add(sum, coeff));
                update(cx, under_r, &r[start.saturating_sub(low.len())..], |sum, coeff| ring.add(sum, coeff));
            }
            r.clone_from_slice(product);
        }
        Ok(r)
    }
}

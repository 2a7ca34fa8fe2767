//! Windows of products over any ring, by Karatsuba's method and by its transpose.
//!
//! A whole product of n by n coefficients takes three of half the size. So does a middle product, the n coefficients
//! of n by 2n − 1 to which every coefficient of the shorter operand contributes. Any other window is cut up into those.

use alloc::vec::Vec;
use core::ops::Range;

use super::scalar::{self, relevant};
use crate::Error;
use crate::context::Context;
use crate::poly::slices::collect;
use crate::ring::Ring;
use crate::scratch::filled;
use crate::trace::Path;

pub(super) struct Karatsuba<'a, R> {
    pub(super) cx: &'a Context,
    pub(super) ring: &'a R,
}

impl<E: Clone, R: Ring<Elem = E>> Karatsuba<'_, R> {
    /// Whether `len` coefficients of a product whose shorter operand has `short` are worth splitting.
    pub(super) fn pays(&self, short: usize, len: usize) -> bool {
        short.min(len) >= self.cx.thresholds.poly.karatsuba.max(2)
    }

    /// The coefficients in `range` of a·b, with the contract of [`super::window()`].
    pub(super) fn window(&self, a: &[E], b: &[E], range: Range<usize>) -> Result<Vec<E>, Error> {
        let (short, long, from) = relevant(a, b, &range);
        let whole_len = (short.len() + long.len()).saturating_sub(1);
        let len = range.len().min(whole_len - from);
        // The zeros below and above `long` that would make the window a middle product.
        let padding = || [short.len() - 1 - from, from + len - long.len()];

        let mut out = if !self.pays(short.len(), len) {
            let mut out = filled(self.ring.zero(), len)?;
            scalar::window(self.cx, self.ring, &mut out, short, long, from);
            out
        } else if padding().iter().sum::<usize>() <= short.len().min(len) / 4 {
            self.padded_middle(short, long, padding())?
        } else if whole_len - len <= short.len() / 2 && short.len() > long.len().div_ceil(2) {
            let mut whole = self.whole(short, long)?;
            whole.drain(..from);
            whole
        } else {
            self.by_parts(short, long.split_at(long.len().div_ceil(2)), from..from + len)?
        };
        out.try_reserve_exact(range.len().saturating_sub(out.len()))?;
        out.resize(range.len(), self.ring.zero());
        Ok(out)
    }

    /// (a0 + a1·y)(b0 + b1·y) = a0·b0 + ((a0 + a1)(b0 + b1) − a0·b0 − a1·b1)·y + a1·b1·y², where `short` is longer than
    /// half of `long`.
    fn whole(&self, short: &[E], long: &[E]) -> Result<Vec<E>, Error> {
        self.cx.reach(Path::PolyKaratsuba);
        let half = long.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (short.split_at(half), long.split_at(half));
        let product = |a: &[E], b: &[E]| self.window(a, b, 0..a.len() + b.len() - 1);
        let (mut out, high) = (product(a0, b0)?, product(a1, b1)?);
        let mut cross = product(&self.combined(a0, a1, R::add)?, &self.combined(b0, b1, R::add)?)?;
        self.update(&mut cross, &out, R::sub);
        self.update(&mut cross, &high, R::sub);

        out.try_reserve_exact(1 + high.len())?;
        out.push(self.ring.zero());
        out.extend(high);
        self.update(&mut out[half..], &cross, R::add);
        Ok(out)
    }

    /// The window of a·(`low` + `high`·x^`low.len()`), as the sum of two.
    fn by_parts(&self, a: &[E], (low, high): (&[E], &[E]), range: Range<usize>) -> Result<Vec<E>, Error> {
        let shifted = range.start.saturating_sub(low.len())..range.end.saturating_sub(low.len());
        let (mut out, upper) = (self.window(a, low, range)?, self.window(a, high, shifted)?);
        let start = out.len() - upper.len();
        self.update(&mut out[start..], &upper, R::add);
        Ok(out)
    }

    fn padded_middle(&self, short: &[E], long: &[E], [below, above]: [usize; 2]) -> Result<Vec<E>, Error> {
        if below + above == 0 {
            return self.middle(short, long);
        }
        let mut padded = filled(self.ring.zero(), below + long.len() + above)?;
        padded[below..][..long.len()].clone_from_slice(long);
        self.middle(short, &padded)
    }

    /// The middle product, cut towards one that has an even number of coefficients, as many as `a` has.
    fn middle(&self, a: &[E], b: &[E]) -> Result<Vec<E>, Error> {
        let (start, len) = (a.len() - 1, b.len() + 1 - a.len());
        let even = a.len().min(len) & !1;
        let cut = |longer: usize| even.max(longer / 2);
        if len > even {
            let mut out = self.window(a, b, start..start + cut(len))?;
            out.try_reserve_exact(len - cut(len))?;
            out.extend(self.window(a, b, start + cut(len)..b.len())?);
            Ok(out)
        } else if a.len() > even {
            self.by_parts(b, a.split_at(cut(a.len())), start..b.len())
        } else {
            self.square_middle(a, b)
        }
    }

    /// With b0, b1 and b2 the overlapping thirds of `b`, the halves of the result are the middle products
    /// a0·b1 + a1·b0 = (a0 + a1)·b1 + a1·(b0 − b1) and a0·b2 + a1·b1 = (a0 + a1)·b1 + a0·(b2 − b1).
    fn square_middle(&self, a: &[E], b: &[E]) -> Result<Vec<E>, Error> {
        self.cx.reach(Path::PolyKaratsuba);
        let half = a.len() / 2;
        let ((a0, a1), [b0, b1, b2]) = (a.split_at(half), [0, 1, 2].map(|third| &b[third * half..][..2 * half - 1]));
        let middle = |a: &[E], b: &[E]| self.window(a, b, half - 1..b.len());
        let shared = middle(&self.combined(a0, a1, R::add)?, b1)?;
        let mut out = middle(a1, &self.combined(b0, b1, R::sub)?)?;
        out.try_reserve_exact(half)?;
        out.extend(middle(a0, &self.combined(b2, b1, R::sub)?)?);
        out.chunks_mut(half).for_each(|half| self.update(half, &shared, R::add));
        Ok(out)
    }

    /// Replaces each of `coeffs` by `op` of it and its fellow in `others`, as far as both reach.
    fn update(&self, coeffs: &mut [E], others: &[E], op: impl Fn(&R, &E, &E) -> E) {
        coeffs.iter_mut().zip(others).for_each(|(coeff, other)| *coeff = op(self.ring, coeff, other));
    }

    /// As [`Self::update`], on a copy.
    fn combined(&self, coeffs: &[E], others: &[E], op: impl Fn(&R, &E, &E) -> E) -> Result<Vec<E>, Error> {
        collect(
            coeffs.iter().enumerate().map(|(index, coeff)| {
                others.get(index).map_or_else(|| coeff.clone(), |other| op(self.ring, coeff, other))
            }),
        )
    }
}

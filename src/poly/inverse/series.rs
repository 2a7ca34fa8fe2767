//! The series backend of the Newton driver: 1/f modulo x^l, exactly (Algorithms 1 and 3).

use alloc::vec::Vec;

use super::blockwise::{self, Blockwise};
use crate::Error;
use crate::arch::memory;
use crate::context::Context;
use crate::newton::{Backend, Newton, seed_below};
use crate::poly::product::{Costs, Offer, Plan, Shape, Tally, Work, direct_window};
use crate::poly::recurrence::{self, Leading, Lower};
use crate::poly::slices::{HUGE_LEN, reserved, update};
use crate::ring::{Ring, Zn, as_words};
use crate::scratch::with_scratch;
use crate::trace::Path;

/// The first `terms` coefficients of 1/f, untrimmed, given `unit` = 1/f(0).
#[inline]
pub(in crate::poly) fn inverse<R: Ring>(
    cx: &Context,
    ring: &R,
    f: &[R::Elem],
    unit: R::Elem,
    terms: usize,
    newton: Newton,
) -> Result<Vec<R::Elem>, Error> {
    newton.run(&mut Series::new(cx, ring, f, unit, terms), terms)
}

pub(in crate::poly) struct Series<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    f: &'a [R::Elem],
    unit: R::Elem,
    /// The terms that will be wanted in the end.
    terms: usize,
    work: Work<R::Elem>,
    error: Vec<R::Elem>,
    /// The pieces in which the later steps should work, and what they have kept.
    pieces: Option<(usize, Offer)>,
    blockwise: Option<Blockwise>,
}

impl<'a, R: Ring> Series<'a, R> {
    #[inline(always)]
    pub(in crate::poly) fn new(cx: &'a Context, ring: &'a R, f: &'a [R::Elem], unit: R::Elem, terms: usize) -> Self {
        let costs = Costs::of(cx, ring);
        let long = costs.weighs_transforms(terms) && f.len() > terms / 2 && terms < usize::MAX / 64;
        let long = long && terms > Self::longest_seed(cx, ring);
        let pieces = if long { blockwise::choose(cx, &costs, Self::by_transforms(cx, terms)) } else { None };
        Self { cx, ring, f, unit, terms, work: Work::default(), error: Vec::new(), pieces, blockwise: None }
    }

    #[inline(always)]
    fn longest_seed(cx: &Context, ring: &R) -> usize {
        let thresholds = &cx.thresholds.poly;
        let binary = as_words(ring).is_some_and(|words| words.zn.modulus() == 2);
        if binary { thresholds.packed_bits } else { thresholds.series_seed[Costs::of(cx, ring).half] }
    }

    /// `terms`, less the few by which it may pass a transform's length. Those are cheaper in a step of their own.
    fn by_transforms(cx: &Context, terms: usize) -> usize {
        let power = 1 << terms.max(1).ilog2();
        if terms - power.min(terms) <= cx.thresholds.poly.short_step { power } else { terms }
    }

    /// One step that shares nothing with the others.
    fn plain_step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        let (cx, ring, f) = (self.cx, self.ring, &self.f[..self.f.len().min(to)]);
        let (new, error_len, costs) = (to - from, (to - from).min(f.len() - 1), Costs::of(cx, ring));

        let weighs = costs.weighs_transforms(2 * from.min(f.len()));
        if let Some(words) = as_words(ring).filter(|_| !weighs) {
            g.resize(to, ring.zero());
            return direct_step(cx, &words.zn, (words.view)(f), (words.view_mut)(g).split_at_mut(from));
        }

        // At a period of `to` or more, f·g wraps only onto the terms that are known. One transform of g serves twice.
        let offer = weighs.then(|| {
            let separately = if 2 * error_len < from {
                costs.window([from.min(f.len()), from.max(f.len())], from..from + error_len).0
                    + costs.window([error_len, new], 0..new).0
            } else {
                costs.direct([from, f.len()], from..from + error_len) + costs.direct([error_len, new], 0..new)
            };
            costs.cheaper(separately, Shape::single([from, f.len()], to), Tally::windows(2.0)).1
        });
        let plan = Plan::new(cx, ring, offer.flatten())?;
        let kept = plan.keep(cx, ring, g)?;

        self.error.clear();
        self.error.try_reserve(error_len)?;
        self.error.extend_from_slice(plan.window(cx, ring, &mut self.work, (&kept, g), f, from..from + error_len)?);
        let correction = plan.window(cx, ring, &mut self.work, (&kept, g), &self.error, 0..new)?;
        update(cx, correction, core::iter::repeat(()), |term, ()| ring.neg(term));
        g.extend_from_slice(correction);
        Ok(())
    }
}

/// A plain step over `Zn` without transforms. A short one takes no memory but the stack's.
#[cfg_attr(on_demand, inline)]
fn direct_step(cx: &Context, zn: &Zn, f: &[u64], (known, new): (&mut [u64], &mut [u64])) -> Result<(), Error> {
    with_scratch(new.len().min(f.len() - 1), |error| {
        direct_window(cx, zn, error, [known, f], known.len())?;
        update(cx, error, core::iter::repeat(()), |term, ()| zn.neg(term));
        direct_window(cx, zn, new, [known, error], 0)
    })
}

impl<R: Ring> Backend for Series<'_, R> {
    type Approximation = Vec<R::Elem>;

    #[inline(always)]
    fn seed_precision(&self, target: usize) -> usize {
        let limit = Self::longest_seed(self.cx, self.ring);
        match self.pieces {
            _ if self.f.len() <= limit || target <= limit => target,
            Some((piece_len, _)) => seed_below(limit, piece_len),
            // Doublings that land on a transform length, and a truncated step for the few terms beyond it.
            None if Costs::of(self.cx, self.ring).weighs_transforms(target) => {
                seed_below(limit, Self::by_transforms(self.cx, target))
            }
            None => seed_below(limit, target),
        }
    }

    /// The recurrence g_k = −(f_k·g_0 + … + f_1·g_(k−1)) / f_0.
    #[inline(always)]
    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        let ring = self.ring;
        if let Some(words) = as_words(ring) {
            // Steps need room after the seed. A short seed that is the whole result is spared the reserving.
            let mut g = if precision < self.terms || precision >= HUGE_LEN {
                let mut g = reserved(&words.zn, self.terms)?;
                g.resize(precision, 0);
                g
            } else {
                memory::arbitrary_words(precision).ok_or(Error::OutOfMemory)?
            };
            // The inverse of f is the quotient of a power of x by its reversal, reversed.
            let (f, unit) = ((words.view)(self.f), (words.view)(core::slice::from_ref(&self.unit))[0]);
            let (leading, lower) = (Leading { coeff: f[0], inverse: unit }, Lower::InOrder(&f[1..]));
            recurrence::divide(self.cx, &words.zn, [&mut g, &mut []], [&[1], &[]], leading, lower)?;
            g.reverse();
            return Ok((words.vector)(g));
        }
        let mut g = reserved(ring, self.terms.max(precision))?;
        g.push(self.unit.clone());
        if precision > 1 {
            let (scale, scaled) = (ring.neg(&self.unit), &mut self.error);
            scaled.try_reserve_exact(self.f.len().min(precision))?;
            scaled.extend(self.f[1..self.f.len().min(precision)].iter().rev().map(|coeff| ring.mul(coeff, &scale)));
            for known in 1..precision {
                let count = known.min(scaled.len());
                let next = ring.dot(scaled[scaled.len() - count..].iter().zip(&g[known - count..]));
                g.push(next);
            }
        }
        Ok(g)
    }

    /// g ← g·(2 − f·g) modulo x^`to`. With f·g = 1 + x^`from`·e, the new terms are those of −g·e.
    #[inline(never)]
    fn step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        let (cx, ring) = (self.cx, self.ring);
        cx.reach(Path::SeriesStep);
        g.try_reserve_exact(to - from)?;
        let fits = |&(piece_len, _): &(usize, Offer)| {
            from.is_multiple_of(piece_len) && to <= Self::by_transforms(cx, self.terms)
        };
        let Some(pieces) = self.pieces.filter(fits) else {
            self.blockwise = None;
            return self.plain_step(g, from, to);
        };
        let blockwise = match &mut self.blockwise {
            Some(blockwise) => blockwise,
            unset => unset.insert(Blockwise::new(cx, ring, pieces)?),
        };
        blockwise.step(cx, ring, &mut self.work, self.f, g, to)
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) {
        g.truncate(to);
    }
}

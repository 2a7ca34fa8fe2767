//! The series backend of the Newton driver: 1/f modulo x^l, exactly (Algorithms 1 and 3).

use alloc::vec::Vec;

use super::product::{Costs, KEEP, Kept, Work};
use super::slices::update;
use crate::Error;
use crate::context::Context;
use crate::convolution::ntt::{cyclic_len, shorter_len};
use crate::newton::{Backend, Newton, seed_below};
use crate::ring::{Ring, as_words};
use crate::trace::Path;

/// A last step of up to this many terms costs far less than a transform.
const SHORT_STEP: usize = 16;

/// The first `terms` coefficients of 1/f, untrimmed, given `unit` = 1/f(0).
pub(super) fn inverse<R: Ring>(
    cx: &Context,
    ring: &R,
    f: &[R::Elem],
    unit: R::Elem,
    terms: usize,
    newton: Newton,
) -> Result<Vec<R::Elem>, Error> {
    newton.run(&mut Series::new(cx, ring, f, unit, terms), terms)
}

pub(crate) struct Series<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    f: &'a [R::Elem],
    unit: R::Elem,
    /// The terms that will be wanted in the end.
    terms: usize,
    work: Work<R::Elem>,
    error: Vec<R::Elem>,
}

impl<'a, R: Ring> Series<'a, R> {
    pub(super) fn new(cx: &'a Context, ring: &'a R, f: &'a [R::Elem], unit: R::Elem, terms: usize) -> Self {
        Self { cx, ring, f, unit, terms, work: Work::default(), error: Vec::new() }
    }
}

impl<R: Ring> Backend for Series<'_, R> {
    type Approximation = Vec<R::Elem>;

    fn seed_precision(&self, target: usize) -> usize {
        let limit = self.cx.thresholds.poly.series_seed;
        match shorter_len(self.cx, target) {
            _ if self.f.len() <= limit => target,
            // Doublings that land on a transform length, and a truncated step for the few terms beyond it.
            Some(len) if target - len <= SHORT_STEP && as_words(self.ring).is_some() => seed_below(limit, len),
            _ => seed_below(limit, target),
        }
    }

    /// The recurrence g_k = −(f_k·g_0 + … + f_1·g_(k−1)) / f_0.
    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        let ring = self.ring;
        let mut g = Vec::new();
        g.try_reserve_exact(self.terms.max(precision))?;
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
    fn step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        let (cx, ring, f) = (self.cx, self.ring, &self.f[..self.f.len().min(to)]);
        cx.reach(Path::SeriesStep);
        let (new, error_len) = (to - from, (to - from).min(f.len() - 1));
        g.try_reserve_exact(new)?;

        // At a period of `to` or more, f·g wraps only onto the terms that are known. One transform of g serves twice.
        let (costs, period) = (Costs::of(cx, ring), cyclic_len(cx, to));
        let shares = costs.weighs_transforms(2 * from.min(f.len())) && {
            let separately = costs.window([from.min(f.len()), from.max(f.len())], from..from + error_len).0
                + costs.window([error_len, new], 0..new).0;
            (2.0 + KEEP) * costs.convolution([from, f.len()], period) < separately
        };
        let kept = Kept::new(cx, ring, g, f.len(), shares.then_some(period))?;

        self.error.clear();
        self.error.try_reserve(error_len)?;
        self.error.extend_from_slice(kept.window(cx, ring, &mut self.work, [g, f], from..from + error_len)?);
        let correction = kept.window(cx, ring, &mut self.work, [g, &self.error], 0..new)?;
        update(cx, correction, core::iter::repeat(()), |term, ()| ring.neg(term));
        g.extend_from_slice(correction);
        Ok(())
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) {
        g.truncate(to);
    }
}

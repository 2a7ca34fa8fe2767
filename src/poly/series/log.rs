//! The logarithm's backend: the quotient D(log f) = Df/f.
//!
//! It iterates on h = 1/f, and folds the last step into the answer (A. Karp and P. Markstein, *High-precision division
//! and square root*, 1997). With half the terms of h, the lower half of the quotient is q = h·Df, and the upper half
//! is h·(Df − f·q).

use alloc::vec::Vec;

use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton};
use crate::poly::dense::Poly;
use crate::poly::inverse::Series;
use crate::poly::product::{Costs, Plan, Shape, Tally, Work, window};
use crate::poly::slices::{collect, reserved};
use crate::poly::termwise::{multiply, reciprocals, scaled_derivative};
use crate::ring::Ring;
use crate::trace::Path;

/// For `terms` ≥ 1, which `f` does not exceed.
pub(super) fn log<R: Ring>(
    cx: &Context,
    ring: &R,
    f: &[R::Elem],
    terms: usize,
    newton: Newton,
) -> Result<Vec<R::Elem>, Error> {
    let (reciprocals, derivative) = (reciprocals(ring, terms)?, scaled_derivative(cx, ring, f)?);
    let inverse = Some(Series::new(cx, ring, f, ring.one(), terms.div_ceil(2)));
    let mut log = newton.run(&mut Log { cx, ring, f, derivative, terms, inverse }, terms)?;
    multiply(cx, ring, &mut log, &reciprocals);
    Ok(log)
}

struct Log<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    f: &'a [R::Elem],
    /// Df.
    derivative: Vec<R::Elem>,
    terms: usize,
    /// Dropped, with what it keeps, before the last step.
    inverse: Option<Series<'a, R>>,
}

impl<R: Ring> Log<'_, R> {
    /// The whole quotient from `h`, which has half of its terms. One transform of h serves both halves.
    fn last_step(&self, h: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        let (cx, ring, work, half) = (self.cx, self.ring, &mut Work::default(), h.len());
        cx.reach(Path::LogStep);
        let costs = Costs::of(cx, ring);
        let offer = costs.weighs_transforms(self.terms).then(|| {
            let direct = 2.0 * costs.half_product(half);
            costs.cheaper(direct, Shape::single([half; 2], 2 * half - 1), Tally::windows(2.0)).1
        });
        let plan = Plan::new(cx, ring, offer.flatten())?;
        let (kept, (low, high)) = (plan.keep(cx, ring, h)?, self.derivative.split_at(self.derivative.len().min(half)));

        let mut quotient = reserved(ring, self.terms)?;
        quotient.extend_from_slice(plan.window(cx, ring, work, (&kept, h), low, 0..half)?);
        let mut error = collect(window(cx, ring, work, [&quotient, self.f], half..self.terms)?.iter().cloned())?;
        Plan::default().subtract_from(cx, ring, &mut error, &[high]);
        quotient.extend_from_slice(plan.window(cx, ring, work, (&kept, h), &error, 0..error.len())?);
        Ok(quotient)
    }
}

impl<R: Ring> Backend for Log<'_, R> {
    /// The quotient once the precision is the whole, and until then 1/f to at most half of that.
    type Approximation = Vec<R::Elem>;

    /// A short f is better divided by, a block at a time.
    fn seed_precision(&self, target: usize) -> usize {
        let limit = self.cx.thresholds.poly.series_seed[Costs::of(self.cx, self.ring).half];
        let long = self.f.len() > limit.max(target / 4) && !self.ring.elements_grow();
        self.inverse.as_ref().filter(|_| long).map_or(target, |inverse| inverse.seed_precision(target.div_ceil(2)))
    }

    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        if let Some(inverse) = self.inverse.as_mut().filter(|_| precision < self.terms) {
            return inverse.seed(precision.min(self.terms.div_ceil(2)));
        }
        let poly = |coeffs| Poly::trimmed(self.ring.clone(), coeffs);
        let (derivative, f) = (core::mem::take(&mut self.derivative), collect(self.f.iter().cloned())?);
        poly(derivative).div_series_in(self.cx, &poly(f), self.terms).map(Poly::into_coeffs)
    }

    fn step(&mut self, approximation: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        let half = self.terms.div_ceil(2);
        match &mut self.inverse {
            Some(inverse) if from < half => inverse.step(approximation, from, to.min(half)),
            Some(_) if to < self.terms => Ok(()),
            _ => {
                self.inverse = None;
                *approximation = self.last_step(approximation)?;
                Ok(())
            }
        }
    }

    fn truncate(&mut self, quotient: &mut Vec<R::Elem>, _from: usize, to: usize) {
        quotient.truncate(to);
    }
}

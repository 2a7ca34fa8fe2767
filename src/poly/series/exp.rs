//! The exponential's backend: g ← g·(1 + f − log g).
//!
//! The logarithm is never formed. D(f − log g) is (g·Df − Dg)/g, whose numerator starts where g ends. So it is a
//! middle product, and half as many terms of 1/g divide it (G. Hanrot and P. Zimmermann, *Newton iteration revisited*).

use alloc::vec::Vec;

use super::pieces::{Cut, Pieces, opposed};
use super::{Follower, SEED_BLOCK, refill};
use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton};
use crate::poly::product::{Costs, Kept, Plan, Shape, Tally, Work, direct_window};
use crate::poly::slices::{collect, opposed_dot, reserved};
use crate::poly::termwise::{multiply, reciprocals, scaled_derivative};
use crate::ring::{Ring, Sums, Zn, as_words, sum_words};
use crate::trace::Path;

/// For `terms` ≥ 1, which `f` does not exceed.
pub(super) fn exp<R: Ring>(
    cx: &Context,
    ring: &R,
    f: &[R::Elem],
    terms: usize,
    newton: Newton,
) -> Result<Vec<R::Elem>, Error> {
    let (reciprocals, derivative) = (reciprocals(ring, terms)?, scaled_derivative(cx, ring, f)?);
    let (follower, work) = (Follower::new(cx, ring, terms), Work::default());
    newton.run(
        &mut Exp { cx, ring, derivative, reciprocals, follower, windows: Vec::new(), error: Vec::new(), work },
        terms,
    )
}

struct Exp<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    /// Df.
    derivative: Vec<R::Elem>,
    /// One for each term that is wanted.
    reciprocals: Vec<R::Elem>,
    follower: Follower<R::Elem>,
    /// For pieces of k terms, window j ≥ 1 is the 2k − 1 terms of Df around that of degree jk.
    windows: Vec<Kept>,
    error: Vec<R::Elem>,
    work: Work<R::Elem>,
}

impl<R: Ring> Exp<'_, R> {
    /// One step that shares no transform with the others.
    fn plain_step(&mut self, g: &mut Vec<R::Elem>, to: usize) -> Result<(), Error> {
        let (cx, ring, work, from) = (self.cx, self.ring, &mut self.work, g.len());
        let (derivative, new, costs) =
            (&self.derivative[..self.derivative.len().min(to)], to - from, Costs::of(cx, ring));
        // At a period of `to`, only terms that are known wrap around. One transform of g serves twice.
        let offer = costs.weighs_transforms(to).then(|| {
            let direct = costs.direct([from, to], from..to) + costs.half_product(new);
            costs.cheaper(direct, Shape::single([from, to], to), Tally::windows(2.0)).1
        });
        let plan = Plan::new(cx, ring, offer.flatten())?;
        let kept = plan.keep(cx, ring, g)?;

        let error = refill(&mut self.error, plan.window(cx, ring, work, (&kept, g), derivative, from..to)?)?;
        let quotient = self.follower.divide(cx, ring, work, error, g)?;
        error.clone_from_slice(quotient);
        multiply(cx, ring, error, &self.reciprocals[from..]);
        let correction = plan.window(cx, ring, work, (&kept, g), error, 0..new)?;
        g.extend_from_slice(correction);
        Ok(())
    }

    /// The same step by one piece: seven transforms of twice its length.
    fn add_piece(&mut self, pieces: &mut Pieces, g: &mut Vec<R::Elem>, to: usize) -> Result<(), Error> {
        let (cx, ring, work, derivative) = (self.cx, self.ring, &mut self.work, &self.derivative);
        let (new, k, plan) = (pieces.catch_up(cx, ring, g, to)?, pieces.len, &pieces.plan);
        // One window is kept even if Df is zero, since a sum needs a term.
        for j in self.windows.len() + 1..=pieces.kept.len().min(derivative.len().div_ceil(k).max(1)) {
            let [start, end] = [(j - 1) * k + 1, (j + 1) * k].map(|index| index.min(derivative.len()));
            self.windows.try_reserve(1)?;
            self.windows.push(plan.keep(cx, ring, &derivative[start..end])?);
        }
        let error = plan.sum(cx, ring, work, opposed(&self.windows, &pieces.kept), k - 1..k - 1 + new)?;
        let error = refill(&mut self.error, error)?;
        let quotient = pieces.divide(cx, ring, work, error)?;
        error.clone_from_slice(quotient);
        multiply(cx, ring, error, &self.reciprocals[g.len()..]);
        g.extend_from_slice(plan.window(cx, ring, work, (&pieces.kept[0], &[]), error, 0..new)?);
        Ok(())
    }
}

impl<R: Ring> Backend for Exp<'_, R> {
    type Approximation = Vec<R::Elem>;

    fn seed_precision(&self, target: usize) -> usize {
        let limit = self.cx.thresholds.poly_theory.exp_seed[Costs::of(self.cx, self.ring).half];
        if 2 * self.derivative.len() <= limit { target } else { Cut::seed(self.follower.cut, limit, target) }
    }

    /// The recurrence of Dg = g·Df.
    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        let (cx, ring, derivative) = (self.cx, self.ring, &self.derivative[..self.derivative.len().min(precision)]);
        let (mut g, weights) = (reserved(ring, self.reciprocals.len())?, derivative.get(1..).unwrap_or_default());
        g.push(ring.one());
        let Some(words) = as_words(ring) else {
            for k in 1..precision {
                let count = k.min(weights.len());
                g.push(ring.mul(&opposed_dot(ring, &g[k - count..], &weights[..count]), &self.reciprocals[k]));
            }
            return Ok(g);
        };
        g.resize(precision, ring.zero());
        let recurrence = match sum_words(words.zn.word(), SEED_BLOCK) {
            1 => recurrence::<1>,
            2 => recurrence::<2>,
            _ => recurrence::<3>,
        };
        recurrence(cx, &words.zn, (words.view_mut)(&mut g), [weights, &self.reciprocals].map(words.view))?;
        Ok(g)
    }

    fn step(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) -> Result<(), Error> {
        self.cx.reach(Path::ExpStep);
        let to = to.min(self.follower.terms);
        let Some(mut pieces) = self.follower.take_pieces(self.cx, self.ring, g)? else { return self.plain_step(g, to) };
        while g.len() < to {
            self.add_piece(&mut pieces, g, to)?;
        }
        self.follower.pieces = Some(pieces);
        Ok(())
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) {
        g.truncate(to);
    }
}

/// Fills `g` after its first term. What earlier blocks add to a block is one product, which may run on vectors.
fn recurrence<const WORDS: u8>(
    cx: &Context,
    zn: &Zn,
    g: &mut [u64],
    [weights, reciprocals]: [&[u64]; 2],
) -> Result<(), Error> {
    // A term takes two of Montgomery's reductions, so the weights are multiplied by R².
    let sums = Sums::<WORDS>::montgomery(zn, SEED_BLOCK);
    let cube = sums.weight(sums.form(sums.form(sums.form(1))));
    let weights = collect(weights.iter().map(|&weight| sums.mul(weight, cube)))?;
    let mut nearest = [0; SEED_BLOCK];
    nearest.iter_mut().zip(&weights).for_each(|(nearest, &weight)| *nearest = sums.weight(weight));
    for start in (1..g.len()).step_by(SEED_BLOCK) {
        let (known, rest) = g.split_at_mut(start);
        let len = rest.len().min(SEED_BLOCK);
        let block = &mut rest[..len];
        direct_window(cx, zn, block, [known, &weights], start - 1)?;
        for (index, &reciprocal) in reciprocals[start..][..len].iter().enumerate() {
            let (mut sum, count) = ([sums.weight(block[index]), 0, 0], index.min(weights.len()));
            for (&term, &weight) in block[index - count..index].iter().zip(nearest[..count].iter().rev()) {
                sums.add(&mut sum, term, weight);
            }
            block[index] = sums.mul(sums.reduce(sum), sums.weight(reciprocal));
        }
    }
    Ok(())
}

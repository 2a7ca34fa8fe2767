//! Newton steps in pieces, which keep their transforms for the later steps (D. Harvey, *Faster exponentials of power
//! series*, 2009, and *Faster algorithms for the square root and reciprocal of power series*, 2011).
//!
//! A step that adds only k terms to g needs only k terms of 1/g, and its error is a sum of products of pieces of k
//! terms, formed while they are transformed. So each piece takes the same few transforms of length 2k.

use alloc::vec::Vec;

use crate::Error;
use crate::context::Context;
use crate::newton::seed_below;
use crate::poly::product::{Costs, Kept, Offer, Plan, Shape, Term, Work};
use crate::ring::Ring;
use crate::trace::Path;

/// The length of a piece, and its transform.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) len: usize,
    offer: Offer,
}

impl Cut {
    /// `None` if `terms` are too few for pieces, or the ring has no transforms.
    pub(super) fn choose<R: Ring>(cx: &Context, ring: &R, terms: usize) -> Option<Self> {
        let (costs, thresholds) = (Costs::of(cx, ring), &cx.thresholds.poly_theory);
        let least = terms.div_ceil(thresholds.series_parts[costs.half]).max(thresholds.series_piece[costs.half]);
        let len = least.checked_next_power_of_two().filter(|&len| len < terms / 2 && terms < usize::MAX / 64)?;
        let offer = costs.offer(Shape { lens: [len, 2 * len], terms: terms.div_ceil(len), period: 2 * len })?;
        Some(Self { len, offer })
    }

    /// A seed of at most `limit` terms from which doubling lands on the first piece, or else on `target`.
    pub(super) fn seed(cut: Option<Self>, limit: usize, target: usize) -> usize {
        seed_below(limit, cut.filter(|_| target > limit).map_or(target, |cut| cut.len))
    }
}

pub(super) struct Pieces {
    pub(super) len: usize,
    pub(super) plan: Plan,
    /// The whole pieces of g so far.
    pub(super) kept: Vec<Kept>,
    /// One piece of 1/g.
    inverse: Kept,
}

impl Pieces {
    /// Given as many terms of 1/g as a piece has.
    pub(super) fn new<R: Ring>(cx: &Context, ring: &R, cut: Cut, inverse: &[R::Elem]) -> Result<Self, Error> {
        cx.reach(Path::SeriesPieces);
        let plan = Plan::new(cx, ring, Some(cut.offer))?;
        Ok(Self { len: cut.len, inverse: plan.keep(cx, ring, inverse)?, plan, kept: Vec::new() })
    }

    /// Cuts `g` down to whole pieces, and keeps those that are new. Returns the terms of the next, which ends by `to`.
    pub(super) fn catch_up<R: Ring>(
        &mut self,
        cx: &Context,
        ring: &R,
        g: &mut Vec<R::Elem>,
        to: usize,
    ) -> Result<usize, Error> {
        g.truncate(g.len() / self.len * self.len);
        for piece in g.chunks(self.len).skip(self.kept.len()) {
            self.kept.try_reserve(1)?;
            self.kept.push(self.plan.keep(cx, ring, piece)?);
        }
        Ok(self.len.min(to - g.len()))
    }

    /// `error`/g, to as many terms.
    pub(super) fn divide<'w, R: Ring>(
        &self,
        cx: &Context,
        ring: &R,
        work: &'w mut Work<R::Elem>,
        error: &[R::Elem],
    ) -> Result<&'w mut [R::Elem], Error> {
        self.plan.window(cx, ring, work, (&self.inverse, &[]), error, 0..error.len())
    }
}

/// The products of `rising` taken upwards with `falling` taken downwards, as far as both reach.
pub(super) fn opposed<'a, E: 'a>(
    rising: &'a [Kept],
    falling: &'a [Kept],
) -> impl ExactSizeIterator<Item = Term<'a, E>> {
    let pairs = rising.iter().zip(falling.iter().rev());
    pairs.map(|(piece, other)| Term { factors: [(other, &[]), (piece, &[])], negative: false })
}

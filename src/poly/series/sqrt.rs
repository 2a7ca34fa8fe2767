//! The square root's backend: g ← g + (f − g²)/2g.
//!
//! The numerator starts where g ends, so half as many terms of 1/g divide it.

use alloc::vec::Vec;

use super::pieces::{Cut, Pieces, opposed};
use super::{Follower, SEED_BLOCK, refill};
use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton};
use crate::poly::inverse::inverse;
use crate::poly::product::{Costs, Plan, Work, schoolbook, window};
use crate::poly::slices::{opposed_dot, reserved, update};
use crate::ring::{Ring, as_words};
use crate::trace::Path;

/// For `terms` ≥ 1, which `f` does not exceed.
pub(super) fn sqrt<R: Ring>(
    cx: &Context,
    ring: &R,
    f: &[R::Elem],
    terms: usize,
    newton: Newton,
) -> Result<Vec<R::Elem>, Error> {
    let half = if terms > 1 { ring.inverse(&ring.add(&ring.one(), &ring.one())) } else { Some(ring.zero()) };
    let half = half.ok_or(Error::MissingReciprocal { denominator: 2 })?;
    newton.run(
        &mut Sqrt {
            cx,
            ring,
            f,
            half,
            follower: Follower::new(cx, ring, terms),
            error: Vec::new(),
            carry: None,
            work: Work::default(),
        },
        terms,
    )
}

struct Sqrt<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    f: &'a [R::Elem],
    half: R::Elem,
    follower: Follower<R::Elem>,
    /// The terms of g² that the next ones of g must correct.
    error: Vec<R::Elem>,
    /// The number of a piece, and what the piece before has left for it.
    carry: Option<(usize, Vec<R::Elem>)>,
    work: Work<R::Elem>,
}

impl<R: Ring> Sqrt<'_, R> {
    /// Turns `error` from the terms of g² after the first `known` into those of (f − g²)/2.
    fn halve_difference(&mut self, known: usize) {
        let (cx, ring, terms) = (self.cx, self.ring, &mut self.error[..]);
        Plan::default().subtract_from(cx, ring, terms, &[self.f.get(known..).unwrap_or_default()]);
        match as_words(ring) {
            Some(words) => {
                let half = words.zn.modulus().div_ceil(2);
                let halved = move |term: &u64, _| term / 2 + (half & (term % 2).wrapping_neg());
                let all = 0..terms.len();
                update(cx, (words.view_mut)(terms), all, halved);
            }
            None => terms.iter_mut().for_each(|term| *term = ring.mul(term, &self.half)),
        }
    }

    /// The next block of the seed, up to `to`, given a block of 1/g. It is three products, which may run on vectors.
    ///
    /// g is whole blocks. With g = L + H cut in the middle, L² ends below the new terms, and H² only just reaches them.
    fn add_block(&mut self, g: &mut Vec<R::Elem>, inverse: &[R::Elem], to: usize) -> Result<(), Error> {
        let (cx, ring, work, known) = (self.cx, self.ring, &mut self.work, g.len());
        let ((low, high), new) = (g.split_at(known / 2), SEED_BLOCK.min(to - known));
        let error = refill(&mut self.error, schoolbook(cx, ring, work, [low, high], high.len()..high.len() + new)?)?;
        let square = schoolbook(cx, ring, work, [high, high], 0..new)?;
        update(cx, error, &*square, |cross, square| ring.add(&ring.add(cross, cross), square));
        self.halve_difference(known);
        g.extend_from_slice(schoolbook(cx, ring, &mut self.work, [&self.error, inverse], 0..new)?);
        Ok(())
    }

    /// A step by one piece: five transforms of twice its length.
    ///
    /// Piece j of g² is the upper half of the products of pieces whose numbers sum to j − 1, and the lower half of
    /// those that sum to j. Of the latter, the two with piece j itself are what the step solves for.
    fn add_piece(&mut self, pieces: &mut Pieces, g: &mut Vec<R::Elem>, to: usize) -> Result<(), Error> {
        let (cx, ring, work) = (self.cx, self.ring, &mut self.work);
        let (new, k, plan, kept) = (pieces.catch_up(cx, ring, g, to)?, pieces.len, &pieces.plan, &pieces.kept);
        let j = kept.len();
        // The piece before has left the upper half of its sum, which lacks only the products with the first piece.
        let carried = self.carry.take().filter(|(piece, _)| *piece == j);
        let upper =
            plan.sum(cx, ring, work, opposed(if carried.is_some() { &kept[..1] } else { kept }, kept), k..k + new)?;
        if let Some((_, carry)) = &carried {
            update(cx, upper, carry, |term, carry| ring.add(&ring.add(term, term), carry));
        }
        let error = refill(&mut self.error, upper)?;
        if j > 1 {
            let (lower, upper) = plan.sum(cx, ring, work, opposed(&kept[1..], kept), 0..2 * k)?.split_at(k);
            update(cx, error, lower, |sum, term| ring.add(sum, term));
            let (_, mut carry) = carried.unwrap_or_default();
            refill(&mut carry, upper)?;
            self.carry = Some((j + 1, carry));
        }
        self.halve_difference(g.len());
        g.extend_from_slice(pieces.divide(cx, ring, &mut self.work, &self.error)?);
        Ok(())
    }
}

impl<R: Ring> Backend for Sqrt<'_, R> {
    type Approximation = Vec<R::Elem>;

    fn seed_precision(&self, target: usize) -> usize {
        Cut::seed(
            self.follower.cut,
            self.cx.thresholds.poly_theory.sqrt_seed[Costs::of(self.cx, self.ring).half],
            target,
        )
    }

    /// The recurrence of g² = f, in which every product but a square comes twice.
    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        let (ring, zero) = (self.ring, self.ring.zero());
        let mut g = reserved(ring, self.follower.terms)?;
        g.push(ring.one());
        for k in 1..if precision <= 2 * SEED_BLOCK { precision } else { SEED_BLOCK } {
            let square = if k % 2 == 0 { ring.mul(&g[k / 2], &g[k / 2]) } else { ring.zero() };
            let single = ring.mul(&ring.sub(self.f.get(k).unwrap_or(&zero), &square), &self.half);
            g.push(ring.sub(&single, &opposed_dot(ring, &g[k / 2 + 1..], &g[1..k.div_ceil(2)])));
        }
        if g.len() < precision {
            let inverse = inverse(self.cx, ring, &g, ring.one(), SEED_BLOCK, Newton::default())?;
            while g.len() < precision {
                self.add_block(&mut g, &inverse, precision)?;
            }
        }
        Ok(g)
    }

    fn step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        let (cx, ring, to) = (self.cx, self.ring, to.min(self.follower.terms));
        cx.reach(Path::SqrtStep);
        if let Some(mut pieces) = self.follower.take_pieces(cx, ring, g)? {
            while g.len() < to {
                self.add_piece(&mut pieces, g, to)?;
            }
            self.follower.pieces = Some(pieces);
            return Ok(());
        }
        refill(&mut self.error, window(cx, ring, &mut self.work, [g, g], from..to)?)?;
        self.halve_difference(from);
        let correction = self.follower.divide(cx, ring, &mut self.work, &self.error, g)?;
        g.extend_from_slice(correction);
        Ok(())
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) {
        g.truncate(to);
    }
}

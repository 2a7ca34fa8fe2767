//! Newton steps that keep their transforms for the later steps (D. Harvey, *Faster algorithms for the square root and
//! reciprocal of power series*, 2011).
//!
//! The inverse g is cut into pieces of k terms. Window j of f is its 2k − 1 terms around that of degree jk, as in
//! `div::blockwise`. With f·g = 1 + x^from·e, a piece of e is the middle of a sum of pieces of g times windows, and
//! a new piece of g comes from a sum of pieces of e times pieces of g. Each new piece takes five transforms of length
//! 2k, or four in the last step: nine halves of the whole length's ten, at a shorter length and with no rounding up.

use alloc::vec::Vec;

use crate::Error;
use crate::context::Context;
use crate::poly::product::{Costs, Kept, Offer, Plan, Shape, Tally, Term, Work};
use crate::poly::slices::{copied, update};
use crate::ring::Ring;
use crate::trace::Path;

/// The length of a piece and its transform, if pieces are the fastest way to `terms` terms.
pub(super) fn choose(cx: &Context, costs: &Costs<'_>, terms: usize) -> Option<(usize, Offer)> {
    let thresholds = &cx.thresholds.poly;
    let shortest = (terms / thresholds.parts).max(thresholds.shortest_piece).checked_next_power_of_two()?;
    if terms < thresholds.blockwise_series || shortest >= terms / 2 {
        return None;
    }
    // A plain step takes five transforms, and the earlier steps as much again.
    let plain = Tally { transforms: 9.5, products: 4.0 }.time(&costs.offer(Shape::single([terms / 2, terms], terms))?);
    let weigh = |piece_len: usize| {
        let parts = terms.div_ceil(piece_len);
        let offer = costs.offer(Shape { lens: [piece_len, 2 * piece_len], terms: parts, period: 2 * piece_len })?;
        let (parts, before) = (parts as f32, (parts.next_power_of_two() / 2) as f32);
        let last = parts - before;
        let products = 2.0 + before * before / 2.0 + last * (before + (last + 1.0) / 2.0);
        let tally = Tally { transforms: 1.0 + 4.0 * parts + before, products };
        let kept = 2.0 * parts * offer.bytes();
        Some((tally.time(&offer) + costs.memory(kept, &offer, products), piece_len, offer))
    };
    let longer = (shortest < terms / 4).then_some(2 * shortest);
    let best = [Some(shortest), longer].into_iter().flatten().filter_map(weigh).min_by(|a, b| a.0.total_cmp(&b.0))?;
    (best.0 < plain).then_some((best.1, best.2))
}

pub(super) struct Blockwise {
    plan: Plan,
    piece_len: usize,
    /// From window 1 on.
    windows: Vec<Kept>,
    pieces: Vec<Kept>,
}

impl Blockwise {
    /// For as many terms as [`choose`] was given.
    pub(super) fn new<R: Ring>(cx: &Context, ring: &R, (piece_len, offer): (usize, Offer)) -> Result<Self, Error> {
        Ok(Self { plan: Plan::new(cx, ring, Some(offer))?, piece_len, windows: Vec::new(), pieces: Vec::new() })
    }

    /// Extends `g`, which is a whole number of pieces, to `to` terms.
    pub(super) fn step<R: Ring>(
        &mut self,
        cx: &Context,
        ring: &R,
        work: &mut Work<R::Elem>,
        f: &[R::Elem],
        g: &mut Vec<R::Elem>,
        to: usize,
    ) -> Result<(), Error> {
        cx.reach(Path::PolyBlockwise);
        let Self { plan, piece_len, windows, pieces } = self;
        let (k, parts) = (*piece_len, to.div_ceil(*piece_len));
        pieces.try_reserve(parts)?;
        for piece in g.chunks(k).skip(pieces.len()) {
            pieces.push(plan.keep(cx, ring, piece)?);
        }
        windows.try_reserve(parts)?;
        for j in windows.len() + 1..parts {
            windows.push(plan.keep(cx, ring, &f[f.len().min((j - 1) * k + 1)..f.len().min((j + 1) * k)])?);
        }

        let mut errors = Vec::new();
        errors.try_reserve_exact(parts - pieces.len())?;
        let mut carried = Vec::new();
        for j in pieces.len()..parts {
            let len = k.min(to - g.len());
            let error = plan.sum(cx, ring, work, terms(pieces, &windows[..j], true), k - 1..k - 1 + len)?;
            errors.push(plan.keep(cx, ring, error)?);
            // The upper half of this sum belongs to the next piece.
            let reach = if j + 1 < parts { 2 * k } else { len };
            let (piece, upper) = plan.sum(cx, ring, work, terms(pieces, &errors, false), 0..reach)?.split_at_mut(len);
            update(cx, piece, &carried, |term, carried| ring.add(term, carried));
            g.extend_from_slice(piece);
            if carried.is_empty() {
                carried = copied(ring, upper)?;
            } else {
                carried[..upper.len()].clone_from_slice(upper);
            }
        }
        Ok(())
    }
}

/// The products of `rising` taken upwards with `falling` taken downwards, as far as both reach.
fn terms<'a, E: 'a>(
    rising: &'a [Kept],
    falling: &'a [Kept],
    negative: bool,
) -> impl ExactSizeIterator<Item = Term<'a, E>> {
    rising.iter().zip(falling.iter().rev()).map(move |(x, y)| Term { factors: [(x, &[]), (y, &[])], negative })
}

//! A block of the quotient from the top of the partial remainder, in pieces that share one short reciprocal.
//!
//! Let g = 1/rev(b) mod x^k, and let t be the top k coefficients of the partial remainder. The next k coefficients of
//! the quotient are rev(rev(t)·g mod x^k). Reversal commutes with products, so they are the high half of t·rev(g), and
//! only the divisor and its inverse are ever reversed, always at their stated lengths.
//!
//! A longer block is found k coefficients at a time, from the top (J. van der Hoeven, *Newton's method and FFT
//! trading*, 2010). What a piece takes from the one j places below it is the middle of its product with window j of
//! the divisor: the 2k − 1 coefficients around that of degree deg b − jk. The transforms of windows and pieces are
//! kept, and a piece's debts are summed before they are transformed back. So a piece takes five transforms of length
//! 2k, its window's included, however many there are. Unlike an integer's estimate, the block is exact.

use alloc::vec::Vec;

use super::method::Estimator;
use crate::Error;
use crate::context::Context;
use crate::newton::Newton;
use crate::poly::inverse;
use crate::poly::product::{Costs, Kept, Plan, Term, Work, schoolbook};
use crate::poly::slices::{copied, update};
use crate::ring::Ring;
use crate::scratch::{filled, make_room};
use crate::trace::Path;

#[derive(Clone)]
pub(super) struct Blockwise<E> {
    /// The most coefficients that [`Blockwise::solve`] takes.
    pub(super) block_len: usize,
    plan: Plan,
    /// rev(g), to the length of a piece.
    reciprocal: Vec<E>,
    /// `None` if the products with it are direct.
    kept_reciprocal: Option<Kept>,
    /// From window 1 on.
    windows: Vec<Kept>,
}

impl<E: Clone> Blockwise<E> {
    pub(super) fn new<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        b: &[E],
        unit: &E,
        method: Estimator,
    ) -> Result<Self, Error> {
        let Estimator { block_len, piece_len, offer, .. } = method;
        let parts = method.parts();
        let mut reciprocal = {
            let mut reversed = copied(ring, &b[b.len().saturating_sub(piece_len)..])?;
            reversed.reverse();
            inverse::inverse(cx, ring, &reversed, unit.clone(), piece_len, Newton::default())?
        };
        reciprocal.reverse();
        make_room(offer.map_or(0.0, |offer| (2 * parts - 1) as f32 * offer.bytes() / 8.0) as usize);
        let (plan, mut windows) = (Plan::new(cx, ring, offer)?, Vec::new());
        windows.try_reserve_exact(parts - 1)?;
        for j in 1..parts {
            let end = (b.len() - 1).saturating_sub((j - 1) * piece_len);
            windows.push(match end.checked_sub(2 * piece_len - 1) {
                Some(start) => plan.keep(cx, ring, &b[start..end])?,
                None => {
                    let mut padded = filled(ring.zero(), 2 * piece_len - 1)?;
                    padded[2 * piece_len - 1 - end..].clone_from_slice(&b[..end]);
                    plan.keep(cx, ring, &padded)?
                }
            });
        }
        let kept_reciprocal = if method.direct { None } else { Some(plan.keep(cx, ring, &reciprocal)?) };
        Ok(Self { block_len, kept_reciprocal, plan, reciprocal, windows })
    }

    /// Replaces the top coefficients of a partial remainder by the block of the quotient that they determine.
    pub(super) fn solve<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        block: &mut [E],
    ) -> Result<(), Error> {
        let (plan, piece_len, mut pieces) = (&self.plan, self.reciprocal.len(), Vec::new());
        let mut left = block.len();
        pieces.try_reserve_exact(self.windows.len())?;
        for piece in block.rchunks_mut(piece_len) {
            if !pieces.is_empty() {
                cx.reach(Path::PolyBlockwise);
                let factors = pieces.iter().rev().zip(&self.windows);
                let terms = factors.map(|(x, y)| Term { factors: [(x, &[]), (y, &[])], negative: false });
                let debt = plan.sum(cx, ring, work, terms, 2 * piece_len - 1 - piece.len()..2 * piece_len - 1)?;
                update(cx, piece, &*debt, |coeff, debt| ring.sub(coeff, debt));
            }
            let high_half = piece_len - 1..piece_len - 1 + piece.len();
            let long = piece.len() == piece_len || Costs::of(cx, ring).weighs_transforms(piece.len());
            piece.clone_from_slice(match self.kept_reciprocal.as_ref().filter(|_| long) {
                Some(kept) => plan.window(cx, ring, work, (kept, &[]), piece, high_half)?,
                None => schoolbook(cx, ring, work, [&self.reciprocal, piece], high_half)?,
            });
            left -= piece.len();
            if left > 0 {
                pieces.push(plan.keep(cx, ring, piece)?);
            }
        }
        Ok(())
    }
}

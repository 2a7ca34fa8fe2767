//! The estimate of a long block in pieces, after J. van der Hoeven, *Newton's method and FFT trading* (2010).
//!
//! The pieces share one estimator, so its reciprocal is short. No remainder is formed between them, only the limbs of
//! it that the next piece needs. Those are one window of a sum of products, between the kept transforms of the earlier
//! pieces and of windows of the divisor.
//!
//! # The bound
//!
//! In the terms of [`estimate`](super::estimate), let x = D/B^(n−1), so that the task is top/x. Pieces lie m limbs
//! apart and have m + 1 limbs: the lowest is a guard, under which the next piece begins. Let ρ be what the earlier
//! pieces leave of `top`, in units of the next piece's guard.
//!
//! 1. A piece that is short by under 2^14 leaves 0 ≤ ρ < 2^14·x·B^m, so the low m + 2 limbs of ρ determine it.
//! 2. The piece d places earlier takes its product with x·B^(dm) off ρ. That factor is cut to m + 2 limbs on either
//!    side of the point, which loses under 1/B.
//! 3. What wraps around has m + 1 limbs and a small carry, so it ends under the point. The window is then at most 1 too
//!    large, or 2 too small, and rounds down.
//! 4. So taking 4 more off gives a value below ρ, by under 6. If that value is negative, 0 serves instead.
//!
//! The estimator is short by under 2^13 + 2, and so each piece, the last included, by under 2^13 + 8.

use alloc::vec::Vec;

use super::estimate::Estimator;
use crate::Error;
use crate::carry::{add_limb, copy_padded, no_carry, sub_from, sub_limb};
use crate::context::Context;
use crate::convolution::limbs::Plan;
use crate::convolution::{Convolution, Product, Shape, Spectrum, Term};
use crate::scratch::Buffer;
use crate::trace::Path;

#[derive(Clone, Debug)]
pub(super) struct Blockwise {
    piece_len: usize,
    plan: Plan,
    /// The divisor's window for each distance from 1 up.
    windows: Vec<Spectrum>,
}

impl Blockwise {
    /// The products of the divisor's windows with the pieces.
    pub(super) fn shape(piece_len: usize, parts: usize) -> Shape {
        Shape { lens: [2 * piece_len + 4, piece_len + 1], terms: parts - 1, period: 2 * piece_len + 4 }
    }

    /// For blocks of `parts` ≥ 2 pieces of `piece_len` limbs.
    pub(super) fn new(cx: &Context, divisor: &[u64], piece_len: usize, parts: usize) -> Result<Self, Error> {
        let (plan, mut windows) = (Plan::new(cx, Plan::offer(cx, Self::shape(piece_len, parts)))?, Vec::new());
        windows.try_reserve_exact(parts - 1)?;
        for distance in 1..parts {
            // The window is the low 2m + 4 of the divisor's top `depth` limbs, with zeros for those that it lacks.
            let depth = (distance + 1) * piece_len + 3;
            let len = depth.min(2 * piece_len + 4);
            let limbs = &divisor[divisor.len().saturating_sub(depth)..divisor.len().saturating_sub(depth - len)];
            windows.push(if limbs.len() == len {
                plan.keep(cx, limbs)?
            } else {
                let mut padded = Buffer::new(len)?;
                let (zeros, top) = padded.split_at_mut(len - limbs.len());
                zeros.fill(0);
                top.copy_from_slice(limbs);
                plan.keep(cx, &padded)?
            });
        }
        Ok(Self { piece_len, plan, windows })
    }

    /// As [`Estimator::estimate`], where `estimator` serves one piece.
    pub(super) fn estimate(
        &self,
        cx: &Context,
        work: &mut Buffer,
        (estimator, divisor): (&Estimator, &[u64]),
        block: &mut [u64],
        top: &[u64],
    ) -> Result<u64, Error> {
        cx.reach(Path::BlockwiseEstimate);
        let (len, parts) = (self.piece_len, block.len().div_ceil(self.piece_len));
        let first = (parts - 1) * len;
        let mut guard = estimator.estimate(cx, work, &mut block[first..], &top[first..], divisor)?;
        // It holds the last piece, and then what is left for the next.
        let (mut scratch, mut kept) = (Buffer::new(len + 2)?, Vec::new());
        let mut piece_len = block.len() - first;
        scratch[1..=piece_len].copy_from_slice(&block[first..]);
        for start in (0..first).step_by(len).rev() {
            scratch[0] = guard;
            let piece = &scratch[..=piece_len];
            let taken = if parts == 2 {
                self.plan.window(cx, work, Product::Kept(&self.windows[0], piece), len + 2..2 * len + 4)?
            } else {
                kept.try_reserve(1)?;
                kept.push(self.plan.keep(cx, piece)?);
                self.taken(cx, work, &kept)?
            };
            // The last limb of `top` may have been left off.
            let (under, beyond) = taken.split_at_mut((len + 2).min(top.len() - start));
            let borrow = sub_from(under, &top[start..], false);
            let _modulo_the_length = sub_from(beyond, &[0], borrow) | sub_limb(taken, 4);
            copy_padded(&mut scratch, if taken[len + 1] == u64::MAX { &[] } else { taken });

            let (rest, end) = (&mut block[start..], len - 1);
            let above =
                core::mem::replace(&mut guard, estimator.estimate(cx, work, &mut rest[..len], &scratch, divisor)?);
            piece_len = len;
            if start > 0 {
                scratch[1..=len].copy_from_slice(&rest[..len]);
            }
            no_carry(add_limb(&mut rest[end..], above));
        }
        Ok(guard)
    }

    /// What the `pieces` so far take off the limbs that the next one needs.
    fn taken<'w>(&self, cx: &Context, work: &'w mut Buffer, pieces: &[Spectrum]) -> Result<&'w mut [u64], Error> {
        let mut terms = Vec::new();
        terms.try_reserve_exact(pieces.len())?;
        terms.extend(
            self.windows
                .iter()
                .zip(pieces.iter().rev())
                .map(|factors| Term { factors: factors.into(), negative: false }),
        );
        self.plan.window(cx, work, Product::Sum(&terms), self.piece_len + 2..2 * self.piece_len + 4)
    }
}

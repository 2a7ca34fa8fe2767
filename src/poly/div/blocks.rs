//! Division by reversal (Algorithm 2), a block of the quotient at a time.
//!
//! The top of the partial remainder determines the next block, and the block's product with the divisor gives the
//! next partial remainder. With one block of one piece this is Algorithm 2 as printed; more need a shorter inverse.

use alloc::vec::Vec;

use super::blockwise::Blockwise;
use super::method::Method;
use super::schoolbook;
use crate::Error;
use crate::context::Context;
use crate::poly::product::{Kept, Plan, Work, window};
use crate::poly::recurrence::fills_vectors;
use crate::poly::slices::{Parts, copied, update, zeros};
use crate::ring::{Ring, as_words};
use crate::trace::Path;

/// What the block loop keeps of a divisor.
#[derive(Clone)]
pub(in crate::poly) struct Blocks<E> {
    estimator: Blockwise<E>,
    /// For remainders.
    plan: Plan,
    kept_divisor: Kept,
    /// As in [`Method`].
    running: bool,
    reach: usize,
}

impl<E: Clone> Blocks<E> {
    pub(in crate::poly) fn new<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        b: &[E],
        unit: &E,
        method: Method,
    ) -> Result<Self, Error> {
        let estimator = Blockwise::new(cx, ring, b, unit, method.estimator)?;
        let plan = Plan::new(cx, ring, method.wrapped)?;
        Ok(Self {
            running: method.running,
            reach: method.reach,
            estimator,
            kept_divisor: plan.keep(cx, ring, b)?,
            plan,
        })
    }

    /// One division. Unless the remainder is running, the estimator's memory is free before the divisor is transformed.
    pub(super) fn once<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        [a, b]: [&[E]; 2],
        unit: &E,
        method: Method,
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        if method.running {
            return Self::new(cx, ring, b, unit, method)?.div_rem(cx, ring, [a, b], remainder);
        }
        // Where the schoolbook runs on vectors, it does what direct blocks would, with less ado.
        let on_vectors =
            as_words(ring).is_some_and(|words| fills_vectors(cx, &words.zn, a.len() + 1 - b.len(), b.len()));
        let work = &mut Work::default();
        let q = match (method.estimator.offer, method.wrapped) {
            (None, None) if on_vectors => return schoolbook::div_rem(cx, ring, [a, b], unit, remainder),
            (None, Some(_)) if on_vectors => schoolbook::div_rem(cx, ring, [a, b], unit, false)?.0,
            _ => quotient(cx, ring, work, &Blockwise::new(cx, ring, b, unit, method.estimator)?, [a, b])?,
        };
        if !remainder {
            return Ok((q, Vec::new()));
        }
        let plan = Plan::new(cx, ring, method.wrapped)?;
        let r = final_remainder(cx, ring, work, (&plan, &plan.keep(cx, ring, b)?), [a, b, &q])?;
        Ok((q, r))
    }

    /// Divides `a`, which is at least as long as `b`.
    pub(in crate::poly) fn div_rem<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        let work = &mut Work::default();
        if self.running {
            return self.with_running_remainder(cx, ring, work, [a, b], remainder);
        }
        let q = quotient(cx, ring, work, &self.estimator, [a, b])?;
        if !remainder {
            return Ok((q, Vec::new()));
        }
        // A prepared divisor may meet a longer quotient than its plan was made for.
        let unplanned = (&Plan::default(), &Kept::default());
        let kept = if q.len() <= self.reach { (&self.plan, &self.kept_divisor) } else { unplanned };
        let r = final_remainder(cx, ring, work, kept, [a, b, &q])?;
        Ok((q, r))
    }

    /// Updates the whole remainder after each block, by a product that wraps around.
    fn with_running_remainder<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        cx.reach(Path::PolyBlockDivision);
        let (degree, block_len) = (b.len() - 1, self.block_len());
        let mut q = zeros(ring, a.len() - degree)?;
        let mut r = copied(ring, &a[q.len()..])?;
        for (index, block) in q.chunks_mut(block_len).enumerate().rev() {
            // The partial remainder is `low` under `r`. The block first holds its top.
            let low = &a[index * block_len..][..block.len()];
            let (from_low, from_r) = block.split_at_mut(low.len().saturating_sub(degree));
            from_low.clone_from_slice(&low[low.len() - from_low.len()..]);
            from_r.clone_from_slice(&r[degree - from_r.len()..]);
            self.estimator.solve(cx, ring, work, block)?;
            if index == 0 && !remainder {
                r = Vec::new();
                break;
            }
            let product = self.plan.window(cx, ring, work, (&self.kept_divisor, b), block, 0..degree)?;
            self.plan.subtract_from(cx, ring, product, &[low, &r]);
            r.clone_from_slice(product);
        }
        Ok((q, r))
    }

    pub(in crate::poly) fn block_len(&self) -> usize {
        self.estimator.block_len
    }
}

/// Forms only the top of each partial remainder, so that no coefficient is reduced twice.
fn quotient<R: Ring>(
    cx: &Context,
    ring: &R,
    work: &mut Work<R::Elem>,
    estimator: &Blockwise<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
) -> Result<Vec<R::Elem>, Error> {
    cx.reach(Path::PolyBlockDivision);
    let (degree, block_len) = (b.len() - 1, estimator.block_len);
    let mut q = copied(ring, &a[degree..])?;
    let mut end = q.len();
    while end > 0 {
        let (below, known) = q.split_at_mut(end);
        end = end.saturating_sub(block_len);
        let block = &mut below[end..];
        if !known.is_empty() {
            let product = window(cx, ring, work, [known, b], degree.saturating_sub(block.len())..degree)?;
            let untouched = block.len() - product.len();
            update(cx, &mut block[untouched..], &*product, |coeff, product| ring.sub(coeff, product));
        }
        estimator.solve(cx, ring, work, block)?;
    }
    Ok(q)
}

/// a − q·b, given a plan and what it keeps of b.
fn final_remainder<R: Ring>(
    cx: &Context,
    ring: &R,
    work: &mut Work<R::Elem>,
    (plan, kept): (&Plan, &Kept),
    [a, b, q]: [&[R::Elem]; 3],
) -> Result<Vec<R::Elem>, Error> {
    let r = plan.window(cx, ring, work, (kept, b), q, 0..b.len() - 1)?;
    plan.subtract_from(cx, ring, r, &[a]);
    copied(ring, r)
}

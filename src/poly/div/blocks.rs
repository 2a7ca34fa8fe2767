//! Division by reversal (Algorithm 2), a block of the quotient at a time.
//!
//! The top of the partial remainder determines the next block, and the block's product with the divisor gives the
//! next partial remainder. With one block of one piece this is Algorithm 2 as printed; more need a shorter inverse.

use alloc::vec::Vec;

use super::blockwise::Blockwise;
use super::method::Method;
use crate::Error;
use crate::context::Context;
use crate::poly::product::{Kept, Plan, Work, window};
use crate::poly::slices::{Parts, collect, update};
use crate::ring::Ring;
use crate::scratch::filled;
use crate::trace::Path;

/// What the block loop keeps of a divisor.
#[derive(Clone)]
pub(in crate::poly) struct Blocks<E> {
    pub(in crate::poly) block_len: usize,
    estimator: Blockwise<E>,
    /// For remainders.
    plan: Plan,
    kept_divisor: Kept,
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
        Ok(Self { block_len: method.block_len(), estimator, kept_divisor: plan.keep(cx, ring, b)?, plan })
    }

    /// One division. If it has one block, the estimator's memory is free before the divisor is transformed.
    pub(super) fn once<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        [a, b]: [&[E]; 2],
        unit: &E,
        method: Method,
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        let degree = b.len() - 1;
        if a.len() - degree > method.block_len() {
            return Self::new(cx, ring, b, unit, method)?.div_rem(cx, ring, [a, b], remainder);
        }
        cx.reach(Path::PolyBlockDivision);
        let (mut q, work) = (collect(a[degree..].iter().cloned())?, &mut Work::default());
        Blockwise::new(cx, ring, b, unit, method.estimator)?.solve(cx, ring, work, &mut q)?;
        if !remainder {
            return Ok((q, Vec::new()));
        }
        let plan = Plan::new(cx, ring, method.wrapped)?;
        let r = plan.window(cx, ring, work, (&plan.keep(cx, ring, b)?, b), &q, 0..degree)?;
        plan.subtract_from(cx, ring, r, &[a]);
        Ok((q, collect(r.iter().cloned())?))
    }

    /// Divides `a`, which is at least as long as `b`.
    pub(in crate::poly) fn div_rem<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Parts<E>, Error> {
        cx.reach(Path::PolyBlockDivision);
        let (mut q, work) = (filled(ring.zero(), a.len() + 1 - b.len())?, &mut Work::default());
        let r = match self.plan.period() {
            Some(_) => self.with_running_remainder(cx, ring, work, &mut q, [a, b], remainder)?,
            None => self.with_final_remainder(cx, ring, work, &mut q, [a, b], remainder)?,
        };
        Ok((q, r))
    }

    /// Forms only the top of each partial remainder, so that no coefficient is reduced twice.
    fn with_final_remainder<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        q: &mut [E],
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Vec<E>, Error> {
        let degree = b.len() - 1;
        for start in (0..q.len()).step_by(self.block_len).rev() {
            let (block, known) = {
                let rest = &mut q[start..];
                rest.split_at_mut(self.block_len.min(rest.len()))
            };
            block.clone_from_slice(&a[start + degree..][..block.len()]);
            if !known.is_empty() {
                let product = window(cx, ring, work, [known, b], degree.saturating_sub(block.len())..degree)?;
                let untouched = block.len() - product.len();
                update(cx, &mut block[untouched..], &*product, |coeff, product| ring.sub(coeff, product));
            }
            self.estimator.solve(cx, ring, work, block)?;
        }
        if !remainder {
            return Ok(Vec::new());
        }
        let product = window(cx, ring, work, [q, b], 0..degree)?;
        self.plan.subtract_from(cx, ring, product, &[a]);
        collect(product.iter().cloned())
    }

    /// Updates the whole remainder after each block, by a product that wraps around.
    fn with_running_remainder<R: Ring<Elem = E>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &mut Work<E>,
        q: &mut [E],
        [a, b]: [&[E]; 2],
        remainder: bool,
    ) -> Result<Vec<E>, Error> {
        let (degree, block_len) = (b.len() - 1, self.block_len);
        let mut r = collect(a[q.len()..].iter().cloned())?;
        for (index, block) in q.chunks_mut(block_len).enumerate().rev() {
            // The partial remainder is `low` under `r`. The block first holds its top.
            let low = &a[index * block_len..][..block.len()];
            let (from_low, from_r) = block.split_at_mut(low.len().saturating_sub(degree));
            from_low.clone_from_slice(&low[low.len() - from_low.len()..]);
            from_r.clone_from_slice(&r[degree - from_r.len()..]);
            self.estimator.solve(cx, ring, work, block)?;
            if index == 0 && !remainder {
                return Ok(Vec::new());
            }
            let product = self.plan.window(cx, ring, work, (&self.kept_divisor, b), block, 0..degree)?;
            self.plan.subtract_from(cx, ring, product, &[low, &r]);
            r.clone_from_slice(product);
        }
        Ok(r)
    }
}

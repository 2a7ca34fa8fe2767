//! Division a block of the quotient at a time: estimate the block, subtract its product, and correct at most once.
//!
//! The same loop serves balanced operands, long dividends, short quotients and prepared divisors. Nothing is
//! normalised, and the dividend is never copied.

use super::div_rem_in;
use super::estimate::{Estimator, MAX_ERROR};
use super::method::{Estimate, Method};
use crate::Error;
use crate::context::Context;
use crate::limbs::add::{add_limb, add_wrapped, compare, copy_padded, no_carry, sub_assign, sub_from, sub_limb};
use crate::limbs::mul::{Factor, mul_low};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// What the loop keeps of a divisor of two or more limbs.
#[derive(Debug)]
pub(super) struct Blocks {
    block_len: usize,
    estimator: Estimator,
    /// The divisor's transform, if remainders are found by wrap-around products.
    wrapped: Option<Factor>,
}

/// A partial remainder: new limbs of the dividend under the remainder so far.
#[derive(Clone, Copy)]
struct Window<'a> {
    low: &'a [u64],
    /// As long as the divisor, or one limb shorter.
    high: &'a [u64],
}

impl Window<'_> {
    /// Copies limbs `start..start + out.len()`, which are zero past the end.
    fn read(self, out: &mut [u64], start: usize) {
        let low = self.low.get(start..).unwrap_or_default();
        let (from_low, rest) = out.split_at_mut(low.len().min(out.len()));
        from_low.copy_from_slice(&low[..from_low.len()]);
        let high = self.high.get(start.saturating_sub(self.low.len())..).unwrap_or_default();
        copy_padded(rest, &high[..high.len().min(rest.len())]);
    }

    /// `product = self − product` modulo B^`product.len()`.
    fn minus(self, product: &mut [u64]) {
        let (low, rest) = product.split_at_mut(self.low.len().min(product.len()));
        let borrow = sub_from(low, self.low, false);
        let (high, rest) = rest.split_at_mut(self.high.len().min(rest.len()));
        let borrow = sub_from(high, self.high, borrow);
        let _modulo_the_length = sub_from(rest, &[0], borrow);
    }
}

impl Blocks {
    pub(super) fn new(cx: &Context, divisor: &[u64], method: Method) -> Result<Self, Error> {
        let Method { block_len, estimate, period } = method;
        let estimator = match estimate {
            Estimate::Truncated => Estimator::Truncated,
            Estimate::Radix52(kernels) => Estimator::scaled(cx, kernels, divisor, block_len)?,
            Estimate::Reciprocal => Estimator::reciprocal(cx, divisor, block_len)?,
        };
        let wrapped = period.map(|period| Factor::new(cx, divisor, block_len, period)).transpose()?;
        Ok(Self { block_len, estimator, wrapped })
    }

    /// Divides `a`, which is at least as long as the divisor.
    pub(super) fn div_rem(
        &self,
        cx: &Context,
        q: &mut [u64],
        r: &mut [u64],
        a: &[u64],
        divisor: &[u64],
    ) -> Result<(), Error> {
        self.run(cx, q, r, a, divisor, |_| true).map(drop)
    }

    /// The quotient alone. It needs the last remainder only when the guard limb leaves it in doubt.
    pub(super) fn div(&self, cx: &Context, q: &mut [u64], a: &[u64], divisor: &[u64]) -> Result<(), Error> {
        with_scratch(divisor.len(), |r| self.run(cx, q, r, a, divisor, |guard| guard > u64::MAX - MAX_ERROR).map(drop))
    }

    /// As `estimate_in`.
    pub(super) fn estimate(&self, cx: &Context, q: &mut [u64], a: &[u64], divisor: &[u64]) -> Result<u64, Error> {
        with_scratch(divisor.len(), |r| self.run(cx, q, r, a, divisor, |_| false))
    }

    /// Returns the guard limb of the last block, which is finished only if `finish` says so of that limb.
    fn run(
        &self,
        cx: &Context,
        q: &mut [u64],
        r: &mut [u64],
        a: &[u64],
        divisor: &[u64],
        finish: fn(u64) -> bool,
    ) -> Result<u64, Error> {
        let (work, quotient_len, mut guard) = (&mut Buffer::default(), q.len(), 0);
        let mut end = quotient_len;
        while end > 0 {
            let start = (end - 1) / self.block_len * self.block_len;
            let block = &mut q[start..end];
            if start > 0 && 8 * block.len() < self.block_len {
                // A stub of a first block costs less by other means than a whole one does.
                div_rem_in(cx, block, r, &a[start..], divisor)?;
                end = start;
                continue;
            }
            let window = Window { low: &a[start..end], high: if end == quotient_len { &a[end..] } else { r } };
            guard = with_scratch(block.len() + 2, |top| {
                window.read(top, divisor.len() - 2);
                let estimate = self.estimator.estimate(cx, work, top, divisor)?;
                block.copy_from_slice(&estimate[1..]);
                Ok(estimate[0])
            })?;
            if start == 0 && !finish(guard) {
                break;
            }
            let top = match &self.wrapped {
                Some(factor) => Remainder::by_wrapped_product(cx, work, factor, window, block, divisor),
                None => Remainder::by_low_product(cx, work, window, block, divisor),
            }?
            .write(r);
            if top != 0 || compare(r, divisor).is_ge() {
                cx.reach(Path::BlockCorrection);
                debug_assert!(guard > u64::MAX - MAX_ERROR, "the estimate has left its error bound");
                no_carry(add_limb(block, 1));
                let borrow = sub_assign(r, divisor);
                debug_assert!(top == u64::from(borrow) && compare(r, divisor).is_lt(), "more than one correction");
            }
            end = start;
        }
        Ok(guard)
    }
}

/// window − block·divisor, which lies in [0, 2·divisor), as `limbs` + `multiple`·(B^`limbs.len()` − 1).
struct Remainder<'w> {
    limbs: &'w mut [u64],
    multiple: Buffer,
}

impl<'w> Remainder<'w> {
    fn by_low_product(
        cx: &Context,
        work: &'w mut Buffer,
        window: Window<'_>,
        block: &[u64],
        divisor: &[u64],
    ) -> Result<Self, Error> {
        cx.reach(Path::LowRemainder);
        let limbs = work.at_least(divisor.len() + 1)?;
        mul_low(cx, limbs, block, divisor)?;
        window.minus(limbs);
        Ok(Self { limbs, multiple: Buffer::default() })
    }

    /// The period may fall short of the remainder's length by s limbs. The remainder modulo B^s then supplies the rest.
    fn by_wrapped_product(
        cx: &Context,
        work: &'w mut Buffer,
        factor: &Factor,
        window: Window<'_>,
        block: &[u64],
        divisor: &[u64],
    ) -> Result<Self, Error> {
        cx.reach(Path::WrappedRemainder);
        let limbs = factor.wrapped(cx, work, block)?;
        limbs.iter_mut().for_each(|limb| *limb = !*limb);
        add_wrapped(limbs, window.low, 0);
        add_wrapped(limbs, window.high, window.low.len());
        if limbs.iter().all(|&limb| limb == u64::MAX) {
            limbs.fill(0);
        }

        let mut multiple = Buffer::default();
        if let Some(missing @ 1..) = (divisor.len() + 1).checked_sub(limbs.len()) {
            let low = multiple.at_least(missing)?;
            mul_low(cx, low, block, divisor)?;
            window.minus(low);
            let _modulo_the_length = sub_from(low, &limbs[..missing], false);
        }
        Ok(Self { limbs, multiple })
    }

    /// Writes the low limbs to `r`, and returns the one above them.
    fn write(self, r: &mut [u64]) -> u64 {
        let Self { limbs, mut multiple } = self;
        if multiple.is_empty() {
            r.copy_from_slice(&limbs[..r.len()]);
            return limbs[r.len()];
        }
        let borrow = sub_assign(limbs, &multiple);
        no_carry(sub_limb(&mut multiple, borrow.into()));
        Window { low: limbs, high: &multiple }.read(r, 0);
        multiple[multiple.len() - 1]
    }
}

//! Division a block of the quotient at a time: estimate the block, subtract its product, and correct at most once.
//!
//! The same loop serves balanced operands, long dividends, short quotients and prepared divisors. Nothing is
//! normalised, and the dividend is never copied.

use alloc::boxed::Box;

use super::blockwise::Blockwise;
use super::classical;
use super::direct::Direct;
use super::estimate::{Estimator, MAX_ERROR};
use super::method::Method;
use crate::Error;
use crate::carry::{add_assign, add_limb, compare, no_carry, sub_assign, sub_from};
use crate::context::Context;
use crate::convolution::limbs::Factor;
use crate::convolution::{Convolution, Product};
use crate::limbs::mul::mul_low;
use crate::parallel::copy;
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// What the loop keeps of a divisor of two or more limbs.
#[derive(Clone, Debug)]
pub(super) struct Blocks {
    block_len: usize,
    estimator: Estimator,
    /// Present if the estimator serves only a piece of a block.
    blockwise: Option<Box<Blockwise>>,
    /// The divisor's transform, if remainders are found by wrap-around products.
    wrapped: Option<Box<Factor>>,
}

/// A partial remainder in two parts: limbs of the dividend, under the remainder so far if there is one.
#[derive(Clone, Copy)]
struct Window<'a> {
    low: &'a [u64],
    high: &'a [u64],
}

impl Window<'_> {
    /// Lends `body` the limbs from `start` up, and copies them only if they lie in both parts.
    fn with_top<T>(self, start: usize, body: impl FnOnce(&[u64]) -> Result<T, Error>) -> Result<T, Error> {
        match start.checked_sub(self.low.len()) {
            Some(start) => body(&self.high[start..]),
            None => with_scratch(self.low.len() + self.high.len() - start, |top| {
                let (low, high) = top.split_at_mut(self.low.len() - start);
                low.copy_from_slice(&self.low[start..]);
                high.copy_from_slice(self.high);
                body(top)
            }),
        }
    }

    /// `product = self − product` modulo B^`product.len()`.
    fn minus(self, product: &mut [u64]) {
        let (low, rest) = product.split_at_mut(self.low.len().min(product.len()));
        let borrow = sub_from(low, self.low, false);
        if !rest.is_empty() {
            let _modulo_the_length = sub_from(rest, self.high, borrow);
        }
    }
}

impl Blocks {
    pub(super) fn new(cx: &Context, divisor: &[u64], method: Method) -> Result<Self, Error> {
        let (Method { block_len, parts, reciprocal, wrap }, piece_len) = (method, method.piece_len());
        let estimator = if reciprocal {
            Estimator::reciprocal(cx, divisor, piece_len)?
        } else {
            Estimator::Direct(Direct::new(cx, divisor, piece_len)?)
        };
        let blockwise = (parts > 1).then(|| Blockwise::new(cx, divisor, piece_len, parts).map(Box::new)).transpose()?;
        let wrapped = wrap.map(|offer| Factor::new(cx, offer, divisor).map(Box::new)).transpose()?;
        Ok(Self { block_len, estimator, blockwise, wrapped })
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
        let stub_len = Method::stub_len(cx, self.block_len);
        let mut end = quotient_len;
        while end > 0 {
            let start = if end <= self.block_len { 0 } else { (end - 1) / self.block_len * self.block_len };
            let (block, first) = (&mut q[start..end], end == quotient_len);
            let low = if first { &a[start..] } else { &a[start..end] };
            end = start;
            if start > 0 && block.len() <= stub_len {
                classical::div_rem(cx, block, r, low, divisor, None)?;
                continue;
            }

            let window = if first { Window { low: &[], high: low } } else { Window { low, high: r } };
            guard = window.with_top(divisor.len() - 2, |top| match &self.blockwise {
                Some(blockwise) => blockwise.estimate(cx, work, (&self.estimator, divisor), block, top),
                None => self.estimator.estimate(cx, work, block, top, divisor),
            })?;
            if start == 0 && !finish(guard) {
                break;
            }
            match &self.wrapped {
                Some(factor) => wrapped_remainder(cx, work, factor, window, block, divisor)?.write(cx, r),
                None if first => low_remainder(cx, r, Window { low, high: &[] }, block, divisor)?,
                None => {
                    low_remainder(cx, work.at_least(r.len())?, window, block, divisor)?;
                    r.copy_from_slice(&work[..r.len()]);
                }
            }
            if guard > u64::MAX - MAX_ERROR {
                correct(cx, block, r, divisor);
            }
            debug_assert!(compare(r, divisor).is_lt(), "more than one correction");
        }
        Ok(guard)
    }
}

/// Settles a block whose guard limb is about to overflow. The remainder, of which `r` holds the low limbs, is then
/// within a 2^49th of the divisor, so the top bit of their difference is its sign.
fn correct(cx: &Context, block: &mut [u64], r: &mut [u64], divisor: &[u64]) {
    let _modulo_the_length = sub_assign(r, divisor);
    if r[r.len() - 1] >> 63 == 0 {
        cx.reach(Path::BlockCorrection);
        no_carry(add_limb(block, 1));
    } else {
        let _modulo_the_length = add_assign(r, divisor);
    }
}

/// `out` = window − block·divisor modulo B^`out.len()`.
fn low_remainder(
    cx: &Context,
    out: &mut [u64],
    window: Window<'_>,
    block: &[u64],
    divisor: &[u64],
) -> Result<(), Error> {
    cx.reach(Path::LowRemainder);
    mul_low(cx, out, block, divisor)?;
    window.minus(out);
    Ok(())
}

/// window − block·divisor, which has one limb more than the divisor at most, from its wrapped residue.
/// If the period is s limbs too short for that, the residue modulo B^s supplies the rest.
fn wrapped_remainder<'w>(
    cx: &Context,
    work: &'w mut Buffer,
    factor: &Factor,
    window: Window<'_>,
    block: &[u64],
    divisor: &[u64],
) -> Result<Remainder<'w>, Error> {
    cx.reach(Path::WrappedRemainder);
    let Factor { plan, spectrum } = factor;
    let residue = plan.difference(cx, work, [window.low, window.high], Product::Kept(spectrum, block))?;
    let mut high = Buffer::default();
    if let Some(missing @ 1..) = (divisor.len() + 1).checked_sub(plan.period()) {
        let ends = high.at_least(missing)?;
        low_remainder(cx, ends, window, block, divisor)?;
        plan.lift(residue, ends);
    }
    Ok(Remainder { low: &residue[..plan.period()], high })
}

struct Remainder<'w> {
    low: &'w [u64],
    high: Buffer,
}

impl Remainder<'_> {
    fn write(self, cx: &Context, r: &mut [u64]) {
        let (low, high) = r.split_at_mut(self.low.len().min(r.len()));
        copy(cx, low, self.low);
        high.copy_from_slice(&self.high[..high.len()]);
    }
}

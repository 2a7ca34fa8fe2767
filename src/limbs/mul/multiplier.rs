//! One operand of several products, which keeps its transform if that pays.

use super::{direct_time, mul_low};
use crate::Error;
use crate::carry::{add_limb, sub_limb};
use crate::context::Context;
use crate::convolution::Shape;
use crate::convolution::limbs::{Factor, Plan};
use crate::scratch::Buffer;

pub(crate) struct Multiplier<'a> {
    cx: &'a Context,
    limbs: &'a [u64],
    factor: Option<Factor>,
}

/// The products that a [`Multiplier`] is wanted for.
#[derive(Clone, Copy)]
pub(crate) struct Products {
    /// The longest other operand.
    pub(crate) other_len: usize,
    /// The most low limbs wanted of a product.
    pub(crate) out_len: usize,
    /// The shortest period that serves all of them.
    pub(crate) period: usize,
    pub(crate) count: usize,
}

impl<'a> Multiplier<'a> {
    pub(crate) fn new(cx: &'a Context, limbs: &'a [u64], products: Products) -> Result<Self, Error> {
        let Products { other_len, out_len, period, count } = products;
        let (long, short) = (limbs.len().max(other_len), limbs.len().min(other_len));
        let offer = (short >= cx.thresholds.transform_mul / 2)
            .then(|| Plan::offer(cx, Shape::single([limbs.len(), other_len], period)));
        let factor = offer
            .filter(|offer| offer.product() + offer.transform / (count as f32) < direct_time(cx, out_len, long, short))
            .map(|offer| Factor::new(cx, offer, limbs))
            .transpose()?;
        Ok(Self { cx, limbs, factor })
    }

    /// The low `len` limbs of the product with `other`, which must fit the period whole. They lie in `work`.
    pub(crate) fn low<'w>(&self, work: &'w mut Buffer, other: &[u64], len: usize) -> Result<&'w mut [u64], Error> {
        match &self.factor {
            Some(factor) => factor.window(self.cx, work, other, 0..len),
            None => {
                let out = work.at_least(len)?;
                mul_low(self.cx, out, self.limbs, other).map(|()| out)
            }
        }
    }

    /// Limbs n..`end` of the product with `other`, where n is this operand's length and limb n − 1 of the product is
    /// known to be `below`. They lie in `work`.
    ///
    /// The period need only exceed `other.len()` and reach `end`. What wraps around then ends under limb n − 1, so a
    /// window from that limb is off by at most 2, and the known limb shows how.
    pub(crate) fn middle<'w>(
        &self,
        work: &'w mut Buffer,
        other: &[u64],
        below: u64,
        end: usize,
    ) -> Result<&'w mut [u64], Error> {
        let start = self.limbs.len();
        let Some(factor) = &self.factor else {
            return Ok(&mut self.low(work, other, end)?[start..]);
        };
        let window = factor.window(self.cx, work, other, start - 1..end)?;
        let _beyond_end = match below.wrapping_sub(window[0]) as i64 {
            excess @ ..0 => sub_limb(window, excess.unsigned_abs()),
            shortfall => add_limb(window, shortfall.unsigned_abs()),
        };
        Ok(&mut window[1..])
    }
}

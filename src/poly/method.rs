//! The choice of block length and of transforms for division, by a count of their costs.

use super::product::{Costs, KEEP};
use crate::context::Context;
use crate::convolution::ntt::{cyclic_len, even_blocks, shorter_len};
use crate::ring::{Ring, as_words};

const DIRECT_BLOCK: usize = 24;

#[derive(Clone, Copy, Debug)]
pub(super) struct Method {
    pub(super) block_len: usize,
    /// The period at which the reciprocal's transform is kept, if it is.
    pub(super) estimate_period: Option<usize>,
    /// The same for the divisor's.
    pub(super) remainder_period: Option<usize>,
}

impl Method {
    /// The best way for `uses` divisions to share one inverse, or `None` if schoolbook division does better.
    pub(super) fn choose<R: Ring>(
        cx: &Context,
        ring: &R,
        divisor_len: usize,
        quotient_len: usize,
        uses: usize,
        remainder: bool,
    ) -> Option<Self> {
        let zn = as_words(ring).map(|words| words.zn);
        let wide = zn.is_none_or(|zn| zn.is_wide());
        let from = cx.thresholds.poly.newton[usize::from(wide)];
        if divisor_len < from.max(2) || quotient_len < from / 4 || ring.elements_grow() {
            return None;
        }
        if zn.is_none() {
            let block_len =
                even_blocks(quotient_len, divisor_len.min(quotient_len).div_ceil(if uses > 1 { 1 } else { 2 }) + 1);
            return Some(Self { block_len, estimate_period: None, remainder_period: None });
        }

        let (costs, degree, uses) = (Costs::of(cx, ring), divisor_len - 1, uses as f32);
        // Without transforms, blocks need only be long enough to fill the vectors.
        let direct = Self { block_len: quotient_len.min(DIRECT_BLOCK), estimate_period: None, remainder_period: None };
        if !costs.weighs_transforms(divisor_len.min(quotient_len)) {
            return Some(direct);
        }
        let direct_cost = costs.direct(
            [quotient_len, divisor_len + DIRECT_BLOCK],
            if remainder { 0 } else { degree }..degree + quotient_len,
        );
        let wrap_period = cyclic_len(cx, degree);
        let weigh = |limit: usize| {
            let block_len = even_blocks(quotient_len, limit);
            let (blocks, lens) = (quotient_len.div_ceil(block_len) as f32, [block_len; 2]);
            // The cheaper of `count` separate windows and as many products with one kept transform.
            let cheaper = |count: f32, separate: f32, lens: [usize; 2], period: usize| {
                let kept = (count + KEEP / uses) * costs.convolution(lens, period);
                if kept < count * separate { (kept, Some(period)) } else { (count * separate, None) }
            };
            let half = costs.direct(lens, 0..block_len);
            let (estimates, estimate_period) = cheaper(blocks, half, lens, cyclic_len(cx, 2 * block_len - 1));
            let low = costs.window([block_len.min(degree), degree], 0..degree).0;
            let (remainders, remainder_period) =
                cheaper(blocks - f32::from(!remainder), low, [block_len, divisor_len], wrap_period);
            // Each Newton step keeps one transform and makes two products, and the earlier steps cost as much again.
            let newton = (2.5 * half).min(2.0 * (2.0 + KEEP) * costs.convolution(lens, cyclic_len(cx, block_len)));
            (newton / uses + estimates + remainders, Self { block_len, estimate_period, remainder_period })
        };

        let (longest, shorter) = (quotient_len.min(divisor_len.saturating_mul(4)), quotient_len.min(divisor_len));
        let periods = core::iter::successors(Some(cyclic_len(cx, 2 * longest - 1)), |&period| shorter_len(cx, period));
        let fitting = periods.take_while(|&period| period >= shorter / 2).map(|period| period.div_ceil(2));
        let cheaper = |best: (f32, Self), other: (f32, Self)| if other.0 < best.0 { other } else { best };
        Some(fitting.chain([longest]).map(weigh).fold((direct_cost, direct), cheaper).1)
    }
}

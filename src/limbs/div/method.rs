//! The choice of block length, estimator and remainder product, by a count of their costs.
//!
//! With E for one transform of the divisor's length n, a 2n by n division in k blocks costs about (5 + 12/k + 2k)·E.
//! Two blocks and three tie, so what decides is which of them fits a transform length.

use crate::arch::Radix52;
use crate::context::Context;
use crate::convolution::limbs::Plan;
use crate::convolution::{Shape, even_blocks};
use crate::limbs::mul::{self, direct_time};

#[derive(Clone, Copy, Debug)]
pub(super) enum Estimate {
    Truncated,
    Radix52(Radix52),
    Reciprocal,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Method {
    pub(super) block_len: usize,
    pub(super) estimate: Estimate,
    /// The period of wrap-around remainders, if they are used. It is over half the divisor's length.
    pub(super) period: Option<usize>,
}

/// What a divisor is wanted for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Job {
    pub(super) divisor_len: usize,
    pub(super) quotient_len: usize,
    /// How many divisions share the preparation.
    pub(super) uses: usize,
    pub(super) remainder: bool,
}

impl Method {
    /// Blocks that need neither a reciprocal nor a kept transform.
    pub(super) fn direct(cx: &Context, quotient_len: usize) -> Self {
        match cx.backend.radix52() {
            Some(kernels) if quotient_len >= cx.thresholds.radix52_quotient => {
                let block_len = even_blocks(quotient_len, cx.thresholds.radix52_block - 1);
                Self { block_len, estimate: Estimate::Radix52(kernels), period: None }
            }
            _ => Self { block_len: quotient_len, estimate: Estimate::Truncated, period: None },
        }
    }

    /// The shortest quotient for which a divisor prepared this way beats one that is not prepared.
    pub(super) fn shortest_quotient(self, cx: &Context, divisor_len: usize) -> usize {
        match (self.estimate, self.period) {
            (Estimate::Radix52(_), None) => {
                cx.thresholds.radix52_quotient.max(cx.thresholds.radix52_div / 2 / divisor_len)
            }
            (Estimate::Truncated, None) => usize::MAX,
            _ => self.block_len.div_ceil(4),
        }
    }

    /// The best way to do `job` in blocks, or `None` if the classical algorithms do better.
    #[inline]
    pub(super) fn choose(cx: &Context, job: Job) -> Option<Self> {
        let (n, m, thresholds) = (job.divisor_len, job.quotient_len, &cx.thresholds);
        if n < 2 {
            None
        } else if n.min(m) >= thresholds.transform_div {
            Self::cheapest(cx, job)
        } else {
            Self::without_transforms(cx, job)
        }
    }

    #[inline]
    fn without_transforms(cx: &Context, job: Job) -> Option<Self> {
        let (n, m, thresholds) = (job.divisor_len, job.quotient_len, &cx.thresholds);
        let vectors = cx.backend.radix52().is_some()
            && m >= thresholds.radix52_quotient
            && n.saturating_mul(m).saturating_mul(job.uses.min(2)) >= thresholds.radix52_div;
        let skips_remainder = !job.remainder && n >= thresholds.recursive_div.min(m.saturating_add(8)) && m / 2 <= n;
        (vectors || skips_remainder).then(|| Self::direct(cx, m))
    }

    fn cheapest(cx: &Context, job: Job) -> Option<Self> {
        let (n, m) = (job.divisor_len, job.quotient_len);
        let plain = Self::without_transforms(cx, job);
        // Half of a classical division is estimating.
        let slowness = cx.thresholds.weights.division_product as f32 / cx.thresholds.weights.limb_product as f32;
        let classical = |long: usize, short: usize| direct_time(cx, usize::MAX, long, short) * slowness;
        let skipped = if job.remainder { 0.0 } else { classical(n, n.min(m)) / 2.0 };
        let mut best = (classical(n.max(m), n.min(m)) - skipped, plain);

        let wrap = Wrap::cheapest(cx, n);
        let mut weigh = |block_len: usize, estimate: Estimate, setup: f32, each: f32| {
            let blocks = m.div_ceil(block_len) as f32;
            let remainders = blocks - f32::from(!job.remainder);
            let uses = job.uses as f32;
            let low = remainders * low_product_cost(cx, n, block_len);
            let wrapped = remainders * wrap.each + wrap.setup / uses;
            let total = setup / uses + blocks * each + low.min(wrapped);
            if total < best.0 {
                best = (total, Some(Self { block_len, estimate, period: (wrapped < low).then_some(wrap.period) }));
            }
        };

        let longest = m.min(n.saturating_mul(4));
        let Self { block_len: direct_limit, estimate, .. } = Self::direct(cx, longest);
        // A truncated estimate divides by recursion, which must be handed a smaller problem.
        let direct_limit =
            if matches!(estimate, Estimate::Truncated) { direct_limit.min(n.saturating_sub(4)) } else { direct_limit };
        for block_len in (1..4).map(|parts| direct_limit.div_ceil(parts)).filter(|&limit| limit > 0) {
            let block_len = even_blocks(m, block_len);
            let inside = block_len.min(n);
            weigh(block_len, estimate, 0.0, classical(block_len, inside) - classical(inside, inside) * 0.45);
        }
        for parts in 1..5 {
            let block_len = even_blocks(m, longest.div_ceil(parts));
            let each = Plan::offer(cx, Shape::single([block_len + 2; 2], 2 * block_len + 4)).product();
            // Each Newton step keeps one transform and makes two products, and the earlier steps cost as much again.
            let newton = (4.6 * Plan::offer(cx, Shape::single([block_len, block_len / 2], block_len + 5)).product())
                .min(if block_len <= cx.thresholds.reciprocal_seed {
                    classical(block_len, block_len) * 0.55
                } else {
                    f32::MAX
                });
            weigh(block_len, Estimate::Reciprocal, newton + 0.4 * each, each);
        }
        best.1
    }
}

fn low_product_cost(cx: &Context, divisor_len: usize, block_len: usize) -> f32 {
    let short = block_len.min(divisor_len);
    mul::time(cx, divisor_len, divisor_len, short)
}

/// The cost of wrap-around remainders.
struct Wrap {
    period: usize,
    setup: f32,
    each: f32,
}

impl Wrap {
    /// A period a little under the remainder's length needs a low product too, but avoids the step to the next one.
    fn cheapest(cx: &Context, divisor_len: usize) -> Self {
        let shape = Shape::single([divisor_len, divisor_len / 2], divisor_len + 1);
        let at = |offer: crate::convolution::Offer<_>| {
            let missing = (divisor_len + 1).saturating_sub(offer.period);
            let extra = if missing > 0 { low_product_cost(cx, missing, missing) } else { 0.0 };
            Self { period: offer.period, setup: offer.transform, each: 1.05 * offer.product() + extra }
        };
        let whole = at(Plan::offer(cx, shape));
        Plan::shorter(cx, shape)
            .map(at)
            .filter(|short| short.each < whole.each && 2 * short.period > divisor_len)
            .unwrap_or(whole)
    }
}

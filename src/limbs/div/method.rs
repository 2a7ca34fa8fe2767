//! The choice of blocks, pieces, estimator and remainder product, by their times.
//!
//! Count in transforms of the divisor's length. A division of 2n limbs by n, in k blocks of s pieces each, takes
//!
//! ```text
//! 12/ks                 for the reciprocal of one piece, and its transform;
//! 4                     for the estimates;
//! 2(s − 1)(2k + 1)/ks   for what each piece takes off the next ones;
//! 2k + 1                for the remainders.
//! ```
//!
//! That is 15 with whole blocks, 14.5 for two blocks of two pieces, and 13.75 for one block of eight. But the pointwise
//! products grow with s, and some pieces fit a transform better than others, so the candidates are weighed.

use super::blockwise::Blockwise;
use super::direct::Direct;
use super::estimate::Estimator;
use crate::context::Context;
use crate::convolution::limbs::{Choice, Plan};
use crate::convolution::{Offer, Shape, even_blocks};
use crate::limbs::mul;

/// The ways tried to cut a quotient of up to [`MAX_RATIO`] divisors: its pieces, and how many make a block.
const CUTS: [(usize, usize); 15] = [
    (1, 1),
    (2, 1),
    (2, 2),
    (3, 1),
    (3, 3),
    (4, 1),
    (4, 2),
    (4, 4),
    (5, 3),
    (6, 1),
    (6, 3),
    (6, 6),
    (7, 4),
    (8, 1),
    (8, 8),
];
const MAX_RATIO: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Method {
    pub(super) block_len: usize,
    /// The pieces in a block.
    pub(super) parts: usize,
    /// Whether estimates come from a reciprocal, and not directly.
    pub(super) reciprocal: bool,
    /// The transform for wrap-around remainders, if they are used. Its period is over half the divisor's length.
    pub(super) wrap: Option<Offer<Choice>>,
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
    pub(super) fn piece_len(self) -> usize {
        self.block_len.div_ceil(self.parts)
    }

    /// A first block of up to this many limbs costs less by the classical algorithms than a whole block does.
    pub(super) fn stub_len(cx: &Context, block_len: usize) -> usize {
        (block_len / 8).min(cx.thresholds.transform_div.max(block_len / 16))
    }

    /// The shortest quotient for which a divisor prepared this way beats one that is not prepared.
    pub(super) fn shortest_quotient(self, cx: &Context, divisor_len: usize) -> usize {
        if self.reciprocal || self.wrap.is_some() || self.parts > 1 {
            self.block_len.div_ceil(4)
        } else if Direct::kernels(cx, self.block_len).is_some() {
            cx.thresholds.radix52_quotient.max(cx.thresholds.radix52_div / 2 / divisor_len)
        } else {
            usize::MAX
        }
    }

    /// The best way to do `job` in blocks, or `None` if the classical algorithms do better.
    #[inline]
    pub(super) fn choose(cx: &Context, job: Job) -> Option<Self> {
        let (shorter, from) = (job.divisor_len.min(job.quotient_len), cx.thresholds.transform_div);
        if job.divisor_len < 2 {
            None
        } else if shorter >= from || 2 * shorter >= from && (job.uses > 1 || job.quotient_len >= 4 * from) {
            Self::cheapest(Times { cx, job })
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
        let block_len = if vectors { even_blocks(m, thresholds.radix52_block - 1) } else { m };
        (vectors || skips_remainder).then_some(Self { block_len, parts: 1, reciprocal: false, wrap: None })
    }

    fn cheapest(times: Times<'_>) -> Option<Self> {
        let Times { cx, job } = times;
        let mut best = times.without_transforms();
        let longest = job.quotient_len.min(job.divisor_len.saturating_mul(MAX_RATIO));
        // A remainder's time depends little on the block's length, so one length stands for all until the choice is
        // made.
        let typical = times.remainder(longest.min(job.divisor_len.div_ceil(2)));
        let mut cut = None;
        for (pieces, parts) in CUTS.into_iter().filter(|&(pieces, parts)| times.is_promising(longest, pieces, parts)) {
            let even_len = even_blocks(job.quotient_len, longest.div_ceil(pieces));
            let piece_len = if pieces % parts == 0 && longest == job.quotient_len {
                times.trimmed_to_fit(even_len)
            } else {
                even_len
            };
            let (estimates, reciprocal) = times.estimates(piece_len, parts);
            let time = estimates + times.remainders(typical, parts * piece_len);
            if time < best {
                (best, cut) = (time, Some(Self { block_len: parts * piece_len, parts, reciprocal, wrap: None }));
            }
        }
        match cut {
            Some(method) => Some(Self { wrap: times.remainder(method.block_len).wrap, ..method }),
            None => Self::without_transforms(cx, job),
        }
    }
}

/// One way to form remainders.
#[derive(Clone, Copy)]
struct Remainder {
    preparation: f32,
    step: f32,
    wrap: Option<Offer<Choice>>,
}

/// The parts of one job, in nanoseconds.
#[derive(Clone, Copy)]
struct Times<'a> {
    cx: &'a Context,
    job: Job,
}

impl Times<'_> {
    /// A preparation, and `count` steps that use it.
    fn total(self, preparation: f32, count: usize, step: f32) -> f32 {
        preparation / self.job.uses as f32 + count as f32 * step
    }

    /// A quotient of `len` limbs without transforms. Leaving out the remainder saves a triangle of products.
    fn direct(self, len: usize, divisor_len: usize, remainder: bool) -> f32 {
        let (weights, shorter) = (&self.cx.thresholds.weights, len.min(divisor_len) as f32);
        let divisor_len = if remainder { divisor_len as f32 } else { shorter };
        let products = len as f32 * divisor_len - if remainder { 0.0 } else { shorter * shorter / 2.0 };
        (products * weights.division_product as f32 + len as f32 * weights.division_limb as f32) * 1e-3
    }

    fn without_transforms(self) -> f32 {
        self.direct(self.job.quotient_len, self.job.divisor_len, self.job.remainder)
    }

    /// Whether a cut of `len` limbs is worth weighing, which takes time too.
    fn is_promising(self, len: usize, pieces: usize, parts: usize) -> bool {
        let (Job { divisor_len, uses, remainder, .. }, thresholds) = (self.job, &self.cx.thresholds);
        let long_enough = pieces == 1 || len >= pieces * thresholds.blockwise_piece * parts.div_ceil(2);
        // Kept pieces take memory. Two blocks of two pieces need no more than whole blocks do.
        let fits = parts == 1 || (pieces, parts) == (4, 2) || len / pieces * parts < thresholds.blockwise_max;
        // Remainders are wasted on blocks of a quarter of the divisor. A block over three quarters of it needs too long
        // a reciprocal, unless that is shared or no remainder is wanted.
        let balanced = if pieces > parts {
            4 * parts * len > pieces * divisor_len + len || len >= thresholds.blockwise_max
        } else {
            uses > 1
                || !remainder
                || 4 * len <= 3 * divisor_len
                || 2 * len >= 3 * divisor_len
                || len < 2 * thresholds.blockwise_piece
        };
        long_enough && fits && balanced
    }

    /// Gives up a few limbs of a long piece if it then fits shorter transforms, in its Newton steps too. Those limbs
    /// make a stub at the top of the quotient, which costs next to nothing.
    fn trimmed_to_fit(self, piece_len: usize) -> usize {
        if piece_len < self.cx.thresholds.trimmed_piece {
            return piece_len;
        }
        let shorter = piece_len - piece_len / 256 - 5;
        let period = |len: usize| Plan::offer(self.cx, Estimator::shape(len)).period;
        if period(shorter) < period(piece_len + 5) { shorter } else { piece_len }
    }

    /// The blocks or pieces of `len` limbs in the quotient, a stub aside.
    fn count(self, len: usize) -> usize {
        (self.job.quotient_len - Method::stub_len(self.cx, len).min(self.job.quotient_len - 1)).div_ceil(len)
    }

    /// All the estimates, and whether a reciprocal makes them cheapest.
    fn estimates(self, piece_len: usize, parts: usize) -> (f32, bool) {
        let pieces = self.count(piece_len);
        let offer = Plan::offer(self.cx, Estimator::shape(piece_len));
        let by_reciprocal = self.total(self.newton(piece_len) + offer.transform, pieces, offer.product());
        let direct = match self.cx.backend.radix52() {
            Some(_) if Direct::kernels(self.cx, piece_len).is_none() => f32::INFINITY,
            _ => self.total(0.0, pieces, self.direct(piece_len, self.job.divisor_len, false)),
        };
        let between =
            if parts > 1 { self.between_pieces(piece_len, parts, pieces - pieces.div_ceil(parts)) } else { 0.0 };
        (by_reciprocal.min(direct) + between, by_reciprocal < direct)
    }

    /// A reciprocal of `len` limbs. A step keeps one transform and makes two products, and the earlier steps cost as
    /// much again.
    fn newton(self, len: usize) -> f32 {
        if len <= self.cx.thresholds.reciprocal_seed {
            return self.direct(len, len, false);
        }
        let offer = Plan::offer(self.cx, Shape::single([len / 2 + 2, len + 4], len + 5));
        2.0 * (offer.transform + 2.0 * offer.product())
    }

    /// The products by which the pieces of each block bear on the later ones.
    fn between_pieces(self, piece_len: usize, parts: usize, steps: usize) -> f32 {
        let offer = Plan::offer(self.cx, Blockwise::shape(piece_len, parts));
        // A sum has parts/2 terms on average. It is not fused with a transform, which costs about a term more and
        // doubles each.
        let step = if parts == 2 { offer.product() } else { offer.transform + offer.sum(parts + 1) };
        self.total((parts - 1) as f32 * offer.transform, steps, step + self.passes(3 * piece_len))
    }

    fn remainders(self, way: Remainder, block_len: usize) -> f32 {
        let count = self.count(block_len) - usize::from(!self.job.remainder);
        if count == 0 { 0.0 } else { self.total(way.preparation, count, way.step + self.passes(self.job.divisor_len)) }
    }

    /// The cheapest way to the remainders of blocks of `block_len` limbs.
    fn remainder(self, block_len: usize) -> Remainder {
        let (cx, len) = (self.cx, self.job.divisor_len);
        // A period a little under the remainder's length needs a low product too, but avoids the step to the next one.
        let wrapped = |offer: Offer<Choice>| {
            let missing = (len + 1).saturating_sub(offer.period);
            let extra = if missing > 0 {
                mul::time(cx, missing, missing, missing.min(block_len)) + self.passes(len)
            } else {
                0.0
            };
            Remainder { preparation: offer.transform, step: offer.product() + extra, wrap: Some(offer) }
        };
        let shape = Shape::single([len, block_len], len + 1);
        let whole = Plan::offer(cx, shape);
        let wasteful = whole.period > len + len / 16;
        let shorter =
            wasteful.then(|| Plan::shorter(cx, shape)).flatten().filter(|offer| 2 * offer.period > len).map(wrapped);
        let low_product = if 3 * block_len < len { mul::time } else { mul::direct_time };
        let low = Remainder { preparation: 0.0, step: low_product(cx, len, len, block_len.min(len)), wrap: None };
        let cheaper = |best: Remainder, other: Remainder| {
            if self.remainders(other, block_len) < self.remainders(best, block_len) { other } else { best }
        };
        [wrapped(whole)].into_iter().chain(shorter).fold(low, cheaper)
    }

    /// Starting a step, and subtracting and copying `len` limbs.
    fn passes(self, len: usize) -> f32 {
        let weights = &self.cx.thresholds.weights;
        len as f32 * weights.remainder_limb as f32 * 1e-3 + weights.division_step as f32
    }
}

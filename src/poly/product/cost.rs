//! Estimates of the time of products, in nanoseconds, by which algorithms are chosen.

use core::ops::Range;

use crate::context::Context;
use crate::convolution::Shape;
use crate::convolution::residues::{Offer, offer};
use crate::ring::{Ring, Zn, as_words};
use crate::thresholds::poly::SchoolbookCost;

/// The work that a plan is wanted for. Keeping a factor is one transform. A window with a kept factor is two, and one
/// product. A sum is one transform, and a product for each term.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tally {
    pub(crate) transforms: f32,
    pub(crate) products: f32,
}

impl Tally {
    /// For `count` windows with one factor, which is kept for them.
    pub(crate) fn windows(count: f32) -> Self {
        Self { transforms: 1.0 + 2.0 * count, products: count }
    }

    pub(crate) fn time(self, offer: &Offer) -> f32 {
        self.transforms * offer.transform + self.products * offer.pointwise
    }
}

/// 1 + 2 + … + `len`.
fn triangle(len: usize) -> f64 {
    let len = len as isize as f64;
    len * (len + 1.0) / 2.0
}

#[derive(Clone, Copy)]
pub(crate) struct Costs<'a> {
    cx: &'a Context,
    zn: Option<Zn>,
    /// Which of each pair of thresholds applies.
    pub(crate) half: usize,
}

impl<'a> Costs<'a> {
    #[inline]
    pub(crate) fn of<R: Ring>(cx: &'a Context, ring: &R) -> Self {
        let zn = as_words(ring).map(|words| words.zn);
        Self { cx, zn, half: usize::from(zn.is_none_or(|zn| zn.is_wide())) }
    }

    /// Whether transforms might pay when the shorter operand has `len` coefficients. If not, weigh nothing.
    #[inline]
    pub(crate) fn weighs_transforms(&self, len: usize) -> bool {
        self.zn.is_some() && len >= self.cx.thresholds.poly.transform[self.half]
    }

    /// The fastest transform for `shape`, if the ring has any. Periods that are powers of two are the best value.
    pub(crate) fn offer(&self, shape: Shape) -> Option<Offer> {
        self.zn.as_ref().map(|zn| offer(self.cx, zn.word(), shape))
    }

    /// The lesser of `direct` and the time of `tally` by transforms, with the offer if it is the latter.
    pub(crate) fn cheaper(&self, direct: f32, shape: Shape, tally: Tally) -> (f32, Option<Offer>) {
        let offered = self.offer(shape).map(|offer| (self.planned(&offer, tally), Some(offer)));
        offered.filter(|&(time, _)| time < direct).unwrap_or((direct, None))
    }

    /// The time to make a plan and do `tally` with it.
    pub(crate) fn planned(&self, offer: &Offer, tally: Tally) -> f32 {
        self.cx.thresholds.poly.plan_cost as f32 + tally.time(offer)
    }

    /// The further time that `products` pointwise products take when `kept` bytes of transforms outgrow the caches.
    pub(crate) fn memory(&self, kept: f32, offer: &Offer, products: f32) -> f32 {
        let thresholds = &self.cx.thresholds.poly;
        let share = (1.0 - 1024.0 * thresholds.cache_size as f32 / kept).max(0.0);
        share * (2.0 * products * offer.bytes() + kept) * thresholds.memory_cost as f32 / 1000.0
    }

    /// A window without transforms.
    pub(crate) fn direct(&self, [a, b]: [usize; 2], range: Range<usize>) -> f32 {
        // The products of degree below `end`, by inclusion and exclusion of triangles.
        let below = |end: usize| {
            let triangle = |skip: usize| triangle(end.saturating_sub(skip));
            triangle(0) - triangle(a) - triangle(b) + triangle(a + b)
        };
        self.schoolbook((below(range.end) - below(range.start)) as f32, range.len())
    }

    /// The low or the high half of a product of `len` by `len` coefficients, without transforms.
    pub(crate) fn half_product(&self, len: usize) -> f32 {
        self.schoolbook(triangle(len) as f32, len)
    }

    /// So many products in `len` sums.
    pub(crate) fn schoolbook(&self, products: f32, len: usize) -> f32 {
        let SchoolbookCost { product, reduction, call } = &self.cx.thresholds.poly.schoolbook;
        (products * product[self.half] as f32 + len as f32 * reduction[self.half] as f32) / 1000.0
            + call[self.half] as f32
    }

    /// The cheapest way to a window, and the offer for its transforms if it uses them. The shorter operand is then
    /// kept, and each product yields period − `short` + 1 coefficients, or more at the ends of the whole.
    pub(crate) fn window(&self, [short, long]: [usize; 2], range: Range<usize>) -> (f32, Option<Offer>) {
        let mut best = (self.direct([short, long], range.clone()), None);
        if !self.weighs_transforms(short) || range.is_empty() {
            return best;
        }
        let whole = range.end.max((short + long - 1).saturating_sub(range.start));
        let longest = short.saturating_mul(16);
        let powers =
            core::iter::successors(Some(1 << (whole.min(longest).max(2) - 1).ilog2()), |power| Some(power / 2));
        let periods =
            powers.take_while(|&period| period > short + short / 2).chain((whole <= longest).then_some(whole));
        for offer in periods.filter_map(|period| self.offer(Shape::single([short, long.min(2 * period)], period))) {
            let pieces = if offer.period >= whole { 1 } else { range.len().div_ceil(offer.period + 1 - short) };
            let total = self.planned(&offer, Tally::windows(pieces as f32));
            if total < best.0 {
                best = (total, Some(offer));
            }
        }
        best
    }
}

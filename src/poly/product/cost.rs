//! Estimates of the time of products, in units of `ntt::cost`, by which algorithms are chosen.

use core::ops::Range;

use crate::context::Context;
use crate::convolution::ntt::{Moduli, cost, cyclic_len, shorter_len};
use crate::ring::{Ring, Zn, as_words};

/// Reducing one schoolbook sum takes about as long as this many of its products.
const REDUCTION: f32 = 14.0;
/// The same for starting a schoolbook product.
const CALL: f32 = 500.0;
/// Keeping a transform, as a share of a convolution with it.
pub(crate) const KEEP: f32 = 0.4;

#[derive(Clone, Copy)]
pub(crate) struct Costs<'a> {
    cx: &'a Context,
    zn: Option<Zn>,
    /// One schoolbook product.
    product: f32,
}

impl<'a> Costs<'a> {
    pub(crate) fn of<R: Ring>(cx: &'a Context, ring: &R) -> Self {
        let zn = as_words(ring).map(|words| words.zn);
        let wide = zn.is_none_or(|zn| zn.is_wide());
        Self { cx, zn, product: cx.thresholds.poly.schoolbook_cost[usize::from(wide)] as f32 / 256.0 }
    }

    /// Whether transforms might pay when the shorter operand has `len` coefficients.
    pub(crate) fn weighs_transforms(self, len: usize) -> bool {
        self.zn.is_some_and(|zn| len >= self.cx.thresholds.poly.transform[usize::from(zn.is_wide())])
    }

    /// The moduli for a convolution over `zn`, supposing that a modulus of the right form has its roots.
    pub(super) fn moduli(cx: &Context, zn: &Zn, lens: [usize; 2], period: usize) -> Moduli {
        Moduli::own(zn.modulus(), period).unwrap_or_else(|| Moduli::exact(cx, zn.modulus() - 1, lens, period))
    }

    /// One convolution with a kept transform. It is infinite over a ring that has no transform.
    pub(crate) fn convolution(self, lens: [usize; 2], period: usize) -> f32 {
        self.zn
            .map_or(f32::INFINITY, |zn| Self::moduli(self.cx, &zn, lens, period).count() as f32 * cost(period) as f32)
    }

    /// A window without transforms.
    pub(crate) fn direct(self, [a, b]: [usize; 2], range: Range<usize>) -> f32 {
        // The products of degree below `end`, by inclusion and exclusion of triangles.
        let below = |end: usize| {
            let triangle = |skip: usize| end.saturating_sub(skip) as f64 * (end.saturating_sub(skip) + 1) as f64 / 2.0;
            triangle(0) - triangle(a) - triangle(b) + triangle(a + b)
        };
        ((below(range.end) - below(range.start)) as f32 + REDUCTION * range.len() as f32 + CALL) * self.product
    }

    /// The cheapest way to a window, and the period of its transforms if it uses them. The shorter operand is then
    /// kept, and each convolution yields period − `short` + 1 coefficients, or more at the ends of the product.
    pub(crate) fn window(self, [short, long]: [usize; 2], range: Range<usize>) -> (f32, Option<usize>) {
        let mut best = (self.direct([short, long], range.clone()), None);
        if !self.weighs_transforms(short) || range.is_empty() {
            return best;
        }
        let whole = range.end.max((short + long - 1).saturating_sub(range.start));
        let longest = cyclic_len(self.cx, whole.min(short.saturating_mul(16)));
        let periods = core::iter::successors(Some(longest), |&period| shorter_len(self.cx, period));
        for period in periods.take_while(|&period| period == longest || period > short + short / 2) {
            let pieces = if period >= whole { 1 } else { range.len().div_ceil(period + 1 - short) };
            let total = (KEEP + pieces as f32) * self.convolution([short, period], period);
            if total < best.0 {
                best = (total, Some(period));
            }
        }
        best
    }
}

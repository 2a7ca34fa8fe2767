//! The choice of blocks, pieces and transforms for division, by a count of their costs.

use crate::context::Context;
use crate::convolution::even_blocks;
use crate::poly::product::{Costs, Offer, Shape, Tally};
use crate::ring::{Ring, as_words};

/// The working memory that a long division may take, in dividends. The rest of the six is for tables and idle buffers.
const MEMORY: f32 = 4.9;
/// Below this many bytes, working memory is no concern.
const SMALL_MEMORY: f32 = (8 << 20) as f32;

/// How a block of the quotient is found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimator {
    pub(super) piece_len: usize,
    /// The pieces in a block. It is 1 unless there is an offer.
    pub(super) parts: usize,
    pub(super) offer: Option<Offer>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::poly) struct Method {
    pub(super) estimator: Estimator,
    /// For remainders by a wrapped product with the divisor's kept transform.
    pub(super) wrapped: Option<Offer>,
}

impl Method {
    pub(super) fn block_len(&self) -> usize {
        self.estimator.piece_len * self.estimator.parts
    }

    fn direct(block_len: usize) -> Self {
        Self { estimator: Estimator { piece_len: block_len, parts: 1, offer: None }, wrapped: None }
    }

    /// The best way for `uses` divisions to share one inverse, or `None` if schoolbook division does better.
    #[inline]
    pub(in crate::poly) fn choose<R: Ring>(
        cx: &Context,
        ring: &R,
        divisor_len: usize,
        quotient_len: usize,
        uses: usize,
        remainder: bool,
    ) -> Option<Self> {
        let (costs, shorter) = (Costs::of(cx, ring), divisor_len.min(quotient_len));
        let from = cx.thresholds.poly.newton[costs.half];
        if divisor_len < from.max(2) || quotient_len < from / 4 || ring.elements_grow() {
            return None;
        }
        Some(if as_words(ring).is_none() {
            Self::direct(even_blocks(quotient_len, shorter.div_ceil(if uses > 1 { 1 } else { 2 }) + 1))
        } else if costs.weighs_transforms(shorter) {
            Division { cx, costs, degree: divisor_len - 1, quotient_len, uses: uses as f32, remainder }.cheapest()
        } else {
            Self::direct(quotient_len.min(cx.thresholds.poly.direct_block[costs.half]))
        })
    }
}

/// The divisions that a method is wanted for.
struct Division<'a> {
    cx: &'a Context,
    costs: Costs<'a>,
    degree: usize,
    quotient_len: usize,
    uses: f32,
    remainder: bool,
}

impl Division<'_> {
    fn cheapest(&self) -> Method {
        let (thresholds, quotient_len) = (&self.cx.thresholds.poly, self.quotient_len);
        let (shorter, longest) = (quotient_len.min(self.degree), quotient_len.min(self.degree.saturating_mul(4)));
        let wrapped = self.costs.offer(Shape::single([self.degree + 1, longest], self.degree));
        let mut best = self.without_transforms();

        // Pieces that fill a power of two, and pieces that cut the quotient evenly.
        let least = (shorter / thresholds.parts).max(thresholds.shortest_piece).min(shorter);
        let powers = core::iter::successors(Some(1 << longest.ilog2()), |len| Some(len / 2));
        let even = (1..=2).map(|count| quotient_len.div_ceil(count)).filter(|&len| len <= longest);
        for piece_len in powers.take_while(|&len| len >= least).chain(even) {
            let (pieces, most) =
                (quotient_len.div_ceil(piece_len), (longest / piece_len + 1).min(2 * thresholds.parts));
            let offer =
                |terms| self.costs.offer(Shape { lens: [piece_len, 2 * piece_len], terms, period: 2 * piece_len - 1 });
            let Some(offer) =
                offer((self.degree.div_ceil(piece_len) + 1).min(most).min(pieces).saturating_sub(1).max(1))
            else {
                continue;
            };
            let most = most.min(self.degree.div_ceil(piece_len) + 1);
            let fewest_blocks = pieces.div_ceil(most);
            let mut before = 0;
            for parts in [pieces.div_ceil(fewest_blocks), pieces.div_ceil(fewest_blocks + 1), 1] {
                if core::mem::replace(&mut before, parts) != parts {
                    let other = self.weigh(piece_len, parts, offer, wrapped);
                    best = if other.0 < best.0 { other } else { best };
                }
            }
        }
        best.1
    }

    /// Without transforms, blocks need only be long enough to fill the vectors.
    fn without_transforms(&self) -> (f32, Method) {
        let block_len = self.quotient_len.min(self.cx.thresholds.poly.direct_block[self.costs.half]);
        let range = if self.remainder { 0 } else { self.degree }..self.degree + self.quotient_len;
        let solving = self.quotient_len as f32 / block_len as f32 * self.costs.direct([block_len; 2], 0..block_len);
        (self.costs.direct([self.quotient_len, self.degree + 1], range) + 1.5 * solving, Method::direct(block_len))
    }

    /// The time with these pieces, and the better way to the remainders.
    fn weigh(&self, piece_len: usize, parts: usize, offer: Offer, wrapped: Option<Offer>) -> (f32, Method) {
        let (costs, block_len) = (&self.costs, piece_len * parts);
        let (pieces, blocks) = (self.quotient_len.div_ceil(piece_len), self.quotient_len.div_ceil(block_len));
        let (later, half) = ((pieces - blocks) as f32, costs.direct([piece_len; 2], 0..piece_len));

        // The last Newton step takes five transforms of half the length, and the earlier steps as much again.
        let newton = (1.5 * half).min(Tally { transforms: 5.0, products: 2.0 }.time(&offer)) / self.uses;
        let tally = Tally {
            transforms: parts as f32 / self.uses + 2.0 * pieces as f32 + 2.0 * later,
            products: pieces as f32 + later * parts as f32 / 2.0,
        };
        let kept = (2 * parts - 1) as f32 * offer.bytes();
        let (estimates, offer) = match costs.planned(&offer, tally) + costs.memory(kept, &offer, tally.products) {
            time if parts == 1 && time > pieces as f32 * half => (pieces as f32 * half, None),
            time => (time, Some(offer)),
        };

        let count = (blocks - usize::from(!self.remainder)) as f32;
        let shorter = block_len.min(self.quotient_len).min(self.degree);
        // Without wrapping, the lower coefficients are formed once for the whole quotient, and the upper for each block.
        let separately = if blocks == 1 && 2 * shorter < self.degree {
            count * costs.window([shorter, self.degree], 0..self.degree).0
        } else {
            count * costs.direct([shorter, self.degree], 0..self.degree)
        };
        let tally = Tally { transforms: 1.0 / self.uses + 2.0 * count, products: count };
        let (remainders, wrapped) = match wrapped.map(|offer| costs.planned(&offer, tally)) {
            Some(time) if time < separately => (time, wrapped),
            _ => (separately, None),
        };

        let method = Method { estimator: Estimator { piece_len, parts, offer }, wrapped };
        (if self.fits(&method, blocks) { 1.0 } else { 4.0 } * (newton + estimates + remainders), method)
    }

    /// Whether the method's kept transforms and its work stay within [`MEMORY`].
    fn fits(&self, method: &Method, blocks: usize) -> bool {
        let [estimate, remainder] =
            [method.estimator.offer, method.wrapped].map(|offer| offer.map_or(0.0, |offer| offer.bytes()));
        let (kept, work) = ((2 * method.estimator.parts - 1) as f32 * estimate, 1.5 * estimate.max(remainder));
        let bytes = if blocks == 1 { (kept + 1.5 * estimate).max(remainder + work) } else { kept + remainder + work };
        self.uses > 1.0 || bytes <= SMALL_MEMORY.max(MEMORY * 8.0 * (self.degree + self.quotient_len) as f32)
    }
}

//! The choice of blocks, pieces and transforms for division, by a count of their costs.

use crate::context::Context;
use crate::convolution::even_blocks;
use crate::poly::product::{Costs, Offer, Shape, Tally};
use crate::poly::recurrence::in_bits;
use crate::ring::{Ring, as_words};

/// The working memory that a long division may take, in dividends. The rest of the six is for tables.
const MEMORY: f32 = 5.0;
/// A method that takes more counts as slower, by its excess times this.
const OVER_BUDGET: f32 = 100.0;
/// Below this many bytes, working memory is no concern.
const SMALL_MEMORY: f32 = (8 << 20) as f32;

/// How a block of the quotient is found.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimator {
    pub(super) block_len: usize,
    /// It is that of a block unless there is an offer.
    pub(super) piece_len: usize,
    pub(super) offer: Option<Offer>,
    /// Whether the products with the reciprocal are direct. They must be if there is no offer.
    pub(super) direct: bool,
}

impl Estimator {
    /// The pieces in a block.
    pub(super) fn parts(&self) -> usize {
        if self.block_len <= self.piece_len { 1 } else { self.block_len.div_ceil(self.piece_len) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::poly) struct Method {
    pub(super) estimator: Estimator,
    /// For remainders by a wrapped product with the divisor's kept transform.
    pub(super) wrapped: Option<Offer>,
    /// Whether such a product follows every block, and not just the last.
    pub(super) running: bool,
    /// The longest block or quotient that such a product may take.
    pub(super) reach: usize,
}

impl Method {
    fn direct(block_len: usize) -> Self {
        Self {
            estimator: Estimator { block_len, piece_len: block_len, offer: None, direct: true },
            wrapped: None,
            running: false,
            reach: 0,
        }
    }

    /// Whether division by blocks does better than the schoolbook's.
    #[inline(always)]
    pub(in crate::poly) fn pays<R: Ring>(cx: &Context, ring: &R, divisor_len: usize, quotient_len: usize) -> bool {
        let from = cx.thresholds.poly.newton[Costs::of(cx, ring).half];
        let long = divisor_len >= (from / 2).max(2) && quotient_len >= from / 4;
        let in_bits = || as_words(ring).is_some_and(|words| in_bits(cx, &words.zn, divisor_len.min(quotient_len)));
        long && divisor_len.saturating_mul(quotient_len) >= from.saturating_mul(from)
            && !ring.elements_grow()
            && !in_bits()
    }

    /// The best way for `uses` divisions to share one inverse, if that pays.
    pub(in crate::poly) fn choose<R: Ring>(
        cx: &Context,
        ring: &R,
        divisor_len: usize,
        quotient_len: usize,
        uses: usize,
        remainder: bool,
    ) -> Self {
        let (costs, shorter) = (Costs::of(cx, ring), divisor_len.min(quotient_len));
        if as_words(ring).is_none() {
            Self::direct(even_blocks(quotient_len, shorter.div_ceil(if uses > 1 { 1 } else { 2 }) + 1))
        } else if costs.weighs_transforms(shorter) {
            Division { cx, costs, degree: divisor_len - 1, quotient_len, uses: uses as f32, remainder }.cheapest()
        } else {
            Self::direct(quotient_len.min(cx.thresholds.poly.direct_block[costs.half]))
        }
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
    /// No block is longer than this.
    fn reach(&self) -> usize {
        self.quotient_len.min(self.degree.saturating_mul(4))
    }

    #[cfg_attr(on_demand, inline)]
    fn cheapest(&self) -> Method {
        let (thresholds, quotient_len) = (&self.cx.thresholds.poly, self.quotient_len);
        let (shorter, longest) = (quotient_len.min(self.degree), self.reach());
        let wrapped = self.costs.offer(Shape::single([self.degree + 1, longest], self.degree));
        let mut best = self.in_direct_blocks(wrapped);

        // Pieces that fill a power of two, and pieces that cut the quotient in two or leave it whole.
        let least = (shorter / thresholds.parts).max(thresholds.shortest_piece);
        let powers = core::iter::successors(Some(1 << longest.ilog2()), |len| Some(len / 2));
        let even = [quotient_len, quotient_len.div_ceil(2)].into_iter().filter(|len| (least..=longest).contains(len));
        for piece_len in powers.take_while(|&len| len >= least).chain(even) {
            let pieces = quotient_len.div_ceil(piece_len);
            let most = pieces.min(self.degree.div_ceil(piece_len) + 1).min(2 * thresholds.parts);
            let shape = Shape { lens: [piece_len, 2 * piece_len], terms: most.max(2) - 1, period: 2 * piece_len - 1 };
            let Some(offer) = self.costs.offer(shape) else { continue };
            // The fewest blocks; one more, if they have many pieces; and one for each piece, if they have few.
            let blocks = if pieces == most { 1 } else { pieces.div_ceil(most) };
            let others = [(2 * most > thresholds.parts).then(|| blocks + 1), (2..=3).contains(&most).then_some(pieces)];
            for blocks in others.into_iter().flatten().chain([blocks]) {
                let other = self.in_pieces(piece_len, pieces.div_ceil(blocks), offer, wrapped);
                best = if other.0 < best.0 { other } else { best };
            }
        }
        best.1
    }

    /// Blocks that are only long enough to fill the vectors. The last remainder may still be a wrapped product.
    fn in_direct_blocks(&self, wrapped: Option<Offer>) -> (f32, Method) {
        let (costs, degree, len) = (&self.costs, self.degree, self.quotient_len);
        let block_len = len.min(self.cx.thresholds.poly.direct_block[costs.half]);
        let solving = len as f32 / block_len as f32 * (costs.half_product(block_len) + costs.schoolbook(0.0, 0));
        let quotient = costs.direct([len, degree], degree..degree + len) + solving;
        let (remainder, wrapped) = self.remainders(len, 1, wrapped.filter(|_| len <= self.reach()));
        (quotient + remainder, Method { wrapped, reach: self.reach(), ..Method::direct(block_len) })
    }

    fn in_pieces(&self, piece_len: usize, parts: usize, offer: Offer, wrapped: Option<Offer>) -> (f32, Method) {
        // After one long block, a few coefficients more are cheaper as a block of their own, by direct products.
        let beyond = self.quotient_len.saturating_sub(piece_len * (parts - 1));
        let short = self.uses == 1.0 && parts > 1 && beyond <= self.cx.thresholds.poly.short_step.min(piece_len / 8);
        let tail = if short && self.quotient_len <= self.reach() { beyond } else { 0 };
        let (len, parts) = (self.quotient_len - tail, parts - usize::from(tail > 0));
        let block_len = (piece_len * parts).min(self.reach());
        let (pieces, blocks) = (len.div_ceil(piece_len), len.div_ceil(block_len));
        let (estimates, estimator) = self.estimates([block_len, piece_len], [pieces.max(blocks), parts, blocks], offer);
        let estimates = estimates + self.costs.schoolbook(tail as f32 * len.min(self.degree) as f32, tail);
        let (remainders, wrapped) = self.remainders(block_len, blocks, wrapped);
        let running = wrapped.is_some() && (blocks > 1 || self.uses > 1.0);
        let method = Method { estimator, wrapped, running, reach: self.reach() };
        ((estimates + remainders) * (1.0 + OVER_BUDGET * self.excess(&method)), method)
    }

    /// The time of the reciprocal and of all blocks of the quotient.
    fn estimates(
        &self,
        [block_len, piece_len]: [usize; 2],
        [pieces, parts, blocks]: [usize; 3],
        offer: Offer,
    ) -> (f32, Estimator) {
        let (costs, half) = (&self.costs, self.costs.half_product(piece_len));
        // The last Newton step takes five transforms of half the length, and the earlier steps as much again.
        let newton = (1.5 * half).min(Tally { transforms: 5.0, products: 2.0 }.time(&offer)) / self.uses;
        let (directly, kept) = (pieces as f32 * half, pieces as f32 * offer.product() + offer.transform / self.uses);
        let direct = directly < kept;
        let estimator = Estimator { block_len, piece_len, offer: (parts > 1 || !direct).then_some(offer), direct };

        // Every piece but the first of its block takes a sum, and every piece but the last is kept.
        let (later, windows) = ((pieces - blocks) as f32, (parts - 1) as f32);
        let debts = Tally { transforms: windows / self.uses + 2.0 * later, products: later * parts as f32 / 2.0 };
        let memory = costs.memory((2.0 * windows + 1.0) * offer.bytes(), &offer, debts.products);
        let planned = estimator.offer.map_or(0.0, |offer| costs.planned(&offer, debts) + memory);
        (newton + directly.min(kept) + planned, estimator)
    }

    /// The time of the remainders after `blocks` blocks, and `wrapped` if that is the faster way to them.
    fn remainders(&self, block_len: usize, blocks: usize, wrapped: Option<Offer>) -> (f32, Option<Offer>) {
        let (costs, degree, count) = (&self.costs, self.degree, (blocks - usize::from(!self.remainder)) as f32);
        let shorter = block_len.min(self.quotient_len).min(degree);
        let separately = count
            * if blocks == 1 && 2 * shorter < degree {
                costs.window([shorter, degree], 0..degree).0
            } else {
                costs.schoolbook(shorter as f32 * (degree - shorter / 2) as f32, degree)
            };
        let tally = Tally { transforms: 1.0 / self.uses + 2.0 * count, products: count };
        match wrapped.map(|offer| costs.planned(&offer, tally)) {
            Some(time) if time < separately => (time, wrapped),
            _ => (separately, None),
        }
    }

    /// The share of [`MEMORY`] by which the method's kept transforms and its work pass it, or 0.
    fn excess(&self, method: &Method) -> f32 {
        let sizes = |offer: Option<Offer>| offer.map_or((0.0, 0.0), |offer| (offer.bytes(), offer.work_bytes()));
        let ((piece, piece_work), (divisor, divisor_work)) = (sizes(method.estimator.offer), sizes(method.wrapped));
        let kept = (2 * method.estimator.parts() - 1) as f32 * piece + 8.0 * method.estimator.piece_len as f32;
        let bytes = if method.running {
            let tables = method.estimator.offer.zip(method.wrapped).map(|(a, b)| a.unshared_table_bytes(&b));
            kept + divisor + piece_work.max(divisor_work) + tables.unwrap_or(0.0)
        } else {
            // The estimator is gone before the remainder takes its room.
            (kept + piece_work - 8.0 * self.degree as f32).max(divisor + piece_work.max(divisor_work))
        };
        let budget = SMALL_MEMORY.max(MEMORY * 8.0 * (self.degree + self.quotient_len) as f32);
        if self.uses > 1.0 { 0.0 } else { (bytes / budget - 1.0).max(0.0) }
    }
}

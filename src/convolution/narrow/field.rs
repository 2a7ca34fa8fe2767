//! Lazy arithmetic on 32-bit lanes, modulo an odd p < 2^31. The more room p leaves in a lane, the less is reduced.
//!
//! # Unsigned: [`STRICT`](super::STRICT), and [`LAZY`] for p < 2^30
//!
//! 1. The bound β is p, or 2p if lazy. Either way 2β < 2^32. *Tight* residues lie in [0, β), and *loose* ones in
//!    [0, 2β). So the sum of two tight residues is loose, and so is their difference plus β.
//! 2. With w' = ⌊w·2^32 / p⌋, Shoup's y·w − ⌊y·w' / 2^32⌋·p lies in [0, 2p) for every y < 2^32.
//! 3. The transform's values are below p. Let s be a sum of t products of them, and let m·p ≡ s modulo 2^32 with
//!    m < 2^32. Then (s − m·p)/2^32 + p is an integer in (0, p + t·p²/2^32). That is loose for t ≤ 2, or 12 if lazy.
//!
//! # [`SIGNED`], for 13/14 ≤ p/2^28 < 1
//!
//! Magnitudes are in units of 2^28, so a lane holds any below 8. A *tight* residue is at most 1.5.
//!
//! 1. For any lane x, x − ⌊x/2^28⌋·p lies between −8/14 and 1 + 7/14, so it is tight.
//! 2. With |w| < p/2 and w' = w·2^32/p rounded, Shoup's product of any lane lies in (−p/4, 5p/4): at most 1.25.
//! 3. So a forward butterfly adds 1.25 to its first input, and an inverse one doubles its inputs. `networks` counts.
//! 4. The transform's values are at most 2.75, so a sum s of 12 products is under 91·2^56, and (s − m·p)/2^32 under 7.

use super::prime::{LAZY, Prime, SIGNED, Twiddle};
use crate::arch::narrow::Narrow;

#[derive(Clone, Copy)]
pub(crate) struct Field<N: Narrow, const ROOM: u8> {
    pub(super) lanes: N,
    p: N::Vector,
    bound: N::Vector,
    inverse: N::Vector,
}

impl<N: Narrow, const ROOM: u8> Field<N, ROOM> {
    /// The most products in a sum for [`Field::reduce_sum`].
    pub(super) const MAX_TERMS: usize = if const { ROOM >= LAZY } { 12 } else { 2 };

    #[inline(always)]
    pub(crate) fn new(lanes: N, Prime { p, inverse }: Prime) -> Self {
        let bound = lanes.splat(if const { ROOM == LAZY } { 2 * p } else { p });
        Self { lanes, p: lanes.splat(p), bound, inverse: lanes.splat(inverse) }
    }

    #[inline(always)]
    pub(crate) fn splat(self, w: Twiddle<u32>) -> Twiddle<N::Vector> {
        Twiddle { value: self.lanes.splat(w.value), quotient: self.lanes.splat(w.quotient) }
    }

    /// Loose, or any signed lane, to tight.
    #[inline(always)]
    pub(super) fn tighten(self, x: N::Vector) -> N::Vector {
        let lanes = self.lanes;
        if const { ROOM == SIGNED } {
            lanes.sub(x, lanes.mul(lanes.shift_right_signed(x, 28), self.p))
        } else {
            lanes.fold(x, self.bound)
        }
    }

    /// As [`Field::tighten`], but leaves a signed residue alone unless `always` is set.
    #[inline(always)]
    pub(super) fn tighten_if(self, always: bool, x: N::Vector) -> N::Vector {
        if always || ROOM != SIGNED { self.tighten(x) } else { x }
    }

    /// What the last butterfly leaves, to a value of the transform.
    #[inline(always)]
    pub(super) fn finish(self, x: N::Vector) -> N::Vector {
        let x = self.tighten_if(false, x);
        if const { ROOM == LAZY } { self.lanes.fold(x, self.p) } else { x }
    }

    /// Tight + tight to tight.
    #[inline(always)]
    pub(super) fn add(self, x: N::Vector, y: N::Vector) -> N::Vector {
        self.tighten(self.lanes.add(x, y))
    }

    /// Tight − tight to loose.
    #[inline(always)]
    pub(super) fn sub(self, x: N::Vector, y: N::Vector) -> N::Vector {
        self.lanes.sub(if const { ROOM == SIGNED } { x } else { self.lanes.add(x, self.bound) }, y)
    }

    #[inline(always)]
    pub(super) fn mul_wide(self, x: N::Vector, y: N::Vector) -> N::Wide {
        if const { ROOM == SIGNED } { self.lanes.mul_wide_signed(x, y) } else { self.lanes.mul_wide(x, y) }
    }

    /// Any lanes to tight, a stage at a time: a CPU cannot see far enough ahead to overlap the products by itself.
    #[inline(always)]
    pub(crate) fn products<const K: usize>(self, mut y: [N::Vector; K], w: [Twiddle<N::Vector>; K]) -> [N::Vector; K] {
        let (lanes, mut quotients) = (self.lanes, y);
        let mut wide = [lanes.splat_wide(0); K];
        for k in 0..K {
            wide[k] = self.mul_wide(y[k], w[k].quotient);
        }
        for k in 0..K {
            (y[k], quotients[k]) = (lanes.mul(y[k], w[k].value), lanes.high(wide[k]));
        }
        for quotient in &mut quotients {
            *quotient = lanes.mul(*quotient, self.p);
        }
        for k in 0..K {
            let product = lanes.sub(y[k], quotients[k]);
            y[k] = if const { ROOM >= LAZY } { product } else { self.tighten(product) };
        }
        y
    }

    /// Forwards, (x + wy, x − wy), loose to loose. Backwards, (x + y, w·(x − y)), tight to tight. Signed, x or x + y is
    /// tightened only where `reduce` says so.
    #[inline(always)]
    pub(super) fn butterflies<const FORWARD: bool, const K: usize>(
        self,
        (mut x, mut y): ([N::Vector; K], [N::Vector; K]),
        w: [Twiddle<N::Vector>; K],
        reduce: [bool; K],
    ) -> ([N::Vector; K], [N::Vector; K]) {
        if const { FORWARD } {
            for k in 0..K {
                x[k] = self.tighten_if(reduce[k], x[k]);
            }
            let products = self.products(y, w);
            for k in 0..K {
                (x[k], y[k]) = (self.lanes.add(x[k], products[k]), self.sub(x[k], products[k]));
            }
            return (x, y);
        }
        for k in 0..K {
            (x[k], y[k]) = (self.tighten_if(reduce[k], self.lanes.add(x[k], y[k])), self.sub(x[k], y[k]));
        }
        (x, self.products(y, w))
    }

    /// A sum of products of the transform's values, divided by 2^32, to tight.
    #[inline(always)]
    pub(super) fn reduce_sum(self, sum: N::Wide) -> N::Vector {
        let lanes = self.lanes;
        let quotient = lanes.high(lanes.sub_wide(sum, lanes.multiple(sum, self.inverse, self.p)));
        self.tighten(if const { ROOM == SIGNED } { quotient } else { lanes.add(quotient, self.p) })
    }

    /// A word, divided by 2^32, to tight. Signed, the word must be below 2^63. Lazy, p must be above 2^32/5, so that
    /// the high half folds below 3p.
    #[inline(always)]
    pub(super) fn reduce_word(self, (low, high): (N::Vector, N::Vector)) -> N::Vector {
        let lanes = self.lanes;
        let multiple = lanes.high(lanes.mul_wide(lanes.mul(low, self.inverse), self.p));
        if const { ROOM == SIGNED } {
            return self.tighten(lanes.sub(high, multiple));
        }
        let high = lanes.select([high, self.bound], high, lanes.sub(high, self.bound));
        self.tighten(lanes.sub(lanes.add(high, self.p), multiple))
    }
}

//! Lazy arithmetic on 32-bit lanes, modulo an odd p < 2^31.
//!
//! *Ranges.* With `LAZY`, p < 2^30 and the bound β is 2p; otherwise β is p. Either way 2β < 2^32. *Tight* residues lie
//! in [0, β), and *loose* ones in [0, 2β). So the sum of two tight residues is loose, and so is their difference plus β.
//!
//! *Products.* With w' = ⌊w·2^32 / p⌋, Shoup's y·w − ⌊y·w' / 2^32⌋·p lies in [0, 2p) for every y < 2^32.
//!
//! *Sums of products.* Let s be a sum of t products of residues below p, and let m·p ≡ s modulo 2^32 with m < 2^32.
//! Then (s − m·p)/2^32 + p is an integer in (0, p + t·p²/2^32). That is loose for t ≤ 12 if p < 2^30, and for t ≤ 2.

use crate::arch::narrow::Narrow;
use crate::arch::word_inverse;

/// A fixed multiplier below p, with Shoup's quotient.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twiddle<T> {
    pub(crate) value: T,
    pub(crate) quotient: T,
}

/// An odd number below 2^31, with what its arithmetic needs. A composite will do if it has the roots of unity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) p: u32,
    /// 1/p modulo 2^32.
    pub(crate) inverse: u32,
}

impl Prime {
    pub(crate) const fn new(p: u32) -> Self {
        Self { p, inverse: word_inverse(p as u64) as u32 }
    }

    pub(crate) const fn is_lazy(self) -> bool {
        self.p < 1 << 30
    }

    pub(crate) const fn mul(self, a: u32, b: u32) -> u32 {
        (a as u64 * b as u64 % self.p as u64) as u32
    }

    pub(crate) const fn pow(self, mut base: u32, mut exponent: u32) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// `value`·2^32, which is Montgomery's form of it.
    pub(crate) const fn form(self, value: u32) -> u32 {
        (((value as u64) << 32) % self.p as u64) as u32
    }

    /// `value`/2^`bits`, for `value` < p and `bits` ≤ 32.
    #[inline(always)]
    pub(crate) fn halve(self, value: u32, bits: u32) -> u32 {
        let multiple = u64::from(value.wrapping_mul(self.inverse).wrapping_neg()) & ((1 << bits) - 1);
        ((u64::from(value) + multiple * u64::from(self.p)) >> bits) as u32
    }

    /// a·b/2^32, for a < p.
    #[inline(always)]
    pub(crate) fn mul_form(self, a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        let multiple = u64::from((product as u32).wrapping_mul(self.inverse)) * u64::from(self.p);
        let difference = (product.wrapping_sub(multiple) >> 32) as u32;
        difference.min(difference.wrapping_add(self.p))
    }

    /// The multiplier whose Montgomery's form is `form`. That is the remainder of Shoup's quotient, so an exact
    /// division gives the quotient.
    #[inline(always)]
    pub(crate) fn twiddle(self, form: u32) -> Twiddle<u32> {
        let quotient = form.wrapping_mul(self.inverse).wrapping_neg();
        Twiddle { value: ((u64::from(quotient) * u64::from(self.p) + u64::from(form)) >> 32) as u32, quotient }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Field<N: Narrow, const LAZY: bool> {
    pub(crate) lanes: N,
    p: N::Vector,
    bound: N::Vector,
    inverse: N::Vector,
}

impl<N: Narrow, const LAZY: bool> Field<N, LAZY> {
    /// The most products in a sum for [`Field::reduce_sum`].
    pub(crate) const MAX_TERMS: usize = if LAZY { 12 } else { 2 };

    #[inline(always)]
    pub(crate) fn new(lanes: N, Prime { p, inverse }: Prime) -> Self {
        Self { lanes, p: lanes.splat(p), bound: lanes.splat(p << u32::from(LAZY)), inverse: lanes.splat(inverse) }
    }

    #[inline(always)]
    pub(crate) fn splat(self, w: Twiddle<u32>) -> Twiddle<N::Vector> {
        Twiddle { value: self.lanes.splat(w.value), quotient: self.lanes.splat(w.quotient) }
    }

    /// Loose to tight.
    #[inline(always)]
    pub(crate) fn tighten(self, x: N::Vector) -> N::Vector {
        self.lanes.fold(x, self.bound)
    }

    /// Tight to below p.
    #[inline(always)]
    pub(crate) fn canonical(self, x: N::Vector) -> N::Vector {
        if LAZY { self.lanes.fold(x, self.p) } else { x }
    }

    /// Tight + tight to tight.
    #[inline(always)]
    pub(crate) fn add(self, x: N::Vector, y: N::Vector) -> N::Vector {
        self.tighten(self.lanes.add(x, y))
    }

    /// Tight − tight to loose.
    #[inline(always)]
    pub(crate) fn sub(self, x: N::Vector, y: N::Vector) -> N::Vector {
        self.lanes.sub(self.lanes.add(x, self.bound), y)
    }

    /// Any lane to tight.
    #[inline(always)]
    pub(crate) fn mul(self, y: N::Vector, w: Twiddle<N::Vector>) -> N::Vector {
        let lanes = self.lanes;
        let quotient = lanes.high(lanes.mul_wide(y, w.quotient));
        let product = lanes.sub(lanes.mul(y, w.value), lanes.mul(quotient, self.p));
        if LAZY { product } else { self.tighten(product) }
    }

    /// Forwards, (x + wy, x − wy), loose to loose. Backwards, (x + y, w·(x − y)), tight to tight.
    #[inline(always)]
    pub(crate) fn butterfly<const FORWARD: bool>(
        self,
        (x, y): (N::Vector, N::Vector),
        w: Twiddle<N::Vector>,
    ) -> (N::Vector, N::Vector) {
        if FORWARD {
            let (x, product) = (self.tighten(x), self.mul(y, w));
            (self.lanes.add(x, product), self.sub(x, product))
        } else {
            (self.add(x, y), self.mul(self.sub(x, y), w))
        }
    }

    /// (x + y, x − y), tight to tight.
    #[inline(always)]
    pub(crate) fn plain_butterfly(self, x: N::Vector, y: N::Vector) -> (N::Vector, N::Vector) {
        (self.add(x, y), self.tighten(self.sub(x, y)))
    }

    /// A sum of products of residues below p, divided by 2^32, to tight.
    #[inline(always)]
    pub(crate) fn reduce_sum(self, sum: N::Wide) -> N::Vector {
        let lanes = self.lanes;
        let multiple = lanes.scale_low(lanes.scale_low(sum, self.inverse), self.p);
        self.tighten(lanes.add(lanes.high(lanes.sub_wide(sum, multiple)), self.p))
    }

    /// Any word, divided by 2^32, to tight. It needs `LAZY` and p > 2^32/5, so that the high half folds below 3p.
    #[inline(always)]
    pub(crate) fn reduce_word(self, (low, high): (N::Vector, N::Vector)) -> N::Vector {
        let lanes = self.lanes;
        let multiple = lanes.high(lanes.mul_wide(lanes.mul(low, self.inverse), self.p));
        let high = lanes.select([high, self.bound], high, lanes.sub(high, self.bound));
        self.tighten(lanes.sub(lanes.add(high, self.p), multiple))
    }
}

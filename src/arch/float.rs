//! Residues as double-precision integers, for instruction sets with a fused multiply-add and no wide integer product.
//!
//! # Why no rounding changes a result
//!
//! Every value is an integer below 2^53 in magnitude, p < 2^50, and u = 2^-53 is the unit roundoff. Adding and then
//! subtracting 1.5·2^52 rounds any real below 2^51 in magnitude to the nearest integer.
//!
//! *Reduction.* For |x| < 2^53 and |x/p| < 2^51, q = round(x·fl(1/p)) is within 1/2 + u|x|/p of x/p. So x − qp is an
//! integer of magnitude at most p/2 + 1, which the fused operation returns exactly.
//!
//! *Product.* A twiddle has |w| ≤ p/2, and w' = fl(w·fl(1/p)) has relative error about 2u. For |y| < 2^52,
//! q = round(y·w') is within 1/2 + u|y| of yw/p. With h = fl(yw), the fused yw − h is exact, and so is the fused
//! h − qp, an integer below 2^52. Their sum t = yw − qp has |t| ≤ p·(1/2 + u|y|) ≤ p/2 + |y|/8.
//!
//! *Import.* A word becomes at most 1.8p. The Chinese remainder step subtracts a digit below 2^50 from a tight residue.
//!
//! *Forward.* In units of p, let inputs be at most 2.2: these are the loose residues. A network reduces its first
//! input to 0.5, and every output is that input plus one product per level. Products at levels 1, 2 and 3 are at most
//! 0.78, 0.88 and 0.99, because their factors are at most 2.2, 2.98 and 3.86 < 4. So one or two levels give at most
//! 2.16. Three give at most 3.15, which is fit for the pointwise step. With eight lanes another three levels come
//! first, and that network reduces its first four inputs. Its factors are then at most 3.15, 1.4 and 2.08, and it
//! returns at most 2.84. The networks of block 0 multiply at most 3.6, and return at most 2.
//!
//! *Inverse.* Tight residues are at most p + 2, and a convolution leaves at most p/2 + 1. Two levels from the former,
//! or three from the latter, end in a reduction and form differences of at most 4p + 8. That is below 2^52, since a
//! modulus with roots for even one leaf is 1 modulo 8, so their products are tight. With eight lanes, three levels also
//! start from tight residues. That network reduces its two sums of four, and its other sums of two products are at most
//! 1.5p + 2, so no difference passes 4p + 8 there either.
//!
//! *Convolution.* Both factors are reduced, and twisted terms are at most 0.57p, so a sum of seven products is below
//! 2^101. Adding them to 1.5·2^102 therefore stays in one binade with spacing 2^50. The change that each makes is
//! exact, as is the rest of the product, at most 2^49. The total change is below 2p² + 2^52 and is reduced by the
//! first rule's argument to at most 0.75p + 1; with the seven rests that is below 2^53 and is reduced once more.

#![deny(unsafe_code)]

use super::{Constant, Field, Lanes};

/// Double-precision arithmetic on the words of a vector, rounding to nearest.
pub(crate) trait Floats: Lanes {
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c, rounded once.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b, rounded once.
    fn mul_sub_from(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// `a + b` where `a` < 0, else `a`. A product may be −0.0, so the sign bit does not tell.
    fn add_if_negative(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each word by `bits` < 64, as does [`Floats::shr`].
    fn shl(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shr(self, a: Self::Vector, bits: u32) -> Self::Vector;
}

const TWO_52: f64 = (1u64 << 52) as f64;
const ROUNDER: f64 = 1.5 * TWO_52;
const ACCUMULATOR: f64 = 1.5 * (1u128 << 102) as f64;

#[derive(Clone, Copy)]
pub(crate) struct FloatField<L: Floats> {
    lanes: L,
    modulus: u64,
    p: L::Vector,
    reciprocal: L::Vector,
}

impl<L: Floats> FloatField<L> {
    #[inline(always)]
    fn splat(self, value: f64) -> L::Vector {
        self.lanes.splat(value.to_bits())
    }

    #[inline(always)]
    fn round_product(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.mul_add(a, b, self.splat(ROUNDER)), self.splat(ROUNDER))
    }

    #[inline(always)]
    fn reduce(self, x: L::Vector) -> L::Vector {
        self.lanes.mul_sub_from(self.round_product(x, self.reciprocal), self.p, x)
    }
}

impl<L: Floats> Field<L> for FloatField<L> {
    /// w and w/p.
    type Twiddle = (L::Vector, L::Vector);
    const MONTGOMERY_BITS: u32 = 0;

    #[inline(always)]
    fn new(lanes: L, modulus: u64) -> Self {
        let p = modulus as i64 as f64;
        Self { lanes, modulus, p: lanes.splat(p.to_bits()), reciprocal: lanes.splat((1.0 / p).to_bits()) }
    }

    #[inline(always)]
    fn table_word(constant: Constant, modulus: u64) -> u64 {
        let centred = constant.value as i64 - if constant.value > modulus / 2 { modulus as i64 } else { 0 };
        (centred as f64).to_bits()
    }

    #[inline(always)]
    fn twiddle(self, w: L::Vector) -> Self::Twiddle {
        (w, self.lanes.mul(w, self.reciprocal))
    }

    #[inline(always)]
    fn constant(self, constant: Constant) -> Self::Twiddle {
        self.twiddle(self.lanes.splat(Self::table_word(constant, self.modulus)))
    }

    #[inline(always)]
    fn negate(self, (w, ratio): Self::Twiddle) -> Self::Twiddle {
        (self.lanes.xor(w, self.splat(-0.0)), self.lanes.xor(ratio, self.splat(-0.0)))
    }

    #[inline(always)]
    fn import_small(self, words: L::Vector) -> L::Vector {
        self.lanes.sub(self.lanes.xor(words, self.splat(TWO_52)), self.splat(TWO_52))
    }

    #[inline(always)]
    fn import(self, words: L::Vector) -> L::Vector {
        let (low, high) = (self.lanes.and(words, self.lanes.splat((1 << 50) - 1)), self.lanes.shr(words, 50));
        let excess = self.lanes.sub(self.splat(TWO_52 / 4.0), self.p);
        self.lanes.mul_add(self.import_small(high), excess, self.import_small(low))
    }

    #[inline(always)]
    fn export(self, x: L::Vector) -> L::Vector {
        let canonical = self.lanes.add_if_negative(self.reduce(x), self.p);
        self.lanes.xor(self.lanes.add(canonical, self.splat(TWO_52)), self.splat(TWO_52))
    }

    #[inline(always)]
    fn add<const REDUCE: bool>(self, x: L::Vector, y: L::Vector) -> L::Vector {
        let sum = self.lanes.add(x, y);
        if REDUCE { self.reduce(sum) } else { sum }
    }

    #[inline(always)]
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector {
        self.lanes.sub(x, y)
    }

    #[inline(always)]
    fn tighten(self, x: L::Vector) -> L::Vector {
        self.reduce(x)
    }

    #[inline(always)]
    fn mul(self, y: L::Vector, (w, ratio): Self::Twiddle) -> L::Vector {
        let lanes = self.lanes;
        let rounded = lanes.mul(y, w);
        let excess = lanes.mul_sub_from(y, w, rounded);
        lanes.sub(lanes.mul_sub_from(self.round_product(y, ratio), self.p, rounded), excess)
    }

    #[inline(always)]
    fn forward<const REDUCE: bool>(self, x: L::Vector, y: L::Vector, w: Self::Twiddle) -> (L::Vector, L::Vector) {
        let x = if REDUCE { self.reduce(x) } else { x };
        let product = self.mul(y, w);
        (self.lanes.add(x, product), self.lanes.sub(x, product))
    }

    #[inline(always)]
    fn keep(self, x: L::Vector) -> L::Vector {
        self.reduce(x)
    }

    #[inline(always)]
    fn convolve<const M: usize>(self, x: &mut [L::Vector; M], kept: &[L::Vector; M], twist: Self::Twiddle) {
        let lanes = self.lanes;
        let mut terms = *x;
        for term in &mut terms {
            *term = self.reduce(*term);
        }
        for k in (0..M).rev() {
            let (mut high, mut low) = (self.splat(ACCUMULATOR), self.splat(-0.0));
            for i in 0..M {
                let (a, b) = (terms[i], kept[(M + k - i) % M]);
                let next = lanes.mul_add(a, b, high);
                low = lanes.add(low, lanes.mul_add(a, b, lanes.sub(high, next)));
                high = next;
            }
            x[k] = self.reduce(lanes.add(self.reduce(lanes.sub(high, self.splat(ACCUMULATOR))), low));
            terms[k] = self.mul(terms[k], twist);
        }
    }
}

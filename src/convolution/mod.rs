//! One interface to every transform.
//!
//! A caller describes its products by a [`Shape`], weighs the [`Offer`] for that shape, and turns it into a plan. The
//! plan is a [`Convolution`]: it keeps the transforms of operands, and forms their products and sums of products.
//! [`limbs`] offers plans for integers, and [`residues`] for polynomials. Callers do not know which transform answers.

mod cache;
mod fft;
pub(crate) mod limbs;
mod narrow;
pub(crate) mod ntt;
pub(crate) mod residues;

use core::ops::Range;

use crate::Error;
use crate::context::Context;
use crate::scratch::Buffer;

/// The products that a plan is wanted for. Lengths are in words: limbs, or residues.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// The longest first and second factor of any product.
    pub(crate) lens: [usize; 2],
    /// The most products in one sum.
    pub(crate) terms: usize,
    /// The shortest period that will do.
    pub(crate) period: usize,
}

impl Shape {
    /// For products that are not summed.
    pub(crate) fn single(lens: [usize; 2], period: usize) -> Self {
        Self { lens, terms: 1, period }
    }
}

/// A way to serve a [`Shape`]. Times are in nanoseconds on the machine that the thresholds were tuned on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offer<Choice> {
    /// The length at which products wrap around.
    pub(crate) period: usize,
    /// The time of one transform, either way.
    pub(crate) transform: f32,
    /// The time to multiply two transforms and add the result to a sum.
    pub(crate) pointwise: f32,
    /// Which transform answers.
    choice: Choice,
}

impl<Choice> Offer<Choice> {
    /// The time of a [`Product::Kept`] or a [`Product::Square`].
    pub(crate) fn product(&self) -> f32 {
        2.0 * self.transform + self.pointwise
    }

    /// The time of a [`Product::Sum`].
    pub(crate) fn sum(&self, terms: usize) -> f32 {
        self.transform + terms as f32 * self.pointwise
    }
}

/// A transformed operand. It serves any number of products under the plan and the context that made it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spectrum {
    words: Buffer,
    /// The operand's length.
    len: usize,
}

/// One product in a sum.
#[derive(Clone, Copy)]
pub(crate) struct Term<'a> {
    pub(crate) factors: [&'a Spectrum; 2],
    pub(crate) negative: bool,
}

/// What a plan can compute.
#[derive(Clone, Copy)]
pub(crate) enum Product<'a> {
    /// A kept operand times another: two transforms.
    Kept(&'a Spectrum, &'a [u64]),
    /// Two transforms.
    Square(&'a [u64]),
    /// One or more products of kept operands, summed while transformed: one transform.
    Sum(&'a [Term<'a>]),
}

impl Product<'_> {
    /// The longest first and second factor, and the number of products.
    fn extent(self) -> ([usize; 2], usize) {
        match self {
            Self::Kept(kept, other) => ([kept.len, other.len()], 1),
            Self::Square(operand) => ([operand.len(); 2], 1),
            Self::Sum(terms) => {
                ([0, 1].map(|side| terms.iter().map(|term| term.factors[side].len).max().unwrap_or(0)), terms.len())
            }
        }
    }

    /// The most products of words that are subtracted from one coefficient at `period`.
    fn negative_terms(self, period: usize) -> usize {
        let Self::Sum(terms) = self else { return 0 };
        terms.iter().filter(|term| term.negative).map(|term| term.per_coefficient(period)).sum()
    }

    /// The most that are added or subtracted.
    fn all_terms(self, period: usize) -> usize {
        match self {
            Self::Sum(terms) => terms.iter().map(|term| term.per_coefficient(period)).sum(),
            _ => terms_per_coefficient(self.extent().0, period),
        }
    }
}

impl Term<'_> {
    fn per_coefficient(&self, period: usize) -> usize {
        terms_per_coefficient(self.factors.map(|factor| factor.len), period)
    }
}

/// The most products of words in one coefficient of a wrapped product.
#[inline]
fn terms_per_coefficient([a, b]: [usize; 2], period: usize) -> usize {
    if a.max(b) <= period { a.min(b) } else { a.min(b).saturating_mul(a.max(b).div_ceil(period)) }
}

/// The length of the fewest equal blocks of at most `limit` words that cover `len`.
#[inline]
pub(crate) fn even_blocks(len: usize, limit: usize) -> usize {
    if len <= limit { len } else { len.div_ceil(len.div_ceil(limit)) }
}

/// Products that wrap around at one period. Operands may be empty, or longer than the period.
pub(crate) trait Convolution {
    fn period(&self) -> usize;

    /// Transforms `operand` for keeping.
    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error>;

    /// The words of `product` in `range`, which ends within the period. They lie in `work`.
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error>;
}

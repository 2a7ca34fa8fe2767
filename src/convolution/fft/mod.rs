//! Convolution of small signed digits by a complex transform in doubles, exact by the bound in [`bound`].
//!
//! Four digits make a *word*. With W words in the period and N = 2W, digits j and N + j are the real and the imaginary
//! part of point j, and the points are multiplied modulo X^N − i. That multiplies the digits modulo X^(2N) + 1, so
//! what wraps around is subtracted.
//!
//! A *cell* holds four complex vectors: vector d has digit d of one word in each lane. So words turn into digits and
//! back without any movement between lanes.

mod bound;
mod butterflies;
mod digits;
mod leaf;
mod lengths;
mod roots;
mod table;
mod transform;

pub(crate) use bound::{error_bound, is_exact};
pub(crate) use digits::{Coefficients, Digits};
pub(crate) use lengths::{pointwise_cost, shorter_words, transform_cost, words_from};

use self::leaf::Pointwise;
use self::table::Table;
use self::transform::Transform;
use super::cache::Shared;
use super::{Spectrum, Term};
use crate::Error;
use crate::arch::{Backend, with_doubles};
use crate::context::Context;
use crate::scratch::Buffer;
use crate::trace::Path;

/// The transform at one length. It runs on one thread.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    backend: Backend,
    words: usize,
    table: Shared<Table>,
}

/// As [`Product`](super::Product), on digits.
#[derive(Clone, Copy)]
pub(crate) enum Product<'a> {
    Kept(&'a Spectrum, Digits<'a>),
    Square(Digits<'a>),
    Sum(&'a [Term<'a>]),
}

impl Plan {
    /// `words` comes from [`words_from`] or [`shorter_words`].
    pub(crate) fn new(cx: &Context, words: usize) -> Result<Self, Error> {
        cx.reach(Path::ComplexTransform);
        let backend = lengths::backend_for(cx.backend, words);
        Ok(Self { backend, words, table: Table::shared(backend, words)? })
    }

    /// The period in words.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// The doubles in one transform.
    pub(crate) fn space(&self) -> usize {
        4 * self.words
    }

    /// Transforms `digits` for keeping. `len` is the operand's length in the caller's own unit.
    pub(crate) fn keep(&self, cx: &Context, digits: Digits<'_>, len: usize) -> Result<Spectrum, Error> {
        let mut words = Buffer::new(self.space())?;
        self.transform(cx, &mut words, Some(digits), Pointwise::Keep);
        Ok(Spectrum { words, len })
    }

    /// Forms `product` in `space`, which is aligned and [`Plan::space`] long. `bound` is its [`error_bound`], which the
    /// fuzzer checks.
    pub(crate) fn multiply<'w>(
        &self,
        cx: &Context,
        space: &'w mut [u64],
        product: Product<'_>,
        bound: f64,
    ) -> Coefficients<'w> {
        debug_assert!(bound < 0.5);
        match product {
            Product::Kept(kept, digits) => self.transform(cx, space, Some(digits), Pointwise::Multiply(&kept.words)),
            Product::Square(digits) => self.transform(cx, space, Some(digits), Pointwise::Square),
            Product::Sum(terms) => self.transform(cx, space, None, Pointwise::Sum(terms)),
        }
        let coefficients = Coefficients::new(self.backend, space);
        #[cfg(feature = "fuzz")]
        if let Some(trace) = &cx.trace {
            let error = coefficients.rounding_error();
            trace.rounding().merge(crate::trace::Rounding { largest: (error, bound), share: error / bound });
        }
        coefficients
    }

    fn transform(&self, cx: &Context, space: &mut [u64], source: Option<Digits<'_>>, pointwise: Pointwise<'_>) {
        assert!(space.len() == self.space());
        let (table, cached_words) = (&*self.table, cx.thresholds.complex_block);
        with_doubles!(self.backend, doubles => Transform { doubles, table, pointwise, cached_words }.run(space, source));
    }
}

#[cfg(test)]
mod tests;

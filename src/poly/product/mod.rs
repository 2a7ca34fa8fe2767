//! Windows of polynomial products: the choice of algorithm.
//!
//! A window is a run of consecutive coefficients. Whole, low, high and middle products are all windows.

mod cost;
mod karatsuba;
mod transform;
mod vector;

pub(crate) use cost::{Costs, KEEP};

use alloc::vec::Vec;
use core::ops::Range;

use super::slices::opposed_dot;
use crate::Error;
use crate::context::Context;
use crate::convolution::ntt::Spectrum;
use crate::ring::{Ring, Zn, as_words};
use crate::scratch::Buffer;
use crate::trace::Path;

/// Where products are left. Reusing one spares allocation.
pub(crate) struct Work<E> {
    words: Buffer,
    elements: Vec<E>,
}

impl<E> Default for Work<E> {
    fn default() -> Self {
        Self { words: Buffer::default(), elements: Vec::new() }
    }
}

/// The coefficients in `range` of a·b. The operands may be empty, and the range may pass the product's end.
pub(crate) fn window<'w, R: Ring>(
    cx: &Context,
    ring: &R,
    work: &'w mut Work<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
    range: Range<usize>,
) -> Result<&'w mut [R::Elem], Error> {
    let (short, long, from) = relevant(a, b, &range);
    if let Some(words) = as_words(ring) {
        let out = work.words.at_least(range.len())?;
        word_window(cx, &words.zn, out, (words.view)(short), (words.view)(long), from)?;
        return Ok((words.elements)(out));
    }
    let karatsuba = karatsuba::Karatsuba { cx, ring };
    if karatsuba.pays(short.len(), range.len()) {
        work.elements = karatsuba.window(a, b, range)?;
        return Ok(&mut work.elements);
    }
    work.elements.clear();
    work.elements.try_reserve(range.len())?;
    work.elements.resize(range.len(), ring.zero());
    scalar_window(cx, ring, &mut work.elements, short, long, from);
    Ok(&mut work.elements)
}

/// The parts of the operands that reach `range`, shorter first, and where the range starts in their product.
fn relevant<'a, E>(a: &'a [E], b: &'a [E], range: &Range<usize>) -> (&'a [E], &'a [E], usize) {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    let (a_skip, b_skip) = ((range.start + 1).saturating_sub(b.len()), (range.start + 1).saturating_sub(a.len()));
    match (a.get(a_skip..), b.get(b_skip..)) {
        (Some(a @ [_, ..]), Some(b @ [_, ..])) if a.len() <= b.len() => (a, b, range.start - a_skip - b_skip),
        (Some(a @ [_, ..]), Some(b @ [_, ..])) => (b, a, range.start - a_skip - b_skip),
        _ => (&[], &[], 0),
    }
}

fn word_window(cx: &Context, zn: &Zn, out: &mut [u64], short: &[u64], long: &[u64], from: usize) -> Result<(), Error> {
    let costs = Costs::of(cx, zn);
    let weighed =
        costs.weighs_transforms(short.len()).then(|| costs.window([short.len(), long.len()], from..from + out.len()));
    match weighed {
        Some((_, Some(period))) => transform::window(cx, zn, out, [short, long], from, period),
        _ if short.len().min(out.len()) >= cx.thresholds.poly.vector[usize::from(zn.is_wide())] => {
            vector::window(cx, zn, out, short, long, from)
        }
        _ => {
            scalar_window(cx, zn, out, short, long, from);
            Ok(())
        }
    }
}

/// One sum of products for each coefficient.
fn scalar_window<R: Ring>(cx: &Context, ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], from: usize) {
    cx.reach(Path::PolyScalarProduct);
    for (out, index) in out.iter_mut().zip(from..) {
        let b = &b[..b.len().min(index + 1)];
        let a = a.get(index + 1 - b.len()..a.len().min(index + 1)).unwrap_or_default();
        *out = opposed_dot(ring, a, &b[b.len() - a.len()..]);
    }
}

/// What is kept of one operand for several products: its transform, or nothing.
#[derive(Debug, Default)]
pub(crate) struct Kept(Option<Spectrum>);

impl Kept {
    /// Transforms `coeffs` for products with up to `other_len` coefficients, if [`Costs`] has named a `period`.
    pub(crate) fn new<R: Ring>(
        cx: &Context,
        ring: &R,
        coeffs: &[R::Elem],
        other_len: usize,
        period: Option<usize>,
    ) -> Result<Self, Error> {
        let keep = |(words, period): (crate::ring::private::Words<R::Elem>, usize)| {
            transform::keep(cx, &words.zn, (words.view)(coeffs), other_len, period)
        };
        as_words(ring).zip(period).map(keep).transpose().map(Self)
    }

    /// Products are taken modulo x^period − 1, if a transform is kept.
    pub(crate) fn period(&self) -> Option<usize> {
        self.0.as_ref().map(Spectrum::period)
    }

    /// As [`window`], within the period. `operands` starts with the coefficients that were kept.
    pub(crate) fn window<'w, R: Ring>(
        &self,
        cx: &Context,
        ring: &R,
        work: &'w mut Work<R::Elem>,
        operands: [&[R::Elem]; 2],
        range: Range<usize>,
    ) -> Result<&'w mut [R::Elem], Error> {
        match (&self.0, as_words(ring)) {
            (Some(spectrum), Some(words)) => {
                let other = (words.view)(operands[1]);
                transform::cyclic_window(cx, &words.zn, &mut work.words, spectrum, other, range).map(words.elements)
            }
            _ => window(cx, ring, work, operands, range),
        }
    }
}

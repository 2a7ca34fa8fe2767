//! One window of one product: the choice of algorithm.

use alloc::vec::Vec;
use core::ops::Range;

use super::cost::Costs;
use super::direct;
use super::karatsuba::Karatsuba;
use super::scalar::{self, relevant};
use crate::Error;
use crate::context::Context;
use crate::convolution::residues::{self, Offer};
use crate::convolution::{Convolution, Product};
use crate::ring::{Ring, Zn, as_words};
use crate::scratch::Buffer;
use crate::trace::Path;

/// Where products are left. Reusing one spares allocation.
pub(crate) struct Work<E> {
    pub(super) words: Buffer,
    pub(super) elements: Vec<E>,
    /// For sums of windows.
    pub(super) sum: Vec<E>,
}

impl<E> Default for Work<E> {
    fn default() -> Self {
        Self { words: Buffer::default(), elements: Vec::new(), sum: Vec::new() }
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
    if let Some(words) = as_words(ring) {
        return of_words(cx, &words.zn, &mut work.words, [(words.view)(a), (words.view)(b)], range).map(words.elements);
    }
    let ((short, long, from), karatsuba) = (relevant(a, b, &range), Karatsuba { cx, ring });
    if karatsuba.pays(short.len(), range.len()) {
        work.elements = karatsuba.window(a, b, range)?;
        return Ok(&mut work.elements);
    }
    work.elements.clear();
    work.elements.try_reserve(range.len())?;
    work.elements.resize(range.len(), ring.zero());
    scalar::window(cx, ring, &mut work.elements, short, long, from);
    Ok(&mut work.elements)
}

/// As [`window`], for a caller that has already found transforms too dear.
#[inline]
pub(crate) fn schoolbook<'w, R: Ring>(
    cx: &Context,
    ring: &R,
    work: &'w mut Work<R::Elem>,
    [a, b]: [&[R::Elem]; 2],
    range: Range<usize>,
) -> Result<&'w mut [R::Elem], Error> {
    let Some(words) = as_words(ring) else { return window(cx, ring, work, [a, b], range) };
    let out = work.words.at_least(range.len())?;
    direct::window(cx, &words.zn, out, [(words.view)(a), (words.view)(b)], range.start)?;
    Ok((words.elements)(out))
}

#[cfg_attr(on_demand, inline)]
fn of_words<'w>(
    cx: &Context,
    zn: &Zn,
    work: &'w mut Buffer,
    [a, b]: [&[u64]; 2],
    range: Range<usize>,
) -> Result<&'w mut [u64], Error> {
    let ((short, long, from), costs) = (relevant(a, b, &range), Costs::of(cx, zn));
    let range = from..from + range.len();
    if costs.weighs_transforms(short.len())
        && let (_, Some(offer)) = costs.window([short.len(), long.len()], range.clone())
    {
        return by_transform(cx, zn, work, [short, long], range, offer);
    }
    let out = work.at_least(range.len())?;
    direct::window(cx, zn, out, [short, long], from)?;
    Ok(out)
}

/// By overlap-save: a piece of `long` gives every coefficient that its wrapped end leaves alone.
#[cfg_attr(on_demand, inline)]
fn by_transform<'w>(
    cx: &Context,
    zn: &Zn,
    work: &'w mut Buffer,
    [short, long]: [&[u64]; 2],
    range: Range<usize>,
    offer: Offer,
) -> Result<&'w mut [u64], Error> {
    cx.reach(Path::PolyTransformProduct);
    let (plan, period) = (residues::Plan::new(cx, zn.word(), offer)?, offer.period);
    let unwrapped = range.end <= period && short.len() + long.len() <= period + range.start + 1;
    if unwrapped && core::ptr::eq(short, long) {
        return plan.window(cx, work, Product::Square(short), range);
    }
    let kept = plan.keep(cx, short)?;
    if unwrapped {
        return plan.window(cx, work, Product::Kept(&kept, long), range);
    }
    let (whole, mut from, work) = (work.at_least(range.len())?, range.start, &mut Buffer::default());
    let mut out = &mut *whole;
    while !out.is_empty() && from + 1 < short.len() + long.len() {
        let skipped = (from + 1).saturating_sub(short.len());
        let (start, rest) = (from - skipped, &long[skipped..]);
        // A piece of p coefficients wraps onto those below p + short − 1 − period.
        let piece = &rest[..rest.len().min(period + start + 1 - short.len())];
        let reach = if piece.len() == rest.len() { period } else { piece.len() };
        let done = out.split_off_mut(..out.len().min(reach - start)).unwrap_or_default();
        done.copy_from_slice(plan.window(cx, work, Product::Kept(&kept, piece), start..start + done.len())?);
        from += done.len();
    }
    out.fill(0);
    Ok(whole)
}

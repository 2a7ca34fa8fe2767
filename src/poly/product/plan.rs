//! Products that share factors, wrap around, or are summed.

use core::ops::Range;

use super::window::{Work, window};
use crate::Error;
use crate::context::Context;
use crate::convolution::residues::{self, Offer};
use crate::convolution::{self, Convolution, Product, Spectrum};
use crate::poly::slices::{collect, update};
use crate::ring::{Ring, as_words};
use crate::trace::Path;

/// How some products are formed: by transforms of one period, or directly, as they are by default.
///
/// Under transforms, the operands must fit the [`Shape`](convolution::Shape) of the offer, ranges must end within the
/// period, and products wrap around: coefficient period + i is added to coefficient i, or subtracted from it. So
/// either ask only for coefficients that nothing wraps onto, or use [`Plan::subtract_from`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan(Option<residues::Plan>);

/// What a plan keeps of a factor: its transform, or nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept(Option<Spectrum>);

/// What was kept of a factor, and its coefficients. Those may be left empty under a plan that has a period.
pub(crate) type Factor<'a, E> = (&'a Kept, &'a [E]);

/// One product in a sum.
pub(crate) struct Term<'a, E> {
    pub(crate) factors: [Factor<'a, E>; 2],
    pub(crate) negative: bool,
}

impl Plan {
    /// `offer` comes from the [`Costs`](super::Costs) of the same context and ring.
    pub(crate) fn new<R: Ring>(cx: &Context, ring: &R, offer: Option<Offer>) -> Result<Self, Error> {
        let Some((words, offer)) = as_words(ring).zip(offer) else { return Ok(Self(None)) };
        cx.reach(Path::PolyTransformProduct);
        residues::Plan::new(cx, words.zn.word(), offer).map(|plan| Self(Some(plan)))
    }

    /// The length at which products wrap around, if they do.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn period(&self) -> Option<usize> {
        self.0.as_ref().map(Convolution::period)
    }

    /// Prepares a factor for any number of products. It may be empty, or longer than the period.
    pub(crate) fn keep<R: Ring>(&self, cx: &Context, ring: &R, coeffs: &[R::Elem]) -> Result<Kept, Error> {
        let Some((plan, words)) = self.0.as_ref().zip(as_words(ring)) else { return Ok(Kept(None)) };
        plan.keep(cx, (words.view)(coeffs)).map(|spectrum| Kept(Some(spectrum)))
    }

    /// The coefficients in `range` of a kept factor times `other`: two transforms.
    pub(crate) fn window<'w, R: Ring>(
        &self,
        cx: &Context,
        ring: &R,
        work: &'w mut Work<R::Elem>,
        (kept, coeffs): Factor<'_, R::Elem>,
        other: &[R::Elem],
        range: Range<usize>,
    ) -> Result<&'w mut [R::Elem], Error> {
        match (&self.0, &kept.0, as_words(ring)) {
            (Some(plan), Some(spectrum), Some(words)) => {
                let product = Product::Kept(spectrum, (words.view)(other));
                plan.window(cx, &mut work.words, product, range).map(words.elements)
            }
            _ => window(cx, ring, work, [coeffs, other], range),
        }
    }

    /// The coefficients in `range` of a sum of one or more products of kept factors: one transform.
    pub(crate) fn sum<'w, 't, R: Ring<Elem: 't>>(
        &self,
        cx: &Context,
        ring: &R,
        work: &'w mut Work<R::Elem>,
        terms: impl IntoIterator<Item = Term<'t, R::Elem>, IntoIter: ExactSizeIterator>,
        range: Range<usize>,
    ) -> Result<&'w mut [R::Elem], Error> {
        if let Some((plan, words)) = self.0.as_ref().zip(as_words(ring)) {
            let spectrum = |kept: &'t Kept| kept.0.as_ref().expect("this plan has kept the factor");
            let terms = collect(terms.into_iter().map(|Term { factors, negative }| convolution::Term {
                factors: [spectrum(factors[0].0), spectrum(factors[1].0)],
                negative,
            }))?;
            return plan.window(cx, &mut work.words, Product::Sum(&terms), range).map(words.elements);
        }
        let mut sum = core::mem::take(&mut work.sum);
        sum.clear();
        sum.try_reserve(range.len())?;
        sum.resize(range.len(), ring.zero());
        for Term { factors, negative } in terms {
            let product = window(cx, ring, work, factors.map(|(_, coeffs)| coeffs), range.clone())?;
            combine(cx, ring, &mut sum, product, negative);
        }
        work.sum = sum;
        Ok(&mut work.sum)
    }

    /// Turns `product`, the lowest coefficients of one of this plan's, into those of a polynomial less that product.
    /// The polynomial is `parts` laid end to end. The result is exact if the difference is no longer than the period.
    pub(crate) fn subtract_from<R: Ring>(&self, cx: &Context, ring: &R, product: &mut [R::Elem], parts: &[&[R::Elem]]) {
        let (period, negates) = self.0.as_ref().map_or((usize::MAX, false), |plan| (plan.period(), plan.negates()));
        let (mut place, mut turn) = (0, 0);
        for mut part in parts.iter().copied() {
            while let Some(run @ [_, ..]) = part.split_off(..part.len().min(period - place)) {
                let target = product.get_mut(place..).unwrap_or_default();
                if turn == 0 {
                    update(cx, target, run, |product, coeff| ring.sub(coeff, product));
                } else {
                    combine(cx, ring, target, run, negates && turn % 2 == 1);
                }
                (place, turn) = if place + run.len() == period { (0, turn + 1) } else { (place + run.len(), turn) };
            }
        }
        if turn == 0 {
            product.iter_mut().skip(place).for_each(|product| *product = ring.neg(product));
        }
    }
}

/// Adds `terms` to `sum`, or subtracts them, as far as both reach.
fn combine<R: Ring>(cx: &Context, ring: &R, sum: &mut [R::Elem], terms: &[R::Elem], negative: bool) {
    if negative {
        update(cx, sum, terms, |sum, term| ring.sub(sum, term));
    } else {
        update(cx, sum, terms, |sum, term| ring.add(sum, term));
    }
}

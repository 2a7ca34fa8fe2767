//! Convolution of residues modulo a word. Operands and results are below the modulus.
//!
//! [`offer`] chooses the transform, and [`Plan`] hides which it was.

mod explicit;
mod modulus;
mod offer;
mod on_complex;
mod on_narrow;
mod on_wide;

pub(crate) use modulus::{Modulus, Weights};
pub(crate) use offer::{Offer, offer};

use core::ops::Range;

use self::offer::{Engine, exact_narrow};
use super::{Convolution, Product, Spectrum};
use crate::Error;
use crate::context::Context;
use crate::scratch::Buffer;

/// The magnitudes at which a coefficient needs one more of the primes on 32-bit lanes.
#[cfg(any(test, feature = "fuzz"))]
pub(crate) fn capacities() -> impl Iterator<Item = f64> + Clone {
    use super::narrow::{LAZY_PRIMES, SIGNED_PRIMES};
    [&LAZY_PRIMES, &SIGNED_PRIMES]
        .into_iter()
        .flat_map(|family| family.capacities[..family.primes.len()].iter().copied())
}

#[derive(Clone, Debug)]
pub(crate) struct Plan {
    inner: Inner,
    /// The most products of residues in one coefficient that the primes were chosen for.
    products: usize,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would be an allocation that cannot fail")]
enum Inner {
    Narrow(on_narrow::Plan),
    Wide(on_wide::Plan),
    Complex(on_complex::Plan),
}

impl Plan {
    /// The plan for an offer that was made for this modulus and context.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn new(cx: &Context, modulus: &Modulus, offer: Offer) -> Result<Self, Error> {
        let (period, products) = (offer.period, offer.choice.products);
        let make = |engine: Engine| match engine {
            Engine::Narrow(moduli) => Ok(on_narrow::Plan::new(cx, modulus, period, moduli)?.map(Inner::Narrow)),
            Engine::Complex(layout) => Ok(Some(Inner::Complex(on_complex::Plan::new(cx, modulus, layout)?))),
            Engine::Wide(moduli) => Ok::<_, Error>(on_wide::Plan::new(cx, modulus, period, moduli)?.map(Inner::Wide)),
        };
        if let Some(plan) = make(offer.choice.engine)? {
            return Ok(Self { inner: plan, products });
        }
        // The modulus only looked as if it had the roots.
        let exact = match (offer.choice.engine, exact_narrow(cx, modulus.value, period, products)) {
            (Engine::Narrow(_), Some((moduli, _))) => Engine::Narrow(moduli),
            _ => Engine::Wide(on_wide::exact(cx, modulus.value, products)),
        };
        make(exact)?.map(|inner| Self { inner, products }).ok_or(Error::TooLarge)
    }

    /// Whether products are taken modulo x^period + 1. Otherwise it is x^period − 1.
    pub(crate) fn negates(&self) -> bool {
        matches!(self.inner, Inner::Complex(_))
    }

    #[cfg_attr(on_demand, inline)]
    fn inner(&self) -> &dyn Convolution {
        match &self.inner {
            Inner::Narrow(plan) => plan,
            Inner::Wide(plan) => plan,
            Inner::Complex(plan) => plan,
        }
    }
}

impl Convolution for Plan {
    #[cfg_attr(on_demand, inline)]
    fn period(&self) -> usize {
        self.inner().period()
    }

    #[cfg_attr(on_demand, inline)]
    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        self.inner().keep(cx, operand)
    }

    #[cfg_attr(on_demand, inline)]
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        debug_assert!(product.all_terms(self.period()) <= self.products, "the product is larger than its shape");
        self.inner().window(cx, work, product, range)
    }
}

#[cfg(test)]
mod tests;

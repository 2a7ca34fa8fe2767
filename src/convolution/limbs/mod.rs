//! Convolution of limbs: the choice of transform.
//!
//! Products wrap around modulo B^period − 1 or B^period + 1, as suits the transform. Callers need not know which.
//!
//! # Windows
//!
//! [`Convolution::window`] gives limbs of the product, modulo B^(their number).
//! - A product fits if its factors' lengths sum to at most the period; a sum of products, if to less. A window of what
//!   fits is exact if it starts at limb 0, and otherwise exact or 1 too small. A sum with negative terms comes in two's
//!   complement, and its window must start at 0.
//! - What does not fit wraps around. If that part ends under the window, it moves the window by at most 1 more, either
//!   way. So a window is never more than 1 too large, or 2 too small.

mod complex;
mod modular;
mod packing;

use core::ops::Range;

use self::complex::Complex;
use self::modular::Modular;
use super::ntt::Moduli;
use super::{Convolution, Offer, Product, Shape, Spectrum};
use crate::Error;
use crate::carry::{add_assign, add_limb, no_carry, sub_assign, sub_from, sub_limb};
use crate::context::Context;
use crate::scratch::Buffer;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    Modular(Moduli),
    Complex { words: usize, bits: u32 },
}

/// Products of limbs at one period. Use it only under the context that made it.
#[derive(Clone, Debug)]
pub(crate) struct Plan(Transform);

#[derive(Clone, Debug)]
enum Transform {
    Modular(Modular),
    Complex(Complex),
}

impl Plan {
    /// The cheapest way to serve `shape`.
    #[inline]
    pub(crate) fn offer(cx: &Context, shape: Shape) -> Offer<Choice> {
        match Complex::offer(cx, shape) {
            Some(complex) if complex.period < cx.thresholds.modular_from => complex,
            complex => {
                let modular = Modular::offer(cx, shape);
                complex.filter(|complex| complex.product() < modular.product()).unwrap_or(modular)
            }
        }
    }

    /// No `count` transforms with `limbs` in all take much less than this: the time at the shortest useful length.
    #[inline]
    pub(crate) fn least_time(cx: &Context, count: usize, limbs: usize) -> f32 {
        const LEVELS: usize = 7;
        let weights = &cx.thresholds.weights;
        let each = weights.complex_word + LEVELS * weights.complex_level;
        (count * weights.complex_call) as f32 + limbs as f32 * each as f32 * 1e-3
    }

    /// The cheapest way to serve `shape` at a period just under the one that it names, if there is one.
    pub(crate) fn shorter(cx: &Context, shape: Shape) -> Option<Offer<Choice>> {
        let per_limb = |offer: &Offer<Choice>| offer.product() / offer.period as f32;
        match (
            Modular::shorter(cx, shape).filter(|offer| offer.period >= cx.thresholds.modular_from),
            Complex::shorter(cx, shape),
        ) {
            (Some(modular), Some(complex)) => {
                Some(if per_limb(&complex) < per_limb(&modular) { complex } else { modular })
            }
            (modular, complex) => modular.or(complex),
        }
    }

    /// The plan for the shape that `offer` was made for.
    pub(crate) fn new(cx: &Context, offer: Offer<Choice>) -> Result<Self, Error> {
        Ok(Self(match offer.choice {
            Choice::Modular(moduli) => Transform::Modular(Modular::new(cx, offer.period, moduli)?),
            Choice::Complex { words, bits } => Transform::Complex(Complex::new(cx, words, bits)?),
        }))
    }

    /// The minuend less `product`, as its least residue in period + 1 limbs. They lie in `work`. The minuend is the
    /// limbs of its first part under those of its second. A difference from 0 to B^period − 2 is its own residue.
    pub(crate) fn difference<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        minuend: [&[u64]; 2],
        product: Product<'_>,
    ) -> Result<&'w mut [u64], Error> {
        match &self.0 {
            Transform::Modular(plan) => plan.difference(cx, work, minuend, product),
            Transform::Complex(plan) => plan.difference(cx, work, minuend, product),
        }
    }

    /// Recovers a number that is s ≤ period limbs longer than the period, and whose top limb is not all ones, from the
    /// `residue` of [`Plan::difference`] and its own low s limbs in `ends`. Its low limbs are left in the first period
    /// limbs of `residue`, and its high ones in `ends`.
    pub(crate) fn lift(&self, residue: &mut [u64], ends: &mut [u64]) {
        let period = self.period();
        assert!(ends.len() <= period, "the period is under half the number's length");
        // The number is the residue plus t times the modulus, for some t < B^s.
        if let Transform::Modular(_) = self.0 {
            let _modulo_the_length = sub_from(ends, residue, false);
            let borrow = sub_assign(&mut residue[..period], ends);
            no_carry(sub_limb(ends, borrow.into()));
        } else {
            let _modulo_the_length = sub_assign(ends, &residue[..ends.len()]);
            no_carry(add_assign(residue, ends) | add_limb(ends, residue[period]));
        }
    }
}

impl Convolution for Plan {
    fn period(&self) -> usize {
        match &self.0 {
            Transform::Modular(plan) => plan.period(),
            Transform::Complex(plan) => plan.period(),
        }
    }

    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        match &self.0 {
            Transform::Modular(plan) => plan.keep(cx, operand),
            Transform::Complex(plan) => plan.keep(cx, operand),
        }
    }

    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        match &self.0 {
            Transform::Modular(plan) => plan.window(cx, work, product, range),
            Transform::Complex(plan) => plan.window(cx, work, product, range),
        }
    }
}

/// A plan with the transform of one operand.
#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub(crate) plan: Plan,
    pub(crate) spectrum: Spectrum,
}

impl Factor {
    pub(crate) fn new(cx: &Context, offer: Offer<Choice>, limbs: &[u64]) -> Result<Self, Error> {
        let plan = Plan::new(cx, offer)?;
        Ok(Self { spectrum: plan.keep(cx, limbs)?, plan })
    }

    /// Prepares `limbs` for products with up to `other_len` limbs, at a period of at least `period`.
    pub(crate) fn cheapest(cx: &Context, limbs: &[u64], other_len: usize, period: usize) -> Result<Self, Error> {
        Self::new(cx, Plan::offer(cx, Shape::single([limbs.len(), other_len], period)), limbs)
    }

    /// A window of the product with `other`.
    pub(crate) fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        other: &[u64],
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        self.plan.window(cx, work, Product::Kept(&self.spectrum, other), range)
    }
}

#[cfg(test)]
mod tests;

//! The moduli that make a convolution exact.

use super::primes::{PRIMES, ROOMY_PRIMES, count_for};
use crate::context::Context;
use crate::convolution::terms_per_coefficient;

/// The moduli under which a convolution is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Moduli {
    /// The first so many of [`PRIMES`].
    Primes(usize),
    /// The first so many of [`ROOMY_PRIMES`].
    Roomy(usize),
    /// The modulus of the coefficients themselves.
    Own(u64),
}

impl Moduli {
    /// Enough primes for a sum of `count` convolutions, at length `len`, of operands with these lengths and words up to
    /// `largest`.
    #[inline]
    pub(crate) fn for_sums(cx: &Context, largest: u64, lens: [usize; 2], len: usize, count: usize) -> Self {
        let terms = terms_per_coefficient(lens, len).saturating_mul(count);
        let roomy = cx.backend.radix52().is_some() && terms < cx.thresholds.roomy_max;
        match count_for(&PRIMES, largest, terms) {
            3 if terms >= cx.thresholds.four_primes => Self::Primes(4),
            count if roomy && count == count_for(&ROOMY_PRIMES, largest, terms) => Self::Roomy(count),
            count => Self::Primes(count),
        }
    }

    /// `modulus` itself, if it has the form that the roots for length `len` need. It may still lack them.
    pub(crate) fn own(modulus: u64, len: usize) -> Option<Self> {
        (modulus < 1 << 50 && (modulus - 1).trailing_zeros() >= len.ilog2() - 2).then_some(Self::Own(modulus))
    }

    #[inline]
    pub(crate) fn list(&self) -> &[u64] {
        match self {
            Self::Primes(count) => &PRIMES[..*count],
            Self::Roomy(count) => &ROOMY_PRIMES[..*count],
            Self::Own(modulus) => core::slice::from_ref(modulus),
        }
    }

    #[inline]
    pub(crate) fn count(self) -> usize {
        self.list().len()
    }

    #[inline]
    pub(crate) fn is_roomy(self) -> bool {
        matches!(self, Self::Roomy(_))
    }

    /// The time of a transform under these moduli, over that under one of [`PRIMES`].
    #[inline]
    pub(crate) fn weight(self, cx: &Context) -> f32 {
        let percent = if self.is_roomy() { cx.thresholds.weights.roomy_percent } else { 100 };
        (self.count() * percent) as i32 as f32 * 0.01
    }
}

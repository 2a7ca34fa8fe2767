//! The moduli that make a convolution exact.

use super::primes;
use crate::context::Context;
use crate::convolution::terms_per_coefficient;

/// The moduli under which a convolution is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Moduli {
    /// The first so many of [`PRIMES`].
    Primes(usize),
    /// The modulus of the coefficients themselves.
    Own(u64),
}

impl Moduli {
    /// Enough primes for a sum of `count` convolutions, at length `len`, of operands with these lengths and words up to
    /// `largest`.
    #[inline]
    pub(crate) fn for_sums(cx: &Context, largest: u64, lens: [usize; 2], len: usize, count: usize) -> Self {
        let terms = terms_per_coefficient(lens, len).saturating_mul(count);
        match primes::count_for(largest, terms) {
            3 if terms >= cx.thresholds.four_primes => Self::Primes(4),
            count => Self::Primes(count),
        }
    }

    /// `modulus` itself, if it has the form that the roots for length `len` need. It may still lack them.
    pub(crate) fn own(modulus: u64, len: usize) -> Option<Self> {
        (modulus < 1 << 50 && (modulus - 1).trailing_zeros() >= len.ilog2() - 2).then_some(Self::Own(modulus))
    }

    pub(crate) fn count(self) -> usize {
        match self {
            Self::Primes(count) => count,
            Self::Own(_) => 1,
        }
    }
}

//! Which operations are too short for quorem.
//!
//! quorem hands such operations to num-bigint itself, but through borrowed operands. Going there directly lets
//! num-bigint work in the memory of an owned one. The choice never changes a result.

use quorem::{BigInteger, Operand};

/// From this many words, quorem finds the remainder by one word sooner than num-bigint.
const ONE_WORD_REMAINDER: usize = 12;

#[inline(always)]
pub(crate) fn product<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    a.limb_count() <= 1 || b.limb_count() <= 1
}

/// `Fast` has the quicker path for a dividend of one word.
#[inline(always)]
pub(crate) fn quotient<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    a.limb_count() > 1 && T::divides_natively(a, &b)
}

#[inline(always)]
pub(crate) fn remainder<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    (b.limb_count() > 1 || a.limb_count() < ONE_WORD_REMAINDER) && quotient(a, b)
}

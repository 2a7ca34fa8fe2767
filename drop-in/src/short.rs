//! Which operations go straight to num-bigint, and not through `Fast`. The choice never changes a result.
//!
//! quorem hands short operations to num-bigint itself, but through borrowed operands. Going there directly lets
//! num-bigint work in the memory of an owned one. On single words, though, `Fast` has the quicker path.

use quorem::{BigInteger, Operand};

/// quorem would hand back any product of factors with no more words than this.
const LONGEST_SHORT_FACTOR: usize = 8;
/// From this many words, quorem finds the remainder by one word sooner than num-bigint.
const ONE_WORD_REMAINDER: usize = 12;

/// A sum, a difference, or a product by one word or by a primitive.
#[inline(always)]
pub(crate) fn linear<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    !T::HOLDS_NEGATIVES || a.limb_count() > 1 || b.limb_count() > 1
}

#[inline(always)]
pub(crate) fn product<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    let (a_len, b_len) = (a.limb_count(), b.limb_count());
    (a_len.min(b_len) <= 1 || a_len.max(b_len) <= LONGEST_SHORT_FACTOR) && linear(a, b)
}

#[inline(always)]
pub(crate) fn quotient<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    a.limb_count() > 1 && T::divides_natively(a, &b)
}

#[inline(always)]
pub(crate) fn remainder<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    (b.limb_count() > 1 || a.limb_count() < ONE_WORD_REMAINDER) && quotient(a, b)
}

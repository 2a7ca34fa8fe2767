//! Division with remainder. The layout is that of `limbs::div`.

mod blocks;
mod blockwise;
mod method;
mod recursive;
mod schoolbook;

pub(super) use blocks::Blocks;
pub(super) use method::Method;

use alloc::vec::Vec;

use super::slices::{Parts, copied};
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;

/// The inverse of the leading coefficient of the trimmed `divisor`.
#[inline(always)]
pub(super) fn leading_unit<R: Ring>(ring: &R, divisor: &[R::Elem]) -> Result<R::Elem, Error> {
    ring.inverse(divisor.last().ok_or(Error::DivisionByZero)?).ok_or(Error::LeadingCoefficientNotUnit)
}

/// Divides by the trimmed `b`, whose leading coefficient has the inverse `unit`.
pub(super) fn div_rem<R: Ring>(
    cx: &Context,
    ring: &R,
    operands: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
) -> Result<Parts<R::Elem>, Error> {
    div_rem_with(cx, ring, operands, unit, remainder, |parts| parts)
}

/// `finish` of [`div_rem`]. The results of a short division then reach it without a copy through memory.
#[inline(always)]
pub(super) fn div_rem_with<R: Ring, T>(
    cx: &Context,
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
    finish: impl Fn(Parts<R::Elem>) -> T,
) -> Result<T, Error> {
    let Some(quotient_len @ 1..) = (a.len() + 1).checked_sub(b.len()) else {
        return Ok(finish((Vec::new(), copied(ring, if remainder { a } else { &[] })?)));
    };
    // Only as many top coefficients of the divisor as the quotient has bear on it.
    let unused = if remainder { 0 } else { b.len().saturating_sub(quotient_len) };
    let (a, b) = (&a[unused..], &b[unused..]);
    if ring.elements_grow() {
        return recursive::div_rem(cx, ring, [a, b], unit, remainder).map(finish);
    }
    if Method::pays(cx, ring, b.len(), quotient_len) {
        let method = Method::choose(cx, ring, b.len(), quotient_len, 1, remainder);
        return Blocks::once(cx, ring, [a, b], unit, method, remainder).map(finish);
    }
    Ok(finish(schoolbook::div_rem(cx, ring, [a, b], unit, remainder)?))
}

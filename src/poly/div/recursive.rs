//! Division by halves, for rings whose elements grow.
//!
//! Over the integers, term k of 1/rev(b) has about k times as many digits as the largest root of b, however small the
//! quotient is. This method forms no inverse: all that it computes are sums of products of coefficients of the
//! quotient and of the divisor. With Karatsuba's product it costs a constant number of products.

use alloc::vec::Vec;

use crate::Error;
use crate::context::Context;
use crate::poly::product::{Work, window};
use crate::poly::slices::{Parts, collect, update};
use crate::ring::Ring;

/// Divides `a` by the trimmed and no longer `b`, whose leading coefficient has the inverse `unit`.
pub(super) fn div_rem<R: Ring>(
    cx: &Context,
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
) -> Result<Parts<R::Elem>, Error> {
    let (degree, work) = (b.len() - 1, &mut Work::default());
    let mut q = collect(a[degree..].iter().cloned())?;
    quotient(cx, ring, work, &mut q, b, unit)?;
    if !remainder {
        return Ok((q, Vec::new()));
    }
    let product = window(cx, ring, work, [&q, b], 0..degree)?;
    let r = collect(a.iter().zip(product).map(|(coeff, product)| ring.sub(coeff, product)))?;
    Ok((q, r))
}

/// Turns `q`, which is not empty, from the top of the dividend into the quotient.
fn quotient<R: Ring>(
    cx: &Context,
    ring: &R,
    work: &mut Work<R::Elem>,
    q: &mut [R::Elem],
    b: &[R::Elem],
    unit: &R::Elem,
) -> Result<(), Error> {
    if let [only] = q {
        *only = ring.mul(only, unit);
        return Ok(());
    }
    let (low, high) = q.split_at_mut(q.len() / 2);
    quotient(cx, ring, work, high, b, unit)?;
    // The coefficients of high·b below the divisor's degree fall on the top of `low`.
    let (degree, len) = (b.len() - 1, low.len());
    let product = window(cx, ring, work, [high, b], degree.saturating_sub(len)..degree)?;
    update(cx, &mut low[len - product.len()..], &*product, |coeff, product| ring.sub(coeff, product));
    quotient(cx, ring, work, low, b, unit)
}

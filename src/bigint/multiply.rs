//! Signed products.

use super::operand::{BigInteger, build, room};
use super::or_panic;
use super::space::with_space;
use crate::Error;
use crate::carry::low_zero_limbs;
use crate::context::Context;
use crate::limbs;

/// `a · b`.
///
/// # Panics
/// If the product does not fit in memory.
///
/// ```
/// # use num_bigint::BigInt;
/// let (a, b) = (BigInt::from(-3).pow(501), BigInt::from(14).pow(200));
/// assert_eq!(quorem::mul(&a, &b), &a * &b);
/// ```
#[inline(always)]
#[must_use]
#[track_caller]
pub fn mul<T: BigInteger>(a: &T, b: &T) -> T {
    // The shortest products take no longer than finding the context does.
    match T::native_product(a, b) {
        Some(product) => product,
        None => or_panic(by_limbs(Context::current(), a, b)),
    }
}

/// `a²`, which costs less than a general product. It panics as [`mul`] does.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::square(&BigInt::from(-3).pow(501)), BigInt::from(9).pow(501));
/// ```
#[inline]
#[must_use]
#[track_caller]
pub fn square<T: BigInteger>(a: &T) -> T {
    mul(a, a)
}

/// [`mul`] under any context.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "gmp"))]
#[inline]
pub(crate) fn mul_in<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<T, Error> {
    cx.thresholds.native.then(|| T::native_product(a, b)).flatten().map_or_else(|| by_limbs(cx, a, b), Ok)
}

/// `a · b`, as a square if they are one object.
fn by_limbs<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<T, Error> {
    if a.limb_count() == 0 || b.limb_count() == 0 {
        return build(false, &[]);
    }
    let is_square = core::ptr::eq(a, b);
    let len = a.limb_count() + b.limb_count();
    with_space(room(a) + if is_square { 0 } else { room(b) } + len, |mut space| {
        let product = space.take(len);
        let x = without_low_zeros(a.read_limbs(&mut space));
        let y = if is_square { x } else { without_low_zeros(b.read_limbs(&mut space)) };
        let (zeros, rest) = product.split_at_mut(len - x.len() - y.len());
        zeros.fill(0);
        limbs::mul_in(cx, rest, x, y)?;
        build(a.has_minus_sign() != b.has_minus_sign(), product)
    })
}

#[inline]
fn without_low_zeros(x: &[u64]) -> &[u64] {
    &x[low_zero_limbs(x)..]
}

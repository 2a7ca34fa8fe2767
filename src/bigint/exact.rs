//! Division that leaves no remainder, and tests for it.

use super::Round;
use super::divide::{Want, divide_in, divide_magnitudes};
use super::operand::{BigInteger, Operand, Source, build, room};
use super::or_panic;
use super::space::{Space, with_space};
use crate::Error;
use crate::carry::{add_assign, copy_padded, low_zero_limbs, negate, no_carry, sub_assign, trimmed};
use crate::context::Context;
use crate::limbs::exact;

/// `a / b`, where `b` is known to divide `a`. It is faster than [`Round::div`], or the same for a prepared or
/// one-limb divisor.
///
/// If `b` does not divide `a` the result is some meaningless number; [`checked_div_exact`] reports that.
///
/// # Panics
/// If `b` is zero, the quotient is negative and `T` is unsigned, or working space cannot be had.
///
/// ```
/// # use num_bigint::BigInt;
/// let (q, b) = (BigInt::from(-3).pow(501), BigInt::from(14).pow(200));
/// assert_eq!(quorem::div_exact(&(&q * &b), &b), q);
/// ```
#[inline]
#[must_use]
#[track_caller]
pub fn div_exact<T: BigInteger>(a: &T, b: impl Operand<T>) -> T {
    or_panic(div_exact_in(Context::current(), a, &b))
}

/// `a / b`, or [`Error::NotExact`] if `b` does not divide `a`. The other errors are those of [`Round`].
///
/// ```
/// # use {num_bigint::BigInt, quorem::Error};
/// assert_eq!(quorem::checked_div_exact(&BigInt::from(91), -7), Ok((-13).into()));
/// assert_eq!(quorem::checked_div_exact(&BigInt::from(92), -7), Err(Error::NotExact));
/// ```
pub fn checked_div_exact<T: BigInteger>(a: &T, b: impl Operand<T>) -> Result<T, Error> {
    checked_div_exact_in(Context::current(), a, &b)
}

/// Whether `a` is a multiple of `b`. Only zero is a multiple of zero.
///
/// # Panics
/// If working space cannot be had.
///
/// ```
/// # use num_bigint::BigInt;
/// assert!(quorem::is_divisible(&BigInt::from(-91), 7));
/// assert!(!quorem::is_divisible(&BigInt::from(91), 0));
/// ```
#[must_use]
#[track_caller]
pub fn is_divisible<T: BigInteger>(a: &T, b: impl Operand<T>) -> bool {
    or_panic(is_divisible_in(Context::current(), a, &b))
}

/// Whether `a − c` is a multiple of `modulus`. Modulo zero, that is whether they are equal.
///
/// # Panics
/// If working space cannot be had.
///
/// ```
/// # use num_bigint::BigInt;
/// assert!(quorem::is_congruent(&BigInt::from(-1), 9, 10));
/// assert!(!quorem::is_congruent(&BigInt::from(-1), &BigInt::from(1), &BigInt::from(10)));
/// ```
#[must_use]
#[track_caller]
pub fn is_congruent<T: BigInteger>(a: &T, c: impl Operand<T>, modulus: impl Operand<T>) -> bool {
    or_panic(is_congruent_in(Context::current(), a, &c, &modulus))
}

#[inline]
pub(crate) fn div_exact_in<T: BigInteger>(cx: &Context, a: &T, b: &impl Source) -> Result<T, Error> {
    let (a_len, b_len) = (a.limb_count(), b.limb_count());
    if b_len <= 1 || a_len < b_len || b.prepared_limbs().is_some() {
        return divide_in(cx, Round::Trunc, Want::Quotient, a, b).map(|(q, _)| q);
    }
    let q_len = a_len + 1 - b_len;
    with_space(room(a) + room(b) + q_len, |mut space| {
        let q = space.take(q_len);
        exact::div_exact_in(cx, q, a.read_limbs(&mut space), b.read_limbs(&mut space))?;
        build(a.has_minus_sign() != b.has_minus_sign(), q)
    })
}

pub(crate) fn checked_div_exact_in<T: BigInteger>(cx: &Context, a: &T, b: &impl Source) -> Result<T, Error> {
    if b.limb_count() == 0 {
        return Err(Error::DivisionByZero);
    }
    let q_len = (a.limb_count() + 1).saturating_sub(b.limb_count());
    with_space(room(a) + q_len + room(b) + b.limb_count(), |mut space| {
        let q = space.take(q_len);
        if !leaves_no_remainder(cx, Want::Both, q, a.read_limbs(&mut space), b, space)? {
            return Err(Error::NotExact);
        }
        build(a.has_minus_sign() != b.has_minus_sign(), q)
    })
}

pub(crate) fn is_divisible_in(cx: &Context, a: &impl Source, b: &impl Source) -> Result<bool, Error> {
    with_space(room(a) + room(b) + b.limb_count(), |mut space| {
        leaves_no_remainder(cx, Want::Remainder, &mut [], a.read_limbs(&mut space), b, space)
    })
}

pub(crate) fn is_congruent_in(
    cx: &Context,
    a: &impl Source,
    c: &impl Source,
    modulus: &impl Source,
) -> Result<bool, Error> {
    let len = a.limb_count().max(c.limb_count()) + 1;
    with_space(room(a) + room(c) + len + room(modulus) + modulus.limb_count(), |mut space| {
        let (a_limbs, c_limbs) = (a.read_limbs(&mut space), c.read_limbs(&mut space));
        let distance = space.take(len);
        copy_padded(distance, a_limbs);
        if a.has_minus_sign() != c.has_minus_sign() {
            no_carry(add_assign(distance, c_limbs));
        } else if sub_assign(distance, c_limbs) {
            negate(distance);
        }
        leaves_no_remainder(cx, Want::Remainder, &mut [], trimmed(distance), modulus, space)
    })
}

/// Whether `b` divides the trimmed magnitude `a`. If so, and it is wanted, `q` gets the quotient.
/// `space` has room to read `b`, and for a remainder.
fn leaves_no_remainder(
    cx: &Context,
    want: Want,
    q: &mut [u64],
    a: &[u64],
    b: &impl Source,
    mut space: Space<'_>,
) -> Result<bool, Error> {
    if a.is_empty() || b.limb_count() == 0 || a.len() < b.limb_count() {
        return Ok(a.is_empty());
    }
    let b_limbs = b.read_limbs(&mut space);
    if twos(a) < twos(b_limbs) {
        return Ok(false);
    }
    let r = space.take(b_limbs.len());
    divide_magnitudes(cx, want, q, r, a, b_limbs, b.prepared_limbs())?;
    Ok(trimmed(r).is_empty())
}

/// How many times 2 divides the non-zero `x`, as whole limbs and further bits.
fn twos(x: &[u64]) -> (usize, u32) {
    let limbs = low_zero_limbs(x);
    (limbs, x[limbs].trailing_zeros())
}

//! Greatest common divisors, least common multiples and cofactors, with signs.

use super::operand::{BigInteger, build, only_limb, room};
use super::or_panic;
use super::space::{Space, with_space};
use crate::Error;
use crate::context::Context;
use crate::limbs;
use crate::word::wide;

/// The greatest common divisor, which is never negative. That of 0 and 0 is 0.
///
/// # Panics
/// If working space cannot be had.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::gcd(&BigInt::from(-12), &BigInt::from(18)), BigInt::from(6));
/// ```
#[inline]
#[must_use]
#[track_caller]
pub fn gcd<T: BigInteger>(a: &T, b: &T) -> T {
    or_panic(checked_gcd(a, b))
}

/// As [`gcd()`], with an error where that panics.
///
/// # Errors
/// [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::checked_gcd(&BigInt::from(-12), &BigInt::ZERO), Ok(BigInt::from(12)));
/// ```
#[inline]
pub fn checked_gcd<T: BigInteger>(a: &T, b: &T) -> Result<T, Error> {
    gcd_in(Context::current(), a, b)
}

/// The least common multiple, which is never negative, and is 0 if an operand is. It panics as [`gcd()`] does.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::lcm(&BigInt::from(-12), &BigInt::from(18)), BigInt::from(36));
/// ```
#[must_use]
#[track_caller]
pub fn lcm<T: BigInteger>(a: &T, b: &T) -> T {
    or_panic(lcm_in(Context::current(), a, b))
}

/// The gcd g, and the least x and y with g = a·x + b·y.
///
/// They are those of Euclid's algorithm, and of GMP: |x| ≤ |b|/2g and |y| ≤ |a|/2g, unless an operand is 0 or both
/// have one magnitude. Then one cofactor is 0, and it is x if there is a choice.
///
/// # Errors
/// [`Error::Negative`] if a cofactor is negative and `T` is unsigned, which it is unless one operand divides the other;
/// and those of [`checked_gcd`].
///
/// ```
/// # use num_bigint::BigInt;
/// let (g, x, y) = quorem::extended_gcd(&BigInt::from(240), &BigInt::from(46))?;
/// assert_eq!((g, x, y), (2.into(), (-9).into(), 47.into()));
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn extended_gcd<T: BigInteger>(a: &T, b: &T) -> Result<(T, T, T), Error> {
    extended_gcd_in(Context::current(), a, b)
}

#[inline]
pub(crate) fn gcd_in<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<T, Error> {
    if a.limb_count() <= 1 && b.limb_count() <= 1 {
        return build(false, &[limbs::gcd::word_gcd(cx, only_limb(a), only_limb(b))]);
    }
    longer_gcd(cx, a, b)
}

fn longer_gcd<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<T, Error> {
    if a.limb_count() == 2 && b.limb_count() == 2 {
        let [a, b] = [a, b].map(|x| {
            let space = &mut [0; 2];
            let limbs = x.read_limbs(&mut Space(space));
            wide(limbs[1], limbs[0])
        });
        return build(false, &limbs::gcd::double_word_gcd(cx, a, b));
    }
    let len = match a.limb_count().min(b.limb_count()) {
        0 => a.limb_count() + b.limb_count(),
        shorter => shorter,
    };
    with_space(room(a) + room(b) + len, |mut space| {
        let gcd = space.take(len);
        limbs::gcd::gcd_in(cx, gcd, a.read_limbs(&mut space), b.read_limbs(&mut space))?;
        build(false, gcd)
    })
}

pub(crate) fn lcm_in<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<T, Error> {
    let len = a.limb_count() + b.limb_count();
    with_space(room(a) + room(b) + len, |mut space| {
        let multiple = space.take(len);
        limbs::gcd::lcm_in(cx, multiple, a.read_limbs(&mut space), b.read_limbs(&mut space))?;
        build(false, multiple)
    })
}

pub(crate) fn extended_gcd_in<T: BigInteger>(cx: &Context, a: &T, b: &T) -> Result<(T, T, T), Error> {
    let len = a.limb_count().max(b.limb_count());
    with_space(room(a) + room(b) + 3 * len, |mut space| {
        let [g, x, y] = [(); 3].map(|()| space.take(len));
        let (a_limbs, b_limbs) = (a.read_limbs(&mut space), b.read_limbs(&mut space));
        let negative = limbs::gcd::extended_gcd_in(cx, [g, x, y], a_limbs, b_limbs)?;
        Ok((build(false, g)?, build(negative != a.has_minus_sign(), x)?, build(negative == b.has_minus_sign(), y)?))
    })
}

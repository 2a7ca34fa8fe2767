//! Roots, with signs.

use super::operand::{BigInteger, build, room};
use super::space::with_space;
use crate::Error;
use crate::carry::trimmed;
use crate::context::Context;
use crate::limbs::{self, root::root_len};
use crate::newton::{Newton, Schedule};

/// ⌊√a⌋, and `a` minus its square.
///
/// # Errors
/// [`Error::NegativeRadicand`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::sqrt_rem(&BigInt::from(150))?, (12.into(), 6.into()));
/// # Ok::<(), quorem::Error>(())
/// ```
#[inline]
pub fn sqrt_rem<T: BigInteger>(a: &T) -> Result<(T, T), Error> {
    sqrt_rem_in(Context::current(), a)
}

/// The root of `a` of this degree, rounded towards zero. A negative number has roots of odd degree.
///
/// # Errors
/// [`Error::ZeroDegree`], and those of [`sqrt_rem`].
///
/// ```
/// # use {num_bigint::BigInt, quorem::Error};
/// assert_eq!(quorem::nth_root(&BigInt::from(-999), 3), Ok(BigInt::from(-9)));
/// assert_eq!(quorem::nth_root(&BigInt::from(-999), 4), Err(Error::NegativeRadicand));
/// ```
pub fn nth_root<T: BigInteger>(a: &T, degree: u32) -> Result<T, Error> {
    nth_root_in(Context::current(), a, degree)
}

#[inline]
pub(crate) fn sqrt_rem_in<T: BigInteger>(cx: &Context, a: &T) -> Result<(T, T), Error> {
    if a.has_minus_sign() {
        return Err(Error::NegativeRadicand);
    }
    let len = a.limb_count().div_ceil(2);
    with_space(
        room(a) + 2 * len + 1,
        #[inline(always)]
        |mut space| {
            let (root, remainder) = (space.take(len), space.take(len + 1));
            limbs::root::sqrt_rem_in(cx, root, remainder, a.read_limbs(&mut space), Newton::default())?;
            Ok((T::from_sign_and_limbs(false, root), T::from_sign_and_limbs(false, trimmed(remainder))))
        },
    )
}

pub(crate) fn nth_root_in<T: BigInteger>(cx: &Context, a: &T, degree: u32) -> Result<T, Error> {
    let len = root_len(a.limb_count(), degree)?;
    if a.has_minus_sign() && degree.is_multiple_of(2) {
        return Err(Error::NegativeRadicand);
    }
    with_space(room(a) + len, |mut space| {
        let root = space.take(len);
        limbs::root::nth_root_in(cx, root, a.read_limbs(&mut space), degree, Schedule::default())?;
        build(a.has_minus_sign(), root)
    })
}

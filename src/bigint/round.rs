//! The public forms of division with a remainder.

use super::divide::{Want, divide_in, is_native};
use super::operand::{BigInteger, Operand};
use super::or_panic;
use crate::Error;
use crate::context::Context;

/// Which way a quotient is rounded. In each case a = q·b + r and |r| < |b|.
///
/// The divisor is any [`Operand`]: a big integer, a primitive or a prepared [`Divisor`](crate::Divisor).
///
/// The `checked_` methods return [`Error::DivisionByZero`], or [`Error::Negative`] if a result that was asked for is
/// negative and `T` is unsigned, or [`Error::OutOfMemory`] or [`Error::TooLarge`] for operands beyond the machine. The
/// others panic then.
///
/// ```
/// use num_bigint::BigInt;
/// use quorem::Round;
///
/// let a = BigInt::from(-7);
/// assert_eq!(Round::Trunc.div_rem(&a, 2), ((-3).into(), (-1).into()));
/// assert_eq!(Round::Floor.div_rem(&a, 2), ((-4).into(), 1.into()));
/// assert_eq!(Round::Ceil.div_rem(&a, -2), (4.into(), 1.into()));
/// assert_eq!(Round::Euclid.div_rem(&a, -2), (4.into(), 1.into()));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Round {
    /// Towards zero, as `/` does. The remainder has the dividend's sign.
    #[default]
    Trunc,
    /// Down. The remainder has the divisor's sign.
    Floor,
    /// Up. The remainder's sign is opposite to the divisor's.
    Ceil,
    /// So that the remainder is never negative.
    Euclid,
}

impl Round {
    /// The quotient and the remainder.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Round};
    /// assert_eq!(Round::Floor.div_rem(&BigInt::from(-1), &BigInt::from(2)), ((-1).into(), 1.into()));
    /// ```
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub fn div_rem<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> (T, T) {
        // Moving the results out of a `Result` would add a fifth to the shortest divisions.
        if is_native::<T>(Context::current(), self, Want::Both, a, &b) {
            return T::native_div_rem(a, &b);
        }
        or_panic(self.checked_div_rem(a, b))
    }

    /// The quotient alone, which costs less than both.
    ///
    /// ```
    /// # use {num_bigint::BigUint, quorem::Round};
    /// assert_eq!(Round::Ceil.div(&BigUint::from(7u8), 2), 4u8.into());
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn div<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> T {
        or_panic(self.checked_div(a, b))
    }

    /// The remainder alone.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Round};
    /// assert_eq!(Round::Euclid.rem(&BigInt::from(-7), 5), 3.into());
    /// ```
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn rem<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> T {
        or_panic(self.checked_rem(a, b))
    }

    /// [`div_rem`](Self::div_rem) with an error in place of a panic.
    ///
    /// ```
    /// # use {num_bigint::BigUint, quorem::{Error, Round}};
    /// assert_eq!(Round::Ceil.checked_div_rem(&BigUint::from(7u8), 2), Err(Error::Negative));
    /// ```
    #[inline]
    pub fn checked_div_rem<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> Result<(T, T), Error> {
        divide_in(Context::current(), self, Want::Both, a, &b)
    }

    /// [`div`](Self::div) with an error in place of a panic.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::{Error, Round}};
    /// assert_eq!(Round::Floor.checked_div(&BigInt::from(7), 0), Err(Error::DivisionByZero));
    /// ```
    #[inline]
    pub fn checked_div<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> Result<T, Error> {
        divide_in(Context::current(), self, Want::Quotient, a, &b).map(|(q, _)| q)
    }

    /// [`rem`](Self::rem) with an error in place of a panic.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Round};
    /// assert_eq!(Round::Floor.checked_rem(&BigInt::from(7), -2), Ok((-1).into()));
    /// ```
    #[inline]
    pub fn checked_rem<T: BigInteger>(self, a: &T, b: impl Operand<T>) -> Result<T, Error> {
        divide_in(Context::current(), self, Want::Remainder, a, &b).map(|(_, r)| r)
    }

    /// Whether an inexact quotient of operands with these signs grows in magnitude.
    #[inline(always)]
    pub(super) fn is_away_from_zero(self, a_negative: bool, b_negative: bool) -> bool {
        match self {
            Self::Trunc => false,
            Self::Floor => a_negative != b_negative,
            Self::Ceil => a_negative == b_negative,
            Self::Euclid => a_negative,
        }
    }
}

/// The quotient and remainder that `/` and `%` give: the quotient is rounded towards zero.
///
/// [`Round`] has the other roundings, each result alone, and primitive divisors.
///
/// # Panics
/// If `b` is zero, or working space cannot be had.
///
/// ```
/// use num_bigint::BigUint;
///
/// let b = BigUint::from(10u8).pow(1000) + 7u8;
/// let a = &b * &b + 5u8;
/// assert_eq!(quorem::div_rem(&a, &b), (b, 5u8.into()));
/// ```
// Out of line, every branch writes its results straight to the caller's place.
#[inline(never)]
#[must_use]
#[track_caller]
pub fn div_rem<T: BigInteger>(a: &T, b: &T) -> (T, T) {
    Round::Trunc.div_rem(a, b)
}

/// [`div_rem`] with an error in place of a panic.
///
/// ```
/// # use {num_bigint::BigInt, quorem::Error};
/// assert_eq!(quorem::checked_div_rem(&BigInt::from(7), &BigInt::ZERO), Err(Error::DivisionByZero));
/// ```
#[inline]
pub fn checked_div_rem<T: BigInteger>(a: &T, b: &T) -> Result<(T, T), Error> {
    divide_in(Context::current(), Round::Trunc, Want::Both, a, b)
}

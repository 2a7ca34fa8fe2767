//! Shortcuts for operands of one limb, whose arithmetic takes less time than a call that returns a `Result`.
//!
//! They are inlined, so that a chain of them runs in registers. Mixed with num-bigint's signed operators it would stall
//! at each step, where a value that was stored field by field is loaded whole. So sums and products have them too.

use core::num::NonZeroU64;

use crate::bigint::operand::{Build, Source, only_limb};

/// The magnitudes of two operands, if each fits a limb and the second is not zero.
#[inline(always)]
pub(super) fn magnitudes(a: &impl Source, b: &impl Source) -> Option<(u64, NonZeroU64)> {
    if a.limb_count() <= 1 && b.limb_count() <= 1 { Some((only_limb(a), NonZeroU64::new(only_limb(b))?)) } else { None }
}

/// The sum, if `T` is signed and every number fits a limb.
#[inline(always)]
pub(super) fn add<T: Build>(a: &T, b: &impl Source) -> Option<T> {
    sum(a, b, b.has_minus_sign())
}

/// The difference, if `T` is signed and every number fits a limb.
#[inline(always)]
pub(super) fn sub<T: Build>(a: &T, b: &impl Source) -> Option<T> {
    sum(a, b, !b.has_minus_sign())
}

#[inline(always)]
fn sum<T: Build>(a: &T, b: &impl Source, b_negative: bool) -> Option<T> {
    let (x, y) = magnitudes(a, b).filter(|_| T::HOLDS_NEGATIVES)?;
    let magnitude = if a.has_minus_sign() == b_negative { x.checked_add(y.get())? } else { x.abs_diff(y.get()) };
    Some(signed(if x < y.get() { b_negative } else { a.has_minus_sign() }, magnitude))
}

/// The product, if `T` is signed and every number fits a limb.
#[inline(always)]
pub(super) fn mul<T: Build>(a: &T, b: &impl Source) -> Option<T> {
    let (x, y) = magnitudes(a, b).filter(|_| T::HOLDS_NEGATIVES)?;
    Some(signed(a.has_minus_sign() != b.has_minus_sign(), x.checked_mul(y.get())?))
}

/// The truncated quotient, unless an operand is long or `T` might not hold it.
#[inline(always)]
pub(super) fn div<T: Build>(a: &T, b: &impl Source) -> Option<T> {
    let (x, y) = magnitudes(a, b).filter(|_| T::HOLDS_NEGATIVES || !b.has_minus_sign())?;
    Some(signed(a.has_minus_sign() != b.has_minus_sign(), x / y))
}

/// The remainder of truncating division, unless an operand is long.
#[inline(always)]
pub(super) fn rem<T: Build>(a: &T, b: &impl Source) -> Option<T> {
    let (x, y) = magnitudes(a, b)?;
    Some(signed(a.has_minus_sign(), x % y))
}

/// The power, if it fits a limb.
#[inline(always)]
pub(super) fn pow<T: Build>(base: &T, exponent: u128) -> Option<T> {
    let exponent = u32::try_from(exponent).ok().filter(|_| base.limb_count() <= 1)?;
    Some(signed(base.has_minus_sign() && exponent % 2 == 1, only_limb(base).checked_pow(exponent)?))
}

#[inline(always)]
fn signed<T: Build>(negative: bool, magnitude: u64) -> T {
    if magnitude == 0 { T::from_sign_and_limbs(false, &[]) } else { T::from_sign_and_limbs(negative, &[magnitude]) }
}

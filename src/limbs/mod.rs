//! Arithmetic on natural numbers held as slices of little-endian 64-bit limbs. B stands for 2^64.
//!
//! The top limb of a divisor or a modulus must not be zero. Every other operand may have high zero limbs, or be empty.
//! After an error in the arguments the outputs are untouched; after one for memory they are unspecified.

mod bits;
pub(crate) mod div;
pub(crate) mod exact;
pub(crate) mod gcd;
pub(crate) mod modulus;
pub(crate) mod mul;
pub(crate) mod pow;
pub(crate) mod radix;
pub(crate) mod root;
pub(crate) mod shape;
mod two_adic;

pub use div::Divisor;
pub(crate) use div::{div_in, div_rem_in, div_rem_inlined, rem_in};
pub use gcd::{extended_gcd, gcd, lcm, mod_inverse};
pub(crate) use mul::mul_in;
pub use pow::mod_pow;
pub use root::{nth_root, sqrt_rem};

use self::shape::{check_divisor, check_len, check_quotient, check_remainder};
use crate::Error;
use crate::context::Context;
use crate::newton::Newton;

/// Sets `q` and `r` to the quotient and remainder of `a` by `b`, padded with high zero limbs.
///
/// `q` has `a.len() - b.len() + 1` limbs, or none if `a` is shorter than `b`. `r` has `b.len()` limbs.
/// Nothing is allocated when `b` and `q` both have fewer than 16 limbs.
///
/// # Errors
/// [`Error::DivisionByZero`], [`Error::UntrimmedDivisor`] and [`Error::OutputLength`] for bad arguments;
/// [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// let (mut q, mut r) = ([0; 2], [0]);
/// quorem::limbs::div_rem(&mut q, &mut r, &[1, 6], &[2])?;
/// assert_eq!((q, r), ([0, 3], [1]));
/// # Ok::<(), quorem::Error>(())
/// ```
#[inline]
pub fn div_rem(q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_divisor(b)?;
    check_quotient(q, a, b)?;
    check_remainder(r, b)?;
    div_rem_inlined(Context::current(), q, r, a, b)
}

/// The quotient of [`div_rem`] alone, with the same lengths and errors. It nearly always skips the last remainder.
///
/// ```
/// let mut q = [0; 2];
/// quorem::limbs::div(&mut q, &[1, 6], &[2])?;
/// assert_eq!(q, [0, 3]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn div(q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_divisor(b)?;
    check_quotient(q, a, b)?;
    div_in(Context::current(), q, a, b)
}

/// The remainder of [`div_rem`] alone, with the same lengths and errors.
///
/// ```
/// let mut r = [0];
/// quorem::limbs::rem(&mut r, &[1, 6], &[2])?;
/// assert_eq!(r, [1]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn rem(r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_divisor(b)?;
    check_remainder(r, b)?;
    rem_in(Context::current(), r, a, b)
}

/// Sets `out`, which has `a.len() + b.len()` limbs, to `a`·`b`.
///
/// # Errors
/// [`Error::OutputLength`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// let mut out = [0; 2];
/// quorem::limbs::mul(&mut out, &[1 << 63], &[6])?;
/// assert_eq!(out, [0, 3]);
/// # Ok::<(), quorem::Error>(())
/// ```
#[inline]
pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_len("product", out, a.len() + b.len())?;
    mul_in(Context::current(), out, a, b)
}

/// Sets `out`, which has `2 * a.len()` limbs, to `a`². The errors are those of [`mul()`].
///
/// ```
/// let mut out = [0; 2];
/// quorem::limbs::square(&mut out, &[1 << 33])?;
/// assert_eq!(out, [0, 4]);
/// # Ok::<(), quorem::Error>(())
/// ```
#[inline]
pub fn square(out: &mut [u64], a: &[u64]) -> Result<(), Error> {
    mul(out, a, a)
}

/// Fills `out`, of any length, with the leading limbs of 1/`b`: ⌊(B^(`b.len()` + `out.len()` − 1) − 1) / `b`⌋.
///
/// # Errors
/// As [`div_rem`] for the divisor and for memory.
///
/// ```
/// let mut third = [0; 3];
/// quorem::limbs::reciprocal(&mut third, &[3])?;
/// assert_eq!(third, [u64::MAX / 3; 3]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn reciprocal(out: &mut [u64], b: &[u64]) -> Result<(), Error> {
    reciprocal_with(out, b, Newton::default())
}

/// As [`reciprocal()`], by the iteration that `newton` describes. The result is the same.
///
/// ```
/// use quorem::newton::{Newton, Schedule};
///
/// let mut third = [0; 3];
/// quorem::limbs::reciprocal_with(&mut third, &[3], Newton::new(Schedule::Halving).with_seed(1))?;
/// assert_eq!(third, [u64::MAX / 3; 3]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn reciprocal_with(out: &mut [u64], b: &[u64], newton: Newton) -> Result<(), Error> {
    check_divisor(b)?;
    if out.is_empty() { Ok(()) } else { div::reciprocal::exact(Context::current(), out, b, newton) }
}

#[cfg(test)]
mod tests;

//! Square roots, and roots of any degree.

mod nth;
mod schoolbook;
mod square;
#[cfg(test)]
mod tests;

use super::bits::bit_len;
use super::shape::check_len;
use crate::Error;
use crate::carry::{copy_padded, trimmed};
use crate::context::Context;
use crate::newton::{Newton, Schedule};

/// Sets `root` to ⌊√`a`⌋, and `remainder` to `a` minus its square.
///
/// `root` has `a.len().div_ceil(2)` limbs, and `remainder` has one more.
///
/// # Errors
/// [`Error::OutputLength`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// let (mut root, mut remainder) = ([0], [0; 2]);
/// quorem::limbs::sqrt_rem(&mut root, &mut remainder, &[5, 1])?;
/// assert_eq!((root, remainder), ([1 << 32], [5, 0]));
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn sqrt_rem(root: &mut [u64], remainder: &mut [u64], a: &[u64]) -> Result<(), Error> {
    check_len("root", root, a.len().div_ceil(2))?;
    check_len("remainder", remainder, root.len() + 1)?;
    sqrt_rem_in(Context::current(), root, remainder, a, Newton::default())
}

/// Sets `out`, which has `a.len().div_ceil(degree)` limbs, to the root of `a` of that degree, rounded down.
///
/// # Errors
/// [`Error::ZeroDegree`], and those of [`sqrt_rem`].
///
/// ```
/// let mut root = [0];
/// quorem::limbs::nth_root(&mut root, &[999], 3)?;
/// assert_eq!(root, [9]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn nth_root(out: &mut [u64], a: &[u64], degree: u32) -> Result<(), Error> {
    check_len("root", out, root_len(a.len(), degree)?)?;
    nth_root_in(Context::current(), out, a, degree, Schedule::default())
}

/// The limbs for the root of `len` limbs.
#[inline]
pub(crate) fn root_len(len: usize, degree: u32) -> Result<usize, Error> {
    if degree == 0 { Err(Error::ZeroDegree) } else { Ok((len as u64).div_ceil(degree.into()) as usize) }
}

/// `out` cut to `len` limbs, with the others set to zero.
#[inline]
fn low_limbs(out: &mut [u64], len: usize) -> &mut [u64] {
    let (low, high) = out.split_at_mut(len);
    if !high.is_empty() {
        high.fill(0);
    }
    low
}

#[inline]
pub(crate) fn sqrt_rem_in(
    cx: &Context,
    root: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    newton: Newton,
) -> Result<(), Error> {
    let a = trimmed(a);
    let len = a.len().div_ceil(2);
    let (root, remainder) = (low_limbs(root, len), low_limbs(remainder, len + 1));
    if a.is_empty() {
        remainder[0] = 0;
        return Ok(());
    }
    square::sqrt_rem(cx, root, Some(remainder), a, newton)
}

/// `degree` is not zero.
pub(crate) fn nth_root_in(
    cx: &Context,
    out: &mut [u64],
    a: &[u64],
    degree: u32,
    schedule: Schedule,
) -> Result<(), Error> {
    let a = trimmed(a);
    let out = low_limbs(out, root_len(a.len(), degree)?);
    match degree {
        _ if a.is_empty() => {}
        1 => out.copy_from_slice(a),
        2 => return square::sqrt_rem(cx, out, None, a, Newton::new(schedule)),
        _ if bit_len(a) <= u64::from(degree) => copy_padded(out, &[1]),
        _ => return nth::root(cx, out, a, degree, schedule),
    }
    Ok(())
}

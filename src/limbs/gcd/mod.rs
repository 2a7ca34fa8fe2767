//! Greatest common divisors, their cofactors, and what follows from them.

mod binary;
mod cofactors;
mod half;
mod lehmer;
mod matrix;
mod mix;
mod pair;
#[cfg(test)]
mod tests;

use self::lehmer::WordMatrix;
use self::pair::Pair;
use super::exact::div_exact_in;
use super::modulus::check_modulus;
use super::shape::check_len;
use super::{mul_in, rem_in};
use crate::Error;
use crate::arch::with_rows;
use crate::carry::{copy_padded, low_zero_limbs, sub_from, trimmed};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;
use crate::word::wide;

/// Sets `out`, which is as long as the longer operand, to the greatest common divisor of `a` and `b`.
///
/// # Errors
/// [`Error::OutputLength`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// let mut g = [0; 2];
/// quorem::limbs::gcd(&mut g, &[0, 3], &[60])?;
/// assert_eq!(g, [12, 0]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn gcd(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_len("gcd", out, a.len().max(b.len()))?;
    gcd_in(Context::current(), out, a, b)
}

/// Sets `out`, which has `a.len() + b.len()` limbs, to the least common multiple. The errors are those of [`gcd()`].
///
/// ```
/// let mut multiple = [0; 2];
/// quorem::limbs::lcm(&mut multiple, &[4], &[6])?;
/// assert_eq!(multiple, [12, 0]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn lcm(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_len("lcm", out, a.len() + b.len())?;
    lcm_in(Context::current(), out, a, b)
}

/// Sets `g` to the gcd, and `x` and `y` to the magnitudes of the least cofactors. Returns `false` if g = a·x − b·y,
/// and `true` if g = b·y − a·x.
///
/// Each output is as long as the longer operand. The errors are those of [`gcd()`].
///
/// ```
/// let (mut g, mut x, mut y) = ([0], [0], [0]);
/// let x_is_negative = quorem::limbs::extended_gcd(&mut g, &mut x, &mut y, &[240], &[46])?;
/// assert_eq!((g, x, y, x_is_negative), ([2], [9], [47], true));
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn extended_gcd(g: &mut [u64], x: &mut [u64], y: &mut [u64], a: &[u64], b: &[u64]) -> Result<bool, Error> {
    let len = a.len().max(b.len());
    check_len("gcd", g, len)?;
    check_len("cofactor", x, len)?;
    check_len("cofactor", y, len)?;
    extended_gcd_in(Context::current(), [g, x, y], a, b)
}

/// Sets `out`, which is as long as `modulus`, to the inverse of `a`. Modulo 1 that is 0.
///
/// # Errors
/// [`Error::NotInvertible`], [`Error::ZeroModulus`], [`Error::UntrimmedDivisor`], and those of [`gcd()`].
///
/// ```
/// let mut inverse = [0];
/// quorem::limbs::mod_inverse(&mut inverse, &[3], &[10])?;
/// assert_eq!(inverse, [7]);
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn mod_inverse(out: &mut [u64], a: &[u64], modulus: &[u64]) -> Result<(), Error> {
    check_modulus(modulus)?;
    check_len("inverse", out, modulus.len())?;
    mod_inverse_in(Context::current(), out, a, modulus)
}

#[inline]
pub(crate) fn word_gcd(cx: &Context, a: u64, b: u64) -> u64 {
    cx.reach(Path::BinaryGcd);
    with_rows!(cx.backend, rows => binary::one_limb(rows, a, b))
}

/// `out` has room for the gcd.
pub(crate) fn gcd_in(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (long, short) = by_length(a, b);
    match (long, short) {
        (_, []) => copy_padded(out, long),
        (&[a], &[b]) => copy_padded(out, &[word_gcd(cx, a, b)]),
        (_, &[b]) => {
            let mut remainder = [0];
            rem_in(cx, &mut remainder, long, short)?;
            copy_padded(out, &[word_gcd(cx, remainder[0], b)]);
        }
        (&[a0, a1], &[b0, b1]) => copy_padded(out, trimmed(&double_word_gcd(cx, wide(a1, a0), wide(b1, b0)))),
        _ => {
            let zeros = low_zero_limbs(long).min(low_zero_limbs(short));
            out[..zeros].fill(0);
            return long_gcd(cx, &mut out[zeros..], &long[zeros..], &short[zeros..]);
        }
    }
    Ok(())
}

/// Both without high zero limbs, and the longer first.
#[inline]
fn by_length<'a>(a: &'a [u64], b: &'a [u64]) -> (&'a [u64], &'a [u64]) {
    let (a, b) = (trimmed(a), trimmed(b));
    if a.len() >= b.len() { (a, b) } else { (b, a) }
}

/// Neither operand is zero.
#[inline]
pub(crate) fn double_word_gcd(cx: &Context, a: u128, b: u128) -> [u64; 2] {
    cx.reach(Path::BinaryGcd);
    let gcd = with_rows!(cx.backend, rows => binary::two_limbs(rows, a, b));
    [gcd as u64, (gcd >> 64) as u64]
}

fn long_gcd(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) -> Result<(), Error> {
    with_scratch(2 * short.len(), |scratch| {
        let (a, b) = scratch.split_at_mut(short.len());
        if long.len() > short.len() {
            rem_in(cx, a, long, short)?;
        } else {
            a.copy_from_slice(long);
        }
        b.copy_from_slice(short);
        let mut pair = Pair::new(a, b);
        if trimmed(pair.numbers[0]).is_empty() || !half::reduce_to(cx, &mut pair, 2, &mut ())? {
            copy_padded(out, trimmed(b));
            return Ok(());
        }
        let len = pair.len;
        gcd_in(cx, out, &a[..len], &b[..len])
    })
}

/// `out` has the limbs of both operands.
pub(crate) fn lcm_in(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (long, short) = by_length(a, b);
    out.fill(0);
    if short.is_empty() {
        return Ok(());
    }
    with_scratch(2 * short.len(), |scratch| {
        let (gcd, cofactor) = scratch.split_at_mut(short.len());
        gcd_in(cx, gcd, long, short)?;
        let gcd = trimmed(gcd);
        let cofactor = &mut cofactor[..short.len() + 1 - gcd.len()];
        div_exact_in(cx, cofactor, short, gcd)?;
        mul_in(cx, &mut out[..long.len() + cofactor.len()], long, cofactor)
    })
}

/// As [`extended_gcd`]. Each output has room for its result.
pub(crate) fn extended_gcd_in(cx: &Context, [g, x, y]: [&mut [u64]; 3], a: &[u64], b: &[u64]) -> Result<bool, Error> {
    let (a, b) = (trimmed(a), trimmed(b));
    if a.is_empty() || b.is_empty() {
        copy_padded(g, by_length(a, b).0);
        copy_padded(x, trimmed(&[u64::from(!a.is_empty())]));
        copy_padded(y, trimmed(&[u64::from(!b.is_empty())]));
        return Ok(!b.is_empty());
    }
    with_solution(cx, a, b, |results, negative| {
        [g, x, y].into_iter().zip(results).for_each(|(out, result)| copy_padded(out, result));
        Ok(negative)
    })
}

/// Lends `body` the trimmed results of [`extended_gcd`], for operands that are trimmed and not zero.
#[inline(always)]
fn with_solution<T>(
    cx: &Context,
    a: &[u64],
    b: &[u64],
    body: impl FnOnce([&[u64]; 3], bool) -> Result<T, Error>,
) -> Result<T, Error> {
    let len = a.len().max(b.len());
    with_scratch(4 * len + 2, |scratch| {
        let (numbers, cofactors) = scratch.split_at_mut(2 * len);
        let ((g, other), (x, y)) = (numbers.split_at_mut(len), cofactors.split_at_mut(len + 1));
        copy_padded(g, a);
        copy_padded(other, b);
        let negative = cofactors::solve(cx, Pair::new(g, other), x, y)?;
        body([trimmed(g), trimmed(x), trimmed(y)], negative)
    })
}

/// `out` is as long as `modulus`, whose top limb is not zero.
pub(crate) fn mod_inverse_in(cx: &Context, out: &mut [u64], a: &[u64], modulus: &[u64]) -> Result<(), Error> {
    let a = trimmed(a);
    if modulus == [1] {
        out[0] = 0;
        return Ok(());
    }
    if a.len() > modulus.len() {
        return with_scratch(modulus.len(), |residue| {
            rem_in(cx, residue, a, modulus)?;
            mod_inverse_in(cx, out, residue, modulus)
        });
    }
    if a.is_empty() || (a[0] | modulus[0]) & 1 == 0 {
        return Err(Error::NotInvertible);
    }
    if let (&[a], &[modulus]) = (a, modulus) {
        out[0] = word_inverse(cx, a, modulus).ok_or(Error::NotInvertible)?;
        return Ok(());
    }
    with_solution(cx, a, modulus, |[gcd, x, _], negative| {
        if gcd != [1] {
            return Err(Error::NotInvertible);
        }
        copy_padded(out, x);
        let _x_is_below_the_modulus = negative && sub_from(out, modulus, false);
        Ok(())
    })
}

/// Neither word is zero, and the modulus is not 1. The reduction ends at (g, g), where g = m₁₁·a − m₀₁·`modulus`.
#[inline]
fn word_inverse(cx: &Context, a: u64, modulus: u64) -> Option<u64> {
    let WordMatrix([[_, m01], [_, m11]]) = WordMatrix::of_words(a, modulus, 1, cx.thresholds.fast_divider);
    (m11.wrapping_mul(a).wrapping_sub(m01.wrapping_mul(modulus)) == 1).then_some(m11)
}

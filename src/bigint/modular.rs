//! Modular inverses and powers, with signs.

use super::operand::{BigInteger, Operand, Source, build, room};
use super::space::with_space;
use crate::Error;
use crate::carry::{no_carry, sub_from, trimmed};
use crate::context::Context;
use crate::limbs::{self, modulus::check_modulus};

/// The x from 0 to |`modulus`| − 1 with a·x ≡ 1. Modulo ±1 it is 0.
///
/// # Errors
/// [`Error::NotInvertible`] if the operands have a common factor, and [`Error::ZeroModulus`];
/// [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// # use {num_bigint::BigInt, quorem::Error};
/// assert_eq!(quorem::mod_inverse(&BigInt::from(-3), &BigInt::from(10)), Ok(BigInt::from(3)));
/// assert_eq!(quorem::mod_inverse(&BigInt::from(4), &BigInt::from(10)), Err(Error::NotInvertible));
/// ```
pub fn mod_inverse<T: BigInteger>(a: &T, modulus: &T) -> Result<T, Error> {
    mod_inverse_in(Context::current(), a, modulus)
}

/// Not constant time: `base` to the power `exponent`, reduced to the range from 0 to |`modulus`| − 1.
///
/// The time and the memory accesses depend on every operand, so keep secrets away from it.
///
/// The modulus may be odd or even, and may be a [`&Divisor<T>`](crate::Divisor) or a primitive integer. A negative
/// exponent inverts the base, and 0⁰ counts as 1. The table of windows takes at most 8 MiB, or one residue if that is
/// longer.
///
/// # Errors
/// Those of [`mod_inverse`], with [`Error::NotInvertible`] only if the exponent is negative.
///
/// ```
/// # use {num_bigint::BigInt, quorem::Divisor};
/// let (base, modulus) = (BigInt::from(2), BigInt::from(1001));
/// assert_eq!(quorem::mod_pow(&base, &BigInt::from(10), &modulus)?, BigInt::from(23));
/// assert_eq!(quorem::mod_pow(&base, &BigInt::from(-1), &Divisor::new(&modulus)?)?, BigInt::from(501));
/// # Ok::<(), quorem::Error>(())
/// ```
pub fn mod_pow<T: BigInteger>(base: &T, exponent: &T, modulus: impl Operand<T>) -> Result<T, Error> {
    mod_pow_in(Context::current(), base, exponent, &modulus)
}

/// The residue, or its negative.
fn signed_residue<T: BigInteger>(negative: bool, residue: &mut [u64], modulus: &[u64]) -> Result<T, Error> {
    if negative && !trimmed(residue).is_empty() {
        no_carry(sub_from(residue, modulus, false));
    }
    build(false, residue)
}

pub(crate) fn mod_inverse_in<T: BigInteger>(cx: &Context, a: &T, modulus: &T) -> Result<T, Error> {
    with_space(room(a) + room(modulus) + modulus.limb_count(), |mut space| {
        let modulus = modulus.read_limbs(&mut space);
        check_modulus(modulus)?;
        let inverse = space.take(modulus.len());
        limbs::gcd::mod_inverse_in(cx, inverse, a.read_limbs(&mut space), modulus)?;
        signed_residue(a.has_minus_sign(), inverse, modulus)
    })
}

pub(crate) fn mod_pow_in<T: BigInteger>(
    cx: &Context,
    base: &T,
    exponent: &T,
    modulus: &impl Source,
) -> Result<T, Error> {
    let (len, inverts, prepared) = (modulus.limb_count(), exponent.has_minus_sign(), modulus.prepared_limbs());
    with_space(room(base) + room(exponent) + room(modulus) + if inverts { 2 * len } else { len }, |mut space| {
        let (exponent, modulus) = (exponent.read_limbs(&mut space), modulus.read_limbs(&mut space));
        check_modulus(modulus)?;
        let (power, mut magnitude) = (space.take(len), base.read_limbs(&mut space));
        if inverts {
            let inverse = space.take(len);
            limbs::gcd::mod_inverse_in(cx, inverse, magnitude, modulus)?;
            magnitude = inverse;
        }
        limbs::pow::mod_pow_in(cx, power, magnitude, exponent, modulus, prepared)?;
        signed_residue(base.has_minus_sign() && exponent.first().is_some_and(|limb| limb & 1 == 1), power, modulus)
    })
}

//! Modular powers: the choice of algorithm, and the splitting of an even modulus.

mod digits;
mod fixed;
mod montgomery;
mod plain;
mod reduce;
#[cfg(test)]
mod tests;
mod windows;
mod word;

use super::bits::{bit_len, extract};
use super::modulus::check_modulus;
use super::mul::mul_low;
use super::shape::check_len;
use super::{Divisor, rem_in, two_adic};
use crate::Error;
use crate::arch::theory::Digits;
use crate::arch::with_rows;
use crate::carry::{add_assign, copy_padded, low_zero_limbs, no_carry, sub_assign, trimmed};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;
use crate::word::{split, wide};

/// Not constant time: sets `out`, which is as long as `modulus`, to `base` to the power `exponent`, reduced.
///
/// The time and the memory accesses depend on every operand, so keep secrets away from it. 0⁰ counts as 1.
///
/// # Errors
/// [`Error::ZeroModulus`], [`Error::UntrimmedDivisor`] and [`Error::OutputLength`] for bad arguments;
/// [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
///
/// ```
/// let mut power = [0];
/// quorem::limbs::mod_pow(&mut power, &[2], &[10], &[1000])?;
/// assert_eq!(power, [24]);
/// # Ok::<(), quorem::Error>(())
/// ```
#[cfg_attr(on_demand, inline)]
pub fn mod_pow(out: &mut [u64], base: &[u64], exponent: &[u64], modulus: &[u64]) -> Result<(), Error> {
    check_modulus(modulus)?;
    check_len("power", out, modulus.len())?;
    mod_pow_in(Context::current(), out, base, exponent, modulus, None)
}

impl Divisor {
    /// Not constant time: as [`mod_pow`] with this modulus, and with the same lengths and errors.
    ///
    /// ```
    /// let mut power = [0];
    /// quorem::limbs::Divisor::new(&[1000])?.mod_pow(&mut power, &[2], &[10])?;
    /// assert_eq!(power, [24]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[cfg_attr(on_demand, inline)]
    pub fn mod_pow(&self, out: &mut [u64], base: &[u64], exponent: &[u64]) -> Result<(), Error> {
        check_len("power", out, self.limbs().len())?;
        mod_pow_in(Context::current(), out, base, exponent, self.limbs(), Some(self))
    }
}

/// The top limb of `modulus` is not zero. `prepared` is that modulus without some or all of its low zero limbs.
#[cfg_attr(on_demand, inline)]
pub(crate) fn mod_pow_in(
    cx: &Context,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
    prepared: Option<&Divisor>,
) -> Result<(), Error> {
    let (base, exponent, thresholds) = (trimmed(base), trimmed(exponent), &cx.thresholds.theory);
    if exponent.is_empty() {
        copy_padded(out, &[u64::from(modulus != [1])]);
        return Ok(());
    }
    match modulus.len() - low_zero_limbs(modulus) {
        _ if modulus.len() == 1 => one_limb(cx, out, base, exponent, modulus[0]),
        len if len >= thresholds.pow_by_division || bit_len(exponent) < thresholds.montgomery_exponent as u64 => {
            plain::by_division(cx, out, base, exponent, modulus, prepared)
        }
        _ if modulus[0] & 1 == 1 => odd(cx, out, [base, exponent, modulus]),
        _ => even(cx, out, base, exponent, modulus),
    }
}

fn one_limb(cx: &Context, out: &mut [u64], base: &[u64], exponent: &[u64], modulus: u64) -> Result<(), Error> {
    cx.reach(Path::WordPower);
    rem_in(cx, out, base, &[modulus])?;
    out[0] = with_rows!(cx.backend, rows => word::power(rows, out[0], exponent, modulus));
    Ok(())
}

#[cfg_attr(on_demand, inline)]
fn odd(cx: &Context, out: &mut [u64], operands @ [.., modulus]: [&[u64]; 3]) -> Result<(), Error> {
    if let ([base, exponent, _], &[low, high]) = (operands, modulus) {
        cx.reach(Path::FixedMontgomery);
        montgomery::shifted_residue(cx, out, base, 128, modulus)?;
        let power =
            with_rows!(cx.backend, _rows => word::double_power(wide(out[1], out[0]), exponent, wide(high, low)));
        (out[1], out[0]) = split(power);
        return Ok(());
    }
    let is_long = modulus.len() >= cx.thresholds.theory.vector_pow;
    match is_long.then(|| Digits::new(cx.backend, bit_len(modulus))).flatten() {
        Some(digits) => digits::power(cx, digits, out, operands),
        None => montgomery::power(cx, out, operands),
    }
}

/// With u the power modulo the odd part m and v the power modulo 2^k, the result is u + m·((v − u)/m mod 2^k).
#[cfg_attr(on_demand, inline)]
fn even(cx: &Context, out: &mut [u64], base: &[u64], exponent: &[u64], modulus: &[u64]) -> Result<(), Error> {
    let zeros = low_zero_limbs(modulus);
    let twos = 64 * zeros as u64 + u64::from(modulus[zeros].trailing_zeros());
    let (odd_len, low_len) = ((bit_len(modulus) - twos).div_ceil(64) as usize, twos.div_ceil(64) as usize);
    with_scratch(2 * odd_len + low_len, |scratch| {
        let (odd, rest) = scratch.split_at_mut(odd_len);
        let (u, v) = rest.split_at_mut(odd_len);
        extract(odd, modulus, twos as i64);
        mod_pow_in(cx, u, base, exponent, odd, None)?;
        plain::low_bits(cx, v, base, exponent, twos)?;

        let shared = odd_len.min(low_len);
        let _modulo_the_length = sub_assign(v, &u[..shared]);
        two_adic::divide(cx, v, &odd[..shared])?;
        v[low_len - 1] &= u64::MAX >> (twos.wrapping_neg() % 64);
        mul_low(cx, out, odd, v)?;
        no_carry(add_assign(out, u));
        Ok(())
    })
}

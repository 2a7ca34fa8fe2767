//! Powers modulo an odd m by Montgomery's products.
//!
//! A residue x is held as a number congruent to x·R, and a product is divided by R by adding a multiple of m below
//! R·m. On limbs R = B^n, and the numbers are below R but need not be below m. A product then comes to less than
//! R + m, so m is subtracted just when it carries out. A product with 1 comes to at most m.

use super::fixed::Fixed;
use super::windows::{Residues, raise};
use crate::Error;
use crate::arch::theory::{MontgomeryDigits, clear_low_limbs};
use crate::arch::{Radix52, word_inverse};
use crate::context::Context;
use crate::limbs::add::{add_assign, add_limb, compare, copy_padded, negate, no_carry, sub_assign, trimmed};
use crate::limbs::bits::{bit_len, extract};
use crate::limbs::{mul_in, rem_in, two_adic};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// `out` is as long as the odd `modulus`, which has two limbs or more. The exponent's top limb is not zero.
pub(super) fn power(
    cx: &Context,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
) -> Result<(), Error> {
    let digit_lens = cx.thresholds.theory.radix52_pow..=MontgomeryDigits::MAX_LIMBS;
    if let Some(kernels) = cx.backend.radix52().filter(|_| digit_lens.contains(&modulus.len())) {
        cx.reach(Path::Radix52Montgomery);
        return in_digits(cx, kernels, out, base, exponent, modulus);
    }
    let mut on_limbs = |path: Path, residues: &mut dyn Residues| {
        cx.reach(path);
        shifted_residue(cx, out, base, 64 * modulus.len(), modulus)?;
        raise(cx, residues, out, exponent)?;
        with_scratch(modulus.len(), |one| {
            copy_padded(one, &[1]);
            residues.advance(out, 0, Some(one))
        })?;
        reduce_fully(out, modulus);
        Ok(())
    };
    match *modulus {
        [m0, m1] => on_limbs(Path::FixedMontgomery, &mut Fixed::new(cx, [m0, m1])),
        [m0, m1, m2] => on_limbs(Path::FixedMontgomery, &mut Fixed::new(cx, [m0, m1, m2])),
        [m0, m1, m2, m3] => on_limbs(Path::FixedMontgomery, &mut Fixed::new(cx, [m0, m1, m2, m3])),
        _ => {
            let (minus_inverse, products) = (word_inverse(modulus[0]).wrapping_neg(), Buffer::new(4 * modulus.len())?);
            on_limbs(Path::Montgomery, &mut Limbs { cx, modulus, minus_inverse, products })
        }
    }
}

/// `out` = `base`·2^`bits` modulo `modulus`.
fn shifted_residue(cx: &Context, out: &mut [u64], base: &[u64], bits: usize, modulus: &[u64]) -> Result<(), Error> {
    with_scratch(base.len() + bits.div_ceil(64), |shifted| {
        extract(shifted, base, -(bits as i64));
        rem_in(cx, out, shifted, modulus)
    })
}

/// From at most twice the modulus to below it. `x` may be the longer.
fn reduce_fully(x: &mut [u64], modulus: &[u64]) {
    for _ in 0..2 {
        if trimmed(x).len() > modulus.len() || compare(&x[..modulus.len()], modulus).is_ge() {
            no_carry(sub_assign(x, modulus));
        }
    }
}

struct Limbs<'a> {
    cx: &'a Context,
    modulus: &'a [u64],
    minus_inverse: u64,
    /// Room for two products. Each is reduced into its own high half, from which the next is made.
    products: Buffer,
}

impl Residues for Limbs<'_> {
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        let (cx, modulus, len) = (self.cx, self.modulus, power.len());
        let (mut next, mut last) = self.products.split_at_mut(2 * len);
        let count = squarings + usize::from(factor.is_some());
        for index in 0..count {
            let operand = if index == 0 { &*power } else { &last[len..] };
            mul_in(cx, next, operand, factor.filter(|_| index == squarings).unwrap_or(operand))?;
            clear_low_limbs(cx.backend, next, modulus, self.minus_inverse);
            let (carries, high) = next.split_at_mut(len);
            let _cancels_the_carry = add_assign(high, carries) && sub_assign(high, modulus);
            (next, last) = (last, next);
        }
        if count > 0 {
            power.copy_from_slice(&last[len..]);
        }
        Ok(())
    }
}

/// The same power in radix 2^52 throughout.
fn in_digits(
    cx: &Context,
    kernels: Radix52,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
) -> Result<(), Error> {
    const BITS: usize = MontgomeryDigits::VECTOR_BITS;
    let (len, vectors) = (modulus.len(), (bit_len(modulus) as usize + MontgomeryDigits::SPARE_BITS).div_ceil(BITS));

    let mut minus_inverse = [0; BITS.div_ceil(64)];
    minus_inverse[0] = 1;
    two_adic::divide(cx, &mut minus_inverse, &modulus[..len.min(BITS.div_ceil(64))])?;
    negate(&mut minus_inverse);
    minus_inverse[BITS / 64] &= (1 << (BITS % 64)) - 1;

    let mut words = Buffer::new(MontgomeryDigits::room(vectors) + 16 * vectors)?;
    let (room, residues) = words.split_at_mut(MontgomeryDigits::room(vectors));
    let (power, one) = residues.split_at_mut(8 * vectors);
    with_scratch(len + minus_inverse.len(), |limbs| {
        mul_in(cx, limbs, modulus, &minus_inverse)?;
        no_carry(add_limb(limbs, 1));
        extract(out, limbs, BITS as i64);
        let mut digits = MontgomeryDigits::new(kernels, room, modulus, &minus_inverse, out);

        shifted_residue(cx, out, base, BITS * vectors, modulus)?;
        digits.import(power, out);
        raise(cx, &mut digits, power, exponent)?;
        copy_padded(one, &[1]);
        digits.advance(power, 0, Some(one))?;
        digits.export(limbs, power);
        reduce_fully(limbs, modulus);
        out.copy_from_slice(&limbs[..len]);
        Ok(())
    })
}

impl Residues for MontgomeryDigits<'_> {
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        (0..squarings).for_each(|_| self.multiply(power, None));
        if factor.is_some() {
            self.multiply(power, factor);
        }
        Ok(())
    }
}

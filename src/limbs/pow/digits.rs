//! Powers modulo an odd m by Montgomery's products on vectors of digits.

use super::montgomery::{reduce_fully, shifted_residue};
use super::windows::{Residues, raise};
use crate::Error;
use crate::arch::theory::{BLOCK, BlockModulus, Digits, SPARE_BITS};
use crate::carry::{add_limb, copy_padded, negate, no_carry};
use crate::context::Context;
use crate::limbs::bits::{bit_len, word_at};
use crate::limbs::{mul_in, two_adic};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// The limbs that the widest block takes.
const BLOCK_LIMBS: usize = 7;

struct InDigits<'a>(Digits, BlockModulus<'a>);

impl Residues for InDigits<'_> {
    #[cfg_attr(on_demand, inline)]
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        (0..squarings).for_each(|_| self.0.multiply(&mut self.1, power, None));
        if factor.is_some() {
            self.0.multiply(&mut self.1, power, factor);
        }
        Ok(())
    }
}

/// `out` is as long as the odd `modulus`, which `digits` were chosen for. The exponent's top limb is not zero.
#[cfg_attr(on_demand, inline)]
pub(super) fn power(
    cx: &Context,
    digits: Digits,
    out: &mut [u64],
    [base, exponent, modulus]: [&[u64]; 3],
) -> Result<(), Error> {
    let bits = digits.bits();
    cx.reach(if bits > 32 { Path::Radix52Montgomery } else { Path::HalfWordMontgomery });
    let block_bits = BLOCK * bits as usize;
    let len = BLOCK * (bit_len(modulus) + SPARE_BITS).div_ceil(block_bits as u64) as usize;
    let mut words = Buffer::new(5 * len + BLOCK)?;
    let (minus_inverse, rest) = words.split_at_mut(BLOCK);
    let mut parts = rest.chunks_exact_mut(len);
    let [modulus_digits, fold, low, power, one] = [(); 5].map(|()| parts.next().unwrap_or_default());

    let inverse = &mut [0; BLOCK_LIMBS][..block_bits / 64 + 1];
    inverse[0] = 1;
    two_adic::divide(cx, inverse, &modulus[..modulus.len().min(block_bits / 64 + 1)])?;
    negate(inverse);
    inverse[block_bits / 64] &= (1 << (block_bits % 64)) - 1;
    split_digits(minus_inverse, inverse, 0, bits);
    split_digits(modulus_digits, modulus, 0, bits);
    with_scratch(modulus.len() + inverse.len(), |limbs| {
        mul_in(cx, limbs, modulus, inverse)?;
        no_carry(add_limb(limbs, 1));
        split_digits(fold, limbs, block_bits as i64, bits);
        shifted_residue(cx, out, base, len * bits as usize, modulus)?;
        split_digits(power, out, 0, bits);

        let residues = &mut InDigits(digits, BlockModulus { modulus: modulus_digits, fold, minus_inverse, low });
        raise(cx, residues, power, exponent)?;
        copy_padded(one, &[1]);
        residues.advance(power, 0, Some(one))?;
        join_digits(limbs, power, bits);
        reduce_fully(limbs, modulus);
        out.copy_from_slice(&limbs[..modulus.len()]);
        Ok(())
    })
}

/// The digits of `limbs` from bit `start`.
fn split_digits(digits: &mut [u64], limbs: &[u64], start: i64, bits: u32) {
    for (digit, index) in digits.iter_mut().zip(0..) {
        *digit = word_at(limbs, start + index * i64::from(bits)) & ((1 << bits) - 1);
    }
}

/// The digits may be a little wider than `bits`. Their sum fits `limbs`.
fn join_digits(limbs: &mut [u64], digits: &[u64], bits: u32) {
    let (mut digits, mut pending, mut filled) = (digits.iter(), 0u128, 0);
    for limb in limbs {
        while filled < 64 {
            pending += u128::from(digits.next().copied().unwrap_or(0)) << filled;
            filled += bits;
        }
        (*limb, pending, filled) = (pending as u64, pending >> 64, filled - 64);
    }
}

//! Powers modulo an odd m by Montgomery's products on limbs.
//!
//! A residue x is held as a number congruent to x·R, and a product is divided by R by adding a multiple of m below
//! R·m. Here R = B^n, and the numbers are below R but need not be below m. A product then comes to less than
//! R + m, so m is subtracted just when it carries out. A product with 1 comes to at most m.

use super::fixed::Fixed;
use super::reduce::reduce;
use super::windows::{Residues, raise};
use crate::Error;
use crate::arch::{rows_token, with_rows, word_inverse};
use crate::carry::{compare, copy_padded, no_carry, sub_assign, trimmed};
use crate::context::Context;
use crate::limbs::bits::extract;
use crate::limbs::mul::square::square;
use crate::limbs::{mul_in, rem_in};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// `out` is as long as the odd `modulus`, which has three limbs or more. The exponent's top limb is not zero.
#[cfg_attr(on_demand, inline)]
pub(super) fn power(cx: &Context, out: &mut [u64], [base, exponent, modulus]: [&[u64]; 3]) -> Result<(), Error> {
    let mut run = |path: Path, residues: &mut dyn Residues| {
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
    let minus_inverse = word_inverse(modulus[0]).wrapping_neg();
    macro_rules! by_length {
        ($($len:literal)+) => {
            match modulus.len() {
                $($len => run(Path::FixedMontgomery, &mut Fixed::<$len> { cx, modulus, minus_inverse }),)+
                len => run(Path::Montgomery, &mut Limbs { cx, modulus, minus_inverse, products: Buffer::new(4 * len)? }),
            }
        };
    }
    by_length!(3 4 5 6 7 8 9)
}

/// `out` = `base`·2^`bits` modulo `modulus`.
pub(super) fn shifted_residue(
    cx: &Context,
    out: &mut [u64],
    base: &[u64],
    bits: usize,
    modulus: &[u64],
) -> Result<(), Error> {
    with_scratch(base.len() + bits.div_ceil(64), |shifted| {
        extract(shifted, base, -(bits as i64));
        rem_in(cx, out, shifted, modulus)
    })
}

/// From below three times the modulus to below it. `x` may be the longer.
pub(super) fn reduce_fully(x: &mut [u64], modulus: &[u64]) {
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
    #[cfg_attr(on_demand, inline)]
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        let (cx, modulus, len) = (self.cx, self.modulus, power.len());
        let (mut next, mut last) = self.products.split_at_mut(2 * len);
        let count = squarings + usize::from(factor.is_some());
        for index in 0..count {
            let operand = if index == 0 { &*power } else { &last[len..] };
            match factor.filter(|_| index == squarings) {
                None if len < cx.thresholds.square => rows_token!(cx.backend, rows => square(rows, next, operand)),
                factor => mul_in(cx, next, operand, factor.unwrap_or(operand))?,
            }
            with_rows!(cx.backend, rows => reduce(rows, next, modulus, self.minus_inverse));
            (next, last) = (last, next);
        }
        if count > 0 {
            power.copy_from_slice(&last[len..]);
        }
        Ok(())
    }
}

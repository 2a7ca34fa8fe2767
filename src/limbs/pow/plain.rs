//! Powers whose residues are held as they are: reduced by a prepared divisor, or cut off at a power of two.

use super::windows::{Residues, raise};
use crate::Error;
use crate::carry::{copy_padded, low_zero_limbs, trimmed};
use crate::context::Context;
use crate::limbs::bits::bit_len;
use crate::limbs::mul::mul_low;
use crate::limbs::{Divisor, mul_in};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// Products of two residues, each of which is reduced into the first.
struct Plain<F>(F);

impl<F: FnMut(&mut [u64], Option<&[u64]>) -> Result<(), Error>> Residues for Plain<F> {
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        (0..squarings).try_for_each(|_| self.0(power, None))?;
        if factor.is_some() { self.0(power, factor) } else { Ok(()) }
    }
}

/// `prepared` is the modulus without some or all of its low zero limbs. The exponent's top limb is not zero.
pub(super) fn by_division(
    cx: &Context,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
    modulus: &[u64],
    prepared: Option<&Divisor>,
) -> Result<(), Error> {
    cx.reach(Path::PowerByDivision);
    let own;
    let divisor = match prepared {
        Some(divisor) => divisor,
        None => {
            let (stripped, uses) = (&modulus[low_zero_limbs(modulus)..], bit_len(exponent).min(1000) as usize);
            own = Divisor::for_dividends(cx, stripped, modulus.len() + stripped.len(), uses)?;
            &own
        }
    };
    let zeros = modulus.len() - divisor.limbs().len();
    let reduce = |out: &mut [u64], x: &[u64]| {
        let (low, high) = trimmed(x).split_at(zeros.min(trimmed(x).len()));
        copy_padded(&mut out[..zeros], low);
        divisor.rem(&mut out[zeros..], high)
    };
    reduce(out, base)?;

    let mut product = Buffer::new(2 * modulus.len())?;
    // Trimming makes the products with a short base short too.
    let multiply = |power: &mut [u64], factor: Option<&[u64]>| {
        let first = trimmed(power);
        let second = factor.map_or(first, trimmed);
        let product = &mut product[..first.len() + second.len()];
        mul_in(cx, product, first, second)?;
        reduce(power, product)
    };
    raise(cx, &mut Plain(multiply), out, exponent)
}

/// Sets `out`, which has just the limbs for them, to a number whose low `bits` bits are those of the power.
pub(super) fn low_bits(cx: &Context, out: &mut [u64], base: &[u64], exponent: &[u64], bits: u64) -> Result<(), Error> {
    cx.reach(Path::PowerOfTwoModulus);
    let (len, is_odd) = (out.len(), base.first().is_some_and(|limb| limb & 1 == 1));
    if !is_odd && (exponent.len() > 1 || exponent[0] >= bits) {
        out.fill(0);
        return Ok(());
    }
    // The order of an odd number divides 2^bits, and the exponent of an even one is below that by now.
    let short = [exponent[0] & u64::MAX >> 64u64.saturating_sub(bits)];
    let exponent = trimmed(if len == 1 { &short } else { &exponent[..len.min(exponent.len())] });
    if exponent.is_empty() {
        copy_padded(out, &[1]);
        return Ok(());
    }
    copy_padded(out, &base[..len.min(base.len())]);
    with_scratch(len, |product| {
        let multiply = |power: &mut [u64], factor: Option<&[u64]>| {
            let first = trimmed(power);
            mul_low(cx, product, first, factor.map_or(first, trimmed))?;
            power.copy_from_slice(product);
            Ok(())
        };
        raise(cx, &mut Plain(multiply), out, exponent)
    })
}

//! The fixed-point reciprocal.

use super::divide::{Want, divide_in};
use super::operand::{BigInteger, Source};
use super::space::Space;
use super::{Round, or_panic};
use crate::Error;
use crate::context::Context;

/// ⌊2^`bits` / b⌋: the reciprocal of `b` in fixed point, with `bits` bits after the point.
///
/// # Panics
/// If `b` is zero, or the result does not fit in memory.
///
/// ```
/// # use num_bigint::BigUint;
/// assert_eq!(quorem::reciprocal(&BigUint::from(3u8), 16), 0x5555u16.into());
/// ```
#[must_use]
#[track_caller]
pub fn reciprocal<T: BigInteger>(b: &T, bits: u64) -> T {
    or_panic(checked_reciprocal(b, bits))
}

/// [`reciprocal`] with an error in place of a panic.
///
/// ```
/// # use {num_bigint::BigInt, quorem::Error};
/// assert_eq!(quorem::checked_reciprocal(&BigInt::from(-3), 4), Ok((-6).into()));
/// assert_eq!(quorem::checked_reciprocal(&BigInt::from(3), u64::MAX), Err(Error::OutOfMemory));
/// ```
pub fn checked_reciprocal<T: BigInteger>(b: &T, bits: u64) -> Result<T, Error> {
    reciprocal_in(Context::current(), b, bits)
}

pub(crate) fn reciprocal_in<T: BigInteger>(cx: &Context, b: &T, bits: u64) -> Result<T, Error> {
    // No slice is longer than this, and sums of a few such lengths cannot overflow.
    let zero_limbs = usize::try_from(bits / 64).ok().filter(|&len| len < usize::MAX / 16).ok_or(Error::OutOfMemory)?;
    let power = PowerOfTwo { zero_limbs, top: 1 << (bits % 64) };
    divide_in(cx, Round::Floor, Want::Quotient, &power, b).map(|(q, _)| q)
}

struct PowerOfTwo {
    zero_limbs: usize,
    top: u64,
}

impl Source for PowerOfTwo {
    fn has_minus_sign(&self) -> bool {
        false
    }

    fn limb_count(&self) -> usize {
        self.zero_limbs + 1
    }

    fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
        let limbs = space.take(self.limb_count());
        limbs.fill(0);
        limbs[self.zero_limbs] = self.top;
        limbs
    }
}

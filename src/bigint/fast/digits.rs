//! Digits as numbers, a byte each, for the `to_radix_` and `from_radix_` methods of [`Fast`](super::Fast).
//!
//! `None` leaves the call to num-bigint: it takes linear time when the radix is a power of two, and refuses bad input.

use alloc::vec::Vec;

use crate::bigint::operand::{BigInteger, build, room};
use crate::bigint::or_panic;
use crate::bigint::space::with_space;
use crate::context::Context;
use crate::limbs::radix::values;

fn needs_division(radix: u32) -> Option<u8> {
    u8::try_from(radix).ok().filter(|radix| radix.count_ones() > 1)
}

/// The digits of |x|, lowest first.
pub(super) fn split(x: &impl BigInteger, radix: u32) -> Option<Vec<u8>> {
    let radix = needs_division(radix).filter(|_| x.limb_count() > 1)?;
    Some(or_panic(with_space(room(x), |mut space| values::split(Context::current(), radix, x.read_limbs(&mut space)))))
}

/// The number with these digits.
pub(super) fn join<T: BigInteger>(digits: &[u8], radix: u32, highest_first: bool) -> Option<T> {
    let radix = needs_division(radix).filter(|&radix| digits.iter().fold(0, |most, &digit| digit.max(most)) < radix)?;
    Some(or_panic(values::join(Context::current(), radix, digits, highest_first, |limbs| build(false, limbs))))
}

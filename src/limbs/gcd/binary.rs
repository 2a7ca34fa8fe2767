//! The binary gcd of one and two limbs. A step is a subtraction and a shift, and has no branch to mispredict.

use crate::arch::theory::BinarySteps;

/// Operands that differ in length by this many bits are evened out by a division, which then costs less than steps.
const UNEVEN_BITS: u32 = 12;

#[inline(always)]
pub(super) fn one_limb(steps: impl BinarySteps, a: u64, b: u64) -> u64 {
    let (mut long, short) = (a.max(b), a.min(b));
    if short <= 1 {
        return if short == 0 { long } else { 1 };
    }
    if long >> UNEVEN_BITS > short {
        long %= short;
        if long == 0 {
            return short;
        }
    }
    steps.odd_gcd(long >> long.trailing_zeros(), short >> short.trailing_zeros()) << (long | short).trailing_zeros()
}

/// Neither operand is zero.
#[inline(always)]
pub(super) fn two_limbs(steps: impl BinarySteps, a: u128, b: u128) -> u128 {
    let odd_part = |x: u128| x >> x.trailing_zeros();
    let (common_twos, mut a, mut b) = ((a | b).trailing_zeros(), odd_part(a), odd_part(b));
    while (a | b) >> 64 != 0 {
        if a == b {
            return a << common_twos;
        }
        (a, b) = if a as u64 == b as u64 { (odd_part(a.abs_diff(b)), a.min(b)) } else { steps.narrow(a, b) };
    }
    u128::from(steps.odd_gcd(a as u64, b as u64)) << common_twos
}

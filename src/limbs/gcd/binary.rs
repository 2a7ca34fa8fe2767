//! The binary gcd of one and two limbs. A step is a subtraction and a shift, and has no branch to mispredict.

use core::hint::select_unpredictable;

use crate::word::{funnel_right, rare, split, wide};

/// Operands that differ in length by this many bits are evened out by a division, which then costs less than steps.
const UNEVEN_BITS: u32 = 12;

#[inline(always)]
pub(super) fn one_limb(a: u64, b: u64) -> u64 {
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
    odd_words(long >> long.trailing_zeros(), short >> short.trailing_zeros()) << (long | short).trailing_zeros()
}

#[inline(always)]
fn odd_words(mut a: u64, mut b: u64) -> u64 {
    while a != b {
        let twos = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.abs_diff(b) >> twos, a.min(b));
    }
    a
}

/// Neither operand is zero.
#[inline(always)]
pub(super) fn two_limbs(a: u128, b: u128) -> u128 {
    let common_twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while (a | b) >> 64 != 0 {
        let (difference, a_is_less) = a.overflowing_sub(b);
        let (high, low) = split(select_unpredictable(a_is_less, b.wrapping_sub(a), difference));
        b = select_unpredictable(a_is_less, a, b);
        if difference as u64 == 0 {
            rare();
            if high == 0 {
                return b << common_twos;
            }
            a = (high >> high.trailing_zeros()).into();
        } else {
            let twos = (difference as u64).trailing_zeros();
            a = wide(high >> twos, funnel_right(high, low, twos));
        }
    }
    u128::from(odd_words(a as u64, b as u64)) << common_twos
}

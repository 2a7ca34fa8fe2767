//! Between limbs and chunks in quadratic time, for short numbers. The radix is not a power of two.

use super::{DECIMAL, Radix};
use crate::carry::trimmed;
use crate::word::{funnel_left, mul_wide};

/// Turns the limbs of a number under `base^x.len()` into its chunks.
pub(super) fn split(radix: &Radix, x: &mut [u64]) {
    if radix.radix == 10 { split_by(&DECIMAL, x) } else { split_by(radix, x) }
}

#[inline(always)]
fn split_by(radix: &Radix, mut x: &mut [u64]) {
    while x.len() > 6 {
        x = peel::<4>(radix, x);
    }
    while x.len() > 2 {
        x = peel::<2>(radix, x);
    }
    if x.len() == 2 {
        (x[1], x[0]) = divide_by_base(radix, x[1], x[0]);
    }
}

/// Divides `x` by the base `N` times over. The remainders go in its first `N` limbs; the rest, which is returned, holds
/// the quotient. Each division takes the limbs of the one before as they come, so their latencies overlap.
#[inline(always)]
fn peel<'a, const N: usize>(radix: &Radix, x: &'a mut [u64]) -> &'a mut [u64] {
    let mut remainders = [0; N];
    for index in (0..trimmed(x).len()).rev() {
        let mut limb = x[index];
        for remainder in &mut remainders {
            (limb, *remainder) = divide_by_base(radix, *remainder, limb);
        }
        match x.get_mut(index + N) {
            Some(slot) => *slot = limb,
            None => debug_assert_eq!(limb, 0),
        }
    }
    let (chunks, quotient) = x.split_at_mut(N);
    chunks.copy_from_slice(&remainders);
    quotient
}

/// The quotient and remainder of `high·B + low` by the base, for `high < base`.
#[inline(always)]
pub(super) fn divide_by_base(radix: &Radix, high: u64, low: u64) -> (u64, u64) {
    let shift = 63 - radix.chunk_bits;
    let (quotient, remainder) = radix.normalised.div_rem(funnel_left(high, low, shift), low << shift);
    (quotient, remainder >> shift)
}

/// Turns chunks into limbs by Horner's rule. The value so far lies above the next chunk and moves down as it grows.
pub(super) fn join(radix: &Radix, x: &mut [u64]) {
    const AT_ONCE: usize = 4;
    let mut start = x.len().saturating_sub(1);
    while !start.is_multiple_of(AT_ONCE) {
        start -= 1;
        absorb::<1>(radix.base, &mut x[start..]);
    }
    while start > 0 {
        start -= AT_ONCE;
        absorb::<AT_ONCE>(radix.base, &mut x[start..]);
    }
}

/// Undoes [`peel`]: takes the first `N` limbs of `x`, which are chunks, into the value above them. Each product by the
/// base takes the limbs of the one before as they come.
#[inline(always)]
fn absorb<const N: usize>(base: u64, x: &mut [u64]) {
    let Some(&(mut carries)) = x.first_chunk::<N>() else { return };
    let through = |mut limb: u64, carries: &mut [u64]| {
        for carry in carries.iter_mut().rev() {
            let sum = mul_wide(limb, base) + u128::from(*carry);
            (limb, *carry) = (sum as u64, (sum >> 64) as u64);
        }
        limb
    };
    for index in N..x.len() {
        x[index - N] = through(x[index], &mut carries);
    }
    for stage in (0..N).rev() {
        x[x.len() - 1 - stage] = through(carries[stage], &mut carries[..stage]);
    }
}

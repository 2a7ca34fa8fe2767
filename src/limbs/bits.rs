//! Limbs read from any bit.

use crate::word::funnel_right;

/// The length in bits of `a`, whose top limb is not zero.
#[inline]
pub(crate) fn bit_len(a: &[u64]) -> u64 {
    a.last().map_or(0, |top| 64 * a.len() as u64 - u64::from(top.leading_zeros()))
}

/// The low limb of ⌊`a` / 2^`start`⌋.
#[inline]
pub(super) fn word_at(a: &[u64], start: i64) -> u64 {
    let limb = |index: i64| usize::try_from(index).ok().and_then(|index| a.get(index)).copied().unwrap_or(0);
    funnel_right(limb((start >> 6) + 1), limb(start >> 6), start as u32 & 63)
}

/// Fills `out` with the low limbs of ⌊`a` / 2^`start`⌋.
pub(super) fn extract(out: &mut [u64], a: &[u64], start: i64) {
    out.iter_mut().zip(0..).for_each(|(limb, index)| *limb = word_at(a, start + 64 * index));
}

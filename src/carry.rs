//! Addition, subtraction, comparison and shifts of little-endian limbs.

use core::cmp::Ordering;

use crate::arch::{add_with_carry, by_chunks, sub_with_borrow};
pub(crate) use crate::word::{funnel_left, funnel_right};

/// `acc += a`, where `a` is no longer than `acc`; returns the carry out of `acc`.
#[must_use]
pub(crate) fn add_assign(acc: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = acc.split_at_mut(a.len());
    let carry = by_chunks!(low, a, false, |acc, a, carry| chain(acc, a, carry, add_with_carry));
    add_limb(high, carry.into())
}

/// `acc -= a`, where `a` is no longer than `acc`; returns the borrow out of `acc`.
#[must_use]
pub(crate) fn sub_assign(acc: &mut [u64], a: &[u64]) -> bool {
    let (low, high) = acc.split_at_mut(a.len());
    let borrow = by_chunks!(low, a, false, |acc, a, borrow| chain(acc, a, borrow, sub_with_borrow));
    sub_limb(high, borrow.into())
}

/// `acc = a − acc − borrow` on equal lengths; returns the borrow.
#[must_use]
#[inline]
pub(crate) fn sub_from(acc: &mut [u64], a: &[u64], borrow: bool) -> bool {
    by_chunks!(acc, a, borrow, |acc, a, borrow| chain(acc, a, borrow, |x, y, borrow| sub_with_borrow(y, x, borrow)))
}

/// Sets `out` to the sum or the difference of as many limbs of the operands; returns the carry.
#[must_use]
#[inline(always)]
pub(crate) fn combine(out: &mut [u64], [a, b]: [&[u64]; 2], op: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
    let mut b = &b[..out.len()];
    by_chunks!(out, a, false, |out, a, carry| {
        let Some((first, rest)) = b.split_first_chunk() else { unreachable!() };
        let mut limbs = *a;
        let carry = chain(&mut limbs, first, carry, &op);
        (*out, b) = (limbs, rest);
        let _ = b;
        carry
    })
}

#[inline(always)]
fn chain<const N: usize>(
    acc: &mut [u64; N],
    a: &[u64; N],
    mut carry: bool,
    op: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    for index in 0..N {
        (acc[index], carry) = op(acc[index], a[index], carry);
    }
    carry
}

/// `acc += limb`; returns whether anything is carried out.
#[must_use]
#[inline]
pub(crate) fn add_limb(acc: &mut [u64], limb: u64) -> bool {
    ripple(acc, limb, u64::overflowing_add)
}

/// `acc -= limb`; returns whether anything is borrowed.
#[must_use]
#[inline]
pub(crate) fn sub_limb(acc: &mut [u64], limb: u64) -> bool {
    ripple(acc, limb, u64::overflowing_sub)
}

#[inline(always)]
fn ripple(acc: &mut [u64], mut carry: u64, op: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    for limb in acc {
        let overflow;
        (*limb, overflow) = op(*limb, carry);
        if !overflow {
            return false;
        }
        carry = 1;
    }
    carry != 0
}

/// Discards a carry or borrow that the caller has proved to be absent.
#[inline(always)]
#[track_caller]
pub(crate) fn no_carry(carry: bool) {
    debug_assert!(!carry);
}

/// `acc += a·B^shift` modulo B^n − 1, where n = `acc.len()`. Zero may come out as B^n − 1.
pub(crate) fn add_wrapped(acc: &mut [u64], mut a: &[u64], shift: usize) {
    let mut start = shift % acc.len();
    while !a.is_empty() {
        let (piece, rest) = a.split_at(a.len().min(acc.len() - start));
        let carry = add_assign(&mut acc[start..], piece);
        no_carry(add_limb(acc, carry.into()));
        (a, start) = (rest, 0);
    }
}

/// Compares numbers of equal length.
#[inline]
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    debug_assert_eq!(a.len(), b.len());
    let b = &b[..a.len()];
    for index in (0..a.len()).rev() {
        if a[index] != b[index] {
            return a[index].cmp(&b[index]);
        }
    }
    Ordering::Equal
}

/// `a` without its high zero limbs.
#[inline]
pub(crate) fn trimmed(a: &[u64]) -> &[u64] {
    &a[..a.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// How many limbs at the low end of `a` are zero.
#[inline]
pub(crate) fn low_zero_limbs(a: &[u64]) -> usize {
    a.iter().take_while(|&&limb| limb == 0).count()
}

/// `acc = −acc` modulo B^`acc.len()`.
#[inline]
pub(crate) fn negate(acc: &mut [u64]) {
    acc.iter_mut().for_each(|limb| *limb = !*limb);
    let _only_from_zero = add_limb(acc, 1);
}

/// Copies `a` into the longer or equal `out`, and zeroes the rest.
#[inline]
pub(crate) fn copy_padded(out: &mut [u64], a: &[u64]) {
    let (low, high) = out.split_at_mut(a.len());
    low.copy_from_slice(a);
    high.fill(0);
}

/// `out = a >> shift` on equal, non-zero lengths, for `shift` < 64.
#[inline(always)]
pub(crate) fn shift_right(out: &mut [u64], a: &[u64], shift: u32) {
    for ((out, &high), &low) in out.iter_mut().zip(&a[1..]).zip(a) {
        *out = funnel_right(high, low, shift);
    }
    out[a.len() - 1] = a[a.len() - 1] >> shift;
}

//! Division by halves, after Burnikel and Ziegler: schoolbook division whose digits are half a divisor long.
//!
//! A quotient of k limbs is taken from the top k + 1 limbs of the divisor. Those are at least B^k, normalised or not,
//! so it is at most 1 too large.

use super::head::Head;
use super::schoolbook::{self, RowDivisor};
use crate::Error;
use crate::arch::with_rows;
use crate::carry::{add_assign, compare, no_carry, sub_assign, sub_limb};
use crate::context::Context;
use crate::limbs::mul::mul_in;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// Divides by two or more limbs, where `a` is at least as long as `b`.
pub(super) fn div_rem(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    with_rows!(cx.backend, rows => with_scratch(a.len() + 1 + b.len(), #[inline(always)] |scratch| {
        let head = head.unwrap_or_else(#[inline(always)] || Head::new(rows, cx.thresholds.fast_divider, b));
        let (dividend, complement) = scratch.split_at_mut(a.len() + 1);
        dividend[..a.len()].copy_from_slice(a);
        dividend[a.len()] = 0;
        let (divisor, q) = (RowDivisor::new(b, head, complement), schoolbook::without_zero_top(q, a, b));
        if is_short(cx, q.len(), b.len()) {
            schoolbook::in_place_by_length(rows, q, dividend, divisor);
        } else {
            in_place(cx, q, &mut dividend[..q.len() + b.len()], divisor)?;
        }
        r.copy_from_slice(&dividend[..b.len()]);
        Ok(())
    }))
}

/// Whether the schoolbook does better than another halving.
#[inline(always)]
fn is_short(cx: &Context, quotient_len: usize, divisor_len: usize) -> bool {
    let short =
        divisor_len < cx.thresholds.recursive_div.max(8) || quotient_len < cx.thresholds.recursive_quotient.max(2);
    if short {
        cx.reach(Path::SchoolbookDivision);
    }
    short
}

/// As [`schoolbook::in_place`], to which it descends.
fn in_place(cx: &Context, q: &mut [u64], a: &mut [u64], divisor: RowDivisor<'_>) -> Result<(), Error> {
    let len = divisor.limbs.len();
    if is_short(cx, q.len(), len) {
        with_rows!(cx.backend, rows => schoolbook::in_place(rows, q, a, divisor));
        return Ok(());
    }
    cx.reach(Path::RecursiveDivision);
    if q.len() + len / 4 < len {
        return by_top_limbs(cx, q, a, divisor);
    }
    let block_len = q.len().div_ceil(((2 * q.len() + len / 2) / len).max(2));
    for (index, block) in q.chunks_mut(block_len).enumerate().rev() {
        let window = &mut a[index * block_len..][..block.len() + len];
        in_place(cx, block, window, divisor)?;
    }
    Ok(())
}

fn by_top_limbs(cx: &Context, q: &mut [u64], a: &mut [u64], divisor: RowDivisor<'_>) -> Result<(), Error> {
    let len = divisor.limbs.len();
    let (low, high) = divisor.limbs.split_at(len - q.len() - 1);
    let carry = if compare(&a[len - 1..], high).is_lt() {
        in_place(cx, q, &mut a[low.len()..], divisor.above(low.len()))?;
        false
    } else {
        // The top limbs are equal. The quotient is capped at B^k − 1, and high·B^k − high·(B^k − 1) = high.
        q.fill(u64::MAX);
        a[len - 1] = 0;
        add_assign(&mut a[low.len()..len], high)
    };
    subtract_low_part(cx, q, &mut a[..len], divisor.limbs, carry)
}

/// Finishes a division by the top `q.len()` + 1 limbs of the divisor, which has left `carry` above `r`.
pub(super) fn subtract_low_part(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    divisor: &[u64],
    carry: bool,
) -> Result<(), Error> {
    let low = &divisor[..divisor.len() - q.len() - 1];
    let borrow =
        with_scratch(divisor.len() - 1, |product| mul_in(cx, product, q, low).map(|()| sub_assign(r, product)))?;
    debug_assert!(borrow || !carry);
    if borrow != carry {
        add_back(q, r, divisor);
    }
    Ok(())
}

/// Corrects a quotient whose remainder has come out negative.
#[cold]
pub(super) fn add_back(q: &mut [u64], r: &mut [u64], divisor: &[u64]) {
    no_carry(sub_limb(q, 1));
    let restored = add_assign(r, divisor);
    debug_assert!(restored, "more than one correction");
}

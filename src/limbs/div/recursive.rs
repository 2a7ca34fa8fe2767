//! Division by halves, after Burnikel and Ziegler: schoolbook division whose digits are half a divisor long.

use super::schoolbook;
use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::limbs::add::{add_assign, compare, no_carry, shift_left, shift_right, sub_assign, sub_limb};
use crate::limbs::mul::mul_in;
use crate::scratch::with_scratch;
use crate::trace::Path;
use crate::word::TwoWords;

/// Normalises the operands and divides. The divisor has at least two limbs, and `a` is at least as long.
pub(super) fn div_rem(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    with_scratch(a.len() + 1 + b.len(), |scratch| {
        let (divisor, dividend) = scratch.split_at_mut(b.len());
        let shift = b[b.len() - 1].leading_zeros();
        let head = with_rows!(cx.backend, rows => {
            let _zero = shift_left(divisor, b, shift);
            dividend[a.len()] = shift_left(&mut dividend[..a.len()], a, shift);
            TwoWords::new(rows, divisor[b.len() - 1], divisor[b.len() - 2])
        });
        in_place(cx, q, dividend, divisor, head)?;
        with_rows!(cx.backend, _rows => shift_right(r, &dividend[..b.len()], shift));
        Ok(())
    })
}

/// As [`schoolbook::in_place`], to which it descends.
fn in_place(cx: &Context, q: &mut [u64], a: &mut [u64], divisor: &[u64], head: TwoWords) -> Result<(), Error> {
    let len = divisor.len();
    if len < cx.thresholds.recursive_div.max(4) || q.len() < (cx.thresholds.recursive_div / 2).max(2) {
        cx.reach(Path::SchoolbookDivision);
        with_rows!(cx.backend, rows => schoolbook::in_place(rows, q, a, divisor, head));
        return Ok(());
    }
    cx.reach(Path::RecursiveDivision);
    if q.len() + len / 4 < len {
        return by_top_limbs(cx, q, a, divisor, head);
    }
    let block_len = q.len().div_ceil(((2 * q.len() + len / 2) / len).max(2));
    for (index, block) in q.chunks_mut(block_len).enumerate().rev() {
        let window = &mut a[index * block_len..][..block.len() + len];
        in_place(cx, block, window, divisor, head)?;
    }
    Ok(())
}

/// Divides by as many top limbs as the quotient has. That quotient is at most 2 too large.
fn by_top_limbs(cx: &Context, q: &mut [u64], a: &mut [u64], divisor: &[u64], head: TwoWords) -> Result<(), Error> {
    let len = divisor.len();
    let (low, high) = divisor.split_at(len - q.len());
    let mut top = if compare(&a[len..], high).is_lt() {
        in_place(cx, q, &mut a[low.len()..], high, head)?;
        0
    } else {
        // The top limbs are equal. The quotient is capped at B^k − 1, and high·B^k − high·(B^k − 1) = high.
        q.fill(u64::MAX);
        i8::from(add_assign(&mut a[low.len()..len], high))
    };
    with_scratch(len, |product| {
        mul_in(cx, product, q, low)?;
        top -= i8::from(sub_assign(&mut a[..len], product));
        Ok(())
    })?;
    for _ in 0..2 {
        if top < 0 {
            no_carry(sub_limb(q, 1));
            top += i8::from(add_assign(&mut a[..len], divisor));
        }
    }
    debug_assert_eq!(top, 0, "more than two corrections");
    Ok(())
}

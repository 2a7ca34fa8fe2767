//! Karatsuba's multiplication, in its subtractive form, which needs no extra limb in the middle product.

use super::{by_pieces, mul_in};
use crate::Error;
use crate::arch::{add_with_carry, sub_with_borrow};
use crate::carry::{add_assign, add_limb, combine, compare, copy_padded, no_carry, sub_assign, sub_limb, trimmed};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// `out = long·short` modulo B^`out.len()`, where neither operand is longer than `out` or shorter than 2.
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) -> Result<(), Error> {
    cx.reach(Path::Karatsuba);
    let product_len = long.len() + short.len();
    if short.len() <= long.len().div_ceil(2) {
        by_pieces(out, long, short.len(), short.len(), |out, piece| super::mul_low(cx, out, piece, short))
    } else if out.len() == product_len {
        whole(cx, out, long, short)
    } else if out.len() <= long.len() + long.len() / 8 && short.len() >= 8 {
        low_half(cx, out, long, short)
    } else {
        with_scratch(product_len, |product| {
            whole(cx, product, long, short)?;
            out.copy_from_slice(&product[..out.len()]);
            Ok(())
        })
    }
}

/// With X = B^half: (a0 + a1·X)(b0 + b1·X) = a0·b0 + (a0·b0 + a1·b1 − (a0 − a1)(b0 − b1))·X + a1·b1·X².
fn whole(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    with_scratch(2 * half, |middle| {
        let (a_gap, b_gap) = out[..2 * half].split_at_mut(half);
        let a_negative = difference(a_gap, a0, a1);
        let (b_negative, b_gap) =
            if core::ptr::eq(a, b) { (a_negative, &*a_gap) } else { (difference(b_gap, b0, b1), &*b_gap) };
        mul_in(cx, middle, a_gap, b_gap)?;

        let (low, high) = out.split_at_mut(2 * half);
        mul_in(cx, low, a0, b0)?;
        mul_in(cx, high, a1, b1)?;
        // The sum of the two inner quarters is wanted twice.
        let ((lowest, second), (third, highest)) = (low.split_at_mut(half), high.split_at_mut(half));
        let shared = add_assign(third, second);
        let into_third = u64::from(shared) + u64::from(combine(second, [third, lowest], add_with_carry));
        let into_highest = u64::from(shared) + u64::from(add_assign(third, highest));
        // Until the middle product is in, the sum may be over the length.
        let _modulo_the_length = add_limb(highest, into_highest) | add_limb(high, into_third);
        let rest = &mut out[half..];
        let _modulo_the_length =
            if a_negative == b_negative { sub_assign(rest, middle) } else { add_assign(rest, middle) };
        Ok(())
    })
}

/// `out = |a − b|`, where `b` is no longer than `a`; returns whether a < b.
pub(super) fn difference(out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let negative = trimmed(&a[b.len()..]).is_empty() && compare(&a[..b.len()], b).is_lt();
    let (larger, smaller) = if negative { (b, &a[..b.len()]) } else { (a, b) };
    let (low, high) = out.split_at_mut(smaller.len());
    let borrow = combine(low, [larger, smaller], sub_with_borrow);
    if !high.is_empty() {
        copy_padded(high, &larger[low.len()..]);
        no_carry(sub_limb(high, borrow.into()));
    }
    negative
}

/// Mulders' short product: a whole product of the low seven tenths, and two short ones for the corners.
fn low_half(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let split = (out.len() * 7 / 10).min(a.len());
    let ((a0, a1), (b0, b1)) = (a.split_at(split), b.split_at(split.min(b.len())));
    with_scratch(a0.len() + b0.len(), |product| {
        mul_in(cx, product, a0, b0)?;
        copy_padded(out, &product[..out.len().min(product.len())]);
        let corner = &mut product[..out.len() - split];
        for (high, low) in [(a1, b), (b1, a0)] {
            super::mul_low(cx, corner, high, low)?;
            let _beyond_out = add_assign(&mut out[split..], corner);
        }
        Ok(())
    })
}

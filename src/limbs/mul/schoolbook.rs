//! Schoolbook multiplication, a row at a time.

use crate::arch::{Rows, add_with_carry, with_rows};
use crate::context::Context;
use crate::trace::Path;

/// Below this length, halving the products of a square saves less than its extra pass costs.
const SQUARE_FROM: usize = 8;

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) {
    cx.reach(Path::SchoolbookProduct);
    if core::ptr::eq(long, short) && out.len() == 2 * long.len() && long.len() >= SQUARE_FROM {
        with_rows!(cx.backend, rows => square(rows, out, long));
    } else {
        with_rows!(cx.backend, rows => product(rows, out, long, short));
    }
}

#[inline(always)]
fn product(rows: impl Rows, out: &mut [u64], long: &[u64], short: &[u64]) {
    let carry = rows.mul_row(&mut out[..long.len()], long, short[0]);
    if let Some(top) = out.get_mut(long.len()) {
        *top = carry;
    }
    let whole_rows = short.len().min(out.len() - long.len());
    for index in 1..whole_rows {
        out[index + long.len()] = rows.add_mul_row(&mut out[index..][..long.len()], long, short[index], 0);
    }
    for index in whole_rows.max(1)..short.len() {
        let _beyond_out = rows.add_mul_row(&mut out[index..], long, short[index], 0);
    }
}

/// Sums the products above the diagonal, doubles them, and adds the diagonal.
#[inline(always)]
fn square(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    let len = a.len();
    (out[0], out[2 * len - 1]) = (0, 0);
    out[len] = rows.mul_row(&mut out[1..len], &a[1..], a[0]);
    for index in 1..len - 1 {
        out[index + len] = rows.add_mul_row(&mut out[2 * index + 1..index + len], &a[index + 1..], a[index], 0);
    }
    let (mut shifted_out, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(a) {
        let diagonal = u128::from(limb) * u128::from(limb);
        let doubled = [*low << 1 | shifted_out, *high << 1 | *low >> 63];
        shifted_out = *high >> 63;
        (*low, carry) = add_with_carry(doubled[0], diagonal as u64, carry);
        (*high, carry) = add_with_carry(doubled[1], (diagonal >> 64) as u64, carry);
    }
}

//! Exact division, from both ends at once (Krandick and Jebelean).
//!
//! The low l limbs of the quotient Q follow from the low limbs of the operands, by [`two_adic`] division. The others
//! follow from the high limbs, by an estimate with one guard limb. That estimate is at most ⌊Q / B^(l−1)⌋ and short of
//! it by far less than B, so it has lost a carry just when its guard exceeds limb l − 1 of Q, or 0 if l = 0. Neither
//! half forms a remainder.

use super::div::{MAX_ESTIMATE_ERROR, estimate_in};
use super::two_adic;
use crate::Error;
use crate::carry::{add_limb, funnel_right, low_zero_limbs, shift_right};
use crate::context::Context;
use crate::parallel::join;
use crate::scratch::with_scratch;

/// `q = a / b` if `b` divides `a`; if not, `q` is arbitrary. The lengths are those of `div_in`, and `q` is not empty.
pub(crate) fn div_exact_in(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let zeros = low_zero_limbs(b);
    let (a, b) = (&a[zeros..], &b[zeros..]);
    let (low, high) = q.split_at_mut(low_len(cx, q.len(), b.len()));
    if high.is_empty() {
        return from_below(cx, low, a, b);
    }
    let (fork, a_high) = (cx.forks(low.len()), &a[low.len()..]);
    let (below, guard) = join(fork, || from_below(cx, low, a, b), || estimate_in(cx, high, a_high, b));
    below?;
    let lost_carry = guard? > low.last().copied().unwrap_or(0).max(u64::MAX - MAX_ESTIMATE_ERROR);
    let _only_if_inexact = add_limb(high, lost_carry.into());
    Ok(())
}

/// How many limbs of the quotient to take from the low end.
fn low_len(cx: &Context, quotient_len: usize, divisor_len: usize) -> usize {
    let thresholds = &cx.thresholds;
    if quotient_len < thresholds.exact_estimate[0] || divisor_len < thresholds.exact_estimate[1] {
        quotient_len
    } else if quotient_len < thresholds.exact_halves || quotient_len / 4 > divisor_len {
        0
    } else {
        two_adic::good_len(cx, quotient_len / 2).min(divisor_len)
    }
}

/// The low limbs of `a / b`, where `b[0]` is not zero.
fn from_below(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    if q.is_empty() {
        return Ok(());
    }
    let (shift, odd_len) = (b[0].trailing_zeros(), b.len().min(q.len()));
    if shift == 0 {
        q.copy_from_slice(&a[..q.len()]);
        return two_adic::divide(cx, q, &b[..odd_len]);
    }
    with_scratch(odd_len, |odd| {
        shifted_low(q, a, shift);
        shifted_low(odd, b, shift);
        two_adic::divide(cx, q, odd)
    })
}

/// The low limbs of `x >> shift`, where `out` is neither empty nor longer than `x`.
#[inline]
fn shifted_low(out: &mut [u64], x: &[u64], shift: u32) {
    let len = out.len();
    shift_right(out, &x[..len], shift);
    out[len - 1] = funnel_right(x.get(len).copied().unwrap_or(0), x[len - 1], shift);
}

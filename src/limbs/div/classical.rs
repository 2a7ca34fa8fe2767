//! The algorithms that prepare no more than the divisor's head: the choice among them.

use super::band::{self, BAND};
use super::head::Head;
use super::recursive::{self, subtract_low_part};
use super::{one_limb, schoolbook, two_limbs};
use crate::Error;
use crate::arch::{rows_token, with_rows};
use crate::carry::copy_padded;
use crate::context::Context;
use crate::trace::Path;

/// `head` is the divisor's, if it is known.
pub(super) fn div_rem(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    inlined(cx, q, r, a, b, head)
}

/// The same, for the callers to which a call more would matter.
#[inline(always)]
pub(super) fn inlined(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    match b.len() {
        _ if q.is_empty() => copy_padded(r, a),
        1 => {
            cx.reach(Path::OneLimbDivisor);
            r[0] = rows_token!(cx.backend, rows => one_limb::div_rem(rows, &cx.thresholds, q, a, b[0]));
        }
        2 => {
            cx.reach(Path::TwoLimbDivisor);
            rows_token!(cx.backend, rows => two_limbs::div_rem(rows, &cx.thresholds, q, r, a, b));
        }
        ..=schoolbook::FIXED_MAX => fixed_divisor(cx, q, r, a, b, head),
        _ => return longer_divisor(cx, q, r, a, b, head),
    }
    Ok(())
}

#[inline]
fn fixed_divisor(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], head: Option<Head>) {
    cx.reach(Path::FixedDivisor);
    rows_token!(cx.backend, rows => schoolbook::short_divisor(rows, cx.thresholds.fast_divider, q, r, a, b, head));
}

/// Kept apart so that the shortest divisions do not pay for its stack frame.
#[inline(never)]
fn longer_divisor(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    if q.len() <= cx.thresholds.band_quotient.min(BAND) {
        cx.reach(Path::BandQuotient);
        with_rows!(cx.backend, rows => {
            let head = head.unwrap_or_else(#[inline(always)] || Head::new(rows, cx.thresholds.fast_divider, b));
            band::div_rem(rows, q, r, a, b, head);
        });
        return Ok(());
    }
    match b.len() {
        len if len / 4 >= q.len() + 4 => short_quotient(cx, q, r, a, b),
        _ => recursive::div_rem(cx, q, r, a, b, head),
    }
}

/// A quotient far shorter than the divisor needs no copy of the dividend but the remainder itself.
fn short_quotient(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    cx.reach(Path::ShortQuotient);
    let low_len = b.len() - q.len() - 1;
    div_rem(cx, q, &mut r[low_len..], &a[low_len..], &b[low_len..], None)?;
    r[..low_len].copy_from_slice(&a[..low_len]);
    subtract_low_part(cx, q, r, b, false)
}

//! Division of limbs: the choice of algorithm.
//!
//! Throughout, the divisor's top limb is not zero, and the outputs have the lengths that `limbs::div_rem` documents.

mod blocks;
mod divisor;
mod estimate;
mod head;
mod method;
mod one_limb;
pub(crate) mod reciprocal;
mod recursive;
mod schoolbook;
mod two_limbs;

pub use divisor::Divisor;
pub(crate) use estimate::MAX_ERROR as MAX_ESTIMATE_ERROR;

use self::blocks::Blocks;
pub(super) use self::head::Head;
use self::method::{Job, Method};
use super::add::copy_padded;
use crate::Error;
use crate::arch::{rows_token, with_rows};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// While the divisor and the quotient are both shorter than this, nothing is worth preparing.
const SHORT: usize = 18;

#[inline]
pub(crate) fn div_rem_in(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    div_rem_with(cx, q, r, a, b, None)
}

/// As [`div_rem_in`], with the divisor's head if it is known.
#[inline]
fn div_rem_with(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    debug_assert!(q.len() == (a.len() + 1).saturating_sub(b.len()) && r.len() == b.len());
    if b.len() < SHORT && q.len() < SHORT {
        classical(cx, q, r, a, b, head)
    } else {
        div_rem_general(cx, q, r, a, b, head)
    }
}

fn div_rem_general(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    match prepare_once(cx, b, q.len(), true)? {
        Some(blocks) => blocks.div_rem(cx, q, r, a, b),
        None => classical(cx, q, r, a, b, head),
    }
}

pub(crate) fn div_in(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    match prepare_once(cx, b, q.len(), false)? {
        Some(blocks) => blocks.div(cx, q, a, b),
        None => with_scratch(b.len(), |r| classical(cx, q, r, a, b, None)),
    }
}

pub(crate) fn rem_in(cx: &Context, r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    match b {
        &[divisor] => {
            cx.reach(Path::OneLimbDivisor);
            r[0] = with_rows!(cx.backend, rows => one_limb::rem(rows, &cx.thresholds, a, divisor));
            Ok(())
        }
        _ => with_scratch((a.len() + 1).saturating_sub(b.len()), |q| div_rem_in(cx, q, r, a, b)),
    }
}

/// The quotient or one less, without the last remainder. It is one less only if the guard limb returned is over
/// `u64::MAX` − [`MAX_ESTIMATE_ERROR`]. The guard is the next limb of the estimate, which is short by less than that
/// bound; or it is 0, and the quotient is right.
pub(crate) fn estimate_in(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<u64, Error> {
    match prepare_once(cx, b, q.len(), false)? {
        Some(blocks) => blocks.estimate(cx, q, a, b),
        None => with_scratch(b.len(), |r| classical(cx, q, r, a, b, None)).map(|()| 0),
    }
}

#[inline]
fn prepare_once(cx: &Context, b: &[u64], quotient_len: usize, remainder: bool) -> Result<Option<Blocks>, Error> {
    let job = Job { divisor_len: b.len(), quotient_len, uses: 1, remainder };
    Method::choose(cx, job).filter(|_| quotient_len > 0).map(|method| Blocks::new(cx, b, method)).transpose()
}

/// The algorithms that prepare no more than the divisor's head.
#[inline]
fn classical(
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
        ..=schoolbook::FIXED_MAX => {
            cx.reach(Path::FixedDivisor);
            rows_token!(cx.backend, rows => schoolbook::short_divisor(rows, cx.thresholds.fast_divider, q, r, a, b, head));
        }
        _ => return longer_divisor(cx, q, r, a, b, head),
    }
    Ok(())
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
    match b.len() {
        len if len / 4 >= q.len() + 4 => recursive::short_quotient(cx, q, r, a, b),
        _ => recursive::div_rem(cx, q, r, a, b, head),
    }
}

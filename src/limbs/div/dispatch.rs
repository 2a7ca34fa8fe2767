//! The choice between the classical algorithms and blocks.

use super::blocks::Blocks;
use super::head::Head;
use super::method::{Job, Method};
use super::{classical, one_limb};
use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// While the divisor and the quotient are both shorter than this, nothing is worth preparing.
const SHORT: usize = 18;

pub(crate) fn div_rem_in(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    div_rem_general(cx, q, r, a, b, None)
}

/// [`div_rem_in`], for the callers to which a call more would matter.
#[inline]
pub(crate) fn div_rem_inlined(cx: &Context, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    div_rem_with(cx, q, r, a, b, None)
}

/// As [`div_rem_inlined`], with the divisor's head if it is known.
#[inline(always)]
pub(super) fn div_rem_with(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    debug_assert!(q.len() == (a.len() + 1).saturating_sub(b.len()) && r.len() == b.len());
    if is_short(q, b) { classical::inlined(cx, q, r, a, b, head) } else { div_rem_general(cx, q, r, a, b, head) }
}

#[inline(always)]
fn is_short(q: &[u64], b: &[u64]) -> bool {
    b.len() < SHORT && q.len() < SHORT || b.len() == 1
}

pub(super) fn div_rem_general(
    cx: &Context,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) -> Result<(), Error> {
    match if is_short(q, b) { None } else { prepare_once(cx, b, q.len(), true)? } {
        Some(blocks) => blocks.div_rem(cx, q, r, a, b),
        None => classical::div_rem(cx, q, r, a, b, head),
    }
}

pub(crate) fn div_in(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    match prepare_once(cx, b, q.len(), false)? {
        Some(blocks) => blocks.div(cx, q, a, b),
        None => with_scratch(b.len(), |r| classical::div_rem(cx, q, r, a, b, None)),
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
/// `u64::MAX` − `MAX_ESTIMATE_ERROR`. The guard is the next limb of the estimate, which is short by less than that
/// bound; or it is 0, and the quotient is right.
pub(crate) fn estimate_in(cx: &Context, q: &mut [u64], a: &[u64], b: &[u64]) -> Result<u64, Error> {
    match prepare_once(cx, b, q.len(), false)? {
        Some(blocks) => blocks.estimate(cx, q, a, b),
        None => with_scratch(b.len(), |r| classical::div_rem(cx, q, r, a, b, None)).map(|()| 0),
    }
}

#[inline]
fn prepare_once(cx: &Context, b: &[u64], quotient_len: usize, remainder: bool) -> Result<Option<Blocks>, Error> {
    let job = Job { divisor_len: b.len(), quotient_len, uses: 1, remainder };
    Method::choose(cx, job).filter(|_| quotient_len > 0).map(|method| Blocks::new(cx, b, method)).transpose()
}

//! Schoolbook multiplication, in bands: a few limbs of one operand against all of the other, with the sums in
//! registers.

use super::square::square;
use crate::arch::{Rows, mul_chunk, rows_token};
use crate::context::Context;
use crate::trace::Path;

/// The widest band.
pub(super) const BAND: usize = 8;

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`, and `out` is no longer
/// than both.
#[inline]
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) {
    cx.reach(Path::SchoolbookProduct);
    if core::ptr::eq(long, short) && out.len() == 2 * long.len() {
        rows_token!(cx.backend, rows => square(rows, out, long));
    } else if short.len() <= BAND {
        rows_token!(cx.backend, rows => first_band(rows, out, long, short));
    } else {
        rows_token!(cx.backend, rows => in_bands(rows, out, long, short));
    }
}

/// The narrow band comes first, as it has nothing to add to.
#[inline(never)]
fn in_bands(rows: impl Rows, out: &mut [u64], long: &[u64], short: &[u64]) {
    let (first, bands) = short.as_rchunks::<BAND>();
    let first_len = if first.is_empty() { BAND } else { first.len() };
    first_band(rows, out, long, &short[..first_len]);
    for (index, band) in bands[usize::from(first.is_empty())..].iter().enumerate() {
        add_band::<BAND, true>(rows, &mut out[first_len + BAND * index..], long, band, [0; BAND]);
    }
}

/// Sets the low limbs of `out` to `long`·`band`, as far as it reaches.
#[inline(always)]
fn first_band(rows: impl Rows, out: &mut [u64], long: &[u64], band: &[u64]) {
    #[inline(never)]
    fn fixed<const N: usize>(rows: impl Rows, out: &mut [u64], long: &[u64], band: &[u64]) {
        if let Some(band) = band.first_chunk::<N>() {
            match (<&[u64; N]>::try_from(long), out.len() == 2 * N) {
                // Equal lengths are the commonest, and need no loop.
                (Ok(long), true) => whole_band(rows, &mut out[..2 * N], long, band),
                _ => whole_band(rows, out, long, band),
            }
        }
    }
    match band.len() {
        1 => fixed::<1>(rows, out, long, band),
        2 => fixed::<2>(rows, out, long, band),
        3 => fixed::<3>(rows, out, long, band),
        4 => fixed::<4>(rows, out, long, band),
        5 => fixed::<5>(rows, out, long, band),
        6 => fixed::<6>(rows, out, long, band),
        7 => fixed::<7>(rows, out, long, band),
        _ => fixed::<BAND>(rows, out, long, band),
    }
}

/// The first step has nothing to add.
#[inline(always)]
fn whole_band<const N: usize>(rows: impl Rows, out: &mut [u64], long: &[u64], band: &[u64; N]) {
    let ([lowest, out @ ..], [first, long @ ..]) = (out, long) else { return };
    let (low, top) = mul_chunk(band, *first, 0);
    let mut pending = [top; N];
    pending[..N - 1].copy_from_slice(&low[1..]);
    *lowest = low[0];
    add_band::<N, false>(rows, out, long, band, pending);
}

/// Sets the low `long.len()` + N limbs of `out`, or as many as it has, to `long`·`band` + `pending`. With `ADD`, the
/// sum includes the low `long.len()` limbs that were there.
#[inline(always)]
fn add_band<const N: usize, const ADD: bool>(
    rows: impl Rows,
    out: &mut [u64],
    long: &[u64],
    band: &[u64; N],
    mut pending: [u64; N],
) {
    let (low, high) = out.split_at_mut(long.len().min(out.len()));
    rows.band_run::<N, ADD>(&mut pending, band, low, long);
    match high.first_chunk_mut() {
        Some(whole) => *whole = pending,
        None => high.copy_from_slice(&{ pending }[..high.len()]),
    }
}

//! Schoolbook multiplication, in bands: a few limbs of one operand against all of the other, with the sums in registers.

use crate::arch::{Rows, add_with_carry, mul_chunk, rows_token, with_rows};
use crate::context::Context;
use crate::trace::Path;

/// The widest band.
pub(super) const BAND: usize = 8;

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`, and `out` is no longer
/// than both.
#[inline]
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) {
    cx.reach(Path::SchoolbookProduct);
    if short.len() >= cx.thresholds.square && core::ptr::eq(long, short) && out.len() == 2 * long.len() {
        with_rows!(cx.backend, rows => square(rows, out, long));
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

/// Sets the low `long.len()` + N limbs of `out`, or as many as it has, to `long`·`band` + `pending`. With `ADD`, the sum
/// includes the low `long.len()` limbs that were there.
#[inline(always)]
fn add_band<const N: usize, const ADD: bool>(
    rows: impl Rows,
    out: &mut [u64],
    long: &[u64],
    band: &[u64; N],
    mut pending: [u64; N],
) {
    let (low, high) = out.split_at_mut(long.len().min(out.len()));
    for (limb, &m) in low.iter_mut().zip(long) {
        *limb = rows.band_step(&mut pending, band, m, if ADD { *limb } else { 0 });
    }
    match high.first_chunk_mut() {
        Some(whole) => *whole = pending,
        None => high.copy_from_slice(&{ pending }[..high.len()]),
    }
}

/// Sums the products above the diagonal, doubles them, and adds the diagonal.
#[inline(always)]
fn square(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    out.fill(0);
    for start in (0..a.len()).step_by(BAND) {
        above_diagonal(rows, &mut out[2 * start..], &a[start..]);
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

/// Adds the products of each of the first [`BAND`] limbs of `a` with all later ones. The band widens by a limb with each
/// step until it is whole. `out` is zero from limb `a.len()` up.
#[inline(always)]
fn above_diagonal(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    let mut pending = [0; BAND];
    macro_rules! widen {
        ($($width:literal)+) => {$(
            let (Some(band), Some(&m), Some(low)) = (a.first_chunk::<$width>(), a.get($width), pending.first_chunk_mut()) else {
                return out[$width..][..$width - 1].copy_from_slice(&pending[..$width - 1]);
            };
            out[$width] = rows.band_step(low, band, m, out[$width]);
        )+};
    }
    widen!(1 2 3 4 5 6 7);
    if let Some((band, rest)) = a.split_first_chunk() {
        add_band::<BAND, true>(rows, &mut out[BAND..], rest, band, pending);
    }
}

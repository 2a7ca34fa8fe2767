//! Multiplication of limbs: the choice of algorithm.

mod karatsuba;
mod multiplier;
mod radix48;
mod radix52;
mod schoolbook;
pub(super) mod square;
mod toom;
mod transform;

pub(crate) use multiplier::{Multiplier, Products};

use crate::Error;
use crate::carry::{add_assign, copy_padded};
use crate::context::Context;
use crate::scratch::with_scratch;

/// `out = a·b`, where `out.len() == a.len() + b.len()`. The same slice twice is squared.
#[inline]
pub(crate) fn mul_in(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    debug_assert_eq!(out.len(), a.len() + b.len());
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if (1..cx.thresholds.vector_mul.min(cx.thresholds.karatsuba)).contains(&short.len()) {
        schoolbook::mul_low(cx, out, long, short);
        return Ok(());
    }
    mul_low(cx, out, a, b)
}

/// `out = a·b` modulo B^`out.len()`. Any lengths will do.
pub(crate) fn mul_low(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    let (a, b) = (&a[..a.len().min(out.len())], &b[..b.len().min(out.len())]);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let product_len = if short.is_empty() { 0 } else { out.len().min(a.len() + b.len()) };
    let (out, zeros) = out.split_at_mut(product_len);
    if !zeros.is_empty() {
        zeros.fill(0);
    }

    let thresholds = &cx.thresholds;
    if short.len() >= thresholds.transform_mul {
        let direct = direct_time(cx, out.len(), long.len(), short.len());
        if direct > transform::Pieces::least_time(cx, long.len(), short.len())
            && let pieces = transform::Pieces::cheapest(cx, long.len(), short.len())
            && pieces.time < direct
        {
            return transform::mul_low(cx, pieces, out, long, short);
        }
    }
    match cx.backend.radix52() {
        _ if short.is_empty() => Ok(()),
        _ if core::ptr::eq(a, b) && out.len() == 2 * a.len() && a.len() < thresholds.square => {
            schoolbook::mul_low(cx, out, a, a);
            Ok(())
        }
        Some(kernels) if short.len() >= thresholds.vector_mul => radix52::mul_low(cx, kernels, out, long, short),
        None if on_doubles(cx, long.len(), short.len()) => radix48::mul_low(cx, out, long, short),
        _ if short.len() < thresholds.karatsuba * (1 + usize::from(out.len() <= long.len() + 1)) => {
            schoolbook::mul_low(cx, out, long, short);
            Ok(())
        }
        _ if short.len() >= thresholds.toom
            && short.len() > 2 * long.len().div_ceil(3)
            && product_len == a.len() + b.len() =>
        {
            toom::mul(cx, out, long, short)
        }
        _ => karatsuba::mul_low(cx, out, long, short),
    }
}

/// Whether a direct product runs in radix 2^48, on a backend without radix 2^52.
#[inline]
fn on_doubles(cx: &Context, long: usize, short: usize) -> bool {
    long >= cx.thresholds.radix48_long
        && (cx.thresholds.vector_mul..cx.thresholds.radix48_max.min(radix48::MAX_LIMBS)).contains(&short)
        && cx.backend.fuses()
}

/// The time of [`mul_low`] in nanoseconds.
pub(crate) fn time(cx: &Context, out_len: usize, long: usize, short: usize) -> f32 {
    let direct = direct_time(cx, out_len, long, short);
    if short >= cx.thresholds.transform_mul {
        direct.min(transform::Pieces::cheapest(cx, long, short).time)
    } else {
        direct
    }
}

/// The same without transforms.
pub(crate) fn direct_time(cx: &Context, out_len: usize, long: usize, short: usize) -> f32 {
    let (mut side, mut saving) = (short, 1.0);
    while cx.backend.radix52().is_none()
        && !on_doubles(cx, side + long.saturating_sub(short), side)
        && side >= cx.thresholds.karatsuba.max(2)
    {
        (side, saving) = (side / 2, saving * 0.8);
    }
    if cx.backend.radix52().is_some() && radix52::by_halves(cx, out_len, long, short) {
        saving = cx.thresholds.weights.halves_percent as f32 / 100.0;
    }
    let skipped = (long + short).saturating_sub(out_len).min(short) as f32;
    let products = long as f32 * short as f32 - skipped * skipped * if side == short { 0.5 } else { 0.15 };
    products * saving * cx.thresholds.weights.limb_product as f32 * 1e-3
        + out_len.min(long + short) as f32 * cx.thresholds.weights.product_limb as f32 * 1e-3
}

/// [`mul_low`] as a sum over pieces of `long`, each multiplied by `piece_product`.
fn by_pieces(
    out: &mut [u64],
    long: &[u64],
    short_len: usize,
    piece_len: usize,
    mut piece_product: impl FnMut(&mut [u64], &[u64]) -> Result<(), Error>,
) -> Result<(), Error> {
    with_scratch(if long.len() > piece_len { short_len } else { 0 }, |overlap| {
        for (index, piece) in long.chunks(piece_len).enumerate() {
            let rest = &mut out[index * piece_len..];
            let len = rest.len().min(piece.len() + short_len);
            let overlap = &mut overlap[..if index == 0 { 0 } else { len.min(short_len) }];
            copy_padded(overlap, &rest[..overlap.len()]);
            piece_product(&mut rest[..len], piece)?;
            // Only a truncated product can carry out.
            let _ = add_assign(&mut rest[..len], overlap);
        }
        Ok(())
    })
}

//! Multiplication in radix 2^52, cut into the pieces that the kernel takes.

use super::by_pieces;
use crate::Error;
use crate::arch::{RADIX52_HALVED_MAX_LIMBS, Radix52};
use crate::context::Context;
use crate::convolution::even_blocks;
use crate::trace::Path;

/// Whether a product takes one level of Karatsuba's method.
#[inline]
pub(super) fn by_halves(cx: &Context, out_len: usize, long: usize, short: usize) -> bool {
    let balanced = long <= RADIX52_HALVED_MAX_LIMBS && 5 * short >= 4 * long;
    short >= cx.thresholds.radix52_halves && balanced && out_len == long + short
}

/// `out = a·b` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(cx: &Context, kernels: Radix52, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    cx.reach(Path::Radix52Product);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let limit = cx.thresholds.radix52_block;
    if by_halves(cx, out.len(), long.len(), short.len()) {
        cx.reach(Path::Radix52Karatsuba);
        kernels.mul_by_halves(out, long, short);
        return Ok(());
    }
    if long.len() <= limit {
        kernels.mul_low(out, long, short);
        return Ok(());
    }
    let piece_len = even_blocks(long.len(), limit);
    by_pieces(out, long, short.len(), piece_len, |out, piece| {
        mul_low(cx, kernels, out, piece, &short[..short.len().min(out.len())])
    })
}

//! Multiplication in radix 2^52, cut into the pieces that the kernel takes.

use super::by_pieces;
use crate::Error;
use crate::arch::Radix52;
use crate::context::Context;
use crate::convolution::even_blocks;
use crate::trace::Path;

/// `out = a·b` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(cx: &Context, kernels: Radix52, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    cx.reach(Path::Radix52Product);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let limit = cx.thresholds.radix52_block;
    if long.len() <= limit {
        kernels.mul_low(out, long, short);
        return Ok(());
    }
    let piece_len = even_blocks(long.len(), limit);
    by_pieces(out, long, short.len(), piece_len, |out, piece| {
        mul_low(cx, kernels, out, piece, &short[..short.len().min(out.len())])
    })
}

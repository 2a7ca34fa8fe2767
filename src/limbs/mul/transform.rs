//! Multiplication by transform. The shorter operand is kept, and the longer is cut into pieces if that is cheaper.

use super::by_pieces;
use crate::Error;
use crate::context::Context;
use crate::convolution::limbs::{Choice, Factor, Plan};
use crate::convolution::{Convolution, Offer, Product, Shape};
use crate::scratch::Buffer;
use crate::trace::Path;

/// A piece is at most this many times as long as the shorter operand.
const MAX_PIECE_RATIO: usize = 16;

/// A way to multiply by transform.
#[derive(Clone, Copy)]
pub(super) struct Pieces {
    offer: Offer<Choice>,
    piece_len: usize,
    pub(super) time: f32,
}

impl Pieces {
    /// A quick estimate from below, which spares a short product the weighing.
    #[inline]
    pub(super) fn least_time(cx: &Context, long: usize, short: usize) -> f32 {
        Plan::least_time(cx, 3, 2 * long + 4 * short)
    }

    #[inline]
    pub(super) fn cheapest(cx: &Context, long: usize, short: usize) -> Self {
        let in_pieces = |count: usize, piece_len: usize| {
            let offer = Plan::offer(cx, Shape::single([short, piece_len], short.saturating_add(piece_len)));
            Self { offer, piece_len, time: offer.transform + count as f32 * offer.product() }
        };
        if long < 2 * short {
            return in_pieces(1, long);
        }
        // Pieces are equal, and each candidate is the longest that needs a shorter transform than the one before.
        let at_most = |limit: usize| in_pieces(long.div_ceil(limit), long.div_ceil(long.div_ceil(limit)));
        let mut best = at_most(short.saturating_mul(MAX_PIECE_RATIO));
        let mut last = best;
        while let Some(offer) = Plan::shorter(cx, Shape::single([short, last.piece_len], short + last.piece_len)) {
            if offer.period < 2 * short {
                break;
            }
            last = at_most(offer.period - short);
            best = if last.time < best.time { last } else { best };
        }
        best
    }
}

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(
    cx: &Context,
    Pieces { offer, piece_len, .. }: Pieces,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
) -> Result<(), Error> {
    cx.reach(Path::TransformProduct);
    let work = &mut Buffer::default();
    if core::ptr::eq(long, short) {
        out.copy_from_slice(Plan::new(cx, offer)?.window(cx, work, Product::Square(long), 0..out.len())?);
        return Ok(());
    }
    let factor = Factor::new(cx, offer, short)?;
    by_pieces(out, long, short.len(), piece_len, |out, piece| {
        out.copy_from_slice(factor.window(cx, work, piece, 0..out.len())?);
        Ok(())
    })
}

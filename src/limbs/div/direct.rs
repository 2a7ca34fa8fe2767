//! The estimators that need no reciprocal. [`estimate`](super::estimate) says what they promise.

use super::classical;
use super::head::Head;
use super::schoolbook::{self, RowDivisor};
use crate::Error;
use crate::arch::{Radix52, rows_token, with_rows};
use crate::carry::{copy_padded, funnel_left, no_carry, sub_limb};
use crate::context::Context;
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

#[derive(Clone, Debug)]
pub(super) enum Direct {
    /// Divides the top limbs by the divisor's.
    Truncated,
    /// Holds the divisor as the radix-2^52 kernel wants it.
    Scaled(Radix52, Buffer),
}

impl Direct {
    /// The kernels that serve blocks of `block_len` limbs, if any do.
    #[inline]
    pub(super) fn kernels(cx: &Context, block_len: usize) -> Option<Radix52> {
        cx.backend
            .radix52()
            .filter(|_| (cx.thresholds.radix52_quotient..cx.thresholds.radix52_block).contains(&block_len))
    }

    /// For blocks of up to `block_len` limbs.
    pub(super) fn new(cx: &Context, divisor: &[u64], block_len: usize) -> Result<Self, Error> {
        let Some(kernels) = Self::kernels(cx, block_len) else { return Ok(Self::Truncated) };
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let below_top = |depth: usize| divisor.len().checked_sub(depth + 1).map_or(0, |index| divisor[index]);
        let top: [u64; 8] = core::array::from_fn(|limb| funnel_left(below_top(7 - limb), below_top(8 - limb), shift));
        let mut reciprocal = [0; 8];
        rows_token!(cx.backend, rows => schoolbook::reciprocal(rows, &mut reciprocal, &top));
        no_carry(sub_limb(&mut reciprocal, 1 << 40));

        let mut scaled = Buffer::new(kernels.scaled_len(divisor, block_len + 1))?;
        kernels.scale_divisor(&mut scaled, divisor, &reciprocal);
        Ok(Self::Scaled(kernels, scaled))
    }

    /// Sets `block` to the estimate without its guard limb, and returns that.
    #[inline]
    pub(super) fn estimate(&self, cx: &Context, block: &mut [u64], top: &[u64], divisor: &[u64]) -> Result<u64, Error> {
        if let Self::Scaled(kernels, scaled) = self {
            cx.reach(Path::Radix52Estimate);
            return Ok(kernels.estimate_quotient(block, top, scaled, divisor[divisor.len() - 1]));
        }
        cx.reach(Path::TruncatedEstimate);
        with_scratch(block.len() + 1, |estimate| {
            truncated(cx, estimate, top, divisor)?;
            block.copy_from_slice(&estimate[1..]);
            Ok(estimate[0])
        })
    }
}

/// Keeps t ≤ k + 3 limbs of the divisor, which raises the quotient by less than 1, and takes 1 off again.
/// A long estimate finds its upper half exactly and the rest by recursion, so it never forms the last remainder.
/// Each of the at most 64 levels loses under 3.
fn truncated(cx: &Context, estimate: &mut [u64], top: &[u64], divisor: &[u64]) -> Result<(), Error> {
    let len = estimate.len();
    let kept = &divisor[divisor.len().saturating_sub(len + 2)..];
    let low_len = if len < 2 * cx.thresholds.recursive_div { 0 } else { (len / 2).min(kept.len() - 1) };
    with_scratch(2 * (len + kept.len()) + 1, |scratch| {
        // The dividend is top·B^(t − 1). Its low `low_len` limbs are zero.
        let (dividend, rest) = scratch.split_at_mut(len + kept.len());
        let (quotient, remainder) = rest.split_at_mut(len + 1);
        dividend[..kept.len() - 1].fill(0);
        copy_padded(&mut dividend[kept.len() - 1..], top);
        if low_len < 2 {
            cx.reach(Path::SchoolbookDivision);
            quotient[len] = 0;
            with_rows!(cx.backend, rows => {
                let divisor = RowDivisor::new(kept, Head::new(rows, cx.thresholds.fast_divider, kept), remainder);
                schoolbook::without_remainder(rows, &mut quotient[..len], dividend, divisor);
            });
        } else {
            classical::div_rem(cx, &mut quotient[low_len..], remainder, &dividend[low_len..], kept, None)?;
            // The remainder times B^(low_len − 1) is the next partial remainder.
            truncated(cx, &mut quotient[..low_len], &remainder[kept.len() - 1 - low_len..], kept)?;
        }
        if sub_limb(quotient, 1) {
            estimate.fill(0);
        } else {
            estimate.copy_from_slice(&quotient[..len]);
        }
        Ok(())
    })
}

//! Estimates of a block of the quotient, from the top of the partial remainder.
//!
//! The divisor D has n ≥ 2 limbs and need not be normalised. The partial remainder W is below D·B^k, and an estimator
//! sees only `top` = ⌊W / B^(n−2)⌋, which has k + 2 limbs. It returns k + 1 limbs E with
//!
//! ```text
//! W·B/D − MAX_ERROR < E ≤ W·B/D.
//! ```
//!
//! The lowest limb is a guard: the others are the true quotient or one less, and one less only if the guard is within
//! [`MAX_ERROR`] of overflowing. Dropping the low limbs of W costs less than 1.

use super::{div_rem_in, reciprocal, schoolbook};
use crate::Error;
use crate::arch::{Radix52, rows_token};
use crate::context::Context;
use crate::convolution::limbs::Factor;
use crate::limbs::add::{copy_padded, funnel_left, no_carry, sub_limb};
use crate::newton::Newton;
use crate::parallel::copy;
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

/// Every estimator falls short by less than this, in units of its guard limb.
pub(crate) const MAX_ERROR: u64 = 1 << 14;

#[derive(Clone, Debug)]
pub(super) enum Estimator {
    /// Divides the top limbs by the divisor's.
    Truncated,
    /// Holds the divisor as the radix-2^52 kernel wants it.
    Scaled(Radix52, Buffer),
    /// Holds the transform of V, within 5 below B^(n + `fraction`) / D.
    Reciprocal { factor: Factor, fraction: usize },
}

impl Estimator {
    /// For blocks of up to `block_len` < `RADIX52_MAX_LIMBS` limbs.
    pub(super) fn scaled(cx: &Context, kernels: Radix52, divisor: &[u64], block_len: usize) -> Result<Self, Error> {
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

    /// For blocks of up to `block_len` limbs.
    pub(super) fn reciprocal(cx: &Context, divisor: &[u64], block_len: usize) -> Result<Self, Error> {
        let fraction = block_len + 1;
        let limbs = reciprocal::approximate(cx, divisor, fraction, Newton::default())?;
        Ok(Self::Reciprocal { factor: Factor::cheapest(cx, &limbs, block_len + 2, 2 * block_len + 4)?, fraction })
    }

    /// Sets `block` to the estimate without its guard limb, and returns that. A zero last limb of `top` may be left off.
    pub(super) fn estimate(
        &self,
        cx: &Context,
        work: &mut Buffer,
        block: &mut [u64],
        top: &[u64],
        divisor: &[u64],
    ) -> Result<u64, Error> {
        let len = block.len() + 1;
        let estimate = match self {
            Self::Scaled(kernels, scaled) => {
                cx.reach(Path::Radix52Estimate);
                return Ok(kernels.estimate_quotient(block, top, scaled, divisor[divisor.len() - 1]));
            }
            Self::Truncated => {
                cx.reach(Path::TruncatedEstimate);
                return with_scratch(len, |estimate| {
                    truncated(cx, estimate, top, divisor)?;
                    block.copy_from_slice(&estimate[1..]);
                    Ok(estimate[0])
                });
            }
            Self::Reciprocal { factor, fraction } => {
                cx.reach(Path::ReciprocalEstimate);
                // V's error costs under 5, rounding down under 1, and the window 1. The product does not wrap.
                factor.window(cx, work, top, fraction + 1..fraction + 1 + len)?
            }
        };
        copy(cx, block, &estimate[1..]);
        Ok(estimate[0])
    }
}

/// Keeps t ≤ k + 3 limbs of the divisor, which raises the quotient by less than 1, and takes 1 off again.
/// A long estimate finds its upper part exactly and the rest by recursion, so it never forms the last remainder.
/// Each of the at most 100 levels loses under 3.
fn truncated(cx: &Context, estimate: &mut [u64], top: &[u64], divisor: &[u64]) -> Result<(), Error> {
    let len = estimate.len();
    let kept = &divisor[divisor.len().saturating_sub(len + 2)..];
    // Schoolbook division skips the more products the smaller its steps are. Recursive division prefers halves.
    let low_len = match len / cx.thresholds.recursive_div.max(8) {
        _ if 3 * len < cx.thresholds.recursive_div.max(12) => 0,
        0..3 => len - len / 4,
        _ => len / 2,
    };
    let low_len = low_len.min(kept.len() - 1);
    with_scratch(2 * (len + kept.len()) + 1, |scratch| {
        // The dividend is top·B^(t − 1). Its low `low_len` limbs are zero.
        let (dividend, rest) = scratch.split_at_mut(len + kept.len());
        let (quotient, remainder) = rest.split_at_mut(len + 1);
        dividend[..kept.len() - 1].fill(0);
        copy_padded(&mut dividend[kept.len() - 1..], top);
        if low_len < 2 {
            div_rem_in(cx, quotient, remainder, dividend, kept)?;
        } else {
            div_rem_in(cx, &mut quotient[low_len..], remainder, &dividend[low_len..], kept)?;
            // The remainder times B^(low_len − 1) is the next partial remainder.
            truncated(cx, &mut quotient[..low_len], &remainder[kept.len() - 1 - low_len..], kept)?;
        }
        if sub_limb(quotient, 1) {
            copy_padded(estimate, &[]);
        } else {
            estimate.copy_from_slice(&quotient[..len]);
        }
        Ok(())
    })
}

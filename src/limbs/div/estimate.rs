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

use alloc::boxed::Box;

use super::direct::Direct;
use super::reciprocal;
use crate::Error;
use crate::context::Context;
use crate::convolution::Shape;
use crate::convolution::limbs::{Factor, Plan};
use crate::newton::Newton;
use crate::parallel::copy;
use crate::scratch::Buffer;
use crate::trace::Path;

/// Every estimate falls short by less than this, in units of its guard limb. Those here keep under 2^13 + 2.
pub(crate) const MAX_ERROR: u64 = 1 << 14;

#[derive(Clone, Debug)]
pub(super) enum Estimator {
    Direct(Direct),
    /// Holds the transform of V, within 5 below B^(n + `fraction`) / D.
    Reciprocal {
        factor: Box<Factor>,
        fraction: usize,
    },
}

impl Estimator {
    /// The product of V with `top`, for blocks of up to `block_len` limbs.
    pub(super) fn shape(block_len: usize) -> Shape {
        Shape::single([block_len + 2; 2], 2 * block_len + 4)
    }

    /// For blocks of up to `block_len` limbs.
    pub(super) fn reciprocal(cx: &Context, divisor: &[u64], block_len: usize) -> Result<Self, Error> {
        let fraction = block_len + 1;
        let limbs = reciprocal::approximate(cx, divisor, fraction, Newton::default())?;
        let factor = Factor::new(cx, Plan::offer(cx, Self::shape(block_len)), &limbs)?;
        Ok(Self::Reciprocal { factor: Box::new(factor), fraction })
    }

    /// Sets `block` to the estimate without its guard limb, and returns that. A zero last limb of `top` may be left
    /// off.
    #[inline]
    pub(super) fn estimate(
        &self,
        cx: &Context,
        work: &mut Buffer,
        block: &mut [u64],
        top: &[u64],
        divisor: &[u64],
    ) -> Result<u64, Error> {
        match self {
            Self::Direct(direct) => direct.estimate(cx, block, top, divisor),
            Self::Reciprocal { factor, fraction } => {
                cx.reach(Path::ReciprocalEstimate);
                // V's error costs under 5, rounding down under 1, and the window 1. The product does not wrap.
                let estimate = factor.window(cx, work, top, fraction + 1..fraction + 2 + block.len())?;
                copy(cx, block, &estimate[1..]);
                Ok(estimate[0])
            }
        }
    }
}

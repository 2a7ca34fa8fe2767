//! The reciprocal backend of the Newton driver.
//!
//! The divisor D has n limbs, the top one not zero. At f fraction limbs, the approximation is an integer V of f + 1
//! limbs with
//!
//! ```text
//! 1 ≤ B^(n+f)/D − V < MAX_ERROR = 5.
//! ```
//!
//! The driver's precision is f − 1: that guard limb lets the precision double exactly. The high limbs of D play the
//! part of a reversed polynomial's low terms.
//!
//! # One step, from f to g ≤ 2f − 1
//!
//! Let T be the top t = g + 3 limbs of D, padded with zeros if need be, and e = B^(t+f) − T·V.
//!
//! 1. T ≥ B^(t−1) and V ≥ 1 short give e ≥ B^(t−1), and the bound on V gives e < 6·B^t. So T·V is known above limb t:
//!    it may wrap around at any period over t, and lands below limb f.
//! 2. Exactly, B^(t+g)/T = V·B^(g−f) + V·e/B^(t+2f−g) + δ, where 0 ≤ δ = e²·B^(g−2f−t)/T. With e < 5T + B^(f+1),
//!    δ < 36/B.
//! 3. Only ⌊e/B^(f+1)⌋ is formed, as the complement of a window of T·V, and is off by under 3 either way. That moves
//!    the correction by under 3/B. Step 1 keeps it far from both ends of its range.
//! 4. The correction is a window of a product, rounded down and perhaps 1 too small. T in place of D adds under 1/B.
//!
//! The sum is therefore short of B^(n+g)/D by between −4/B and 2 + 39/B. Taking 2 off restores the bound.

use super::direct::Direct;
use crate::Error;
use crate::carry::{add_assign, add_limb, compare, no_carry, sub_limb};
use crate::context::Context;
use crate::convolution::limbs::Factor;
use crate::limbs::mul::mul_low;
use crate::newton::{Backend, Newton, seed_below};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;
use crate::word::wide;

/// The approximation falls short by less than this.
pub(crate) const MAX_ERROR: u64 = 5;

/// V at `fraction` ≥ 2 limbs.
pub(crate) fn approximate(cx: &Context, divisor: &[u64], fraction: usize, newton: Newton) -> Result<Buffer, Error> {
    newton.run(&mut Reciprocal { cx, divisor }, fraction - 1)
}

/// `out` = ⌊(B^(n+f) − 1) / D⌋, where `out` has f + 1 limbs.
pub(crate) fn exact(cx: &Context, out: &mut [u64], divisor: &[u64], newton: Newton) -> Result<(), Error> {
    let approximation = approximate(cx, divisor, out.len() + 1, newton)?;
    out.copy_from_slice(&approximation[2..]);
    if wide(approximation[1], approximation[0]) < u128::MAX - u128::from(MAX_ERROR) {
        return Ok(());
    }
    // The result may be 1 short. The remainder is below 2D, and is the complement of the product in n + f limbs.
    let len = divisor.len();
    with_scratch(len + usize::from(out.len() > 1), |remainder| {
        mul_low(cx, remainder, out, divisor)?;
        remainder.iter_mut().for_each(|limb| *limb = !*limb);
        if remainder[len..] == [1] || compare(&remainder[..len], divisor).is_ge() {
            no_carry(add_limb(out, 1));
        }
        Ok(())
    })
}

struct Reciprocal<'a> {
    cx: &'a Context,
    divisor: &'a [u64],
}

impl Reciprocal<'_> {
    /// Lends `body` the top `len` limbs of the divisor, padded below with zeros.
    fn with_top<T>(&self, len: usize, body: impl FnOnce(&[u64]) -> Result<T, Error>) -> Result<T, Error> {
        match self.divisor.len().checked_sub(len) {
            Some(dropped) => body(&self.divisor[dropped..]),
            None => with_scratch(len, |padded| {
                let (zeros, top) = padded.split_at_mut(len - self.divisor.len());
                zeros.fill(0);
                top.copy_from_slice(self.divisor);
                body(padded)
            }),
        }
    }
}

impl Backend for Reciprocal<'_> {
    type Approximation = Buffer;

    fn seed_precision(&self, target: usize) -> usize {
        seed_below(self.cx.thresholds.reciprocal_seed, target)
    }

    /// (B^(t+f) − 1)/T by direct division, to within 1 + 2^14/B below it and 1/B above, less 2.
    fn seed(&mut self, precision: usize) -> Result<Buffer, Error> {
        let fraction = precision + 1;
        let mut limbs = Buffer::new(fraction + 1)?;
        let (cx, top_len) = (self.cx, fraction + 3);
        self.with_top(top_len, |top| {
            with_scratch(fraction + 2, |ones| {
                ones.fill(u64::MAX);
                Direct::new(cx, top, limbs.len())?.estimate(cx, &mut limbs, ones, top).map(drop)
            })
        })?;
        no_carry(sub_limb(&mut limbs, 2));
        Ok(limbs)
    }

    fn step(&mut self, limbs: &mut Buffer, from: usize, to: usize) -> Result<(), Error> {
        let (cx, f, g) = (self.cx, from + 1, to + 1);
        cx.reach(Path::ReciprocalStep);
        let (t, work) = (g + 3, &mut Buffer::default());
        let factor = Factor::cheapest(cx, limbs, t, t + 1)?;
        let mut residual = Buffer::new(t - f)?;
        self.with_top(t, |top| {
            let product = factor.window(cx, work, top, f + 1..t + 1)?;
            residual.iter_mut().zip(product).for_each(|(limb, product)| *limb = !*product);
            Ok(())
        })?;
        debug_assert!(residual[t - f - 1] <= MAX_ERROR, "the reciprocal has left its error bound");

        let correction = factor.window(cx, work, &residual, f + 2..t + 1)?;
        let mut next = Buffer::new(g + 1)?;
        next[..g - f].copy_from_slice(&correction[..g - f]);
        next[g - f..].copy_from_slice(limbs);
        // Before the subtraction the sum may just reach B^(g+1), so a carry and a borrow may cancel.
        let carry = add_assign(&mut next[g - f..], &correction[g - f..]);
        no_carry(carry != sub_limb(&mut next, 2));
        *limbs = next;
        Ok(())
    }

    /// Dropping limbs leaves it short by between 0 and 1 + 4/B.
    fn truncate(&mut self, limbs: &mut Buffer, from: usize, to: usize) {
        limbs.copy_within(from - to.., 0);
        limbs.truncate(to + 2);
        no_carry(sub_limb(limbs, 1));
    }
}

//! The square-root backend of the Newton driver: Heron's rule with an exact remainder, after P. Zimmermann,
//! *Karatsuba square root* (1999).
//!
//! The radicand is scaled by a power of 4 to 2n limbs, the top one at least B/4. At precision l the approximation is
//! the root s of its top 2l limbs, with their remainder r. So B^l/2 ≤ s < B^l, and 0 ≤ r ≤ 2s.
//!
//! # One step, by d ≤ l limbs
//!
//! Let x and y be the next two runs of d limbs, and A = (s² + r)·B^2d + x·B^d + y. Divide: r·B^d + x = 2s·q + u.
//!
//! 1. The new root is at most t = s·B^d + q, because a tangent lies above the square root.
//! 2. r ≤ 2s gives q ≤ B^d. The root is below (s + 1)·B^d, so q may be capped at B^d − 1, with u raised to match.
//! 3. A − t² = u·B^d + y − q² > −B^2d ≥ −2s·B^d, and it is negative only if q ≥ 1. Then A − (t − 1)² exceeds it by
//!    2t − 1 > 2s·B^d. So the root is t or t − 1.

use super::schoolbook;
use crate::Error;
use crate::arch::{Rows, with_rows};
use crate::carry::{add_assign, add_limb, copy_padded, no_carry, sub_assign, sub_limb};
use crate::context::Context;
use crate::limbs::{div_rem_in, mul_in};
use crate::newton::{Backend, Newton, seed_below};
use crate::scratch::with_scratch;
use crate::trace::Path;
use crate::word::{funnel_left, funnel_right, mul_wide, split};

/// The top limb of `a` is not zero. `root` has half as many limbs, rounded up, and `remainder` has one more than that.
pub(super) fn sqrt_rem(
    cx: &Context,
    root: &mut [u64],
    remainder: Option<&mut [u64]>,
    a: &[u64],
    newton: Newton,
) -> Result<(), Error> {
    let (len, padding, shift) = (root.len(), a.len() % 2, a[a.len() - 1].leading_zeros() & !1);
    with_scratch(2 * len + 1, |scaled| {
        (scaled[0], scaled[2 * len]) = (0, 0);
        scaled[padding] = a[0] << shift;
        for ((limb, &high), &low) in scaled[padding + 1..].iter_mut().zip(&a[1..]).zip(a) {
            *limb = funnel_left(high, low, shift);
        }
        newton.run(&mut SquareRoot { cx, root, radicand: &mut scaled[..2 * len] }, len)?;

        let bits = shift / 2 + 32 * padding as u32;
        if let Some(remainder) = remainder {
            // With s = 2^bits·s′ + e, the remainder of s′ is (r + 2e·s − e²) / 4^bits.
            let excess = root[0] & ((1 << bits) - 1);
            scaled[len + 1] = 0;
            if excess != 0 {
                let (low, high) = scaled[..len + 2].split_at_mut(len);
                let carry = with_rows!(cx.backend, rows => rows.add_mul_row(low, root, 2 * excess, 0));
                no_carry(add_limb(high, carry));
                let (high, low) = split(mul_wide(excess, excess));
                no_carry(sub_assign(&mut scaled[..len + 2], &[low, high]));
            }
            remainder[len] = 0;
            shift_down(remainder, &scaled[padding..len + 2], shift);
        }
        for index in 0..len {
            root[index] = funnel_right(root.get(index + 1).copied().unwrap_or(0), root[index], bits);
        }
        Ok(())
    })
}

/// Sets the limbs of `out` under the top one of `a` to those of `a >> shift`.
#[inline(always)]
fn shift_down(out: &mut [u64], a: &[u64], shift: u32) {
    for ((limb, &high), &low) in out.iter_mut().zip(&a[1..]).zip(a) {
        *limb = funnel_right(high, low, shift);
    }
    if let Some(limb) = out.get_mut(a.len() - 1) {
        *limb = a[a.len() - 1] >> shift;
    }
}

/// The approximation lies in place: s in the top l limbs of `root`, and r in the low l + 1 of the radicand's top 2l.
struct SquareRoot<'a> {
    cx: &'a Context,
    root: &'a mut [u64],
    radicand: &'a mut [u64],
}

impl Backend for SquareRoot<'_> {
    type Approximation = ();

    fn seed_precision(&self, target: usize) -> usize {
        let longest = self.cx.thresholds.theory.sqrt_seed;
        if target <= longest { target } else { seed_below(longest, target) }
    }

    fn seed(&mut self, precision: usize) -> Result<(), Error> {
        self.cx.reach(Path::SchoolbookRoot);
        let start = self.root.len() - precision;
        let (root, top) = (&mut self.root[start..], &mut self.radicand[2 * start..]);
        with_rows!(self.cx.backend, rows => schoolbook::sqrt_rem(rows, self.cx.thresholds.fast_divider, root, top));
        Ok(())
    }

    fn step(&mut self, (): &mut (), from: usize, to: usize) -> Result<(), Error> {
        let (cx, to) = (self.cx, to.min(self.root.len()));
        cx.reach(Path::SquareRootStep);
        let (start, d) = (self.root.len() - to, to - from);
        let (root, rest) = (&mut self.root[start..], &mut self.radicand[2 * start..][..to + d + 1]);
        with_scratch(2 * to + 3, |scratch| {
            let (twice, scratch) = scratch.split_at_mut(from + 1);
            let (q, spare) = scratch.split_at_mut(d + 1);
            copy_padded(twice, &root[d..]);
            no_carry(add_assign(twice, &root[d..]));
            spare.copy_from_slice(&rest[d..]);
            let rest = &mut rest[..=to];
            div_rem_in(cx, q, &mut rest[d..], spare, twice)?;
            if q[d] != 0 {
                no_carry(sub_limb(q, 1));
                no_carry(add_assign(&mut rest[d..], twice));
            }
            let (q, square) = (&q[..d], &mut spare[..2 * d]);
            root[..d].copy_from_slice(q);
            mul_in(cx, square, q, q)?;
            if sub_assign(rest, square) {
                cx.reach(Path::RootCorrection);
                let first = add_assign(rest, root);
                no_carry(sub_limb(root, 1));
                let second = add_assign(rest, root);
                debug_assert!(first != second, "the root has left its error bound");
            }
            Ok(())
        })
    }

    /// A step past the whole root stops there, so there is nothing to drop.
    fn truncate(&mut self, (): &mut (), _from: usize, _to: usize) {}
}

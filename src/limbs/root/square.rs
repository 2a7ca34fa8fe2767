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
use crate::carry::{add_assign, add_limb, copy_padded, no_carry, shift_right, sub_assign, sub_limb};
use crate::context::Context;
use crate::convolution::limbs::Plan;
use crate::convolution::{Product, Shape};
use crate::limbs::{div_in, div_rem_in, mul_in};
use crate::newton::{Backend, Newton, seed_below};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;
use crate::word::{funnel_left, funnel_right, split};

/// The longest root that has code of its own. There a branch around a shift costs more than the shift.
const FIXED_MAX: usize = 4;

/// The top limb of `a` is not zero. `root` has half as many limbs, rounded up, and `remainder` has one more than that.
pub(super) fn sqrt_rem(
    cx: &Context,
    root: &mut [u64],
    remainder: Option<&mut [u64]>,
    a: &[u64],
    newton: Newton,
) -> Result<(), Error> {
    let len = root.len();
    if len <= cx.thresholds.theory.sqrt_seed {
        cx.reach(Path::SchoolbookRoot);
        let fast_divider = cx.thresholds.fast_divider;
        macro_rules! fixed_sizes {
            ($($len:literal)+) => {
                match len {
                    $($len => {
                        with_rows!(cx.backend, rows => fixed::<$len>(rows, fast_divider, root, remainder, a));
                        return Ok(());
                    })+
                    _ => {}
                }
            };
        }
        fixed_sizes!(1 2 3 4);
    }
    let copy_len = if len >= cx.thresholds.theory.sqrt_wrapped { 2 * len } else { 0 };
    with_scratch(2 * len + 1 + copy_len, |scratch| {
        let (original, scaled) = scratch.split_at_mut(copy_len);
        let scale = Scale::up(scaled, a, len);
        if copy_len > 0 {
            original.copy_from_slice(&scaled[..copy_len]);
        }
        newton.run(&mut SquareRoot { cx, root, radicand: &mut scaled[..2 * len], original }, len)?;
        with_rows!(cx.backend, rows => scale.down(rows, root, remainder, scaled));
        Ok(())
    })
}

/// The same for a root of N ≤ [`FIXED_MAX`] limbs, which is all seed, with no loop left.
#[inline(always)]
fn fixed<const N: usize>(
    rows: impl Rows,
    fast_divider: bool,
    root: &mut [u64],
    remainder: Option<&mut [u64]>,
    a: &[u64],
) {
    let (scaled, root) = (&mut [0; 2 * FIXED_MAX + 1][..2 * N + 1], &mut root[..N]);
    let scale = Scale::up(scaled, a, N);
    schoolbook::sqrt_rem(rows, fast_divider, root, scaled);
    scale.down(rows, root, remainder, scaled);
}

/// The radicand is multiplied by 2^`shift`, and by B if it is `padded`.
struct Scale {
    padded: bool,
    shift: u32,
}

impl Scale {
    /// Sets the low 2·`len` limbs of `scaled`.
    #[inline(always)]
    fn up(scaled: &mut [u64], a: &[u64], len: usize) -> Self {
        let (padded, shift) = (a.len() < 2 * len, a[a.len() - 1].leading_zeros() & !1);
        let shift_up = |out: &mut [u64], a: &[u64]| {
            if len > FIXED_MAX && shift == 0 {
                return out.copy_from_slice(a);
            }
            let mut below = 0;
            for (out, &limb) in out.iter_mut().zip(a) {
                (*out, below) = (funnel_left(limb, below, shift), limb);
            }
        };
        if padded {
            scaled[0] = 0;
            shift_up(&mut scaled[1..2 * len], &a[..2 * len - 1]);
        } else {
            shift_up(&mut scaled[..2 * len], &a[..2 * len]);
        }
        Self { padded, shift }
    }

    /// With the scaled root s = 2^k·s′ + e and its remainder r, the remainder of s′ is (r + 2e·s − e²) / 4^k. As e² is
    /// below 4^k, rounding down takes it off.
    #[inline(always)]
    fn down(self, rows: impl Rows, root: &mut [u64], remainder: Option<&mut [u64]>, scaled: &mut [u64]) {
        let (len, bits) = (root.len(), self.shift / 2 + 32 * u32::from(self.padded));
        if len > FIXED_MAX && bits == 0 {
            return remainder.into_iter().for_each(|remainder| remainder.copy_from_slice(&scaled[..len + 1]));
        }
        if let Some(remainder) = remainder {
            let (excess, mut top) = (root[0] & ((1 << bits) - 1), u128::from(scaled[len]));
            if len <= FIXED_MAX || excess != 0 {
                top += u128::from(rows.add_mul_row(&mut scaled[..len], root, 2 * excess, 0));
            }
            (scaled[len + 1], scaled[len]) = split(top);
            if self.padded {
                shift_right(&mut remainder[..len + 1], &scaled[1..len + 2], self.shift);
            } else {
                shift_right(&mut remainder[..len + 1], &scaled[..len + 1], self.shift);
            }
        }
        let mut above = 0;
        for limb in root.iter_mut().rev() {
            (*limb, above) = (funnel_right(above, *limb, bits), *limb);
        }
    }
}

/// The approximation lies in place: s in the top l limbs of `root`, and r in the low l + 1 of the radicand's top 2l.
struct SquareRoot<'a> {
    cx: &'a Context,
    root: &'a mut [u64],
    radicand: &'a mut [u64],
    /// The radicand as it was, if any step is long enough to want it.
    original: &'a [u64],
}

impl SquareRoot<'_> {
    /// Sets the root to t and the remainder to A − t², modulo its length. Returns whether that is negative.
    fn tangent(&mut self, from: usize, to: usize) -> Result<bool, Error> {
        let (cx, start, d) = (self.cx, self.root.len() - to, to - from);
        let (root, rest) = (&mut self.root[start..], &mut self.radicand[2 * start..][..to + d + 1]);
        let wraps = d >= cx.thresholds.theory.sqrt_wrapped.div_ceil(2) && !self.original.is_empty();
        with_scratch(2 * to + 3, |scratch| {
            let (twice, scratch) = scratch.split_at_mut(from + 1);
            let (q, spare) = scratch.split_at_mut(d + 1);
            copy_padded(twice, &root[d..]);
            no_carry(add_assign(twice, &root[d..]));
            if wraps {
                div_in(cx, q, &rest[d..], twice)?;
            } else {
                spare.copy_from_slice(&rest[d..]);
                div_rem_in(cx, q, &mut rest[d..to + 1], spare, twice)?;
            }
            if q[d] != 0 {
                no_carry(sub_limb(q, 1));
                no_carry(!wraps && add_assign(&mut rest[d..to + 1], twice));
            }
            let (q, square) = (&q[..d], &mut spare[..2 * d]);
            root[..d].copy_from_slice(q);
            if wraps {
                return wrapped_remainder(cx, &mut rest[..to + 1], root, &self.original[2 * start..]);
            }
            mul_in(cx, square, q, q)?;
            Ok(sub_assign(&mut rest[..to + 1], square))
        })
    }
}

/// Finds A − t² without the division's remainder. A − (t − 1)² is from 0 to 4t, so that square may wrap around.
fn wrapped_remainder(cx: &Context, remainder: &mut [u64], t: &mut [u64], radicand: &[u64]) -> Result<bool, Error> {
    cx.reach(Path::WrappedRemainder);
    let plan = Plan::new(cx, Plan::offer(cx, Shape::single([t.len(); 2], remainder.len())))?;
    no_carry(sub_limb(t, 1));
    let work = &mut Buffer::default();
    remainder.copy_from_slice(&plan.difference(cx, work, [radicand, &[]], Product::Square(t))?[..remainder.len()]);
    let borrow = sub_assign(remainder, t);
    no_carry(add_limb(t, 1));
    Ok(borrow | sub_assign(remainder, t))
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
        self.cx.reach(Path::SquareRootStep);
        let to = to.min(self.root.len());
        if self.tangent(from, to)? {
            self.cx.reach(Path::RootCorrection);
            let start = self.root.len() - to;
            let (root, remainder) = (&mut self.root[start..], &mut self.radicand[2 * start..][..to + 1]);
            let first = add_assign(remainder, root);
            no_carry(sub_limb(root, 1));
            let second = add_assign(remainder, root);
            debug_assert!(first != second, "the root has left its error bound");
        }
        Ok(())
    }

    /// A step past the whole root stops there, so there is nothing to drop.
    fn truncate(&mut self, (): &mut (), _from: usize, _to: usize) {}
}

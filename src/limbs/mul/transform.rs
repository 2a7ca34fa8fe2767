//! Multiplication by transform, with one limb to a coefficient.
//!
//! Three primes hold a sum of about 2^22 limb products, and four hold any that fits in memory. Either way a
//! coefficient is below 2^160, so what it carries past its own limb fits 128 bits.

use alloc::boxed::Box;
use core::ops::Range;

use super::{by_pieces, direct_cost};
use crate::Error;
use crate::context::Context;
use crate::convolution::ntt::{self, Moduli, PRIMES, Plan, Recombine, Residues, Spectrum};
use crate::limbs::add::{add_assign, add_wrapped};
use crate::scratch::Buffer;
use crate::trace::Path;

/// A multiplier that keeps its transform. Use it only under the context that made it.
#[derive(Debug)]
pub(crate) struct Factor(Box<Spectrum>);

impl Factor {
    /// Prepares `limbs` for products with up to `other_len` limbs, at a period of at least `min_period` limbs.
    pub(crate) fn new(cx: &Context, limbs: &[u64], other_len: usize, min_period: usize) -> Result<Self, Error> {
        cx.reach(Path::TransformProduct);
        plan(cx, [limbs.len(), other_len], min_period)?.keep(cx, limbs).map(Box::new).map(Self)
    }

    pub(crate) fn period(&self) -> usize {
        self.0.period()
    }

    /// The limbs in `range`, which ends within the period, of the product with `other`. They lie in `work`.
    ///
    /// The carry into the range is estimated. So the result may be 1 too small unless the range starts at 0, and it
    /// may be 1 too large if the product wraps around, provided that the wrapped part ends below the range.
    pub(crate) fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        other: &[u64],
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        Ok(window(cx, self.0.multiply(cx, work, other)?, range))
    }

    /// The product with `other` modulo B^period − 1, where zero may come out as B^period − 1. It lies in `work`.
    pub(crate) fn wrapped<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        other: &[u64],
    ) -> Result<&'w mut [u64], Error> {
        let (limbs, carry) = self.0.multiply(cx, work, other)?.recombine(cx, 0..self.period(), &Carries(cx));
        add_wrapped(limbs, &[carry as u64, (carry >> 64) as u64], 0);
        Ok(limbs)
    }
}

fn plan(cx: &Context, operand_lens: [usize; 2], min_period: usize) -> Result<Plan, Error> {
    let period = ntt::cyclic_len(cx, min_period);
    Plan::new(cx, period, Moduli::exact(cx, u64::MAX, operand_lens, period))
}

/// Coefficients three or more limbs below the range add less than 2^-31 to it.
fn window<'w>(cx: &Context, residues: Residues<'w>, range: Range<usize>) -> &'w mut [u64] {
    &mut residues.recombine(cx, range.start.saturating_sub(2)..range.end, &Carries(cx)).0[range]
}

/// Whether [`mul_low`] beats the direct methods.
pub(super) fn pays(cx: &Context, out_len: usize, long: usize, short: usize) -> bool {
    ntt::cheapest_period(cx, long, short).1 < direct_cost(cx, out_len, long, short)
}

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) -> Result<(), Error> {
    let work = &mut Buffer::default();
    if core::ptr::eq(long, short) {
        cx.reach(Path::TransformProduct);
        let square = plan(cx, [long.len(); 2], 2 * long.len())?.square(cx, work, long)?;
        out.copy_from_slice(window(cx, square, 0..out.len()));
        return Ok(());
    }
    let period = ntt::cheapest_period(cx, long.len(), short.len()).0;
    let piece_len = period - short.len();
    let factor = Factor::new(cx, short, piece_len.min(long.len()), period)?;
    by_pieces(out, long, short.len(), piece_len, |out, piece| {
        out.copy_from_slice(factor.window(cx, work, piece, 0..out.len())?);
        Ok(())
    })
}

/// Sums coefficients into limbs.
struct Carries<'a>(&'a Context);

impl Recombine for Carries<'_> {
    type Carry = u128;

    fn strip<const COUNT: usize>(&self, mut digits: [&mut [u64]; COUNT], mut carry: u128) -> u128 {
        if let (Some(kernels), [v0, v1, v2]) = (self.0.backend.radix52(), &mut digits[..]) {
            return kernels.carry_mixed_radix([v0, v1, v2], [PRIMES[0], PRIMES[1]], carry);
        }
        let len = digits[0].len();
        assert!(digits.iter().all(|row| row.len() == len));
        for column in 0..len {
            // The coefficient is v0 + p0·upper, and upper is below 2^110.
            let upper = (1..COUNT)
                .rev()
                .fold(0, |sum: u128, row| sum * u128::from(PRIMES[row]) + u128::from(digits[row][column]));
            let low = u128::from(upper as u64) * u128::from(PRIMES[0]) + u128::from(digits[0][column]) + carry;
            digits[0][column] = low as u64;
            carry = (low >> 64) + (upper >> 64) * u128::from(PRIMES[0]);
        }
        carry
    }

    fn merge(&self, limbs: &mut [u64], incoming: u128, outgoing: u128) -> u128 {
        outgoing + u128::from(add_assign(limbs, &[incoming as u64, (incoming >> 64) as u64]))
    }
}

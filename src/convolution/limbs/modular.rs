//! Limbs through the number-theoretic transform, one to a coefficient, modulo B^period − 1.
//!
//! Three primes hold a sum of about 2^22 limb products, or 2^19 if they are the roomy ones, and four hold any that fits
//! in memory. Either way a coefficient is below 2^160, so what it carries past its own limb fits 128 bits.
//!
//! If c limb products can be subtracted from one coefficient, then h·(B − 1), for h = c·(B − 1), is added to all of
//! them. None is then negative or over the capacity. Over k limbs those offsets sum to h·(B^k − 1).

use core::ops::Range;

use super::Choice;
use crate::Error;
use crate::arch::MAX_LANES;
use crate::carry::{add_assign, add_wrapped};
use crate::context::Context;
use crate::convolution::ntt::{self, Moduli, Recombine, Residues};
use crate::convolution::{Convolution, Offer, Product, Shape, Spectrum};
use crate::parallel::pass;
use crate::scratch::Buffer;
use crate::word::{mul_wide, split};

#[derive(Clone, Debug)]
pub(super) struct Modular(ntt::Plan);

impl Modular {
    #[inline]
    pub(super) fn offer(cx: &Context, shape: Shape) -> Offer<Choice> {
        Self::at(cx, shape, ntt::cyclic_len(cx, shape.period))
    }

    pub(super) fn shorter(cx: &Context, shape: Shape) -> Option<Offer<Choice>> {
        ntt::shorter_len(cx, shape.period).map(|period| Self::at(cx, shape, period))
    }

    #[inline]
    fn at(cx: &Context, shape: Shape, period: usize) -> Offer<Choice> {
        let moduli = Moduli::for_sums(cx, u64::MAX, shape.lens, period, shape.terms);
        let [transform, pointwise] = ntt::times(cx, period).map(|time| time * moduli.weight(cx));
        Offer { period, transform, pointwise, choice: Choice::Modular(moduli) }
    }

    pub(super) fn new(cx: &Context, period: usize, moduli: Moduli) -> Result<Self, Error> {
        ntt::Plan::new(cx, period, moduli).map(Self)
    }

    /// The residues of `product` with their offsets, and h. They are at the start of `work`.
    fn residues<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
    ) -> Result<(Residues<'w>, u128), Error> {
        let count = product.negative_terms(self.period()) as u64;
        let residues = self.0.multiply(cx, work, product)?.offset([count, u64::MAX, u64::MAX]);
        Ok((residues, mul_wide(count, u64::MAX)))
    }

    pub(super) fn difference<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        [low, high]: [&[u64]; 2],
        product: Product<'_>,
    ) -> Result<&'w mut [u64], Error> {
        let period = self.period();
        let (limbs, carry) =
            self.residues(cx, work, product)?.0.recombine(cx, 0..period, &Carries { cx, primes: self.0.moduli() });
        add_wrapped(limbs, &[carry as u64, (carry >> 64) as u64], 0);
        pass(cx, limbs, |_, piece| piece.iter_mut().for_each(|limb| *limb = !*limb));
        add_wrapped(limbs, low, 0);
        add_wrapped(limbs, high, low.len());
        if limbs.iter().all(|&limb| limb == u64::MAX) {
            limbs.fill(0);
        }
        // The row of the second prime is free by now.
        work[period] = 0;
        Ok(&mut work[..=period])
    }
}

impl Convolution for Modular {
    fn period(&self) -> usize {
        self.0.period()
    }

    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        self.0.spectrum(cx, operand)
    }

    /// Coefficients three or more limbs below the range add less than 2^-31 to it.
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        let (residues, offset) = self.residues(cx, work, product)?;
        let limbs = residues
            .recombine(cx, range.start.saturating_sub(2)..range.end, &Carries { cx, primes: self.0.moduli() })
            .0;
        if offset > 0 {
            debug_assert!(range.start == 0);
            let (high, low) = split(offset);
            let _modulo_the_length = add_assign(&mut limbs[..range.end.max(MAX_LANES)], &[low, high]);
        }
        Ok(&mut limbs[range])
    }
}

/// Sums coefficients into limbs.
struct Carries<'a> {
    cx: &'a Context,
    primes: &'a [u64],
}

impl Recombine for Carries<'_> {
    type Carry = u128;

    fn strip<const COUNT: usize>(&self, mut digits: [&mut [u64]; COUNT], mut carry: u128) -> u128 {
        let primes = &self.primes[..COUNT];
        if let (Some(kernels), [v0, v1, v2]) = (self.cx.backend.radix52(), &mut digits[..]) {
            return kernels.carry_mixed_radix([v0, v1, v2], [primes[0], primes[1]], carry);
        }
        let len = digits[0].len();
        assert!(digits.iter().all(|row| row.len() == len));
        for column in 0..len {
            // The coefficient is v0 + p0·upper, and upper is below 2^110.
            let upper = (1..COUNT)
                .rev()
                .fold(0, |sum: u128, row| sum * u128::from(primes[row]) + u128::from(digits[row][column]));
            let low = u128::from(upper as u64) * u128::from(primes[0]) + u128::from(digits[0][column]) + carry;
            digits[0][column] = low as u64;
            carry = (low >> 64) + (upper >> 64) * u128::from(primes[0]);
        }
        carry
    }

    fn merge(&self, limbs: &mut [u64], incoming: u128, outgoing: u128) -> u128 {
        outgoing + u128::from(add_assign(limbs, &[incoming as u64, (incoming >> 64) as u64]))
    }
}

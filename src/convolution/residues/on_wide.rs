//! Residues through the transform modulo 50-bit primes: modulo the modulus itself if it has the roots, else exactly
//! and then reduced.

use core::ops::Range;

use super::modulus::{Modulus, Weights};
use crate::Error;
use crate::arch::{Constant, Field, Lanes, with_lanes, with_rows};
use crate::context::Context;
use crate::convolution::ntt::{self, Moduli, Recombine};
use crate::convolution::{Convolution, Product, Spectrum};
use crate::scratch::Buffer;

/// Enough primes for a coefficient that sums so many products. Each that is subtracted is offset by n·(n − 1).
pub(super) fn exact(cx: &Context, modulus: u64, products: usize) -> Moduli {
    Moduli::for_sums(cx, modulus, [1; 2], 1, products)
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    plan: ntt::Plan,
    modulus: Modulus,
    /// The weight of each digit, or `None` if the one digit is already the answer.
    weights: Option<[Constant; 4]>,
}

impl Plan {
    /// `None` if the moduli lack the roots.
    pub(super) fn new(cx: &Context, modulus: &Modulus, period: usize, moduli: Moduli) -> Result<Option<Self>, Error> {
        let weights = (!matches!(moduli, Moduli::Own(_))).then(|| {
            let mut weights = [modulus.constant(1); 4];
            for row in 1..moduli.count() {
                weights[row] = modulus.constant(modulus.mul(weights[row - 1].value, moduli.list()[row - 1]));
            }
            weights
        });
        match ntt::Plan::new(cx, period, moduli) {
            Err(Error::TooLarge) => Ok(None),
            plan => Ok(Some(Self { plan: plan?, modulus: *modulus, weights })),
        }
    }
}

impl Convolution for Plan {
    fn period(&self) -> usize {
        self.plan.period()
    }

    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        self.plan.spectrum(cx, operand)
    }

    #[cfg_attr(on_demand, inline)]
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        let (n, subtracted) = (self.modulus.value, product.negative_terms(self.period()) as u64);
        let residues = self.plan.multiply(cx, work, product)?.offset([subtracted, n, n - 1]);
        Ok(&mut residues.recombine(cx, range.clone(), &Reduction { cx, plan: self }).0[range])
    }
}

/// Reduces v0 + p0·v1 + p0·p1·v2 + … modulo the modulus.
struct Reduction<'a> {
    cx: &'a Context,
    plan: &'a Plan,
}

impl Recombine for Reduction<'_> {
    type Carry = ();

    fn strip<const COUNT: usize>(&self, digits: [&mut [u64]; COUNT], (): ()) {
        let Plan { modulus, weights, .. } = self.plan;
        match weights {
            None => {}
            Some(weights) => match self.cx.backend.radix52() {
                Some(kernels) if modulus.value >= 1 << 50 => kernels.reduce_mixed_radix(digits, weights, modulus.value),
                _ if modulus.value >= 1 << 50 => {
                    with_rows!(self.cx.backend, _rows => on_words(*modulus, weights, digits))
                }
                _ => with_lanes!(self.cx.backend, lanes => on_vectors(lanes, modulus.value, weights, &mut { digits })),
            },
        }
    }

    fn merge(&self, _: &mut [u64], (): (), (): ()) {}
}

/// A row at a time: a strip is in the first cache.
fn on_vectors<L: Lanes>(lanes: L, modulus: u64, weights: &[Constant; 4], digits: &mut [&mut [u64]]) {
    let [sums, rows @ ..] = digits else { return };
    lanes.run(
        #[inline(always)]
        move || {
            let (field, sums) = (L::Field::new(lanes, modulus), L::vectors_mut(sums));
            let one = field.constant(weights[0]);
            for sum in &mut *sums {
                *sum = field.mul(field.import_small(*sum), one);
            }
            for (row, &weight) in rows.iter().zip(&weights[1..]) {
                let weight = field.constant(weight);
                for (sum, &digit) in sums.iter_mut().zip(L::vectors(row)) {
                    *sum = field.add::<true>(*sum, field.mul(field.import_small(digit), weight));
                }
            }
            for sum in sums {
                *sum = field.export(*sum);
            }
        },
    );
}

/// For moduli too wide for the vector arithmetic.
#[inline(always)]
fn on_words<const COUNT: usize>(modulus: Modulus, weights: &[Constant; 4], rows: [&mut [u64]; COUNT]) {
    let (mut values, len) = ([0; COUNT], rows[0].len());
    for row in 0..COUNT {
        assert!(rows[row].len() == len);
        values[row] = weights[row].value.into();
    }
    let weights = Weights::new(modulus, values);
    for column in 0..len {
        let mut digits = [0; COUNT];
        for row in 0..COUNT {
            digits[row] = rows[row][column];
        }
        rows[0][column] = weights.sum(digits);
    }
}

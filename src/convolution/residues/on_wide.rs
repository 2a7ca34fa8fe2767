//! Residues through the transform modulo 50-bit primes: modulo the modulus itself if it has the roots, else exactly
//! and then reduced.

use core::ops::Range;

use super::modulus::{Modulus, Weights};
use crate::Error;
use crate::arch::{Constant, Field, Lanes, with_lanes};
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
            Some(weights) if modulus.value < 1 << 50 => {
                with_lanes!(self.cx.backend, lanes => on_vectors(lanes, modulus.value, weights, digits));
            }
            Some(weights) => match self.cx.backend.radix52() {
                Some(kernels) => kernels.reduce_mixed_radix(digits, weights, modulus.value),
                None => with_lanes!(self.cx.backend, lanes => on_words(lanes, *modulus, weights, digits)),
            },
        }
    }

    fn merge(&self, _: &mut [u64], (): (), (): ()) {}
}

fn on_vectors<L: Lanes, const COUNT: usize>(
    lanes: L,
    modulus: u64,
    weights: &[Constant; 4],
    digits: [&mut [u64]; COUNT],
) {
    let rows = digits.map(L::vectors_mut);
    lanes.run(
        #[inline(always)]
        move || {
            let (field, weights, len) = (L::Field::new(lanes, modulus), *weights, rows[0].len());
            assert!(rows.iter().all(|row| row.len() == len));
            for column in 0..len {
                let mut sum = field.mul(field.import_small(rows[0][column]), field.constant(weights[0]));
                for (row, &weight) in rows.iter().zip(&weights).skip(1) {
                    sum = field.add::<true>(sum, field.mul(field.import_small(row[column]), field.constant(weight)));
                }
                rows[0][column] = field.export(sum);
            }
        },
    );
}

/// For moduli too wide for the vector arithmetic.
fn on_words<const COUNT: usize>(
    lanes: impl Lanes,
    modulus: Modulus,
    weights: &[Constant; 4],
    rows: [&mut [u64]; COUNT],
) {
    lanes.run(
        #[inline(always)]
        move || {
            let (weights, len) =
                (Weights::new(modulus, core::array::from_fn(|row| weights[row].value.into())), rows[0].len());
            assert!(rows.iter().all(|row| row.len() == len));
            for column in 0..len {
                rows[0][column] = weights.sum(rows.each_ref().map(|row| row[column]));
            }
        },
    );
}

//! Products over `Zn` by transform: modulo the modulus itself if it has the roots, else exactly and then reduced.

use core::ops::Range;

use super::Costs;
use crate::Error;
use crate::arch::{Constant, Field, Lanes, with_lanes};
use crate::context::Context;
use crate::convolution::ntt::{Moduli, PRIMES, Plan, Recombine, Spectrum};
use crate::ring::{Ring, Weights, Zn};
use crate::scratch::Buffer;
use crate::trace::Path;

pub(super) fn keep(cx: &Context, zn: &Zn, coeffs: &[u64], other_len: usize, period: usize) -> Result<Spectrum, Error> {
    cx.reach(Path::PolyTransformProduct);
    let lens = [coeffs.len(), other_len];
    let plan = match Plan::new(cx, period, Costs::moduli(cx, zn, lens, period)) {
        // The modulus only looked as if it had the roots.
        Err(Error::TooLarge) => Plan::new(cx, period, Moduli::exact(cx, zn.modulus() - 1, lens, period)),
        plan => plan,
    };
    plan?.keep(cx, coeffs)
}

/// The coefficients in `range` of the cyclic product. They lie in `work`.
pub(super) fn cyclic_window<'w>(
    cx: &Context,
    zn: &Zn,
    work: &'w mut Buffer,
    kept: &Spectrum,
    other: &[u64],
    range: Range<usize>,
) -> Result<&'w mut [u64], Error> {
    let residues = kept.multiply(cx, work, other)?;
    let reduction = Reduction::new(cx, zn, residues.moduli());
    Ok(&mut residues.recombine(cx, range.clone(), &reduction).0[range])
}

/// The window from `from`, by overlap-save: a piece of `long` gives every coefficient that its wrapped end leaves alone.
pub(super) fn window(
    cx: &Context,
    zn: &Zn,
    mut out: &mut [u64],
    [short, long]: [&[u64]; 2],
    mut from: usize,
    period: usize,
) -> Result<(), Error> {
    let (kept, work) = (keep(cx, zn, short, long.len().min(period), period)?, &mut Buffer::default());
    while !out.is_empty() && from + 1 < short.len() + long.len() {
        let skipped = (from + 1).saturating_sub(short.len());
        let (start, rest) = (from - skipped, &long[skipped..]);
        // A piece of p coefficients wraps onto those below p + short − 1 − period.
        let piece = &rest[..rest.len().min(period + start + 1 - short.len())];
        let reach = if piece.len() == rest.len() { period } else { piece.len() };
        let done = out.split_off_mut(..out.len().min(reach - start)).unwrap_or_default();
        done.copy_from_slice(cyclic_window(cx, zn, work, &kept, piece, start..start + done.len())?);
        from += done.len();
    }
    out.fill(0);
    Ok(())
}

/// Reduces v0 + p0·v1 + p0·p1·v2 + … modulo the ring's modulus.
struct Reduction<'a> {
    cx: &'a Context,
    zn: Zn,
    /// The weight of each digit, or `None` if the one digit is already the answer.
    weights: Option<[Constant; 4]>,
}

impl<'a> Reduction<'a> {
    fn new(cx: &'a Context, zn: &Zn, moduli: Moduli) -> Self {
        let weights = matches!(moduli, Moduli::Primes(_)).then(|| {
            let mut weights = [zn.constant(1); 4];
            for row in 1..moduli.count() {
                weights[row] = zn.constant(zn.mul(&weights[row - 1].value, &PRIMES[row - 1]));
            }
            weights
        });
        Self { cx, zn: *zn, weights }
    }
}

impl Recombine for Reduction<'_> {
    type Carry = ();

    fn strip<const COUNT: usize>(&self, digits: [&mut [u64]; COUNT], (): ()) {
        match &self.weights {
            None => {}
            Some(weights) if self.zn.modulus() < 1 << 50 => {
                with_lanes!(self.cx.backend, lanes => on_vectors(lanes, self.zn.modulus(), weights, digits));
            }
            Some(weights) => match self.cx.backend.radix52() {
                Some(kernels) => kernels.reduce_mixed_radix(digits, weights, self.zn.modulus()),
                None => with_lanes!(self.cx.backend, lanes => on_words(lanes, self.zn, weights, digits)),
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
fn on_words<const COUNT: usize>(lanes: impl Lanes, zn: Zn, weights: &[Constant; 4], rows: [&mut [u64]; COUNT]) {
    lanes.run(
        #[inline(always)]
        move || {
            let (weights, len) =
                (Weights::new(zn, core::array::from_fn(|row| weights[row].value.into())), rows[0].len());
            assert!(rows.iter().all(|row| row.len() == len));
            for column in 0..len {
                rows[0][column] = weights.sum(rows.each_ref().map(|row| row[column]));
            }
        },
    );
}

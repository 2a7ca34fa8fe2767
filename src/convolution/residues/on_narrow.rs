//! Residues through the transform on 32-bit lanes: modulo the modulus itself if it has the roots, else exactly and
//! then reduced.

use core::ops::Range;

use super::explicit::{Recombination, Scale};
use super::modulus::Modulus;
use crate::Error;
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, halves_mut, with_transform_lanes};
use crate::context::Context;
use crate::convolution::narrow::{self, Moduli};
use crate::convolution::{Convolution, Product, Spectrum};
use crate::parallel::pass;
use crate::scratch::Buffer;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    plan: narrow::Plan,
    finish: Finish,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a box would be an allocation that cannot fail")]
enum Finish {
    Own(Scale),
    Primes(Recombination),
}

impl Plan {
    /// `None` if the moduli lack the roots.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn new(cx: &Context, modulus: &Modulus, period: usize, moduli: Moduli) -> Result<Option<Self>, Error> {
        let Some(plan) = narrow::Plan::new(cx, period, moduli, modulus.value - 1)? else { return Ok(None) };
        let finish = match moduli {
            Moduli::Own(_) => plan.scales().next().map(|(prime, form)| Finish::Own(Scale::new(prime, form))),
            Moduli::Primes(family, count) => {
                Some(Finish::Primes(Recombination::new(modulus, family, count, plan.scales())))
            }
        };
        Ok(finish.map(|finish| Self { plan, finish }))
    }

    /// Fills `out` with the coefficients that lie in `rows` from just below `end` downwards.
    fn export<N: Narrow>(&self, lanes: N, out: &mut [u64], rows: &[u32], end: usize) {
        let (rows, stride) = (Backwards { lanes, rows, end }, self.plan.stride());
        match &self.finish {
            &Finish::Own(scale) => rows.export(
                out,
                #[inline(always)]
                move |rows| [scale.apply(lanes, rows), lanes.splat(0)],
            ),
            Finish::Primes(how) if how.is_wide() => rows.export(
                out,
                #[inline(always)]
                |rows| how.residues::<N, true>(lanes, rows, stride),
            ),
            Finish::Primes(how) => rows.export(
                out,
                #[inline(always)]
                |rows| how.residues::<N, false>(lanes, rows, stride),
            ),
        }
    }
}

/// Residues that are read downwards from just below `end`. A vector's worth lies below the last that is wanted.
struct Backwards<'a, N> {
    lanes: N,
    rows: &'a [u32],
    end: usize,
}

impl<N: Narrow> Backwards<'_, N> {
    /// `finish` takes the residues at the start of a slice to the halves of their coefficients.
    fn export(self, out: &mut [u64], finish: impl Fn(&[u32]) -> [N::Vector; 2]) {
        let Self { lanes, rows, mut end } = self;
        lanes.run(
            #[inline(always)]
            move || {
                let (whole, tail) = out.split_at_mut(out.len() / N::LANES * N::LANES);
                let mut last = [0; MAX_NARROW_LANES];
                let room = if tail.is_empty() { 0 } else { N::LANES };
                for run in [whole, &mut last[..room]] {
                    for words in run.chunks_exact_mut(N::LANES) {
                        end -= N::LANES;
                        let [low, high] = finish(&rows[end..]);
                        lanes.store_words_reversed(words, low, high);
                    }
                }
                tail.copy_from_slice(&last[..tail.len()]);
            },
        );
    }
}

impl Convolution for Plan {
    fn period(&self) -> usize {
        self.plan.len
    }

    #[cfg_attr(on_demand, inline)]
    fn keep(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        let mut words = Buffer::new(self.plan.count * self.plan.len / 2)?;
        self.plan.transform(cx, halves_mut(&mut words), operand);
        Ok(Spectrum { words, len: operand.len() })
    }

    #[cfg_attr(on_demand, inline)]
    fn window<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
        range: Range<usize>,
    ) -> Result<&'w mut [u64], Error> {
        // The result takes the place of the operand's transform.
        let (plan, margin) = (&self.plan, MAX_NARROW_LANES);
        let rows_len = (margin + plan.count * plan.stride()) / 2;
        let (rows, out) = work.at_least(rows_len + range.len().max(plan.len / 2))?.split_at_mut(rows_len);
        let rows = halves_mut(rows);
        plan.multiply(cx, &mut rows[margin..], halves_mut(out), product);
        let (out, end) = (&mut out[..range.len()], margin + plan.len + 1 - range.start);
        pass(
            cx,
            out,
            |start, out| with_transform_lanes!(cx.backend, lanes => self.export(lanes, out, rows, end - start)),
        );
        Ok(out)
    }
}

//! The recurrence for short operands and a small odd modulus n, a tile of up to eight coefficients at a time.
//!
//! What earlier tiles take from a tile is summed on vectors, as in [`super::lanes`], but is not reduced: with t terms
//! it is below t·n². That sum then takes the place of the dividend's coefficient in the recurrence on words, which
//! multiplies it by a residue and adds up to seven products. So (t + 1)·n³ must fit a word.

use super::lanes::MARGIN;
use super::{Leading, Lower, with_negated};
use crate::Error;
use crate::arch::narrow::{Narrow, with_narrow};
use crate::context::Context;
use crate::ring::{Sums, Zn};
use crate::trace::Path;

const TILE: usize = 8;

/// Whether the modulus suits a division whose sums have up to `terms` terms.
#[inline(always)]
pub(super) fn suits(zn: &Zn, terms: usize) -> bool {
    let modulus = zn.word().value;
    modulus % 2 == 1 && modulus < 1 << 21 && (modulus * modulus * modulus).checked_mul(terms as u64 + 8).is_some()
}

/// As [`super::divide`].
#[cfg_attr(on_demand, inline)]
pub(super) fn divide(
    cx: &Context,
    zn: &Zn,
    results: [&mut [u64]; 2],
    dividend: [&[u64]; 2],
    leading: Leading,
    lower: Lower<'_>,
) -> Result<(), Error> {
    cx.reach(Path::PolyTiledDivision);
    with_negated(zn.word().value as u32, lower, |negated| {
        let sums = Sums::<1>::fixed(zn);
        let ([scale, unit, _], mut weights) = (leading.weights(sums), [0; TILE]);
        for t in 1..TILE.min(lower.len() + 1) {
            weights[t] = sums.weight(sums.mul(lower.get(t - 1), scale));
        }
        weights[0] = unit;
        let tiles = Tiles { sums, weights: &weights, negated };
        with_narrow!(cx.backend.half_width(), lanes => tiles.run(lanes, results, dividend));
    })
}

#[derive(Clone, Copy)]
struct Tiles<'a> {
    sums: Sums<1>,
    /// Entry t is c_t.
    weights: &'a [u64; TILE],
    negated: &'a [u32],
}

impl Tiles<'_> {
    #[inline(always)]
    fn run<N: Narrow>(self, lanes: N, [q, r]: [&mut [u64]; 2], [top, low]: [&[u64]; 2]) {
        if const { N::LANES > TILE } {
            unreachable!("the vectors are at half width")
        }
        lanes.run(
            #[inline(always)]
            move || {
                let (degree, zeros, q_len) = (self.negated.len() - 2 * MARGIN, q.len() - top.len(), q.len());
                for start in (0..q_len.div_ceil(N::LANES)).rev().map(|index| index * N::LANES) {
                    let (out, known) = q[start..].split_at_mut(N::LANES.min(q_len - start));
                    let rows = &known[..known.len().min(degree)];
                    let debts = debts(lanes, rows, &self.negated[MARGIN + degree + 1 - N::LANES - rows.len()..]);
                    let term = |index: usize| top.get((start + index).wrapping_sub(zeros)).copied().unwrap_or(0);
                    self.solve::<N>(
                        out,
                        #[inline(always)]
                        |index| debts[N::LANES - 1 - index] + term(index),
                    );
                }
                let one = self.sums.weight(self.sums.form(1));
                for (index, (out, low)) in r.chunks_mut(N::LANES).zip(low.chunks(N::LANES)).enumerate() {
                    let rows = &q[..q_len.min((index + 1) * N::LANES)];
                    let debts = debts(lanes, rows, &self.negated[MARGIN + index * N::LANES + 1 - rows.len()..]);
                    for index in 0..N::LANES {
                        if let (Some(out), Some(&term)) = (out.get_mut(index), low.get(index)) {
                            *out = self.sums.mul(debts[N::LANES - 1 - index] + term, one);
                        }
                    }
                }
            },
        );
    }

    /// Finds a tile of the quotient from its top, given what is left of each coefficient of the dividend.
    #[inline(always)]
    fn solve<N: Narrow>(self, out: &mut [u64], left: impl Fn(usize) -> u64) {
        let mut known = [0; TILE];
        for index in (0..N::LANES).rev() {
            let Some(coeff) = out.get_mut(index) else { continue };
            let mut sum = [0; 3];
            self.sums.add(&mut sum, left(index), self.weights[0]);
            for above in (index + 1..N::LANES).rev() {
                self.sums.add(&mut sum, known[above], self.weights[above - index]);
            }
            *coeff = self.sums.reduce(sum);
            known[index] = *coeff;
        }
    }
}

/// The sum of each of `rows` times a run, with the last lane first. The last row meets the start of `runs`, and each
/// earlier one starts a lane higher.
#[inline(always)]
fn debts<N: Narrow>(lanes: N, rows: &[u64], runs: &[u32]) -> [u64; TILE] {
    let (mut sum, mut words, runs) = (lanes.splat_wide(0), [0; TILE], &runs[..rows.len() + N::LANES]);
    for (&coeff, run) in rows.iter().rev().zip(runs.windows(N::LANES + 1)) {
        sum = lanes.add_wide(sum, lanes.mul_run(run, coeff as u32));
    }
    lanes.store_words_reversed(&mut words, lanes.low(sum), lanes.high(sum));
    words
}

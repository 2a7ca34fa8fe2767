//! The recurrence a vector of coefficients at a time, for a modulus n ≤ 2^31.
//!
//! What the known part of the quotient takes from a vector of the dividend is a sum of rows, as in
//! `product::narrow` and with its bounds: the negated divisor has coefficients up to n. The next vector of the
//! quotient is that difference times as many terms of the divisor's series inverse, which is a second such sum.
//!
//! With t terms and t·n² < 2^32, a sum needs no more than its lane.

use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, with_narrow};
use crate::context::Context;
use crate::poly::packed::Packed;

/// The zeros on either side of the divisor, and under its inverse.
pub(super) const MARGIN: usize = MAX_NARROW_LANES;

/// Stands for a burst of any length, whose sums stay in their lanes.
const IN_LANES: usize = 1;

/// The terms of the inverse that [`divide`] needs.
pub(super) fn inverse_len(cx: &Context) -> usize {
    fn count<N: Narrow>(_: N) -> usize {
        N::LANES
    }
    with_narrow!(cx.backend, lanes => count(lanes))
}

/// As [`super::divide`]. `negated` is the divisor less its leading term, and `inverse` has its first term last.
#[cfg_attr(on_demand, inline)]
pub(super) fn divide(cx: &Context, packed: Packed, results: [&mut [u64]; 2], negated: &[u32], inverse: &[u64]) {
    let mut padded = [0; 2 * MARGIN + 1];
    padded[MARGIN..].iter_mut().zip(inverse.iter().rev()).for_each(|(lane, &term)| *lane = term as u32);
    let (modulus, terms) = (u64::from(packed.modulus()), negated.len().min(results[0].len() + MARGIN) as u64 + 1);
    with_narrow!(cx.backend, lanes => if terms.saturating_mul(modulus * modulus) < 1 << 32 {
        by_vectors::<_, IN_LANES>(lanes, packed, results, [negated, &padded]);
    } else if modulus <= 1 << 30 {
        by_vectors::<_, 8>(lanes, packed, results, [negated, &padded]);
    } else {
        by_vectors::<_, 2>(lanes, packed, results, [negated, &padded]);
    });
}

fn by_vectors<N: Narrow, const BURST: usize>(
    lanes: N,
    packed: Packed,
    [q, r]: [&mut [u64]; 2],
    [negated, inverse]: [&[u32]; 2],
) {
    let degree = negated.len() - 2 * MARGIN;
    lanes.run(
        #[inline(always)]
        move || {
            let (zero, mut words, q_len) = (lanes.splat(0), [0; MAX_NARROW_LANES], q.len());
            for index in (0..q_len.div_ceil(N::LANES)).rev() {
                let (out, known) = q[index * N::LANES..].split_at_mut(N::LANES.min(q_len - index * N::LANES));
                let rows = &known[..known.len().min(degree)];
                let runs = &negated[MARGIN + degree + 1 - N::LANES - rows.len()..];
                let difference = sum::<N, BURST>(lanes, packed, load(lanes, out), rows, runs);
                // Both the difference and the product run from the top down.
                lanes.store_words_reversed(&mut words, difference, zero);
                let runs = &inverse[MARGIN + 1 - N::LANES..];
                store_reversed(lanes, out, sum::<N, BURST>(lanes, packed, zero, &words[..N::LANES], runs));
            }
            for (index, out) in r.chunks_mut(N::LANES).enumerate() {
                let rows = &q[..q_len.min((index + 1) * N::LANES)];
                let runs = &negated[MARGIN + index * N::LANES + 1 - rows.len()..];
                let difference = sum::<N, BURST>(lanes, packed, load(lanes, out), rows, runs);
                lanes.store_words_reversed(&mut words, difference, zero);
                store_reversed(lanes, out, lanes.load_words(&words).0);
            }
        },
    );
}

/// `first` plus each of `rows` times a run, reduced. The last row meets the start of `runs`, and each earlier one
/// starts a lane higher. The first rows are the newest, so they enter last.
#[inline(always)]
fn sum<N: Narrow, const BURST: usize>(
    lanes: N,
    packed: Packed,
    first: N::Vector,
    rows: &[u64],
    runs: &[u32],
) -> N::Vector {
    if const { BURST == IN_LANES } {
        let ((rest, eights), mut runs, mut sum) = (rows.as_rchunks::<8>(), runs, first);
        for rows in eights.iter().rev() {
            let burst = &runs[..8 + N::LANES];
            for index in 0..8 {
                sum = lanes.add(sum, lanes.mul(lanes.load(&burst[index..]), lanes.splat(rows[7 - index] as u32)));
            }
            runs = &runs[8..];
        }
        for (index, &coeff) in rest.iter().rev().enumerate() {
            sum = lanes.add(sum, lanes.mul(lanes.load(&runs[index..]), lanes.splat(coeff as u32)));
        }
        return packed.reduce_lanes(lanes, sum);
    }
    let ((rest, bursts), mut runs, bound) = (rows.as_rchunks::<BURST>(), runs, packed.bound());
    let mut sum = lanes.mul_wide(first, lanes.splat(1));
    for rows in bursts.iter().rev() {
        let burst = &runs[..BURST + N::LANES];
        for index in 0..BURST {
            sum = lanes.add_wide(sum, lanes.mul_run(&burst[index..], rows[BURST - 1 - index] as u32));
        }
        (sum, runs) = (lanes.fold_wide(sum, bound), &runs[BURST..]);
    }
    for (index, &coeff) in rest.iter().rev().enumerate() {
        sum = lanes.add_wide(sum, lanes.mul_run(&runs[index..], coeff as u32));
    }
    packed.reduce(lanes, sum)
}

/// Up to a vector of coefficients, and then zeros.
#[inline(always)]
fn load<N: Narrow>(lanes: N, coeffs: &[u64]) -> N::Vector {
    if coeffs.len() == N::LANES {
        return lanes.load_words(coeffs).0;
    }
    let mut words = [0; MAX_NARROW_LANES];
    words[..coeffs.len()].copy_from_slice(coeffs);
    lanes.load_words(&words).0
}

/// Fills `out` from the last lane down.
#[inline(always)]
fn store_reversed<N: Narrow>(lanes: N, out: &mut [u64], residues: N::Vector) {
    if out.len() == N::LANES {
        return lanes.store_words_reversed(out, residues, lanes.splat(0));
    }
    let mut words = [0; MAX_NARROW_LANES];
    lanes.store_words_reversed(&mut words, residues, lanes.splat(0));
    out.copy_from_slice(&words[..out.len()]);
}

//! Schoolbook products on 32-bit lanes, for a modulus n ≤ 2^31, with one reduction for each coefficient.
//!
//! A row is one coefficient of the shorter operand times a run of the longer. Let K = n·2^s be in (2^30, 2^31]. Sums
//! are kept below K·2^32 by taking that off whenever they have passed it. In between they gain 2 products, or 8 if
//! s > 0: less than K·2^32 again. In the end each half of a sum takes one of Shoup's products, which is below 2n.

use crate::Error;
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, halves_mut, with_narrow};
use crate::context::Context;
use crate::convolution::residues::Modulus;
use crate::scratch::with_scratch;

/// The halves of so many products sum to less than a word.
const MAX_RUN: usize = 1 << 31;

/// Fills `out` with the coefficients of `short`·`long` from `from` on.
#[cfg_attr(on_demand, inline)]
pub(super) fn window(
    cx: &Context,
    modulus: &Modulus,
    out: &mut [u64],
    operands: [&[u64]; 2],
    from: usize,
) -> Result<(), Error> {
    with_scratch(operands[1].len().div_ceil(2) + MAX_NARROW_LANES, |scratch| {
        let scratch = halves_mut(scratch);
        with_narrow!(cx.backend, lanes => if modulus.value <= 1 << 30 {
            columns::<_, 8>(lanes, modulus, out, operands, from, scratch);
        } else {
            columns::<_, 2>(lanes, modulus, out, operands, from, scratch);
        });
        Ok(())
    })
}

/// As [`window`], for too few coefficients to fill a vector. Each is a sum that runs along the vectors instead.
#[cfg_attr(on_demand, inline)]
pub(super) fn sums(cx: &Context, modulus: &Modulus, out: &mut [u64], [a, b]: [&[u64]; 2], from: usize) {
    for (out, k) in out.iter_mut().zip(from..) {
        let b = &b[..b.len().min(k + 1)];
        let a = a.get(k + 1 - b.len()..a.len().min(k + 1)).unwrap_or_default();
        let runs = a.chunks(MAX_RUN).zip(b.rchunks(MAX_RUN));
        *out =
            modulus.reduce_wide(runs.map(|(a, b)| with_narrow!(cx.backend, lanes => opposed_sum(lanes, a, b))).sum());
    }
}

/// The products of `a` taken upwards with `b` taken downwards. The sum of their high halves and the whole sum modulo
/// 2^64 determine that of their low halves.
fn opposed_sum(lanes: impl Narrow, a: &[u64], b: &[u64]) -> u128 {
    lanes.run(
        #[inline(always)]
        move || {
            let (b, mut wrapped, mut high) = (&b[b.len() - a.len()..], 0u64, 0);
            for index in 0..a.len() {
                let product = u64::from(a[index] as u32) * u64::from(b[a.len() - 1 - index] as u32);
                (wrapped, high) = (wrapped.wrapping_add(product), high + (product >> 32));
            }
            (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
        },
    )
}

fn columns<N: Narrow, const BURST: usize>(
    lanes: N,
    modulus: &Modulus,
    out: &mut [u64],
    [short, long]: [&[u64]; 2],
    from: usize,
    scratch: &mut [u32],
) {
    let n = modulus.value as u32;
    let weights = [modulus.constant(1), modulus.constant(modulus.reduce(1 << 32))];
    lanes.run(
        #[inline(always)]
        move || {
            // The longer operand lies reversed between zeros, so that rows and runs advance together.
            let (below, rest) = scratch.split_at_mut(N::LANES);
            let (middle, above) = rest.split_at_mut(long.len());
            below.fill(0);
            middle.iter_mut().zip(long.iter().rev()).for_each(|(lane, &coeff)| *lane = coeff as u32);
            above[..N::LANES].fill(0);

            let (bound, n) = (n << ((n - 1).leading_zeros() - 1), lanes.splat(n));
            for (out, first) in out.chunks_mut(N::LANES).zip((from..).step_by(N::LANES)) {
                let start = (first + 1).saturating_sub(long.len());
                let rows = short.get(start..short.len().min(first + N::LANES)).unwrap_or_default();
                let ((bursts, last), mut runs) = (rows.as_chunks::<BURST>(), &scratch[long.len() + start - first..]);
                let mut sum = lanes.splat_wide(0);
                for rows in bursts {
                    sum = lanes.fold_wide(add_rows(lanes, sum, rows, runs), bound);
                    runs = &runs[BURST..];
                }
                sum = lanes.fold_wide(add_rows(lanes, sum, last, runs), bound);

                let mut parts = [lanes.low(sum), lanes.high(sum)];
                for (part, weight) in parts.iter_mut().zip(weights) {
                    let quotient = lanes.high(lanes.mul_wide(*part, lanes.splat((weight.quotient >> 32) as u32)));
                    let product = lanes.mul(*part, lanes.splat(weight.value as u32));
                    *part = lanes.fold(lanes.sub(product, lanes.mul(quotient, n)), n);
                }
                let residues = lanes.fold(lanes.add(parts[0], parts[1]), n);
                if out.len() == N::LANES {
                    lanes.store_words_reversed(out, residues, lanes.splat(0));
                } else {
                    let mut words = [0; MAX_NARROW_LANES];
                    lanes.store_words_reversed(&mut words, residues, lanes.splat(0));
                    out.copy_from_slice(&words[..out.len()]);
                }
            }
        },
    );
}

#[inline(always)]
fn add_rows<N: Narrow>(lanes: N, mut sum: N::Wide, rows: &[u64], runs: &[u32]) -> N::Wide {
    let runs = &runs[..rows.len() + N::LANES];
    for (index, &coeff) in rows.iter().enumerate() {
        sum = lanes.add_wide(sum, lanes.mul_run(&runs[index..], coeff as u32));
    }
    sum
}

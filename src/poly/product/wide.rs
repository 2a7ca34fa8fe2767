//! Schoolbook products on vectors of words, for a modulus above 2^31, with one reduction for each coefficient.
//!
//! A row is one coefficient of the shorter operand times a run of the longer, multiplied 32 bits by 32. The row's
//! coefficient is cut into pieces of 22 bits and the run into halves of 32: three and two of them, or two and one for
//! a modulus up to 2^32. A sum of [`MAX_ROWS`] such products is below 2^62. The six sums are gathered into three, of
//! weights 1, 2^44 and 2^76, which stay below 2^64 together. A backend that multiplies 52 bits has its own kernel.

use crate::Error;
use crate::arch::{Lanes, MAX_LANES, RADIX52_MAX_ROWS, with_lanes};
use crate::context::Context;
use crate::convolution::residues::Weights;
use crate::ring::{Ring, Zn};
use crate::scratch::with_scratch;

const MAX_ROWS: usize = 1 << 8;

/// Fills `out` with the coefficients of `short`·`long` from `from` on.
#[cfg_attr(on_demand, inline)]
pub(super) fn window(
    cx: &Context,
    zn: &Zn,
    out: &mut [u64],
    [short, long]: [&[u64]; 2],
    from: usize,
) -> Result<(), Error> {
    let kernels = cx.backend.radix52().filter(|_| short.len() <= RADIX52_MAX_ROWS);
    let padded_len = long.len() + 2 * MAX_LANES;
    let pieces_len = if kernels.is_some() { 0 } else { 3 * short.len().min(MAX_ROWS) };
    let partial_len = if short.len() > MAX_ROWS { out.len() } else { 0 };
    with_scratch(padded_len + pieces_len + partial_len, |scratch| {
        let (padded, rest) = scratch.split_at_mut(padded_len);
        let (pieces, partial) = rest.split_at_mut(pieces_len);
        padded[..MAX_LANES].fill(0);
        padded[MAX_LANES..][..long.len()].copy_from_slice(long);
        padded[MAX_LANES + long.len()..].fill(0);
        if let Some(kernels) = kernels {
            let (word, radix) = (zn.word(), zn.word().reduce(1 << 52));
            let weights = [word.constant(1), word.constant(radix), word.constant(word.mul(radix, radix))];
            kernels.columns(out, [short, padded], from, weights, word.value);
            return Ok(());
        }

        for (index, rows) in short.chunks(MAX_ROWS).enumerate() {
            // These rows reach no coefficient below their own first.
            let skipped = (index * MAX_ROWS).saturating_sub(from).min(out.len());
            let from = (from + skipped).saturating_sub(index * MAX_ROWS);
            let target = if index == 0 { &mut *out } else { &mut partial[skipped..] };
            with_lanes!(cx.backend, lanes => columns(lanes, zn, target, [rows, padded], from, pieces));
            if index > 0 {
                out[skipped..].iter_mut().zip(&partial[skipped..]).for_each(|(sum, term)| *sum = zn.add(sum, term));
            }
        }
        Ok(())
    })
}

/// `padded` is the longer operand between [`MAX_LANES`] zeros.
fn columns<L: Lanes>(
    lanes: L,
    zn: &Zn,
    out: &mut [u64],
    [short, padded]: [&[u64]; 2],
    from: usize,
    pieces: &mut [u64],
) {
    let (weights, halved) = (Weights::new(*zn.word(), [1, 1 << 44, 1 << 76]), zn.modulus() > 1 << 32);
    lanes.run(
        #[inline(always)]
        move || {
            let pieces = &mut pieces.as_chunks_mut::<3>().0[..short.len()];
            for (pieces, &coeff) in pieces.iter_mut().zip(short) {
                *pieces = [coeff & 0x3f_ffff, coeff >> 22 & 0x3f_ffff, coeff >> 44];
            }
            for (out, first) in out.chunks_mut(L::LANES).zip((from..).step_by(L::LANES)) {
                let start = (first + 1 + 2 * MAX_LANES).saturating_sub(padded.len());
                let rows = pieces.get(start..pieces.len().min(first + L::LANES)).unwrap_or_default();
                let runs = &padded[..first + MAX_LANES + L::LANES - start];
                let sums = if halved {
                    add_rows::<L, 3, 2>(lanes, rows, runs)
                } else {
                    add_rows::<L, 2, 1>(lanes, rows, runs)
                };
                let mut words = [[0; MAX_LANES]; 6];
                for (words, &sum) in words.iter_mut().zip(sums.as_flattened()) {
                    lanes.store(words, sum);
                }
                // The sums have the weights 1, 2^32, 2^22, 2^54, 2^44 and 2^76.
                let mut gathered = [[0; MAX_LANES]; 3];
                for lane in 0..L::LANES {
                    let (a, b, c) = (words[0][lane], words[1][lane], words[2][lane]);
                    let (d, e, f) = (words[3][lane], words[4][lane], words[5][lane]);
                    gathered[0][lane] = a + ((b & 0xfff) << 32) + ((c & 0x3f_ffff) << 22);
                    gathered[1][lane] = e + (b >> 12) + (c >> 22) + ((d & 0x3f_ffff) << 10);
                    gathered[2][lane] = f + (d >> 22);
                }
                for (lane, out) in out.iter_mut().enumerate() {
                    *out = weights.sum([gathered[0][lane], gathered[1][lane], gathered[2][lane]]);
                }
            }
        },
    );
}

/// The first row meets the last words of `runs`, and each further row starts one word lower.
#[inline(always)]
fn add_rows<L: Lanes, const PIECES: usize, const HALVES: usize>(
    lanes: L,
    rows: &[[u64; 3]],
    runs: &[u64],
) -> [[L::Vector; 2]; 3] {
    let (mut sums, runs) = ([[lanes.splat(0); 2]; 3], &runs[runs.len() + 1 - L::LANES - rows.len()..]);
    for (index, pieces) in rows.iter().enumerate() {
        let run = lanes.load(&runs[rows.len() - 1 - index..]);
        let halves = [run, lanes.halves(run).1];
        for piece in 0..PIECES {
            for half in 0..HALVES {
                let product = lanes.mul_halves(halves[half], pieces[piece] as u32);
                sums[piece][half] = lanes.add_words(sums[piece][half], product);
            }
        }
    }
    sums
}

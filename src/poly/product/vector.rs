//! Schoolbook products over `Zn` on vectors, with one reduction for each coefficient.
//!
//! A row is one coefficient of the shorter operand times a run of the longer, multiplied 32 bits by 32.
//!
//! - For a modulus of b ≤ 32 bits, 2^(64−2b) products fit a word. Each such burst is then split into halves, whose sums
//!   over at most [`NARROW_ROWS`] rows stay below 2^50.
//! - For a wider modulus the row's coefficient is cut into three pieces of 22 bits and the run into two of 32. Six
//!   sums of at most [`WIDE_ROWS`] products stay below 2^64 together. A backend that multiplies 52 bits has a kernel of
//!   its own for these moduli.

use core::ops::Range;

use crate::Error;
use crate::arch::{Field, Lanes, MAX_LANES, RADIX52_MAX_ROWS, with_lanes};
use crate::context::Context;
use crate::ring::{Ring, Weights, Zn};
use crate::scratch::with_scratch;
use crate::trace::Path;

const NARROW_ROWS: usize = 1 << 12;
const WIDE_ROWS: usize = 1 << 7;
/// The most coefficients that are summed side by side.
const PADDING: usize = 16;

/// Fills `out` with the coefficients of `short`·`long` from `from` on.
pub(super) fn window(
    cx: &Context,
    zn: &Zn,
    out: &mut [u64],
    short: &[u64],
    long: &[u64],
    from: usize,
) -> Result<(), Error> {
    cx.reach(Path::PolyVectorProduct);
    if let Some(kernels) = cx.backend.radix52().filter(|_| zn.is_wide() && short.len() <= RADIX52_MAX_ROWS) {
        let weights = Weights::new(*zn, [1, 1 << 52, 1 << 104]);
        if zn.modulus() <= 1 << 52 {
            kernels.columns::<false>(
                out,
                [short, long],
                from,
                #[inline(always)]
                move |sums| weights.sum(sums),
            );
        } else {
            kernels.columns::<true>(
                out,
                [short, long],
                from,
                #[inline(always)]
                move |sums| weights.sum(sums),
            );
        }
        return Ok(());
    }
    by_halves(cx, zn, out, [short, long], from)
}

/// As [`window`], with the 32-bit products that every backend has.
fn by_halves(cx: &Context, zn: &Zn, out: &mut [u64], [short, long]: [&[u64]; 2], from: usize) -> Result<(), Error> {
    let max_rows = if zn.is_wide() { WIDE_ROWS } else { NARROW_ROWS };
    let pieces_len = if zn.is_wide() { 3 * short.len().min(max_rows) } else { 0 };
    let partial_len = if short.len() > max_rows { out.len() } else { 0 };
    with_scratch(long.len() + 2 * PADDING + pieces_len + partial_len, |scratch| {
        let (padded, rest) = scratch.split_at_mut(long.len() + 2 * PADDING);
        let (pieces, partial) = rest.split_at_mut(pieces_len);
        padded[..PADDING].fill(0);
        padded[PADDING..][..long.len()].copy_from_slice(long);
        padded[PADDING + long.len()..].fill(0);

        for (index, rows) in short.chunks(max_rows).enumerate() {
            // These rows reach no coefficient below their own first.
            let skipped = (index * max_rows).saturating_sub(from).min(out.len());
            let band = Band { padded, from: (from + skipped).saturating_sub(index * max_rows) };
            let target = if index == 0 { &mut *out } else { &mut partial[skipped..] };
            if zn.is_wide() {
                with_lanes!(cx.backend, lanes => wide(lanes, *zn, target, rows, pieces, band));
            } else {
                with_lanes!(cx.backend, lanes => narrow(lanes, *zn, target, rows, band));
            }
            if index > 0 {
                out[skipped..].iter_mut().zip(&partial[skipped..]).for_each(|(sum, term)| *sum = zn.add(sum, term));
            }
        }
        Ok(())
    })
}

/// The longer operand between zeros, and the first coefficient wanted.
#[derive(Clone, Copy)]
struct Band<'a> {
    padded: &'a [u64],
    from: usize,
}

impl<'a> Band<'a> {
    /// Which of `row_count` rows reach the `width` coefficients at `offset`, and the words whose windows, taken
    /// downwards, are their runs.
    #[inline(always)]
    fn rows(self, row_count: usize, offset: usize, width: usize) -> (Range<usize>, &'a [u64]) {
        let first = self.from + offset;
        let rows = (first + 1 + 2 * PADDING).saturating_sub(self.padded.len())..row_count.min(first + width);
        if rows.is_empty() {
            return (0..0, &[]);
        }
        (rows.clone(), &self.padded[first + PADDING + 1 - rows.end..first + PADDING + width - rows.start])
    }
}

fn narrow<L: Lanes>(lanes: L, zn: Zn, out: &mut [u64], short: &[u64], band: Band<'_>) {
    let burst = 1 << (2 * (zn.modulus() - 1).leading_zeros() - 64).min(NARROW_ROWS.ilog2());
    let weights = [zn.constant(1), zn.constant(zn.reduce(1 << 32))];
    lanes.run(
        #[inline(always)]
        move || {
            let (field, count) = (L::Field::new(lanes, zn.modulus()), (PADDING / L::LANES).min(4));
            let (zero, width) = (lanes.splat(0), count * L::LANES);
            for (index, out) in out.chunks_mut(width).enumerate() {
                let (rows, mut runs) = band.rows(short.len(), index * width, width);
                let mut halves = [(zero, zero); 4];
                for coeffs in short[rows].chunks(burst) {
                    let mut sums = [zero; 4];
                    for (&coeff, run) in coeffs.iter().zip(runs.windows(width).rev()) {
                        for (sum, words) in sums.iter_mut().zip(run.chunks_exact(L::LANES)) {
                            *sum = lanes.add_words(*sum, lanes.mul_halves(lanes.load(words), coeff as u32));
                        }
                    }
                    runs = &runs[..runs.len() - coeffs.len()];
                    for ((lows, highs), &sum) in halves.iter_mut().zip(&sums[..count]) {
                        let (low, high) = lanes.halves(sum);
                        (*lows, *highs) = (lanes.add_words(*lows, low), lanes.add_words(*highs, high));
                    }
                }
                let mut words = [0; PADDING];
                for (words, (low, high)) in words[..width].chunks_exact_mut(L::LANES).zip(halves) {
                    let low = field.mul(field.import_small(low), field.constant(weights[0]));
                    let high = field.mul(field.import_small(high), field.constant(weights[1]));
                    lanes.store(words, field.export(field.add::<true>(low, high)));
                }
                if out.len() == width {
                    out[..width].copy_from_slice(&words[..width]);
                } else {
                    out.copy_from_slice(&words[..out.len()]);
                }
            }
        },
    );
}

fn wide<L: Lanes>(lanes: L, zn: Zn, out: &mut [u64], short: &[u64], pieces: &mut [u64], band: Band<'_>) {
    let weights = Weights::new(zn, [1, 1 << 32, 1 << 22, 1 << 54, 1 << 44, 1 << 76]);
    lanes.run(
        #[inline(always)]
        move || {
            let pieces = &mut pieces.as_chunks_mut::<3>().0[..short.len()];
            for (pieces, &coeff) in pieces.iter_mut().zip(short) {
                *pieces = [coeff & 0x3f_ffff, coeff >> 22 & 0x3f_ffff, coeff >> 44];
            }
            for (index, out) in out.chunks_mut(L::LANES).enumerate() {
                let (rows, runs) = band.rows(pieces.len(), index * L::LANES, L::LANES);
                let mut sums = [[lanes.splat(0); 2]; 3];
                for (pieces, run) in pieces[rows].iter().zip(runs.windows(L::LANES).rev()) {
                    let (low, high) = (lanes.load(run), lanes.halves(lanes.load(run)).1);
                    for ([lows, highs], &piece) in sums.iter_mut().zip(pieces) {
                        *lows = lanes.add_words(*lows, lanes.mul_halves(low, piece as u32));
                        *highs = lanes.add_words(*highs, lanes.mul_halves(high, piece as u32));
                    }
                }
                let mut words = [[0; MAX_LANES]; 6];
                for (words, &sum) in words.iter_mut().zip(sums.as_flattened()) {
                    lanes.store(words, sum);
                }
                for (lane, out) in out.iter_mut().enumerate().take(L::LANES) {
                    *out = weights.sum(words.each_ref().map(|sums| sums[lane]));
                }
            }
        },
    );
}

//! Horner's rule at many points. Over `Zn` it runs on blocks of terms, with one reduction for each block.
//!
//! A block of k terms and the value of those above it sum to k products and one residue. For a modulus up to 2^30,
//! 16·(2^30 − 1)² + 2^30 is below 2^64, and for one up to 2^31 so is 4·(2^31 − 1)² + 2^31.

use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, with_narrow};
use crate::context::Context;
use crate::poly::packed::Packed;
use crate::ring::{Ring, Sums, Zn, as_words, sum_words};
use crate::trace::Path;

/// The most terms in a block of whole words. With the value above them, a sum of 60-bit residues takes one reduction.
const WORD_BLOCK: usize = 15;

/// Replaces each of `points` by the value of `f` there.
pub(super) fn evaluate<R: Ring>(cx: &Context, ring: &R, f: &[R::Elem], points: &mut [R::Elem]) {
    cx.reach(Path::PolyHorner);
    if let Some(words) = as_words(ring) {
        return of_words(cx, &words.zn, (words.view)(f), (words.view_mut)(points));
    }
    for point in points {
        *point = f.iter().rfold(ring.zero(), |high, coeff| ring.add(&ring.mul(&high, point), coeff));
    }
}

#[cfg_attr(on_demand, inline)]
fn of_words(cx: &Context, zn: &Zn, f: &[u64], points: &mut [u64]) {
    let (modulus, terms) = (zn.word(), WORD_BLOCK + 1);
    match Packed::new(zn) {
        // A long block takes a reduction for each of its powers, which a short f would not repay.
        Some(packed) if modulus.value <= 1 << 30 && f.len() > 16 * 4 => {
            with_narrow!(cx.backend, lanes => on_lanes::<_, 16>(lanes, packed, f, points));
        }
        Some(packed) => with_narrow!(cx.backend, lanes => on_lanes::<_, 4>(lanes, packed, f, points)),
        None if sum_words(modulus, terms) == 3 => on_words::<3, 2>(Sums::<3>::montgomery(zn, terms), f, points),
        None => on_words::<2, 4>(Sums::<2>::montgomery(zn, terms), f, points),
    }
}

/// The top of `f` padded to a block, and the whole blocks under it.
fn blocks<const BLOCK: usize>(f: &[u64]) -> ([u64; BLOCK], &[[u64; BLOCK]]) {
    let (lower, rest) = f.split_at(f.len().saturating_sub(1) / BLOCK * BLOCK);
    let mut top = [0; BLOCK];
    top[..rest.len()].copy_from_slice(rest);
    (top, lower.as_chunks().0)
}

/// A point in each lane.
fn on_lanes<N: Narrow, const BLOCK: usize>(lanes: N, packed: Packed, f: &[u64], points: &mut [u64]) {
    let (top, lower) = blocks::<BLOCK>(f);
    lanes.run(
        #[inline(always)]
        move || {
            for points in points.chunks_mut(N::LANES) {
                let mut reversed = [0; MAX_NARROW_LANES];
                reversed[..N::LANES].iter_mut().rev().zip(&*points).for_each(|(lane, &point)| *lane = point as u32);
                // Entry i is the power i + 1.
                let mut powers = [lanes.load(&reversed); BLOCK];
                for index in 1..BLOCK {
                    powers[index] = packed.reduce(lanes, lanes.mul_wide(powers[index / 2], powers[(index - 1) / 2]));
                }
                let mut value = lanes.splat(0);
                for index in (0..=lower.len()).rev() {
                    let block = lower.get(index).unwrap_or(&top);
                    let mut sum = lanes.splat_wide(block[0]);
                    for (&coeff, &power) in block[1..].iter().zip(&powers) {
                        sum = lanes.add_wide(sum, lanes.mul_wide(power, lanes.splat(coeff as u32)));
                    }
                    value = packed.reduce(lanes, lanes.add_wide(sum, lanes.mul_wide(value, powers[BLOCK - 1])));
                }
                let mut values = [0; MAX_NARROW_LANES];
                lanes.store_words_reversed(&mut values, value, lanes.splat(0));
                points.copy_from_slice(&values[..points.len()]);
            }
        },
    );
}

/// `SIDE` points side by side, as many as there are registers for. The powers are in Montgomery's form, so the values
/// are not.
fn on_words<const WORDS: u8, const SIDE: usize>(sums: Sums<WORDS>, f: &[u64], points: &mut [u64]) {
    let (block_len, one) = (f.len().isqrt().clamp(1, WORD_BLOCK), sums.form(1));
    let (square, mut powers) = (sums.form(one), [[one; SIDE]; WORD_BLOCK + 1]);
    for points in points.chunks_mut(SIDE) {
        for side in 0..points.len() {
            powers[1][side] = sums.mul(points[side], square);
        }
        for index in 2..=block_len {
            for side in 0..SIDE {
                powers[index][side] = sums.mul(powers[index / 2][side], powers[index - index / 2][side]);
            }
        }
        let mut values = [0; SIDE];
        for block in f.chunks(block_len).rev() {
            let mut totals = [[0; 3]; SIDE];
            for (&coeff, powers) in block.iter().zip(&powers) {
                for side in 0..SIDE {
                    sums.add(&mut totals[side], coeff, powers[side]);
                }
            }
            for side in 0..SIDE {
                sums.add(&mut totals[side], values[side], powers[block_len][side]);
                values[side] = sums.reduce(totals[side]);
            }
        }
        points.iter_mut().zip(values).for_each(|(point, value)| *point = value);
    }
}

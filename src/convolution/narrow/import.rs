//! From words to rows of residues, and Good's map between one long row and several short ones.

use super::field::Field;
use super::prime::{Prime, SIGNED};
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow};

/// Sets residue i of `out` to the sum of the words of `source` at i, i + `period` and so on. It comes out tight.
///
/// With `REDUCE` the words are divided by 2^32. Otherwise they must be tight already, or if
/// signed, below 2^31.
pub(super) fn import<N: Narrow, const ROOM: u8, const REDUCE: bool>(
    lanes: N,
    prime: Prime,
    out: &mut [u32],
    source: &[u64],
    period: usize,
) {
    out.get_mut(source.len() / N::LANES * N::LANES..).unwrap_or_default().fill(0);
    let out = N::vectors_mut(out);
    lanes.run(
        #[inline(always)]
        move || {
            let field = Field::<N, ROOM>::new(lanes, prime);
            let (mut rest, mut first) = (source, true);
            while let Some(words) = rest.split_off(..period.min(rest.len())).filter(|words| !words.is_empty()) {
                let whole = words.chunks_exact(N::LANES);
                if let (Some(x), tail @ [_, ..]) = (out.get_mut(words.len() / N::LANES), whole.remainder()) {
                    let mut last = [0; MAX_NARROW_LANES];
                    last[..tail.len()].copy_from_slice(tail);
                    *x = field.add(*x, residues::<N, ROOM, REDUCE>(field, &last));
                }
                for (x, words) in out.iter_mut().zip(whole) {
                    let residues = residues::<N, ROOM, REDUCE>(field, words);
                    *x = if first { residues } else { field.add(*x, residues) };
                }
                first = false;
            }
        },
    );
}

#[inline(always)]
fn residues<N: Narrow, const ROOM: u8, const REDUCE: bool>(field: Field<N, ROOM>, words: &[u64]) -> N::Vector {
    let halves = field.lanes.load_words(words);
    if const { REDUCE } {
        field.reduce_word(halves)
    } else if const { ROOM == SIGNED } {
        field.tighten(halves.0)
    } else {
        halves.0
    }
}

/// Good's map on `rows` rows of length K, or with `back` its inverse.
///
/// Coefficient i = s·K + c belongs in column c of row i/K modulo `rows`, where the division is modular. That is row
/// s + c/K, so the map rotates each column.
pub(super) fn rotate_columns<N: Narrow>(lanes: N, residues: &mut [u32], rows: usize, back: bool) {
    match rows {
        1 => {}
        3 => rotate::<N, 3>(lanes, residues, back),
        5 => rotate::<N, 5>(lanes, residues, back),
        _ => rotate::<N, 7>(lanes, residues, back),
    }
}

/// How far each of the first columns turns, and how much further the one that is `lanes` columns on.
#[inline(always)]
fn turns(rows: usize, row_len: usize, lanes: usize, back: bool) -> ([u32; MAX_NARROW_LANES], u32) {
    let inverse = (1..rows).find(|inverse| inverse * (row_len % rows) % rows == 1).unwrap_or(1);
    let (unit, mut first) = (if back { rows - inverse } else { inverse } as u8, [0; MAX_NARROW_LANES]);
    for column in 0..MAX_NARROW_LANES {
        first[column] = (column as u8 * unit % rows as u8).into();
    }
    (first, (lanes as u8 * unit % rows as u8).into())
}

fn rotate<N: Narrow, const ROWS: usize>(lanes: N, residues: &mut [u32], back: bool) {
    let (first, step) = turns(ROWS, residues.len() / ROWS, N::LANES, back);
    let mut vectors = N::vectors_mut(residues);
    let (len, mut rows) = (vectors.len() / ROWS, <[&mut [N::Vector]; 7]>::default());
    for row in &mut rows[..ROWS] {
        (*row, vectors) = vectors.split_at_mut(len);
    }
    lanes.run(
        #[inline(always)]
        move || {
            let (mut turns, len) = (lanes.load(&first), rows[0].len());
            for row in 0..ROWS {
                assert!(rows[row].len() == len);
            }
            for column in 0..len {
                let (mut x, mut left) = ([turns; ROWS], turns);
                for row in 0..ROWS {
                    x[row] = rows[row][column];
                }
                for bit in (0..=ROWS.ilog2()).rev() {
                    let (before, by) = (x, lanes.splat(1 << bit));
                    for row in 0..ROWS {
                        x[row] = lanes.select([left, by], before[row], before[(row + ROWS - (1 << bit)) % ROWS]);
                    }
                    left = lanes.fold(left, by);
                }
                for row in 0..ROWS {
                    rows[row][column] = x[row];
                }
                turns = lanes.fold(lanes.add(turns, lanes.splat(step)), lanes.splat(ROWS as u32));
            }
        },
    );
}

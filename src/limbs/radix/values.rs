//! Between limbs and digits as numbers, a byte each. The radix is under 256, and not a power of two.

use alloc::vec::Vec;

use super::{DECIMAL, Radix, tree};
use crate::Error;
use crate::carry::{copy_padded, trimmed};
use crate::context::Context;
use crate::scratch::{filled, with_scratch};

/// Indexed by the radix.
static RADICES: [Radix; 256] = {
    let mut table = [DECIMAL; 256];
    let mut radix = 3;
    while radix < table.len() {
        table[radix] = Radix::compute(radix as u64);
        radix += 1;
    }
    table
};

/// The digits of `x`, lowest first and with no zero on top.
pub(crate) fn split(cx: &Context, radix: u8, x: &[u64]) -> Result<Vec<u8>, Error> {
    let radix = &RADICES[usize::from(radix)];
    with_scratch(radix.chunks_for_bits(x.len() as u64 * 64), |chunks| {
        copy_padded(chunks, x);
        tree::split(cx, radix, chunks)?;
        let chunks = trimmed(chunks);
        let mut digits = filled(0, chunks.len() * radix.chunk_digits)?;
        for (run, mut chunk) in digits.chunks_exact_mut(radix.chunk_digits).zip(chunks.iter().copied()) {
            for digit in run {
                (*digit, chunk) = ((chunk % radix.radix) as u8, chunk / radix.radix);
            }
        }
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        Ok(digits)
    })
}

/// Lends `body` the limbs of the number with these digits, each of which is under the radix.
pub(crate) fn join<R>(
    cx: &Context,
    radix: u8,
    digits: &[u8],
    highest_first: bool,
    body: impl FnOnce(&[u64]) -> Result<R, Error>,
) -> Result<R, Error> {
    let radix = &RADICES[usize::from(radix)];
    let append = |high: u64, &digit: &u8| high * radix.radix + u64::from(digit);
    with_scratch(radix.chunks_for_digits(digits.len()), |chunks| {
        if highest_first {
            let runs = digits.rchunks(radix.chunk_digits);
            chunks.iter_mut().zip(runs).for_each(|(chunk, run)| *chunk = run.iter().fold(0, append));
        } else {
            let runs = digits.chunks(radix.chunk_digits);
            chunks.iter_mut().zip(runs).for_each(|(chunk, run)| *chunk = run.iter().rfold(0, append));
        }
        tree::join(cx, radix, chunks)?;
        body(chunks)
    })
}

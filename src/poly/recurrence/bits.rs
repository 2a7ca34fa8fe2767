//! The recurrence modulo 2, with 64 coefficients in a word.
//!
//! Words hold the higher coefficients in their lower bits, so division runs from the low end as Hensel's does: each
//! word of the quotient is the one that clears the lowest word left. Squaring is linear, so a series f with f(0) = 1
//! has f^(2^k) ≡ 1 modulo x^(2^k), and its inverse to that many terms is f·f²·f⁴·…·f^(2^(k−1)).

use core::hint::select_unpredictable;

use super::Lower;
use crate::Error;
use crate::arch::{Carryless, with_carryless};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// As [`super::divide`].
#[cfg_attr(on_demand, inline)]
pub(super) fn divide(
    cx: &Context,
    [q, r]: [&mut [u64]; 2],
    dividend: [&[u64]; 2],
    lower: Lower<'_>,
) -> Result<(), Error> {
    cx.reach(Path::PolyBitDivision);
    if let Lower::Reversed(lower) = lower
        && q.len() + r.len() <= 64
    {
        in_one_word([q, r], dividend, lower);
        return Ok(());
    }
    let (divisor_len, dividend_len) = (lower.len() / 64 + 1, q.len().div_ceil(64) + r.len().div_ceil(64));
    with_scratch(divisor_len + dividend_len, |scratch| {
        let (divisor, words) = scratch.split_at_mut(divisor_len);
        with_carryless!(cx.backend, token => {
            pack_divisor(divisor, lower);
            pack_dividend(words, q.len(), [dividend[0], &dividend[1][..r.len()]]);
            clear(token, words, q.len(), divisor);
            unpack_results([q, r], words);
        });
        Ok(())
    })
}

/// A bit at a time, which leaves each bit of the quotient where it was found.
#[inline(always)]
fn in_one_word([q, r]: [&mut [u64]; 2], [top, low]: [&[u64]; 2], lower: &[u64]) {
    let (mut word, mut row) = (pack(top) | pack(&low[..r.len()]).unbounded_shl(q.len() as u32), pack(lower) << 1);
    let mut bit = 1;
    for _ in 0..q.len() {
        (word, row, bit) = (select_unpredictable(word & bit == 0, word, word ^ row), row << 1, bit << 1);
    }
    unpack(q, word);
    unpack(r, word.unbounded_shr(q.len() as u32));
}

/// Up to 64 coefficients, with the last in bit 0. Only a whole word repays vectors.
#[inline(always)]
fn pack(coeffs: &[u64]) -> u64 {
    match coeffs.first_chunk::<64>() {
        Some(whole) => (0..64).fold(0, |word, index| word | whole[index] << (63 - index)),
        None => {
            let (fours, rest) = coeffs.as_chunks();
            let word = fours.iter().fold(0, |word, [a, b, c, d]| word << 4 | (4 * (2 * a + b) + 2 * c + d));
            rest.iter().fold(word, |word, coeff| 2 * word + coeff)
        }
    }
}

/// Undoes [`pack`].
#[inline(always)]
fn unpack(coeffs: &mut [u64], mut word: u64) {
    static FOURS: [[u64; 4]; 16] = {
        let (mut table, mut bits) = ([[0; 4]; 16], 0);
        while bits < 16 {
            table[bits as usize] = [bits >> 3, bits >> 2 & 1, bits >> 1 & 1, bits & 1];
            bits += 1;
        }
        table
    };
    let (rest, fours) = coeffs.as_rchunks_mut();
    for four in fours.iter_mut().rev() {
        (*four, word) = (FOURS[word as usize % 16], word >> 4);
    }
    for coeff in rest.iter_mut().rev() {
        (*coeff, word) = (word & 1, word >> 1);
    }
}

/// The leading 1 goes in bit 0.
#[inline(always)]
fn pack_divisor(words: &mut [u64], lower: Lower<'_>) {
    let mut carried = 1;
    for (index, word) in words.iter_mut().enumerate() {
        let (start, end) = (64 * index, lower.len().min(64 * index + 64));
        let bits = match lower {
            Lower::Reversed(coeffs) => pack(&coeffs[coeffs.len() - end..coeffs.len() - start]),
            Lower::InOrder(coeffs) => pack(&coeffs[start..end]).reverse_bits().unbounded_shr((start + 64 - end) as u32),
        };
        (*word, carried) = (bits << 1 | carried, bits >> 63);
    }
}

/// The quotient's coefficients end with a word, and the remainder's start the next.
#[inline(always)]
fn pack_dividend(words: &mut [u64], q_len: usize, [top, low]: [&[u64]; 2]) {
    let (upper, lower) = words.split_at_mut(q_len.div_ceil(64));
    let zeros = q_len - top.len();
    for (index, word) in upper.iter_mut().rev().enumerate() {
        let end = q_len.min(64 * index + 64);
        let coeffs = &top[(64 * index).saturating_sub(zeros)..end.saturating_sub(zeros)];
        *word = pack(coeffs) << (64 * index + 64 - end);
    }
    for (word, coeffs) in lower.iter_mut().zip(low.rchunks(64)) {
        *word = pack(coeffs);
    }
}

/// Undoes [`pack_dividend`].
#[inline(always)]
fn unpack_results([q, r]: [&mut [u64]; 2], words: &[u64]) {
    let (upper, lower) = words.split_at(q.len().div_ceil(64));
    for (coeffs, &word) in q.chunks_mut(64).zip(upper.iter().rev()) {
        unpack(coeffs, word >> (64 - coeffs.len()));
    }
    for (coeffs, &word) in r.rchunks_mut(64).zip(lower) {
        unpack(coeffs, word);
    }
}

/// Replaces the words of the top `q_len` coefficients by the quotient, and takes its product from the rest.
#[inline(always)]
fn clear(token: impl Carryless, words: &mut [u64], q_len: usize, divisor: &[u64]) {
    let (mut inverse, mut power, mut terms) = (divisor[0], divisor[0], 2);
    while terms < q_len.min(64) {
        power = token.product(power, power)[0];
        (inverse, terms) = (token.product(inverse, power)[0], 2 * terms);
    }
    for index in 0..q_len.div_ceil(64) {
        let Some((word, rest)) = words[index..].split_first_mut() else { break };
        *word = token.product(*word, inverse)[0];
        let mut carried = token.product(*word, divisor[0])[1];
        for (target, &factor) in rest.iter_mut().zip(&divisor[1..]) {
            let [low, high] = token.product(*word, factor);
            (*target, carried) = (*target ^ low ^ carried, high);
        }
        if let Some(target) = rest.get_mut(divisor.len() - 1) {
            *target ^= carried;
        }
    }
}

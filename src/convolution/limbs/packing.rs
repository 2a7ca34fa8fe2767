//! Between limbs and words of four digits, when a digit has fewer than 16 bits. Sixteen words fill `bits` limbs.

use crate::word::funnel_right;

/// Calls the copy of a function that is made for the width.
macro_rules! for_width {
    ($bits:expr, $function:ident($($argument:expr),+)) => {
        match $bits {
            12 => $function::<12>($($argument),+),
            13 => $function::<13>($($argument),+),
            14 => $function::<14>($($argument),+),
            _ => $function::<15>($($argument),+),
        }
    };
}

/// The words that [`unpack`] makes of `len` limbs.
pub(super) fn word_count(len: usize, bits: u32) -> usize {
    16 * len.div_ceil(bits as usize)
}

pub(super) fn unpack(words: &mut [u64], limbs: &[u64], bits: u32) {
    for_width!(bits, unpack_groups(words.as_chunks_mut().0, limbs));
}

fn unpack_groups<const BITS: usize>(groups: &mut [[u64; 16]], limbs: &[u64]) {
    let (whole, rest) = limbs.as_chunks::<BITS>();
    let mut last = [0; BITS];
    last[..rest.len()].copy_from_slice(rest);
    for (index, words) in groups.iter_mut().enumerate() {
        let limbs = whole.get(index).unwrap_or(&last);
        for (index, word) in words.iter_mut().enumerate() {
            let (limb, shift) = (4 * BITS * index / 64, 4 * BITS * index % 64);
            let above = if shift + 4 * BITS > 64 { limbs[limb + 1] } else { 0 };
            *word = funnel_right(above, limbs[limb], shift as u32) & ((1 << (4 * BITS)) - 1);
        }
    }
}

/// Sets `limbs` to the sum of `carry` and two rows of words, and returns what is carried out. Only the low 4·`bits`
/// bits of a word of `low` count, and the words of `others` are below 2^62.
pub(super) fn pack_sum(limbs: &mut [u64], low: &[u64], others: &[u64], carry: u64, bits: u32) -> u64 {
    for_width!(bits, pack_groups(limbs, low.as_chunks().0, others.as_chunks().0, carry))
}

fn pack_groups<const BITS: usize>(limbs: &mut [u64], low: &[[u64; 16]], others: &[[u64; 16]], mut carry: u64) -> u64 {
    let mask = (1 << (4 * BITS)) - 1;
    for ((limbs, low), others) in limbs.as_chunks_mut::<BITS>().0.iter_mut().zip(low).zip(others) {
        let mut filling = 0;
        for index in 0..16 {
            let (limb, shift) = (4 * BITS * index / 64, 4 * BITS * index % 64);
            let sum = (low[index] & mask) + others[index] + carry;
            carry = sum >> (4 * BITS);
            if shift + 4 * BITS >= 64 {
                limbs[limb] = filling | sum << shift;
                filling = (sum & mask) >> (64 - shift);
            } else {
                filling |= (sum & mask) << shift;
            }
        }
    }
    carry
}

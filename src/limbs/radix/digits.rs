//! Between ASCII digits, highest first, and chunks, lowest first. Decimal goes eight digits at a time.

use alloc::string::String;
use alloc::vec::Vec;

use super::leaf::divide_by_base;
use super::{DECIMAL, Radix};
use crate::Error;

pub(super) const ALPHABET: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// The digit that each byte stands for, or 255.
static VALUES: [u8; 256] = {
    let mut values = [u8::MAX; 256];
    let mut digit = 0;
    while digit < ALPHABET.len() {
        values[ALPHABET[digit] as usize] = digit as u8;
        values[ALPHABET[digit].to_ascii_uppercase() as usize] = digit as u8;
        digit += 1;
    }
    values
};

const EACH_BYTE: u64 = u64::MAX / 0xff;
const ASCII_ZEROS: u64 = b'0' as u64 * EACH_BYTE;
const E8: u64 = 100_000_000;

/// A sign if `negative`, then the digits of `chunks`, whose top chunk is not zero. No chunks give "0".
#[inline(always)]
pub(super) fn write(radix: &Radix, negative: bool, chunks: &[u64]) -> Result<String, Error> {
    let (&top, rest) = chunks.split_last().unwrap_or((&0, &[]));
    let capacity = (rest.len() + 1).saturating_mul(radix.chunk_digits).saturating_add(1);
    // Fallible allocation is slow beside printing one limb.
    let mut text = Vec::with_capacity(if capacity <= 4096 { capacity } else { 0 });
    if text.capacity() < capacity {
        text.try_reserve_exact(capacity)?;
    }
    if negative {
        text.push(b'-');
    }
    if radix.radix == 10 {
        push_decimal_unpadded(&mut text, top);
        if !rest.is_empty() {
            push_decimals(&mut text, rest);
        }
    } else if radix.radix.is_power_of_two() {
        let bits = radix.radix.ilog2();
        push_bits(&mut text, bits, top, top.max(1).ilog2() / bits + 1);
        rest.iter().rev().for_each(|&chunk| push_bits(&mut text, bits, chunk, radix.chunk_digits as u32));
    } else {
        push_chunk(radix, &mut text, top, top.max(1).ilog(radix.radix) + 1);
        rest.iter().rev().for_each(|&chunk| push_chunk(radix, &mut text, chunk, radix.chunk_digits as u32));
    }
    Ok(String::from_utf8(text).expect("digits are ASCII"))
}

/// Appends the last `count` digits of a chunk in radix 2^`bits`.
#[inline(always)]
fn push_bits(text: &mut Vec<u8>, bits: u32, chunk: u64, count: u32) {
    let mask = ((1 << bits) - 1) & 31;
    let mut digits = chunk << (64 - bits * count);
    text.extend((0..count).map(move |_| {
        digits = digits.rotate_left(bits);
        ALPHABET[digits as usize & mask]
    }));
}

/// Appends the last `count` digits of a chunk whose others are zero.
///
/// They come from the top of the fraction chunk/base, held in one limb and rounded up. The rounding adds at most
/// 1/B < 1/base, too little to change any of the first `chunk_digits` digits.
#[inline(always)]
fn push_chunk(radix: &Radix, text: &mut Vec<u8>, chunk: u64, count: u32) {
    let mut fraction = (divide_by_base(radix, chunk, 0).0 + 1) * radix.radix.pow(radix.chunk_digits as u32 - count);
    let radix = u128::from(radix.radix);
    text.extend((0..count).map(move |_| {
        let product = u128::from(fraction) * radix;
        fraction = product as u64;
        ALPHABET[(product >> 64) as usize]
    }));
}

/// Appends 19 digits for each chunk, from the last.
#[inline(always)]
fn push_decimals(text: &mut Vec<u8>, chunks: &[u64]) {
    let start = text.len();
    text.resize(start + 19 * chunks.len(), 0);
    for (digits, &chunk) in text[start..].as_chunks_mut::<19>().0.iter_mut().zip(chunks.iter().rev()) {
        let (high, top) = (chunk / E8, (chunk / (E8 * E8)) as u32);
        // ⌊x·41/2^12⌋ = ⌊x/100⌋ and ⌊x·205/2^11⌋ = ⌊x/10⌋ for x < 1000.
        let (hundreds, tens) = ((top * 41) >> 12, (top * 205) >> 11);
        digits[..3].copy_from_slice(&[hundreds, tens - 10 * hundreds, top - 10 * tens].map(|digit| b'0' + digit as u8));
        digits[3..11].copy_from_slice(&eight_digits(high - u64::from(top) * E8));
        digits[11..].copy_from_slice(&eight_digits(chunk - high * E8));
    }
}

#[inline(always)]
fn push_decimal_unpadded(text: &mut Vec<u8>, chunk: u64) {
    let groups = [chunk / (E8 * E8), chunk / E8 % E8, chunk % E8];
    let first = usize::from(chunk < E8 * E8) + usize::from(chunk < E8);
    // Writing a whole word and cutting it back is faster than a copy of unknown length.
    let head = u64::from_le_bytes(eight_digits(groups[first]));
    let zeros = ((head ^ ASCII_ZEROS) | (1 << 56)).trailing_zeros() as usize / 8;
    text.extend_from_slice(&(head >> (8 * zeros)).to_le_bytes());
    text.truncate(text.len() - zeros);
    groups[first + 1..].iter().for_each(|&group| text.extend_from_slice(&eight_digits(group)));
}

/// The digits of `value < 10^8`, by halving it into lanes of 32, 16 and 8 bits. ⌊x·5243/2^19⌋ = ⌊x/100⌋ for x < 10^4,
/// and ⌊x·103/2^10⌋ = ⌊x/10⌋ for x < 100; neither product leaves its lane.
#[inline(always)]
fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let high = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let twos = high | ((fours - high * 100) << 16);
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (high | ((twos - high * 10) << 8) | ASCII_ZEROS).to_le_bytes()
}

/// Fills `chunks` from `digits`. Returns false if some byte is not a digit.
#[inline]
pub(super) fn read(radix: &Radix, chunks: &mut [u64], digits: &[u8]) -> bool {
    if radix.radix == 10 {
        read_with(&DECIMAL, chunks, digits, read_decimal)
    } else {
        read_with(radix, chunks, digits, |run| read_chunk(radix, run))
    }
}

#[inline(always)]
fn read_with(radix: &Radix, chunks: &mut [u64], digits: &[u8], read: impl Fn(&[u8]) -> Option<u64>) -> bool {
    digits.rchunks(radix.chunk_digits).zip(chunks).all(|(run, chunk)| read(run).map(|value| *chunk = value).is_some())
}

#[inline(always)]
fn read_chunk(radix: &Radix, run: &[u8]) -> Option<u64> {
    run.iter().try_fold(0, |value, &byte| {
        let digit = u64::from(VALUES[usize::from(byte)]);
        (digit < radix.radix).then(|| value * radix.radix + digit)
    })
}

#[inline(always)]
fn read_decimal(run: &[u8]) -> Option<u64> {
    let (head, eights) = run.as_rchunks();
    eights.iter().try_fold(read_chunk(&DECIMAL, head)?, |value, &eight| Some(value * E8 + value_of_eight(eight)?))
}

/// The inverse of [`eight_digits`].
#[inline(always)]
fn value_of_eight(bytes: [u8; 8]) -> Option<u64> {
    let ones = u64::from_le_bytes(bytes) ^ ASCII_ZEROS;
    // A byte is under 10 if neither it nor its sum with 6 reaches 16.
    if (ones | ones.wrapping_add(6 * EACH_BYTE)) & (0xf0 * EACH_BYTE) != 0 {
        return None;
    }
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100) + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours & 0xffff) * 10_000 + (fours >> 32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_of_four_digits_in_both_lanes() {
        for value in (0..10_000).map(|group| group * 10_000 + (9_999 - group)).chain([0, E8 - 1]) {
            let digits = eight_digits(value);
            assert_eq!(digits, format!("{value:08}").as_bytes());
            assert_eq!(value_of_eight(digits), Some(value));
        }
    }

    #[test]
    fn every_other_byte_is_refused_in_every_place() {
        for (place, byte) in (0..8).flat_map(|place| (0..=u8::MAX).map(move |byte| (place, byte))) {
            for mut bytes in [[b'0'; 8], [b'9'; 8]] {
                bytes[place] = byte;
                assert_eq!(value_of_eight(bytes).is_some(), byte.is_ascii_digit());
            }
        }
    }
}

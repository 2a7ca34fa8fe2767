//! Sliding windows over the bits of an exponent, for any product of residues.

use alloc::vec::Vec;

use crate::Error;
use crate::poly::slices::collect;

/// The widest window. Its table holds 16 residues.
const MAX_WIDTH: u64 = 5;

/// Multiplies a residue by another, or by itself.
type Multiply<'a, E> = &'a mut dyn FnMut(&mut Vec<E>, Option<&[E]>) -> Result<(), Error>;

/// For an exponent that is not zero.
pub(super) fn power<E: Clone>(base: Vec<E>, exponent: &[u64], multiply: Multiply<'_, E>) -> Result<Vec<E>, Error> {
    // A product with a base as short as x costs too little to be worth saving.
    let width = if base.len() <= 2 { 1 } else { window_width(exponent) };
    let (copy, mut odd_powers) = (|residue: &[E]| collect(residue.iter().cloned()), Vec::new());
    odd_powers.try_reserve_exact(1 << (width - 1))?;
    odd_powers.push(base);
    if width > 1 {
        let mut square = copy(&odd_powers[0])?;
        multiply(&mut square, None)?;
        for index in 1..1 << (width - 1) {
            let mut next = copy(&odd_powers[index - 1])?;
            multiply(&mut next, Some(&square))?;
            odd_powers.push(next);
        }
    }

    let (mut unread, top) = window(exponent, bit_len(exponent), width);
    let mut power = copy(&odd_powers[top / 2])?;
    while unread > 0 {
        let (rest, value) = window(exponent, unread, width);
        for _ in rest..unread {
            multiply(&mut power, None)?;
        }
        if value > 0 {
            multiply(&mut power, Some(&odd_powers[value / 2]))?;
        }
        unread = rest;
    }
    Ok(power)
}

pub(super) fn bit_len(exponent: &[u64]) -> u64 {
    exponent.iter().rposition(|&limb| limb != 0).map_or(0, |top| 64 * top as u64 + u64::from(exponent[top].ilog2()) + 1)
}

/// The width with the fewest products, for an exponent that is not zero.
fn window_width(exponent: &[u64]) -> u64 {
    let products = |&width: &u64| {
        let (mut unread, mut count) = (bit_len(exponent), if width > 1 { 1u64 << (width - 1) } else { 0 });
        while unread > 0 {
            let (rest, value) = window(exponent, unread, width);
            (unread, count) = (rest, count + u64::from(value > 0));
        }
        count
    };
    (1..=MAX_WIDTH).min_by_key(products).unwrap_or(1)
}

/// Reads down from bit `unread` − 1: one zero, or an odd number of up to `width` bits. Returns the bits left, and it.
fn window(exponent: &[u64], unread: u64, width: u64) -> (u64, usize) {
    let bit = |index: u64| (exponent[(index / 64) as usize] >> (index % 64) & 1) as usize;
    if bit(unread - 1) == 0 {
        return (unread - 1, 0);
    }
    let lowest = unread.saturating_sub(width);
    let value = (lowest..unread).rfold(0, |value, index| 2 * value + bit(index));
    (lowest + u64::from(value.trailing_zeros()), value >> value.trailing_zeros())
}

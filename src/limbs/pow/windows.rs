//! Powers by sliding windows, over any way to multiply residues.

use crate::Error;
use crate::context::Context;
use crate::limbs::bits::{bit_len, word_at};
use crate::scratch::Buffer;

/// Products of residues, each of which is a fixed number of words.
pub(super) trait Residues {
    /// Squares `power` so many times, and then multiplies it by `factor` if there is one.
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error>;
}

/// The width with the fewest products: 2^(width − 1) for the table, and one for about every width + 1 bits.
fn window_width(cx: &Context, exponent: &[u64], residue_len: usize) -> u32 {
    let (bits, ones) = (bit_len(exponent), exponent.iter().map(|limb| u64::from(limb.count_ones())).sum::<u64>());
    let products = |&width: &u32| if width == 1 { ones - 1 } else { (1 << (width - 1)) + bits / u64::from(width + 1) };
    let most_entries = (cx.thresholds.theory.window_table / residue_len).max(1);
    (1..=most_entries.ilog2().min(9) + 1).min_by_key(products).unwrap_or(1)
}

/// Raises `power` to `exponent`, whose top limb is not zero. The table's entries are as aligned as their length allows.
pub(super) fn raise(
    cx: &Context,
    residues: &mut dyn Residues,
    power: &mut [u64],
    exponent: &[u64],
) -> Result<(), Error> {
    let len = power.len();
    let width = window_width(cx, exponent, len);
    let mut odd_powers = Buffer::new(len << (width - 1))?;
    odd_powers[..len].copy_from_slice(power);
    if width > 1 {
        residues.advance(power, 1, None)?;
        for start in (len..odd_powers.len()).step_by(len) {
            odd_powers.copy_within(start - len..start, start);
            residues.advance(&mut odd_powers[start..start + len], 0, Some(power))?;
        }
    }

    // The bits from `done` upwards are in the power, and those from `unread` up to there are zeros.
    let (mut unread, mut done) = (bit_len(exponent), None);
    while unread > 0 {
        let next = word_at(exponent, unread as i64 - 64);
        if next >> 63 == 0 {
            unread = unread.saturating_sub(next.leading_zeros().into());
            continue;
        }
        let window = next >> (64 - width);
        let factor = &odd_powers[(window >> window.trailing_zeros() >> 1) as usize * len..][..len];
        unread -= u64::from(width - window.trailing_zeros());
        match done.replace(unread) {
            Some(before) => residues.advance(power, (before - unread) as usize, Some(factor))?,
            None => power.copy_from_slice(factor),
        }
    }
    residues.advance(power, done.unwrap_or(0) as usize, None)
}

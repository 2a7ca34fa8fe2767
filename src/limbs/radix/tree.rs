//! Between limbs and chunks by halving, a level at a time. The radix is not a power of two.
//!
//! At the level of width c the slice is a row of blocks of 2c limbs, and the last may be shorter. Each block holds a
//! number under base^(its length), either whole or as its remainder and quotient by base^c, one in each half. All the
//! blocks of a level use the same power, so it is prepared or transformed once. The leaves' width is chosen so that
//! doubling it splits the whole number nearly in the middle, and each power is the square of the one below.

use alloc::vec::Vec;

use super::{Radix, leaf};
use crate::Error;
use crate::carry::{add_assign, copy_padded, low_zero_limbs, no_carry, trimmed};
use crate::context::Context;
use crate::limbs::mul::{Multiplier, Products};
use crate::limbs::{Divisor, mul_in};
use crate::parallel;
use crate::scratch::{Buffer, filled};
use crate::trace::Path;

/// base^`width` = `limbs`·B^`zeros`. In decimal the zeros are 30% of it, and take no part in the arithmetic.
struct Power {
    width: usize,
    limbs: Vec<u64>,
    zeros: usize,
}

impl Power {
    fn new(width: usize, mut limbs: Vec<u64>, zeros: usize) -> Self {
        limbs.truncate(trimmed(&limbs).len());
        let more_zeros = low_zero_limbs(&limbs);
        limbs.drain(..more_zeros);
        Self { width, limbs, zeros: zeros + more_zeros }
    }

    fn of_leaf(radix: &Radix, width: usize) -> Result<Self, Error> {
        let mut chunks = filled(0, width + 1)?;
        chunks[width] = 1;
        leaf::join(radix, &mut chunks);
        Ok(Self::new(width, chunks, 0))
    }

    fn squared(&self, cx: &Context) -> Result<Self, Error> {
        let mut square = filled(0, 2 * self.limbs.len())?;
        mul_in(cx, &mut square, &self.limbs, &self.limbs)?;
        Ok(Self::new(2 * self.width, square, 2 * self.zeros))
    }

    /// How many blocks of this level have a high half.
    fn block_count(&self, len: usize) -> usize {
        (len - self.width).div_ceil(2 * self.width)
    }
}

/// The powers for `len` chunks, lowest first, from leaves no wider than `max_leaf < len`.
fn powers(cx: &Context, radix: &Radix, len: usize, max_leaf: usize) -> Result<Vec<Power>, Error> {
    let levels = len.div_ceil(max_leaf).next_power_of_two().ilog2();
    let mut powers = Vec::with_capacity(levels as usize);
    powers.push(Power::of_leaf(radix, len.div_ceil(1 << levels))?);
    while let Some(last) = powers.last().filter(|last| 2 * last.width < len) {
        powers.push(last.squared(cx)?);
    }
    Ok(powers)
}

/// Turns the limbs of a number under `base^x.len()` into its chunks.
#[inline]
pub(super) fn split(cx: &Context, radix: &Radix, x: &mut [u64]) -> Result<(), Error> {
    if x.len() <= cx.thresholds.print_leaf[0] {
        leaf::split(radix, x);
        return Ok(());
    }
    split_by_levels(cx, radix, x)
}

fn split_by_levels(cx: &Context, radix: &Radix, x: &mut [u64]) -> Result<(), Error> {
    cx.reach(Path::PrintTree);
    let powers = powers(cx, radix, x.len(), cx.thresholds.print_leaf[1])?;
    let leaf_width = powers[0].width;
    for power in powers.into_iter().rev() {
        let dividend_len = x.len().min(2 * power.width) - power.zeros;
        let divisor = Divisor::for_dividends(cx, &power.limbs, dividend_len, power.block_count(x.len()))?;
        for_blocks(cx, x, 2 * power.width, &|block, work| split_block(&power, &divisor, block, work))?;
    }
    for_blocks(cx, x, leaf_width, &|block, _| {
        leaf::split(radix, block);
        Ok(())
    })
}

fn split_block(power: &Power, divisor: &Divisor, block: &mut [u64], work: &mut Buffer) -> Result<(), Error> {
    let dividend = trimmed(block.get(power.zeros..).unwrap_or_default());
    if block.len() <= power.width || dividend.len() < power.limbs.len() {
        return Ok(());
    }
    let (remainder, quotient) = work.at_least(dividend.len() + 1)?.split_at_mut(power.limbs.len());
    divisor.divide(quotient, remainder, dividend)?;
    let (low, high) = block.split_at_mut(power.width);
    copy_padded(&mut low[power.zeros..], remainder);
    copy_padded(high, trimmed(quotient));
    Ok(())
}

/// Turns chunks into limbs.
#[inline]
pub(super) fn join(cx: &Context, radix: &Radix, x: &mut [u64]) -> Result<(), Error> {
    if x.len() <= cx.thresholds.parse_leaf[0] {
        leaf::join(radix, x);
        return Ok(());
    }
    join_by_levels(cx, radix, x)
}

fn join_by_levels(cx: &Context, radix: &Radix, x: &mut [u64]) -> Result<(), Error> {
    cx.reach(Path::ParseTree);
    let powers = powers(cx, radix, x.len(), cx.thresholds.parse_leaf[1])?;
    for_blocks(cx, x, powers[0].width, &|block, _| {
        leaf::join(radix, block);
        Ok(())
    })?;
    for power in powers {
        let other_len = power.width.min(x.len() - power.width);
        let len = other_len + power.limbs.len();
        let products = Products { other_len, out_len: len, period: len, count: power.block_count(x.len()) };
        let multiplier = Multiplier::new(cx, &power.limbs, products)?;
        for_blocks(cx, x, 2 * power.width, &|block, work| join_block(&power, &multiplier, block, work))?;
    }
    Ok(())
}

fn join_block(power: &Power, multiplier: &Multiplier<'_>, block: &mut [u64], work: &mut Buffer) -> Result<(), Error> {
    let high = trimmed(block.get(power.width..).unwrap_or_default());
    if high.is_empty() {
        return Ok(());
    }
    let product = multiplier.low(work, high, high.len() + power.limbs.len())?;
    no_carry(add_assign(product, trimmed(&block[power.zeros..power.width])));
    copy_padded(&mut block[power.zeros..], product);
    Ok(())
}

/// Takes a block and working space.
type Body<'a> = dyn Fn(&mut [u64], &mut Buffer) -> Result<(), Error> + Sync + 'a;

/// Calls `body` on each block of `block_len` limbs, with working space, and shares long rows among threads.
fn for_blocks(cx: &Context, x: &mut [u64], block_len: usize, body: &Body<'_>) -> Result<(), Error> {
    if x.len() > block_len && cx.forks(x.len()) {
        let (low, high) = x.split_at_mut(x.len().div_ceil(block_len) / 2 * block_len);
        let (low, high) =
            parallel::join(true, || for_blocks(cx, low, block_len, body), || for_blocks(cx, high, block_len, body));
        return low.and(high);
    }
    let work = &mut Buffer::default();
    x.chunks_mut(block_len).try_for_each(|block| body(block, work))
}

//! Schoolbook multiplication in radix 2^48 on vectors of doubles, for CPUs that fuse multiplication and addition.
//!
//! Up to sixteen products of digits are added in turn to 2^100, where doubles lie 2^48 apart. So the pattern of the sum
//! counts their high parts. The change that each makes is exact, and the fused product less that change is its low
//! part, at most 2^47 either way. Those are added to 1.5·2^52, exactly, so a second pattern counts them. Patterns are
//! summed as integers, and their fixed parts are taken off again. A column gains under 2^49 for each digit of the
//! shorter operand, so 2^13 digits fit a signed word.

use crate::Error;
use crate::arch::{Doubles, with_doubles};
use crate::context::Context;
use crate::scratch::Buffer;
use crate::trace::Path;

/// The longest shorter operand.
pub(super) const MAX_LIMBS: usize = 6144;

/// The columns that are summed together. They fill six limbs.
const WIDTH: usize = 8;
/// The rows taken at a time, and the vectors of sums in flight, which hide one another's latency.
const GROUP: usize = 4;
const MASK: u64 = (1 << 48) - 1;
const TWO_52: f64 = (1u64 << 52) as f64;
const HIGH_BASE: f64 = (1u128 << 100) as f64;
const LOW_BASE: f64 = 1.5 * TWO_52;

/// `out = long·short` modulo B^`out.len()`, where neither operand is empty or longer than `out`.
pub(super) fn mul_low(cx: &Context, out: &mut [u64], long: &[u64], short: &[u64]) -> Result<(), Error> {
    cx.reach(Path::Radix48Product);
    assert!(cx.backend.fuses() && short.len() <= MAX_LIMBS);
    let room = |limbs: &[u64]| WIDTH * limbs.len().div_ceil(6);
    let mut digits = Buffer::new(room(short) + room(long) + 3 * WIDTH)?;
    let (rows, padded) = digits.split_at_mut(room(short));
    cut(rows, short);
    padded[..WIDTH].fill(TWO_52.to_bits());
    cut(&mut padded[WIDTH..], long);
    let counts = [short.len().div_ceil(3), (4 * long.len()).div_ceil(3)];
    with_doubles!(cx.backend, doubles => columns(doubles, out, &mut digits, room(short), counts));
    Ok(())
}

/// Fills `digits` with the patterns of 2^52 plus each digit of `limbs`, and then plus zeros.
#[inline(always)]
fn cut(digits: &mut [u64], limbs: &[u64]) {
    let four =
        |[a, b, c]: [u64; 3]| [a, a >> 48 | b << 16, b >> 32 | c << 32, c >> 16].map(|x| x & MASK | TWO_52.to_bits());
    let (whole, rest) = limbs.as_chunks();
    let (filled, tail) = digits.as_chunks_mut().0.split_at_mut(whole.len());
    filled.iter_mut().zip(whole).for_each(|(digits, &limbs)| *digits = four(limbs));
    let mut last = [0, 1, 2].map(|index| rest.get(index).copied().unwrap_or(0));
    tail.iter_mut().for_each(|digits| *digits = four(core::mem::take(&mut last)));
}

/// `digits` holds the rows' digits, and from `start` the others with [`WIDTH`] zeros under them and twice as
/// many above. The counts are of the groups of rows, and of the other digits.
fn columns<D: Doubles>(d: D, out: &mut [u64], digits: &mut [u64], start: usize, [group_count, count]: [usize; 2]) {
    if !D::FUSED {
        return;
    }
    d.run(
        #[inline(always)]
        move || {
            for digit in D::vectors_mut(digits) {
                *digit = d.sub(*digit, d.splat(TWO_52.to_bits()));
            }
            let (rows, padded) = (&digits.as_chunks::<GROUP>().0[..group_count], &digits[start..]);
            let mut carry = 0;
            for (index, out) in out.chunks_mut(6).enumerate() {
                let first = WIDTH * index;
                let end = group_count.min((first + WIDTH) / GROUP);
                let rows = &rows[((first + 1).saturating_sub(count) / GROUP).min(end)..end];
                // Row r meets the digits from first − r on.
                let lowest = first + WIDTH + 1 - GROUP * end;
                let [low, high] = sums(d, rows, padded.get(lowest..).unwrap_or_default());
                let mut digits = [0; WIDTH];
                for column in 0..WIDTH {
                    let sum = low[column] as i64 + carry;
                    (digits[column], carry) = (sum as u64 & MASK, (sum >> 48) + high[column] as i64);
                }
                let [a, b, c, e, f, g, h, i] = digits;
                let limbs = [
                    a | b << 48,
                    b >> 16 | c << 32,
                    c >> 32 | e << 16,
                    f | g << 48,
                    g >> 16 | h << 32,
                    h >> 32 | i << 16,
                ];
                match out.first_chunk_mut() {
                    Some(whole) => *whole = limbs,
                    None => out.copy_from_slice(&{ limbs }[..out.len()]),
                }
            }
        },
    );
}

/// The sums of the low and of the high parts, with `rows` taken downwards and windows of `others` upwards.
#[inline(always)]
fn sums<D: Doubles>(d: D, rows: &[[u64; GROUP]], mut others: &[u64]) -> [[u64; WIDTH]; 2] {
    // With few vectors to a row, successive rows take turns with several sets of sums.
    let (parts, sets) = (WIDTH / D::LANES, GROUP * D::LANES / WIDTH);
    let (low_base, high_base) = (d.splat(LOW_BASE.to_bits()), d.splat(HIGH_BASE.to_bits()));
    let (mut totals, mut fixed_parts) = ([[d.splat(0); GROUP]; 2], 0u64);
    for run in rows.rchunks(16 * sets / GROUP) {
        let (mut low, mut high) = ([low_base; GROUP], [high_base; GROUP]);
        for group in run.iter().rev() {
            let window = &others[..WIDTH + GROUP];
            for row in 0..GROUP {
                for part in 0..parts {
                    let (a, b) = (d.splat(group[GROUP - 1 - row]), d.load(&window[row + part * D::LANES..]));
                    let slot = row % sets * parts + part;
                    let next = d.mul_add(a, b, high[slot]);
                    low[slot] = d.add(low[slot], d.mul_add(a, b, d.sub(high[slot], next)));
                    high[slot] = next;
                }
            }
            others = &others[GROUP..];
        }
        for slot in 0..GROUP {
            totals[0][slot % parts] = d.add_words(totals[0][slot % parts], low[slot]);
            totals[1][slot % parts] = d.add_words(totals[1][slot % parts], high[slot]);
        }
        fixed_parts += sets as u64;
    }
    let mut words = [[0; WIDTH]; 2];
    for (half, base) in [LOW_BASE, HIGH_BASE].into_iter().enumerate() {
        let excess = d.splat(base.to_bits().wrapping_mul(fixed_parts).wrapping_neg());
        for part in 0..parts {
            d.store(&mut words[half][part * D::LANES..], d.add_words(totals[half][part], excess));
        }
    }
    words
}

//! Schoolbook multiplication in radix 2^48 on vectors of doubles, for CPUs that fuse multiplication and addition.
//!
//! Up to four products of digits are added in turn to 2^100, where doubles lie 2^48 apart. So the pattern of the sum
//! counts their high parts. The change that each makes is exact, and the fused product less that change is its low part,
//! at most 2^47 either way. Those are added to 1.5·2^52, exactly, so a second pattern counts them. Patterns are summed as
//! integers, and their fixed parts are taken off again. A column gains under 2^49 for each digit of the shorter operand,
//! so 2^13 digits fit a signed word.

use crate::Error;
use crate::arch::{Doubles, MAX_LANES, with_doubles};
use crate::context::Context;
use crate::scratch::Buffer;
use crate::trace::Path;

/// The longest shorter operand.
pub(super) const MAX_LIMBS: usize = 6144;

/// The columns that are summed together. They fill six limbs.
const WIDTH: usize = 8;
/// The rows that are summed as doubles.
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
    let start = |base: f64| base.to_bits().wrapping_mul(rows.len() as u64).wrapping_neg();
    let (mut low, mut high) = ([d.splat(start(LOW_BASE)); MAX_LANES / 2], [d.splat(start(HIGH_BASE)); MAX_LANES / 2]);
    let (base, both_bases) = (d.splat(HIGH_BASE.to_bits()), d.splat((HIGH_BASE + LOW_BASE).to_bits()));
    for group in rows.iter().rev() {
        let window = &others[..WIDTH + GROUP];
        for part in 0..WIDTH / D::LANES {
            let (mut sum, mut before, mut rest) = (base, both_bases, base);
            for row in 0..GROUP {
                let (a, b) = (d.splat(group[GROUP - 1 - row]), d.load(&window[row + part * D::LANES..]));
                sum = d.mul_add(a, b, sum);
                // The first change is taken from both bases at once, which leaves the low one in its rest.
                let low_part = d.mul_add(a, b, d.sub(before, sum));
                (before, rest) = (sum, if row == 0 { low_part } else { d.add(rest, low_part) });
            }
            (low[part], high[part]) = (d.add_words(low[part], rest), d.add_words(high[part], sum));
        }
        others = &others[GROUP..];
    }
    let mut words = [[0; WIDTH]; 2];
    for part in 0..WIDTH / D::LANES {
        d.store(&mut words[0][part * D::LANES..], low[part]);
        d.store(&mut words[1][part * D::LANES..], high[part]);
    }
    words
}

//! Division by one limb. Each limb of the quotient waits for the one before, so long dividends are split into chains.

use crate::arch::{Rows, word_inverse};
use crate::word::{OneWord, add_product, funnel_left, funnel_right, mul_wide, split};

/// Dividends shorter than this do not repay a reciprocal.
const RECIPROCAL_FROM: usize = 12;
/// Dividends shorter than this do not repay a table of powers.
const POWERS_FROM: usize = 32;
/// Quotient limbs in flight at once.
const CHAINS: usize = 4;

/// Sets `q` to the quotient of the equally long, non-empty `a`, and returns the remainder.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    match a.len() {
        ..RECIPROCAL_FROM => q.iter_mut().zip(a).rfold(0, |remainder, (q, &limb)| {
            let next;
            (*q, next) = rows.divide_wide(remainder, limb, divisor);
            next
        }),
        RECIPROCAL_FROM..POWERS_FROM => rows.enter(
            #[inline(always)]
            || by_reciprocal(rows, q, a, divisor),
        ),
        _ => rows.enter(
            #[inline(always)]
            || in_chains(rows, q, a, divisor),
        ),
    }
}

/// The remainder alone.
#[inline(always)]
pub(super) fn rem(rows: impl Rows, a: &[u64], divisor: u64) -> u64 {
    if a.len() < RECIPROCAL_FROM {
        return a.iter().rfold(0, |rest, &limb| rows.divide_wide(rest, limb, divisor).1);
    }
    let (mut sum, chunks) = Folded::new(rows, a, divisor);
    sum.append(chunks);
    sum.remainder(rows)
}

#[inline(always)]
fn by_reciprocal(rows: impl Rows, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    let (shift, q) = (divisor.leading_zeros(), &mut q[..a.len()]);
    let word = OneWord::new(rows, divisor << shift);
    let mut remainder = funnel_left(0, a[a.len() - 1], shift);
    for index in (1..a.len()).rev() {
        (q[index], remainder) = word.div_rem(remainder, funnel_left(a[index], a[index - 1], shift));
    }
    (q[0], remainder) = word.div_rem(remainder, a[0] << shift);
    remainder >> shift
}

/// Finds the remainder at the foot of each of a few segments, and then runs their quotients upwards side by side.
///
/// For an odd d, a_i + B·r_(i+1) = q_i·d + r_i gives q_i and r_(i+1) from r_i by two products and no trial.
#[inline(always)]
fn in_chains(rows: impl Rows, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    let (twos, q) = (divisor.trailing_zeros(), &mut q[..a.len()]);
    let (odd, chunk_count) = (divisor >> twos, a.len() / (4 * CHAINS));
    let (mut sum, mut chunks) = Folded::new(rows, a, odd);
    let mut remainders = [0; CHAINS];
    for chain in (0..CHAINS).rev() {
        sum.append(chunks.split_off(chain * chunk_count..).unwrap_or_default());
        remainders[chain] = sum.remainder(rows);
    }

    let (inverse, len, mut remainder) = (word_inverse(odd), 4 * chunk_count, remainders[0]);
    let mut step = |chain: usize, index: usize| {
        let (multiple, borrow) = a[index].overflowing_sub(remainders[chain]);
        q[index] = multiple.wrapping_mul(inverse);
        remainders[chain] = split(mul_wide(q[index], odd)).0 + u64::from(borrow);
    };
    for index in 0..len {
        (0..CHAINS).for_each(|chain| step(chain, chain * len + index));
    }
    (CHAINS * len..a.len()).for_each(|index| step(CHAINS - 1, index));

    if twos > 0 {
        remainder += odd * (q[0] & ((1 << twos) - 1));
        for index in 1..q.len() {
            q[index - 1] = funnel_right(q[index], q[index - 1], twos);
        }
        q[q.len() - 1] >>= twos;
    }
    remainder
}

/// Three limbs congruent to the limbs taken in so far, from the top, four at a time.
struct Folded {
    sum: [u64; 3],
    divisor: u64,
    /// B² to B⁶ modulo the divisor.
    powers: [u64; 5],
}

impl Folded {
    /// Takes in the top limbs of `a`, and returns the whole chunks under them.
    #[inline(always)]
    fn new(rows: impl Rows, a: &[u64], divisor: u64) -> (Self, &[[u64; 4]]) {
        let times_b = |x: u64| rows.divide_wide(x, 0, divisor).1;
        let times = |x: u64, y: u64| {
            let (high, low) = split(mul_wide(x, y));
            rows.divide_wide(high, low, divisor).1
        };
        let second = times_b(times_b(u64::from(divisor > 1)));
        let (third, fourth) = (times_b(second), times(second, second));
        let powers = [second, third, fourth, times(second, third), times(third, third)];
        let (chunks, top) = a.as_chunks();
        (Self { sum: core::array::from_fn(|limb| top.get(limb).copied().unwrap_or(0)), divisor, powers }, chunks)
    }

    #[inline(always)]
    fn append(&mut self, chunks: &[[u64; 4]]) {
        for chunk in chunks.iter().rev() {
            let [low, middle, high] = core::mem::replace(&mut self.sum, [chunk[0], chunk[1], 0]);
            for (limb, power) in [chunk[2], chunk[3], low, middle, high].into_iter().zip(self.powers) {
                add_product(&mut self.sum, limb, power);
            }
        }
    }

    /// After a chunk the sum is below B² + 5·B·(divisor − 1), so its top limb is below the divisor.
    #[inline(always)]
    fn remainder(&self, rows: impl Rows) -> u64 {
        let [low, middle, high] = self.sum;
        rows.divide_wide(rows.divide_wide(high, middle, self.divisor).1, low, self.divisor).1
    }
}

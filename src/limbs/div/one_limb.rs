//! Division by one limb. Each limb of the quotient waits for the one before, so long dividends are split into chains.

use core::hint::select_unpredictable;
use core::iter::zip;

use super::unreduced;
use crate::arch::{Rows, Unreduced, word_inverse};
use crate::thresholds::Thresholds;
use crate::word::{OneWord, Shifter, add_product, funnel_left, funnel_right, mul_wide, split};

/// Quotient limbs in flight at once.
const CHAINS: usize = 4;

/// Sets `q` to the quotient of the equally long, non-empty `a`, and returns the remainder.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, thresholds: &Thresholds, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    let fast = thresholds.fast_divider;
    if fast && a.len() < thresholds.word_reciprocal[0] {
        q.iter_mut().zip(a).rfold(0, |remainder, (q, &limb)| {
            let next;
            (*q, next) = rows.divide_wide(remainder, limb, divisor);
            next
        })
    } else if a.len() < thresholds.word_chains.max(4 * CHAINS) {
        let word = Word::new(rows, fast, divisor);
        let quick = if a.len() < thresholds.word_unreduced[0] { None } else { unreduced(rows, q, a, word) };
        quick.unwrap_or_else(
            #[inline(always)]
            || by_steps(q, a, word),
        )
    } else {
        rows.enter(
            #[inline(always)]
            move || in_chains(rows, fast, q, a, divisor),
        )
    }
}

/// The remainder alone.
#[inline(always)]
pub(super) fn rem(rows: impl Rows, thresholds: &Thresholds, a: &[u64], divisor: u64) -> u64 {
    let (fast, short) = (thresholds.fast_divider, a.len() < thresholds.word_powers.max(4));
    if fast && short {
        return a.iter().rfold(0, |rest, &limb| rows.divide_wide(rest, limb, divisor).1);
    }
    let word = Word::new(rows, fast, divisor);
    if short {
        return a.iter().rfold(0, |rest, &limb| word.rem(rest, limb));
    }
    let (mut sum, chunks) = Folded::new(a, word);
    sum.append(chunks);
    sum.remainder()
}

/// A divisor with its reciprocal.
#[derive(Clone, Copy)]
struct Word {
    shift: u32,
    normalised: OneWord,
}

impl Word {
    #[inline(always)]
    fn new(rows: impl Rows, fast_divider: bool, divisor: u64) -> Self {
        let shift = divisor.leading_zeros() % 64;
        Self { shift, normalised: OneWord::with(rows, fast_divider, divisor << shift) }
    }

    /// The remainder of `high`·B + `low`, where `high` is below the divisor.
    #[inline(always)]
    fn rem(self, high: u64, low: u64) -> u64 {
        self.normalised.div_rem(funnel_left(high, low, self.shift), low << self.shift).1 >> self.shift
    }
}

#[inline(always)]
fn by_steps(q: &mut [u64], a: &[u64], Word { shift, normalised }: Word) -> u64 {
    let (q, mut index, mut shifter) = (&mut q[..a.len()], a.len() - 1, Shifter::new(shift));
    let high = shifter.above(a[index]);
    let mut remainder = shifter.above(if index > 0 { a[index - 1] } else { 0 });
    // More often than not the top limb of the quotient is 0 or 1, and needs no step.
    (q[index], remainder) = if high == 0 {
        let fits = remainder >= normalised.divisor;
        (fits.into(), select_unpredictable(fits, remainder.wrapping_sub(normalised.divisor), remainder))
    } else {
        normalised.div_rem(high, remainder)
    };
    while index > 1 {
        index -= 1;
        (q[index], remainder) = normalised.div_rem(remainder, shifter.above(a[index - 1]));
    }
    if index == 1 {
        (q[0], remainder) = normalised.div_rem(remainder, shifter.kept);
    }
    remainder >> shift
}

#[inline(always)]
fn unreduced(rows: impl Rows, q: &mut [u64], a: &[u64], Word { shift, normalised }: Word) -> Option<u64> {
    rows.enter(
        #[inline(always)]
        move || {
            let OneWord { divisor, reciprocal } = normalised;
            let divisor = Unreduced { divisor: [divisor], reciprocal, rest: [normalised.rest() + 1] };
            unreduced::div_rem(
                rows,
                &divisor,
                (q, a, shift),
                #[inline(always)]
                |[high], low| normalised.div_rem(high, low),
            )
            .map(|remainder| remainder >> shift)
        },
    )
}

/// Finds the remainder at the foot of each of a few segments, and then runs their quotients upwards side by side.
///
/// For an odd d, a_i + B·r_(i+1) = q_i·d + r_i gives q_i and r_(i+1) from r_i by two products and no trial.
#[inline(always)]
fn in_chains(rows: impl Rows, fast_divider: bool, q: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    let (twos, q) = (divisor.trailing_zeros(), &mut q[..a.len()]);
    let (odd, chunk_count) = (divisor >> twos, a.len() / (4 * CHAINS));
    let (mut sum, mut chunks) = Folded::new(a, Word::new(rows, fast_divider, odd));
    let mut remainders = [0; CHAINS];
    for chain in (0..CHAINS).rev() {
        sum.append(chunks.split_off(chain * chunk_count..).unwrap_or_default());
        remainders[chain] = sum.remainder();
    }

    let (inverse, len, mut remainder) = (word_inverse(odd), 4 * chunk_count, remainders[0]);
    let step = |q: &mut u64, limb: u64, remainder: &mut u64| {
        let (multiple, borrow) = limb.overflowing_sub(*remainder);
        *q = multiple.wrapping_mul(inverse);
        *remainder = split(mul_wide(*q, odd)).0 + u64::from(borrow);
    };
    let (mut q_rest, mut a_rest) = (&mut *q, a);
    let [(q0, a0), (q1, a1), (q2, a2), (q3, a3)] = [(); CHAINS].map(|()| {
        (
            &mut q_rest.split_off_mut(..len).unwrap_or_default()[..len],
            &a_rest.split_off(..len).unwrap_or_default()[..len],
        )
    });
    let [r0, r1, r2, r3] = &mut remainders;
    for (((q0, &a0), (q1, &a1)), ((q2, &a2), (q3, &a3))) in
        zip(zip(zip(q0, a0), zip(q1, a1)), zip(zip(q2, a2), zip(q3, a3)))
    {
        step(q0, a0, r0);
        step(q1, a1, r1);
        step(q2, a2, r2);
        step(q3, a3, r3);
    }
    zip(q_rest, a_rest).for_each(|(q, &limb)| step(q, limb, r3));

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
    divisor: Word,
    /// B² to B⁶ modulo the divisor.
    powers: [u64; 5],
}

impl Folded {
    /// Takes in the top limbs of `a`, and returns the whole chunks under them.
    #[inline(always)]
    fn new(a: &[u64], divisor: Word) -> (Self, &[[u64; 4]]) {
        let times_b = |x: u64| divisor.rem(x, 0);
        let times = |x: u64, y: u64| {
            let (high, low) = split(mul_wide(x, y));
            divisor.rem(high, low)
        };
        let second = times_b(times_b(u64::from(divisor.shift < 63)));
        let (third, fourth) = (times_b(second), times(second, second));
        let powers = [second, third, fourth, times(second, third), times(third, third)];
        let (chunks, top) = a.as_chunks();
        (Self { sum: core::array::from_fn(|limb| top.get(limb).copied().unwrap_or(0)), divisor, powers }, chunks)
    }

    #[inline(always)]
    fn append(&mut self, chunks: &[[u64; 4]]) {
        for chunk in chunks.iter().rev() {
            let [low, middle, high] = core::mem::replace(&mut self.sum, [chunk[0], chunk[1], 0]);
            let limbs = [chunk[2], chunk[3], low, middle, high];
            for index in 0..limbs.len() {
                add_product(&mut self.sum, limbs[index], self.powers[index]);
            }
        }
    }

    /// After a chunk the sum is below B² + 5·B·(divisor − 1), so its top limb is below the divisor.
    #[inline(always)]
    fn remainder(&self) -> u64 {
        let [low, middle, high] = self.sum;
        self.divisor.rem(self.divisor.rem(high, middle), low)
    }
}

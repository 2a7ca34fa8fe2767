//! Division by one limb. Each limb of the quotient waits for the one before, so long dividends are split into chains.

use core::hint::select_unpredictable;

use crate::arch::{Rows, add_with_carry, word_inverse};
use crate::thresholds::Thresholds;
use crate::word::{OneWord, add_product, funnel_left, funnel_right, mul_wide, rare, split, wide};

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
    } else if a.len() < thresholds.word_unreduced.max(3) {
        rows.enter(
            #[inline(always)]
            move || by_steps(q, a, Word::new(rows, fast, divisor)),
        )
    } else if a.len() < thresholds.word_chains.max(4 * CHAINS) {
        rows.enter(
            #[inline(always)]
            move || {
                let word = Word::new(rows, fast, divisor);
                unreduced(q, a, word).unwrap_or_else(|| {
                    rare();
                    by_steps(q, a, word)
                })
            },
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
    let q = &mut q[..a.len()];
    let mut index = a.len() - 1;
    let (mut remainder, mut next) = (funnel_left(0, a[index], shift), a[index] << shift);
    // More often than not the top limb of the quotient is 0 or 1, and needs no step.
    let mut needs_step = remainder != 0;
    loop {
        let below = a.get(index.wrapping_sub(1)).copied().unwrap_or(0);
        next |= funnel_left(0, below, shift);
        (q[index], remainder) = if needs_step {
            normalised.div_rem(remainder, next)
        } else {
            let fits = next >= normalised.divisor;
            (fits.into(), select_unpredictable(fits, next.wrapping_sub(normalised.divisor), next))
        };
        if index == 0 {
            return remainder >> shift;
        }
        (index, next, needs_step) = (index - 1, below << shift, true);
    }
}

/// Leaves the remainder unreduced in two limbs, so that each step waits for one product only. `a` has three or more limbs.
///
/// Write B² = (B + v)·d + c, where c ≤ d. Taking in a limb puts the remainder's high limb h at B². So h·(B + v) joins
/// the quotient, and h·c the remainder. If that overflows, d·B comes off it again, which leaves it under B².
/// It gives up if a carry reaches a limb of the quotient that it has stored, which random operands never do.
#[inline(always)]
fn unreduced(q: &mut [u64], a: &[u64], Word { shift, normalised }: Word) -> Option<u64> {
    let (OneWord { divisor, reciprocal }, rest, len) = (normalised, normalised.rest() + 1, a.len());
    let q = &mut q[..len];
    let (mut high, mut low) = (funnel_left(0, a[len - 1], shift), funnel_left(a[len - 1], a[len - 2], shift));
    // The two limbs of the quotient that later steps still add to.
    let (mut upper, mut lower) = (0u64, 0u64);
    let mut step = |next: u64| {
        let ((above, below), (product_high, product_low)) =
            (split(mul_wide(high, reciprocal)), split(mul_wide(high, rest)));
        let (sum, first) = lower.overflowing_add(high);
        let (new_low, carry) = product_low.overflowing_add(next);
        let (new_high, overflow) = add_with_carry(product_high, low, carry);
        (high, low) = (new_high.wrapping_add(select_unpredictable(overflow, divisor.wrapping_neg(), 0)), new_low);
        let (sum, second) = add_with_carry(sum, above, overflow);
        let (done, ripples) = upper.overflowing_add(u64::from(first) + u64::from(second));
        (upper, lower) = (sum, below);
        (!ripples).then_some(done)
    };
    // Multiplying shifts a limb in one instruction, whatever the shift is.
    let (scale, (bottom, done)) = (1 << shift, q.split_first_chunk_mut::<2>()?);
    let mut shifted = a[len - 2] << shift;
    let mut take_in = |limb: u64| {
        let (carried, kept) = split(mul_wide(limb, scale));
        step(core::mem::replace(&mut shifted, kept) | carried)
    };
    take_in(a[len - 3])?;
    let (last, done) = done.split_first_mut()?;
    for (q, &limb) in done.iter_mut().zip(a).rev() {
        *q = take_in(limb)?;
    }
    *last = take_in(0)?;
    let fits = high >= divisor;
    let (last, remainder) = normalised.div_rem(select_unpredictable(fits, high.wrapping_sub(divisor), high), low);
    (bottom[1], bottom[0]) = split(wide(upper, lower).checked_add(wide(fits.into(), last))?);
    Some(remainder >> shift)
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
            for (limb, power) in [chunk[2], chunk[3], low, middle, high].into_iter().zip(self.powers) {
                add_product(&mut self.sum, limb, power);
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

//! Division by one or two limbs that leaves the remainder a limb too long, so that each step waits for one product only.
//!
//! The divisor d has N limbs and its top bit set. Write B^(N+1) = (B + v)·d + c, where c ≤ d. Taking in a limb puts the
//! remainder's high limb h at B^(N+1). So h·(B + v) joins the quotient, and h·c the remainder. If that overflows, d·B
//! comes off it again, which leaves it under B^(N+1).

use core::hint::select_unpredictable;

use crate::arch::{add_with_carry, mul_chunk, sub_with_borrow};
use crate::word::{mul_wide, split, wide};

pub(super) struct Unreduced<const N: usize> {
    pub(super) divisor: [u64; N],
    /// v.
    pub(super) reciprocal: u64,
    /// c.
    pub(super) rest: [u64; N],
}

impl<const N: usize> Unreduced<N> {
    /// Divides `a`·2^`shift`, where `q` has three or more limbs and `a` has N − 1 more. `last_step` divides N limbs under
    /// the divisor above one more, and its remainder is returned.
    ///
    /// It gives up if a carry might reach a limb of the quotient that it has stored, which random operands never cause.
    #[inline(always)]
    pub(super) fn div_rem<R>(
        self,
        q: &mut [u64],
        a: &[u64],
        shift: u32,
        last_step: impl Fn([u64; N], u64) -> (u64, R),
    ) -> Option<R> {
        let ((a, top), (bottom, q)) = (a.split_last_chunk::<N>()?, q.split_first_chunk_mut::<2>()?);
        let ([a @ .., second, first], [third, q @ ..]) = (a, q) else { return None };
        // Multiplying shifts a limb in one instruction, whatever the shift is.
        let scale = 1 << shift;
        let (carried, shifted) = split(mul_wide(*first, scale));
        let (low, high) = mul_chunk(top, scale, carried);
        let mut state = State { high, low, open: (0, 0), shifted, scale };
        self.step(&mut state, *second)?;
        for (q, &limb) in q.iter_mut().zip(a).rev() {
            *q = self.step(&mut state, limb)?;
        }
        *third = self.step(&mut state, 0)?;

        let State { high, low, open, .. } = state;
        let top: [u64; N] = core::array::from_fn(|index| low.get(index + 1).copied().unwrap_or(high));
        let (mut less, mut short) = (top, false);
        for (limb, divisor) in less.iter_mut().zip(self.divisor) {
            (*limb, short) = sub_with_borrow(*limb, divisor, short);
        }
        let (last, remainder) =
            last_step(core::array::from_fn(|index| select_unpredictable(short, top[index], less[index])), low[0]);
        (bottom[1], bottom[0]) = split(wide(open.0, open.1).checked_add(wide(u64::from(!short), last))?);
        Some(remainder)
    }

    /// Takes in the limb above `limb`, shifted. Returns the limb of the quotient that this closes.
    #[inline(always)]
    fn step(&self, state: &mut State<N>, limb: u64) -> Option<u64> {
        let (State { high, low, open, .. }, (carried, kept)) = (*state, split(mul_wide(limb, state.scale)));
        let ((product, product_top), mut overflow) = (mul_chunk(&self.rest, high, 0), false);
        for index in 0..N {
            let older = if index == 0 { state.shifted | carried } else { low[index - 1] };
            (state.low[index], overflow) = add_with_carry(product[index], older, overflow);
        }
        (state.high, overflow) = add_with_carry(product_top, low[N - 1], overflow);
        let (mask, mut borrow) = (u64::from(overflow).wrapping_neg(), false);
        for index in 1..N {
            (state.low[index], borrow) = sub_with_borrow(state.low[index], self.divisor[index - 1] & mask, borrow);
        }
        state.high = sub_with_borrow(state.high, self.divisor[N - 1] & mask, borrow).0;

        // The high word of a product is under B − 1, so it has room for the overflow.
        let (above, below) = split(mul_wide(high, self.reciprocal));
        let (sum, carry) = above.wrapping_sub(mask).overflowing_add(high);
        let (sum, second_carry) = sum.overflowing_add(open.1);
        // The rare case is told from the limb alone, and a little too often, which is quicker.
        (state.open, state.shifted) = ((sum, below), kept);
        (open.0 < u64::MAX - 1).then(|| open.0 + u64::from(carry) + u64::from(second_carry))
    }
}

#[derive(Clone, Copy)]
struct State<const N: usize> {
    /// The remainder is `high` above `low`.
    high: u64,
    low: [u64; N],
    /// The two limbs of the quotient that later steps still add to.
    open: (u64, u64),
    /// The low word of the last limb seen, times `scale`.
    shifted: u64,
    scale: u64,
}

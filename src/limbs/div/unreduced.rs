//! Division by one or two limbs that leaves the remainder a limb too long, so that each step waits for one product
//! only. [`Unreduced`] has the step.

use core::hint::select_unpredictable;

use crate::arch::{Partial, Rows, Unreduced, sub_with_borrow};
use crate::word::{Shifter, split, wide};

/// Divides `a`·2^`shift`, where `q` has three or more limbs and `a` has N − 1 more. `last_step` divides N limbs under
/// the divisor above one more, and its remainder is returned.
///
/// It gives up if a carry might reach a limb of the quotient that it has stored, which random operands never cause.
#[inline(always)]
pub(super) fn div_rem<const N: usize, R>(
    rows: impl Rows,
    divisor: &Unreduced<N>,
    (q, a, shift): (&mut [u64], &[u64], u32),
    last_step: impl Fn([u64; N], u64) -> (u64, R),
) -> Option<R> {
    let (bottom, q) = q.split_first_chunk_mut::<2>()?;
    let (a, top) = a[..q.len() + N + 1].split_at(q.len() + 1);
    let (mut shifter, last) = (Shifter::new(shift), q.len().checked_sub(1)?);
    let mut partial = Partial { high: shifter.above(top[N - 1]), low: [0; N], open: (0, 0) };
    for index in (0..N).rev() {
        partial.low[index] = shifter.above(if index > 0 { top[index - 1] } else { a[q.len()] });
    }
    rows.take_in(divisor, &mut partial, shifter.above(a[last]));
    // The rare case is told from the limb alone, and a little too often, which is quicker.
    let safe = |partial: &Partial<N>| (partial.open.0 < u64::MAX - 1).then_some(());
    for index in (0..last).rev() {
        safe(&partial)?;
        q[index + 1] = rows.take_in(divisor, &mut partial, shifter.above(a[index]));
    }
    safe(&partial)?;
    q[0] = rows.take_in(divisor, &mut partial, shifter.kept);

    let Partial { high, low, open } = partial;
    let (mut top, mut less, mut short) = ([high; N], [0; N], false);
    top[..N - 1].copy_from_slice(&low[1..]);
    for index in 0..N {
        (less[index], short) = sub_with_borrow(top[index], divisor.divisor[index], short);
    }
    for index in 0..N {
        top[index] = select_unpredictable(short, top[index], less[index]);
    }
    let (last, remainder) = last_step(top, low[0]);
    (bottom[1], bottom[0]) = split(wide(open.0, open.1).checked_add(wide(u64::from(!short), last))?);
    Some(remainder)
}

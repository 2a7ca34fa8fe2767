//! Schoolbook division: one row of products for each quotient limb, and at most one correction.

use super::head::Head;
use crate::arch::{Rows, add_with_carry, sub_mul_chunk};
use crate::carry::{add_limb, compare, sub_assign};
use crate::word::rare;

/// The longest divisor that has code of its own.
pub(super) const FIXED_MAX: usize = 15;

/// Takes the divisor once more from the remainder `top` above `window` if it fits, and says whether it did.
#[inline(always)]
fn correct(top: u64, window: &mut [u64], divisor: &[u64]) -> bool {
    rare();
    let fits = top != 0 || compare(window, divisor).is_ge();
    if fits {
        let borrow = sub_assign(window, divisor);
        debug_assert!(top == u64::from(borrow) && compare(window, divisor).is_lt(), "more than one correction");
    }
    fits
}

/// The same as a call, where the loop around it has the registers to spare.
#[cold]
#[inline(never)]
fn correct_apart(top: u64, window: &mut [u64], divisor: &[u64]) -> bool {
    correct(top, window, divisor)
}

/// Sets the top limb of the quotient and leaves it out, if the operands' top limbs show that it is zero.
#[inline(always)]
pub(super) fn without_zero_top<'q>(q: &'q mut [u64], a: &[u64], b: &[u64]) -> &'q mut [u64] {
    let len = q.len();
    q[len - 1] = 0;
    &mut q[..len - usize::from(a[a.len() - 1] < b[b.len() - 1])]
}

/// A divisor of two or more limbs, made ready for rows. Adding is faster than subtracting, so they add its complement.
#[derive(Clone, Copy)]
pub(super) struct RowDivisor<'a> {
    pub(super) limbs: &'a [u64],
    complement: &'a [u64],
    head: Head,
}

impl<'a> RowDivisor<'a> {
    /// `scratch` is as long as `limbs`.
    #[inline(always)]
    pub(super) fn new(limbs: &'a [u64], head: Head, scratch: &'a mut [u64]) -> Self {
        scratch.iter_mut().zip(limbs).for_each(|(complement, limb)| *complement = !limb);
        Self { limbs, complement: scratch, head }
    }

    /// The divisor without its lowest `count` limbs. Three or more must remain.
    pub(super) fn above(self, count: usize) -> Self {
        Self { limbs: &self.limbs[count..], complement: &self.complement[count..], head: self.head }
    }
}

/// Divides `a`, which has `q.len()` more limbs than `divisor` and a quotient that fits `q`. The remainder is left in
/// the low limbs of `a`.
#[inline(always)]
pub(super) fn in_place(rows: impl Rows, q: &mut [u64], a: &mut [u64], divisor: RowDivisor<'_>) {
    let RowDivisor { limbs, complement, head } = divisor;
    let len = complement.len();
    assert!(len >= 2 && a.len() >= q.len() + len);
    for (index, q) in q.iter_mut().enumerate().rev() {
        let (top, window) = (a[index + len], &mut a[index..][..len]);
        let doubtful;
        (*q, doubtful) = head.quotient(top, window[len - 1], window[len - 2]);
        // −q·divisor = q·complement + q − q·B^len.
        let carry = add_mul_top_first(rows, window, complement, *q, *q);
        if doubtful && correct_apart(top.wrapping_add(carry).wrapping_sub(*q), window, limbs) {
            *q += 1;
        }
    }
}

/// [`in_place`], with the rows' chunks settled in advance for the lengths just over [`FIXED_MAX`]. Choosing them for
/// each row would add a tenth to those.
#[inline(always)]
pub(super) fn in_place_by_length<R: Rows>(rows: R, q: &mut [u64], a: &mut [u64], divisor: RowDivisor<'_>) {
    let RowDivisor { limbs, complement, head } = divisor;
    macro_rules! lengths {
        ($($len:literal)+) => {
            match limbs.len() {
                $($len if R::WAITS_FOR_CARRIES => {
                    in_place(rows, q, a, RowDivisor { limbs: &limbs[..$len], complement: &complement[..$len], head });
                })+
                _ => in_place(rows, q, a, divisor),
            }
        };
    }
    lengths!(16 17 18 19 20);
}

/// The quotient of [`in_place`] to within 1, for about half the products, or all ones if it would not quite fit.
///
/// While l limbs of the quotient are left, only the top l + 2 or more limbs of the divisor are used, and the limbs of
/// the remainder above them. Each such cut moves the real quotient by under 1/B.
#[inline(always)]
pub(super) fn without_remainder(rows: impl Rows, mut q: &mut [u64], a: &mut [u64], divisor: RowDivisor<'_>) {
    /// Rows shrink by this many limbs at a time, and are then as long as suits [`add_mul_top_first`].
    const STRIDE: usize = 8;
    let len = divisor.limbs.len();
    while !q.is_empty() {
        let (end, start) = (q.len(), q.len().saturating_sub(4) / STRIDE * STRIDE + 3);
        let (start, used) = if end > 3 { (start, start + STRIDE + 2) } else { (0, 5) };
        let (dropped, divisor) = (len.saturating_sub(used), divisor.above(len.saturating_sub(used)));
        if compare(&a[end + dropped..end + len], divisor.limbs).is_ge() {
            rare();
            return q.fill(u64::MAX);
        }
        in_place(rows, q.split_off_mut(start..).unwrap_or_default(), &mut a[start + dropped..], divisor);
    }
}

/// `window += q·a + addend`; returns the carry. The next quotient limb needs only the top of the row, so that part does
/// not wait for the carry out of the rest, which almost never reaches it.
#[inline(always)]
pub(in crate::limbs) fn add_mul_top_first<R: Rows>(rows: R, window: &mut [u64], a: &[u64], q: u64, addend: u64) -> u64 {
    let (true, Some((low @ [_, _, _, _, ..], top)), Some((a_low, a_top))) =
        (R::WAITS_FOR_CARRIES, window.split_last_chunk_mut::<5>(), a.split_last_chunk::<5>())
    else {
        return rows.add_mul_row(window, a, q, addend);
    };
    let carry = rows.add_mul_row(top, a_top, q, 0);
    let mut ripples;
    (top[0], ripples) = top[0].overflowing_add(rows.add_mul_row(low, a_low, q, addend));
    (top[1], ripples) = add_with_carry(top[1], 0, ripples);
    if ripples {
        rare();
        return carry + u64::from(add_limb(&mut top[2..], 1));
    }
    carry
}

/// Finds a quotient of one or two limbs with no copy of the dividend: the first row reads it, and writes the remainder.
/// It gives up, and returns false, if the higher of two limbs is in doubt.
#[inline(always)]
pub(super) fn two_rows(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], head: Head) -> bool {
    let (len, mut top, mut minuend) = (b.len(), 0, Some(a));
    if let [_, high] = q {
        let doubtful;
        ((*high, doubtful), top) = (head.quotient(0, a[len], a[len - 1]), a[len]);
        if doubtful {
            return false;
        }
        if *high != 0 {
            let borrow = sub_mul_row(rows, &mut r[1..], Some(&a[1..]), b, *high);
            (r[0], top, minuend) = (a[0], top.wrapping_sub(high.wrapping_mul(b[len - 1])).wrapping_sub(borrow), None);
        }
    }
    let window = minuend.unwrap_or(r);
    let (low, doubtful) = head.quotient(top, window[len - 1], window[len - 2]);
    let borrow = sub_mul_row(rows, r, minuend, b, low);
    q[0] = low + u64::from(doubtful && correct_apart(top - borrow, r, b));
    true
}

/// [`Rows::sub_mul_eight`] on all the limbs of `out`.
#[inline(always)]
fn sub_mul_row(rows: impl Rows, out: &mut [u64], minuend: Option<&[u64]>, a: &[u64], m: u64) -> u64 {
    let (whole, rest) = out.as_chunks_mut();
    let (done, mut borrow) = (8 * whole.len(), 0);
    for (index, (out, a)) in whole.iter_mut().zip(a.as_chunks().0).enumerate() {
        borrow = rows.sub_mul_eight(out, minuend.map(|limbs| &limbs.as_chunks().0[index]), a, m, borrow);
    }
    for (index, out) in (done..).zip(rest) {
        let mut limb = [minuend.map_or(*out, |limbs| limbs[index])];
        borrow = sub_mul_chunk(&mut limb, &[a[index]], m, borrow);
        [*out] = limb;
    }
    borrow
}

/// Divides by 3 to [`FIXED_MAX`] limbs, where `a` is at least as long as `b`.
#[inline(always)]
pub(super) fn short_divisor(
    rows: impl Rows,
    fast_divider: bool,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) {
    macro_rules! lengths {
        ($($len:literal)+) => {
            match b.len() {
                $($len => rows.enter(#[inline(always)] || fixed::<$len>(rows, fast_divider, q, r, a, b, head)),)+
                _ => unreachable!("the divisor has no fixed-size code"),
            }
        };
    }
    lengths!(3 4 5 6 7 8 9 10 11 12 13 14 15);
}

/// `q` = ⌊2^1022 / `divisor`⌋, where the divisor's top bit is set. Only CPUs with a fast divider have a use for it.
pub(super) fn reciprocal(rows: impl Rows, q: &mut [u64; 8], divisor: &[u64; 8]) {
    rows.enter(
        #[inline(always)]
        || {
            let (mut power, mut quotient) = ([0; 16], [0; 8]);
            power[15] = 1 << 62;
            divide_fixed(&mut quotient, &mut [0; 8], &power, divisor, Head::new(rows, true, divisor));
            *q = quotient;
        },
    );
}

#[inline(always)]
fn fixed<const N: usize>(
    rows: impl Rows,
    fast_divider: bool,
    q: &mut [u64],
    r: &mut [u64],
    a: &[u64],
    b: &[u64],
    head: Option<Head>,
) {
    let (Some(divisor), Some(r)) = (b.first_chunk::<N>(), r.first_chunk_mut::<N>()) else { unreachable!() };
    let head = head.unwrap_or_else(
        #[inline(always)]
        || Head::new(rows, fast_divider, divisor),
    );
    divide_fixed(without_zero_top(q, a, divisor), r, a, divisor, head);
}

/// Holds the partial remainder in registers, and reads the dividend a limb at a time. The quotient must fit `q`, above
/// which `a` has N − 1 or N more limbs.
#[inline(always)]
fn divide_fixed<const N: usize>(q: &mut [u64], r: &mut [u64; N], a: &[u64], divisor: &[u64; N], head: Head) {
    let (low, high) = a.split_at(q.len());
    let mut remainder = [high.get(N - 1).copied().unwrap_or(0); N];
    remainder[..N - 1].copy_from_slice(&high[..N - 1]);
    for (q, &next) in q.iter_mut().zip(low).rev() {
        let top = remainder[N - 1];
        let mut raised = [next; N];
        raised[1..].copy_from_slice(&remainder[..N - 1]);
        remainder = raised;
        let doubtful;
        (*q, doubtful) = head.quotient(top, remainder[N - 1], remainder[N - 2]);
        let borrow = sub_mul_chunk(&mut remainder, divisor, *q, 0);
        if doubtful {
            *r = remainder;
            *q += u64::from(correct(top - borrow, r, divisor));
            remainder = *r;
        }
    }
    *r = remainder;
}

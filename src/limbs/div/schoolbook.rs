//! Schoolbook division (Knuth's Algorithm D), with each quotient limb taken from three limbs by two.
//!
//! Such a limb is at most 1 too large, so a step adds the divisor back at most once.

use crate::arch::Rows;
use crate::limbs::add::{add_assign, funnel_left, shift_left, shift_right};
use crate::word::{TwoWords, rare, split, wide};

/// The longest divisor that has code of its own.
pub(super) const FIXED_MAX: usize = 8;

/// One quotient limb. The partial remainder is `top` above `window`, and is below B times the normalised divisor,
/// which is `head` above `tail`. Afterwards it is `top` above `window` without its last limb.
#[inline(always)]
fn step(rows: impl Rows, top: &mut u128, window: &mut [u64], head: TwoWords, tail: &[u64]) -> u64 {
    let (third, low) = window.split_last_mut().expect("the window is one limb longer than the tail");
    if *top == head.divisor {
        rare();
        // The quotient limb is B − 1 exactly, and top·B − head·(B − 1) = head.
        let borrow = rows.sub_mul_row(low, tail, u64::MAX);
        *top = top.wrapping_add((*third).into()).wrapping_sub(borrow.into());
        return u64::MAX;
    }
    let (quotient, remainder) = head.div_rem(*top, *third);
    let negative;
    (*top, negative) = remainder.overflowing_sub(rows.sub_mul_row(low, tail, quotient).into());
    if negative {
        rare();
        *top = top.wrapping_add(head.divisor).wrapping_add(add_assign(low, tail).into());
        return quotient - 1;
    }
    quotient
}

/// Divides `a`, which has `q.len()` more limbs than the normalised `divisor` and a quotient that fits `q`. The
/// remainder is left in the low limbs of `a`.
#[inline(always)]
pub(super) fn in_place(rows: impl Rows, q: &mut [u64], a: &mut [u64], divisor: &[u64], head: TwoWords) {
    let tail = &divisor[..divisor.len() - 2];
    let mut top = wide(a[a.len() - 1], a[a.len() - 2]);
    for (index, q) in q.iter_mut().enumerate().rev() {
        *q = step(rows, &mut top, &mut a[index..][..=tail.len()], head, tail);
    }
    (a[tail.len() + 1], a[tail.len()]) = split(top);
}

/// Divides by 2 to [`FIXED_MAX`] limbs, where `a` is at least as long as `b`.
#[inline(always)]
pub(super) fn short_divisor(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) {
    macro_rules! lengths {
        ($($len:literal)+) => {
            match b.len() {
                $($len => rows.enter(#[inline(always)] || fixed::<$len>(rows, q, r, a, b)),)+
                _ => unreachable!("the divisor has no fixed-size code"),
            }
        };
    }
    lengths!(2 3 4 5 6 7 8);
}

/// Holds the divisor and the partial remainder in arrays, and normalises the dividend a limb at a time.
#[inline(always)]
fn fixed<const N: usize>(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64]) {
    let (b, r, a) = (&b[..N], &mut r[..N], &a[..q.len() + N - 1]);
    let shift = b[N - 1].leading_zeros();
    let mut divisor = [0; N];
    let _zero = shift_left(&mut divisor, b, shift);
    let head = TwoWords::new(rows, divisor[N - 1], divisor[N - 2]);

    let mut window = [0; N];
    let spilled = shift_left(&mut window, &a[a.len() - N..], shift);
    let mut top = wide(spilled, window[N - 1]);
    for (index, q) in q.iter_mut().enumerate().rev() {
        window[0] = funnel_left(a[index], if index > 0 { a[index - 1] } else { 0 }, shift);
        *q = step(rows, &mut top, &mut window[..N - 1], head, &divisor[..N - 2]);
        for limb in (1..N - 1).rev() {
            window[limb] = window[limb - 1];
        }
    }
    for limb in 0..N - 2 {
        window[limb] = window[limb + 1];
    }
    (window[N - 1], window[N - 2]) = split(top);
    shift_right(r, &window, shift);
}

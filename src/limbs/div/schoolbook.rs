//! Schoolbook division: one row of products for each quotient limb, and at most one correction.

use super::head::Head;
use crate::arch::{Portable, Rows};
use crate::limbs::add::{compare, sub_assign};
use crate::word::rare;

/// The longest divisor that has code of its own.
pub(super) const FIXED_MAX: usize = 16;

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

/// Divides `a`, which has `q.len()` more limbs than `divisor` and a quotient that fits `q`. The remainder is left in
/// the low limbs of `a`.
#[inline(always)]
pub(super) fn in_place(rows: impl Rows, q: &mut [u64], a: &mut [u64], divisor: &[u64], head: Head) {
    let len = divisor.len();
    assert!(len >= 2 && a.len() >= q.len() + len);
    for (index, q) in q.iter_mut().enumerate().rev() {
        let (top, window) = (a[index + len], &mut a[index..][..len]);
        let doubtful;
        (*q, doubtful) = head.quotient(top, window[len - 1], window[len - 2]);
        let borrow = rows.sub_mul_row(window, divisor, *q);
        if doubtful && correct(top - borrow, window, divisor) {
            *q += 1;
        }
    }
}

/// Divides by 3 to [`FIXED_MAX`] limbs, where `a` is at least as long as `b`.
#[inline(always)]
pub(super) fn short_divisor(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], head: Option<Head>) {
    macro_rules! lengths {
        ($($len:literal)+) => {
            match b.len() {
                $($len => rows.enter(#[inline(always)] || fixed::<$len>(rows, q, r, a, b, head)),)+
                _ => unreachable!("the divisor has no fixed-size code"),
            }
        };
    }
    lengths!(3 4 5 6 7 8 9 10 11 12 13 14 15 16);
}

/// `q` = ⌊2^1022 / `divisor`⌋, where the divisor's top bit is set.
pub(super) fn reciprocal(rows: impl Rows, q: &mut [u64; 8], divisor: &[u64; 8]) {
    rows.enter(
        #[inline(always)]
        || {
            let mut power = [0; 16];
            power[15] = 1 << 62;
            in_place(rows, q, &mut power, divisor, Head::new(rows, divisor));
        },
    );
}

/// Holds the partial remainder in registers, and reads the dividend a limb at a time.
#[inline(always)]
fn fixed<const N: usize>(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], head: Option<Head>) {
    let (Some(divisor), Some(r)) = (b.first_chunk::<N>(), r.first_chunk_mut::<N>()) else { unreachable!() };
    let head = head.unwrap_or_else(
        #[inline(always)]
        || Head::new(rows, divisor),
    );
    let (low, high) = a.split_at(q.len());
    let mut remainder = [0; N];
    remainder[..N - 1].copy_from_slice(&high[..N - 1]);
    for (q, &next) in q.iter_mut().zip(low).rev() {
        let top = remainder[N - 1];
        remainder = core::array::from_fn(|limb| if limb == 0 { next } else { remainder[limb - 1] });
        let doubtful;
        (*q, doubtful) = head.quotient(top, remainder[N - 1], remainder[N - 2]);
        let borrow = Portable.sub_mul_chunk(&mut remainder, divisor, *q, 0);
        if doubtful {
            *r = remainder;
            *q += u64::from(correct(top - borrow, r, divisor));
            remainder = *r;
        }
    }
    *r = remainder;
}

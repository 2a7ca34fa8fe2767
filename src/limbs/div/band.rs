//! Quotients of up to eight limbs. They come from the divisor's top limbs by fixed-size code, and one pass with its
//! sums in registers takes off their product with the rest.
//!
//! As in [`recursive`](super::recursive), k limbs taken from the top k + 1 are at most 1 too large. With the l other
//! limbs d of the divisor, −q·d = q·!d + q − q·B^l.

use super::head::Head;
use super::recursive::add_back;
use super::schoolbook;
use crate::arch::{Rows, add_with_carry, sub_with_borrow};

/// The most quotient limbs in a band.
pub(super) const BAND: usize = 8;

/// `q` has 1 to [`BAND`] limbs, and the divisor at least two more than that.
#[inline(always)]
pub(super) fn div_rem(rows: impl Rows, q: &mut [u64], r: &mut [u64], a: &[u64], b: &[u64], head: Head) {
    if q.len() <= 2 && schoolbook::two_rows(rows, q, r, a, b, head) {
        return;
    }
    let len = schoolbook::without_zero_top(q, a, b).len().max(2);
    let low_len = b.len() - len - 1;
    schoolbook::short_divisor(rows, false, q, &mut r[low_len..], &a[low_len..], &b[low_len..], Some(head));
    macro_rules! lengths {
        ($($len:literal)+) => {
            match len {
                $($len => rows.enter(#[inline(always)] || subtract::<$len>(rows, q, r, a, b)),)+
                _ => unreachable!("the quotient is no band"),
            }
        };
    }
    if lengths!(2 3 4 5 6 7 8) {
        add_back(q, r, b);
    }
}

/// Completes the remainder, whose top N + 1 limbs are those of the top division. Returns whether it is negative.
#[inline(always)]
fn subtract<const N: usize>(rows: impl Rows, q: &[u64], r: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    let (Some(band), (low, top)) = (q.first_chunk::<N>(), r.split_at_mut(b.len() - N - 1)) else { unreachable!() };
    let (top, mut pending, mut borrow, mut carry) = (&mut top[..N + 1], *band, false, false);
    for ((out, &limb), &m) in low.iter_mut().zip(a).zip(b) {
        *out = rows.band_step(&mut pending, band, !m, limb);
    }
    for index in 0..N {
        (pending[index], borrow) = sub_with_borrow(pending[index], band[index], borrow);
    }
    for index in 0..N {
        (top[index], carry) = add_with_carry(top[index], pending[index], carry);
    }
    (top[N], carry) = add_with_carry(top[N], u64::from(borrow).wrapping_neg(), carry);
    borrow && !carry
}

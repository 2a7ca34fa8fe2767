//! Signed division in any rounding, from one truncating division of the magnitudes.
//!
//! Let |a| = q·|b| + r. If the rounding is towards zero, or r = 0, the results are q and r, and r has a's sign.
//! Otherwise they are q + 1 and |b| − r, and the remainder has the opposite sign.

use super::Round;
use super::operand::{Build, Source, build, only_limb, room};
use super::space::with_space;
use crate::Error;
use crate::carry::{add_limb, copy_padded, low_zero_limbs, no_carry, sub_from, sub_limb, trimmed};
use crate::context::Context;
use crate::limbs;

/// The results that a caller wants. The other one that comes back means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Want {
    Quotient,
    Remainder,
    Both,
}

/// `a` divided by `b`.
#[inline(always)]
pub(crate) fn divide_in<T: Build>(
    cx: &Context,
    round: Round,
    want: Want,
    a: &impl Source,
    b: &impl Source,
) -> Result<(T, T), Error> {
    let (a_len, b_len) = (a.limb_count(), b.limb_count());
    if b_len == 0 {
        return Err(Error::DivisionByZero);
    }
    let away = round.is_away_from_zero(a.has_minus_sign(), b.has_minus_sign()) && a_len != 0;
    if a_len <= 1 && b_len == 1 {
        let divisor = only_limb(b);
        let (q, r) = (only_limb(a) / divisor, only_limb(a) % divisor);
        let away = away && r != 0;
        return results(want, a, b, [&[q + u64::from(away)], &[if away { divisor - r } else { r }]], away);
    }
    if is_native::<T>(cx, round, want, a, b) { Ok(T::native_div_rem(a, b)) } else { by_limbs(cx, away, want, a, b) }
}

/// Whether to leave a division to `T`. A remainder of one limb is never worth it, since it is built without the heap.
#[inline(always)]
pub(super) fn is_native<T: Build>(cx: &Context, round: Round, want: Want, a: &impl Source, b: &impl Source) -> bool {
    b.limb_count() > usize::from(want == Want::Remainder || a.limb_count() <= 1)
        && !round.is_away_from_zero(a.has_minus_sign(), b.has_minus_sign())
        && (T::HOLDS_NEGATIVES || !b.has_minus_sign())
        && T::divides_natively(a, b)
        && cx.thresholds.native
}

/// Gives signs to the wanted magnitudes of `a` divided by `b`.
#[inline(always)]
fn results<T: Build>(
    want: Want,
    a: &impl Source,
    b: &impl Source,
    [q, r]: [&[u64]; 2],
    rounded_away: bool,
) -> Result<(T, T), Error> {
    let q = if want == Want::Remainder { &[] } else { q };
    let r = if want == Want::Quotient { &[] } else { r };
    Ok((build(a.has_minus_sign() != b.has_minus_sign(), q)?, build(a.has_minus_sign() != rounded_away, r)?))
}

fn by_limbs<T: Build>(cx: &Context, away: bool, want: Want, a: &impl Source, b: &impl Source) -> Result<(T, T), Error> {
    let (a_len, b_len) = (a.limb_count(), b.limb_count());
    if a_len < b_len && !away {
        return with_space(room(a), |mut space| results(want, a, b, [&[], a.read_limbs(&mut space)], false));
    }
    let q_len = (a_len + 1).saturating_sub(b_len);
    let q_room = if want == Want::Remainder { 0 } else { q_len + 1 };
    let r_room = match want {
        Want::Quotient if away => a_len,
        Want::Quotient => 0,
        Want::Remainder | Want::Both => b_len,
    };
    with_space(room(a) + room(b) + q_room + r_room, |mut space| {
        let (dividend, divisor) = (a.read_limbs(&mut space), b.read_limbs(&mut space));
        let (q, r) = (space.take(q_room), space.take(r_room));
        let rounded_away = if want == Want::Quotient {
            // ⌈a/b⌉ = ⌊(a − 1)/b⌋ + 1 needs no remainder.
            let dividend = if away { decremented(r, dividend) } else { dividend };
            divide_magnitudes(cx, want, &mut q[..q_len], &mut [], dividend, divisor, b.prepared_limbs())?;
            away
        } else {
            divide_magnitudes(cx, want, &mut q[..q_len.min(q_room)], r, dividend, divisor, b.prepared_limbs())?;
            away && complement_unless_zero(r, divisor)
        };
        if want != Want::Remainder {
            q[q_len] = (rounded_away && add_limb(&mut q[..q_len], 1)).into();
        }
        results(want, a, b, [q, r], rounded_away)
    })
}

/// Truncating division into those of `q` and `r` that are wanted. `prepared` is `b` without its low zero limbs.
#[inline(always)]
pub(super) fn divide_magnitudes(
    cx: &Context,
    want: Want,
    q: &mut [u64],
    mut r: &mut [u64],
    mut a: &[u64],
    mut b: &[u64],
    prepared: Option<&limbs::Divisor>,
) -> Result<(), Error> {
    // Limbs of `a` under the divisor's low zeros go straight to the remainder: dividing by 2^k takes linear time.
    if b[0] == 0 {
        let zeros = low_zero_limbs(b);
        let low;
        (low, a) = a.split_at(zeros.min(a.len()));
        b = &b[zeros..];
        if want != Want::Quotient {
            copy_padded(&mut r[..zeros], low);
            r = &mut r[zeros..];
        }
    }
    match (want, prepared) {
        (Want::Both, None) => limbs::div_rem_inlined(cx, q, r, a, b),
        (Want::Quotient, None) => limbs::div_in(cx, q, a, b),
        (Want::Remainder, None) => limbs::rem_in(cx, r, a, b),
        (Want::Both, Some(divisor)) => divisor.div_rem(q, r, a),
        (Want::Quotient, Some(divisor)) => divisor.div(q, a),
        (Want::Remainder, Some(divisor)) => divisor.rem(r, a),
    }
}

/// Writes `a − 1` to `out`, for `a > 0`.
fn decremented<'a>(out: &'a mut [u64], a: &[u64]) -> &'a [u64] {
    out.copy_from_slice(a);
    no_carry(sub_limb(out, 1));
    out
}

/// Replaces a nonzero `r < b` by `b − r`, and says whether it did.
fn complement_unless_zero(r: &mut [u64], b: &[u64]) -> bool {
    if trimmed(r).is_empty() {
        return false;
    }
    no_carry(sub_from(r, b, false));
    true
}

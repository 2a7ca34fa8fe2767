//! Schoolbook division over `Zn`, which is also the seed of a series inverse.
//!
//! Let c_0 = 1/b_d and c_t = −b_(d−t)/b_d. Then q_i = c_0·a_(i+d) + c_1·q_(i+1) + c_2·q_(i+2) + …: one sum of products
//! and one reduction. For i < 0 the same sum, over the coefficients of q that exist, is r_(i+d)/b_d.

mod bits;
mod lanes;
mod pairs;
mod tiles;
mod unrolled;

use self::lanes::MARGIN;
use self::unrolled::MAX_LEN;
use super::packed::Packed;
use crate::Error;
use crate::arch::narrow::halves_mut;
use crate::context::Context;
use crate::ring::{Sums, Zn};
use crate::scratch::with_scratch;
use crate::trace::Path;

/// The leading coefficient of a divisor, and its inverse.
#[derive(Clone, Copy)]
pub(super) struct Leading {
    pub(super) coeff: u64,
    pub(super) inverse: u64,
}

impl Leading {
    /// The weights that take a coefficient of the divisor to its c_t, of the dividend to its term, and of a sum to the
    /// remainder. The c_t are multiplied by R, so the results are not.
    #[inline(always)]
    fn weights<const WORDS: u8>(self, sums: Sums<WORDS>) -> [u64; 3] {
        let scale = sums.weight(sums.negated_second_form(self.inverse));
        [scale, sums.weight(sums.form(self.inverse)), sums.weight(sums.form(self.coeff))]
    }
}

/// Whether the recurrence should go on into the remainder. If not, that is a product of its own.
#[inline(always)]
pub(super) fn takes_remainder(cx: &Context, zn: &Zn, q_len: usize, r_len: usize) -> bool {
    // On words, it must not scale much more of the divisor than the quotient needs.
    let short = r_len < cx.thresholds.poly.separate_remainder[usize::from(zn.is_wide())] && r_len <= 2 * q_len;
    let terms = q_len.min(r_len + 1);
    short
        || in_bits(cx, zn, terms)
        || in_tiles(cx, zn, q_len.max(r_len), terms)
        || fills_vectors(cx, zn, q_len, r_len + 1)
}

/// Whether a division runs on packed bits, given the shorter of its quotient and its divisor.
#[inline(always)]
pub(super) fn in_bits(cx: &Context, zn: &Zn, terms: usize) -> bool {
    zn.word().value == 2 && terms <= cx.thresholds.poly.packed_bits
}

/// The same for tiles, given also the length of the longer result.
#[inline(always)]
fn in_tiles(cx: &Context, zn: &Zn, longer: usize, terms: usize) -> bool {
    longer <= cx.thresholds.poly.tiles.min(2 * terms) && tiles::suits(zn, terms)
}

/// Whether a division of these lengths runs on vectors.
#[inline(always)]
pub(super) fn fills_vectors(cx: &Context, zn: &Zn, q_len: usize, divisor_len: usize) -> bool {
    let (thresholds, terms) = (&cx.thresholds.poly, q_len.min(divisor_len));
    terms >= thresholds.vector_division && terms.saturating_mul(q_len) >= thresholds.vector_work && !zn.is_wide()
}

/// The coefficients of a divisor from below the leading one downwards.
#[derive(Clone, Copy)]
pub(super) enum Lower<'a> {
    /// They are stored lowest first, as a polynomial's are.
    Reversed(&'a [u64]),
    InOrder(&'a [u64]),
}

impl Lower<'_> {
    #[inline(always)]
    fn len(self) -> usize {
        let (Self::Reversed(coeffs) | Self::InOrder(coeffs)) = self;
        coeffs.len()
    }

    #[inline(always)]
    fn get(self, index: usize) -> u64 {
        match self {
            Self::Reversed(coeffs) => coeffs[coeffs.len() - 1 - index],
            Self::InOrder(coeffs) => coeffs[index],
        }
    }

    /// The first `len`, or all if they are fewer.
    #[inline(always)]
    fn first(self, len: usize) -> Self {
        match self {
            Self::Reversed(coeffs) => Self::Reversed(&coeffs[coeffs.len().saturating_sub(len)..]),
            Self::InOrder(coeffs) => Self::InOrder(&coeffs[..len.min(coeffs.len())]),
        }
    }
}

/// Sets `q` to the quotient, and `r`, unless it is empty, to the remainder. The dividend is `low` under `top`, with
/// zeros between them if `top` is shorter than `q`.
#[inline(always)]
pub(super) fn divide(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    dividend: [&[u64]; 2],
    leading: Leading,
    lower: Lower<'_>,
) -> Result<(), Error> {
    // The most terms in a sum for the quotient, and the coefficients of `lower` that matter.
    let terms = (lower.len() + 1).min(q.len());
    let lower = lower.first((terms - 1).max(r.len()));
    let short = q.len().max(r.len() + 1) <= cx.thresholds.poly.unrolled.min(MAX_LEN) && q.len() <= 2 * terms;
    if short && zn.word().value % 2 == 1 {
        in_straight_line(zn, [q, r], dividend, leading, lower);
        return Ok(());
    }
    if in_bits(cx, zn, terms) {
        bits::divide(cx, [q, r], dividend, lower)
    } else if in_tiles(cx, zn, q.len().max(r.len()), terms) {
        tiles::divide(cx, zn, [q, r], dividend, leading, lower)
    } else {
        in_place(cx, zn, [q, r], dividend, leading, lower)
    }
}

/// For an odd modulus, at most [`MAX_LEN`] coefficients of the quotient, and fewer of `lower`.
#[inline(always)]
fn in_straight_line(zn: &Zn, results: [&mut [u64]; 2], dividend: [&[u64]; 2], leading: Leading, lower: Lower<'_>) {
    let (modulus, terms) = (zn.word().value, 1 + lower.len().min(results[0].len()) as u64);
    let divide = match modulus.checked_mul(terms) {
        Some(bound) if bound.checked_mul(modulus - 1).is_some() => unrolled::divide::<1>,
        Some(_) => unrolled::divide::<2>,
        None => unrolled::divide::<3>,
    };
    divide(zn, results, dividend, leading, lower);
}

/// The longer divisions work on a copy of the dividend.
#[cfg_attr(on_demand, inline)]
fn in_place(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    [top, low]: [&[u64]; 2],
    leading: Leading,
    lower: Lower<'_>,
) -> Result<(), Error> {
    let (zeros, terms) = (q.len() - top.len(), (lower.len() + 1).min(q.len()));
    if zeros > 0 {
        q[..zeros].fill(0);
    }
    q[zeros..].copy_from_slice(top);
    r.copy_from_slice(&low[..r.len()]);
    if fills_vectors(cx, zn, q.len(), terms)
        && let Some(packed) = Packed::new(zn)
    {
        return on_lanes(cx, (zn, packed), [q, r], leading, lower);
    }
    pairs::divide(cx, zn, [q, r], leading, lower)
}

#[cfg_attr(on_demand, inline)]
fn on_lanes(
    cx: &Context,
    (zn, packed): (&Zn, Packed),
    results: [&mut [u64]; 2],
    leading: Leading,
    lower: Lower<'_>,
) -> Result<(), Error> {
    cx.reach(Path::PolyVectorDivision);
    let inverse = &mut [0; MAX_LEN][..lanes::inverse_len(cx)];
    let head = lower.first(inverse.len() - 1);
    if packed.modulus() % 2 == 1 {
        in_straight_line(zn, [inverse, &mut []], [&[1], &[]], leading, head);
    } else {
        inverse[inverse.len() - 1] = 1;
        pairs::divide(cx, zn, [inverse, &mut []], leading, head)?;
    }
    with_negated(packed.modulus(), lower, |negated| lanes::divide(cx, packed, results, negated, inverse))
}

/// Lends `body` the modulus less each of `lower`, lowest first, with [`MARGIN`] zeros on either side.
#[inline(always)]
fn with_negated(modulus: u32, lower: Lower<'_>, body: impl FnOnce(&[u32])) -> Result<(), Error> {
    with_scratch(lower.len().div_ceil(2) + MARGIN, |scratch| {
        let negated = &mut halves_mut(scratch)[..lower.len() + 2 * MARGIN];
        negated[..MARGIN].fill(0);
        negated[MARGIN + lower.len()..].fill(0);
        let negate = |(slot, &coeff): (&mut u32, &u64)| *slot = modulus - coeff as u32;
        match lower {
            Lower::Reversed(coeffs) => negated[MARGIN..].iter_mut().zip(coeffs).for_each(negate),
            Lower::InOrder(coeffs) => negated[MARGIN..].iter_mut().zip(coeffs.iter().rev()).for_each(negate),
        }
        body(negated);
        Ok(())
    })
}

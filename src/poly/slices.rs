//! Coefficient-wise operations on slices.

use alloc::vec::Vec;

use crate::Error;
use crate::arch::{Lanes, memory, with_lanes};
use crate::context::Context;
use crate::ring::{Ring, as_words};
use crate::scratch::filled;

/// This many words always cover a whole huge page.
pub(super) const HUGE_LEN: usize = 1 << 19;

/// A quotient and a remainder, untrimmed. The remainder is empty if it was not asked for.
pub(super) type Parts<E> = (Vec<E>, Vec<E>);

/// Replaces each coefficient by `op` of it and the next of `others`, compiled for the backend's vectors.
#[inline]
pub(super) fn update<E, I: IntoIterator>(cx: &Context, coeffs: &mut [E], others: I, op: impl Fn(&E, I::Item) -> E) {
    with_lanes!(cx.backend, lanes => lanes.run(#[inline(always)] move || {
        for (coeff, other) in coeffs.iter_mut().zip(others) {
            *coeff = op(coeff, other);
        }
    }));
}

/// Collects `items`, or fails if memory is short.
#[inline]
pub(super) fn collect<E>(items: impl ExactSizeIterator<Item = E>) -> Result<Vec<E>, Error> {
    let mut collected = Vec::new();
    collected.try_reserve_exact(items.len())?;
    collected.extend(items);
    Ok(collected)
}

/// `len` zeros, for a result. A long one over `Zn` asks for huge pages, since small ones take as long as its products.
pub(super) fn zeros<R: Ring>(ring: &R, len: usize) -> Result<Vec<R::Elem>, Error> {
    match as_words(ring) {
        Some(words) if len >= HUGE_LEN => memory::zeroed_words(len).map(words.vector).ok_or(Error::OutOfMemory),
        _ => filled(ring.zero(), len),
    }
}

/// A copy of `coeffs`, in the memory that [`zeros`] would take.
#[inline(always)]
pub(super) fn copied<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let mut copy = reserved(ring, coeffs.len())?;
    copy.extend_from_slice(coeffs);
    Ok(copy)
}

/// Room for `len` coefficients, likewise.
#[inline(always)]
pub(super) fn reserved<R: Ring>(ring: &R, len: usize) -> Result<Vec<R::Elem>, Error> {
    let mut room = Vec::new();
    room.try_reserve_exact(len)?;
    if len >= HUGE_LEN && as_words(ring).is_some() {
        memory::prefer_huge_pages(room.spare_capacity_mut());
    }
    Ok(room)
}

/// The sum of the products of `a` taken upwards with the equally long `b` taken downwards.
#[inline(always)]
pub(super) fn opposed_dot<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    // One index for both compiles to a tighter loop than two iterators do.
    let b = &b[..a.len()];
    ring.dot((0..a.len()).map(|index| (&a[index], &b[a.len() - 1 - index])))
}

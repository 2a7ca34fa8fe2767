//! Coefficient-wise operations on slices.

use alloc::vec::Vec;

use crate::Error;
use crate::arch::{Lanes, with_lanes};
use crate::context::Context;
use crate::ring::Ring;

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

/// The sum of the products of `a` taken upwards with the equally long `b` taken downwards.
#[inline(always)]
pub(super) fn opposed_dot<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    // One index for both compiles to a tighter loop than two iterators do.
    let b = &b[..a.len()];
    ring.dot((0..a.len()).map(|index| (&a[index], &b[a.len() - 1 - index])))
}

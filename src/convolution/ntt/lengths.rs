//! The lengths that a transform can have, and what each costs.

use crate::arch::{Backend, Lanes, with_lanes};
use crate::context::Context;

fn min_len(backend: Backend) -> usize {
    fn one_leaf<L: Lanes>(_: L) -> usize {
        32 * L::LANES
    }
    with_lanes!(backend, lanes => one_leaf(lanes))
}

/// The shortest transform length that is at least `len`.
pub(crate) fn cyclic_len(cx: &Context, len: usize) -> usize {
    let len = len.max(min_len(cx.backend));
    ((len - 1) | ((1 << (len.ilog2() - 2)) - 1)).saturating_add(1)
}

/// The longest transform length below `len`, if there is one.
pub(crate) fn shorter_len(cx: &Context, len: usize) -> Option<usize> {
    (len > min_len(cx.backend)).then(|| (len - 1) & !((1 << ((len - 1).ilog2() - 2)) - 1))
}

/// The time in nanoseconds, for one prime, of one transform and of one pointwise product.
#[inline]
pub(crate) fn times(cx: &Context, len: usize) -> [f32; 2] {
    let (weights, levels) = (&cx.thresholds.weights, len.ilog2() as usize - 2);
    let transform = (weights.modular_level * levels + weights.modular_word) as f32 * len as f32;
    let pointwise = (weights.modular_pointwise * (len >> levels)) as f32 * len as f32;
    [transform * 1e-3 + weights.modular_call as f32, pointwise * 1e-3]
}

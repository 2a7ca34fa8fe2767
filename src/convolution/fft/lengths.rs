//! The lengths that the transform can have, their passes, and what each costs.
//!
//! A length is 4, 5, 6 or 7 times a power of two, and is a whole number of leaves.

use crate::arch::Backend;
use crate::context::Context;

/// The number of lengths, the first being 32 words.
pub(super) const COUNT: usize = 4 * 17;

pub(super) const fn words_at(index: usize) -> usize {
    (4 + index % 4) << (3 + index / 4)
}

pub(super) fn index_of(words: usize) -> usize {
    let twos = words.ilog2() as usize - 2;
    4 * (twos - 3) + (words >> twos) - 4
}

/// Every length is a multiple of this, which is a leaf of four lanes.
const STEP: usize = 32;

/// A leaf of eight lanes.
const WIDE_STEP: usize = 128;

/// The distance between the lengths on either side of `words`.
#[inline]
fn step(cx: &Context, words: usize) -> usize {
    (1 << (words | 4).ilog2() >> 2).max(if words >= cx.thresholds.complex_full_width { WIDE_STEP } else { STEP })
}

/// The backend that transforms `words` words.
#[inline]
pub(super) fn backend_for(backend: Backend, words: usize) -> Backend {
    if words.is_multiple_of(WIDE_STEP) { backend } else { backend.half_width() }
}

/// The shortest length of at least `words` words, if there is one that may be used.
#[inline]
pub(crate) fn words_from(cx: &Context, words: usize) -> Option<usize> {
    let below = words.clamp(4, words_at(COUNT)) - 1;
    let words = (below | (step(cx, below) - 1)) + 1;
    (words < words_at(COUNT) && words <= cx.thresholds.complex_max && !cx.forks(words)).then_some(words)
}

/// The longest length under `words` words, if there is one and it may be used.
#[inline]
pub(crate) fn shorter_words(cx: &Context, words: usize) -> Option<usize> {
    let below = words.checked_sub(1).filter(|&below| below >= STEP)?;
    words_from(cx, below & !(step(cx, below) - 1))
}

/// The radix of the pass that splits a block of `cells` > 1 cells.
pub(super) const fn radix(cells: usize) -> usize {
    match cells.trailing_zeros() {
        twos if cells >> twos > 1 => cells >> twos,
        1 => 2,
        twos if twos % 2 == 1 => 8,
        _ => 4,
    }
}

/// The time of one transform in nanoseconds, with the conversion of its digits.
#[inline]
pub(crate) fn transform_cost(cx: &Context, words: usize) -> f32 {
    let weights = &cx.thresholds.weights;
    // Rounding the levels up charges an odd radix what it costs.
    let levels = (2 * words - 1).ilog2() as usize;
    let uncached = levels.saturating_sub(weights.cached_levels);
    let each = weights.complex_level * levels + weights.complex_word + weights.complex_uncached * uncached;
    let each = if words.is_multiple_of(WIDE_STEP) { each } else { each + weights.complex_half_width };
    (words as i32 as f32 * each as i32 as f32) * 1e-3 + weights.complex_call as i32 as f32
}

/// The time of one term of a sum of products.
#[inline]
pub(crate) fn pointwise_cost(cx: &Context, words: usize) -> f32 {
    let weights = &cx.thresholds.weights;
    let uncached = words.ilog2() as usize + 3 > weights.cached_levels;
    words as i32 as f32
        * (weights.complex_pointwise + usize::from(uncached) * weights.complex_uncached) as i32 as f32
        * 1e-3
}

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
    len.checked_next_multiple_of(1 << (len.ilog2() - 2)).unwrap_or(usize::MAX)
}

/// The longest transform length below `len`, if there is one.
pub(crate) fn shorter_len(cx: &Context, len: usize) -> Option<usize> {
    (len > min_len(cx.backend)).then(|| (len - 1) & !((1 << ((len - 1).ilog2() - 2)) - 1))
}

/// The length of the fewest equal blocks of at most `limit` words that cover `len`.
pub(crate) fn even_blocks(len: usize, limit: usize) -> usize {
    if len <= limit { len } else { len.div_ceil(len.div_ceil(limit)) }
}

/// The relative time of one convolution with a kept transform, for one prime. Keeping one takes 2/5 of that.
pub(crate) fn cost(len: usize) -> u64 {
    let levels = len.ilog2() - 2;
    // A level costs 2; the pointwise step grows with its degree; import, transposition and carries are fixed.
    (len as u64).saturating_mul(2 * u64::from(levels) + (len >> levels) as u64 + 10)
}

/// The period at which a whole product is cheapest, and its cost, when `short` is kept and `long` is cut into
/// pieces of period − `short` words.
pub(crate) fn cheapest_period(cx: &Context, long: usize, short: usize) -> (usize, u64) {
    let longest = cyclic_len(cx, long.min(short.saturating_mul(16)).saturating_add(short));
    let total = |period: usize| (cost(period) / 5).saturating_mul(2 + 5 * long.div_ceil(period - short) as u64);
    core::iter::successors(shorter_len(cx, longest), |&period| shorter_len(cx, period))
        .take_while(|&period| period > short + short / 2)
        .map(|period| (period, total(period)))
        .fold((longest, total(longest)), |best, other| if other.1 < best.1 { other } else { best })
}

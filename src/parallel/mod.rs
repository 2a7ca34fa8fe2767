//! Fork and join. Without `std`, or with one thread, the two sides of a fork are simply done in turn.

#[cfg(feature = "std")]
mod crew;
#[cfg(feature = "std")]
mod setting;

#[cfg(feature = "std")]
pub use setting::{set_threads, threads};

use crate::context::Context;

/// Whether there is more than one thread to share work with.
pub(crate) fn available() -> bool {
    #[cfg(feature = "std")]
    return threads() > 1;
    #[cfg(not(feature = "std"))]
    false
}

/// Runs both closures, on two threads if `fork` is set and a thread is spare.
pub(crate) fn join<A: Send, B: Send>(fork: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if !fork {
        return (a(), b());
    }
    let (mut a, mut b, mut results) = (Some(a), Some(b), (None, None));
    both(&mut || results.0 = a.take().map(|a| a()), &mut || results.1 = b.take().map(|b| b()));
    results.0.zip(results.1).expect("both closures have run")
}

/// Calls each closure once, on two threads if one is spare.
pub(crate) fn both(a: &mut dyn FnMut(), b: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "std")]
    if crew::side_by_side(a, b) {
        return;
    }
    a();
    b();
}

/// Calls `body` with the index and the items of each chunk of `chunk_len` items.
#[inline]
pub(crate) fn for_chunks<T: Send>(
    fork: bool,
    items: &mut [T],
    chunk_len: usize,
    body: impl Fn(usize, &mut [T]) + Sync,
) {
    if fork {
        by_halves(items, 0, chunk_len, &body);
    } else {
        in_turn(items, chunk_len, &body);
    }
}

fn in_turn<T>(items: &mut [T], chunk_len: usize, body: &dyn Fn(usize, &mut [T])) {
    items.chunks_mut(chunk_len).enumerate().for_each(|(index, chunk)| body(index, chunk));
}

fn by_halves<T: Send>(items: &mut [T], first: usize, chunk_len: usize, body: &(dyn Fn(usize, &mut [T]) + Sync)) {
    match items.len().div_ceil(chunk_len) {
        0 => {}
        1 => body(first, items),
        count => {
            let (low, high) = items.split_at_mut(count / 2 * chunk_len);
            both(&mut || by_halves(low, first, chunk_len, body), &mut || {
                by_halves(high, first + count / 2, chunk_len, body)
            });
        }
    }
}

/// Calls `body` on each piece of `items` with the piece's offset, on several threads if there are many. It is for
/// passes that do little with each item.
pub(crate) fn pass<T: Send>(cx: &Context, items: &mut [T], body: impl Fn(usize, &mut [T]) + Sync) {
    let piece_len = cx.thresholds.pass_len;
    if items.len() > piece_len && cx.forks(items.len()) {
        by_halves(items, 0, piece_len, &|index, piece| body(index * piece_len, piece));
    } else {
        body(0, items);
    }
}

/// Fills `to` from the start of `from`.
#[inline]
pub(crate) fn copy(cx: &Context, to: &mut [u64], from: &[u64]) {
    pass(cx, to, |start, piece| piece.copy_from_slice(&from[start..][..piece.len()]));
}

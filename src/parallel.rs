//! Fork and join on threads that last for one fork.
//!
//! There is no pool. So a call can never run its caller's other work, nothing is left for `fork()` to lose, and work
//! for which no thread can be had is simply done in turn.

#[cfg(feature = "std")]
pub use scoped::{set_threads, threads};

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

/// Calls each closure once.
fn both(a: &mut dyn FnMut(), b: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "std")]
    if scoped::side_by_side(a, b) {
        return;
    }
    a();
    b();
}

/// Calls `body` with the index and the items of each chunk of `chunk_len` items.
pub(crate) fn for_chunks<T: Send>(
    fork: bool,
    items: &mut [T],
    chunk_len: usize,
    body: impl Fn(usize, &mut [T]) + Sync,
) {
    if fork {
        by_halves(items, 0, chunk_len, &body);
    } else {
        items.chunks_mut(chunk_len).enumerate().for_each(|(index, chunk)| body(index, chunk));
    }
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

#[cfg(feature = "std")]
mod scoped {
    use std::num::NonZeroUsize;
    use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
    use std::thread;

    /// The setting, or 0 for every core if they have not been counted yet.
    static THREADS: AtomicUsize = AtomicUsize::new(if cfg!(feature = "parallel") { 0 } else { 1 });
    /// The threads started here that are working, less the threads that are waiting for one.
    static WORKING: AtomicIsize = AtomicIsize::new(0);

    /// Small, so that many threads fit a tight limit on address space.
    const STACK_BYTES: usize = if cfg!(optimised) { 256 << 10 } else { 2 << 20 };

    /// Lets long operations use up to `count` threads, the caller's included. 0 asks for one on every core, or for as
    /// many as the environment variable `RAYON_NUM_THREADS` says.
    ///
    /// The default is 1, or 0 with the `parallel` feature. The setting is for the whole process: calls that run at
    /// once share `count` − 1 extra threads. Those run only quorem's own work, and end before the call returns. If
    /// none can start, the call computes on its caller's thread.
    ///
    /// ```
    /// quorem::set_threads(4);
    /// assert_eq!(quorem::threads(), 4);
    /// ```
    pub fn set_threads(count: usize) {
        THREADS.store(count, Relaxed);
    }

    /// The most threads that one operation uses. See [`set_threads`].
    ///
    /// ```
    /// assert!(quorem::threads() >= 1);
    /// ```
    pub fn threads() -> usize {
        match THREADS.load(Relaxed) {
            0 => {
                let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
                let count = asked.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
                THREADS.compare_exchange(0, count, Relaxed, Relaxed).err().unwrap_or(count)
            }
            count => count,
        }
    }

    /// Undoes a change to [`WORKING`] when it is dropped, as it is in a panic too.
    struct Undo(isize);

    impl Drop for Undo {
        fn drop(&mut self) {
            WORKING.fetch_sub(self.0, Relaxed);
        }
    }

    /// Runs `b` on a new thread and `a` on this one, or runs neither and returns false.
    pub(super) fn side_by_side(a: &mut dyn FnMut(), b: &mut (dyn FnMut() + Send)) -> bool {
        let spare = isize::try_from(threads() - 1).unwrap_or(isize::MAX);
        if WORKING.fetch_update(Relaxed, Relaxed, |working| (working < spare).then_some(working + 1)).is_err() {
            return false;
        }
        let place = Undo(1);
        thread::scope(|scope| {
            let builder = thread::Builder::new().name("quorem".into()).stack_size(STACK_BYTES);
            let Ok(other) = builder.spawn_scoped(scope, || {
                let _held_until_done = place;
                b();
            }) else {
                return false;
            };
            a();
            // While this thread waits, the other may fork again in its place.
            WORKING.fetch_sub(1, Relaxed);
            let _waiting = Undo(-1);
            other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            true
        })
    }
}

//! Fork and join on the caller's rayon pool, or in sequence without the `parallel` feature.

/// Whether there is more than one thread to share work with.
pub(crate) fn available() -> bool {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads() > 1;
    #[cfg(not(feature = "parallel"))]
    false
}

/// Runs both closures, on two threads if `fork` is set and a thread is free.
pub(crate) fn join<A: Send, B: Send>(fork: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    #[cfg(feature = "parallel")]
    if fork {
        return rayon::join(a, b);
    }
    let _ = fork;
    (a(), b())
}

/// Calls `body` with the index and the items of each chunk of `chunk_len` items.
pub(crate) fn for_chunks<T: Send>(
    fork: bool,
    items: &mut [T],
    chunk_len: usize,
    body: impl Fn(usize, &mut [T]) + Sync,
) {
    #[cfg(feature = "parallel")]
    if fork {
        use rayon::prelude::*;
        return items.par_chunks_mut(chunk_len).enumerate().for_each(|(index, chunk)| body(index, chunk));
    }
    let _ = fork;
    items.chunks_mut(chunk_len).enumerate().for_each(|(index, chunk)| body(index, chunk));
}

/// Words that one thread takes at a time in a linear pass.
pub(crate) const PASS_LEN: usize = 1 << 15;

/// Fills `to` from the start of `from`, on several threads if `fork` is set and the slices are long.
#[inline]
pub(crate) fn copy(fork: bool, to: &mut [u64], from: &[u64]) {
    let fork = fork && to.len() > 2 * PASS_LEN;
    for_chunks(fork, to, PASS_LEN, |index, chunk| chunk.copy_from_slice(&from[index * PASS_LEN..][..chunk.len()]));
}

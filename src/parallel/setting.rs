//! How many threads the process has asked for.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

/// The setting, or 0 for every core if they have not been counted yet.
static THREADS: AtomicUsize = AtomicUsize::new(if cfg!(feature = "parallel") { 0 } else { 1 });

/// Lets long operations use up to `count` threads, the caller's included. 0 asks for one on every core, or for as
/// many as the environment variable `RAYON_NUM_THREADS` says.
///
/// The default is 1, or 0 with the `parallel` feature. The setting is for the whole process: calls that run at
/// once share `count` − 1 extra threads. Those run only quorem's own work, and end soon after the last call.
/// If none can start, the call computes on its caller's thread.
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

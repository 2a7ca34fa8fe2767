//! Everything that steers an operation and never changes its result.

use crate::arch::Backend;
use crate::thresholds::Thresholds;
use crate::trace::Path;

#[derive(Clone, Debug)]
pub(crate) struct Context {
    pub(crate) backend: Backend,
    pub(crate) thresholds: Thresholds,
    #[cfg(feature = "fuzz")]
    pub(crate) trace: Option<std::sync::Arc<crate::trace::Trace>>,
}

impl Context {
    /// `backend` with its measured thresholds.
    #[cfg(any(test, feature = "std"))]
    pub(crate) fn new(backend: Backend) -> Self {
        Self {
            backend,
            thresholds: Thresholds::measured(backend),
            #[cfg(feature = "fuzz")]
            trace: None,
        }
    }

    /// The context of every public operation: the fastest backend that `QUOREM_BACKEND` allows.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn current() -> &'static Self {
        static CURRENT: crate::arch::Once<Context> = crate::arch::Once::new();
        #[cold]
        fn first_use() -> &'static Context {
            let mut backend = Backend::capped(&std::env::var("QUOREM_BACKEND").unwrap_or_default());
            backend.fast_divider &= std::env::var_os("QUOREM_DIVIDER").is_none_or(|value| value != "software");
            CURRENT.set(Context::new(backend))
        }
        CURRENT.get().unwrap_or_else(first_use)
    }

    /// The context of every public operation: the fastest backend that the target's features allow.
    #[cfg(not(feature = "std"))]
    #[inline]
    pub(crate) fn current() -> &'static Self {
        static CURRENT: Context =
            Context { backend: Backend::COMPILED, thresholds: Thresholds::measured(Backend::COMPILED) };
        &CURRENT
    }

    /// Each backend of this CPU, with its measured thresholds and with each lowered set.
    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let variants = |backend| {
            let sets = [Thresholds::measured(backend)].into_iter().chain(Thresholds::LOWERED);
            sets.map(move |thresholds| Self { thresholds, ..Self::new(backend) })
        };
        Backend::available().flat_map(variants).collect()
    }

    /// Records that `path` was taken, if anyone is tracing.
    #[inline(always)]
    pub(crate) fn reach(&self, path: Path) {
        #[cfg(feature = "fuzz")]
        if let Some(trace) = &self.trace {
            trace.reach(path);
        }
        let _ = path;
    }

    /// Whether work on `len` words should be shared among threads.
    pub(crate) fn forks(&self, len: usize) -> bool {
        len >= self.thresholds.parallel && (self.thresholds.always_fork || crate::parallel::available())
    }
}

/// The kernels in use: `"avx512"` (with IFMA), `"avx512f"` (without), `"avx2"`, `"neon"` or `"portable"`. Later
/// releases may add names.
///
/// With the `std` feature, setting the environment variable `QUOREM_BACKEND` to one of these names caps the choice.
/// It is read once, and never enables what the CPU lacks.
///
/// ```
/// assert!(["avx512", "avx512f", "avx2", "neon", "portable"].contains(&quorem::backend_name()));
/// ```
pub fn backend_name() -> &'static str {
    Context::current().backend.name()
}

//! A closure lent to threads that may outlive it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

type Work<'a> = &'a mut (dyn FnMut() + Send);

/// The right to call a closure once, unless its owner has taken it back.
#[derive(Clone)]
pub(crate) struct Loan(Arc<Shared>);

struct Shared {
    /// Locked for as long as the closure runs.
    state: Mutex<State>,
    done: AtomicBool,
}

struct State {
    work: Option<Work<'static>>,
    outcome: std::thread::Result<()>,
}

impl Loan {
    /// Lends `work` while `body` runs. It returns only when no thread is in `work`, and passes on a panic from there.
    pub(crate) fn during(work: Work<'_>, body: impl FnOnce(&Self)) {
        struct Recall(Loan);
        impl Drop for Recall {
            fn drop(&mut self) {
                self.0.state().work = None;
            }
        }

        // SAFETY: the closure is reached only under the lock. `Recall` takes it out under that lock before this
        // function returns or unwinds, and so before its lifetime ends.
        let work = Some(unsafe { core::mem::transmute::<Work<'_>, Work<'static>>(work) });
        let state = Mutex::new(State { work, outcome: Ok(()) });
        let lent = Recall(Self(Arc::new(Shared { state, done: AtomicBool::new(false) })));
        body(&lent.0);
        let outcome = core::mem::replace(&mut lent.0.state().outcome, Ok(()));
        outcome.unwrap_or_else(|panic| resume_unwind(panic));
    }

    pub(crate) fn run(&self) {
        let mut state = self.state();
        if let Some(work) = state.work.take() {
            state.outcome = catch_unwind(AssertUnwindSafe(work));
        }
        drop(state);
        self.0.done.store(true, Ordering::Release);
    }

    pub(crate) fn is_done(&self) -> bool {
        self.0.done.load(Ordering::Acquire)
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

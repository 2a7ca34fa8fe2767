//! The helpers of one calling thread, and the queue of forks that they share with it.
//!
//! A fork leaves its second half in the queue, and takes it back if no helper has come for it. So no call waits for a
//! thread to start, and a thread that waits runs only pieces of the same call. Helpers take the oldest piece, which is
//! the largest. They end when they have had no work for a moment.

use std::cell::{Cell, RefCell};
use std::sync::atomic::{AtomicIsize, AtomicU32, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::setting::threads;
use crate::arch::Loan;

/// Small, so that many threads fit a tight limit on address space.
const STACK_BYTES: usize = if cfg!(optimised) { 256 << 10 } else { 2 << 20 };
/// Longer than the gaps between the forks of one operation.
const LINGER: Duration = Duration::from_millis(20);
/// How often a thread with nothing to do yields before it sleeps. Waking takes as long as a small piece.
const YIELDS: usize = 400;

/// The helpers of all crews, and the process in which they were counted: `fork()` leaves a child none of them.
static HELPERS: AtomicIsize = AtomicIsize::new(0);
static PROCESS: AtomicU32 = AtomicU32::new(0);

thread_local! {
    static CREW: RefCell<Option<Arc<Crew>>> = const { RefCell::new(None) };
    /// The forks that lie above the work that this thread is doing.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

#[derive(Default)]
struct Crew {
    process: u32,
    state: Mutex<State>,
    /// Counts the pieces that were queued or finished. It changes only under the lock.
    events: AtomicUsize,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// Oldest first, each with its depth.
    queue: Vec<(Loan, usize)>,
    /// The helpers that have no piece.
    idle: usize,
    sleeping: usize,
}

/// Calls `a`, and `b` on this thread or another. Or calls neither, and returns false.
pub(super) fn side_by_side(a: &mut dyn FnMut(), b: &mut (dyn FnMut() + Send)) -> bool {
    let Some(crew) = (threads() > 1).then(Crew::of_this_thread).flatten() else { return false };
    let depth = DEPTH.get() + 1;
    Loan::during(b, |loan| {
        crew.offer(loan, depth);
        at_depth(depth, a);
        crew.finish(loan, depth);
    });
    true
}

fn at_depth(depth: usize, body: impl FnOnce()) {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            DEPTH.set(self.0);
        }
    }
    let _restore = Restore(DEPTH.replace(depth));
    body();
}

fn most_helpers() -> isize {
    isize::try_from(threads() - 1).unwrap_or(isize::MAX)
}

impl Crew {
    /// `None` while the thread is ending. A crew from before a `fork()` is never touched again: its lock may be held.
    fn of_this_thread() -> Option<Arc<Self>> {
        let process = if cfg!(unix) { std::process::id() } else { 0 };
        if PROCESS.swap(process, Relaxed) != process {
            HELPERS.store(0, Relaxed);
        }
        let current = |crew: &RefCell<Option<Arc<Self>>>| {
            let mut crew = crew.borrow_mut();
            core::mem::forget(crew.take_if(|crew| crew.process != process));
            Arc::clone(crew.get_or_insert_with(|| Arc::new(Self { process, ..Self::default() })))
        };
        CREW.try_with(current).ok()
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, state: &State) {
        self.events.fetch_add(1, Relaxed);
        if state.sleeping > 0 {
            self.changed.notify_all();
        }
    }

    /// Queues a piece, and starts a helper for it if none is idle and one more is allowed.
    fn offer(self: &Arc<Self>, loan: &Loan, depth: usize) {
        let mut state = self.state();
        state.queue.push((loan.clone(), depth));
        self.announce(&state);
        let one_more = |count: isize| (count < most_helpers()).then_some(count + 1);
        if state.idle >= state.queue.len() || HELPERS.fetch_update(Relaxed, Relaxed, one_more).is_err() {
            return;
        }
        state.idle += 1;
        drop(state);
        let (crew, builder) = (Arc::clone(self), thread::Builder::new().name("quorem".into()).stack_size(STACK_BYTES));
        if builder.spawn(move || crew.help()).is_err() {
            self.dismiss(self.state());
        }
    }

    fn dismiss(&self, mut state: MutexGuard<'_, State>) {
        state.idle -= 1;
        HELPERS.fetch_sub(1, Relaxed);
    }

    /// A helper's life.
    fn help(self: Arc<Self>) {
        CREW.set(Some(Arc::clone(&self)));
        let (mut state, mut wanted) = (self.state(), true);
        while wanted && HELPERS.load(Relaxed) <= most_helpers() {
            if state.queue.is_empty() {
                (state, wanted) = self.wait(state);
            } else {
                state.idle -= 1;
                state = self.run(state, 0);
                state.idle += 1;
            }
        }
        self.dismiss(state);
    }

    /// Runs this piece, or others until it is done. Those must lie deeper, which bounds the stack.
    fn finish(&self, loan: &Loan, depth: usize) {
        let mut state = self.state();
        while !loan.is_done() {
            let own = state.queue.iter().rposition(|piece| piece.0.is(loan));
            state = match own.or_else(|| state.queue.iter().position(|piece| piece.1 > depth)) {
                Some(index) => self.run(state, index),
                None => self.wait(state).0,
            };
        }
    }

    fn run<'a>(&'a self, mut state: MutexGuard<'a, State>, index: usize) -> MutexGuard<'a, State> {
        let (loan, depth) = state.queue.remove(index);
        drop(state);
        at_depth(depth, || loan.run());
        let state = self.state();
        self.announce(&state);
        state
    }

    /// Waits for the next event, and says whether one came in time.
    fn wait<'a>(&'a self, state: MutexGuard<'a, State>) -> (MutexGuard<'a, State>, bool) {
        let seen = self.events.load(Relaxed);
        let quiet = || self.events.load(Relaxed) == seen;
        drop(state);
        (0..YIELDS).take_while(|_| quiet()).for_each(|_| thread::yield_now());
        let mut state = self.state();
        state.sleeping += 1;
        state = self.changed.wait_timeout_while(state, LINGER, |_| quiet()).unwrap_or_else(PoisonError::into_inner).0;
        state.sleeping -= 1;
        (state, !quiet())
    }
}

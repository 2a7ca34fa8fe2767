//! Shares the cases among threads, and finds the first that fails.
//!
//! Cases are numbered, and a failure stops only those after it. So the one reported does not depend on the threads.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::catalogue;
use super::generate::Generator;
use super::guard::{self, TICK};
use super::report::Failure;
use super::tally::Tally;
use super::target::Target;

/// The cases to try, and the limits of the search.
#[derive(Clone)]
pub(super) struct Plan {
    pub(super) seed: u64,
    pub(super) target: Target,
    pub(super) cases: u64,
    pub(super) time: Duration,
    pub(super) threads: usize,
    pub(super) max_len: usize,
    pub(super) patience: Duration,
}

struct Queue {
    generator: Generator,
    target: Target,
    next: AtomicU64,
    /// No case from this one on is started.
    end: AtomicU64,
}

/// What a worker shows to the thread that watches it.
#[derive(Default)]
struct Desk {
    running: Option<Running>,
    tally: Tally,
    failure: Option<(u64, Failure)>,
}

struct Running {
    index: u64,
    size: usize,
    ticks: u128,
}

fn lock(desk: &Mutex<Desk>) -> MutexGuard<'_, Desk> {
    desk.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Queue {
    /// Runs the next case, and tells whether there was one.
    fn step(&self, desk: &Mutex<Desk>) -> bool {
        let index = self.next.fetch_add(1, SeqCst);
        if index >= self.end.load(SeqCst) {
            return false;
        }
        let case = self.generator.case(index);
        lock(desk).running = Some(Running { index, size: case.size(), ticks: 0 });
        let outcome = guard::catching(&self.target, &case);
        let mut desk = lock(desk);
        desk.running = None;
        match outcome {
            Ok(observed) => desk.tally.count(&case, &observed),
            Err(failure) => self.fail(&mut desk, index, failure),
        }
        true
    }

    fn fail(&self, desk: &mut Desk, index: u64, failure: Failure) {
        self.end.fetch_min(index, SeqCst);
        desk.failure = Some((index, failure));
    }

    /// Counts a tick against the case on `desk`, and tells whether it has hung.
    fn has_hung(&self, plan: &Plan, desk: &mut Desk) -> bool {
        let Some(running) = &mut desk.running else { return false };
        running.ticks += 1;
        let (index, ticks) = (running.index, running.ticks);
        let hung = ticks > guard::allowed_ticks(plan.patience, running.size);
        if hung {
            self.fail(desk, index, guard::hang(self.generator.case(index), ticks - 1));
        }
        hung
    }
}

/// The tally of the cases that passed, and the first failure with its number. `watch` is told the count of cases.
pub(super) fn search(plan: &Plan, watch: &mut dyn FnMut(u64) -> ControlFlow<()>) -> (Tally, Option<(u64, Failure)>) {
    let queue = Arc::new(Queue {
        generator: Generator::new(plan.seed, plan.max_len, plan.target.operation().and_then(catalogue::named)),
        target: plan.target.clone(),
        next: AtomicU64::new(0),
        end: AtomicU64::new(plan.cases),
    });
    let desks: Vec<Arc<Mutex<Desk>>> = (0..plan.threads).map(|_| Arc::default()).collect();
    let start_worker = |desk: &Arc<Mutex<Desk>>| {
        let (queue, desk) = (Arc::clone(&queue), Arc::clone(desk));
        thread::Builder::new().spawn(move || while queue.step(&desk) {}).ok()
    };
    let mut workers: Vec<Option<JoinHandle<()>>> = desks.iter().map(start_worker).collect();

    let started = Instant::now();
    // Where no thread can be started, as in WebAssembly, this one runs the cases, and nothing sees a hang.
    let is_alone = workers.iter().all(Option::is_none);
    while if is_alone { queue.step(&desks[0]) } else { workers.iter().any(Option::is_some) } {
        if !is_alone {
            thread::sleep(TICK);
        }
        for (worker, desk) in workers.iter_mut().zip(&desks) {
            if let Some(Err(panic)) = worker.take_if(|worker| worker.is_finished()).map(JoinHandle::join) {
                // Checks catch their panics, so this one is the generator's.
                queue.end.store(0, SeqCst);
                std::panic::resume_unwind(panic);
            }
            worker.take_if(|_| queue.has_hung(plan, &mut lock(desk)));
        }
        let passed = desks.iter().map(|desk| lock(desk).tally.cases).sum();
        if watch(passed).is_break() || started.elapsed() >= plan.time {
            queue.end.fetch_min(queue.next.load(SeqCst), SeqCst);
        }
    }

    let mut tally = Tally::default();
    desks.iter().for_each(|desk| tally.merge(&lock(desk).tally));
    (tally, desks.iter().filter_map(|desk| lock(desk).failure.take()).min_by_key(|(index, _)| *index))
}

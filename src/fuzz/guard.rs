//! Turns a panic or a hang into a value.
//!
//! A thread cannot be killed, so one that hangs is left running. Time is counted in ticks of the watching thread, so
//! that suspending the process does not look like a hang.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::case::Case;
use super::check::Observed;
use super::report::{Failure, Fault};
use super::target::Target;

pub(super) const TICK: Duration = Duration::from_millis(20);

thread_local! {
    static CATCHING: Cell<bool> = const { Cell::new(false) };
    static LOCATION: Cell<Option<String>> = const { Cell::new(None) };
}

/// The ticks after which a case of `size` words counts as hung.
pub(super) fn allowed_ticks(patience: Duration, size: usize) -> u128 {
    patience.as_nanos().div_ceil(TICK.as_nanos()).max(1) * (1 + size as u128 / 50_000)
}

pub(super) fn hang(case: Case, ticks: u128) -> Failure {
    let message = format!("no result after {:.1} s", ticks as f64 * TICK.as_secs_f64());
    Failure { fault: Fault::Hang, message, case }
}

/// Checks `case` on this thread.
pub(super) fn catching(target: &Target, case: &Case) -> Result<Observed, Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| match CATCHING.try_with(Cell::get) {
            Ok(true) => LOCATION.set(info.location().map(|location| format!(", at {location}"))),
            _ => previous(info),
        }));
    });
    CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| target.check(case)));
    CATCHING.set(false);
    let (fault, message) = match outcome {
        Ok(Ok(observed)) => return Ok(observed),
        Ok(Err(message)) => (Fault::Mismatch, message),
        Err(payload) => {
            let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
            (Fault::Panic, text.unwrap_or("no message").to_owned() + &LOCATION.take().unwrap_or_default())
        }
    };
    Err(Failure { fault, message, case: case.clone() })
}

/// Checks `case` on a thread of its own, if one can be started.
pub(super) fn watching(target: &Target, case: &Case, patience: Duration) -> Result<Observed, Failure> {
    let (sender, receiver) = mpsc::channel();
    let job = (target.clone(), case.clone());
    if thread::Builder::new().spawn(move || sender.send(catching(&job.0, &job.1)).is_ok()).is_err() {
        return catching(target, case);
    }
    let ticks = allowed_ticks(patience, case.size());
    let outcome = (0..ticks).find_map(|_| match receiver.recv_timeout(TICK) {
        Err(RecvTimeoutError::Timeout) => None,
        sent => Some(sent.expect("the thread catches its panics")),
    });
    outcome.unwrap_or_else(|| Err(hang(case.clone(), ticks)))
}

//! A line on the terminal that tells what slow work is doing, and for how long it has run.
//!
//! Nothing allocates while it holds the lock, which the report of a failed allocation needs.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How long the terminal stays silent before the line appears.
const DELAY: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);
/// No line is longer, so none wraps.
const MAX_WIDTH: usize = 79;

/// Empty unless standard error is a terminal.
static STATUS: OnceLock<Mutex<Status>> = OnceLock::new();

struct Status {
    stage: Option<String>,
    started: Instant,
    silent_since: Instant,
    drawn_width: usize,
}

/// Starts the clock, and the thread that draws.
pub fn prepare() {
    if io::stderr().is_terminal() && thread::Builder::new().spawn(keep_drawing).is_ok() {
        let now = Instant::now();
        let status = Mutex::new(Status { stage: None, started: now, silent_since: now, drawn_width: 0 });
        // On some systems the first lock allocates.
        drop(status.lock());
        let _ = STATUS.set(status);
    }
}

/// Names the work that starts now, in under 60 characters so that the line does not wrap.
pub fn show(stage: impl ToString) {
    let stage = STATUS.get().map(|_| stage.to_string());
    if let Some(mut status) = status() {
        if status.stage.is_none() {
            status.silent_since = Instant::now();
        }
        status.stage = stage;
    }
}

/// Shows nothing until the next stage.
pub fn hide() {
    if let Some(mut status) = status() {
        status.stage = None;
        status.erase();
    }
}

/// Keeps the line off the terminal while `write` puts whole lines there.
pub fn make_way<T>(write: impl FnOnce() -> T) -> T {
    let Some(mut status) = status() else { return write() };
    status.erase();
    let result = write();
    status.silent_since = Instant::now();
    result
}

fn status() -> Option<MutexGuard<'static, Status>> {
    STATUS.get().map(|status| status.lock().unwrap_or_else(PoisonError::into_inner))
}

fn keep_drawing() {
    loop {
        thread::sleep(TICK);
        if let Some(mut status) = status() {
            status.draw();
        }
    }
}

// Carriage returns and spaces work on every terminal, and a failure to show progress is no reason to stop.
impl Status {
    fn draw(&mut self) {
        if let Some(stage) = self.stage.as_ref().filter(|_| self.silent_since.elapsed() >= DELAY) {
            let mut line = [b' '; 1 + MAX_WIDTH];
            let mut unused = &mut line[..];
            let _ = write!(unused, "\rquorem: {stage} ({} s)", self.started.elapsed().as_secs());
            self.drawn_width = self.drawn_width.max(MAX_WIDTH - unused.len());
            let _ = io::stderr().write_all(&line[..=self.drawn_width]);
        }
    }

    fn erase(&mut self) {
        let width = std::mem::take(&mut self.drawn_width);
        if width > 0 {
            let mut line = [b' '; 2 + MAX_WIDTH];
            (line[0], line[1 + width]) = (b'\r', b'\r');
            let _ = io::stderr().write_all(&line[..2 + width]);
        }
    }
}

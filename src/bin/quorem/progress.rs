//! A line on the terminal that tells what slow work is doing, and for how long it has run.

use std::io::{self, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How long the terminal stays silent before the line appears.
const DELAY: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

/// `None` unless standard error is a terminal.
static STATUS: LazyLock<Option<Mutex<Status>>> = LazyLock::new(|| {
    let now = Instant::now();
    let is_drawn = io::stderr().is_terminal() && thread::Builder::new().spawn(keep_drawing).is_ok();
    is_drawn.then(|| Mutex::new(Status { stage: None, started: now, silent_since: now, drawn_width: 0 }))
});

struct Status {
    stage: Option<String>,
    started: Instant,
    silent_since: Instant,
    drawn_width: usize,
}

/// Names the work that starts now, in under 60 characters so that the line does not wrap.
pub fn show(stage: impl ToString) {
    if let Some(mut status) = status() {
        if status.stage.is_none() {
            status.silent_since = Instant::now();
        }
        status.stage = Some(stage.to_string());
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
    STATUS.as_ref().map(|status| status.lock().unwrap_or_else(PoisonError::into_inner))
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
            let line = format!("quorem: {stage} ({} s)", self.started.elapsed().as_secs());
            self.drawn_width = self.drawn_width.max(line.len());
            let _ = io::stderr().write_all(format!("\r{line:0$}", self.drawn_width).as_bytes());
        }
    }

    fn erase(&mut self) {
        if self.drawn_width > 0 {
            let _ = io::stderr().write_all(format!("\r{:1$}\r", "", std::mem::take(&mut self.drawn_width)).as_bytes());
        }
    }
}

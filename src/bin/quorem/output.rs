//! Results on standard output, and notes on standard error.
//!
//! Memory may run out at any allocation, on any thread, and [`out_of_memory`] then needs the locks on the progress
//! line, on the waiting results and on the two streams. They are always taken in that order, and nothing allocates
//! while it holds one.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::process;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::failure::{Failure, REFUSED};
use crate::progress;

const BUFFER_BYTES: usize = 1 << 16;

/// Results that wait to be written. It never grows.
static WAITING: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Makes the allocations that writing needs. Call it before anything else.
pub fn prepare() {
    let buffer = Vec::with_capacity(BUFFER_BYTES);
    drop((io::stdout().lock(), io::stderr().lock()));
    *waiting() = buffer;
}

/// Buffered standard output. Only [`Output::flush`] tells whether the last lines were written.
pub struct Output {
    is_terminal: bool,
}

impl Output {
    pub fn new() -> Self {
        Self { is_terminal: io::stdout().is_terminal() }
    }

    pub fn line(&mut self, line: &str) -> Result<(), Failure> {
        self.result(|out| writeln!(out, "{line}"))
    }

    /// Lets `write` put out one result, in whole lines. It must not allocate: that is why no result is ever cut short.
    pub fn result(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        let written = if self.is_terminal {
            progress::make_way(|| {
                let mut buffer = Buffer(waiting());
                write(&mut buffer).and_then(|()| buffer.flush())
            })
        } else {
            write(&mut Buffer(waiting()))
        };
        written.map_err(Failure::writing)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        let flushed = Buffer(waiting()).flush();
        flushed.map_err(Failure::writing)
    }
}

/// Writes one line to standard error, whatever a file's name or an argument has put in `message`.
pub fn note(message: &str) {
    let line = format!("quorem: {}\n", message.replace(char::is_control, " "));
    // There is nowhere left to report that standard error has failed.
    let _ = progress::make_way(|| io::stderr().write_all(line.as_bytes()));
}

/// Writes the finished results and one line, and ends the process. It keeps its locks, so other threads add nothing.
pub fn out_of_memory(refused: fmt::Arguments) -> ! {
    progress::make_way(|| {
        let mut buffer = Buffer(waiting());
        // Before `prepare` has run there are no results, and the first use of standard output would allocate.
        if buffer.0.capacity() > 0 {
            let _ = buffer.flush();
        }
        let _ = writeln!(io::stderr(), "quorem: out of memory: the system refused {refused}");
        process::exit(REFUSED.into())
    })
}

fn waiting() -> MutexGuard<'static, Vec<u8>> {
    WAITING.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Buffer(MutexGuard<'static, Vec<u8>>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.0.capacity() - self.0.len() {
            self.flush()?;
        }
        if bytes.len() > self.0.capacity() {
            io::stdout().write_all(bytes)?;
        } else {
            self.0.extend_from_slice(bytes);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let written = io::stdout().write_all(&self.0).and_then(|()| io::stdout().flush());
        self.0.clear();
        written
    }
}

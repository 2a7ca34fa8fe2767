//! Results on standard output, and notes on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use crate::failure::Failure;
use crate::progress;

/// Buffered standard output. Only [`Output::flush`] tells whether the last lines were written.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
}

impl Output {
    pub fn new() -> Self {
        Self { writer: BufWriter::with_capacity(1 << 16, io::stdout().lock()), is_terminal: io::stdout().is_terminal() }
    }

    pub fn line(&mut self, line: impl Display) -> Result<(), Failure> {
        let written = if self.is_terminal {
            progress::make_way(|| writeln!(self.writer, "{line}").and_then(|()| self.writer.flush()))
        } else {
            writeln!(self.writer, "{line}")
        };
        written.map_err(Failure::writing)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(Failure::writing)
    }
}

/// Writes one line to standard error, whatever a file's name or an argument has put in `message`.
pub fn note(message: &str) {
    let line = message.replace(char::is_control, " ");
    // There is nowhere left to report that standard error has failed.
    let _ = progress::make_way(|| writeln!(io::stderr(), "quorem: {line}"));
}

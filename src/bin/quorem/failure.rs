//! Why a command stops early, and the line and exit status that say so.

use std::io;

/// The exit status for bad input or usage, a failed read or write, or a lack of memory.
pub const REFUSED: u8 = 2;

pub enum Failure {
    /// Bad input or usage, or a failed read or write.
    Refused(String),
    /// Two implementations gave different results.
    Mismatch(String),
    /// Whoever read standard output has had enough.
    ClosedPipe,
}

impl Failure {
    /// For a failed write to standard output.
    pub fn writing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Refused(format!("cannot write to standard output: {error}")),
        }
    }

    /// Clap's message and tips on one line, without its summary of the usage.
    pub fn usage(error: &clap::Error) -> Self {
        let message = error.to_string();
        let lines = message.trim_start_matches("error: ").lines().map(str::trim).filter(|line| !line.is_empty());
        let lines = lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more information"));
        Self::Refused(format!("{} (see --help)", lines.collect::<Vec<_>>().join(" ").replace(" tip:", ";")))
    }

    /// The exit status, and the line for standard error.
    pub fn into_report(self) -> (u8, Option<String>) {
        match self {
            Self::ClosedPipe => (0, None),
            Self::Mismatch(message) => (1, Some(message)),
            Self::Refused(message) => (REFUSED, Some(message)),
        }
    }
}

impl From<quorem::Error> for Failure {
    fn from(error: quorem::Error) -> Self {
        Self::Refused(error.to_string())
    }
}

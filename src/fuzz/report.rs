//! What a run found.

use std::fmt;

use super::case::Case;
use super::tally::Tally;

/// The outcome of a run or a replay. `Display` writes its summary.
///
/// ```
/// let report = quorem::fuzz::Fuzzer::new(1).cases(20).max_len(10).run();
/// assert!(report.failure().is_none() && report.cases() == 20);
/// assert!(report.to_string().ends_with("seed 1: 20 cases passed"));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Report {
    pub(super) tally: Tally,
    /// Whether the cases ran in quorem, whose algorithms the tally knows.
    pub(super) traced: bool,
    pub(super) conclusion: String,
    pub(super) failure: Option<Failure>,
}

impl Report {
    /// The number of cases that passed. See [`Report`] for an example.
    pub fn cases(&self) -> u64 {
        self.tally.cases
    }

    /// The first case that failed, after shrinking. See [`Failure`] for an example.
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    /// The backends, operations and algorithms of quorem that can run here and that no case reached. Their names may
    /// change between releases. A run on a caller's divider has none.
    ///
    /// ```
    /// assert!(quorem::fuzz::Fuzzer::new(1).cases(0).run().unreached().contains(&"portable"));
    /// ```
    pub fn unreached(&self) -> Vec<&'static str> {
        if self.traced { self.tally.unreached() } else { Vec::new() }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.traced {
            writeln!(f, "{}", self.tally.to_string().trim_start())?;
        }
        f.write_str(&self.conclusion)?;
        self.failure.iter().try_for_each(|failure| write!(f, "\n{failure}"))
    }
}

/// A case that failed, and how.
///
/// ```
/// use quorem::fuzz::{Fault, Fuzzer};
///
/// let report = Fuzzer::new(1).integer_divider(|a, _| (vec![], a.to_vec())).cases(100).run();
/// let failure = report.failure().unwrap();
/// assert_eq!(failure.fault(), Fault::Mismatch);
/// assert_eq!(failure.case().operands(), [[1], [1]]);
/// ```
#[derive(Clone, Debug)]
pub struct Failure {
    pub(super) fault: Fault,
    pub(super) message: String,
    pub(super) case: Case,
}

impl Failure {
    /// How it failed. See [`Failure`] for an example.
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// The case to save and replay. See [`Failure`] for an example.
    pub fn case(&self) -> &Case {
        &self.case
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self.fault {
            Fault::Mismatch => "mismatch",
            Fault::Panic => "panic",
            Fault::Hang => "hang",
        };
        write!(f, "{fault} in {}: {}", self.case.operation.name, self.message)
    }
}

impl std::error::Error for Failure {}

/// The ways in which a case fails. See [`Failure`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// A wrong result, a wrong or missing error, or a broken bound.
    Mismatch,
    /// A panic.
    Panic,
    /// No result in the time that [`Fuzzer::patience`](super::Fuzzer::patience) allows.
    Hang,
}

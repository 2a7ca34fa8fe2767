//! The correctness fuzzer behind `quorem fuzz`, for quorem itself or for a division function of your own.
//!
//! It builds the operands on which dividers break, judges the results with GMP (under the `gmp` feature) or
//! num-bigint, and shrinks the first case that fails. See [`Fuzzer`].

mod case;
mod catalogue;
mod check;
mod format;
mod generate;
mod guard;
mod key;
mod operation;
mod oracle;
mod report;
mod search;
mod setting;
mod shrink;
mod tally;
mod target;

pub use case::Case;
pub use format::CaseError;
pub use report::{Failure, Fault, Report};

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Duration;

use self::search::Plan;
use self::setting::Setting;
use self::tally::Tally;
use self::target::Target;

/// A fuzzing run. With no limit of cases or time, it goes on until a case fails.
///
/// The seed and [`Fuzzer::max_len`] fix the cases, for one build of quorem and one set of backends.
///
/// The first run wraps the panic hook, so that the panics it catches are not printed. A case that hangs leaves its
/// thread running until the process ends.
///
/// ```
/// use num_bigint::BigUint;
/// use quorem::fuzz::Fuzzer;
///
/// fn divide(a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
///     let big = |limbs: &[u64]| limbs.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64u8) + limb);
///     ((big(a) / big(b)).to_u64_digits(), (big(a) % big(b)).to_u64_digits())
/// }
///
/// let report = Fuzzer::new(7).integer_divider(divide).cases(200).max_len(50).run();
/// if let Some(failure) = report.failure() {
///     panic!("{failure}\n{}", failure.case());
/// }
/// ```
#[derive(Clone)]
#[must_use]
pub struct Fuzzer(Plan);

/// How far a run has come. See [`Fuzzer::run_with`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The cases that have passed.
    pub cases: u64,
    /// Whether a case has failed, and is being shrunk.
    pub shrinking: bool,
}

impl Fuzzer {
    /// A run on every operation of quorem, with a thread for each core. See [`Report`] for an example.
    pub fn new(seed: u64) -> Self {
        Self(Plan {
            seed,
            target: Target::Quorem,
            cases: u64::MAX,
            time: Duration::MAX,
            threads: std::thread::available_parallelism().map_or(1, usize::from),
            max_len: if usize::BITS < 64 { 1 << 20 } else { key::MAX_LEN },
            patience: Duration::from_secs(10),
        })
    }

    /// Tests `divide(a, b)`, which returns the quotient and the remainder, in place of quorem.
    ///
    /// Numbers are little-endian 64-bit limbs. The operands have no high zero limbs, `b` is not zero, and `a` may be
    /// shorter or empty. The results may have high zeros. See [`Fuzzer`] for an example.
    pub fn integer_divider(
        self,
        divide: impl Fn(&[u64], &[u64]) -> (Vec<u64>, Vec<u64>) + Send + Sync + 'static,
    ) -> Self {
        Self(Plan { target: Target::Integers(Arc::new(divide)), ..self.0 })
    }

    /// Tests `divide(modulus, a, b)`, which returns the quotient and the remainder, in place of quorem.
    ///
    /// Coefficients are reduced and lowest first, and the modulus is any from 2 up, prime or not. The operands have no
    /// high zeros, and the last coefficient of `b` is a unit. The results may have high zeros.
    ///
    /// ```
    /// use quorem::{fuzz::Fuzzer, poly::Poly, ring::Zn};
    ///
    /// let fuzzer = Fuzzer::new(7).polynomial_divider(|modulus, a, b| {
    ///     let poly = |coeffs: &[u64]| Poly::new(Zn::new(modulus).unwrap(), coeffs.to_vec());
    ///     let (q, r) = poly(a).div_rem(&poly(b)).unwrap();
    ///     (q.coeffs().to_vec(), r.coeffs().to_vec())
    /// });
    /// assert!(fuzzer.cases(100).max_len(50).run().failure().is_none());
    /// ```
    pub fn polynomial_divider(
        self,
        divide: impl Fn(u64, &[u64], &[u64]) -> (Vec<u64>, Vec<u64>) + Send + Sync + 'static,
    ) -> Self {
        Self(Plan { target: Target::Polynomials(Arc::new(divide)), ..self.0 })
    }

    /// Stops after `cases` cases. See [`Fuzzer`] for an example.
    pub fn cases(self, cases: u64) -> Self {
        Self(Plan { cases, ..self.0 })
    }

    /// Starts no case after `time`.
    ///
    /// ```
    /// let fuzzer = quorem::fuzz::Fuzzer::new(1).time(std::time::Duration::from_millis(50));
    /// assert!(fuzzer.max_len(10).run().failure().is_none());
    /// ```
    pub fn time(self, time: Duration) -> Self {
        Self(Plan { time, ..self.0 })
    }

    /// Runs the cases on `threads` threads, from 1 to 1024. The cases, and which fails first, stay the same.
    ///
    /// ```
    /// let run = |threads| quorem::fuzz::Fuzzer::new(1).cases(20).max_len(10).threads(threads).run().to_string();
    /// assert_eq!(run(1), run(3));
    /// ```
    pub fn threads(self, threads: usize) -> Self {
        Self(Plan { threads: threads.clamp(1, 1024), ..self.0 })
    }

    /// Keeps divisors, quotients and factors to about `words` limbs or coefficients, and at least 1, so that a dividend
    /// has about twice as many. See [`Fuzzer`] for an example.
    pub fn max_len(self, words: usize) -> Self {
        Self(Plan { max_len: words.max(1), ..self.0 })
    }

    /// Counts a case as hung after `patience`, and as much again for each 50,000 words in it. The default is 10 s.
    ///
    /// ```
    /// use quorem::fuzz::{Fault, Fuzzer};
    ///
    /// let fuzzer = Fuzzer::new(1).integer_divider(|_, _| loop { std::thread::park() });
    /// let report = fuzzer.patience(std::time::Duration::from_millis(50)).run();
    /// assert_eq!(report.failure().unwrap().fault(), Fault::Hang);
    /// ```
    pub fn patience(self, patience: Duration) -> Self {
        Self(Plan { patience, ..self.0 })
    }

    /// Runs until a limit is met or a case fails. See [`Fuzzer`] for an example.
    ///
    /// Where no thread can be started, the cases run on the caller's, and a hang goes unnoticed.
    pub fn run(&self) -> Report {
        self.run_with(|_| ControlFlow::Continue(()))
    }

    /// As [`Fuzzer::run`], and calls `watch` many times a second. When that breaks, the run ends with what it has.
    ///
    /// ```
    /// use std::ops::ControlFlow::{Break, Continue};
    ///
    /// let fuzzer = quorem::fuzz::Fuzzer::new(1).max_len(10);
    /// let report = fuzzer.run_with(|progress| if progress.cases < 10 { Continue(()) } else { Break(()) });
    /// assert!(report.cases() >= 10);
    /// ```
    pub fn run_with(&self, mut watch: impl FnMut(Progress) -> ControlFlow<()>) -> Report {
        let (tally, first) = search::search(&self.0, &mut |cases| watch(Progress { cases, shrinking: false }));
        let (seed, cases, oracle) = (self.0.seed, tally.cases, oracle::integer::NAME);
        let traced = self.0.target.operation().is_none();
        let Some((index, failure)) = first else {
            let conclusion = format!("against {oracle}, seed {seed}: {} passed", counted(cases, "case"));
            return Report { tally, traced, conclusion, failure: None };
        };
        let size = failure.case.size();
        let failure = shrink::shrink(&self.0, failure, &mut || watch(Progress { cases, shrinking: true }));
        let conclusion = format!(
            "against {oracle}, seed {seed}: case {} failed{}, and was shrunk from {} to {}",
            index + 1,
            self.place(&failure.case.setting),
            counted(size as u64, "word"),
            failure.case.size(),
        );
        Report { tally, traced, conclusion, failure: Some(failure) }
    }

    /// Checks one case, and does not shrink it.
    ///
    /// In quorem it runs first with the backend and thresholds that it names, and then with every other that can run
    /// here, so a case from another CPU or release is still of use. A caller's divider gets it if it is a case for that
    /// kind of divider, and quorem gets it otherwise.
    ///
    /// ```
    /// let case = "quorem fuzz case 1\n operation: poly-div-rem\n modulus: 7\n a: 3 0 1\n b: 1 1\n end".parse()?;
    /// assert!(quorem::fuzz::Fuzzer::new(0).replay(&case).failure().is_none());
    /// # Ok::<(), quorem::fuzz::CaseError>(())
    /// ```
    pub fn replay(&self, case: &Case) -> Report {
        if self.0.target.operation().is_some_and(|operation| operation != case.operation.name) {
            return Self(Plan { target: Target::Quorem, ..self.0.clone() }).replay(case);
        }
        let foreign = self.0.target.operation().is_some();
        let mut settings = if foreign { vec![case.setting.clone()] } else { Setting::all() };
        settings.sort_by_key(|setting| *setting != case.setting);
        let mut conclusion = String::new();
        if settings[0] != case.setting {
            conclusion = format!("the setting that the case names cannot run here: {}\n", case.setting);
        }
        let mut tally = Tally::default();
        for setting in settings {
            let mut case = case.clone();
            case.setting = setting;
            match guard::watching(&self.0.target, &case, self.0.patience) {
                Ok(observed) => tally.count(&case, &observed),
                Err(failure) => {
                    conclusion += &format!("the case failed{}", self.place(&case.setting));
                    return Report { tally, traced: false, conclusion, failure: Some(failure) };
                }
            }
        }
        conclusion += &format!("the case of {} passed in {}", case.operation.name, counted(tally.cases, "setting"));
        Report { tally, traced: false, conclusion, failure: None }
    }

    /// A setting means nothing to a caller's divider.
    fn place(&self, setting: &Setting) -> String {
        if self.0.target.operation().is_some() { String::new() } else { format!(" ({setting})") }
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Debug for Fuzzer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fuzzer").field("seed", &self.0.seed).field("max_len", &self.0.max_len).finish_non_exhaustive()
    }
}

/// Elsewhere `tests/fuzz` does this. Here it would need a second build of the crate, beside that of the unit tests.
#[cfg(all(test, target_family = "wasm"))]
#[test]
fn quorem_passes_and_every_algorithm_is_reached() {
    let report = Fuzzer::new(1).cases(16_000).max_len(300).run();
    assert!(report.cases() == 16_000 && report.failure().is_none() && report.unreached().is_empty(), "{report}");
}

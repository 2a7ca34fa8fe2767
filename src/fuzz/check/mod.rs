//! Runs one case and judges the result.

pub(super) mod bigint;
pub(super) mod integer_poly;
pub(super) mod limbs;
pub(super) mod poly;
pub(super) mod poly_theory;
pub(super) mod theory;

use std::fmt::Debug;
use std::sync::Arc;

use super::case::Case;
use super::key::Key;
use super::setting::Tuning;
use crate::Error;
use crate::context::Context;
use crate::newton::{Newton, Schedule};
use crate::trace::{Path, Rounding};

/// The error says what was wrong.
pub(super) type Verdict = Result<(), String>;

/// A quotient and a remainder.
pub(super) type Parts = (Vec<u64>, Vec<u64>);
pub(super) type IntegerDivider = dyn Fn(&[u64], &[u64]) -> Parts + Send + Sync;
pub(super) type PolynomialDivider = dyn Fn(u64, &[u64], &[u64]) -> Parts + Send + Sync;

/// Runs `check` in the case's setting, and traces it.
pub(super) fn observe(case: &Case, check: impl FnOnce(&mut Probe) -> Verdict) -> Result<Observed, String> {
    let trace: Arc<crate::trace::Trace> = Arc::default();
    let cx = Context { trace: Some(Arc::clone(&trace)), ..case.setting.context() };
    let mut probe = Probe { cx, public: case.setting.tuning == Tuning::Public, extremes: Extremes::default() };
    check(&mut probe)?;
    probe.extremes.rounding = *trace.rounding();
    require(probe.extremes.rounding.share <= 1.0, "a rounding error exceeds its proved bound")?;
    Ok(Observed { backend: probe.cx.backend.name(), paths: trace.take(), extremes: probe.extremes })
}

/// What a check runs in, and where it leaves its measurements.
pub(super) struct Probe {
    cx: Context,
    public: bool,
    extremes: Extremes,
}

impl Probe {
    /// Calls the public function or its twin that takes a context, as the case's setting says.
    fn call<T>(&self, public: impl FnOnce() -> T, twin: impl FnOnce(&Context) -> T) -> T {
        if self.public { public() } else { twin(&self.cx) }
    }
}

/// What was seen of a case that passed.
pub(super) struct Observed {
    pub(super) backend: &'static str,
    pub(super) paths: Vec<Path>,
    pub(super) extremes: Extremes,
}

/// The largest values seen of the quantities that have proved bounds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extremes {
    pub(super) reciprocal_error: u64,
    pub(super) estimate_error: u64,
    pub(super) corrections: u64,
    pub(super) rounding: Rounding,
}

impl Extremes {
    pub(super) fn merge(&mut self, other: Self) {
        self.reciprocal_error = self.reciprocal_error.max(other.reciprocal_error);
        self.estimate_error = self.estimate_error.max(other.estimate_error);
        self.corrections = self.corrections.max(other.corrections);
        self.rounding.merge(other.rounding);
    }
}

fn schedule(case: &Case) -> Schedule {
    match case.choice(Key::Schedule) {
        "doubling" => Schedule::Doubling,
        "halving" => Schedule::Halving,
        _ => Schedule::Truncated,
    }
}

fn newton(case: &Case) -> Newton {
    let newton = Newton::new(schedule(case));
    match case.get(Key::Start) {
        0 => newton,
        start => newton.with_seed(start as usize),
    }
}

/// Whether the case wants the quotient, and whether it wants the remainder.
fn wanted(case: &Case) -> (bool, bool) {
    let results = case.choice(Key::Results);
    (results != "remainder", results != "quotient")
}

fn is_prepared(case: &Case) -> bool {
    case.choice(Key::Divisor) == "prepared"
}

fn require(holds: bool, otherwise: &str) -> Verdict {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

fn succeeds<T>(result: Result<T, Error>) -> Result<T, String> {
    result.map_err(|error| format!("expected a result, found the error \"{error}\""))
}

fn fails<T>(result: Result<T, Error>, expected: &Error) -> Verdict {
    match result {
        Err(error) if error == *expected => Ok(()),
        Err(error) => Err(format!("expected the error \"{expected}\", found \"{error}\"")),
        Ok(_) => Err(format!("expected the error \"{expected}\", found a result")),
    }
}

/// Compares words, digits or coefficients, and names the first that differs.
fn same<T: PartialEq + Debug>(what: &str, found: &[T], expected: &[T]) -> Verdict {
    if found == expected {
        return Ok(());
    }
    let index = found.iter().zip(expected).take_while(|(found, expected)| found == expected).count();
    let show = |items: &[T]| items.get(index).map_or("nothing".to_owned(), |item| format!("{item:?}"));
    let (len, expected, found) = (expected.len(), show(expected), show(found));
    Err(format!("{what} is wrong at index {index} of {len}: expected {expected}, found {found}"))
}

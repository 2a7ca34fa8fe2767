//! Counts of the cases that passed, and their table.

use std::collections::BTreeMap;
use std::fmt;

use super::case::Case;
use super::catalogue::operations;
use super::check::{Extremes, Observed};
use super::setting::{Setting, Tuning, backends};
use crate::arch::Backend;
use crate::arch::theory::Digits;
use crate::limbs::div::{MAX_ESTIMATE_ERROR, reciprocal};
use crate::trace::Path;

/// The least size of each class of case, in words.
const SIZES: [usize; 5] = [0, 100, 1_000, 10_000, 100_000];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Row {
    Operation(&'static str),
    Tuning(Tuning),
    Size(usize),
    Path(&'static str),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub(super) cases: u64,
    /// By backend and row.
    counts: BTreeMap<(&'static str, Row), u64>,
    extremes: Extremes,
}

impl Tally {
    pub(super) fn count(&mut self, case: &Case, observed: &Observed) {
        let size = SIZES.into_iter().rfind(|&least| case.size() >= least).unwrap_or(0);
        let rows = [Row::Operation(case.operation.name), Row::Tuning(case.setting.tuning), Row::Size(size)];
        for row in rows.into_iter().chain(observed.paths.iter().map(|path| Row::Path(path.name()))) {
            *self.counts.entry((observed.backend, row)).or_default() += 1;
        }
        self.cases += 1;
        self.extremes.merge(observed.extremes);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        other.counts.iter().for_each(|(&cell, count)| *self.counts.entry(cell).or_default() += count);
        self.cases += other.cases;
        self.extremes.merge(other.extremes);
    }

    fn cell(&self, backend: Backend, row: Row) -> u64 {
        self.counts.get(&(backend.name(), row)).copied().unwrap_or(0)
    }

    /// The backends, operations and algorithms that could have had a case here and had none.
    pub(super) fn unreached(&self) -> Vec<&'static str> {
        let idle = |backend: &Backend| SIZES.iter().all(|&size| self.cell(*backend, Row::Size(size)) == 0);
        let missed = |row: Row| backends().all(|backend| self.cell(backend, row) == 0);
        let operations = operations().map(|operation| operation.name).filter(|name| missed(Row::Operation(name)));
        let paths = path_names().filter(|name| is_possible(name) && missed(Row::Path(name)));
        backends().filter(idle).map(Backend::name).chain(operations).chain(paths).collect()
    }

    fn section(&self, f: &mut fmt::Formatter<'_>, title: &str, rows: Vec<(String, Row)>) -> fmt::Result {
        let width = path_names().map(str::len).max().unwrap_or(0) + 2;
        write!(f, "\n{title:width$}")?;
        backends().try_for_each(|backend| write!(f, "{:>11}", backend.name()))?;
        for (name, row) in rows {
            write!(f, "\n{:width$}", format!("  {name}"))?;
            for backend in backends() {
                match (row, self.cell(backend, row)) {
                    (Row::Path(name), 0) if !has_path(backend, name) => write!(f, "{:>11}", "-"),
                    (_, count) => write!(f, "{count:>11}"),
                }?;
            }
        }
        writeln!(f)
    }
}

fn path_names() -> impl Iterator<Item = &'static str> {
    Path::ALL.iter().map(|path| path.name())
}

/// A path that needs kernels which some backends lack says so in its name.
fn has_path(backend: Backend, name: &str) -> bool {
    match name {
        _ if name.contains("2^52") => backend.radix52().is_some(),
        _ if name.contains("2^48") => backend.fuses() && backend.radix52().is_none(),
        _ if name.contains("32 bits") => backend.transforms_narrow(),
        _ if name.contains("complex") => cfg!(fast_doubles),
        _ if name.contains("half-word") => Digits::new(backend, 1).is_some_and(|digits| digits.bits() < 32),
        _ => true,
    }
}

fn is_possible(name: &str) -> bool {
    backends().any(|backend| has_path(backend, name))
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operations = operations().map(|operation| (operation.name.into(), Row::Operation(operation.name)));
        self.section(f, "operation", operations.collect())?;
        let tunings = Setting::all().into_iter().filter(|setting| setting.backend == crate::backend_name());
        let tunings = tunings.map(|setting| (setting.tuning.to_string(), Row::Tuning(setting.tuning)));
        self.section(f, "thresholds", tunings.collect())?;
        self.section(f, "words in the case", SIZES.map(|size| (format!("from {size}"), Row::Size(size))).into())?;
        self.section(f, "algorithm", path_names().map(|name| (name.into(), Row::Path(name))).collect())?;

        let Extremes { reciprocal_error, estimate_error, corrections, rounding } = self.extremes;
        writeln!(f, "\nlargest error of a reciprocal: {reciprocal_error} (at most {})", reciprocal::MAX_ERROR - 1)?;
        writeln!(f, "largest error of an estimate: {estimate_error} (at most {})", MAX_ESTIMATE_ERROR - 1)?;
        writeln!(f, "most corrections of an estimate: {corrections} (at most 1)")?;
        let ((error, bound), share) = (rounding.largest, 100.0 * rounding.share);
        writeln!(f, "largest rounding error: {error:.5} (at most {bound:.5}); nearest to its bound: {share:.1}%")?;
        let impossible: Vec<_> = path_names().filter(|name| !is_possible(name)).collect();
        if !impossible.is_empty() {
            writeln!(f, "not in any backend that can run here: {}", impossible.join("; "))?;
        }
        match &self.unreached()[..] {
            [] => writeln!(f, "not reached: nothing"),
            names => writeln!(f, "not reached: {}", names.join("; ")),
        }
    }
}

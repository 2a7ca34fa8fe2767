//! Makes a failing case short and plain, while it still fails in the same way.
//!
//! A fault in a divider nearly always depends on the quotient or the remainder, which any edit of the dividend
//! scrambles. So a division is also edited as a = q·b ± r, and the dividend is built again.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::case::{Case, trimmed};
use super::guard;
use super::key::Key;
use super::operation::Shape;
use super::oracle::integer::{self as oracle, magnitude, natural};
use super::oracle::poly::Modulus;
use super::report::{Failure, Fault};
use super::search::Plan;

const TIME_LIMIT: Duration = Duration::from_secs(20);
/// Each try that hangs leaves a thread running.
const MAX_HANGS: usize = 8;
/// The most places in one list at which an edit of a given length is tried.
const MAX_PLACES: usize = 24;

/// A way to see a case as lists of words.
#[derive(Clone, Copy, PartialEq)]
enum View {
    Operands,
    /// b, r and q in a = q·b + r.
    Sum,
    /// b, r and q in a = q·b − r, which is short when the remainder is near b.
    Difference,
}

type Lists = Vec<Vec<u64>>;

impl View {
    fn split(self, case: &Case) -> Option<Lists> {
        if self == Self::Operands {
            return Some(case.operands().into_iter().map(<[u64]>::to_vec).collect());
        }
        let (a, b) = (case.words(0), trimmed(case.operands.get(1).map(|b| &b.words)?));
        let (q, r) = match case.operation.shape {
            Shape::Division | Shape::ExactDivision if !b.is_empty() => {
                let (q, r) = oracle::div_rem(&natural(a), &natural(b));
                let (q, r) = if self == Self::Sum { (q, r) } else { (q + 1u64, natural(b) - r) };
                (magnitude(&q), magnitude(&r))
            }
            Shape::PolyDivision if self == Self::Sum && a.len().saturating_mul(b.len()) < 1 << 26 => {
                let modulus = Modulus(case.get(Key::Modulus));
                modulus.div_rem(&modulus.reduce(a), &modulus.reduce(b))?
            }
            _ => return None,
        };
        Some(vec![b.to_vec(), r, q])
    }

    fn join(self, case: &Case, lists: &Lists) -> Case {
        let operands = match (self, &lists[..]) {
            (Self::Sum, [b, r, q]) if case.has(Key::Modulus) => {
                let modulus = Modulus(case.get(Key::Modulus));
                vec![modulus.sum(&modulus.product(&modulus.reduce(q), &modulus.reduce(b)), r), b.clone()]
            }
            (Self::Sum | Self::Difference, [b, r, q]) => {
                let r = if self == Self::Sum { natural(r) } else { -natural(r) };
                vec![magnitude(&(oracle::mul(&natural(q), &natural(b)) + r)), b.clone()]
            }
            _ => lists.clone(),
        };
        let mut case = case.clone();
        case.operands.iter_mut().zip(operands).for_each(|(operand, words)| operand.words = words);
        case
    }
}

struct Shrinker<'a> {
    plan: &'a Plan,
    watch: &'a mut dyn FnMut() -> ControlFlow<()>,
    best: Failure,
    started: Instant,
    hangs: usize,
}

pub(super) fn shrink(plan: &Plan, failure: Failure, watch: &mut dyn FnMut() -> ControlFlow<()>) -> Failure {
    let mut shrinker = Shrinker { plan, watch, best: failure.clone(), started: Instant::now(), hangs: 0 };
    let _out_of_time = shrinker.run();
    let Shrinker { best, watch, .. } = shrinker;
    if best.fault != Fault::Hang {
        return best;
    }
    // Tries are given less time than a replay, so the shrunk case may be only slow.
    let confirm = best.case != failure.case && watch().is_continue();
    confirm.then(|| guard::watching(&plan.target, &best.case, plan.patience).err()).flatten().unwrap_or(failure)
}

impl Shrinker<'_> {
    fn run(&mut self) -> ControlFlow<()> {
        loop {
            let size = self.best.case.size();
            for view in [View::Sum, View::Difference, View::Operands] {
                let Some(lists) = &mut view.split(&self.best.case) else { continue };
                // The first two lists often agree in their top words, and must lose their low ones together.
                if lists.len() > 1 {
                    self.shorten(view, lists, &[0, 1])?;
                }
                for index in 0..lists.len() {
                    self.shorten(view, lists, &[index])?;
                }
                for index in 0..lists.len() {
                    self.flatten(view, lists, index)?;
                }
            }
            self.lower_options()?;
            if self.best.case.size() == size {
                return ControlFlow::Continue(());
            }
        }
    }

    /// Keeps `case` if it is no longer than the best and fails as that does.
    fn attempt(&mut self, case: &Case) -> ControlFlow<(), bool> {
        if self.hangs == MAX_HANGS || self.started.elapsed() > TIME_LIMIT {
            return ControlFlow::Break(());
        }
        (self.watch)()?;
        if *case == self.best.case || case.size() > self.best.case.size() {
            return ControlFlow::Continue(*case == self.best.case);
        }
        let Err(failure) = guard::watching(&self.plan.target, case, self.plan.patience / 4) else {
            return ControlFlow::Continue(false);
        };
        self.hangs += usize::from(failure.fault == Fault::Hang);
        let same_fault = failure.fault == self.best.fault;
        if same_fault {
            self.best = failure;
        }
        ControlFlow::Continue(same_fault)
    }

    /// Applies `edit` to each list in `group`, and keeps the result if it is new and the case still fails.
    fn edit(
        &mut self,
        view: View,
        lists: &mut Lists,
        group: &[usize],
        edit: impl Fn(&mut Vec<u64>),
    ) -> ControlFlow<(), bool> {
        let mut edited = lists.clone();
        group.iter().for_each(|&index| edit(&mut edited[index]));
        let kept = edited != *lists && self.attempt(&view.join(&self.best.case, &edited))?;
        if kept {
            *lists = edited;
        }
        ControlFlow::Continue(kept)
    }

    /// Cuts the same places out of each list in `group`.
    fn shorten(&mut self, view: View, lists: &mut Lists, group: &[usize]) -> ControlFlow<()> {
        let total = |lists: &Lists| group.iter().map(|&index| lists[index].len()).max().unwrap_or(0);
        let cut = |start: usize, len: usize| {
            move |words: &mut Vec<u64>| drop(words.drain(start.min(words.len())..(start + len).min(words.len())))
        };
        // The shortest lists come first: they are quick, and one success does most of the work.
        let mut kept = 0;
        while let Some(len @ 1..) = total(lists).checked_sub(kept) {
            // What is left of plain words may be too plain to fail, as a divisor of 1 is.
            let largest = vec![self.best.case.get(Key::Modulus).wrapping_sub(1); kept];
            let _ = self.edit(view, lists, group, cut(0, len))?
                || self.edit(view, lists, group, cut(kept, len))?
                || self.edit(view, lists, group, |words| words.clone_from(&largest))?;
            kept = (2 * kept).max(1);
        }
        for len in halvings(total(lists) / 2) {
            for start in places(total(lists), len).rev() {
                while self.edit(view, lists, group, cut(start, len))? {}
            }
        }
        ControlFlow::Continue(())
    }

    /// Overwrites runs with 0, with 1 or with the largest word, in that order of preference.
    fn flatten(&mut self, view: View, lists: &mut Lists, index: usize) -> ControlFlow<()> {
        let plain = [0, 1, self.best.case.get(Key::Modulus).wrapping_sub(1)];
        for len in halvings(lists[index].len()) {
            for run in places(lists[index].len(), len).map(|start| start..start + len) {
                for (rank, &word) in plain.iter().enumerate() {
                    if lists[index][run.clone()].iter().all(|old| plain[..=rank].contains(old)) {
                        break;
                    }
                    let overwrite = |words: &mut Vec<u64>| {
                        words[run.clone()]
                            .iter_mut()
                            .filter(|old| !plain[..rank].contains(old))
                            .for_each(|old| *old = word);
                    };
                    if self.edit(view, lists, &[index], overwrite)? {
                        break;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn lower_options(&mut self) -> ControlFlow<()> {
        for &key in self.best.case.operation.keys {
            let least = key.range().0;
            let mut step = self.best.case.get(key) - least;
            while step > 0 {
                let mut lower = self.best.case.clone();
                lower.set(key, lower.get(key) - step);
                self.attempt(&lower)?;
                step = (step / 2).min(self.best.case.get(key) - least);
            }
        }
        for index in 0..self.best.case.operands.len() {
            let mut positive = self.best.case.clone();
            positive.operands[index].negative = false;
            self.attempt(&positive)?;
        }
        ControlFlow::Continue(())
    }
}

/// `len`, half of it, and so on down to 1.
fn halvings(len: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(len), |len| Some(len / 2)).take_while(|&len| len > 0)
}

/// Starts for a run of `len` in a list of `total`, spread from one end to the other.
fn places(total: usize, len: usize) -> impl DoubleEndedIterator<Item = usize> + use<> {
    let (last, count) = (total.saturating_sub(len), total.div_ceil(len).min(MAX_PLACES));
    (0..count).map(move |place| last * place / (count - 1).max(1))
}

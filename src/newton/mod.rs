//! Newton iteration: the one loop behind every inverse, root and series in the crate.
//!
//! The driver, [`Newton`], decides the precisions. A [`Backend`] supplies a first approximation and a step that at
//! most doubles its precision. The algorithms are numbered as in Z. Cao and H. Cao, *Note on fast division algorithm
//! for polynomials using Newton iteration*.

mod chain;

use crate::Error;

/// Something that Newton iteration can compute. What a unit of precision is, is up to the backend.
///
/// `E` is what it fails with. [`Newton::try_run`] drives a backend that has an error of its own.
///
/// ```
/// use quorem::{Error, newton::{Backend, Newton}};
///
/// /// The inverse of an odd number modulo 2^precision.
/// struct OddInverse(u64);
///
/// impl Backend for OddInverse {
///     type Approximation = u64;
///
///     fn seed(&mut self, precision: usize) -> Result<u64, Error> {
///         (1..1 << precision).find(|g| self.0.wrapping_mul(*g) % (1 << precision) == 1).ok_or(Error::NotExact)
///     }
///
///     fn step(&mut self, g: &mut u64, _from: usize, to: usize) -> Result<(), Error> {
///         *g = g.wrapping_mul(2u64.wrapping_sub(self.0.wrapping_mul(*g))) % (1 << to);
///         Ok(())
///     }
///
///     fn truncate(&mut self, g: &mut u64, _from: usize, to: usize) {
///         *g %= 1 << to;
///     }
/// }
///
/// let inverse = Newton::default().run(&mut OddInverse(7), 11)?;
/// assert_eq!(7 * inverse % 2048, 1);
/// # Ok::<(), Error>(())
/// ```
pub trait Backend<E = Error> {
    /// The value that the iteration improves.
    type Approximation;

    /// The precision, from 1 to `target`, at which an iteration towards `target` is best started.
    fn seed_precision(&self, target: usize) -> usize {
        let _ = target;
        1
    }

    /// An approximation to `precision`, found without iteration. The precision may be any from 1 to the target, since
    /// [`Newton::with_seed`] overrides [`Backend::seed_precision`].
    fn seed(&mut self, precision: usize) -> Result<Self::Approximation, E>;

    /// Raises the precision, where `from` < `to` ≤ 2·`from`.
    fn step(&mut self, approximation: &mut Self::Approximation, from: usize, to: usize) -> Result<(), E>;

    /// Raises the precision from `from` to i + j, where j ≤ i ≤ `from` < i + j and both precisions have been reached.
    ///
    /// The paper forms g_i + g_j − f·g_i·g_j. By default this is an ordinary step, which reaches as far.
    fn chain_step(
        &mut self,
        approximation: &mut Self::Approximation,
        from: usize,
        [i, j]: [usize; 2],
    ) -> Result<(), E> {
        self.step(approximation, from, i + j)
    }

    /// Lowers the precision, where `to` < `from`.
    fn truncate(&mut self, approximation: &mut Self::Approximation, from: usize, to: usize);
}

/// The precisions that an iteration passes through. All schedules reach the same result.
///
/// ```
/// use quorem::newton::{Newton, Schedule};
///
/// let precisions = |schedule| Newton::new(schedule).precisions(1, 11).collect::<Vec<_>>();
/// assert_eq!(precisions(Schedule::Doubling), [1, 2, 4, 8, 16]);
/// assert_eq!(precisions(Schedule::Truncated), [1, 2, 4, 8, 11]);
/// assert_eq!(precisions(Schedule::Halving), [1, 2, 3, 6, 11]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Schedule {
    /// Algorithm 1: double until the target is reached or passed.
    Doubling,
    /// Algorithm 3: double, but end the last step at the target.
    #[default]
    Truncated,
    /// The precisions ⌈target / 2^i⌉ of von zur Gathen and Gerhard.
    Halving,
}

/// The driver of Newton iteration. The default follows [`Schedule::Truncated`] from the backend's own seed.
///
/// ```
/// use quorem::newton::{Newton, Schedule};
///
/// assert_eq!(Newton::default(), Newton::new(Schedule::Truncated));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Newton {
    schedule: Schedule,
    seed: Option<usize>,
}

impl Newton {
    /// A driver that follows `schedule`.
    ///
    /// ```
    /// use quorem::newton::{Newton, Schedule};
    ///
    /// assert_eq!(Newton::new(Schedule::Doubling).precisions(1, 5).last(), Some(8));
    /// ```
    pub const fn new(schedule: Schedule) -> Self {
        Self { schedule, seed: None }
    }

    /// Starts from at most `precision`, in place of the backend's choice. The paper starts from 1; 0 counts as 1.
    ///
    /// ```
    /// use quorem::{newton::Newton, poly::Poly, ring::Zn};
    ///
    /// let f = Poly::new(Zn::new(7)?, vec![1, 6]);
    /// assert_eq!(f.inv_series_with(3, Newton::default().with_seed(1))?.coeffs(), [1, 1, 1]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[must_use]
    pub const fn with_seed(self, precision: usize) -> Self {
        Self { seed: Some(precision), ..self }
    }

    /// The precisions on the way to `target`, starting at or below `seed`. Either counts as 1 if it is 0.
    ///
    /// ```
    /// let precisions = quorem::newton::Newton::default().precisions(3, 20);
    /// assert_eq!(precisions.collect::<Vec<_>>(), [3, 6, 12, 20]);
    /// ```
    #[inline]
    pub fn precisions(self, seed: usize, target: usize) -> impl Iterator<Item = usize> {
        let target = target.max(1);
        let seed = seed.clamp(1, target);
        let steps = if seed == target { 0 } else { usize::BITS - (target.div_ceil(seed) - 1).leading_zeros() };
        (0..=steps).map(move |step| {
            let doubled = usize::try_from((seed as u128) << step).unwrap_or(usize::MAX);
            match self.schedule {
                Schedule::Doubling => doubled,
                Schedule::Truncated => doubled.min(target),
                Schedule::Halving => (target - 1).unbounded_shr(steps - step) + 1,
            }
        })
    }

    /// Computes the backend's value to precision `target`. See [`Backend`] for an example.
    ///
    /// # Errors
    /// Whatever the backend returns.
    #[inline(always)]
    pub fn run<B: Backend>(self, backend: &mut B, target: usize) -> Result<B::Approximation, Error> {
        self.try_run(backend, target)
    }

    /// As [`Newton::run`], for a backend with an error of its own. The first error ends the iteration.
    ///
    /// ```
    /// use quorem::newton::{Backend, Newton};
    ///
    /// /// The inverse of a number modulo 2^precision.
    /// struct Inverse(u64);
    ///
    /// #[derive(Debug, PartialEq)]
    /// struct Even(u64);
    ///
    /// impl Backend<Even> for Inverse {
    ///     type Approximation = u64;
    ///
    ///     fn seed(&mut self, precision: usize) -> Result<u64, Even> {
    ///         (1..1 << precision).find(|g| self.0.wrapping_mul(*g) % (1 << precision) == 1).ok_or(Even(self.0))
    ///     }
    ///
    ///     fn step(&mut self, g: &mut u64, _from: usize, to: usize) -> Result<(), Even> {
    ///         Ok(*g = g.wrapping_mul(2u64.wrapping_sub(self.0.wrapping_mul(*g))) % (1 << to))
    ///     }
    ///
    ///     fn truncate(&mut self, g: &mut u64, _from: usize, to: usize) {
    ///         *g %= 1 << to;
    ///     }
    /// }
    ///
    /// assert_eq!(Newton::default().try_run(&mut Inverse(3), 8), Ok(171));
    /// assert_eq!(Newton::default().try_run(&mut Inverse(6), 8), Err(Even(6)));
    /// ```
    #[inline(always)]
    pub fn try_run<E, B: Backend<E>>(self, backend: &mut B, target: usize) -> Result<B::Approximation, E> {
        let seed = self.seed.unwrap_or_else(|| backend.seed_precision(target.max(1)));
        iterate(backend, self.precisions(seed, target), target, |backend, approximation, _, from, to| {
            backend.step(approximation, from, to)
        })
    }

    /// Computes the backend's value through the precisions of an addition chain, by [`Backend::chain_step`]. The chain
    /// starts at 1 and increases, and each later entry is the sum of two earlier ones, or twice one.
    ///
    /// # Errors
    /// [`Error::NotAnAdditionChain`], before any work is done, and whatever the backend returns.
    ///
    /// ```
    /// use quorem::{Error, newton::{Backend, Newton}};
    ///
    /// /// Lists the precisions that it is taken through.
    /// struct Log;
    ///
    /// impl Backend for Log {
    ///     type Approximation = Vec<usize>;
    ///     fn seed(&mut self, precision: usize) -> Result<Vec<usize>, Error> { Ok(vec![precision]) }
    ///     fn step(&mut self, log: &mut Vec<usize>, _: usize, to: usize) -> Result<(), Error> { Ok(log.push(to)) }
    ///     fn truncate(&mut self, _: &mut Vec<usize>, _: usize, _: usize) {}
    /// }
    ///
    /// assert_eq!(Newton::run_chain(&mut Log, &[1, 2, 3, 5])?, [1, 2, 3, 5]);
    /// assert!(matches!(Newton::run_chain(&mut Log, &[1, 2, 5]), Err(Error::NotAnAdditionChain { index: 2, .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn run_chain<B: Backend>(backend: &mut B, chain: &[usize]) -> Result<B::Approximation, Error> {
        Self::try_run_chain(backend, chain)
    }

    /// As [`Newton::run_chain`], for a backend with an error of its own, into which a fault of the chain is converted.
    ///
    /// ```
    /// use quorem::newton::{Backend, Newton};
    ///
    /// type Failure = Box<dyn std::error::Error>;
    ///
    /// /// Refuses to pass a precision.
    /// struct Limit(usize);
    ///
    /// impl Backend<Failure> for Limit {
    ///     type Approximation = ();
    ///     fn seed(&mut self, _: usize) -> Result<(), Failure> { Ok(()) }
    ///     fn step(&mut self, _: &mut (), _: usize, to: usize) -> Result<(), Failure> {
    ///         if to > self.0 { Err(format!("{to} is too precise").into()) } else { Ok(()) }
    ///     }
    ///     fn truncate(&mut self, _: &mut (), _: usize, _: usize) {}
    /// }
    ///
    /// let failure = |chain| Newton::try_run_chain(&mut Limit(4), chain).unwrap_err();
    /// assert_eq!(failure(&[1, 2, 3, 5, 10]).to_string(), "5 is too precise");
    /// assert!(failure(&[1, 3]).is::<quorem::Error>());
    /// ```
    pub fn try_run_chain<E: From<Error>, B: Backend<E>>(
        backend: &mut B,
        chain: &[usize],
    ) -> Result<B::Approximation, E> {
        iterate(backend, chain.iter().copied(), chain::check(chain)?, |backend, approximation, index, from, _| {
            backend.chain_step(approximation, from, chain::summands(chain, index)?)
        })
    }
}

/// The loop of Algorithms 1 and 3. `step` is given the index of the precision to reach, the one before, and that one.
#[inline(always)]
fn iterate<E, B: Backend<E>>(
    backend: &mut B,
    mut precisions: impl Iterator<Item = usize>,
    target: usize,
    step: impl Fn(&mut B, &mut B::Approximation, usize, usize, usize) -> Result<(), E>,
) -> Result<B::Approximation, E> {
    let mut reached = precisions.next().unwrap_or(1);
    let mut approximation = backend.seed(reached)?;
    for (index, next) in (1..).zip(precisions) {
        step(backend, &mut approximation, index, reached, next)?;
        reached = next;
    }
    if reached > target {
        backend.truncate(&mut approximation, reached, target);
    }
    Ok(approximation)
}

/// The largest ⌈target / 2^i⌉ that is at most `limit`: doubling from there leaves the last step nearly whole.
pub(crate) fn seed_below(limit: usize, target: usize) -> usize {
    Newton::new(Schedule::Halving).precisions(limit, target).next().unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_schedule_rises_by_at_most_doubling_and_reaches_its_target() {
        for schedule in [Schedule::Doubling, Schedule::Truncated, Schedule::Halving] {
            for target in (1..200).chain([usize::MAX / 2 + 2, usize::MAX]) {
                for seed in 1..20 {
                    let precisions: Vec<_> = Newton::new(schedule).precisions(seed, target).collect();
                    let (last, rest) = precisions.split_last().unwrap();
                    assert!(precisions[0] <= seed && rest.iter().all(|&p| p < target));
                    assert!(precisions.windows(2).all(|p| p[0] < p[1] && p[1] - p[0] <= p[0]), "{precisions:?}");
                    assert!(*last == target || schedule == Schedule::Doubling && *last > target);
                }
            }
        }
    }
}

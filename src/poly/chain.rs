//! The series inverse along an addition chain (section 3 of the paper).

use alloc::vec::Vec;

use super::dense::Poly;
use super::product::{Work, window};
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton};
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// As [`Poly::inv_series`] to the last entry of `chain`, through each of its entries: g_(i+j) is
    /// g_i + g_j − f·g_i·g_j modulo x^(i+j). An addition chain starts at 1 and increases, and each later entry is the
    /// sum of two earlier ones, or twice one.
    ///
    /// # Errors
    /// [`Error::NotAnAdditionChain`], and those of [`Poly::inv_series`].
    ///
    /// ```
    /// let f = quorem::poly::Poly::parse(quorem::ring::Zn::new(100)?, "1 - x - x^2")?;
    /// assert_eq!(f.inv_series_along(&[1, 2, 3, 5, 6, 11])?, f.inv_series(11)?);
    /// assert_eq!(
    ///     f.inv_series_along(&[1, 2, 3, 6, 11]).unwrap_err().to_string(),
    ///     "not an addition chain: the entry at index 4 is not the sum of two earlier entries"
    /// );
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn inv_series_along(&self, chain: &[usize]) -> Result<Self, Error> {
        self.inv_series_along_in(Context::current(), chain)
    }

    pub(crate) fn inv_series_along_in(&self, cx: &Context, chain: &[usize]) -> Result<Self, Error> {
        let backend = &mut Chained::new(cx, self, chain.last().copied().unwrap_or(0));
        Newton::run_chain(backend, chain).map(|coeffs| self.with_coeffs(coeffs))
    }
}

/// Series inverses are exact, so the latest holds every earlier g_i as its first i terms.
pub(super) struct Chained<'a, R: Ring> {
    cx: &'a Context,
    f: &'a Poly<R>,
    /// The terms that will be wanted in the end.
    terms: usize,
    work: Work<R::Elem>,
}

impl<'a, R: Ring> Chained<'a, R> {
    pub(super) fn new(cx: &'a Context, f: &'a Poly<R>, terms: usize) -> Self {
        Self { cx, f, terms, work: Work::default() }
    }
}

impl<R: Ring> Backend for Chained<'_, R> {
    type Approximation = Vec<R::Elem>;

    /// A chain starts at precision 1.
    fn seed(&mut self, _precision: usize) -> Result<Vec<R::Elem>, Error> {
        let mut g = alloc::vec![self.f.constant_unit()?];
        g.try_reserve_exact(self.terms - 1)?;
        Ok(g)
    }

    fn step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        self.chain_step(g, from, [from, to - from])
    }

    /// With f·g_i = 1 + x^i·e, the sum g_i + g_j − f·g_i·g_j is g_i − x^i·e·g_j. Its terms below `from` are known.
    fn chain_step(&mut self, g: &mut Vec<R::Elem>, from: usize, [i, j]: [usize; 2]) -> Result<(), Error> {
        let (cx, ring, work) = (self.cx, self.f.ring(), &mut self.work);
        let error = collect(window(cx, ring, work, [self.f.coeffs(), &g[..i]], i..i + j)?.iter().cloned())?;
        let correction = window(cx, ring, work, [&error, &g[..j]], from - i..j)?;
        g.extend(correction.iter().map(|term| ring.neg(term)));
        Ok(())
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, _from: usize, to: usize) {
        g.truncate(to);
    }
}

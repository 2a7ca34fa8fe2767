//! The logarithm, exponential and square root of a power series. Each is a backend of the Newton driver.
//!
//! D stands for x·d/dx, which multiplies term k by k. No backend goes past the terms that are wanted, even where the
//! schedule does, since the ring may lack the 1/k for the next.

mod exp;
mod log;
mod pieces;
mod sqrt;

use alloc::vec::Vec;

use self::pieces::{Cut, Pieces};
use super::dense::Poly;
use super::inverse::{Series, inverse};
use super::product::{Work, window};
use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton};
use crate::ring::Ring;

/// The terms of a seed that share one product with those before them.
const SEED_BLOCK: usize = 16;

impl<R: Ring> Poly<R> {
    /// The first `terms` terms of the logarithm of a series that starts with 1. Memory is in proportion to `terms`.
    ///
    /// # Errors
    /// [`Error::ConstantCoefficientNotOne`], even for no terms. [`Error::MissingReciprocal`] unless the ring has 1/k
    /// for every k from 1 to `terms` − 1, whatever the series: modulo a prime p, there are at most p terms.
    /// [`Error::OutOfMemory`] and [`Error::TooLarge`] for more terms than the machine can hold.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("1 + x")?.log_series(4)?, poly("x - 4x^2 + 5x^3")?); // x − x²/2 + x³/3
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn log_series(&self, terms: usize) -> Result<Self, Error> {
        self.log_series_with(terms, Newton::default())
    }

    /// As [`Poly::log_series`], by the iteration that `newton` describes. The result is the same.
    ///
    /// ```
    /// # use quorem::newton::{Newton, Schedule};
    /// let f = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "1 + x")?;
    /// assert_eq!(f.log_series_with(7, Newton::new(Schedule::Doubling).with_seed(1))?, f.log_series(7)?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn log_series_with(&self, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.log_series_in(Context::current(), terms, newton)
    }

    /// The first `terms` terms of the exponential of a series that starts with 0. Memory is in proportion to `terms`.
    ///
    /// # Errors
    /// [`Error::ConstantCoefficientNotZero`], even for no terms, and otherwise those of [`Poly::log_series`].
    ///
    /// ```
    /// # use quorem::Error;
    /// let x = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "x")?;
    /// assert_eq!(x.exp_series(4)?.coeffs(), [1, 1, 4, 6]); // 1 + x + x²/2 + x³/6
    /// assert!(matches!(x.exp_series(8), Err(Error::MissingReciprocal { denominator: 7, .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn exp_series(&self, terms: usize) -> Result<Self, Error> {
        self.exp_series_with(terms, Newton::default())
    }

    /// As [`Poly::exp_series`], by the iteration that `newton` describes. The result is the same.
    ///
    /// ```
    /// # use quorem::newton::{Newton, Schedule};
    /// let x = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "x")?;
    /// assert_eq!(x.exp_series_with(7, Newton::new(Schedule::Doubling).with_seed(1))?, x.exp_series(7)?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn exp_series_with(&self, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.exp_series_in(Context::current(), terms, newton)
    }

    /// The first `terms` terms of the square root of a series. Both start with 1. Memory is in proportion to `terms`.
    ///
    /// # Errors
    /// [`Error::ConstantCoefficientNotOne`], even for no terms; [`Error::MissingReciprocal`] for two terms or more if
    /// the ring lacks 1/2; [`Error::OutOfMemory`] and [`Error::TooLarge`] for more terms than the machine can hold.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(1001)?, text);
    /// // Minus twice Catalan's numbers.
    /// assert_eq!(poly("1 - 4x")?.sqrt_series(5)?, poly("1 - 2x - 2x^2 - 4x^3 - 10x^4")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn sqrt_series(&self, terms: usize) -> Result<Self, Error> {
        self.sqrt_series_with(terms, Newton::default())
    }

    /// As [`Poly::sqrt_series`], by the iteration that `newton` describes. The result is the same.
    ///
    /// ```
    /// # use quorem::newton::{Newton, Schedule};
    /// let f = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "1 + x")?;
    /// assert_eq!(f.sqrt_series_with(11, Newton::new(Schedule::Halving).with_seed(1))?, f.sqrt_series(11)?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn sqrt_series_with(&self, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.sqrt_series_in(Context::current(), terms, newton)
    }

    pub(crate) fn log_series_in(&self, cx: &Context, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.check_starts_with_one()?;
        self.series(terms, |f| log::log(cx, &self.ring, f, terms, newton))
    }

    pub(crate) fn exp_series_in(&self, cx: &Context, terms: usize, newton: Newton) -> Result<Self, Error> {
        if self.coeffs.first().is_some_and(|constant| *constant != self.ring.zero()) {
            return Err(Error::ConstantCoefficientNotZero);
        }
        self.series(terms, |f| exp::exp(cx, &self.ring, f, terms, newton))
    }

    pub(crate) fn sqrt_series_in(&self, cx: &Context, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.check_starts_with_one()?;
        self.series(terms, |f| sqrt::sqrt(cx, &self.ring, f, terms, newton))
    }

    fn check_starts_with_one(&self) -> Result<(), Error> {
        if self.coeffs.first() == Some(&self.ring.one()) { Ok(()) } else { Err(Error::ConstantCoefficientNotOne) }
    }

    /// Gives `function` the terms that matter, if any are wanted.
    fn series(
        &self,
        terms: usize,
        function: impl FnOnce(&[R::Elem]) -> Result<Vec<R::Elem>, Error>,
    ) -> Result<Self, Error> {
        let f = &self.coeffs[..self.coeffs.len().min(terms)];
        Ok(self.with_coeffs(if terms == 0 { Vec::new() } else { function(f)? }))
    }
}

/// The inverse of an approximation g that starts with 1. It follows g one Newton step behind, as far as a piece.
struct Follower<E> {
    inverse: Vec<E>,
    /// The terms of g that will be wanted in the end.
    terms: usize,
    /// The pieces in which the later steps should work, and what they have kept.
    cut: Option<Cut>,
    pieces: Option<Pieces>,
}

impl<E: Clone> Follower<E> {
    fn new<R: Ring<Elem = E>>(cx: &Context, ring: &R, terms: usize) -> Self {
        Self { inverse: Vec::new(), terms, cut: Cut::choose(cx, ring, terms), pieces: None }
    }

    /// Inverts `g`, which is at most twice as long as last time.
    fn invert<R: Ring<Elem = E>>(&mut self, cx: &Context, ring: &R, g: &[E]) -> Result<(), Error> {
        let (from, to) = (self.inverse.len(), g.len());
        if from == 0 {
            self.inverse = inverse(cx, ring, g, ring.one(), to, Newton::default())?;
        } else if from < to {
            Series::new(cx, ring, g, ring.one(), to).step(&mut self.inverse, from, to)?;
        }
        Ok(())
    }

    /// The pieces, if there are any and `g` fills the first. They must be put back.
    fn take_pieces<R: Ring<Elem = E>>(&mut self, cx: &Context, ring: &R, g: &[E]) -> Result<Option<Pieces>, Error> {
        match self.cut.take_if(|cut| cut.len <= g.len()) {
            Some(cut) => {
                self.invert(cx, ring, &g[..cut.len]).and_then(|()| Pieces::new(cx, ring, cut, &self.inverse).map(Some))
            }
            None => Ok(self.pieces.take()),
        }
    }

    /// `error`/g, to as many terms. They are those that g is about to gain.
    fn divide<'w, R: Ring<Elem = E>>(
        &mut self,
        cx: &Context,
        ring: &R,
        work: &'w mut Work<E>,
        error: &[E],
        g: &[E],
    ) -> Result<&'w mut [E], Error> {
        // The next step may need twice as many terms of the inverse as g has now.
        self.invert(cx, ring, if g.len() + error.len() < self.terms { g } else { &g[..error.len()] })?;
        window(cx, ring, work, [error, &self.inverse], 0..error.len())
    }
}

/// Makes `buffer` a copy of `terms`.
fn refill<'b, E: Clone>(buffer: &'b mut Vec<E>, terms: &[E]) -> Result<&'b mut [E], Error> {
    buffer.clear();
    buffer.try_reserve_exact(terms.len())?;
    buffer.extend_from_slice(terms);
    Ok(buffer)
}

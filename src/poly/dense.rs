//! The polynomial type, its division and its series inverse.

use alloc::vec::Vec;

use super::{div, inverse};
use crate::Error;
use crate::context::Context;
use crate::newton::Newton;
use crate::ring::Ring;

/// A polynomial over the ring `R`. Over [`Zn`](crate::ring::Zn) it takes the vector and transform paths.
///
/// The operators `+ - * / %` take values or references. Each panics where its `checked_` method returns an error: on
/// mixed rings, on a divisor that is zero or has no unit for its leading coefficient, and when memory is short.
///
/// ```
/// use quorem::{poly::Poly, ring::Zn};
///
/// let ring = Zn::new(7)?;
/// let (q, r) = Poly::new(ring, vec![3, 0, 1]).div_rem(&Poly::new(ring, vec![1, 1]))?;
/// assert_eq!((q.coeffs(), r.coeffs()), (&[6, 1][..], &[4][..])); // x² + 3 = (x + 6)(x + 1) + 4
/// assert_eq!((q * Poly::parse(ring, "x + 1")? + r).to_string(), "x^2 + 3");
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<R: Ring> {
    pub(super) ring: R,
    /// Canonical, and the last is not zero.
    pub(super) coeffs: Vec<R::Elem>,
}

impl<R: Ring> Poly<R> {
    /// The polynomial with these coefficients, lowest first. They are reduced, and high zeros are dropped.
    ///
    /// ```
    /// let f = quorem::poly::Poly::new(quorem::ring::Zn::new(7)?, vec![9, 1, 7]);
    /// assert_eq!(f.coeffs(), [2, 1]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn new(ring: R, coeffs: Vec<R::Elem>) -> Self {
        let coeffs = coeffs.into_iter().map(|coeff| ring.reduce(coeff)).collect();
        Self::trimmed(ring, coeffs)
    }

    /// The canonical coefficients, lowest first. Zero has none. See [`Poly::new`] for an example.
    pub fn coeffs(&self) -> &[R::Elem] {
        &self.coeffs
    }

    /// [`Poly::coeffs`] by value.
    ///
    /// ```
    /// let f = quorem::poly::Poly::new(quorem::ring::Zn::new(7)?, vec![9, 1, 7]);
    /// assert_eq!(f.into_coeffs(), vec![2, 1]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn into_coeffs(self) -> Vec<R::Elem> {
        self.coeffs
    }

    /// The ring of the coefficients.
    ///
    /// ```
    /// let f = quorem::poly::Poly::new(quorem::ring::Zn::new(7)?, vec![1]);
    /// assert_eq!(f.ring().modulus(), 7);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The degree. Zero has none.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!((poly("7x^3 + x")?.degree(), poly("0")?.degree()), (Some(1), None));
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.coeffs.len().checked_sub(1)
    }

    /// The quotient and the remainder. See [`Poly`] for an example.
    ///
    /// # Errors
    /// [`Error::MixedRings`], [`Error::DivisionByZero`] and [`Error::LeadingCoefficientNotUnit`] for bad operands,
    /// whatever the dividend; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.div_rem_in(Context::current(), divisor, true)
    }

    /// The first `terms` terms of the power series 1/`self`.
    ///
    /// # Errors
    /// [`Error::ConstantCoefficientNotUnit`], even for no terms; [`Error::OutOfMemory`] and [`Error::TooLarge`] for
    /// more terms than the machine can hold.
    ///
    /// ```
    /// let f = quorem::poly::Poly::new(quorem::ring::Zn::new(100)?, vec![1, 99, 99]); // 1 − x − x²
    /// assert_eq!(f.inv_series(7)?.coeffs(), [1, 1, 2, 3, 5, 8, 13]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn inv_series(&self, terms: usize) -> Result<Self, Error> {
        self.inv_series_with(terms, Newton::default())
    }

    /// As [`Poly::inv_series`], by the iteration that `newton` describes. The result is the same.
    ///
    /// ```
    /// use quorem::{newton::{Newton, Schedule}, poly::Poly, ring::Zn};
    ///
    /// let f = Poly::new(Zn::new(100)?, vec![1, 99, 99]);
    /// assert_eq!(f.inv_series_with(7, Newton::new(Schedule::Halving).with_seed(1))?, f.inv_series(7)?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn inv_series_with(&self, terms: usize, newton: Newton) -> Result<Self, Error> {
        self.inv_series_in(Context::current(), terms, newton)
    }

    /// The remainder is zero unless `remainder` asks for it.
    pub(crate) fn div_rem_in(&self, cx: &Context, divisor: &Self, remainder: bool) -> Result<(Self, Self), Error> {
        let ring = self.shared_ring(divisor)?;
        let unit = div::leading_unit(ring, &divisor.coeffs)?;
        div::div_rem_with(
            cx,
            ring,
            [&self.coeffs, &divisor.coeffs],
            &unit,
            remainder,
            #[inline(always)]
            |(q, r)| (self.with_coeffs(q), self.with_coeffs(r)),
        )
    }

    pub(crate) fn inv_series_in(&self, cx: &Context, terms: usize, newton: Newton) -> Result<Self, Error> {
        inverse::inverse(cx, &self.ring, &self.coeffs, self.constant_unit()?, terms, newton)
            .map(|coeffs| self.with_coeffs(coeffs))
    }

    /// The inverse of the constant coefficient.
    pub(super) fn constant_unit(&self) -> Result<R::Elem, Error> {
        self.coeffs.first().and_then(|constant| self.ring.inverse(constant)).ok_or(Error::ConstantCoefficientNotUnit)
    }

    pub(super) fn shared_ring(&self, other: &Self) -> Result<&R, Error> {
        if self.ring == other.ring { Ok(&self.ring) } else { Err(Error::MixedRings) }
    }

    /// A polynomial over the same ring, from canonical coefficients.
    #[inline(always)]
    pub(super) fn with_coeffs(&self, coeffs: Vec<R::Elem>) -> Self {
        Self::trimmed(self.ring.clone(), coeffs)
    }

    #[inline(always)]
    pub(super) fn trimmed(ring: R, mut coeffs: Vec<R::Elem>) -> Self {
        let zero = ring.zero();
        coeffs.truncate(coeffs.iter().rposition(|coeff| *coeff != zero).map_or(0, |top| top + 1));
        if coeffs.capacity() / 4 > coeffs.len() + 64 {
            coeffs = shrunk(coeffs);
        }
        Self { ring, coeffs }
    }
}

/// By value, so that the usual case can keep the vector's fields in registers.
#[cold]
fn shrunk<E>(mut coeffs: Vec<E>) -> Vec<E> {
    coeffs.shrink_to_fit();
    coeffs
}

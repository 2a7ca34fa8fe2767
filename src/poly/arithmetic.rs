//! Sums, products, quotients and the other operations around division.

use super::dense::Poly;
use super::div;
use super::product::{self, Work};
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;
use crate::scratch::filled;

impl<R: Ring> Poly<R> {
    /// `self` + `other`.
    ///
    /// # Errors
    /// [`Error::MixedRings`] and [`Error::OutOfMemory`].
    ///
    /// ```
    /// use quorem::{Error, poly::Poly, ring::Zn};
    ///
    /// let f = Poly::parse(Zn::new(7)?, "x + 4")?;
    /// assert_eq!(f.checked_add(&f)?.to_string(), "2x + 1");
    /// assert_eq!(f.checked_add(&Poly::parse(Zn::new(5)?, "x")?), Err(Error::MixedRings));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.termwise(other, R::add)
    }

    /// `self` − `other`. The errors are those of [`Poly::checked_add`].
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("x^2 + 1")?.checked_sub(&poly("x^2 + x")?)?, poly("1 - x")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.termwise(other, R::sub)
    }

    /// `self` · `other`.
    ///
    /// # Errors
    /// [`Error::MixedRings`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("x + 1")?.checked_mul(&poly("x - 1")?)?, poly("x^2 - 1")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        self.mul_in(Context::current(), other)
    }

    /// The quotient of [`Poly::div_rem`] alone, with the same errors. It skips the work for the remainder.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("x^2 + 3")?.checked_div(&poly("x + 1")?)?, poly("x - 1")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        self.div_in(Context::current(), divisor)
    }

    /// The remainder of [`Poly::div_rem`] alone, with the same errors.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("x^2 + 3")?.checked_rem(&poly("x + 1")?)?, poly("4")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn checked_rem(&self, divisor: &Self) -> Result<Self, Error> {
        self.rem_in(Context::current(), divisor)
    }

    /// Whether `divisor` divides `self`. Zero divides only zero.
    ///
    /// # Errors
    /// As [`Poly::div_rem`], except that a zero divisor is no error.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert!(poly("x^7 - x")?.is_divisible(&poly("x - 3")?)?);
    /// assert!(!poly("x^7 - x")?.is_divisible(&poly("x^2")?)?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn is_divisible(&self, divisor: &Self) -> Result<bool, Error> {
        self.is_divisible_in(Context::current(), divisor)
    }

    /// The first `terms` terms of the power series `self`/`divisor`.
    ///
    /// # Errors
    /// [`Error::MixedRings`], and those of [`Poly::inv_series`] for `divisor`.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(100)?, text);
    /// let lucas = poly("2 - x")?.div_series(&poly("1 - x - x^2")?, 6)?;
    /// assert_eq!(lucas.coeffs(), [2, 1, 3, 4, 7, 11]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn div_series(&self, divisor: &Self, terms: usize) -> Result<Self, Error> {
        self.div_series_in(Context::current(), divisor, terms)
    }

    /// The first `len` coefficients in reverse order: x^(`len` − 1)·f(1/x), where f is `self` modulo x^`len`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("3x^2 + x")?.reverse(3)?, poly("x + 3")?);
    /// assert_eq!(poly("3x^2 + x")?.reverse(5)?, poly("x^3 + 3x^2")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn reverse(&self, len: usize) -> Result<Self, Error> {
        let mut reversed = filled(self.ring.zero(), len)?;
        self.reverse_into(&mut reversed);
        Ok(self.with_coeffs(reversed))
    }

    /// The value at `point`, which is reduced first.
    ///
    /// ```
    /// let f = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "x^2 + 3")?;
    /// assert_eq!(f.evaluate(3), 5);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn evaluate(&self, point: R::Elem) -> R::Elem {
        // Horner's rule on blocks, each of which is one sum of products and so one reduction.
        let (ring, block_len) = (&self.ring, self.coeffs.len().isqrt().clamp(1, 64));
        let point = ring.reduce(point);
        let mut powers = alloc::vec![ring.one()];
        for last in 0..block_len {
            powers.push(ring.mul(&powers[last], &point));
        }
        self.coeffs
            .chunks(block_len)
            .rev()
            .fold(ring.zero(), |high, block| ring.dot(block.iter().zip(&powers).chain([(&high, &powers[block_len])])))
    }

    pub(crate) fn mul_in(&self, cx: &Context, other: &Self) -> Result<Self, Error> {
        let (ring, work) = (self.shared_ring(other)?, &mut Work::default());
        let len = (self.coeffs.len() + other.coeffs.len()).saturating_sub(1);
        let product = product::window(cx, ring, work, [&self.coeffs, &other.coeffs], 0..len)?;
        Ok(self.with_coeffs(collect(product.iter().cloned())?))
    }

    pub(crate) fn div_in(&self, cx: &Context, divisor: &Self) -> Result<Self, Error> {
        self.div_rem_in(cx, divisor, false).map(|(quotient, _)| quotient)
    }

    pub(crate) fn rem_in(&self, cx: &Context, divisor: &Self) -> Result<Self, Error> {
        self.div_rem_in(cx, divisor, true).map(|(_, remainder)| remainder)
    }

    pub(crate) fn is_divisible_in(&self, cx: &Context, divisor: &Self) -> Result<bool, Error> {
        match self.rem_in(cx, divisor) {
            Err(Error::DivisionByZero) => Ok(self.coeffs.is_empty()),
            remainder => Ok(remainder?.coeffs.is_empty()),
        }
    }

    /// Algorithm 2 read backwards: a quotient of series is the reversed quotient of their reversals.
    pub(crate) fn div_series_in(&self, cx: &Context, divisor: &Self, terms: usize) -> Result<Self, Error> {
        let (ring, unit) = (self.shared_ring(divisor)?, divisor.constant_unit()?);
        let b = collect(divisor.coeffs.iter().take(terms.max(1)).rev().cloned())?;
        let mut a = filled(ring.zero(), terms.saturating_add(b.len() - 1))?;
        self.reverse_into(&mut a[b.len() - 1..]);
        let (mut quotient, _) = div::div_rem(cx, ring, [&a, &b], &unit, false)?;
        quotient.reverse();
        Ok(self.with_coeffs(quotient))
    }

    /// Copies the coefficients to `out` from its end downwards, as far as both reach.
    fn reverse_into(&self, out: &mut [R::Elem]) {
        out.iter_mut().rev().zip(&self.coeffs).for_each(|(slot, coeff)| slot.clone_from(coeff));
    }

    fn termwise(&self, other: &Self, op: impl Fn(&R, &R::Elem, &R::Elem) -> R::Elem) -> Result<Self, Error> {
        let (ring, zero) = (self.shared_ring(other)?, self.ring.zero());
        let (a, b) = (self.coeffs(), other.coeffs());
        let term = |index: usize| op(ring, a.get(index).unwrap_or(&zero), b.get(index).unwrap_or(&zero));
        Ok(self.with_coeffs(collect((0..a.len().max(b.len())).map(term))?))
    }
}

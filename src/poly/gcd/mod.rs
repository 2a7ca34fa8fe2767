//! Greatest common divisors, their cofactors, and modular inverses. The layout is that of `limbs::gcd`.
//!
//! Every method passes through the remainders of Euclid's algorithm, up to units, and divides by no others. So over a
//! ring that is no field they all fail together: when one of those remainders does not lead with a unit.

mod euclid;
mod fraction_free;
mod half;
mod matrix;

use alloc::vec::Vec;

use self::matrix::{Matrix, Pair};
use super::dense::Poly;
use super::div;
use super::product::Work;
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// The monic greatest common divisor. That of 0 and 0 is 0. It takes memory in proportion to the operands.
    ///
    /// # Errors
    /// [`Error::LeadingCoefficientNotUnit`] if Euclid's algorithm meets a divisor or a result that does not lead with a
    /// unit, which over a field it never does. Its first divisor is the shorter operand, or `other` if neither is.
    /// [`Error::MixedRings`]; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// assert_eq!(poly("x^2 - 1")?.gcd(&poly("3x^3 + 3")?)?, poly("x + 1")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self) -> Result<Self, Error> {
        self.gcd_in(Context::current(), other)
    }

    /// The monic gcd g, and the least x and y with g = `self`·x + `other`·y.
    ///
    /// They are those of Euclid's algorithm: x has a lower degree than `other`/g, and y than `self`/g, unless an
    /// operand is 0 or each is a multiple of the other. Then one cofactor is 0, and it is x if there is a choice.
    ///
    /// # Errors
    /// As [`Poly::gcd`].
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, text);
    /// let (g, x, y) = poly("x^3 + 1")?.extended_gcd(&poly("x^2 - 1")?)?;
    /// assert_eq!((g, x, y), (poly("x + 1")?, poly("1")?, poly("-x")?));
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        self.extended_gcd_in(Context::current(), other)
    }

    /// The x of lower degree than `modulus` with `self`·x ≡ 1. Modulo a constant it is 0.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if the operands have a common factor, and [`Error::ZeroModulus`]. Otherwise those of
    /// [`Poly::gcd`] for the modulus and the remainder of `self` by it.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(2)?, text);
    /// let aes = poly("x^8 + x^4 + x^3 + x + 1")?;
    /// assert_eq!(poly("x^6 + x^4 + x + 1")?.mod_inverse(&aes)?, poly("x^7 + x^6 + x^3 + x")?);
    /// assert_eq!(poly("x + 1")?.mod_inverse(&poly("x^2 + 1")?), Err(quorem::Error::NotInvertible));
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn mod_inverse(&self, modulus: &Self) -> Result<Self, Error> {
        self.mod_inverse_in(Context::current(), modulus)
    }

    pub(crate) fn gcd_in(&self, cx: &Context, other: &Self) -> Result<Self, Error> {
        let (pair, _) = self.longer_first(other)?;
        let mut g = Reduction::new(cx, &self.ring).finish(pair, None)?;
        make_monic(&self.ring, &mut g, &mut [])?;
        Ok(self.with_coeffs(g))
    }

    pub(crate) fn extended_gcd_in(&self, cx: &Context, other: &Self) -> Result<(Self, Self, Self), Error> {
        let ((pair, swapped), mut steps) = (self.longer_first(other)?, Vec::new());
        let reduction = &mut Reduction::new(cx, &self.ring);
        let mut g = reduction.finish(pair, Some(&mut steps))?;
        let mut cofactors = [collect(g.iter().take(1).map(|_| self.ring.one()))?, Vec::new()];
        make_monic(&self.ring, &mut g, &mut cofactors[0])?;
        // From the last step backwards, the cofactors are about as long as the matrix that they meet.
        while let Some(step) = steps.pop() {
            match step {
                Step::Division(quotient) => reduction.before_division(&mut cofactors, &quotient)?,
                Step::Matrix(matrix) => cofactors = reduction.before_matrix(&cofactors, &matrix)?,
            }
        }
        let [first, second] = cofactors.map(|cofactor| self.with_coeffs(cofactor));
        let (x, y) = if swapped { (second, first) } else { (first, second) };
        Ok((self.with_coeffs(g), x, y))
    }

    pub(crate) fn mod_inverse_in(&self, cx: &Context, modulus: &Self) -> Result<Self, Error> {
        self.check_modulus(modulus)?;
        let (g, _, inverse) = modulus.extended_gcd_in(cx, &self.rem_in(cx, modulus)?)?;
        if g.coeffs.len() == 1 { Ok(inverse) } else { Err(Error::NotInvertible) }
    }

    pub(super) fn check_modulus(&self, modulus: &Self) -> Result<(), Error> {
        self.shared_ring(modulus)?;
        if modulus.coeffs.is_empty() { Err(Error::ZeroModulus) } else { Ok(()) }
    }

    /// Copies of the operands, and whether they have changed places.
    fn longer_first(&self, other: &Self) -> Result<(Pair<R::Elem>, bool), Error> {
        self.shared_ring(other)?;
        let swapped = self.coeffs.len() < other.coeffs.len();
        let (a, b) = if swapped { (other, self) } else { (self, other) };
        Ok(([collect(a.coeffs.iter().cloned())?, collect(b.coeffs.iter().cloned())?], swapped))
    }
}

/// Divides `g` and `cofactor` by the leading coefficient of `g`, if it has one.
fn make_monic<R: Ring>(ring: &R, g: &mut [R::Elem], cofactor: &mut [R::Elem]) -> Result<(), Error> {
    if !g.is_empty() {
        let unit = div::leading_unit(ring, g)?;
        g.iter_mut().chain(cofactor).for_each(|coeff| *coeff = ring.mul(coeff, &unit));
    }
    Ok(())
}

/// What took one pair of remainders to a later one.
enum Step<E> {
    /// With its quotient.
    Division(Vec<E>),
    Matrix(Matrix<E>),
}

/// What every part of the algorithm works with.
struct Reduction<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    work: Work<R::Elem>,
}

impl<'a, R: Ring> Reduction<'a, R> {
    fn new(cx: &'a Context, ring: &'a R) -> Self {
        Self { cx, ring, work: Work::default() }
    }

    /// Drops high zeros.
    fn trim(&self, coeffs: &mut Vec<R::Elem>) {
        let zero = self.ring.zero();
        while coeffs.pop_if(|top| *top == zero).is_some() {}
    }
}

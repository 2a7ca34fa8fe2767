//! Evaluation at many points, and interpolation.

mod horner;
mod tree;

use alloc::vec::Vec;

use self::tree::{Purpose, Tree};
use super::dense::Poly;
use super::product::Costs;
use super::slices::collect;
use super::termwise::{invert_all, multiply, scaled_derivative};
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// The value at each of `points`, which are reduced first and may repeat.
    ///
    /// Beside the operands and the result, it takes memory in proportion to n·log n, where n is the lesser of the
    /// number of points and of coefficients.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    ///
    /// ```
    /// let f = quorem::poly::Poly::parse(quorem::ring::Zn::new(7)?, "x^2 + 3")?;
    /// assert_eq!(f.evaluate_many(&[0, 1, 2, 1])?, [3, 4, 0, 4]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn evaluate_many(&self, points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        self.evaluate_many_in(Context::current(), points)
    }

    /// The polynomial with fewer terms than there are `points`, which takes each of `values` at its point.
    ///
    /// Both are reduced first. For n points it takes memory in proportion to n·log n.
    ///
    /// # Errors
    /// [`Error::MismatchedPoints`] and [`Error::RepeatedPoint`]; [`Error::DifferenceNotUnit`] over a ring that is no
    /// field; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    ///
    /// ```
    /// use quorem::{Error, poly::Poly, ring::Zn};
    ///
    /// let ring = Zn::new(7)?;
    /// assert_eq!(Poly::interpolate(ring, &[0, 1, 2], &[3, 4, 0])?.to_string(), "x^2 + 3");
    /// let repeated = Poly::interpolate(ring, &[1, 2, 8], &[0; 3]);
    /// assert!(matches!(repeated, Err(Error::RepeatedPoint { first: 0, second: 2, .. })));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn interpolate(ring: R, points: &[R::Elem], values: &[R::Elem]) -> Result<Self, Error> {
        Self::interpolate_in(Context::current(), ring, points, values)
    }

    pub(crate) fn evaluate_many_in(&self, cx: &Context, points: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        let (ring, f) = (&self.ring, &self.coeffs[..]);
        let mut values = reduced(ring, points)?;
        // A tree gains nothing from more points than there are coefficients.
        for group in values.chunks_mut(f.len().max(cx.thresholds.poly_theory.tree[0]).next_power_of_two()) {
            if tree_pays(cx, ring, f.len(), group.len()) {
                Tree::new(cx, ring, group, Purpose::Evaluation)?.evaluate(f, group)?;
            } else {
                horner::evaluate(cx, ring, f, group);
            }
        }
        Ok(values)
    }

    /// Lagrange's formula: with P the product of the x − x_i, the sum of the y_i/P′(x_i)·P/(x − x_i).
    pub(crate) fn interpolate_in(cx: &Context, ring: R, points: &[R::Elem], values: &[R::Elem]) -> Result<Self, Error> {
        if points.len() != values.len() {
            return Err(Error::MismatchedPoints { points: points.len(), values: values.len() });
        }
        if points.is_empty() {
            return Ok(Self::trimmed(ring, Vec::new()));
        }
        let (points, mut weights) = (reduced(&ring, points)?, reduced(&ring, points)?);
        let tree = Tree::new(cx, &ring, &points, Purpose::Interpolation)?;
        let derivative = &scaled_derivative(cx, &ring, tree.product())?[1..];
        if ring.elements_grow() {
            horner::evaluate(cx, &ring, derivative, &mut weights);
        } else {
            tree.evaluate(derivative, &mut weights)?;
        }
        if let Some(first) = invert_all(&ring, &mut weights)? {
            return Err(clash(&ring, &points, first));
        }
        multiply(cx, &ring, &mut weights, &reduced(&ring, values)?);
        let coeffs = tree.combine(&points, &weights)?;
        Ok(Self::trimmed(ring, coeffs))
    }
}

fn reduced<R: Ring>(ring: &R, elements: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    collect(elements.iter().map(|element| ring.reduce(element.clone())))
}

/// Horner's rule takes time for every pair of a term and a point, and a tree for each term and each point.
fn tree_pays<R: Ring>(cx: &Context, ring: &R, terms: usize, points: usize) -> bool {
    let from = cx.thresholds.poly_theory.tree[Costs::of(cx, ring).half] as u128;
    2 * terms as u128 * points as u128 >= from * (terms + points) as u128 && !ring.elements_grow()
}

/// Why P′ is no unit at point `first`, and is one at every point before: it is the product of the differences.
fn clash<R: Ring>(ring: &R, points: &[R::Elem], first: usize) -> Error {
    let later = || first + 1..points.len();
    if let Some(second) = later().find(|&second| points[second] == points[first]) {
        return Error::RepeatedPoint { first, second };
    }
    let second = later().find(|&second| ring.inverse(&ring.sub(&points[first], &points[second])).is_none());
    Error::DifferenceNotUnit { first, second: second.unwrap_or(first) }
}

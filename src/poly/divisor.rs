//! A polynomial divisor prepared once for many divisions.

use core::fmt;

use super::dense::Poly;
use super::div::{self, Blocks, Method};
use super::slices::{Parts, collect};
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;

/// So many divisions that the preparation counts for nothing.
const MANY_USES: usize = 1000;

/// A divisor that keeps its series inverse and its transforms. It serves dividends of any length.
///
/// ```
/// use quorem::{poly::{Divisor, Poly}, ring::Zn};
///
/// let ring = Zn::new(7)?;
/// let divisor = Divisor::new(&Poly::new(ring, vec![1, 1]))?;
/// let a = Poly::new(ring, vec![3, 0, 1]);
/// let (q, r) = divisor.div_rem(&a)?;
/// assert_eq!((q.coeffs(), r.coeffs()), (&[6, 1][..], &[4][..]));
/// assert_eq!((divisor.checked_div(&a)?, divisor.checked_rem(&a)?), (q, r));
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor<R: Ring> {
    pub(super) cx: Context,
    pub(super) poly: Poly<R>,
    pub(super) unit: R::Elem,
    blocks: Option<Blocks<R::Elem>>,
}

impl<R: Ring> Divisor<R> {
    /// Prepares `divisor`. See [`Divisor`] for an example.
    ///
    /// # Errors
    /// As [`Poly::div_rem`] for the divisor and for memory.
    pub fn new(divisor: &Poly<R>) -> Result<Self, Error> {
        Self::new_in(Context::current(), divisor)
    }

    pub(crate) fn new_in(cx: &Context, divisor: &Poly<R>) -> Result<Self, Error> {
        Self::for_uses(cx, divisor, divisor.coeffs.len() + 1, MANY_USES)
    }

    /// Prepares as much as pays over about `uses` divisions with quotients of `quotient_len`.
    pub(super) fn for_uses(cx: &Context, divisor: &Poly<R>, quotient_len: usize, uses: usize) -> Result<Self, Error> {
        let (ring, b) = (&divisor.ring, divisor.coeffs());
        let unit = div::leading_unit(ring, b)?;
        let pays = quotient_len > 0 && Method::pays(cx, ring, b.len(), quotient_len.saturating_mul(uses));
        let method = pays.then(|| Method::choose(cx, ring, b.len(), quotient_len, uses.max(2), true));
        let blocks = method.map(|method| Blocks::new(cx, ring, b, &unit, method)).transpose()?;
        Ok(Self { cx: cx.clone(), poly: divisor.with_coeffs(collect(b.iter().cloned())?), unit, blocks })
    }

    /// As [`Poly::div_rem`]. See [`Divisor`] for an example.
    pub fn div_rem(&self, dividend: &Poly<R>) -> Result<(Poly<R>, Poly<R>), Error> {
        self.parts(dividend, true).map(|(q, r)| (self.poly.with_coeffs(q), self.poly.with_coeffs(r)))
    }

    /// The quotient alone, which skips the last remainder. See [`Divisor`] for an example.
    pub fn checked_div(&self, dividend: &Poly<R>) -> Result<Poly<R>, Error> {
        self.parts(dividend, false).map(|(q, _)| self.poly.with_coeffs(q))
    }

    /// The remainder alone. See [`Divisor`] for an example.
    pub fn checked_rem(&self, dividend: &Poly<R>) -> Result<Poly<R>, Error> {
        self.parts(dividend, true).map(|(_, r)| self.poly.with_coeffs(r))
    }

    fn parts(&self, dividend: &Poly<R>, remainder: bool) -> Result<Parts<R::Elem>, Error> {
        self.poly.shared_ring(dividend)?;
        self.divide(dividend.coeffs(), remainder)
    }

    /// The dividend need not be trimmed.
    pub(super) fn divide(&self, dividend: &[R::Elem], remainder: bool) -> Result<Parts<R::Elem>, Error> {
        let (ring, operands) = (&self.poly.ring, [dividend, self.poly.coeffs()]);
        match &self.blocks {
            // A quotient far shorter than a block is cheaper with an inverse of its own.
            Some(blocks) if operands[0].len() >= operands[1].len() + blocks.block_len() / 4 => {
                blocks.div_rem(&self.cx, ring, operands, remainder)
            }
            _ => div::div_rem(&self.cx, ring, operands, &self.unit, remainder),
        }
    }
}

impl<R: Ring> fmt::Debug for Divisor<R>
where
    Poly<R>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.poly).finish()
    }
}

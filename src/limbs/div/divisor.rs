//! A divisor prepared once for many divisions.

use alloc::vec::Vec;
use core::fmt;

use super::blocks::Blocks;
use super::dispatch::{div_in, div_rem_general, div_rem_with, rem_in};
use super::head::Head;
use super::method::{Job, Method};
use crate::Error;
use crate::arch::Portable;
use crate::context::Context;
use crate::limbs::shape::{check_divisor, check_quotient, check_remainder};
use crate::scratch::with_scratch;

/// A divisor that keeps its reciprocal and its transforms. It is `Send`, `Sync` and `Clone`.
///
/// A long one holds about ten times its own length, and up to sixteen. It serves dividends of any length.
///
/// ```
/// let seven = quorem::limbs::Divisor::new(&[7])?;
/// let (mut q, mut r) = ([0], [0]);
/// seven.div_rem(&mut q, &mut r, &[45])?;
/// assert_eq!((q, r), ([6], [3]));
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor {
    cx: Context,
    limbs: Vec<u64>,
    head: Option<Head>,
    /// What was kept, and the shortest quotient that it serves better than a plain division does.
    prepared: Option<(Blocks, usize)>,
}

impl Divisor {
    /// Prepares `b`. See [`Divisor`] for an example.
    ///
    /// # Errors
    /// As [`div_rem`](crate::limbs::div_rem) for the divisor and for memory.
    pub fn new(b: &[u64]) -> Result<Self, Error> {
        Self::new_in(Context::current(), b)
    }

    pub(crate) fn new_in(cx: &Context, b: &[u64]) -> Result<Self, Error> {
        // Two limbs spare, so that a dividend just over twice as long is still one block.
        Self::for_dividends(cx, b, (2 * b.len() + 2).max(b.len() + 64), 1000)
    }

    /// Prepares as much as `uses` divisions of `dividend_len` limbs repay. Other lengths work too.
    pub(crate) fn for_dividends(cx: &Context, b: &[u64], dividend_len: usize, uses: usize) -> Result<Self, Error> {
        check_divisor(b)?;
        let mut limbs = Vec::new();
        limbs.try_reserve_exact(b.len())?;
        limbs.extend_from_slice(b);
        let quotient_len = dividend_len.saturating_sub(b.len()) + 1;
        let prepared =
            match Method::choose(cx, Job { divisor_len: b.len(), quotient_len, uses: uses.max(1), remainder: true }) {
                Some(method) => Some((Blocks::new(cx, b, method)?, method.shortest_quotient(cx, b.len()))),
                None => None,
            };
        Ok(Self { cx: cx.clone(), limbs, head: (b.len() > 1).then(|| Head::new(Portable, false, b)), prepared })
    }

    /// The divisor itself.
    ///
    /// ```
    /// assert_eq!(quorem::limbs::Divisor::new(&[0, 1])?.limbs(), [0, 1]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// As [`div_rem`](crate::limbs::div_rem), with the same lengths and errors. See [`Divisor`] for an example.
    #[inline]
    pub fn div_rem(&self, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_quotient(q, a, &self.limbs)?;
        check_remainder(r, &self.limbs)?;
        match self.blocks(q.len()) {
            Some(blocks) => blocks.div_rem(&self.cx, q, r, a, &self.limbs),
            None => div_rem_with(&self.cx, q, r, a, &self.limbs, self.head),
        }
    }

    /// [`Divisor::div_rem`] as a call, on lengths that are known to be right.
    pub(crate) fn divide(&self, q: &mut [u64], r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        match self.blocks(q.len()) {
            Some(blocks) => blocks.div_rem(&self.cx, q, r, a, &self.limbs),
            None => div_rem_general(&self.cx, q, r, a, &self.limbs, self.head),
        }
    }

    /// As [`div`](crate::limbs::div), with the same lengths and errors.
    ///
    /// ```
    /// let mut q = [0];
    /// quorem::limbs::Divisor::new(&[7])?.div(&mut q, &[45])?;
    /// assert_eq!(q, [6]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn div(&self, q: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_quotient(q, a, &self.limbs)?;
        match self.blocks(q.len()) {
            Some(blocks) => blocks.div(&self.cx, q, a, &self.limbs),
            None => div_in(&self.cx, q, a, &self.limbs),
        }
    }

    /// As [`rem`](crate::limbs::rem), with the same lengths and errors.
    ///
    /// ```
    /// let mut r = [0];
    /// quorem::limbs::Divisor::new(&[7])?.rem(&mut r, &[45])?;
    /// assert_eq!(r, [3]);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn rem(&self, r: &mut [u64], a: &[u64]) -> Result<(), Error> {
        check_remainder(r, &self.limbs)?;
        let quotient_len = (a.len() + 1).saturating_sub(self.limbs.len());
        match self.blocks(quotient_len) {
            Some(blocks) => with_scratch(quotient_len, |q| blocks.div_rem(&self.cx, q, r, a, &self.limbs)),
            None => rem_in(&self.cx, r, a, &self.limbs),
        }
    }

    #[inline]
    fn blocks(&self, quotient_len: usize) -> Option<&Blocks> {
        self.prepared.as_ref().filter(|(_, shortest)| quotient_len >= *shortest).map(|(blocks, _)| blocks)
    }
}

impl fmt::Debug for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.limbs).finish()
    }
}

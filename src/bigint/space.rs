//! One block of working limbs for each operation: its operands' copies and its results.

use crate::Error;
use crate::scratch::with_scratch;

/// Limbs of arbitrary value, handed out from the front.
pub struct Space<'a>(pub(super) &'a mut [u64]);

impl<'a> Space<'a> {
    /// Panics if more is taken than [`with_space`] was asked for.
    #[inline(always)]
    pub(super) fn take(&mut self, len: usize) -> &'a mut [u64] {
        let (front, rest) = core::mem::take(&mut self.0).split_at_mut(len);
        self.0 = rest;
        front
    }

    /// Takes `len` limbs and fills them from `limbs`, which has at least as many.
    #[inline(always)]
    pub(super) fn collect(&mut self, len: usize, limbs: impl IntoIterator<Item = u64>) -> &'a mut [u64] {
        let slots = self.take(len);
        slots.iter_mut().zip(limbs).for_each(|(slot, limb)| *slot = limb);
        slots
    }
}

/// Runs `body` with `len` limbs, which are on the stack when they are few.
#[inline(always)]
pub(super) fn with_space<R>(len: usize, body: impl FnOnce(Space<'_>) -> Result<R, Error>) -> Result<R, Error> {
    with_scratch(
        len,
        #[inline(always)]
        |limbs| body(Space(limbs)),
    )
}

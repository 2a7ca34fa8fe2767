//! Twiddle factors for one prime, in the order that `ntt::table` describes.

use super::prime::{Prime, SIGNED, Twiddle};
use crate::Error;
use crate::arch::Backend;
use crate::arch::narrow::{Narrow, halves, halves_mut, with_narrow};
use crate::convolution::cache::Cached;
use crate::convolution::ntt::non_residue;
use crate::scratch::Buffer;

#[derive(Clone, Copy)]
pub(super) struct Twiddles<'a>(Twiddle<&'a [u32]>);

impl<'a> Twiddles<'a> {
    /// The twiddles of the `COUNT` blocks of one level that lie under block `index`.
    #[inline(always)]
    pub(super) fn under<const COUNT: usize>(self, index: usize) -> Twiddle<&'a [u32; COUNT]> {
        Twiddle { value: &self.0.value.as_chunks().0[index], quotient: &self.0.quotient.as_chunks().0[index] }
    }
}

impl<const COUNT: usize> Twiddle<&[u32; COUNT]> {
    #[inline(always)]
    pub(super) fn get(self, index: usize) -> Twiddle<u32> {
        Twiddle { value: self.value[index], quotient: self.quotient[index] }
    }
}

#[derive(Debug)]
pub(super) struct Table {
    pub(super) prime: Prime,
    /// 2^64 modulo the prime.
    pub(super) square: u32,
    /// The values, and then their quotients.
    words: Buffer,
}

impl Cached for Table {
    fn bytes(&self) -> usize {
        size_of_val(&*self.words)
    }
}

impl Table {
    /// For rows of up to `len` residues, a power of two that divides p − 1. `None` if no root of that order was found.
    #[cfg_attr(on_demand, inline)]
    pub(super) fn new(backend: Backend, p: u32, len: usize) -> Result<Option<Self>, Error> {
        let Some(generator) = non_residue(p.into()) else { return Ok(None) };
        let prime = Prime::new(p);
        let root = prime.pow(generator as u32, (p - 1) / len as u32);
        let mut words = Buffer::new(len / 2)?;
        let (values, quotients) = halves_mut(&mut words).split_at_mut(len / 2);
        with_narrow!(backend, lanes => fill(lanes, prime, root, values, quotients));
        Ok(Some(Self { prime, square: prime.form(prime.form(1)), words }))
    }

    #[inline(always)]
    pub(super) fn twiddles(&self) -> Twiddles<'_> {
        let (len, lanes) = (self.words.len(), halves(&self.words));
        Twiddles(Twiddle { value: &lanes[..len], quotient: &lanes[len..][..len] })
    }
}

/// `root` has twice as high an order as there are twiddles.
fn fill(lanes: impl Narrow, prime: Prime, root: u32, values: &mut [u32], quotients: &mut [u32]) {
    let (levels, middle) = (values.len().ilog2(), if prime.room() == SIGNED { prime.p / 2 } else { prime.p });
    lanes.run(
        #[inline(always)]
        move || {
            // First in Montgomery's form.
            values[0] = prime.form(1);
            for level in 0..levels {
                let step = (level + 1..levels).fold(prime.form(root), |power, _| prime.mul_form(power, power));
                let (known, new) = values.split_at_mut(1 << level);
                new.iter_mut().zip(&*known).for_each(|(new, &known)| *new = prime.mul_form(known, step));
            }
            for (value, quotient) in values.iter_mut().zip(quotients) {
                let (form, twiddle) = (*value, prime.twiddle(*value));
                // Signed, the value is centred and the quotient is rounded. Centring changes none of the quotient's
                // bits.
                *value = twiddle.value.wrapping_sub(if twiddle.value > middle { prime.p } else { 0 });
                *quotient = twiddle.quotient + u32::from(form > middle);
            }
        },
    );
}

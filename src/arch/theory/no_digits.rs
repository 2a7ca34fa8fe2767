//! Montgomery's products in radix 2^52 on targets that have no such kernels. No value exists, so callers need no `cfg`.

use core::marker::PhantomData;

use crate::arch::Radix52;

pub(crate) struct MontgomeryDigits<'a>(Radix52, PhantomData<&'a ()>);

impl MontgomeryDigits<'_> {
    pub(crate) fn new(cpu: Radix52, _: &mut [u64], _: &[u64], _: &[u64], _: &[u64]) -> Self {
        Self(cpu, PhantomData)
    }

    pub(crate) fn import(&self, _: &mut [u64], _: &[u64]) {
        match self.0 {}
    }

    pub(crate) fn export(&self, _: &mut [u64], _: &[u64]) {
        match self.0 {}
    }

    pub(crate) fn multiply(&mut self, _: &mut [u64], _: Option<&[u64]>) {
        match self.0 {}
    }
}

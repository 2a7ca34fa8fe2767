//! Montgomery's products on vectors, for targets that have no such kernels. No value exists, so callers need no `cfg`.

use super::BlockModulus;
use crate::arch::Backend;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Digits {}

impl Digits {
    pub(crate) fn new(_: Backend, _: u64) -> Option<Self> {
        None
    }

    pub(crate) fn bits(self) -> u32 {
        match self {}
    }

    pub(crate) fn multiply(self, _: &mut BlockModulus<'_>, _: &mut [u64], _: Option<&[u64]>) {
        match self {}
    }
}

//! The radix-2^52 token on targets that have no such kernels. No value of it exists, so callers need no `cfg`.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Radix52 {}

impl Radix52 {
    pub(crate) fn mul_low(self, _: &mut [u64], _: &[u64], _: &[u64]) {
        match self {}
    }

    pub(crate) fn mul_by_halves(self, _: &mut [u64], _: &[u64], _: &[u64]) {
        match self {}
    }

    pub(crate) fn columns(self, _: &mut [u64], _: [&[u64]; 2], _: usize, _: [super::Constant; 3], _: u64) {
        match self {}
    }

    pub(crate) fn reduce_mixed_radix<const COUNT: usize>(
        self,
        _: [&mut [u64]; COUNT],
        _: &[super::Constant; 4],
        _: u64,
    ) {
        match self {}
    }

    pub(crate) fn scaled_len(self, _: &[u64], _: usize) -> usize {
        match self {}
    }

    pub(crate) fn scale_divisor(self, _: &mut [u64], _: &[u64], _: &[u64; 8]) {
        match self {}
    }

    pub(crate) fn estimate_quotient(self, _: &mut [u64], _: &[u64], _: &[u64], _: u64) -> u64 {
        match self {}
    }

    pub(crate) fn carry_mixed_radix(self, _: [&mut [u64]; 3], _: [u64; 2], _: u128) -> u128 {
        match self {}
    }
}

//! The choice of digits for Montgomery's products on vectors.

use super::halves::Halves;
use super::{BLOCK, BlockModulus, SPARE_BITS, blocks, ifma};
use crate::arch::x86::{Avx2, Avx512};
use crate::arch::{Backend, Vectors};

/// A width of digits, and the kernel for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digits(Kernel);

#[derive(Clone, Copy, Debug)]
enum Kernel {
    Ifma(Avx512),
    Halves(Avx2, u32),
}

impl Digits {
    /// The widest digits whose columns cannot overflow for a modulus of this length, if the backend has any.
    pub(crate) fn new(backend: Backend, modulus_bits: u64) -> Option<Self> {
        let blocks = |bits: u32| (modulus_bits + SPARE_BITS).div_ceil(BLOCK as u64 * u64::from(bits));
        let avx2 = match backend.vectors {
            Vectors::Avx512(cpu) => return (blocks(52) <= ifma::MAX_BLOCKS).then_some(Self(Kernel::Ifma(cpu))),
            Vectors::Avx512f(_) => Avx2::detect()?,
            Vectors::Avx2(cpu) => cpu,
            Vectors::Portable(_) => return None,
        };
        Halves::WIDTHS
            .rev()
            .find(|&bits| blocks(bits) <= Halves::max_blocks(bits))
            .map(|bits| Self(Kernel::Halves(avx2, bits)))
    }

    pub(crate) fn bits(self) -> u32 {
        match self.0 {
            Kernel::Ifma(_) => 52,
            Kernel::Halves(_, bits) => bits,
        }
    }

    /// As [`blocks::multiply`].
    pub(crate) fn multiply(self, modulus: &mut BlockModulus<'_>, residue: &mut [u64], factor: Option<&[u64]>) {
        match self.0 {
            Kernel::Ifma(cpu) => cpu.with_features(
                #[inline(always)]
                move || blocks::multiply(cpu, modulus, residue, factor),
            ),
            Kernel::Halves(cpu, bits) => cpu.with_features(
                #[inline(always)]
                move || blocks::multiply(Halves::new(cpu, bits), modulus, residue, factor),
            ),
        }
    }
}

//! The choice of digits for Montgomery's products on vectors.

use super::halves::Halves;
use super::wide_halves::WideHalves;
use super::{BLOCK, BlockModulus, SPARE_BITS, blocks, ifma};
use crate::arch::x86::{Avx2, Avx512, Avx512f};
use crate::arch::{Backend, Vectors};

/// A width of digits, and the kernel for it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Digits(Kernel);

#[derive(Clone, Copy, Debug)]
enum Kernel {
    Ifma(Avx512),
    WideHalves(Avx512f, u32),
    Halves(Avx2, u32),
}

impl Digits {
    /// The widest digits whose columns cannot overflow for a modulus of this length, if the backend has any.
    pub(crate) fn new(backend: Backend, modulus_bits: u64) -> Option<Self> {
        let blocks = |bits: u32| (modulus_bits + SPARE_BITS).div_ceil(BLOCK as u64 * u64::from(bits));
        let half = || Halves::WIDTHS.rev().find(|&bits| blocks(bits) <= Halves::max_blocks(bits));
        Some(Self(match backend.vectors {
            Vectors::Avx512(cpu) if blocks(52) <= ifma::MAX_BLOCKS => Kernel::Ifma(cpu),
            Vectors::Avx512f(cpu) => Kernel::WideHalves(cpu, half()?),
            Vectors::Avx2(cpu) => Kernel::Halves(cpu, half()?),
            _ => return None,
        }))
    }

    pub(crate) fn bits(self) -> u32 {
        match self.0 {
            Kernel::Ifma(_) => 52,
            Kernel::WideHalves(_, bits) | Kernel::Halves(_, bits) => bits,
        }
    }

    /// As [`blocks::multiply`].
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn multiply(self, modulus: &mut BlockModulus<'_>, residue: &mut [u64], factor: Option<&[u64]>) {
        match self.0 {
            Kernel::Ifma(cpu) => cpu.with_features(
                #[inline(always)]
                move || blocks::multiply(cpu, modulus, residue, factor),
            ),
            Kernel::WideHalves(cpu, bits) => cpu.with_features(
                #[inline(always)]
                move || blocks::multiply(WideHalves::new(cpu, bits), modulus, residue, factor),
            ),
            Kernel::Halves(cpu, bits) => cpu.with_features(
                #[inline(always)]
                move || blocks::multiply(Halves::new(cpu, bits), modulus, residue, factor),
            ),
        }
    }
}

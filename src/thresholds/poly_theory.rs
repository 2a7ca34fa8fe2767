//! The crossovers of gcd, modular powers, evaluation and series of polynomials.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PolyTheory {}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl PolyTheory {
    pub(super) const PORTABLE: Self = Self {};
    pub(super) const AVX2: Self = Self::PORTABLE;
    pub(super) const AVX512F: Self = Self::AVX2;
    pub(super) const AVX512: Self = Self::AVX512F;

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = [Self::PORTABLE; 3];
}

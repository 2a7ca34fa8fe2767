//! The crossovers of gcd, modular powers and roots of integers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Theory {}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl Theory {
    pub(super) const PORTABLE: Self = Self {};
    pub(super) const AVX2: Self = Self::PORTABLE;
    pub(super) const AVX512F: Self = Self::AVX2;
    pub(super) const AVX512: Self = Self::AVX512F;

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = [Self::PORTABLE; 3];
}

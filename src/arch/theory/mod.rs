//! Kernels for Montgomery's products.

#[cfg(x86_kernels)]
mod adx;
#[cfg(x86_kernels)]
mod digits;
#[cfg(not(x86_kernels))]
mod no_digits;

#[cfg(x86_kernels)]
pub(crate) use digits::MontgomeryDigits;
#[cfg(not(x86_kernels))]
pub(crate) use no_digits::MontgomeryDigits;

use super::{Backend, Portable, Rows};

impl MontgomeryDigits<'_> {
    /// The bits in a vector of eight digits.
    pub(crate) const VECTOR_BITS: usize = 8 * 52;
    /// How many more bits the vectors must have than the modulus.
    pub(crate) const SPARE_BITS: usize = 4;
    /// The longest modulus, in limbs.
    pub(crate) const MAX_LIMBS: usize = 512;

    /// The words that [`MontgomeryDigits::new`] needs for residues of so many vectors.
    pub(crate) fn room(vectors: usize) -> usize {
        8 * (3 * vectors + 1)
    }
}

/// Adds the multiple of the n-limb `modulus` that clears the low n limbs of `product`, which has 2n. Those limbs then
/// receive what is still to be added to the high ones. `minus_inverse` is −1/`modulus` modulo B.
#[inline]
pub(crate) fn clear_low_limbs(backend: Backend, product: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    #[cfg(x86_kernels)]
    if let Some(adx) = backend.adx {
        return adx.clear_low_limbs(product, modulus, minus_inverse);
    }
    let _ = backend;
    for index in 0..modulus.len() {
        let row = &mut product[index..][..modulus.len()];
        row[0] = Portable.add_mul_row(row, modulus, row[0].wrapping_mul(minus_inverse), 0);
    }
}

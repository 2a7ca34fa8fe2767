//! The crossovers of gcd, modular powers and roots of integers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Theory {
    /// Operand length from which a gcd calls the half-gcd.
    pub(crate) gcd_by_halves: usize,
    /// The limbs to take off from which a half-gcd recurses.
    pub(crate) half_gcd: usize,
    /// Product length from which the half-gcd keeps the transforms of its matrices.
    pub(crate) matrix_transform: usize,
    /// Modulus length for Montgomery's products on vectors, on backends that have them.
    pub(crate) vector_pow: usize,
    /// Modulus length from which a power reduces by a prepared divisor.
    pub(crate) pow_by_division: usize,
    /// Exponent length, in bits, that repays the conversions to and from Montgomery's form.
    pub(crate) montgomery_exponent: usize,
    /// The most words in a power's table of windows, unless one entry alone is longer. It is a bound, and not tuned.
    pub(crate) window_table: usize,
    /// The longest seed of a square root.
    pub(crate) sqrt_seed: usize,
    /// Root length from which a step finds its remainder by a wrap-around square.
    pub(crate) sqrt_wrapped: usize,
}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl Theory {
    pub(super) const PORTABLE: Self = Self {
        gcd_by_halves: 420,
        half_gcd: 100,
        matrix_transform: 150,
        vector_pow: usize::MAX,
        pow_by_division: 120,
        montgomery_exponent: 3,
        window_table: 1 << 20,
        sqrt_seed: 100,
        sqrt_wrapped: 160,
    };
    pub(super) const AVX2: Self = Self {
        gcd_by_halves: 240,
        half_gcd: 64,
        matrix_transform: 64,
        vector_pow: 23,
        pow_by_division: 96,
        sqrt_wrapped: 130,
        ..Self::PORTABLE
    };
    pub(super) const AVX512F: Self = Self { vector_pow: 10, pow_by_division: 100, ..Self::AVX2 };
    pub(super) const AVX512: Self = Self {
        gcd_by_halves: 120,
        half_gcd: 44,
        matrix_transform: 220,
        vector_pow: 10,
        pow_by_division: 240,
        sqrt_seed: 56,
        sqrt_wrapped: 200,
        ..Self::AVX512F
    };

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = {
        let middle = Self {
            gcd_by_halves: 24,
            half_gcd: 6,
            matrix_transform: 30,
            vector_pow: 2,
            pow_by_division: 60,
            montgomery_exponent: 1,
            window_table: 200,
            sqrt_seed: 5,
            sqrt_wrapped: 40,
        };
        let transforms = Self {
            gcd_by_halves: 16,
            half_gcd: 2,
            matrix_transform: 2,
            vector_pow: usize::MAX,
            pow_by_division: 20,
            sqrt_seed: 1,
            sqrt_wrapped: 4,
            ..middle
        };
        [middle, transforms, Self { pow_by_division: 2, ..transforms }]
    };
}

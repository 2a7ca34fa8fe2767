//! The crossovers and cost weights of polynomial products, division and the series inverse.

/// A pair is for moduli up to 2^32, and above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Poly {
    /// Shorter operand of a product on vectors.
    pub(crate) vector: [usize; 2],
    /// Shorter operand of Karatsuba's product over a ring other than `Zn`.
    pub(crate) karatsuba: usize,
    /// Divisor length for division through a series inverse.
    pub(crate) newton: [usize; 2],
    /// Shorter operand from which products over `Zn` weigh transforms.
    pub(crate) transform: [usize; 2],
    /// The longest seed of a series inverse.
    pub(crate) series_seed: usize,
    /// The time of 256 schoolbook coefficient products, in units of `ntt::cost`.
    pub(crate) schoolbook_cost: [usize; 2],
}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl Poly {
    pub(super) const PORTABLE: Self = Self {
        vector: [12, 220],
        karatsuba: 16,
        newton: [40, 220],
        transform: [180, 120],
        series_seed: 40,
        schoolbook_cost: [190, 450],
    };
    pub(super) const AVX2: Self = Self {
        vector: [6, 18],
        newton: [40, 60],
        transform: [200, 110],
        series_seed: 27,
        schoolbook_cost: [120, 540],
        ..Self::PORTABLE
    };
    pub(super) const AVX512F: Self = Self::AVX2;
    pub(super) const AVX512: Self =
        Self { vector: [6, 12], newton: [40, 44], schoolbook_cost: [240, 560], transform: [220, 110], ..Self::AVX2 };

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = {
        let middle = Self {
            vector: [1, 1],
            karatsuba: 2,
            newton: [2, 2],
            transform: [30, 30],
            series_seed: 3,
            schoolbook_cost: [100, 100],
        };
        let transforms = Self { transform: [1, 1], series_seed: 1, schoolbook_cost: [1 << 26; 2], ..middle };
        [middle, transforms, transforms]
    };
}

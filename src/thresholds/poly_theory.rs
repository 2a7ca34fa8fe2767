//! The crossovers of gcd, powers, evaluation and series of polynomials.

/// A pair is for moduli up to 2^31, and for larger ones and other rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PolyTheory {
    /// The length from which a gcd goes by halves.
    pub(crate) gcd_by_halves: [usize; 2],
    /// A half-gcd leaves fewer degrees than this to Euclid's algorithm. It is rounded down to a power of two.
    pub(crate) half_gcd: [usize; 2],
    /// The degree of a modulus from which a power divides by it, and makes no table.
    pub(crate) power_by_division: [usize; 2],
    /// The number of points, with as many terms, from which evaluation builds a tree.
    pub(crate) tree: [usize; 2],
    /// The most points in a node of the tree that Horner's rule finishes.
    pub(crate) leaf: [usize; 2],
    /// The most points in a node whose product is formed a factor at a time.
    pub(crate) twig: usize,
    /// The longest seed of an exponential.
    pub(crate) exp_seed: [usize; 2],
    /// The longest seed of a square root.
    pub(crate) sqrt_seed: [usize; 2],
    /// The most pieces into which either is cut; at least 1.
    pub(crate) series_parts: [usize; 2],
    /// The shortest such piece. It is rounded up to a power of two.
    pub(crate) series_piece: [usize; 2],
}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl PolyTheory {
    pub(super) const PORTABLE: Self = Self {
        gcd_by_halves: [600, 300],
        half_gcd: [64, 32],
        power_by_division: [20, 40],
        tree: [1200, 900],
        leaf: [128, 64],
        twig: 16,
        exp_seed: [128, 200],
        sqrt_seed: [400, 400],
        series_parts: [16, 12],
        series_piece: [128, 256],
    };
    pub(super) const AVX2: Self = Self {
        gcd_by_halves: [600, 150],
        half_gcd: [128, 32],
        power_by_division: [10, 28],
        tree: [1500, 400],
        leaf: [128, 32],
        exp_seed: [400, 256],
        series_piece: [128, 128],
        sqrt_seed: [400, 480],
        ..Self::PORTABLE
    };
    pub(super) const AVX512F: Self = Self::AVX2;
    pub(super) const AVX512: Self = Self { power_by_division: [10, 12], tree: [1500, 280], ..Self::AVX512F };

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = {
        let least = Self {
            gcd_by_halves: [2; 2],
            half_gcd: [2; 2],
            power_by_division: [0; 2],
            tree: [1; 2],
            leaf: [1; 2],
            twig: 1,
            exp_seed: [1; 2],
            sqrt_seed: [1; 2],
            series_parts: [9; 2],
            series_piece: [1; 2],
        };
        let middle = Self {
            gcd_by_halves: [12; 2],
            half_gcd: [8; 2],
            power_by_division: [20; 2],
            tree: [9; 2],
            leaf: [5; 2],
            twig: 3,
            exp_seed: [5; 2],
            sqrt_seed: [70; 2],
            series_parts: [3; 2],
            series_piece: [32; 2],
        };
        [middle, least, Self { half_gcd: [4; 2], leaf: [2; 2], series_parts: [5; 2], series_piece: [16; 2], ..least }]
    };
}

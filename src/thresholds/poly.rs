//! The crossovers and cost weights of polynomial products, division and the series inverse.

/// A pair is for moduli up to 2^31, and above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Poly {
    /// Shorter operand of a product on vectors.
    pub(crate) vector_rows: [usize; 2],
    /// The coefficients wanted of such a product.
    pub(crate) vector_columns: [usize; 2],
    /// Shorter operand from which fewer coefficients than that are each summed along vectors, for moduli up to 2^31.
    pub(crate) vector_sum: usize,
    /// Shorter operand of Karatsuba's product over a ring other than `Zn`.
    pub(crate) karatsuba: usize,
    /// The longest quotient and divisor that are divided in straight-line code, if the modulus is odd; at most 16
    /// counts.
    pub(crate) unrolled: usize,
    /// The shorter of the quotient and the divisor from which that division runs on vectors, for moduli up to 2^31.
    pub(crate) vector_division: usize,
    /// That length times the quotient's, likewise.
    pub(crate) vector_work: usize,
    /// The longest quotient and remainder of a division by tiles, if the modulus is small and odd.
    pub(crate) tiles: usize,
    /// Modulo 2, the longest seed of a series inverse, and the most for the shorter of the quotient and the divisor in
    /// a division on packed bits.
    pub(crate) packed_bits: usize,
    /// Length of a remainder that schoolbook division leaves to a product of its own.
    pub(crate) separate_remainder: [usize; 2],
    /// Length of both divisor and quotient for division through a series inverse. One may make up for the other.
    pub(crate) newton: [usize; 2],
    /// The length of a block of the quotient when no transform is used.
    pub(crate) direct_block: [usize; 2],
    /// Shorter operand from which products over `Zn` weigh transforms.
    pub(crate) transform: [usize; 2],
    /// The longest seed of a series inverse.
    pub(crate) series_seed: [usize; 2],
    /// The most terms beyond a whole number of pieces, or a power of two, that are left to direct products.
    pub(crate) short_step: usize,
    /// Terms from which a series inverse weighs blockwise steps.
    pub(crate) blockwise_series: usize,
    /// About the most pieces into which a blockwise quotient or inverse is cut; at least 1.
    pub(crate) parts: usize,
    /// The shortest such piece; at least 1.
    pub(crate) shortest_piece: usize,
    pub(crate) schoolbook: SchoolbookCost,
    /// The transform on 32-bit lanes.
    pub(crate) narrow: TransformCost,
    /// What one of its levels takes instead, under the primes that allow signed residues.
    pub(crate) signed_level: usize,
    /// The transform modulo 50-bit primes.
    pub(crate) wide: TransformCost,
    /// Picoseconds that a complex transform spends on turning a residue into digits or back: whole, and in halves.
    pub(crate) complex_ends: [usize; 2],
    /// Nanoseconds to make a plan.
    pub(crate) plan_cost: usize,
    /// The KiB of kept transforms that the caches hold.
    pub(crate) cache_size: usize,
    /// Picoseconds to fetch a byte from beyond them.
    pub(crate) memory_cost: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SchoolbookCost {
    /// Picoseconds for one product of coefficients.
    pub(crate) product: [usize; 2],
    /// Picoseconds to reduce one sum.
    pub(crate) reduction: [usize; 2],
    /// Nanoseconds to start.
    pub(crate) call: [usize; 2],
}

/// Picoseconds for each coefficient and prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TransformCost {
    /// One level of butterflies.
    pub(crate) level: usize,
    /// Reading the operand or writing the result.
    pub(crate) ends: usize,
    /// What several primes add to that, for moduli up to 2^31 and above it.
    pub(crate) recombine: [usize; 2],
    /// One product in the pointwise step.
    pub(crate) pointwise: usize,
    /// Not for each coefficient: nanoseconds to start one prime's transform.
    pub(crate) call: usize,
}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl Poly {
    pub(super) const PORTABLE: Self = Self {
        vector_rows: [12, 220],
        vector_columns: [6, 8],
        vector_sum: usize::MAX,
        karatsuba: 16,
        unrolled: 16,
        vector_division: usize::MAX,
        vector_work: 450,
        tiles: 0,
        packed_bits: 6000,
        separate_remainder: [24, 48],
        newton: [40, 220],
        direct_block: [32, 24],
        transform: [100, 100],
        series_seed: [32, 64],
        short_step: 16,
        blockwise_series: 2000,
        parts: 11,
        shortest_piece: 64,
        schoolbook: SchoolbookCost { product: [230, 400], reduction: [3000, 6000], call: [60, 60] },
        narrow: TransformCost { level: 550, ends: 400, recombine: [500, 900], pointwise: 500, call: 50 },
        wide: TransformCost { level: 550, ends: 600, recombine: [400, 500], pointwise: 900, call: 50 },
        complex_ends: [600, 1500],
        signed_level: 900,
        plan_cost: 250,
        cache_size: 900,
        memory_cost: 8,
    };
    pub(super) const AVX2: Self = Self {
        vector_rows: [2, 12],
        vector_columns: [4, 4],
        vector_sum: 100,
        vector_division: 6,
        tiles: 40,
        packed_bits: 100_000,
        separate_remainder: [16, 34],
        newton: [300, 200],
        transform: [200, 150],
        series_seed: [280, 64],
        schoolbook: SchoolbookCost { product: [50, 300], reduction: [600, 3500], call: [30, 50] },
        signed_level: 75,
        complex_ends: [150, 1500],
        narrow: TransformCost { level: 88, ends: 40, recombine: [50, 170], pointwise: 85, call: 50 },
        wide: TransformCost { level: 135, ends: 200, recombine: [100, 350], pointwise: 270, call: 40 },
        ..Self::PORTABLE
    };
    pub(super) const AVX512F: Self = Self {
        separate_remainder: [16, 26],
        newton: [360, 100],
        series_seed: [280, 44],
        schoolbook: SchoolbookCost { product: [45, 260], reduction: [600, 3500], call: [30, 50] },
        narrow: TransformCost { level: 77, ends: 30, recombine: [40, 150], pointwise: 75, call: 50 },
        signed_level: 66,
        ..Self::AVX2
    };
    pub(super) const AVX512: Self = Self {
        vector_rows: [2, 3],
        separate_remainder: [16, 20],
        newton: [360, 70],
        transform: [200, 180],
        schoolbook: SchoolbookCost { product: [45, 200], reduction: [600, 2500], call: [30, 30] },
        wide: TransformCost { level: 94, ends: 90, recombine: [240, 90], pointwise: 160, call: 40 },
        ..Self::AVX512F
    };

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = {
        let free = TransformCost { level: 1, ends: 1, recombine: [1; 2], pointwise: 0, call: 0 };
        let dear = TransformCost { level: 1 << 14, ..free };
        let middle = Self {
            vector_rows: [3, 3],
            vector_columns: [2, 2],
            vector_sum: 5,
            karatsuba: 2,
            unrolled: 3,
            vector_division: 2,
            vector_work: 12,
            tiles: 20,
            packed_bits: 200,
            separate_remainder: [5; 2],
            newton: [24, 2],
            direct_block: [11, 11],
            transform: [30, 30],
            series_seed: [3; 2],
            short_step: 3,
            blockwise_series: 1,
            parts: 20,
            shortest_piece: 2,
            schoolbook: SchoolbookCost { product: [30; 2], reduction: [400; 2], call: [10; 2] },
            signed_level: 1000,
            cache_size: 4,
            memory_cost: 1,
            ..Self::AVX2
        };
        let transforms = Self {
            packed_bits: 1,
            newton: [2, 2],
            transform: [1, 1],
            series_seed: [1; 2],
            schoolbook: SchoolbookCost { product: [1 << 26; 2], reduction: [0; 2], call: [1 << 26; 2] },
            narrow: TransformCost { level: 10, ..free },
            signed_level: 9,
            wide: dear,
            plan_cost: 0,
            memory_cost: 0,
            ..middle
        };
        let dearer = TransformCost { level: 1 << 20, ..free };
        [
            Self { wide: free, ..middle },
            transforms,
            Self { narrow: dearer, signed_level: dearer.level, complex_ends: [0; 2], wide: dear, ..transforms },
        ]
    };
}

//! The weights by which the transforms, and the ways to divide, are compared.

/// Times are in picoseconds on the machine that was tuned, unless they say otherwise. Only their ratios matter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Weights {
    /// One level of the complex transform, for each word.
    pub(crate) complex_level: usize,
    /// Its work on each word that does not grow with the length.
    pub(crate) complex_word: usize,
    /// What it adds for each word at a length that fills only half of eight lanes.
    pub(crate) complex_half_width: usize,
    /// Its work on each word for digits under 16 bits.
    pub(crate) complex_packing: usize,
    /// Its pointwise product, for each word.
    pub(crate) complex_pointwise: usize,
    /// The levels of the longest complex transform that stays in the second cache.
    pub(crate) cached_levels: usize,
    /// What each further level adds, for each word.
    pub(crate) complex_uncached: usize,
    /// Starting a complex transform, in nanoseconds.
    pub(crate) complex_call: usize,
    /// One level of the modular transform, for each residue.
    pub(crate) modular_level: usize,
    /// Its work on each residue that does not grow with the length.
    pub(crate) modular_word: usize,
    /// Its pointwise product, for each residue and each degree of the last factors.
    pub(crate) modular_pointwise: usize,
    /// Starting a modular transform for one prime, in nanoseconds.
    pub(crate) modular_call: usize,
    /// All those under the roomy primes, in percent.
    pub(crate) roomy_percent: usize,
    /// One limb product of a schoolbook multiplication.
    pub(crate) limb_product: usize,
    /// That time in percent, where one level of Karatsuba's runs over radix 2^52.
    pub(crate) halves_percent: usize,
    /// A schoolbook multiplication's work on each limb of the result.
    pub(crate) product_limb: usize,
    /// The work of a division without transforms on each limb of the quotient.
    pub(crate) division_limb: usize,
    /// Starting an estimate or a remainder, in nanoseconds.
    pub(crate) division_step: usize,
    /// The passes over each limb of a remainder.
    pub(crate) remainder_limb: usize,
    /// One of the limb products that a division without transforms amounts to.
    pub(crate) division_product: usize,
}

#[cfg_attr(not(x86_kernels), allow(dead_code))]
impl Weights {
    pub(super) const PORTABLE: Self = Self {
        complex_level: 720,
        complex_word: 2100,
        complex_half_width: 0,
        complex_packing: 850,
        complex_pointwise: 900,
        cached_levels: 13,
        complex_uncached: 650,
        complex_call: 70,
        modular_level: 570,
        modular_word: 700,
        modular_pointwise: 1000,
        modular_call: 100,
        roomy_percent: 76,
        halves_percent: 86,
        limb_product: 600,
        product_limb: 500,
        division_limb: 5000,
        remainder_limb: 600,
        division_step: 80,
        division_product: 650,
    };
    pub(super) const SSE2: Self =
        Self { complex_level: 540, complex_word: 1600, complex_packing: 640, complex_pointwise: 680, ..Self::PORTABLE };
    pub(super) const AVX2: Self = Self {
        complex_level: 215,
        complex_word: 800,
        complex_call: 120,
        complex_pointwise: 450,
        modular_level: 120,
        modular_word: 700,
        modular_pointwise: 270,
        limb_product: 240,
        product_limb: 3000,
        division_product: 470,
        division_limb: 7000,
        ..Self::PORTABLE
    };
    pub(super) const AVX512F: Self = Self {
        complex_level: 205,
        complex_word: 560,
        complex_half_width: 800,
        modular_level: 90,
        modular_word: 870,
        modular_pointwise: 130,
        limb_product: 215,
        ..Self::AVX2
    };
    pub(super) const AVX512: Self = Self {
        modular_level: 80,
        modular_word: 450,
        modular_pointwise: 128,
        limb_product: 110,
        product_limb: 800,
        division_limb: 4500,
        division_product: 90,
        ..Self::AVX512F
    };

    /// As [`Thresholds::LOWERED`](super::Thresholds::LOWERED).
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) const LOWERED: [Self; 3] = {
        let middle = Self { limb_product: 4000, division_product: 4000, ..Self::AVX2 };
        let modular = Self { limb_product: 1 << 26, division_product: 1 << 26, ..middle };
        [middle, modular, Self { modular_call: 1 << 20, ..modular }]
    };
}

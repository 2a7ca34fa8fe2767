//! The crossovers of WebAssembly, measured with simd128 in V8. Limb products cost several times as much there as
//! natively, and doubles do not.

use super::Thresholds;
use super::theory::Theory;
use super::weights::Weights;

impl Thresholds {
    pub(super) const WASM: Self = Self {
        square: 6,
        karatsuba: 18,
        toom: 120,
        transform_mul: 28,
        word_reciprocal: [10, 8],
        // These trade more products for a shorter chain, which does not pay where products are the cost.
        word_unreduced: [usize::MAX; 2],
        word_chains: usize::MAX,
        recursive_div: 27,
        recursive_quotient: 16,
        transform_div: 55,
        blockwise_piece: 36,
        reciprocal_seed: 40,
        print_leaf: [70, 15],
        parse_leaf: [70, 48],
        complex_block: 2048,
        theory: Theory { gcd_by_halves: 130, half_gcd: 40, matrix_transform: 44, ..Theory::PORTABLE },
        weights: Weights {
            modular_level: 2000,
            modular_word: 2000,
            modular_pointwise: 3000,
            limb_product: 2300,
            division_product: 2400,
            division_limb: 12000,
            ..Weights::PORTABLE
        },
        ..Self::PORTABLE
    };
}

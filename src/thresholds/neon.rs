//! The crossovers of NEON. They are estimates: no ARM core has been timed.
//!
//! llvm-mca 22 gives these cycles. The transforms' are from the compiled radix-4 loops, and the limb product's from the
//! multiplications and carry chains of one step of a band of eight.
//!
//! | for each | Neoverse V2 | Neoverse N1 | Zen 4, plain Rust |
//! |---|--:|--:|--:|
//! | word and level of the complex transform | 1.8 | 3.4 | 1.7 |
//! | residue and level of the modular transform | 1.2 | 2.9 | |
//! | limb product | 1.0 | 6.0 | |
//! | limb product in radix 2^48 | 1.5 | 2.3 | |
//!
//! The first row sets the scale, on which the portable weight of the complex transform stands. A limb product then
//! weighs 410 on one core and 1,270 on the other, with the portable 600 between them. So the portable crossovers
//! serve, and not AVX2's. Radix 2^48 stays off, since it loses where the multiplier is quick.

use super::Thresholds;
use super::weights::Weights;

impl Thresholds {
    pub(super) const NEON: Self = Self {
        weights: Weights { modular_level: 480, ..Weights::PORTABLE },
        recursive_div: 80,
        recursive_quotient: 40,
        ..Self::PORTABLE
    };
}

//! Every crossover between algorithms. None of them changes a result.

#[cfg(neon_kernels)]
mod neon;
pub(crate) mod poly;
mod poly_theory;
mod theory;
mod wasm;
mod weights;

use self::poly::Poly;
use self::poly_theory::PolyTheory;
use self::theory::Theory;
use self::weights::Weights;
use crate::arch::{Backend, RADIX52_MAX_LIMBS, Vectors};

/// Lengths are in limbs or coefficients, and an algorithm is used from its threshold upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Thresholds {
    /// Shorter operand of a product in radix 2^52, or else in radix 2^48, on backends that have either.
    pub(crate) vector_mul: usize,
    /// Shorter operand from which a product in radix 2^52 takes a level of Karatsuba's method.
    pub(crate) radix52_halves: usize,
    /// Longer operand of a product in radix 2^48.
    pub(crate) radix48_long: usize,
    /// Shorter operand from which radix 2^48 gives way to Karatsuba's product.
    pub(crate) radix48_max: usize,
    /// Length from which a square, which has half the work in the schoolbook, leaves it as a product would.
    pub(crate) square: usize,
    /// Shorter operand of Karatsuba's product, on backends without radix 2^52.
    pub(crate) karatsuba: usize,
    /// Shorter operand of Toom's three-way product, on the same backends; at least 5.
    pub(crate) toom: usize,
    /// Shorter operand of a product by transform.
    pub(crate) transform_mul: usize,
    /// Divisor length × quotient length for division in radix 2^52.
    pub(crate) radix52_div: usize,
    /// Quotient length for division in radix 2^52.
    pub(crate) radix52_quotient: usize,
    /// The longest operand or quotient block handed to the radix-2^52 kernels.
    pub(crate) radix52_block: usize,
    /// Quotient length from which a divisor of one limb repays a reciprocal where the divider is fast, and from which
    /// one of two repays the reciprocal of both.
    pub(crate) word_reciprocal: [usize; 2],
    /// Quotient length from which the remainder by one limb, and by two, is left unreduced between steps.
    pub(crate) word_unreduced: [usize; 2],
    /// Dividend length from which division by one limb runs in several chains.
    pub(crate) word_chains: usize,
    /// Dividend length from which a remainder by one limb repays a table of powers.
    pub(crate) word_powers: usize,
    /// The longest quotient that is found as one band, with no copy of the dividend; at most 8.
    pub(crate) band_quotient: usize,
    /// Divisor length for recursive division.
    pub(crate) recursive_div: usize,
    /// Quotient length for recursive division.
    pub(crate) recursive_quotient: usize,
    /// Divisor and quotient length from which division weighs transforms against the rest.
    pub(crate) transform_div: usize,
    /// The shortest piece of a block of the quotient that is estimated on its own.
    pub(crate) blockwise_piece: usize,
    /// The block length from which pieces are tried only where they need no more memory than whole blocks.
    pub(crate) blockwise_max: usize,
    /// The length from which a piece may give up a few limbs to fit its transforms; at least 6.
    pub(crate) trimmed_piece: usize,
    /// The longest seed of the integer reciprocal.
    pub(crate) reciprocal_seed: usize,
    /// Whether the shortest divisions and products of a big-integer type may be left to that type.
    pub(crate) native: bool,
    /// Quotient and divisor lengths from which exact division takes limbs from the high end.
    pub(crate) exact_estimate: [usize; 2],
    /// Quotient length from which exact division works from both ends.
    pub(crate) exact_halves: usize,
    /// Divisor length for 2-adic division through an inverse; at least 2.
    pub(crate) two_adic_newton: usize,
    /// The longest seed of the 2-adic inverse.
    pub(crate) two_adic_seed: usize,
    /// The most chunks that are printed without halving, and the most in a leaf otherwise; at least 2.
    pub(crate) print_leaf: [usize; 2],
    /// The same for parsing.
    pub(crate) parse_leaf: [usize; 2],
    /// The period from which the modular transform is weighed against the complex one, for limbs.
    pub(crate) modular_from: usize,
    /// The longest complex transform, in words.
    pub(crate) complex_max: usize,
    /// The words from which its lengths are only those that fill eight lanes; at least 128.
    pub(crate) complex_full_width: usize,
    /// The words of a complex transform that are worked on together, because they fit the first cache.
    pub(crate) complex_block: usize,
    /// The words from which its digits lose a bit even though they need not, and another at each doubling.
    pub(crate) complex_narrowing: usize,
    /// Products summed into one coefficient from which four primes are used even though three would do.
    pub(crate) four_primes: usize,
    /// The same from which the roomy primes are passed over even though they would do.
    pub(crate) roomy_max: usize,
    /// Transform length that is shared among threads.
    pub(crate) parallel: usize,
    /// The words that one thread takes at a time in a pass that does little with each.
    pub(crate) pass_len: usize,
    /// Whether work is cut up for threads even when there is only one.
    pub(crate) always_fork: bool,
    /// The words of a row that a transform imports, or recombines, while they are in the first cache.
    pub(crate) strip_len: [usize; 2],
    /// Whether the CPU divides 128 bits by 64 about as fast as it does four dependent products.
    pub(crate) fast_divider: bool,
    pub(crate) weights: Weights,
    pub(crate) theory: Theory,
    pub(crate) poly: Poly,
    pub(crate) poly_theory: PolyTheory,
}

impl Thresholds {
    const PORTABLE: Self = Self {
        vector_mul: usize::MAX,
        radix52_halves: 84,
        radix48_long: 0,
        radix48_max: 150,
        square: 24,
        karatsuba: 24,
        toom: 70,
        transform_mul: 150,
        radix52_div: usize::MAX,
        radix52_quotient: usize::MAX,
        radix52_block: RADIX52_MAX_LIMBS,
        word_reciprocal: [15, 6],
        word_unreduced: [14, 13],
        word_chains: 68,
        word_powers: 14,
        band_quotient: 8,
        recursive_div: 40,
        recursive_quotient: 20,
        transform_div: 200,
        blockwise_piece: 70,
        blockwise_max: 1 << 17,
        trimmed_piece: 1000,
        reciprocal_seed: 130,
        native: true,
        exact_estimate: [48, 100],
        exact_halves: 64,
        two_adic_newton: 400,
        two_adic_seed: 128,
        print_leaf: [28, 15],
        parse_leaf: [44, 20],
        four_primes: usize::MAX,
        roomy_max: usize::MAX,
        parallel: 1 << 15,
        complex_max: if cfg!(fast_doubles) { 1 << 19 } else { 0 },
        complex_full_width: usize::MAX,
        complex_block: 512,
        modular_from: if cfg!(fast_doubles) { 4096 } else { 0 },
        complex_narrowing: usize::MAX,
        pass_len: 1 << 17,
        always_fork: false,
        strip_len: [4096, 512],
        fast_divider: false,
        weights: Weights::PORTABLE,
        theory: Theory::PORTABLE,
        poly: Poly::PORTABLE,
        poly_theory: PolyTheory::PORTABLE,
    };

    /// The portable backend on x86-64.
    #[cfg(x86_kernels)]
    const SSE2: Self = Self { transform_mul: 110, transform_div: 160, weights: Weights::SSE2, ..Self::PORTABLE };

    #[cfg(x86_kernels)]
    const AVX2: Self = Self {
        word_chains: 136,
        print_leaf: [44, 15],
        parse_leaf: [58, 27],
        vector_mul: 46,
        radix48_long: 60,
        square: 72,
        transform_mul: 70,
        blockwise_piece: 42,
        transform_div: 104,
        reciprocal_seed: 70,
        karatsuba: 36,
        recursive_div: 80,
        recursive_quotient: 40,
        exact_estimate: [48, 120],
        toom: 100,
        weights: Weights::AVX2,
        theory: Theory::AVX2,
        poly: Poly::AVX2,
        poly_theory: PolyTheory::AVX2,
        ..Self::PORTABLE
    };

    #[cfg(x86_kernels)]
    const AVX512F: Self = Self {
        vector_mul: 38,
        radix48_long: 0,
        complex_full_width: 192,
        weights: Weights::AVX512F,
        theory: Theory::AVX512F,
        poly: Poly::AVX512F,
        poly_theory: PolyTheory::AVX512F,
        ..Self::AVX2
    };

    #[cfg(x86_kernels)]
    const AVX512: Self = Self {
        vector_mul: 11,
        square: 18,
        transform_mul: 112,
        radix52_div: 480,
        radix52_quotient: 13,
        transform_div: 240,
        blockwise_piece: 140,
        reciprocal_seed: 240,
        exact_estimate: [42, 1],
        exact_halves: 160,
        two_adic_newton: 48,
        two_adic_seed: 32,
        weights: Weights::AVX512,
        theory: Theory::AVX512,
        poly: Poly::AVX512,
        poly_theory: PolyTheory::AVX512,
        ..Self::AVX512F
    };

    /// The crossovers measured for `backend`. NEON's are estimates.
    pub(crate) const fn measured(backend: Backend) -> Self {
        let measured = match backend.vectors {
            Vectors::Portable(_) if cfg!(target_family = "wasm") => Self::WASM,
            #[cfg(x86_kernels)]
            Vectors::Portable(_) => Self::SSE2,
            #[cfg(not(x86_kernels))]
            Vectors::Portable(_) => Self::PORTABLE,
            #[cfg(x86_kernels)]
            Vectors::Avx2(_) => Self::AVX2,
            #[cfg(x86_kernels)]
            Vectors::Avx512f(_) => Self::AVX512F,
            #[cfg(x86_kernels)]
            Vectors::Avx512(_) => Self::AVX512,
            #[cfg(neon_kernels)]
            Vectors::Neon(_) => Self::NEON,
        };
        Self { fast_divider: backend.fast_divider, ..measured }
    }

    /// Sets under which short operands reach the paths of long ones: the first favours the middle algorithms,
    /// the second the modular transforms, and the third the complex one.
    #[cfg(any(test, feature = "fuzz"))]
    pub(crate) const LOWERED: [Self; 3] = {
        let middle = Self {
            vector_mul: 3,
            radix52_halves: 9,
            radix48_long: 4,
            radix48_max: 10,
            square: 26,
            karatsuba: 4,
            toom: 12,
            transform_mul: 60,
            radix52_div: 1,
            radix52_quotient: 1,
            radix52_block: 40,
            word_reciprocal: [3, 3],
            word_unreduced: [4, 4],
            word_chains: 16,
            word_powers: 4,
            band_quotient: 8,
            recursive_div: 4,
            recursive_quotient: 2,
            transform_div: 30,
            blockwise_piece: 8,
            blockwise_max: 400,
            trimmed_piece: 60,
            reciprocal_seed: 7,
            native: false,
            exact_estimate: [4, 3],
            exact_halves: 10,
            two_adic_newton: 12,
            two_adic_seed: 3,
            print_leaf: [9, 9],
            parse_leaf: [5, 3],
            four_primes: usize::MAX,
            roomy_max: 700,
            parallel: usize::MAX,
            pass_len: 24,
            complex_max: if cfg!(fast_doubles) { usize::MAX } else { 0 },
            complex_full_width: usize::MAX,
            complex_block: 0,
            modular_from: 0,
            complex_narrowing: usize::MAX,
            always_fork: true,
            strip_len: [64, 16],
            fast_divider: true,
            weights: Weights::LOWERED[0],
            theory: Theory::LOWERED[0],
            poly: Poly::LOWERED[0],
            poly_theory: PolyTheory::LOWERED[0],
        };
        let transforms = Self {
            transform_mul: 2,
            band_quotient: 1,
            transform_div: 2,
            blockwise_piece: 1,
            reciprocal_seed: 1,
            exact_estimate: [0, 0],
            exact_halves: 2,
            two_adic_newton: 2,
            two_adic_seed: 1,
            print_leaf: [2, 2],
            parse_leaf: [2, 2],
            four_primes: 40,
            roomy_max: 20,
            parallel: 128,
            complex_max: 0,
            fast_divider: false,
            weights: Weights::LOWERED[1],
            theory: Theory::LOWERED[1],
            poly: Poly::LOWERED[1],
            poly_theory: PolyTheory::LOWERED[1],
            ..middle
        };
        let complex = Self {
            parallel: usize::MAX,
            complex_max: middle.complex_max,
            complex_narrowing: 130,
            weights: Weights::LOWERED[2],
            theory: Theory::LOWERED[2],
            poly: Poly::LOWERED[2],
            poly_theory: PolyTheory::LOWERED[2],
            ..transforms
        };
        [middle, transforms, complex]
    };
}

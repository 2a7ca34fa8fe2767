//! What an instruction set must supply for the transform and the polynomial base case.

/// The most words in any backend's vector.
pub(crate) const MAX_LANES: usize = 8;

/// A vector of 64-bit words. Methods are fast only inside [`Lanes::run`].
pub(crate) trait Lanes: Copy + Send + Sync {
    type Vector: Copy + Send + Sync;
    type Field: Field<Self>;
    /// Words in a vector: 1, 2, 4 or 8.
    const LANES: usize;

    /// Calls `body` with the instruction set enabled. Only code inlined into `body` benefits.
    fn run<T>(self, body: impl FnOnce() -> T) -> T;

    /// Views words as vectors. Panics unless they are aligned to a vector and fill a whole number of them.
    fn vectors(words: &[u64]) -> &[Self::Vector];
    fn vectors_mut(words: &mut [u64]) -> &mut [Self::Vector];

    fn splat(self, word: u64) -> Self::Vector;
    /// Reads the first `LANES` words, at any alignment.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Writes the first `LANES` words, at any alignment.
    fn store(self, words: &mut [u64], vector: Self::Vector);
    /// Transposes the square made of the first `LANES` vectors.
    fn transpose(self, rows: &mut [Self::Vector; MAX_LANES]);

    /// Wrapping sum.
    fn add_words(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low 32 bits of each word times `factor`.
    fn mul_halves(self, a: Self::Vector, factor: u32) -> Self::Vector;
    /// The low and the high 32 bits of each word.
    fn halves(self, a: Self::Vector) -> (Self::Vector, Self::Vector);
}

/// A fixed multiplier `value` < p, with Shoup's `quotient` = ⌊value·2^64 / p⌋.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Constant {
    pub(crate) value: u64,
    pub(crate) quotient: u64,
}

impl Constant {
    pub(crate) const fn new(value: u64, modulus: u64) -> Self {
        Self { value, quotient: (((value as u128) << 64) / modulus as u128) as u64 }
    }

    /// A number below 2p that is congruent to `x`·`value`, for p < 2^63.
    #[inline(always)]
    pub(crate) fn mul_lazy(self, x: u64, modulus: u64) -> u64 {
        let estimate = (super::mul_wide(x, self.quotient) >> 64) as u64;
        x.wrapping_mul(self.value).wrapping_sub(estimate.wrapping_mul(modulus))
    }
}

/// Lazy arithmetic modulo p, 2 ≤ p < 2^50, on vectors of residues in the backend's own form.
///
/// A residue is *tight* or *loose*, and a tight one will do for [`Field::mul`] and [`Field::convolve`]. Each backend
/// opens with the ranges that these words mean and the proof that its operations keep them. `REDUCE = false` lets a
/// backend skip a reduction; the butterfly networks in `ntt::butterflies` are the only patterns of skipping that are
/// proved.
pub(crate) trait Field<L: Lanes>: Copy + Send + Sync {
    type Twiddle: Copy;
    /// [`Field::convolve`] divides its result by 2 to this power.
    const MONTGOMERY_BITS: u32;
    /// Whether this is the arithmetic for primes just under 2^49. Its networks reduce in other places.
    const ROOMY: bool = false;

    fn new(lanes: L, modulus: u64) -> Self;

    /// The one-word form in which tables hold a non-zero constant, for odd p.
    fn table_word(constant: Constant, modulus: u64) -> u64;
    /// Expands table words.
    fn twiddle(self, words: L::Vector) -> Self::Twiddle;
    fn constant(self, constant: Constant) -> Self::Twiddle;
    fn negate(self, twiddle: Self::Twiddle) -> Self::Twiddle;

    /// Words below 2^50 to residues: tight if the words are below 2p, and always fit for [`Field::mul`].
    fn import_small(self, words: L::Vector) -> L::Vector;
    /// Words to residues fit for [`Field::add`], [`Field::sub`] and [`Field::forward`]. Any word will do if
    /// p > 2^50 − 2^36 + 2^33; otherwise the words must be below p.
    fn import(self, words: L::Vector) -> L::Vector;
    /// Tight residues to words in [0, p).
    fn export(self, x: L::Vector) -> L::Vector;

    /// Tight + tight to tight.
    fn add<const REDUCE: bool>(self, x: L::Vector, y: L::Vector) -> L::Vector;
    /// Tight − tight to loose.
    fn sub(self, x: L::Vector, y: L::Vector) -> L::Vector;
    /// What [`Field::sub`] returns, to tight.
    fn tighten(self, x: L::Vector) -> L::Vector;
    /// Loose to tight.
    fn mul(self, x: L::Vector, w: Self::Twiddle) -> L::Vector;
    /// (x + wy, x − wy), loose to loose.
    fn forward<const REDUCE: bool>(self, x: L::Vector, y: L::Vector, w: Self::Twiddle) -> (L::Vector, L::Vector);

    /// Tight to the form that [`Field::convolve`] takes as `kept`.
    fn keep(self, x: L::Vector) -> L::Vector;
    /// The product of two polynomials modulo X^M − `twist`, M ≤ 7, for odd p: loose and kept to tight.
    fn convolve<const M: usize>(self, x: &mut [L::Vector; M], kept: &[L::Vector; M], twist: Self::Twiddle);
}

/// Implements the views, loads and stores of [`Lanes`] for a vector type that is plain words.
#[cfg(any(x86_kernels, neon_kernels, simd128_kernels))]
macro_rules! plain_word_access {
    () => {
        #[inline(always)]
        fn vectors(words: &[u64]) -> &[Self::Vector] {
            // SAFETY: every bit pattern is a valid vector.
            let (head, vectors, tail) = unsafe { words.align_to() };
            assert!(head.is_empty() && tail.is_empty());
            vectors
        }

        #[inline(always)]
        fn vectors_mut(words: &mut [u64]) -> &mut [Self::Vector] {
            // SAFETY: every bit pattern is a valid vector and a valid run of words.
            let (head, vectors, tail) = unsafe { words.align_to_mut() };
            assert!(head.is_empty() && tail.is_empty());
            vectors
        }

        #[inline(always)]
        fn load(self, words: &[u64]) -> Self::Vector {
            // SAFETY: the slice is exactly one vector long.
            unsafe { words[..Self::LANES].as_ptr().cast::<Self::Vector>().read_unaligned() }
        }

        #[inline(always)]
        fn store(self, words: &mut [u64], vector: Self::Vector) {
            // SAFETY: the slice is exactly one vector long.
            unsafe { words[..Self::LANES].as_mut_ptr().cast::<Self::Vector>().write_unaligned(vector) }
        }
    };
}
#[cfg(any(x86_kernels, neon_kernels, simd128_kernels))]
pub(super) use plain_word_access;

/// Evaluates register-only intrinsics. The first argument is a token, which proves that the CPU has them.
#[cfg(any(x86_kernels, neon_kernels))]
macro_rules! intrinsics {
    ($token:expr, $body:expr) => {{
        let _ = $token;
        // SAFETY: the token exists only if the CPU has the instructions, and they touch no memory.
        unsafe { $body }
    }};
}
#[cfg(any(x86_kernels, neon_kernels))]
pub(super) use intrinsics;

/// The inverse of an odd word modulo 2^64.
#[inline]
pub(crate) const fn word_inverse(odd: u64) -> u64 {
    // The seed is right to 5 bits, and 1/(1 − e) = (1 + e)(1 + e²)(1 + e⁴)(1 + e⁸) to 80.
    let seed = odd.wrapping_mul(3) ^ 2;
    let e1 = 1u64.wrapping_sub(odd.wrapping_mul(seed));
    let e2 = e1.wrapping_mul(e1);
    let e4 = e2.wrapping_mul(e2);
    let e8 = e4.wrapping_mul(e4);
    seed.wrapping_mul(e1 + 1).wrapping_mul(e2 + 1).wrapping_mul(e4 + 1).wrapping_mul(e8 + 1)
}

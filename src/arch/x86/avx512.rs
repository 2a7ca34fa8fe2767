//! AVX-512 IFMA: eight lanes of 52-bit integers.
//!
//! Tight residues lie in [0, 2p). A loose residue is the low 52 bits of its word, whatever they are: the multiplier
//! ignores the top 12 bits, so they are cleared only for a comparison. Shoup's product takes any 52-bit value to [0,
//! 2p).
//!
//! A forward butterfly adds and subtracts a product less p, which lies in [−p, p). It first takes x to at least p and
//! at most 2^52 − p, in one of two ways that use different units of the CPU. The top three bits of x name a multiple of
//! p that leaves it in [p, 2p + 2^49). Or with 2^52 = kp + r, Barrett's quotient by k leaves it in [p, 2p + r), and
//! k ≥ 4.
//!
//! In a convolution, a sum of seven products of loose with kept residues, which are below p, is below 7p·2^52.
//! Montgomery's reduction takes it to (0, 8p), and two conditional subtractions make it tight.

use core::arch::x86_64::*;

use super::Avx512f;
#[cfg(emulated_ifma)]
use super::emulated::{_mm512_madd52hi_epu64, _mm512_madd52lo_epu64};
use crate::arch::lanes::{intrinsics, plain_word_access};
use crate::arch::{Constant, Field, Lanes, MAX_LANES, word_inverse};

#[cfg(not(emulated_ifma))]
token! {
    /// Proof that the CPU has AVX-512 with IFMA and byte permutations.
    Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512ifma", "avx512vbmi",
        "avx2", "fma", "bmi1", "bmi2", "lzcnt"
}

#[cfg(emulated_ifma)]
token! {
    /// Proof that the CPU has all that the stand-ins for IFMA and byte permutations need.
    Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx2", "fma", "bmi1", "bmi2", "lzcnt"
}

pub(in crate::arch) const DIGIT_MASK: u64 = (1 << 52) - 1;

/// Safe names for intrinsics on whole vectors.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident($($argument:ident),*) = $intrinsic:ident;)+) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(in crate::arch) fn $name(self, $($argument: __m512i),*) -> __m512i {
            intrinsics!(self, $intrinsic($($argument),*))
        }
    )+};
}

impl Avx512 {
    /// The token for the instructions that these build on.
    #[inline(always)]
    pub(crate) fn foundation(self) -> Avx512f {
        Avx512f::IMPLIED
    }

    operations! {
        zero() = _mm512_setzero_si512;
        add(a, b) = _mm512_add_epi64;
        sub(a, b) = _mm512_sub_epi64;
        /// Wrapping product.
        mul_words(a, b) = _mm512_mullo_epi64;
        and(a, b) = _mm512_and_si512;
        or(a, b) = _mm512_or_si512;
        xor(a, b) = _mm512_xor_si512;
        min(a, b) = _mm512_min_epu64;
        /// The lanes of `table` that the low three bits of `indices` name.
        pick(indices, table) = _mm512_permutexvar_epi64;
        /// `sum` plus the low 52 bits of the product of the low 52 bits of `a` and `b`.
        add_low(sum, a, b) = _mm512_madd52lo_epu64;
        /// `sum` plus the high 52 bits of the same product.
        add_high(sum, a, b) = _mm512_madd52hi_epu64;
    }

    #[inline(always)]
    pub(in crate::arch) fn shr<const BITS: u32>(self, a: __m512i) -> __m512i {
        intrinsics!(self, _mm512_srli_epi64::<BITS>(a))
    }

    #[inline(always)]
    pub(in crate::arch) fn shl<const BITS: u32>(self, a: __m512i) -> __m512i {
        intrinsics!(self, _mm512_slli_epi64::<BITS>(a))
    }

    /// The low 52 bits of each word.
    #[inline(always)]
    pub(in crate::arch) fn digit(self, a: __m512i) -> __m512i {
        self.and(a, self.splat(DIGIT_MASK))
    }

    /// Lanes `FROM..FROM + 8` of the sixteen in `low` and then `high`.
    #[inline(always)]
    pub(in crate::arch) fn align<const FROM: i32>(self, high: __m512i, low: __m512i) -> __m512i {
        intrinsics!(self, _mm512_alignr_epi64::<FROM>(high, low))
    }
}

impl Lanes for Avx512 {
    type Vector = __m512i;
    type Field = IfmaField;
    const LANES: usize = 8;

    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        intrinsics!(self, _mm512_set1_epi64(word as i64))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [__m512i; MAX_LANES]) {
        self.foundation().transpose(rows);
    }

    #[inline(always)]
    fn add_words(self, a: __m512i, b: __m512i) -> __m512i {
        self.add(a, b)
    }

    #[inline(always)]
    fn mul_halves(self, a: __m512i, factor: u32) -> __m512i {
        self.foundation().mul_halves(a, factor)
    }

    #[inline(always)]
    fn halves(self, a: __m512i) -> (__m512i, __m512i) {
        self.foundation().halves(a)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct IfmaField {
    pub(super) cpu: Avx512,
    p: __m512i,
    twice_p: __m512i,
    pub(super) minus_p: __m512i,
    /// 1/p mod 2^52, if p is odd.
    inverse: __m512i,
    /// ⌊2^52 / p⌋.
    room: __m512i,
    /// Lane i is the multiple of p that takes i·2^49 into [p, 2p).
    shifts: __m512i,
}

impl IfmaField {
    /// From [0, 2·bound) to [0, bound).
    #[inline(always)]
    fn fold(self, x: __m512i, bound: __m512i) -> __m512i {
        self.cpu.min(x, self.cpu.sub(x, bound))
    }

    /// `sum` + t modulo 2^52, where t is the tight product of `y` and `w`.
    #[inline(always)]
    pub(super) fn add_product(self, sum: __m512i, y: __m512i, (w, quotient): (__m512i, __m512i)) -> __m512i {
        let cpu = self.cpu;
        cpu.add_low(cpu.add_low(sum, y, w), cpu.add_high(cpu.zero(), y, quotient), self.minus_p)
    }

    /// x + t and x − t, where t ≡ y·w lies in [−p, p).
    #[inline(always)]
    pub(super) fn butterfly(self, x: __m512i, y: __m512i, w: (__m512i, __m512i)) -> (__m512i, __m512i) {
        let product = self.add_product(self.minus_p, y, w);
        (self.cpu.add(x, product), self.cpu.sub(x, product))
    }

    /// As [`Field::convolve`], with results in (0, 8p).
    #[inline(always)]
    pub(super) fn convolve_unreduced<const M: usize>(
        self,
        x: &mut [__m512i; M],
        kept: &[__m512i; M],
        twist: (__m512i, __m512i),
    ) {
        let cpu = self.cpu;
        let mut terms = *x;
        for k in (0..M).rev() {
            let (mut low, mut high) = (cpu.zero(), self.p);
            for i in 0..M {
                low = cpu.add_low(low, terms[i], kept[(M + k - i) % M]);
                high = cpu.add_high(high, terms[i], kept[(M + k - i) % M]);
            }
            let multiple = cpu.add_high(cpu.zero(), cpu.add_low(cpu.zero(), low, self.inverse), self.p);
            x[k] = cpu.sub(cpu.add(high, cpu.shr::<52>(low)), multiple);
            terms[k] = self.add_product(cpu.zero(), terms[k], twist);
        }
    }
}

impl Field<Avx512> for IfmaField {
    /// w and ⌊w·2^52 / p⌋.
    type Twiddle = (__m512i, __m512i);
    const MONTGOMERY_BITS: u32 = 52;

    #[inline(always)]
    fn new(cpu: Avx512, p: u64) -> Self {
        let (twice_p, minus_p) = (cpu.splat(2 * p), cpu.splat(p.wrapping_neg()));
        let (mut shifts, mut residue, step) = ([0; 8], 0, (1 << 49) % p);
        for (index, shift) in shifts.iter_mut().enumerate() {
            *shift = (p + residue).wrapping_sub((index as u64) << 49);
            residue = (residue + step).min((residue + step).wrapping_sub(p));
        }
        let (inverse, room) = (cpu.splat(word_inverse(p | 1)), cpu.splat((1 << 52) / p));
        Self { cpu, p: cpu.splat(p), twice_p, minus_p, inverse, room, shifts: cpu.load(&shifts) }
    }

    #[inline(always)]
    fn table_word(constant: Constant, _: u64) -> u64 {
        constant.quotient >> 12
    }

    #[inline(always)]
    fn twiddle(self, quotient: __m512i) -> Self::Twiddle {
        (self.cpu.add_high(self.cpu.splat(1), quotient, self.p), quotient)
    }

    #[inline(always)]
    fn constant(self, constant: Constant) -> Self::Twiddle {
        (self.cpu.splat(constant.value), self.cpu.splat(constant.quotient >> 12))
    }

    #[inline(always)]
    fn negate(self, (w, quotient): Self::Twiddle) -> Self::Twiddle {
        (self.cpu.sub(self.p, w), self.cpu.xor(quotient, self.cpu.splat(DIGIT_MASK)))
    }

    #[inline(always)]
    fn import_small(self, words: __m512i) -> __m512i {
        words
    }

    #[inline(always)]
    fn import(self, words: __m512i) -> __m512i {
        let cpu = self.cpu;
        let excess = cpu.sub(cpu.splat(1 << 50), self.p);
        cpu.add_low(cpu.and(words, cpu.splat((1 << 50) - 1)), cpu.shr::<50>(words), excess)
    }

    #[inline(always)]
    fn export(self, x: __m512i) -> __m512i {
        self.fold(x, self.p)
    }

    #[inline(always)]
    fn add<const REDUCE: bool>(self, x: __m512i, y: __m512i) -> __m512i {
        self.fold(self.cpu.add(x, y), self.twice_p)
    }

    #[inline(always)]
    fn sub(self, x: __m512i, y: __m512i) -> __m512i {
        self.cpu.sub(self.cpu.add(x, self.twice_p), y)
    }

    #[inline(always)]
    fn tighten(self, x: __m512i) -> __m512i {
        self.fold(x, self.twice_p)
    }

    #[inline(always)]
    fn mul(self, x: __m512i, w: Self::Twiddle) -> __m512i {
        self.cpu.digit(self.add_product(self.cpu.zero(), x, w))
    }

    #[inline(always)]
    fn forward<const REDUCE: bool>(self, x: __m512i, y: __m512i, w: Self::Twiddle) -> (__m512i, __m512i) {
        let cpu = self.cpu;
        let x = if REDUCE {
            cpu.add_low(x, cpu.add_high(cpu.splat(!0), x, self.room), self.minus_p)
        } else {
            cpu.add(x, cpu.pick(cpu.shr::<49>(x), self.shifts))
        };
        self.butterfly(x, y, w)
    }

    #[inline(always)]
    fn keep(self, x: __m512i) -> __m512i {
        self.export(x)
    }

    #[inline(always)]
    fn convolve<const M: usize>(self, x: &mut [__m512i; M], kept: &[__m512i; M], twist: Self::Twiddle) {
        self.convolve_unreduced(x, kept, twist);
        for x in x {
            *x = self.fold(self.fold(*x, self.cpu.add(self.twice_p, self.twice_p)), self.twice_p);
        }
    }
}

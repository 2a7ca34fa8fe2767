//! The blocks of [`super::halves`], with the same ranges, each in one vector of AVX-512.

use core::arch::asm;
use core::arch::x86_64::*;

use super::blocks::{Tiles, plain_diagonal};
use crate::arch::lanes::intrinsics;
use crate::arch::x86::Avx512f;

#[derive(Clone, Copy)]
pub(super) struct WideHalves {
    cpu: Avx512f,
    bits: __m512i,
    mask: __m512i,
}

impl WideHalves {
    #[inline(always)]
    pub(super) fn new(cpu: Avx512f, bits: u32) -> Self {
        intrinsics!(cpu, Self { cpu, bits: _mm512_set1_epi64(bits.into()), mask: _mm512_set1_epi64((1 << bits) - 1) })
    }

    /// What each lane holds beyond a digit.
    #[inline(always)]
    fn overflow(self, columns: __m512i) -> __m512i {
        intrinsics!(self.cpu, _mm512_srlv_epi64(columns, self.bits))
    }

    /// Lanes `FROM..FROM + 8` of the sixteen in `low` and then `high`.
    #[inline(always)]
    fn align<const FROM: i32>(self, high: __m512i, low: __m512i) -> __m512i {
        intrinsics!(self.cpu, _mm512_alignr_epi64::<FROM>(high, low))
    }

    /// One round of carries. The top lane of `incoming` is the carry in, and becomes the carry out.
    #[inline(always)]
    fn round(self, incoming: &mut __m512i, columns: __m512i) -> __m512i {
        let below = core::mem::replace(incoming, self.overflow(columns));
        self.add(intrinsics!(self.cpu, _mm512_and_si512(columns, self.mask)), self.align::<7>(*incoming, below))
    }
}

/// `a` times the low half of word `INDEX` of `digits`. The compiler would mask the digit before it spread it over the
/// lanes.
#[inline]
#[target_feature(enable = "avx512f")]
fn times<const INDEX: usize>(a: __m512i, digits: &__m512i) -> __m512i {
    const { assert!(INDEX < 8) };
    let product;
    // SAFETY: it reads one of the eight words of `digits`.
    unsafe {
        asm!(
            "vpmuludq {product}, {a}, qword ptr [{digits} + 8 * {index}]{{1to8}}",
            product = lateout(zmm_reg) product,
            a = in(zmm_reg) a,
            digits = in(reg) digits,
            index = const INDEX,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    product
}

// SAFETY: a block is a vector of eight words.
unsafe impl Tiles for WideHalves {
    type Block = __m512i;
    /// Lane l of sum s belongs to column s + l.
    type Diagonal = [__m512i; 8];
    /// One for each round.
    type Carries = [__m512i; 2];

    #[inline(always)]
    fn zero(self) -> __m512i {
        intrinsics!(self.cpu, _mm512_setzero_si512())
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        intrinsics!(self.cpu, _mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn diagonal(self) -> [__m512i; 8] {
        [self.zero(); 8]
    }

    #[inline(always)]
    fn add_tiles(self, sums: &mut [__m512i; 8], xs: &[__m512i], ys: &[__m512i]) {
        for (x, &y) in xs.iter().zip(ys.iter().rev()) {
            macro_rules! rows {
                ($($index:literal)+) => { $(sums[$index] = self.add(sums[$index], intrinsics!(self.cpu, times::<$index>(y, x)));)+ };
            }
            rows!(0 1 2 3 4 5 6 7);
        }
    }

    #[inline(always)]
    fn product_diagonal(self, xs: &[__m512i], ys: Option<&[__m512i]>, index: usize) -> [__m512i; 8] {
        plain_diagonal(
            self,
            xs,
            ys,
            index,
            #[inline(always)]
            |sum| self.add(sum, sum),
        )
    }

    #[inline(always)]
    fn columns(self, sums: [__m512i; 8]) -> (__m512i, __m512i) {
        let (mut lower, mut upper, zero) = (sums[0], self.zero(), self.zero());
        macro_rules! shifted {
            ($($shift:literal)+) => {$(
                lower = self.add(lower, self.align::<{ 8 - $shift }>(sums[$shift], zero));
                upper = self.add(upper, self.align::<{ 8 - $shift }>(zero, sums[$shift]));
            )+};
        }
        shifted!(1 2 3 4 5 6 7);
        (lower, upper)
    }

    #[inline(always)]
    fn carries(self) -> [__m512i; 2] {
        [self.zero(); 2]
    }

    #[inline(always)]
    fn propagate(self, [first, second]: &mut [__m512i; 2], columns: __m512i) -> __m512i {
        self.round(second, self.round(first, columns))
    }

    #[inline(always)]
    fn carry_of_cleared(self, columns: __m512i) -> __m512i {
        let top = self.add(self.add(columns, self.mask), self.align::<7>(self.overflow(columns), self.zero()));
        self.align::<7>(self.zero(), self.overflow(top))
    }
}

//! Blocks of eight digits in radix 2^52. A product of digits is two terms below 2^52, and 4,096 terms fit a column.

use core::arch::x86_64::__m512i;

use super::blocks::Tiles;
use crate::arch::Lanes;
use crate::arch::x86::Avx512;
use crate::arch::x86::digits::Carries;
use crate::arch::x86::tiles::Diagonal;

/// With 32 terms for each block, this leaves room for the carries.
pub(super) const MAX_BLOCKS: u64 = 127;

// SAFETY: a block is a vector of eight words.
unsafe impl Tiles for Avx512 {
    type Block = __m512i;
    type Diagonal = Diagonal;
    type Carries = Carries;

    #[inline(always)]
    fn zero(self) -> __m512i {
        self.splat(0)
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        self.add_words(a, b)
    }

    #[inline(always)]
    fn diagonal(self) -> Diagonal {
        Diagonal::new(self)
    }

    #[inline(always)]
    fn add_tiles(self, diagonal: &mut Diagonal, xs: &[__m512i], ys: &[__m512i]) {
        diagonal.add_all(xs, ys);
    }

    #[inline(always)]
    fn product_diagonal(self, xs: &[__m512i], ys: Option<&[__m512i]>, index: usize) -> Diagonal {
        match ys {
            Some(ys) => Diagonal::of_product(self, xs, ys, index),
            None => Diagonal::of_square(self, xs, index),
        }
    }

    #[inline(always)]
    fn columns(self, diagonal: Diagonal) -> (__m512i, __m512i) {
        diagonal.columns()
    }

    #[inline(always)]
    fn carries(self) -> Carries {
        Carries::new(self)
    }

    #[inline(always)]
    fn propagate(self, carries: &mut Carries, columns: __m512i) -> __m512i {
        carries.propagate(columns)
    }

    /// These columns hold one tile. The carry into the top one is far below 2^52, so it only rounds that column up.
    #[inline(always)]
    fn carry_of_cleared(self, columns: __m512i) -> __m512i {
        self.align::<7>(self.splat(0), self.shr::<52>(self.add_words(columns, self.splat((1 << 52) - 1))))
    }
}

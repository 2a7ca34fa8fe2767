//! Blocks of eight digits of r = 27 to 29 bits, in two AVX2 vectors, multiplied as the low halves of words.
//!
//! Two rounds of carries leave a digit below 2^r + 2^(65−2r), which is all that the multiplier needs. A product of two
//! is then below 2^2r·(1 + 2^−14). A column has room for 2^(64−2r) − 16 of those, and for the carries.

use core::arch::asm;
use core::arch::x86_64::*;
use core::ops::RangeInclusive;

use super::blocks::{Tiles, plain_diagonal};
use crate::arch::lanes::intrinsics;
use crate::arch::x86::Avx2;

type Block = [__m256i; 2];

#[derive(Clone, Copy)]
pub(super) struct Halves {
    cpu: Avx2,
    /// r and 2^r − 1 in every lane.
    bits: __m256i,
    mask: __m256i,
}

impl Halves {
    pub(super) const WIDTHS: RangeInclusive<u32> = 27..=29;

    /// A column receives 16 products for each block.
    pub(super) fn max_blocks(bits: u32) -> u64 {
        (1 << (64 - 2 * bits)) / 16 - 1
    }

    #[inline(always)]
    pub(super) fn new(cpu: Avx2, bits: u32) -> Self {
        intrinsics!(cpu, Self { cpu, bits: _mm256_set1_epi64x(bits.into()), mask: _mm256_set1_epi64x((1 << bits) - 1) })
    }

    #[inline(always)]
    fn plus(self, a: __m256i, b: __m256i) -> __m256i {
        intrinsics!(self.cpu, _mm256_add_epi64(a, b))
    }

    /// What each lane holds beyond a digit, moved up a lane. The top lane's comes round to the bottom.
    #[inline(always)]
    fn overflow(self, columns: __m256i) -> __m256i {
        intrinsics!(self.cpu, _mm256_permute4x64_epi64::<0x93>(_mm256_srlv_epi64(columns, self.bits)))
    }

    /// One round of carries. The lowest lane of `incoming` is the carry in, and becomes the carry out.
    #[inline(always)]
    fn round(self, incoming: &mut __m256i, [low, high]: Block) -> Block {
        let (from_low, from_high) = (self.overflow(low), self.overflow(high));
        let from_below = core::mem::replace(incoming, from_high);
        intrinsics!(
            self.cpu,
            [
                self.plus(_mm256_and_si256(low, self.mask), _mm256_blend_epi32::<3>(from_low, from_below)),
                self.plus(_mm256_and_si256(high, self.mask), _mm256_blend_epi32::<3>(from_high, from_low)),
            ]
        )
    }

    /// Adds to four vectors of columns the three `sums` that start s lanes into the first three. `ROTATION` moves lanes
    /// up by s, and `WRAPPED` selects the lowest s.
    #[inline(always)]
    fn add_shifted<const ROTATION: i32, const WRAPPED: i32>(self, columns: &mut [__m256i; 4], sums: [__m256i; 3]) {
        intrinsics!(self.cpu, {
            let mut below = _mm256_setzero_si256();
            for (index, column) in columns.iter_mut().enumerate() {
                let here =
                    if index < 3 { _mm256_permute4x64_epi64::<ROTATION>(sums[index]) } else { _mm256_setzero_si256() };
                *column = self.plus(*column, _mm256_blend_epi32::<WRAPPED>(here, below));
                below = here;
            }
        })
    }
}

/// [`Tiles::add_tiles`] takes all sixteen registers, and the compiler's version spills.
#[inline]
#[target_feature(enable = "avx2")]
fn add_tiles(mut sums: [__m256i; 12], xs: &[Block], ys: &[Block]) -> [__m256i; 12] {
    macro_rules! tiles {
        ($($digit:literal $high:literal),+) => {
            asm!(
                "cmp {x}, {end}",
                "je 3f",
                "2:",
                "vmovdqa {y_low}, [{y} - 64]",
                "vmovdqa {y_high}, [{y} - 32]",
                $(
                    concat!("vpbroadcastq {digit}, [{x} + 8 * ", $digit, "]"),
                    "vpmuludq {product}, {digit}, {y_low}",
                    "vpmuludq {digit}, {digit}, {y_high}",
                    concat!("vpaddq {", $digit, "}, {", $digit, "}, {product}"),
                    concat!("vpaddq {", $high, "}, {", $high, "}, {digit}"),
                )+
                "sub {y}, 64",
                "add {x}, 64",
                "cmp {x}, {end}",
                "jne 2b",
                "3:",
                $(inout(ymm_reg) sums[$digit],)+
                inout(ymm_reg) sums[8],
                inout(ymm_reg) sums[9],
                inout(ymm_reg) sums[10],
                inout(ymm_reg) sums[11],
                x = inout(reg) xs.as_ptr() => _,
                end = in(reg) xs[..xs.len().min(ys.len())].as_ptr_range().end,
                y = inout(reg) ys.as_ptr_range().end => _,
                y_low = out(ymm_reg) _,
                y_high = out(ymm_reg) _,
                digit = out(ymm_reg) _,
                product = out(ymm_reg) _,
                options(pure, readonly, nostack),
            )
        };
    }
    // SAFETY: the loop reads as many aligned blocks of each slice as the shorter has.
    unsafe { tiles!(0 4, 1 5, 2 6, 3 7, 4 8, 5 9, 6 10, 7 11) };
    sums
}

// SAFETY: a block is vectors of eight words in all.
unsafe impl Tiles for Halves {
    type Block = Block;
    /// Lane l of sum s belongs to column s + l.
    type Diagonal = [__m256i; 12];
    /// One for each round.
    type Carries = Block;

    #[inline(always)]
    fn zero(self) -> Block {
        intrinsics!(self.cpu, [_mm256_setzero_si256(); 2])
    }

    #[inline(always)]
    fn add(self, a: Block, b: Block) -> Block {
        [self.plus(a[0], b[0]), self.plus(a[1], b[1])]
    }

    #[inline(always)]
    fn diagonal(self) -> [__m256i; 12] {
        [self.zero()[0]; 12]
    }

    #[inline(always)]
    fn add_tiles(self, sums: &mut [__m256i; 12], xs: &[Block], ys: &[Block]) {
        // SAFETY: `self` holds the token that proves AVX2.
        *sums = unsafe { add_tiles(*sums, xs, ys) };
    }

    #[inline(always)]
    fn product_diagonal(self, xs: &[Block], ys: Option<&[Block]>, index: usize) -> [__m256i; 12] {
        plain_diagonal(
            self,
            xs,
            ys,
            index,
            #[inline(always)]
            |sum| self.plus(sum, sum),
        )
    }

    #[inline(always)]
    fn columns(self, sums: [__m256i; 12]) -> (Block, Block) {
        let mut columns = [sums[0], sums[4], sums[8], self.zero()[0]];
        self.add_shifted::<0x93, 0x03>(&mut columns, [sums[1], sums[5], sums[9]]);
        self.add_shifted::<0x4e, 0x0f>(&mut columns, [sums[2], sums[6], sums[10]]);
        self.add_shifted::<0x39, 0x3f>(&mut columns, [sums[3], sums[7], sums[11]]);
        ([columns[0], columns[1]], [columns[2], columns[3]])
    }

    #[inline(always)]
    fn carries(self) -> Block {
        self.zero()
    }

    #[inline(always)]
    fn propagate(self, [first, second]: &mut Block, columns: Block) -> Block {
        self.round(second, self.round(first, columns))
    }

    /// These columns hold one tile. With the overflow of the one below added, what else is carried into the top column
    /// is under 2^5, so it only rounds that column up.
    #[inline(always)]
    fn carry_of_cleared(self, [_, high]: Block) -> Block {
        let (carry, zero) = (self.overflow(self.plus(self.plus(high, self.mask), self.overflow(high))), self.zero()[0]);
        [intrinsics!(self.cpu, _mm256_blend_epi32::<3>(zero, carry)), zero]
    }
}

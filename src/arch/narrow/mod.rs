//! Vectors of 32-bit lanes, for arithmetic modulo numbers below 2^31.

#[cfg(x86_kernels)]
mod avx2;
#[cfg(x86_kernels)]
mod avx512;
mod plain;

#[cfg(x86_kernels)]
pub(crate) use avx2::Eight;
#[cfg(x86_kernels)]
pub(crate) use avx512::Sixteen;
pub(crate) use plain::Four;

use super::{Backend, Vectors};

/// The most lanes in any backend's vector.
pub(crate) const MAX_NARROW_LANES: usize = 16;

/// A vector of unsigned 32-bit lanes. Arithmetic wraps. Methods are fast only inside [`Narrow::run`].
pub(crate) trait Narrow: Copy + Send + Sync {
    type Vector: Copy + Send + Sync;
    /// 64 bits for each lane.
    type Wide: Copy;
    /// 4, 8 or 16.
    const LANES: usize;

    /// Calls `body` with the instruction set enabled. Only code inlined into `body` benefits.
    fn run<T>(self, body: impl FnOnce() -> T) -> T;

    /// Views lanes as vectors. Panics unless they are aligned to a vector and fill a whole number of them.
    fn vectors(lanes: &[u32]) -> &[Self::Vector];
    fn vectors_mut(lanes: &mut [u32]) -> &mut [Self::Vector];

    fn splat(self, value: u32) -> Self::Vector;
    /// Reads the first `LANES` values, at any alignment.
    fn load(self, values: &[u32]) -> Self::Vector;
    /// The low and the high halves of the first `LANES` words.
    fn load_words(self, words: &[u64]) -> (Self::Vector, Self::Vector);
    /// Undoes [`Narrow::load_words`], but with the last lane first.
    fn store_words_reversed(self, words: &mut [u64], low: Self::Vector, high: Self::Vector);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// From [0, 2·`bound`) to [0, `bound`), where `bound` ≤ 2^31.
    fn fold(self, a: Self::Vector, bound: Self::Vector) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// On lanes in two's complement.
    fn shift_right_signed(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// `less` where `a` < `b`, and `other` elsewhere.
    fn select(self, compared: [Self::Vector; 2], less: Self::Vector, other: Self::Vector) -> Self::Vector;

    fn splat_wide(self, value: u64) -> Self::Wide;
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Wide;
    /// On lanes in two's complement.
    fn mul_wide_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Wide;
    /// The first `LANES` of at least `LANES` + 1 values, times `factor`.
    fn mul_run(self, values: &[u32], factor: u32) -> Self::Wide;
    /// `modulus` times the low half of each lane's product with `inverse`. Both are the same in every lane.
    fn multiple(self, a: Self::Wide, inverse: Self::Vector, modulus: Self::Vector) -> Self::Wide;
    fn add_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn sub_wide(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    /// As [`Narrow::fold`], with the bound `bound`·2^32.
    fn fold_wide(self, a: Self::Wide, bound: u32) -> Self::Wide;
    fn low(self, a: Self::Wide) -> Self::Vector;
    fn high(self, a: Self::Wide) -> Self::Vector;

    /// Halves blocks that lie across lanes, where `BLOCKS` is a power of two from 2 to `LANES`.
    ///
    /// Before, `a` holds the even ones of `BLOCKS` blocks and `b` the odd ones. After, the first vector holds the
    /// lower half of every block and the second the upper half. The order of the lanes is the backend's own.
    fn zip<const BLOCKS: usize>(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// Undoes [`Narrow::zip`].
    fn unzip<const BLOCKS: usize>(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// Gives each lane the value for the block that [`Narrow::zip`] has put there.
    fn spread<const BLOCKS: usize>(self, values: &[u32; BLOCKS]) -> Self::Vector;
}

/// Views each word as two lanes.
#[inline(always)]
pub(crate) fn halves(words: &[u64]) -> &[u32] {
    // SAFETY: the bytes are the same, a word is aligned for its halves, and every bit pattern is valid.
    unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), 2 * words.len()) }
}

/// As [`halves`].
#[inline(always)]
pub(crate) fn halves_mut(words: &mut [u64]) -> &mut [u32] {
    // SAFETY: as in `halves`, and the words stay borrowed for as long as the view.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), 2 * words.len()) }
}

/// Implements the views and loads of [`Narrow`], and those of its methods that are one intrinsic.
#[cfg(x86_kernels)]
macro_rules! plain_lane_access {
    ($($name:ident = $intrinsic:ident),+; wide $($wide_name:ident = $wide_intrinsic:ident),+) => {
        #[inline(always)]
        fn run<T>(self, body: impl FnOnce() -> T) -> T {
            $crate::arch::Lanes::run(self.0, body)
        }

        #[inline(always)]
        fn vectors(lanes: &[u32]) -> &[Self::Vector] {
            // SAFETY: every bit pattern is a valid vector.
            let (head, vectors, tail) = unsafe { lanes.align_to() };
            assert!(head.is_empty() && tail.is_empty());
            vectors
        }

        #[inline(always)]
        fn vectors_mut(lanes: &mut [u32]) -> &mut [Self::Vector] {
            // SAFETY: every bit pattern is a valid vector and a valid run of lanes.
            let (head, vectors, tail) = unsafe { lanes.align_to_mut() };
            assert!(head.is_empty() && tail.is_empty());
            vectors
        }

        #[inline(always)]
        fn load(self, values: &[u32]) -> Self::Vector {
            // SAFETY: the slice is exactly one vector long.
            unsafe { values[..Self::LANES].as_ptr().cast::<Self::Vector>().read_unaligned() }
        }

        $(#[inline(always)]
        fn $name(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            intrinsics!(self, $intrinsic(a, b))
        })+

        $(#[inline(always)]
        fn $wide_name(self, a: Self::Wide, b: Self::Wide) -> Self::Wide {
            intrinsics!(self, [$wide_intrinsic(a[0], b[0]), $wide_intrinsic(a[1], b[1])])
        })+
    };
}
#[cfg(x86_kernels)]
use plain_lane_access;

/// Evaluates `$body` with `$lanes` bound to the backend's [`Narrow`] token.
macro_rules! with_narrow {
    ($backend:expr, $lanes:ident => $body:expr) => {
        $crate::arch::narrow::with_narrow!($backend, $lanes => $body, else {
            let $lanes = $crate::arch::narrow::Four;
            $body
        })
    };
    ($backend:expr, $lanes:ident => $body:expr, else $plain:expr) => {
        match $backend.vectors {
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512(token) => {
                let $lanes = $crate::arch::narrow::Sixteen(token.foundation());
                $body
            }
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512f(token) => {
                let $lanes = $crate::arch::narrow::Sixteen(token);
                $body
            }
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx2(token) => {
                let $lanes = $crate::arch::narrow::Eight(token);
                $body
            }
            _ => $plain,
        }
    };
}
pub(crate) use with_narrow;

impl Backend {
    /// Whether the transform on 32-bit lanes is offered. SSE2 lacks their products, so there it would gain nothing,
    /// and it is slow to compile.
    pub(crate) fn transforms_narrow(self) -> bool {
        !cfg!(x86_kernels) || !matches!(self.vectors, Vectors::Portable(_))
    }
}

/// As [`with_narrow`], for a backend that [`Backend::transforms_narrow`].
macro_rules! with_transform_lanes {
    ($backend:expr, $lanes:ident => $body:expr) => {{
        #[cfg(x86_kernels)]
        let value = $crate::arch::narrow::with_narrow!($backend, $lanes => $body, else unreachable!("no such offer is made"));
        #[cfg(not(x86_kernels))]
        let value = $crate::arch::narrow::with_narrow!($backend, $lanes => $body);
        value
    }};
}
pub(crate) use with_transform_lanes;

//! CPU detection and kernels: the only code with `unsafe`.
//!
//! Each instruction set has a zero-sized token that only detection can create, so holding one proves that the CPU
//! has the instructions. The rest of the crate is written once against [`Lanes`], [`Field`] and [`Rows`].

#![allow(unsafe_code)]

mod backend;
mod carries;
mod carryless;
mod doubles;
#[cfg(any(x86_kernels, neon_kernels))]
mod float;
mod lanes;
#[cfg(feature = "std")]
mod loan;
pub(crate) mod memory;
pub(crate) mod narrow;
#[cfg(neon_kernels)]
mod neon;
#[cfg(not(x86_kernels))]
mod no_radix52;
#[cfg(feature = "std")]
mod once;
#[cfg(not(any(x86_kernels, simd128_kernels)))]
mod pair;
mod portable;
mod rows;
#[cfg(simd128_kernels)]
mod simd128;
pub(crate) mod theory;
mod unreduced;
mod wide_product;
#[cfg(x86_kernels)]
mod x86;

pub(crate) use backend::{Backend, Vectors, rows_token, with_doubles, with_lanes, with_roomy_lanes, with_rows};
pub(crate) use carries::{add_with_carry, sub_with_borrow};
pub(crate) use carryless::{Carryless, with_carryless};
pub(crate) use doubles::Doubles;
pub(crate) use lanes::{Constant, Field, Lanes, MAX_LANES, word_inverse};
#[cfg(feature = "std")]
pub(crate) use loan::Loan;
#[cfg(not(x86_kernels))]
pub(crate) use no_radix52::Radix52;
#[cfg(feature = "std")]
pub(crate) use once::Once;
#[cfg(not(any(x86_kernels, simd128_kernels)))]
pub(crate) use pair::Pair;
pub(crate) use portable::Portable;
pub(crate) use rows::{Rows, by_chunks, mul_chunk, sub_mul_chunk};
#[cfg(simd128_kernels)]
pub(crate) use simd128::Simd128 as Pair;
pub(crate) use unreduced::{Partial, Unreduced};
pub(crate) use wide_product::mul_wide;
#[cfg(x86_kernels)]
pub(crate) use x86::{Avx512 as Radix52, Roomy, Sse2 as Pair};

/// The longest operand, in limbs, that the [`Radix52`] kernels take.
pub(crate) const RADIX52_MAX_LIMBS: usize = 832;
/// The longest that they multiply by halves.
pub(crate) const RADIX52_HALVED_MAX_LIMBS: usize = 273;
/// The longest shorter operand of their polynomial product.
pub(crate) const RADIX52_MAX_ROWS: usize = 512;

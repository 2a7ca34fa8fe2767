//! NEON: two double-precision lanes.

use core::arch::aarch64::*;

use super::float::{FloatField, Floats};
use super::lanes::{intrinsics, plain_word_access};
use super::{Lanes, MAX_LANES};

/// Needs no detection: this file is compiled only for targets that have NEON throughout.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

/// Applies a floating-point intrinsic to vectors of words.
macro_rules! on_floats {
    ($token:expr, $intrinsic:ident($($argument:ident),+)) => {
        intrinsics!($token, vreinterpretq_u64_f64($intrinsic($(vreinterpretq_f64_u64($argument)),+)))
    };
}

impl Lanes for Neon {
    type Vector = uint64x2_t;
    type Field = FloatField<Self>;
    const LANES: usize = 2;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    plain_word_access!();

    #[inline(always)]
    fn splat(self, word: u64) -> uint64x2_t {
        intrinsics!(self, vdupq_n_u64(word))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [uint64x2_t; MAX_LANES]) {
        (rows[0], rows[1]) = intrinsics!(self, (vzip1q_u64(rows[0], rows[1]), vzip2q_u64(rows[0], rows[1])));
    }

    #[inline(always)]
    fn add_words(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        intrinsics!(self, vaddq_u64(a, b))
    }

    #[inline(always)]
    fn mul_halves(self, a: uint64x2_t, factor: u32) -> uint64x2_t {
        intrinsics!(self, vmull_n_u32(vmovn_u64(a), factor))
    }

    #[inline(always)]
    fn halves(self, a: uint64x2_t) -> (uint64x2_t, uint64x2_t) {
        intrinsics!(self, (vandq_u64(a, self.splat(u32::MAX.into())), vshrq_n_u64::<32>(a)))
    }
}

impl Floats for Neon {
    #[inline(always)]
    fn add(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        on_floats!(self, vaddq_f64(a, b))
    }

    #[inline(always)]
    fn sub(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        on_floats!(self, vsubq_f64(a, b))
    }

    #[inline(always)]
    fn mul(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        on_floats!(self, vmulq_f64(a, b))
    }

    #[inline(always)]
    fn mul_add(self, a: uint64x2_t, b: uint64x2_t, c: uint64x2_t) -> uint64x2_t {
        on_floats!(self, vfmaq_f64(c, a, b))
    }

    #[inline(always)]
    fn mul_sub_from(self, a: uint64x2_t, b: uint64x2_t, c: uint64x2_t) -> uint64x2_t {
        on_floats!(self, vfmsq_f64(c, a, b))
    }

    #[inline(always)]
    fn add_if_negative(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        self.add(a, intrinsics!(self, vandq_u64(b, vcltzq_f64(vreinterpretq_f64_u64(a)))))
    }

    #[inline(always)]
    fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        intrinsics!(self, veorq_u64(a, b))
    }

    #[inline(always)]
    fn and(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        intrinsics!(self, vandq_u64(a, b))
    }

    #[inline(always)]
    fn shl(self, a: uint64x2_t, bits: u32) -> uint64x2_t {
        intrinsics!(self, vshlq_u64(a, vdupq_n_s64(bits.into())))
    }

    #[inline(always)]
    fn shr(self, a: uint64x2_t, bits: u32) -> uint64x2_t {
        intrinsics!(self, vshlq_u64(a, vdupq_n_s64(-i64::from(bits))))
    }
}

//! The carry-less product of two words in one instruction.

use core::arch::x86_64::*;

use crate::arch::Carryless;
use crate::arch::lanes::intrinsics;

token! {
    /// Proof that the CPU has PCLMULQDQ. With AVX2 beside it, the code around it can pack bits on vectors.
    Pclmul: "pclmulqdq", "avx2"
}

impl Carryless for Pclmul {
    #[inline(always)]
    fn with_instructions<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> [u64; 2] {
        intrinsics!(self, {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            [_mm_cvtsi128_si64(product) as u64, _mm_extract_epi64::<1>(product) as u64]
        })
    }
}

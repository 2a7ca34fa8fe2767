//! The reduction of sums on 32-bit lanes, modulo any n ≤ 2^31.
//!
//! A sum is any 64 bits, h·2^32 + l. Shoup's products of h by 2^32 and of l by 1 are each below 2n ≤ 2^32, so one
//! subtraction brings each below n, and another their sum.

use crate::arch::narrow::Narrow;
use crate::ring::Zn;

/// A modulus with what its reduction needs.
#[derive(Clone, Copy)]
pub(super) struct Packed {
    modulus: u32,
    /// 2^32 modulo the modulus.
    radix: u32,
    /// Shoup's quotients of 1 and of `radix`.
    quotients: [u32; 2],
}

impl Packed {
    /// `None` for a modulus above 2^31.
    pub(super) fn new(zn: &Zn) -> Option<Self> {
        (!zn.is_wide()).then(|| {
            let (word, radix) = (zn.word(), zn.word().reduce(1 << 32));
            let quotients = [1, radix].map(|weight| (word.constant(weight).quotient >> 32) as u32);
            Self { modulus: word.value as u32, radix: radix as u32, quotients }
        })
    }

    pub(super) fn modulus(self) -> u32 {
        self.modulus
    }

    /// The modulus times the power of two that takes it into (2^30, 2^31].
    #[inline(always)]
    pub(super) fn bound(self) -> u32 {
        self.modulus << ((self.modulus - 1).leading_zeros() - 1)
    }

    /// The residues of any lanes, below the modulus.
    #[inline(always)]
    pub(super) fn reduce_lanes<N: Narrow>(self, lanes: N, x: N::Vector) -> N::Vector {
        let n = lanes.splat(self.modulus);
        lanes.fold(lanes.sub(x, lanes.mul(lanes.high(lanes.mul_wide(x, lanes.splat(self.quotients[0]))), n)), n)
    }

    /// The residues of `sums`, below the modulus.
    #[inline(always)]
    pub(super) fn reduce<N: Narrow>(self, lanes: N, sums: N::Wide) -> N::Vector {
        let (n, low, high) = (lanes.splat(self.modulus), lanes.low(sums), lanes.high(sums));
        let high_multiple = lanes.mul(lanes.high(lanes.mul_wide(high, lanes.splat(self.quotients[1]))), n);
        let high = lanes.sub(lanes.mul(high, lanes.splat(self.radix)), high_multiple);
        lanes.fold(lanes.add(self.reduce_lanes(lanes, low), lanes.fold(high, n)), n)
    }
}

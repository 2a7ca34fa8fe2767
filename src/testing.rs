//! Seeded operands for the unit tests.

use num_bigint::BigUint;

/// SplitMix64.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// From 1 to `max`, with short lengths as likely as long ones.
    pub(crate) fn len(&mut self, max: usize) -> usize {
        let bound = max >> self.below(max.ilog2() as usize + 1);
        1 + self.below(bound)
    }

    /// Uniform limbs, or runs of zero bits and one bits. The top limb is not zero.
    pub(crate) fn limbs(&mut self, len: usize) -> Vec<u64> {
        let (uniform, run_len, mut fill) = (self.below(3) == 0, self.len(2 * len), 0);
        let mut limbs: Vec<u64> = (0..len)
            .map(|index| match () {
                _ if uniform => self.word(),
                _ if index > 0 && self.below(run_len) > 0 => fill,
                _ => {
                    let before = fill;
                    fill = [0, u64::MAX][self.below(2)];
                    before ^ (before ^ fill) << self.below(64)
                }
            })
            .collect();
        limbs[len - 1] = (limbs[len - 1] >> [0, 0, 63, self.below(64)][self.below(4)]).max(1);
        limbs
    }
}

pub(crate) fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// `full` cases, or a tenth of them when `QUOREM_QUICK` is set, as it is under emulation.
pub(crate) fn cases(full: usize) -> usize {
    if std::env::var_os("QUOREM_QUICK").is_some() { full.div_ceil(10) } else { full }
}

//! The transform primes, their capacity, and the search for roots of unity.

/// The four largest primes below 2^50 that are 1 modulo 2^28.
pub(crate) const PRIMES: [u64; 4] = [0x3_fff9_9000_0001, 0x3_fff9_6000_0001, 0x3_fff6_d000_0001, 0x3_fff3_4000_0001];

/// The same below 2^49. They hold less, and with IFMA they take fewer reductions.
pub(crate) const ROOMY_PRIMES: [u64; 4] =
    [0x1_ffff_c000_0001, 0x1_fffe_0000_0001, 0x1_fffd_d000_0001, 0x1_fffd_7000_0001];

pub(super) const fn family(roomy: bool) -> &'static [u64; 4] {
    if roomy { &ROOMY_PRIMES } else { &PRIMES }
}

/// Each of those primes has roots of unity of order 2 to this power.
pub(super) const TWO_ADICITY: u32 = 28;

/// The fewest of `primes` whose product exceeds a sum of `terms` products of words up to `largest`.
#[inline(always)]
pub(super) fn count_for(primes: &[u64; 4], largest: u64, terms: usize) -> usize {
    let two = u128::from(primes[0]) * u128::from(primes[1]);
    // A lower bound on the product of three primes, over 2^32.
    let three = (two >> 32) * u128::from(primes[2]);
    let square = u128::from(largest) * u128::from(largest);
    match square.checked_mul(terms as u128) {
        Some(bound) if bound < u128::from(primes[0]) => 1,
        Some(bound) if bound < two => 2,
        _ if ((square >> 32) + 1).saturating_mul(terms as u128) <= three => 3,
        _ => 4,
    }
}

pub(super) const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (a as u128 * b as u128 % modulus as u128) as u64
}

pub(super) const fn pow_mod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, modulus);
        }
        base = mul_mod(base, base, modulus);
        exponent >>= 1;
    }
    power
}

/// A number g with g^((modulus − 1)/2) = −1, for an odd modulus.
///
/// Then w = g^((modulus − 1)/2^k) has w^(2^(k−1)) = −1. That identity and an invertible 2 are all the transform uses,
/// so a composite modulus that has such a g is sound too. Most composites are dismissed at the first candidate.
pub(crate) fn non_residue(modulus: u64) -> Option<u64> {
    (3..modulus.min(200))
        .map(|candidate| (candidate, pow_mod(candidate, modulus / 2, modulus)))
        .find(|&(_, symbol)| symbol != 1)
        .and_then(|(candidate, symbol)| (symbol == modulus - 1).then_some(candidate))
}

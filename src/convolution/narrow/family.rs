//! The primes under which a convolution can be taken exactly.

use super::prime::Prime;

pub(crate) const MAX_PRIMES: usize = 6;

/// Primes that share their arithmetic, largest first.
#[derive(Debug)]
pub(crate) struct Family {
    pub(crate) primes: &'static [u32],
    /// Each has roots of unity of order 2 to this power.
    pub(crate) two_adicity: u32,
    /// The largest word that an operand may hold.
    largest: u64,
    /// 0.485 times the product of the primes up to each. Six roundings leave that below 0.49 times it.
    pub(crate) capacities: [f64; MAX_PRIMES],
    /// `inverses[last][i]` is p_i/P modulo p_i in Montgomery's form, where P is the product of the primes up to `last`.
    pub(crate) inverses: [[u32; MAX_PRIMES]; MAX_PRIMES],
    /// 2^44/p_i, rounded.
    pub(crate) reciprocals: [u32; MAX_PRIMES],
}

/// The largest primes below 2^30 that are 1 modulo 2^22.
pub(crate) static LAZY_PRIMES: Family =
    Family::new(&[998_244_353, 985_661_441, 943_718_401, 935_329_793, 918_552_577, 897_581_057], 22, u64::MAX);

/// The largest primes below 2^28 that are 1 modulo 2^19. They hold less, and take fewer reductions.
pub(crate) static SIGNED_PRIMES: Family =
    Family::new(&[260_571_137, 257_949_697, 256_376_833, 254_279_681, 249_561_089], 19, u64::MAX / 2);

impl Family {
    const fn new(primes: &'static [u32], two_adicity: u32, largest: u64) -> Self {
        let (mut capacities, mut reciprocals) = ([0.0; MAX_PRIMES], [0; MAX_PRIMES]);
        let (mut inverses, mut last) = ([[0; MAX_PRIMES]; MAX_PRIMES], 0);
        while last < primes.len() {
            capacities[last] = primes[last] as f64 * if last == 0 { 0.485 } else { capacities[last - 1] };
            reciprocals[last] = ((1 << 45) / primes[last] as u64).div_ceil(2) as u32;
            let mut i = 0;
            while i < primes.len() {
                let prime = Prime::new(primes[i]);
                let before = if last == 0 { prime.form(1) } else { inverses[last - 1][i] };
                let inverse = if i == last { 1 } else { prime.pow(primes[last], prime.p - 2) };
                inverses[last][i] = prime.mul(before, inverse);
                i += 1;
            }
            last += 1;
        }
        Self { primes, two_adicity, largest, capacities, inverses, reciprocals }
    }

    /// The fewest primes whose product, times 0.49, bounds a sum of `terms` products of words up to `largest`.
    #[inline]
    pub(crate) fn count_for(&self, largest: u64, terms: usize) -> Option<usize> {
        let bound = largest as f64 * largest as f64 * terms as f64;
        let index = self.capacities.iter().position(|&capacity| bound <= capacity)?;
        (largest <= self.largest).then_some(index + 1)
    }
}

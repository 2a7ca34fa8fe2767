//! Inverses modulo a word, by the binary extended Euclidean algorithm, which needs no divider.

use core::hint::select_unpredictable;

use crate::arch::word_inverse;
use crate::word::{mul_wide, split};

/// 1/`a` modulo `modulus`, where `a` < `modulus`. If that is odd, `montgomery` is its inverse modulo 2^64.
#[inline]
pub(super) fn modulo(a: u64, modulus: u64, montgomery: u64) -> Option<u64> {
    match (a, modulus % 2) {
        (0, _) => None,
        (1, _) => Some(1),
        (_, 1) => modulo_odd(a, modulus, montgomery),
        _ if a.is_multiple_of(2) => None,
        // With y = 1/modulus modulo a, modulus·(a − y) + 1 is a multiple of a, and the quotient fits a word.
        _ => modulo_odd(modulus, a, word_inverse(a))
            .map(|y| modulus.wrapping_mul(a - y).wrapping_add(1).wrapping_mul(word_inverse(a))),
    }
}

/// Kaliski's almost-inverse, with the power of two divided out afterwards. `a` is not zero, and may be the larger.
fn modulo_odd(a: u64, modulus: u64, montgomery: u64) -> Option<u64> {
    // Invariants, with the signs exchanged when `swapped`: a·s ≡ v·2^k and a·r ≡ −u·2^k, and modulus = u·s + v·r.
    let mut twos = a.trailing_zeros();
    let (mut u, mut v, mut r, mut s, mut swapped) = (modulus, a >> twos, 0u64, 1u64, false);
    while u != v {
        let (shift, smaller_u) = (u.wrapping_sub(v).trailing_zeros(), u < v);
        (u, v) = (u.abs_diff(v) >> shift, u.min(v));
        (r, s) = (r + s, select_unpredictable(smaller_u, r, s) << shift);
        swapped ^= smaller_u;
        twos += shift;
    }
    if u != 1 {
        return None;
    }
    let mut inverse = select_unpredictable(swapped, r, s);
    while twos > 0 {
        let bits = twos.min(63);
        let (high, low) = split(u128::from(inverse) << (64 - bits));
        let (difference, negative) = high.overflowing_sub(split(mul_wide(low.wrapping_mul(montgomery), modulus)).0);
        inverse = difference.wrapping_add(select_unpredictable(negative, modulus, 0));
        twos -= bits;
    }
    Some(inverse)
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use crate::testing::Random;

    #[test]
    fn exactly_the_units_have_inverses() {
        let mut random = Random(4);
        let small = (2..70).flat_map(|modulus| (0..modulus).map(move |a| (a, modulus)));
        let large = (0..20_000).map(|_| {
            let modulus = random.limbs(1)[0].max(2);
            (random.limbs(1)[0] % modulus, modulus)
        });
        for (a, modulus) in small.chain(large) {
            let product = super::modulo(a, modulus, super::word_inverse(modulus | 1))
                .map(|x| (x < modulus, u128::from(x) * u128::from(a) % u128::from(modulus)));
            assert_eq!(product, (a.gcd(&modulus) == 1).then_some((true, 1)), "{a} mod {modulus}");
        }
    }
}

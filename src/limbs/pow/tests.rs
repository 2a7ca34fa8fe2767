//! Every way to reduce, against num-bigint.

use super::*;
use crate::arch::theory::MontgomeryDigits;
use crate::testing::{Random, big, cases};

fn check(cx: &Context, base: &[u64], exponent: &[u64], modulus: &[u64]) {
    let (out, expected) = (&mut vec![7; modulus.len()], big(base).modpow(&big(exponent), &big(modulus)));
    mod_pow_in(cx, out, base, exponent, modulus, None).unwrap();
    assert_eq!(big(out), expected, "{base:x?} ^ {exponent:x?} mod {modulus:x?}");
}

#[test]
fn powers_are_those_of_num_bigint() {
    let random = &mut Random(15);
    for cx in Context::all() {
        for _ in 0..cases(120) {
            let [len, base_len, exponent_len] = [70, 100, 2].map(|most| random.len(most));
            let mut modulus = random.limbs(len);
            modulus[0] |= random.word() & 1;
            check(&cx, &random.limbs(base_len), &random.limbs(exponent_len), &modulus);
        }
    }
}

/// All ones leave the least room above the modulus, and its predecessor is the largest residue.
#[test]
fn moduli_just_under_the_montgomery_radix_reduce_fully() {
    let ones = |bits: usize| ((big(&[1]) << bits) - 1u8).to_u64_digits();
    let digits = (1..6).flat_map(|vectors| [0, 3, 4].map(|spare| vectors * MontgomeryDigits::VECTOR_BITS - spare));
    for bits in (1..19).map(|len| 64 * len).chain(digits) {
        let (modulus, root) = (ones(bits), ones(bits / 2));
        let (largest, square) = ((big(&modulus) - 1u8).to_u64_digits(), big(&root).pow(2).to_u64_digits());
        for cx in Context::all() {
            check(&cx, &largest, &[0x1f7], &modulus);
            check(&cx, &root, &[0x1f7], &modulus);
            check(&cx, &root, &[0x1f7], &square);
        }
    }
}

#[test]
fn the_longest_modulus_in_radix_52_does_not_overflow_a_column() {
    let mut cx = Context::current().clone();
    cx.thresholds.theory.pow_by_division = usize::MAX;
    for len in [MontgomeryDigits::MAX_LIMBS, MontgomeryDigits::MAX_LIMBS + 1] {
        let modulus = vec![u64::MAX; len];
        check(&cx, &(big(&modulus) - 1u8).to_u64_digits(), &[0x1f], &modulus);
    }
}

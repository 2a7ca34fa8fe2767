//! Every way to reduce, against num-bigint.

use super::*;
use crate::arch::Backend;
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
    let digits = [416, 832, 1664, 232, 696, 896].into_iter().flat_map(|radix| [0, 3, 4].map(|spare| radix - spare));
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

/// The base is chosen so that every digit of its Montgomery form is as large as can be.
#[test]
fn the_longest_modulus_for_each_width_of_digit_does_not_overflow_a_column() {
    for backend in Backend::available() {
        let mut cx = Context::new(backend);
        (cx.thresholds.theory.pow_by_division, cx.thresholds.theory.vector_pow) = (usize::MAX, 2);
        let width = |bits: u64| Digits::new(backend, bits).map(Digits::bits);
        for bits in (100..60_000).filter(|&bits| width(bits) != width(bits + 1)) {
            // R is 16 modulo this, so −1/16 becomes −1.
            let modulus = (big(&[1]) << bits) - 1u8;
            let base = &modulus - (big(&[1]) << (bits - 4));
            check(&cx, &base.to_u64_digits(), &[0x17], &modulus.to_u64_digits());
        }
    }
}

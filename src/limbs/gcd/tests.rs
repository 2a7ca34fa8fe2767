//! Pairs built from their quotients, whose gcd and least cofactors are therefore known.

use num_bigint::BigUint;
use num_integer::Integer;

use super::*;
use crate::testing::{Random, big, cases};

/// a, b, x and y, for coprime a ≥ b with a·x − b·y = ±1, and whether the sign is minus. The last quotient is above 1.
fn from_quotients(random: &mut Random, len: usize) -> ([BigUint; 4], bool) {
    let (mut a, mut b, mut x, mut y) = (BigUint::from(1u8), BigUint::ZERO, BigUint::from(1u8), BigUint::ZERO);
    let (mut negative, kinds) = (false, 1 + random.below(5));
    while a.bits() < 64 * len as u64 {
        let quotient = match random.below(kinds) {
            0 => BigUint::from(1u8),
            1 | 2 => BigUint::from(u64::MAX / (random.word() | 1)),
            3 => (BigUint::from(1u8) << [31, 32, 33, 63, 64, 65][random.below(6)]) + random.below(3) - 1u8,
            _ if random.below(8) > 0 => BigUint::from(2u8),
            _ => {
                let len = random.len(len);
                big(&random.limbs(len))
            }
        } + u8::from(b == BigUint::ZERO);
        (a, b, x, y, negative) = (&a * &quotient + b, a, y.clone(), y * quotient + x, !negative);
    }
    ([a, b, x, y], negative)
}

#[test]
fn a_pair_built_from_its_quotients_gives_back_its_gcd_and_least_cofactors() {
    let random = &mut Random(13);
    for cx in Context::all() {
        for _ in 0..cases(60) {
            let (len, factor_len) = (random.len(if cx.thresholds.native { 600 } else { 120 }), random.len(40));
            let ([mut a, mut b, mut x, mut y], mut negative) = from_quotients(random, len);
            if random.below(2) == 0 {
                (a, b, x, y, negative) = (b, a, y, x, !negative);
            }
            let factor = if random.below(2) == 0 { 1u8.into() } else { big(&random.limbs(factor_len)) };
            let multiple = &a * &b * &factor;
            let [a, b] = [a, b].map(|number| (number * &factor).to_u64_digits());

            let [g, found_x, found_y] = &mut [(); 3].map(|()| vec![7; a.len().max(b.len())]);
            gcd_in(&cx, g, &a, &b).unwrap();
            assert_eq!(big(g), factor, "{a:x?} {b:x?}");
            let sign = extended_gcd_in(&cx, [g, found_x, found_y], &a, &b).unwrap();
            assert_eq!((big(g), big(found_x), big(found_y), sign), (factor, x, y, negative), "{a:x?} {b:x?}");
            let out = &mut vec![7; a.len() + b.len()];
            lcm_in(&cx, out, &a, &b).unwrap();
            assert_eq!(big(out), multiple);
        }
    }
}

#[test]
fn a_long_number_and_a_word_make_progress_at_every_length() {
    for cx in Context::all() {
        for len in 1..60 {
            let (mut a, out) = (vec![0; len], &mut [0]);
            a[len - 1] = 1;
            let [g, x, y] = &mut [(); 3].map(|()| vec![7; len]);
            extended_gcd_in(&cx, [g, x, y], &a, &[3]).unwrap();
            assert_eq!((big(g), big(x), big(y)), (big(&[1]), big(&[1]), big(&a) / 3u8));
            mod_inverse_in(&cx, out, &a, &[3]).unwrap();
            assert_eq!(out, &[1]);
        }
    }
}

#[test]
fn runs_of_bits_have_the_gcd_and_the_inverse_of_num_bigint() {
    let random = &mut Random(14);
    for cx in Context::all() {
        for _ in 0..cases(200) {
            let len = random.len(40);
            let other_len = [len, random.len(40)][random.below(2)];
            let (a, b) = (random.limbs(other_len), random.limbs(len));
            let (out, gcd) = (&mut vec![7; len], big(&a).gcd(&big(&b)));
            gcd_in(&cx, out, &a, &b).unwrap();
            assert_eq!(big(out), gcd, "{a:x?} {b:x?}");
            let inverse = mod_inverse_in(&cx, out, &a, &b).map(|()| big(out));
            assert_eq!(inverse, big(&a).modinv(&big(&b)).ok_or(Error::NotInvertible), "{a:x?} {b:x?}");
        }
    }
}

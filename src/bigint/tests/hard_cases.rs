//! Operand shapes that have broken other dividers, with results known from their algebra.

use super::division::check_product;
use super::*;

fn ten_to(exponent: u64) -> BigInt {
    BigInt::from(10).pow(exponent as u32)
}

/// Checks that `q·b + r` by `b` gives `q` and `r`, for 0 ≤ r < b.
fn check(b: &BigInt, q: BigInt, r: BigInt) {
    assert!(r >= BigInt::ZERO && r < *b);
    let a = &q * b + &r;
    let expected = Expected { round: Round::Trunc, q: Ok(q), r: Ok(r) };
    for cx in CONTEXTS.iter() {
        expected.check(cx, &a, b);
        expected.check(cx, &a, &Divisor::new_in(cx, b).unwrap());
    }
}

#[test]
fn small_exact_quotient_of_huge_operands() {
    for digits in [20, 963, 96_320] {
        check(&(ten_to(digits) * 2), 2.into(), 0.into());
    }
}

#[test]
fn divisors_at_the_ends_of_the_reciprocals_range() {
    for limbs in [1, 2, 3, 8, 17, 64, 257] {
        let top = power_of_two(64 * limbs);
        for b in [&top / 2, &top / 2 + 1, &top - 1, (&top >> 64) + 1] {
            for q in [&top - 1, &top / 3, &top * &top - 1] {
                check(&b, BigInt::clone(&q), &b - 1);
                check(&b, q, 0.into());
            }
        }
    }
}

#[test]
fn zero_blocks_and_zero_partial_remainders() {
    for scale in [1, 10, 50] {
        check(&(ten_to(100 * scale) + 7), ten_to(180 * scale), 5.into());
        check(&ten_to(100 * scale - 1), ten_to(900 * scale), 0.into());
    }
}

#[test]
fn top_of_the_dividend_at_the_divisor() {
    for bits in [128, 4096, 16_384] {
        let b = power_of_two(bits + 63) + 1;
        check(&b, power_of_two(2 * bits), 42.into());
        check(&b, power_of_two(bits) - 1, &b - 1);
        let ones = power_of_two(bits / 32 * 31) - 1;
        check(&ones, BigInt::clone(&ones), 0.into());
    }
}

#[test]
fn whole_word_shifts_and_low_zero_limbs() {
    check(&power_of_two(63), 1.into(), 1.into());
    check(&power_of_two(5 * 64), 3.into(), power_of_two(2 * 64));
    check(&power_of_two(128), 0.into(), 0.into());
    check(&power_of_two(128), 0.into(), 1.into());
    check(&(power_of_two(64) * 3), (u64::MAX / 3).into(), power_of_two(64));
}

#[test]
fn nearly_empty_and_full_factors() {
    let power = power_of_two(100_000);
    check_product::<BigInt>(&power, &power, &power_of_two(200_000));
    for offset in [-1, 1] {
        let x = &power + offset;
        check_product::<BigInt>(&x, &x, &(power_of_two(200_000) + &power * 2 * offset + 1));
    }
}

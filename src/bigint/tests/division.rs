//! Properties of division and multiplication.

use super::*;
use crate::bigint::exact::is_congruent_in;
use crate::bigint::multiply::mul_in;
use crate::bigint::reciprocal::reciprocal_in;

#[test]
fn every_rounding_of_any_pair() {
    check_property(300, 40, (|Number(a), Number(b)| on_every_type!(check_division(&a, &b, &ROUNDINGS))) as fn(_, _));
}

#[test]
fn every_rounding_beside_a_multiple() {
    fn property(Number(q): Number, Number(b): Number) {
        for offset in [-1, 0, 1] {
            on_every_type!(check_division(&(&q * &b + offset), &b, &ROUNDINGS));
        }
    }
    check_property(60, 40, property as fn(_, _));
}

#[test]
fn every_sign_of_small_operands() {
    for (a, b) in (-7..=7).flat_map(|a| (-3..=3).map(move |b| (a, b))) {
        on_every_type!(check_division(&a.into(), &b.into(), &ROUNDINGS));
    }
}

#[test]
fn long_operands() {
    fn property(Number(q): Number, Number(b): Number, Number(r): Number) {
        check_division::<BigInt>(&(&q * &b + r), &b, &[Round::Trunc]);
        check_division::<BigInt>(&(&q * &b), &b, &[Round::Trunc]);
    }
    check_property(40, 1200, property as fn(_, _, _));
}

#[test]
fn exact_division_by_any_number_of_twos() {
    fn property(Number(q): Number, Number(b): Number, twos: u8) {
        let b = b << twos;
        let (a, expected) = (&q * &b, if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(q) });
        CONTEXTS.iter().for_each(|cx| assert_eq!(div_exact_in(cx, &a, &b), expected));
    }
    check_property(1500, 150, property as fn(_, _, _));
}

#[test]
fn primitive_divisors() {
    fn check<T: Subject>(a: &BigInt, b: impl Source + Copy + Into<BigInt>) {
        let Ok(dividend) = T::of(a) else { return };
        for round in ROUNDINGS {
            Expected::new(round, oracle(round, a, &b.into())).check(Context::current(), &dividend, &b);
        }
    }
    fn check_some<T: Subject>(a: &BigInt, b: i128) {
        check::<T>(a, b);
        check::<T>(a, b as u128);
        check::<T>(a, b as i64);
        check::<T>(a, b as usize);
        check::<T>(a, b as i8);
    }
    fn property(Number(a): Number, b: i128) {
        [b, b >> 62, 0, -128, i64::MIN.into(), i128::MIN].into_iter().for_each(|b| on_every_type!(check_some(&a, b)));
    }
    check_property(40, 12, property as fn(_, _));
}

#[test]
fn congruence() {
    fn check<T: Subject>(a: &BigInt, c: &BigInt, modulus: &BigInt) {
        let expected = (a - c).is_multiple_of(modulus);
        let (Ok(a), Ok(c), Ok(modulus)) = (T::of(a), T::of(c), T::of(modulus)) else { return };
        for cx in CONTEXTS.iter() {
            assert_eq!(is_congruent_in(cx, &a, &c, &modulus), Ok(expected));
            assert_eq!(is_congruent_in(cx, &c, &a, &modulus), Ok(expected));
        }
    }
    fn property(Number(a): Number, Number(k): Number, Number(modulus): Number) {
        for c in [&a + &k * &modulus, &a + &k * &modulus + 1, -&a, k] {
            on_every_type!(check(&a, &c, &modulus));
        }
    }
    check_property(150, 24, property as fn(_, _, _));
}

#[test]
fn reciprocals() {
    fn check<T: Subject>(b: &BigInt, bits: u64) {
        let Ok(divisor) = T::of(b) else { return };
        let expected = Expected::new(Round::Floor, oracle(Round::Floor, &power_of_two(bits), b)).q;
        CONTEXTS.iter().for_each(|cx| assert_eq!(reciprocal_in(cx, &divisor, bits), expected));
    }
    fn property(Number(b): Number, bits: u16) {
        for bits in [u64::from(bits % 8192), b.bits().saturating_sub(1), 2 * b.bits()] {
            on_every_type!(check(&b, bits));
        }
    }
    check_property(100, 40, property as fn(_, _));
}

pub(super) fn check_product<T: Subject>(a: &BigInt, b: &BigInt, product: &BigInt) {
    let (Ok(x), Ok(y), expected) = (T::of(a), T::of(b), T::of(product)) else { return };
    for cx in CONTEXTS.iter() {
        assert_eq!(mul_in(cx, &x, &y), expected);
        if a == b {
            assert_eq!(mul_in(cx, &x, &x), expected);
        }
    }
}

#[test]
fn products_and_squares() {
    fn property(Number(a): Number, Number(b): Number) {
        on_every_type!(check_product(&a, &b, &(&a * &b)));
        on_every_type!(check_product(&a, &a, &(&a * &a)));
    }
    check_property(150, 100, property as fn(_, _));
}

//! Polynomials over the integers.

use num_bigint::BigInt;
use quorem::Error;
use quorem::poly::{Divisor, Poly};
use quorem::ring::{Integers, Ring};

use crate::counting::words;

fn poly(text: &str) -> Poly<Integers> {
    Poly::parse(Integers, text).unwrap()
}

/// [`Integers`], but a product of more than 1,100 bits fails the test.
#[derive(Clone, PartialEq)]
struct Short;

impl Ring for Short {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        Integers.zero()
    }

    fn one(&self) -> BigInt {
        Integers.one()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        Integers.add(a, b)
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        Integers.sub(a, b)
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        assert!(a.bits() + b.bits() <= 1100, "the coefficients have blown up");
        Integers.mul(a, b)
    }

    fn inverse(&self, a: &BigInt) -> Option<BigInt> {
        Integers.inverse(a)
    }

    fn elements_grow(&self) -> bool {
        Integers.elements_grow()
    }
}

/// Term k of the series inverse of this divisor, from either end, has 1,000·k bits.
#[test]
fn a_small_quotient_stays_small_where_the_inverse_would_not() {
    let small = |len| words(len).into_iter().map(|word| BigInt::from(word as i64 >> 60)).collect::<Vec<_>>();
    let (q, mut b, large) = (Poly::new(Short, small(500)), small(500), BigInt::from(1) << 1000u32);
    (b[0], b[1], b[498], b[499]) = (1.into(), large.clone(), large, (-1).into());
    let b = Poly::new(Short, b);
    let a = &q * &b;
    assert!(a.div_rem(&b).unwrap() == (q.clone(), Poly::new(Short, vec![])));
    assert!(Divisor::new(&b).unwrap().checked_div(&a).unwrap() == q);
    assert!(a.div_series(&b, 600).unwrap() == q);
    assert!(a.is_divisible(&b).unwrap());
}

#[test]
fn known_series_and_factors() {
    let fibonacci = poly("1 - x - x^2").inv_series(100).unwrap();
    assert_eq!(fibonacci.coeffs()[99].to_string(), "354224848179261915075");
    assert_eq!((poly("x^6 - 1") / poly("1 - x^2")).to_string(), "-x^4 - x^2 - 1");
    assert_eq!(poly("4x + 4").div_rem(&poly("2x + 2")), Err(Error::LeadingCoefficientNotUnit));
}

#[test]
fn long_coefficients_are_read_back() {
    let power = BigInt::from(-3).pow(5001);
    let f = Poly::new(Integers, vec![power.clone(), 0.into(), (-1).into(), -power]);
    assert_eq!(poly(&f.to_string()), f);
}

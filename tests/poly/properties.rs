//! Each operation against its definition, on seeded random operands over each kind of ring.

use std::fmt::{Debug, Display};

use quickcheck::{Gen, QuickCheck};
use quorem::Error;
use quorem::poly::{Divisor, Poly};
use quorem::ring::{Ring, Zn};

use crate::counting::Counting;
use crate::poly;

/// A ring that a random word selects, and whose elements random words name.
trait Sampled: Ring<Elem: Debug + Display> + Debug {
    /// The longest operand.
    const LEN: usize = 300;
    fn select(word: u64) -> Self;
    fn element(word: u64) -> Self::Elem;
}

impl Sampled for Zn {
    fn select(word: u64) -> Self {
        Zn::new(if word.is_multiple_of(5) { 998_244_353 } else { (word >> (word % 61)).max(2) }).unwrap()
    }

    fn element(word: u64) -> u64 {
        word
    }
}

impl Sampled for Counting {
    fn select(_: u64) -> Self {
        Self::new()
    }

    fn element(word: u64) -> u64 {
        word
    }
}

#[cfg(feature = "num-bigint")]
impl Sampled for quorem::ring::Integers {
    const LEN: usize = 60;

    fn select(_: u64) -> Self {
        Self
    }

    fn element(word: u64) -> num_bigint::BigInt {
        (word as i64 % 5).into()
    }
}

/// The words that select a ring, two polynomials, and an element or a length.
type Case = (u64, Vec<u64>, Vec<u64>, u64);

fn operands<R: Sampled>((ring, a, b, _): &Case) -> (R, Poly<R>, Poly<R>) {
    let ring = R::select(*ring);
    let [a, b] = [a, b].map(|words| Poly::new(ring.clone(), words.iter().map(|&word| R::element(word)).collect()));
    (ring, a, b)
}

/// The coefficient of x^`power`.
fn at<R: Ring>(f: &Poly<R>, power: usize) -> R::Elem {
    f.coeffs().get(power).cloned().unwrap_or_else(|| f.ring().zero())
}

fn tabulated<R: Ring>(ring: &R, len: usize, coeff: impl Fn(usize) -> R::Elem) -> Poly<R> {
    Poly::new(ring.clone(), (0..len).map(coeff).collect())
}

/// a·b modulo x^`len`.
fn low_product<R: Ring>(a: &Poly<R>, b: &Poly<R>, len: usize) -> Poly<R> {
    let ring = a.ring();
    tabulated(ring, len, |k| (0..=k).fold(ring.zero(), |sum, i| ring.add(&sum, &ring.mul(&at(a, i), &at(b, k - i)))))
}

/// `f`, with −1 for the coefficient of x^`power` unless that is a unit already.
fn with_unit<R: Ring>(f: &Poly<R>, power: usize) -> Poly<R> {
    let ring = f.ring();
    let coeff = |k| if k == power && ring.inverse(&at(f, k)).is_none() { ring.neg(&ring.one()) } else { at(f, k) };
    tabulated(ring, f.coeffs().len().max(power + 1), coeff)
}

fn long_division<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> (Poly<R>, Poly<R>) {
    let (ring, degree, mut r) = (a.ring(), b.degree().unwrap(), a.coeffs().to_vec());
    let (unit, mut q) = (ring.inverse(&at(b, degree)).unwrap(), vec![ring.zero(); r.len().saturating_sub(degree)]);
    for shift in (0..q.len()).rev() {
        q[shift] = ring.mul(&r[shift + degree], &unit);
        r[shift..].iter_mut().zip(b.coeffs()).for_each(|(r, b)| *r = ring.sub(r, &ring.mul(&q[shift], b)));
    }
    (Poly::new(ring.clone(), q), Poly::new(ring.clone(), r))
}

fn ring_operators<R: Sampled>(case: Case) {
    let (ring, a, b) = operands::<R>(&case);
    let len = a.coeffs().len() + b.coeffs().len();
    assert_eq!(&a + &b, tabulated(&ring, len, |k| ring.add(&at(&a, k), &at(&b, k))));
    assert_eq!(&a - b.clone(), tabulated(&ring, len, |k| ring.sub(&at(&a, k), &at(&b, k))));
    assert_eq!(a.clone() * &b, low_product(&a, &b, len));
    let mut sum = -&a;
    sum += &a;
    assert_eq!(sum.degree(), None);
}

fn division<R: Sampled>(case: Case) {
    let (_, a, b) = operands::<R>(&case);
    let b = with_unit(&b, b.degree().unwrap_or(0));
    for a in [low_product(&a, &b, a.coeffs().len() + b.coeffs().len()), &a * &a, a] {
        let (q, r) = long_division(&a, &b);
        assert_eq!((&(&a / &b), &(&a % &b), a.is_divisible(&b)), (&q, &r, Ok(r.degree().is_none())));
        assert_eq!(Divisor::new(&b).unwrap().div_rem(&a), Ok((q.clone(), r.clone())));
        assert_eq!(a.div_rem(&b), Ok((q, r)));
    }
}

fn series<R: Sampled>(case: Case) {
    let ((ring, a, b), terms) = (operands::<R>(&case), (case.3 % R::LEN as u64) as usize);
    let b = with_unit(&b, 0);
    let (inverse, quotient) = (b.inv_series(terms).unwrap(), a.div_series(&b, terms).unwrap());
    assert!(inverse.coeffs().len() <= terms);
    assert_eq!(low_product(&inverse, &b, terms), tabulated(&ring, terms.min(1), |_| ring.one()));
    assert_eq!(quotient, low_product(&a, &inverse, terms));
}

fn reversal_evaluation_and_text<R: Sampled>(case: Case) {
    let ((ring, a, _), len) = (operands::<R>(&case), (case.3 % R::LEN as u64) as usize);
    assert_eq!(a.reverse(len), Ok(tabulated(&ring, len, |k| at(&a, len - 1 - k))));
    let point = ring.reduce(R::element(case.3));
    let value = a.coeffs().iter().rev().fold(ring.zero(), |high, coeff| ring.add(&ring.mul(&high, &point), coeff));
    assert_eq!(a.evaluate(R::element(case.3)), value);
    assert_eq!(Poly::parse(ring, &a.to_string()), Ok(a));
}

fn check<R: Sampled>() {
    for property in [ring_operators::<R>, division::<R>, series::<R>, reversal_evaluation_and_text::<R>] {
        for (seed, size) in [(1, 4), (2, R::LEN / 8), (3, R::LEN)] {
            QuickCheck::new().rng(Gen::from_size_and_seed(size, seed)).tests(25).quickcheck(property);
        }
    }
}

#[test]
fn over_zn() {
    check::<Zn>();
}

#[test]
fn over_a_users_ring() {
    check::<Counting>();
}

#[cfg(feature = "num-bigint")]
#[test]
fn over_the_integers() {
    check::<quorem::ring::Integers>();
}

#[test]
fn bad_operands_are_named() {
    let (f, zero, other) = (poly(10, "3x + 1"), poly(10, "0"), poly(11, "1"));
    for checked in [Poly::checked_add, Poly::checked_sub, Poly::checked_mul, Poly::checked_div, Poly::checked_rem] {
        assert_eq!(checked(&f, &other), Err(Error::MixedRings));
    }
    assert_eq!(f.checked_div(&zero), Err(Error::DivisionByZero));
    assert_eq!((f.is_divisible(&zero), zero.is_divisible(&zero)), (Ok(false), Ok(true)));
    assert_eq!(f.is_divisible(&poly(11, "0")), Err(Error::MixedRings));
    assert_eq!(f.is_divisible(&poly(10, "2x")), Err(Error::LeadingCoefficientNotUnit));
    assert_eq!(f.div_series(&other, 3), Err(Error::MixedRings));
    assert_eq!(f.div_series(&zero, 0), Err(Error::ConstantCoefficientNotUnit));
    assert_eq!(f.div_series(&f, usize::MAX), Err(Error::OutOfMemory));
    assert_eq!(f.reverse(usize::MAX), Err(Error::OutOfMemory));
}

#[test]
#[should_panic(expected = "division by zero")]
fn an_operator_panics_with_the_errors_message() {
    let _ = poly(7, "x") % poly(7, "0");
}

//! Polynomials over a ring of your own: the prime field of the curve secp256k1.
//!
//! Run it with `cargo run --release --example prime_field`.

use num_bigint::BigUint;
use quorem::Error;
use quorem::poly::{Divisor, Poly};
use quorem::ring::Ring;

/// The integers modulo a prime. Canonical elements are below it.
#[derive(Clone, Debug, PartialEq)]
struct PrimeField(BigUint);

impl Ring for PrimeField {
    type Elem = BigUint;

    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }

    fn one(&self) -> BigUint {
        BigUint::from(1u8)
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a < b { a + &self.0 - b } else { a - b }
    }

    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.reduce(a * b)
    }

    fn inverse(&self, a: &BigUint) -> Option<BigUint> {
        a.modinv(&self.0)
    }

    fn reduce(&self, a: BigUint) -> BigUint {
        a % &self.0
    }

    // Optional: one reduction for a whole sum of products.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        self.reduce(pairs.map(|(a, b)| a * b).sum())
    }
}

fn main() -> Result<(), Error> {
    let field = PrimeField((BigUint::from(1u8) << 256) - (1u64 << 32) - 977u32);
    let poly = |text: &str| Poly::parse(field.clone(), text);

    let (q, r) = poly("x^3 + 7")?.div_rem(&poly("2x^2 + 1")?)?;
    println!("x^3 + 7 by 2x^2 + 1\n  quotient  {q}\n  remainder {r}");

    // The remainder by (x − 1)(x − 2)…(x − 300) agrees with the dividend at those points.
    let mut vanishing = poly("1")?;
    for point in 1..=300 {
        vanishing *= poly(&format!("x - {point}"))?;
    }
    let f = poly("3 - x - x^2")?.inv_series(1000)?;
    let remainder = Divisor::new(&vanishing)?.checked_rem(&f)?;
    let agreeing = (1..=300u32).filter(|&point| remainder.evaluate(point.into()) == f.evaluate(point.into())).count();
    println!(
        "{} coefficients reduce to {}, which agree at {agreeing} of 300 points",
        f.coeffs().len(),
        remainder.coeffs().len()
    );
    Ok(())
}
